package dev.takt.solver.flowshop.line;

import dev.takt.runtime.Vectors;

/** The two inner loops of the heuristics, here one lane at a time. A subclass uses vectors. */
class LineLanes {
  /** For a line without setups. */
  static final int NO_SETUP = -1;

  static LineLanes best() {
    return Vectors.AVAILABLE
        ? Vectors.load("solver.flowshop.line.VectorLineLanes", LineLanes.class)
        : new LineLanes();
  }

  /**
   * Appends one job to so many states, and adds its costs. The states lie in groups of {@link
   * CoarseLine#LANES}, machine by machine. Takes where the job's setups begin.
   */
  void sweepStates(CoarseLine shop, int job, int setups, int[] states, int count, float[] costs) {
    for (int lane = 0; lane < count; lane++) {
      int at = lane / CoarseLine.LANES * CoarseLine.LANES * shop.machines + lane % CoarseLine.LANES;
      int end = shop.release[job];
      for (int k = 0; k < shop.machines; k++, at += CoarseLine.LANES) {
        int start = Math.max(end, states[at] + (setups == NO_SETUP ? 0 : shop.setup[setups + k]));
        if (k > 0 && shop.blocks[k - 1]) {
          states[at - CoarseLine.LANES] = start;
        }
        end = start + shop.time[job * shop.machines + k];
        states[at] = end;
      }
      costs[lane] = shop.combine(costs[lane], shop.cost(job, end));
    }
  }

  /**
   * Rates each job of one group behind one state: its cost, and the weighted times from when the
   * machines are free to its starts. Takes where the setups behind the state's last job begin.
   */
  void sweepJobs(
      JobColumns jobs, int first, int setups, int[] free, int at, float[] weights, float[] rates) {
    for (int job = first; job < first + CoarseLine.LANES; job++) {
      int cell = first * weights.length + job - first;
      int end = jobs.release[job];
      float rate = 0;
      for (int k = 0; k < weights.length; k++, cell += CoarseLine.LANES) {
        int start =
            Math.max(end, free[at + k] + (setups == NO_SETUP ? 0 : jobs.setup[setups + cell]));
        rate += weights[k] * (start - free[at + k]);
        end = start + jobs.time[cell];
      }
      rates[job] = rate + jobs.weight[job] * Math.min(jobs.cap, Math.max(0, end - jobs.due[job]));
    }
  }
}
