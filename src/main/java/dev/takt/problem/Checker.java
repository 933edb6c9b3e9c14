package dev.takt.problem;

import dev.takt.model.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Checks a schedule against its problem's definition and computes its objective. It shares no code
 * with any method, and every schedule that Takt returns has passed it.
 */
public final class Checker {
  private Checker() {}

  /** Lists what is wrong with the schedule, in words: nothing if it is valid. */
  public static List<String> violations(Schedule schedule) {
    Problem problem = schedule.problem();
    Features.SOLVABLE.require(problem, "the checker");
    List<String> found =
        new ArrayList<>(
            problem.checks.violations(
                schedule.starts(), schedule.machines(), schedule.chosen(), schedule::sequence));
    for (Level level : found.isEmpty() ? problem.limits() : List.<Level>of()) {
      long value = objective(schedule, level);
      if (value > level.limit()) {
        found.add(
            "its %s is %s, above the limit of %s"
                .formatted(
                    level,
                    level.value(value).toPlainString(),
                    level.value(level.limit()).toPlainString()));
      }
    }
    return List.copyOf(found);
  }

  /** The objective of a valid schedule, which {@link Problem#value} converts to the user's unit. */
  public static long objective(Schedule schedule) {
    return objective(schedule, schedule.problem().levels().get(0));
  }

  /** Its value under any level of its problem, summed here and not by {@link Level#sum}. */
  public static long objective(Schedule schedule, Level level) {
    try {
      long sum = 0;
      for (Level.Term term : level.terms()) {
        sum =
            Math.addExact(
                sum, Math.multiplyExact(term.coefficient(), objective(schedule, term.objective())));
      }
      return sum;
    } catch (ArithmeticException e) {
      throw tooLarge();
    }
  }

  /** Its value under any one term. The methods use {@link Objective}'s own arithmetic. */
  public static long objective(Schedule schedule, Objective objective) {
    Problem problem = schedule.problem();
    if (objective == Objective.TOTAL_SETUP) {
      return problem.checks.setupTime(schedule.starts(), schedule.machines(), schedule.chosen());
    }
    if (objective == Objective.CHANGES) {
      return changes(schedule);
    }
    IntToLongFunction ends =
        problem.checks.jobEnds(schedule.starts(), schedule.machines(), schedule.chosen());
    long value =
        objective == Objective.MAKESPAN || objective == Objective.MAX_LATENESS ? Long.MIN_VALUE : 0;
    try {
      for (int job = 0; job < problem.jobs(); job++) {
        if (schedule.chosen().rejected.get(job)) {
          boolean costs = objective == Objective.REJECTIONS && problem.isRejectable(job);
          value = costs ? Math.addExact(value, problem.get(Attribute.REJECT_COST, job)) : value;
          continue;
        }
        long end = ends.applyAsLong(job);
        long weight = problem.weight(job);
        long lateness = problem.hasDue(job) ? end - problem.due(job) : Long.MIN_VALUE;
        value =
            switch (objective) {
              case MAKESPAN -> Math.max(value, end);
              case MAX_LATENESS -> Math.max(value, lateness);
              case TOTAL_TARDINESS ->
                  Math.addExact(value, Math.multiplyExact(weight, Math.max(0, lateness)));
              case TOTAL_COMPLETION -> Math.addExact(value, Math.multiplyExact(weight, end));
              case TARDY_JOBS -> lateness > 0 ? Math.addExact(value, weight) : value;
              case TOTAL_EARLINESS ->
                  problem.hasDue(job)
                      ? Math.addExact(
                          value,
                          Math.multiplyExact(
                              problem.get(Attribute.EARLY_WEIGHT, job), Math.max(0, -lateness)))
                      : value;
              case TOTAL_SETUP, REJECTIONS, CHANGES -> value;
            };
      }
    } catch (ArithmeticException e) {
      throw tooLarge();
    }
    // A maximum over no jobs is 0.
    return value == Long.MIN_VALUE ? 0 : value;
  }

  private static long changes(Schedule schedule) {
    Problem problem = schedule.problem();
    long sum = 0;
    try {
      for (int op = 0; op < problem.operations(); op++) {
        if (problem.plannedStart(op) != Problem.FREE) {
          boolean rejected = schedule.chosen().rejected.get(problem.job(op));
          sum =
              Math.addExact(
                  sum, rejected ? 0 : Math.abs(schedule.starts()[op] - problem.plannedStart(op)));
          sum =
              Math.addExact(
                  sum,
                  rejected || schedule.machines()[op] != problem.plannedMachine(op)
                      ? problem.get(Attribute.PLANNED_DURATION, op)
                      : 0);
        }
      }
    } catch (ArithmeticException e) {
      throw tooLarge();
    }
    return sum;
  }

  private static InputException tooLarge() {
    return new InputException("the schedule's objective passes 64 bits; use earlier starts");
  }
}
