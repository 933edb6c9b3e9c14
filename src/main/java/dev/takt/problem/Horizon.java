package dev.takt.problem;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Attribute;

/**
 * A time by which every left-shifted schedule, and some best one, has ended.
 *
 * <p>After the last release, pin, break and holiday, each operation is one block of its setup, its
 * work and its least wait. Time in which no block lies can be cut out in whole weeks or, without
 * shifts, in whole ticks: no rule minds that, and no job ends later. So a left-shifted schedule has
 * less than a week before each block. Where earliness costs, cutting begins after the due dates.
 */
final class Horizon {
  private Horizon() {}

  /** Throws ArithmeticException if the objective of a schedule that ends by then could overflow. */
  static long of(Problem problem) {
    Features.GENERAL.require(problem, "the horizon");
    long steady = problem.now();
    long blocks = 0;
    for (Attribute attribute : Attribute.values()) {
      boolean delays =
          attribute.kind == Attribute.Kind.EARLIEST
              || (attribute == Attribute.DUE && !problem.isRegular());
      for (int i = 0; i < problem.count(attribute); i++) {
        long value = problem.get(attribute, i);
        steady = delays && value != Problem.FREE ? Math.max(steady, value) : steady;
        blocks =
            attribute.kind == Attribute.Kind.LEAST_SPAN ? Math.addExact(blocks, value) : blocks;
      }
    }
    long week = 0;
    long[] leastWeekly = new long[problem.stages()];
    for (int stage = 0; stage < leastWeekly.length; stage++) {
      leastWeekly[stage] = Long.MAX_VALUE;
      for (WorkingTime hours : problem.workingTimes(stage)) {
        steady = Math.max(steady, hours.steadyFrom());
        if (hours.period() > 0) {
          week = hours.period();
          leastWeekly[stage] = Math.min(leastWeekly[stage], hours.workInPeriod());
        }
      }
    }
    for (int op = 0; op < problem.operations(); op++) {
      int stage = problem.stage(op);
      long work = Math.addExact(problem.longestDuration(op), problem.longestSetup(stage));
      long span =
          leastWeekly[stage] == Long.MAX_VALUE
              ? work
              : Math.multiplyExact(-Math.floorDiv(-work, leastWeekly[stage]), week);
      blocks = Math.addExact(Math.addExact(blocks, span), week);
    }
    long end = Math.addExact(steady, blocks);
    requireFit(problem, end);
    return end;
  }

  private static void requireFit(Problem problem, long end) {
    long overdue = 0;
    long ahead = 0;
    long weights = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      overdue = Math.max(overdue, -problem.due(job));
      ahead = Math.max(ahead, problem.hasDue(job) ? problem.due(job) : 0);
      weights = Math.addExact(weights, problem.weight(job));
    }
    boolean fits = end <= Problem.LONGEST_TIME;
    for (Level level : problem.all()) {
      long most = 0;
      for (Level.Term term : level.terms()) {
        // Under tardy-jobs too, since its heuristics weigh lateness.
        long size =
            term.objective().isSum()
                ? Math.multiplyExact(
                    term.objective().isRegular() ? weights : problem.jobs(), end + overdue)
                : Math.max(end + overdue, ahead);
        most = Math.addExact(most, Math.multiplyExact(term.coefficient(), size));
      }
      fits &= most <= 2 * Problem.LONGEST_TIME;
    }
    if (!fits) {
      throw new ArithmeticException();
    }
  }
}
