package dev.takt.solver.parallel.sum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * Shares the jobs of two machines between them anew, by dynamic programming over subsets. It finds
 * the exact packings that moves of one or two jobs almost never hit. For k jobs without releases it
 * costs O(k 2^k).
 */
final class PairSplit {
  static final int MAX_JOBS = 18;

  private final SumJobs jobs;
  private final int[] member = new int[MAX_JOBS];
  private long[] cost = {0};
  private long[] load = {0};

  PairSplit(SumJobs jobs) {
    this.jobs = jobs;
  }

  /**
   * Draws a split with a chance that falls exponentially with its cost, and orders both sides best.
   */
  void redraw(IntArrayList a, IntArrayList b, double heat, SplittableRandom random) {
    a.getElements(0, member, 0, a.size());
    b.getElements(0, member, a.size(), b.size());
    int all = (1 << (a.size() + b.size())) - 1;
    if (cost.length <= all) {
      cost = new long[all + 1];
      load = new long[all + 1];
    }
    for (int set = 1; set <= all; set++) {
      load[set] = load[set & (set - 1)] + jobs.time[member[Integer.numberOfTrailingZeros(set)]];
      long least = Long.MAX_VALUE;
      for (int rest = set; rest != 0; rest &= rest - 1) {
        least = Math.min(least, endingWith(set, Integer.numberOfTrailingZeros(rest)));
      }
      cost[set] = least;
    }
    double lowest = Double.POSITIVE_INFINITY;
    int chosen = 0;
    for (int set = 0; set <= all / 2; set++) {
      double value = (double) (cost[set] + cost[all ^ set]);
      if (value - 15 * heat < lowest) {
        value += heat * StrictMath.log(-StrictMath.log(random.nextDouble()));
        chosen = value < lowest ? set : chosen;
        lowest = Math.min(lowest, value);
      }
    }
    fill(a, chosen);
    fill(b, all ^ chosen);
  }

  private long endingWith(int set, int last) {
    return cost[set ^ (1 << last)] + jobs.cost(member[last], load[set]);
  }

  private void fill(IntArrayList line, int chosen) {
    line.clear();
    for (int set = chosen, last = 0; set != 0; last = (last + 1) % MAX_JOBS) {
      if (((set >> last) & 1) == 1 && endingWith(set, last) == cost[set]) {
        line.add(0, member[last]);
        set ^= 1 << last;
      }
    }
  }
}
