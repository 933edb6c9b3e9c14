package dev.takt.general;

import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The time in which each operation lies in every left-shifted schedule whose objective is at most a
 * limit. It follows from releases, deadlines, the order of operations and precedences, in time
 * linear in their number. Machines are not considered.
 */
public final class Windows {
  private final Problem problem;
  private final long[] length;
  private final long[] jobStart;
  private final long[] jobEnd;
  private final long[] start;
  private final long[] end;

  /** Computes the windows for an objective limit, which may be {@link Incumbent#INFINITE}. */
  public Windows(Problem problem, long limit) {
    this.problem = problem;
    int jobs = problem.jobs();
    length = Tails.lengths(problem);
    jobStart = new long[jobs];
    jobEnd = new long[jobs];
    start = new long[problem.operations()];
    end = new long[problem.operations()];
    int[] order = problem.precedenceOrder();
    for (int job : order) {
      jobStart[job] = problem.release(job);
      for (int other : problem.after(job)) {
        jobStart[job] = Math.max(jobStart[job], earliestJobEnd(other));
      }
    }
    long slack =
        limit == Incumbent.INFINITE || !problem.objective().isSum() ? 0 : limit - leastObjective();
    Arrays.setAll(
        jobEnd,
        job ->
            Math.min(
                Math.min(problem.horizon(), problem.deadline(job)), allowedEnd(job, limit, slack)));
    for (int i = jobs - 1; i >= 0; i--) {
      int job = order[i];
      for (int other : problem.after(job)) {
        jobEnd[other] = Math.min(jobEnd[other], jobEnd[job] - length[job]);
      }
      long before = 0;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        boolean free = problem.isAnyOrder(job);
        start[op] = jobStart[job] + (free ? 0 : before);
        before += problem.shortestDuration(op);
        end[op] = jobEnd[job] - (free ? 0 : length[job] - before);
      }
    }
  }

  /** The windows for a model that is exported. Throws if they are empty. */
  public static Windows forExport(Problem problem) {
    Windows windows = new Windows(problem, Incumbent.INFINITE);
    if (windows.isEmpty()) {
      throw new InputException(
          "a job cannot meet its deadline, so there is no model; run solve to see which");
    }
    return windows;
  }

  /** Whether some job does not fit its window, so that no schedule is within the limit. */
  public boolean isEmpty() {
    for (int job = 0; job < length.length; job++) {
      if (earliestJobEnd(job) > jobEnd[job]) {
        return true;
      }
    }
    return false;
  }

  /** The objective if every job ended as early as it can, which is a lower bound. */
  public long leastObjective() {
    return objective(this::earliestJobEnd);
  }

  /** The objective if every job ended as late as it can. */
  public long mostObjective() {
    return objective(this::latestJobEnd);
  }

  private long objective(IntToLongFunction end) {
    long value = problem.objective().isSum() ? 0 : Long.MIN_VALUE;
    for (int job = 0; job < length.length; job++) {
      long cost = cost(problem, job, end.applyAsLong(job));
      value = problem.objective().isSum() ? value + cost : Math.max(value, cost);
    }
    return value;
  }

  /** The job's term in the objective if it ends then; {@code Long.MIN_VALUE} for no lateness. */
  public static long cost(Problem problem, int job, long end) {
    return switch (problem.objective()) {
      case MAKESPAN -> end;
      case MAX_LATENESS -> problem.hasDue(job) ? end - problem.due(job) : Long.MIN_VALUE;
      case TOTAL_TARDINESS -> problem.weight(job) * Math.max(0, end - problem.due(job));
      case TOTAL_COMPLETION -> problem.weight(job) * end;
    };
  }

  /** The operation's earliest start. */
  public long earliestStart(int op) {
    return start[op];
  }

  /** The operation's latest end. */
  public long latestEnd(int op) {
    return end[op];
  }

  /** The earliest end of the job's last operation. */
  public long earliestJobEnd(int job) {
    return jobStart[job] + length[job];
  }

  /** The latest end of the job's last operation. */
  public long latestJobEnd(int job) {
    return jobEnd[job];
  }

  /** In a sum, one job may use at most the slack that all others leave at their earliest. */
  private long allowedEnd(int job, long limit, long slack) {
    if (limit == Incumbent.INFINITE) {
      return Long.MAX_VALUE;
    }
    if (problem.objective().isSum() && slack < 0) {
      return -1;
    }
    long weight = problem.weight(job);
    return switch (problem.objective()) {
      case MAKESPAN -> limit;
      case MAX_LATENESS -> problem.hasDue(job) ? problem.due(job) + limit : Long.MAX_VALUE;
      case TOTAL_TARDINESS ->
          weight == 0 || !problem.hasDue(job)
              ? Long.MAX_VALUE
              : Math.max(earliestJobEnd(job), problem.due(job)) + slack / weight;
      case TOTAL_COMPLETION -> weight == 0 ? Long.MAX_VALUE : earliestJobEnd(job) + slack / weight;
    };
  }
}
