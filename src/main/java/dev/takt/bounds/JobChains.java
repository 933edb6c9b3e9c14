package dev.takt.bounds;

import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** What must precede a job's start and follow its end, by way of the precedences. */
public final class JobChains {
  /** The tail of a job that has no bearing on the value. */
  public static final long NONE = Long.MIN_VALUE / 2;

  private JobChains() {}

  /** Each job's total time on the fastest machines. */
  public static long[] lengths(Problem problem) {
    long[] length = new long[problem.jobs()];
    for (int op = 0; op < problem.operations(); op++) {
      length[problem.job(op)] += problem.shortestDuration(op);
    }
    return length;
  }

  /** For each operation, the least time from its end to its job's. */
  static long[] rests(Problem problem) {
    long[] rest = new long[problem.operations()];
    for (int op = rest.length - 2; op >= 0; op--) {
      if (problem.job(op) == problem.job(op + 1) && !problem.isAnyOrder(problem.job(op))) {
        rest[op] = rest[op + 1] + problem.shortestDuration(op + 1) + problem.minWait(op + 1);
      }
    }
    return rest;
  }

  /** Each job's earliest start, by releases and precedences. */
  public static long[] heads(Problem problem, long[] length) {
    long[] head = new long[problem.jobs()];
    for (int job : problem.precedenceOrder()) {
      head[job] = problem.release(job);
      for (int other : problem.after(job)) {
        head[job] = Math.max(head[job], head[other] + length[other]);
      }
    }
    return head;
  }

  /**
   * For each job, the least by which the largest lateness exceeds its end, or {@link #NONE}.
   *
   * @param date each job's date to be late against, or {@code Long.MAX_VALUE}
   */
  public static long[] tails(Problem problem, long[] length, IntToLongFunction date) {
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

  /** For each job, those that come directly after it, ascending. */
  public static int[][] successors(Problem problem) {
    int[] count = new int[problem.jobs()];
    for (int job = 0; job < count.length; job++) {
      for (int other : problem.after(job)) {
        count[other]++;
      }
    }
    int[] none = {};
    int[][] successors = new int[count.length][];
    Arrays.setAll(successors, job -> count[job] == 0 ? none : new int[count[job]]);
    for (int job = count.length - 1; job >= 0; job--) {
      for (int other : problem.after(job)) {
        successors[other][--count[other]] = job;
      }
    }
    return successors;
  }
}
