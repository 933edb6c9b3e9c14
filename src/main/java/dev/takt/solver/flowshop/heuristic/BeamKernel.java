package dev.takt.solver.flowshop.heuristic;

import dev.takt.runtime.Vectors;
import dev.takt.solver.flowshop.FlowShop;

/**
 * The arithmetic of a {@link BeamPass}: one node against many jobs. This class is the scalar form,
 * and the vector form gives the same numbers.
 */
class BeamKernel {
  /** Jobs come in groups of this many, and a group holds its durations machine by machine. */
  static final int GROUP = 32;

  static BeamKernel best(FlowShop shop, int width) {
    // Small passes are over before vector code would be compiled.
    return (long) width * shop.jobs * shop.time.length > 2_000_000 && Vectors.AVAILABLE
        ? Vectors.load("solver.flowshop.heuristic.VectorBeamKernel", BeamKernel.class)
        : new BeamKernel();
  }

  /**
   * Rates the children that add the jobs from {@code first} to {@code end}, within one group.
   *
   * <p>Machine k is free from {@code ready[k]}, and a job that starts there at time s leaves the
   * slack {@code room[k] - s}. A child's cost is the sum, over the machines, of the guide's barrier
   * divided by the slack, less the guide's weight times the slack. It is infinite if some slack is
   * not above the guide's margin.
   */
  void rate(
      int[] time, int first, int end, int[] ready, int[] room, BeamGuide guide, float[] costs) {
    for (int i = first; i < end; i++) {
      int at = first * ready.length + i - first;
      int finish = 0;
      int least = Integer.MAX_VALUE;
      float cost = 0;
      for (int k = 0; k < ready.length; k++, at += GROUP) {
        int start = Math.max(finish, ready[k]);
        int slack = room[k] - start;
        least = Math.min(least, slack);
        cost += guide.barrier / (float) slack - guide.weight[k] * (float) slack;
        finish = start + time[at];
      }
      costs[i] = least > guide.margin ? cost : Float.POSITIVE_INFINITY;
    }
  }
}
