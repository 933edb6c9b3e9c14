package dev.takt.solver.flowshop.line;

import dev.takt.arrays.Shortlist;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One beam search that fixes jobs from the front, and keeps the nodes that a {@link Guide} ranks
 * best.
 */
final class ForwardPass {
  /** A level with fewer nodes is not worth starting threads for. */
  private static final int NODES_PER_THREAD = 400;

  /** How much of its largest lag a node is expected to pay for on all machines. */
  private static final double LAG = 0.5;

  private final CoarseLine shop;
  private final JobColumns columns;
  private final Guide guide;
  private final LineLanes lanes = LineLanes.best();
  private final int width;
  private final int words;
  private final int[][] trail;
  private final Shortlist[] lists;
  private final float[][] rates;
  private final Long2IntOpenHashMap firstOfSet;
  private Level level;
  private Level next;

  /**
   * Nodes: their states, the columns that are left, the last one, their costs and their sets'
   * hashes.
   */
  private final class Level {
    final int[] free = new int[(width + 1) * shop.machines];
    final long[] left = new long[(width + 1) * words];
    final int[] last = new int[width + 1];
    final double[] cost = new double[width + 1];
    final long[] hash = new long[width + 1];
    int count;
  }

  ForwardPass(CoarseLine shop, JobColumns columns, Guide guide, int width, int threads) {
    this.shop = shop;
    this.columns = columns;
    this.guide = guide;
    this.width = width;
    words = (shop.jobs + 63) / 64;
    trail = new int[shop.jobs][width + 1];
    lists = Stream.generate(() -> new Shortlist(width)).limit(threads).toArray(Shortlist[]::new);
    rates = new float[threads][CoarseLine.padded(shop.jobs)];
    firstOfSet = new Long2IntOpenHashMap(width);
    level = new Level();
    next = new Level();
  }

  static long bytesPerNode(CoarseLine shop, int threads) {
    return 4L * shop.jobs + 8L * shop.machines + shop.jobs / 4 + 100 + 32L * threads;
  }

  /** The work of a pass for each unit of its width. */
  static double workPerNode(CoarseLine shop) {
    return shop.jobs
        * (shop.jobs + (shop.machines + 4.0) * (8 + (double) shop.jobs / CoarseLine.LANES))
        / 1000;
  }

  /** The best order. If the budget ends, the pass is finished from its best node alone. */
  int[] run(double[] numbers, Budget budget) {
    Arrays.fill(level.free, 0, shop.machines, 0);
    Arrays.fill(level.left, 0, words, -1);
    level.left[words - 1] = -1L >>> -shop.jobs;
    level.last[0] = -1;
    level.cost[0] = 0;
    level.hash[0] = 0;
    level.count = 1;
    double work = 0;
    for (int depth = 0; depth < shop.jobs; depth++) {
      level.count = depth % 4 == 0 && budget.isSpent() ? 1 : level.count;
      guide.set(numbers, depth, level.free[shop.machines - 1]);
      int threads = Math.max(1, Math.min(lists.length, level.count / NODES_PER_THREAD));
      double reference = rank(0);
      if (threads == 1) {
        expand(0, 1, reference);
      } else {
        Workers.run(threads, budget, thread -> expand(thread, threads, reference));
      }
      work += (level.count + 4) * workPerNode(shop) / shop.jobs;
      budget.spend((long) work);
      work %= 1;
      select(threads, trail[depth]);
    }
    int[] best = order(0);
    for (int node = 1; node < Math.min(level.count, 1 + width / 16); node++) {
      int[] other = order(node);
      best = shop.line.value(other) < shop.line.value(best) ? other : best;
    }
    return best;
  }

  private int[] order(int leaf) {
    int[] order = new int[shop.jobs];
    for (int depth = shop.jobs - 1, node = leaf;
        depth >= 0;
        node = trail[depth--][node] / shop.jobs) {
      order[depth] = columns.job[trail[depth][node] % shop.jobs];
    }
    return order;
  }

  /**
   * The node's part of its children's ranks. What is left to credit stands for what is credited.
   */
  private double rank(int node) {
    double rank = level.cost[node];
    int at = node * shop.machines;
    for (int k = 0; k < shop.machines; k++) {
      rank += guide.startPrice[k] * (double) level.free[at + k];
    }
    for (int word = 0; word < words; word++) {
      for (long bits = level.left[node * words + word]; bits != 0; bits &= bits - 1) {
        rank += guide.credit[64 * word + Long.numberOfTrailingZeros(bits)];
      }
    }
    return rank;
  }

  private void expand(int thread, int threads, double reference) {
    Shortlist list = lists[thread];
    float[] rate = rates[thread];
    list.clear();
    for (int node = thread; node < level.count; node += threads) {
      float base = (float) (rank(node) - reference);
      int setups =
          shop.setup.length == 0
              ? LineLanes.NO_SETUP
              : (level.last[node] + 1) * columns.time.length;
      for (int first = 0; first < shop.jobs; first += CoarseLine.LANES) {
        int bits = (int) (level.left[node * words + first / 64] >>> first) & 0xFFFF;
        if (bits != 0) {
          lanes.sweepJobs(
              columns, first, setups, level.free, node * shop.machines, guide.startPrice, rate);
        }
        for (; bits != 0; bits &= bits - 1) {
          int column = first + Integer.numberOfTrailingZeros(bits);
          float rank = base + rate[column] - guide.netCredit[column];
          if (rank < list.limit()) {
            list.add(rank, node * shop.jobs + column);
          }
        }
      }
    }
  }

  private void select(int threads, int[] chosen) {
    Shortlist all = lists[0];
    for (int thread = 1; thread < threads; thread++) {
      all.addAll(lists[thread]);
    }
    int count = all.finish();
    firstOfSet.clear();
    next.count = 0;
    for (int i = 0; i < count; i++) {
      chosen[next.count] = all.entry(i);
      next.count +=
          make(chosen[next.count] / shop.jobs, chosen[next.count] % shop.jobs, next.count) ? 1 : 0;
    }
    Level spare = level;
    level = next;
    next = spare;
  }

  /** False if a node of the same jobs is ranked higher, and seems to dominate it. */
  private boolean make(int parent, int column, int node) {
    int before = level.last[parent] < 0 ? -1 : columns.job[level.last[parent]];
    shop.append(
        level.free,
        parent * shop.machines,
        before,
        columns.job[column],
        next.free,
        node * shop.machines);
    int late = next.free[(node + 1) * shop.machines - 1] - columns.due[column];
    next.cost[node] =
        level.cost[parent]
            + (double) columns.weight[column] * Math.min(columns.cap, Math.max(0, late));
    next.last[node] = column;
    next.hash[node] = level.hash[parent] ^ HashCommon.murmurHash3(column + 1L);
    System.arraycopy(level.left, parent * words, next.left, node * words, words);
    next.left[node * words + column / 64] ^= 1L << column;
    int rival =
        firstOfSet.putIfAbsent(next.hash[node] + (shop.setup.length == 0 ? 0 : column), node + 1)
            - 1;
    if (rival < 0) {
      return true;
    }
    int lag = Integer.MIN_VALUE;
    for (int k = 0; k < shop.machines; k++) {
      lag =
          Math.max(lag, next.free[rival * shop.machines + k] - next.free[node * shop.machines + k]);
    }
    return lag * guide.totalPrice * LAG > next.cost[node] - next.cost[rival];
  }
}
