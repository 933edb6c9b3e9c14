package dev.takt.solver.general;

import dev.takt.problem.Checker;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.timing.BestStarts;
import dev.takt.timing.LeftShift;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a schedule the {@link BestStarts} for the objective, where earliness or changes make
 * waiting pay.
 */
final class Waiting {
  private Waiting() {}

  /** The schedule must be valid, and is returned itself unless other starts are cheaper. */
  static Schedule improve(Schedule schedule) {
    Problem problem = schedule.problem();
    List<Level.Term> terms = problem.levels().get(0).terms();
    if (terms.stream().allMatch(term -> term.objective().isRegular())) {
      return schedule;
    }
    BestStarts starts = new BestStarts(schedule);
    for (Level.Term term : terms) {
      if (!term.objective().isSum()) {
        starts.costOfMaximum(job -> term.objective().target(problem, job), term.coefficient());
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      if (!schedule.isRejected(job)) {
        stateCosts(schedule, terms, job, starts);
      }
    }
    for (Level.Term term : terms) {
      for (int op = 0; term.objective() == Objective.CHANGES && op < problem.operations(); op++) {
        if (problem.plannedStart(op) != Problem.FREE && !schedule.isRejected(problem.job(op))) {
          starts.costOfShift(op, problem.plannedStart(op), term.coefficient());
        }
      }
    }
    for (Level limited : problem.limits()) {
      limited.terms().forEach(term -> keep(schedule, term.objective(), starts));
    }
    LeftShift found = starts.run();
    int[] machines = IntStream.range(0, problem.operations()).map(schedule::machine).toArray();
    Schedule timed = Schedule.of(problem, found.starts(), machines, found.choices());
    // Calendars can make it miss a deadline or cost more.
    return Checker.violations(timed).isEmpty()
            && Checker.objective(timed) < Checker.objective(schedule)
        ? timed
        : schedule;
  }

  private static void stateCosts(
      Schedule schedule, List<Level.Term> terms, int job, BestStarts starts) {
    Problem problem = schedule.problem();
    boolean hasDue = problem.hasDue(job);
    long before = 0;
    long after = 0;
    for (Level.Term term : terms) {
      Objective kind = term.objective();
      long slope = kind.dependsOnEnds() ? term.coefficient() * kind.factor(problem, job) : 0;
      before +=
          kind == Objective.TOTAL_COMPLETION
              ? slope
              : kind == Objective.TOTAL_EARLINESS && hasDue ? -slope : 0;
      after +=
          kind == Objective.TOTAL_COMPLETION || (kind == Objective.TOTAL_TARDINESS && hasDue)
              ? slope
              : 0;
      if (kind == Objective.TARDY_JOBS && hasDue && schedule.jobEnd(job) <= problem.due(job)) {
        starts.endBy(job, problem.due(job));
      }
    }
    starts.cost(job, hasDue ? problem.due(job) : 0, before, after);
    starts.endBy(job, problem.horizon());
  }

  /** No term of an earlier objective may rise. */
  private static void keep(Schedule schedule, Objective kind, BestStarts starts) {
    Problem problem = schedule.problem();
    long maximum = kind.isSum() ? 0 : kind.value(problem, schedule::jobEnd);
    for (int job = 0; job < problem.jobs(); job++) {
      if (!schedule.isRejected(job)) {
        long cost = kind.isSum() ? kind.cost(problem, job, schedule.jobEnd(job)) : maximum;
        starts.endBy(job, kind.latestEnd(problem, job, cost));
      }
    }
  }
}
