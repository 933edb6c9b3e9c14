package dev.takt.bounds;

import dev.takt.model.Attribute;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/** What must precede a job's start and follow its end, by way of the precedences. */
public final class JobChains {
  /** The tail of a job that has no bearing on the value. */
  public static final long NONE = Long.MIN_VALUE / 2;

  private JobChains() {}

  /** The least time from each job's start to its end. */
  public static long[] lengths(Problem problem) {
    long[] length = work(problem);
    long[] rest =
        problem.statesFollows() || problem.states(Attribute.LOTS) ? rests(problem) : new long[0];
    for (int job = 0; rest.length > 0 && job < length.length; job++) {
      if (problem.routes().overlaps(job)) {
        length[job] =
            Arrays.stream(problem.routes().order(job))
                .mapToLong(op -> problem.shortestDuration(op) + rest[op])
                .max()
                .orElseThrow();
      }
    }
    return length;
  }

  /** The jobs that may be rejected, as may all that come after them. */
  public static BitSet optional(Problem problem) {
    BitSet optional = new BitSet();
    if (problem.states(Attribute.REJECT_COST)) {
      int[] order = problem.precedenceOrder();
      Arrays.stream(order).filter(problem::isRejectable).forEach(optional::set);
      for (int i = order.length - 1; i >= 0; i--) {
        if (!optional.get(order[i])) {
          Arrays.stream(problem.after(order[i])).forEach(optional::clear);
        }
      }
    }
    return optional;
  }

  /** Each job's total time on the fastest machines. */
  public static long[] work(Problem problem) {
    long[] length = new long[problem.jobs()];
    for (int op = 0; op < problem.operations(); op++) {
      length[problem.job(op)] += problem.shortestDuration(op);
    }
    return length;
  }

  /** For each operation, the least time from its end to its job's. */
  public static long[] rests(Problem problem) {
    long[] rest = new long[problem.operations()];
    for (int op = rest.length - 2; op >= 0; op--) {
      if (problem.job(op) == problem.job(op + 1) && problem.routes().isSequence(problem.job(op))) {
        rest[op] = rest[op + 1] + problem.shortestDuration(op + 1) + problem.minWait(op + 1);
      }
    }
    for (int job = 0; !problem.isBare() && job < problem.jobs(); job++) {
      int[] order = problem.routes().overlaps(job) ? problem.routes().order(job) : new int[0];
      for (int i = order.length - 1; i >= 0; i--) {
        for (int next : problem.routes().successors(order[i])) {
          rest[order[i]] =
              Math.max(
                  rest[order[i]],
                  rest[next]
                      + problem.shortestDuration(next) / problem.lots(next)
                      + problem.minWait(next));
        }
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
    return successors(problem.jobs(), problem::after);
  }

  /** Likewise for any earlier jobs of each. */
  public static int[][] successors(int jobs, IntFunction<int[]> after) {
    int[] count = new int[jobs];
    for (int job = 0; job < count.length; job++) {
      for (int other : after.apply(job)) {
        count[other]++;
      }
    }
    int[] none = {};
    int[][] successors = new int[count.length][];
    Arrays.setAll(successors, job -> count[job] == 0 ? none : new int[count[job]]);
    for (int job = count.length - 1; job >= 0; job--) {
      for (int other : after.apply(job)) {
        successors[other][--count[other]] = job;
      }
    }
    return successors;
  }
}
