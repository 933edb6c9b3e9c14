package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.math.BigDecimal;

/** Turns precedences into releases and due dates, as Dubrovskaja (2016) makes her instances. */
final class Relaxation {
  private Relaxation() {}

  /**
   * The problem without arcs and STG dummy tasks, under maximum lateness. A job is released at its
   * earliest start, and due at its latest finish against the length of the critical path.
   */
  static ProblemBuilder builder(Problem problem) {
    if (!problem.shape().hasPrecedence()) {
      throw new InputException("has no precedences to relax; leave --relax-precedence out");
    }
    int jobs = problem.jobs();
    long[] length = new long[jobs];
    long[] head = new long[jobs];
    long[] tail = new long[jobs];
    for (int op = 0; op < problem.operations(); op++) {
      length[problem.job(op)] += problem.shortestDuration(op);
    }
    int[] order = problem.precedenceOrder();
    long path = 0;
    for (int i = 0; i < jobs; i++) {
      int job = order[i];
      head[job] = problem.release(job);
      for (int earlier : problem.after(job)) {
        head[job] = Math.max(head[job], head[earlier] + length[earlier]);
      }
      path = Math.max(path, head[job] + length[job]);
      int late = order[jobs - 1 - i];
      for (int earlier : problem.after(late)) {
        tail[earlier] = Math.max(tail[earlier], length[late] + tail[late]);
      }
    }
    ProblemBuilder builder =
        Problem.builder()
            .name(problem.name())
            .objective(Objective.MAX_LATENESS)
            .permutation(problem.isPermutation());
    for (int stage = 0; stage < problem.stages(); stage++) {
      if (problem.speeds(stage).isEmpty()) {
        builder.stage(problem.stageName(stage), problem.machines(stage));
      } else {
        builder.stage(problem.stageName(stage), problem.speeds(stage));
      }
    }
    int first = problem.jobIndex("0");
    int last = problem.jobIndex(Integer.toString(jobs - 1));
    boolean dummies = jobs > 2 && isEmpty(problem, first, length) && isEmpty(problem, last, length);
    long work = 0;
    for (int op = 0; op < problem.operations(); op++) {
      work = Math.max(work, problem.work(op));
    }
    for (int job = 0; job < jobs; job++) {
      if (!dummies || (job != first && job != last)) {
        copy(problem, job, builder)
            .release(exact(problem, job, head[job], work))
            .due(exact(problem, job, path - tail[job], work));
      }
    }
    return builder;
  }

  private static boolean isEmpty(Problem problem, int job, long[] length) {
    return job >= 0
        && length[job] == 0
        && !problem.hasDeadline(job)
        && problem.excludes(job).length == 0;
  }

  private static ProblemBuilder.Job copy(Problem problem, int job, ProblemBuilder builder) {
    ProblemBuilder.Job copy =
        builder
            .job(problem.jobName(job))
            .anyOrder(problem.isAnyOrder(job))
            .weight(problem.givenWeight(job));
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      copy.operation(problem.stage(op), problem.time(problem.work(op)));
    }
    if (problem.hasDeadline(job)) {
      copy.deadline(problem.time(problem.deadline(job)));
    }
    for (int other : problem.excludes(job)) {
      copy.excludes(problem.jobName(other));
    }
    return copy;
  }

  /** A given duration converts exactly, so a time that is out of proportion to it was rounded. */
  private static BigDecimal exact(Problem problem, int job, long ticks, long work) {
    BigDecimal time = problem.time(ticks);
    if (time.multiply(BigDecimal.valueOf(work))
            .compareTo(problem.time(work).multiply(BigDecimal.valueOf(ticks)))
        != 0) {
      throw new InputException(
          "at these speeds, --relax-precedence gives job '"
              + problem.jobName(job)
              + "' a time with no finite decimal form; scale the speeds so that the fastest is 1");
    }
    return time;
  }
}
