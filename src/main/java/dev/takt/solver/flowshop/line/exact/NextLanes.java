package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Branchless;
import dev.takt.runtime.Vectors;

/** The tree's inner loop, here one lane at a time. A subclass uses vectors. */
class NextLanes {
  /** Two 64-bit lanes gain nothing. */
  static NextLanes best() {
    return Vectors.AVAILABLE && Vectors.BITS >= 256
        ? Vectors.load("solver.flowshop.line.exact.VectorNextLanes", NextLanes.class)
        : new NextLanes();
  }

  /** Times each job as the next behind one state, exactly. */
  void sweepNext(NextJobs jobs, long[] free) {
    for (int lane = 0; lane < jobs.count; lane++) {
      long end = jobs.release[lane];
      long others = 0;
      for (int k = 0, cell = lane; k < free.length; k++, cell += jobs.stride) {
        jobs.start[cell] = Branchless.larger(end, free[k] + jobs.setup[cell]);
        end = jobs.start[cell] + jobs.time[cell];
        others = Branchless.larger(others, jobs.slope[lane] * end + jobs.intercept[cell]);
      }
      jobs.end[lane] = end;
      jobs.others[lane] = others;
    }
  }
}
