package dev.takt.solver.flowshop.exact;

import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * The machine pairs that a search tries at each depth. There are none at first. As the search goes
 * on they are chosen anew from ever wider samples, for a small share of its effort. Safe for use by
 * several threads.
 */
final class LearntPairs {
  /**
   * Narrower samples choose badly, and a short proof is over before the pairs would be compiled.
   */
  private static final int FIRST_WIDTH = 256;

  private static final int LAST_WIDTH = 8192;
  private static final int GROWTH = 4;

  /** The search's effort over a sample's. A block takes about three times its computed effort. */
  private static final int PATIENCE = 3;

  private final FlowShop shop;
  private final AtomicLong credit = new AtomicLong();
  private final AtomicBoolean learning = new AtomicBoolean();
  private volatile MachinePair[][] byDepth;

  /** That of the latest sample. */
  private volatile int width = FIRST_WIDTH / GROWTH;

  LearntPairs(FlowShop shop) {
    this.shop = shop;
    byDepth = new MachinePair[shop.jobs][0];
  }

  /** Pairs that were learnt elsewhere, as {@link #machines} lists them. They stay as they are. */
  LearntPairs(FlowShop shop, int[][] machines) {
    this(shop);
    width = LAST_WIDTH;
    for (int depth = 0; depth < machines.length; depth++) {
      byDepth[depth] = new MachinePair[machines[depth].length / 2];
      for (int i = 0; i < machines[depth].length; i += 2) {
        byDepth[depth][i / 2] = new MachinePair(shop, machines[depth][i], machines[depth][i + 1]);
      }
    }
  }

  static LearntPairs none(FlowShop shop) {
    return new LearntPairs(shop, new int[0][]);
  }

  MachinePair[] at(int depth) {
    return byDepth[depth];
  }

  /** By depth: each pair's first and second machine. */
  int[][] machines() {
    return Arrays.stream(byDepth)
        .map(
            pairs ->
                Arrays.stream(pairs)
                    .flatMapToInt(pair -> IntStream.of(pair.first, pair.second))
                    .toArray())
        .toArray(int[][]::new);
  }

  /** Notes the search's effort, in nanoseconds, and learns if that has earned a wider sample. */
  void earn(long effort, long cutoff, Budget budget) {
    double nodeCost = 0.5 * shop.time.length * shop.time.length;
    int earned =
        (int) Math.min(LAST_WIDTH, (double) credit.addAndGet(effort) / PATIENCE / nodeCost);
    if (earned >= GROWTH * width && learning.compareAndSet(false, true)) {
      learn(earned, cutoff, budget);
      learning.set(false);
    }
  }

  /** Chooses the pairs from so many nodes of each depth. */
  void learn(int nodes, long cutoff, Budget budget) {
    width = nodes;
    byDepth = new TreeSampling(shop, cutoff).choose(nodes, budget);
  }
}
