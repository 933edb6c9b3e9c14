package dev.takt.io.problem;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.function.IntPredicate;

/** Turns precedences into releases and due dates, as Dubrovskaja (2016) makes her instances. */
final class PrecedencesAsDates {
  private PrecedencesAsDates() {}

  /**
   * The problem without arcs and STG dummy tasks, under maximum lateness. A job is released at its
   * earliest start, and due at its latest finish against the length of the critical path.
   */
  static ProblemBuilder builder(Problem problem) {
    if (!problem.shape().hasPrecedence()) {
      throw new InputException("has no precedences to relax; leave --relax-precedence out");
    }
    Features.TEXTBOOK.require(problem, "--relax-precedence");
    int jobs = problem.jobs();
    long[] length = JobChains.lengths(problem);
    long[] head = JobChains.heads(problem, length);
    long[] tail = JobChains.tails(problem, length, job -> 0);
    long path = 0;
    for (int job = 0; job < jobs; job++) {
      path = Math.max(path, head[job] + length[job]);
    }
    int first = problem.jobIndex("0");
    int last = problem.jobIndex(Integer.toString(jobs - 1));
    boolean dummies = jobs > 2 && isEmpty(problem, first, length) && isEmpty(problem, last, length);
    IntPredicate keeps = job -> !dummies || (job != first && job != last);
    ProblemBuilder builder =
        problem.toBuilder(keeps).clearPrecedences().objective(Objective.MAX_LATENESS);
    for (int job = 0; job < jobs; job++) {
      if (keeps.test(job)) {
        builder
            .existingJob(problem.jobName(job))
            .release(problem.exactTime(head[job]))
            .due(problem.exactTime(path - tail[job]));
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
}
