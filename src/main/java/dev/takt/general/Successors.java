package dev.takt.general;

import dev.takt.problem.Problem;
import java.util.function.IntConsumer;

/** The precedences by earlier job, with a count of what each job still waits for. */
final class Successors {
  private final int[] first;
  private final int[] jobs;
  private final int[] waiting;

  Successors(Problem problem) {
    waiting = new int[problem.jobs()];
    first = new int[waiting.length + 1];
    for (int job = 0; job < waiting.length; job++) {
      for (int other : problem.after(job)) {
        first[other]++;
        waiting[job]++;
      }
    }
    for (int job = 0; job < waiting.length; job++) {
      first[job + 1] += first[job];
    }
    jobs = new int[first[waiting.length]];
    for (int job = 0; job < waiting.length; job++) {
      for (int other : problem.after(job)) {
        jobs[--first[other]] = job;
      }
    }
  }

  boolean isFree(int job) {
    return waiting[job] == 0;
  }

  /** Marks the job as placed, and passes on each job that waited for nothing else. */
  void finish(int job, IntConsumer freed) {
    for (int i = first[job]; i < first[job + 1]; i++) {
      if (--waiting[jobs[i]] == 0) {
        freed.accept(jobs[i]);
      }
    }
  }
}
