package dev.takt.general;

import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** What must follow a job's end, by way of the jobs that come after it. */
final class Tails {
  /** The tail of a job that has no bearing on the value. */
  static final long NONE = Long.MIN_VALUE / 2;

  private Tails() {}

  /** Each job's total time on the fastest machines. */
  static long[] lengths(Problem problem) {
    long[] length = new long[problem.jobs()];
    for (int op = 0; op < problem.operations(); op++) {
      length[problem.job(op)] += problem.shortestDuration(op);
    }
    return length;
  }

  /**
   * For each job, the least by which the largest lateness exceeds its end, or {@link #NONE}.
   *
   * @param date each job's date to be late against, or {@code Long.MAX_VALUE}
   */
  static long[] of(Problem problem, long[] length, IntToLongFunction date) {
    long[] tail = new long[problem.jobs()];
    Arrays.setAll(tail, job -> Math.max(NONE, -date.applyAsLong(job)));
    if (problem.shape().hasPrecedence()) {
      int[] order = problem.precedenceOrder();
      for (int i = order.length - 1; i >= 0; i--) {
        int job = order[i];
        if (tail[job] != NONE) {
          for (int other : problem.after(job)) {
            tail[other] = Math.max(tail[other], tail[job] + length[job]);
          }
        }
      }
    }
    return tail;
  }
}
