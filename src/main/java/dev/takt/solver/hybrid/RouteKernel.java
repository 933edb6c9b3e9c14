package dev.takt.solver.hybrid;

/**
 * The two scans that find a route through a {@link PricedSlots}. This class is the scalar form, and
 * the vector form gives the same numbers. A sum that overflows only makes a route poor.
 */
class RouteKernel {
  /** Each array has this much room behind its last entry. */
  static final int PADDING = 17;

  /** Sets {@code sums[i]}, for i up to the count, to the sum of the first i positive costs. */
  void sum(int[] costs, int from, int count, int[] sums) {
    for (int i = 0, sum = 0; i < count; i++) {
      sum += Math.max(0, costs[from + i]);
      sums[i + 1] = sum;
    }
  }

  /** For each delay: the cost so far plus the operation's, and the least of those up to it. */
  void extend(int[] before, int[] sums, int duration, int delays, int[] exactly, int[] atMost) {
    for (int delay = 0, least = Integer.MAX_VALUE; delay < delays; delay++) {
      exactly[delay] = before[delay] + sums[delay + duration] - sums[delay];
      least = Math.min(least, exactly[delay]);
      atMost[delay] = least;
    }
  }
}
