package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Orders;
import dev.takt.solver.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One thread's iterated local search on a tour. A move lets two neighbouring stretches trade
 * places, which reverses nothing, and is sought along arcs of low reduced cost. A kick is two
 * random such moves nearby. A unit of work is about 1,000 arcs tried.
 */
final class TourSearch {
  private static final int NEIGHBOURS = 10;
  private static final int KICK_REACH = 50;

  private final Assignment costs;
  private final SplittableRandom random;
  private final int count;
  private final int[][] nearest;
  private final int[] tour;
  private final int[] position;
  private final int[] kept;
  private final int[] spare;
  private final IntArrayList awake = new IntArrayList();
  private long excess;
  private long keptExcess;
  private long effort;

  /** Takes each node's successor. */
  TourSearch(Assignment costs, int[] next, SplittableRandom random) {
    this.costs = costs;
    this.random = random;
    count = next.length;
    nearest = new int[count][];
    Arrays.setAll(
        nearest,
        from ->
            Arrays.stream(Orders.by(count, to -> costs.reduced(from, to)))
                .filter(to -> to != from)
                .limit(NEIGHBOURS)
                .toArray());
    tour = new int[count];
    position = new int[count];
    spare = new int[count];
    for (int i = 0, node = 0; i < count; i++, node = next[node]) {
      tour[i] = node;
      position[node] = i;
      excess += costs.reduced(node, next[node]);
      awake.add(node);
    }
    descend();
    kept = tour.clone();
    keptExcess = excess;
  }

  /** The kept tour's length. */
  long value() {
    return costs.value + keptExcess;
  }

  /** The kept tour's nodes after node 0, each less 1. */
  int[] order() {
    return IntStream.range(1, count).map(i -> kept[(position[0] + i) % count] - 1).toArray();
  }

  /** Kicks and descends, and keeps the result if it is at most so much worse. */
  void step(long tolerance, Meter meter) {
    int from = random.nextInt(count);
    int reach = Math.min(count - 1, random.nextBoolean() ? KICK_REACH : count);
    for (int kicks = 0; kicks < 2 && reach >= 2; kicks++) {
      int first = random.nextInt(1, reach);
      trade(tour[(from + kicks) % count], first, random.nextInt(first + 1, reach + 1));
    }
    descend();
    if (excess <= keptExcess + tolerance) {
      System.arraycopy(tour, 0, kept, 0, count);
      keptExcess = excess;
    } else {
      for (int i = 0; i < count; i++) {
        tour[i] = kept[i];
        position[kept[i]] = i;
      }
      excess = keptExcess;
    }
    meter.add(effort + count / 2);
    effort = 0;
  }

  private void descend() {
    while (!awake.isEmpty()) {
      improve(awake.popInt());
    }
  }

  private int at(int node, int offset) {
    int index = position[node] + offset;
    return tour[index >= count ? index - count : index];
  }

  private int offset(int from, int node) {
    int offset = position[node] - position[from];
    return offset < 0 ? offset + count : offset;
  }

  private void improve(int a) {
    int afterA = at(a, 1);
    for (int afterB : nearest[a]) {
      long gain = costs.reduced(a, afterA) - costs.reduced(a, afterB);
      if (gain <= 0) {
        return;
      }
      int first = offset(a, afterB) - 1;
      int b = at(a, first);
      for (int afterC : nearest[b]) {
        effort++;
        long more = gain + costs.reduced(b, afterB) - costs.reduced(b, afterC);
        int second = (afterC == a ? count : offset(a, afterC)) - 1;
        if (more <= 0) {
          break;
        } else if (second > first
            && more + costs.reduced(at(a, second), afterC) - costs.reduced(at(a, second), afterA)
                > 0) {
          trade(a, first, second);
          return;
        }
      }
    }
  }

  /**
   * The stretch behind the node up to the first offset trades places with that up to the second.
   */
  private void trade(int a, int first, int second) {
    int b = at(a, first);
    int c = at(a, second);
    int afterA = at(a, 1);
    int afterB = at(b, 1);
    int afterC = at(c, 1);
    excess +=
        costs.reduced(a, afterB)
            + costs.reduced(c, afterA)
            + costs.reduced(b, afterC)
            - costs.reduced(a, afterA)
            - costs.reduced(b, afterB)
            - costs.reduced(c, afterC);
    for (int i = 0; i < second; i++) {
      spare[i] = at(a, i < second - first ? first + 1 + i : i + 1 - (second - first));
    }
    for (int i = 0, index = position[a]; i < second; i++) {
      index = index + 1 == count ? 0 : index + 1;
      tour[index] = spare[i];
      position[spare[i]] = index;
    }
    awake.add(a);
    awake.add(b);
    awake.add(c);
    effort += second / 2;
  }
}
