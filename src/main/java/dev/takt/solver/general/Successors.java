package dev.takt.solver.general;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The precedences by earlier job, with a count of what each job still waits for. */
final class Successors {
  private final int[][] later;
  private final int[] waiting;

  Successors(Problem problem) {
    waiting = new int[problem.jobs()];
    later = JobChains.successors(problem);
    Arrays.setAll(waiting, job -> problem.after(job).length);
  }

  boolean isFree(int job) {
    return waiting[job] == 0;
  }

  /** Marks the job as placed, and passes on each job that waited for nothing else. */
  void finish(int job, IntConsumer freed) {
    for (int i = later[job].length - 1; i >= 0; i--) {
      if (--waiting[later[job][i]] == 0) {
        freed.accept(later[job][i]);
      }
    }
  }
}
