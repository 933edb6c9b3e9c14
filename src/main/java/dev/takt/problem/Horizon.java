package dev.takt.problem;

import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Attribute;
import dev.takt.model.Material;
import dev.takt.model.Tie;
import dev.takt.store.Ratio;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A time by which every left-shifted schedule, and some best one, has ended.
 *
 * <p>After the last release, pin, delivery, break and holiday, each operation is one block of its
 * setup, its work and its least wait, and each link one of its least lag. Time in which no block
 * lies can be cut out in whole weeks or, without shifts, in whole ticks: no rule minds that, and no
 * job ends later. So a left-shifted schedule has less than a week before each block. Where
 * earliness or changes cost, cutting begins after the due dates and the planned starts.
 */
final class Horizon {
  private Horizon() {}

  /** Throws ArithmeticException if the objective of a schedule that ends by then could overflow. */
  static long of(Problem problem) {
    Features.SOLVABLE.require(problem, "the horizon");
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
            attribute.kind == Attribute.Kind.LEAST_SPAN && value != Problem.FREE
                ? Math.addExact(blocks, value)
                : blocks;
      }
    }
    for (int op = 0; op < problem.count(Attribute.ACTUAL_START); op++) {
      steady = Math.max(steady, problem.facts().hasBegun(op) ? problem.begun().end(op) : 0);
    }
    for (Tie link : problem.links()) {
      blocks = Math.addExact(blocks, Math.max(0, Math.max(link.min(), -link.max())));
    }
    for (Material material : problem.materials()) {
      for (Material.Delivery delivery : material.deliveries()) {
        steady = Math.max(steady, delivery.at());
      }
    }
    long week = 0;
    for (int resource = 0; resource < problem.resources(); resource++) {
      steady = Math.max(steady, problem.resourceHours(resource).steadyFrom());
      week = Math.max(week, problem.resourceHours(resource).period());
    }
    long grain = week == 0 ? 0 : grain(problem);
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
      if (grain > 0 && problem.pauses(op) && problem.meetsResourceHours(op)) {
        span =
            Math.addExact(
                span,
                Math.multiplyExact(-Math.floorDiv(-problem.longestDuration(op), grain), week));
      }
      // A setup in one piece may wait for its own week.
      blocks =
          Math.addExact(
              Math.addExact(blocks, span), problem.setupNeeds(stage).size() > 0 ? 2 * week : week);
      if (problem.statesFollows(op)) {
        blocks =
            Math.addExact(
                blocks, Math.multiplyExact(problem.minWait(op), problem.predecessors(op).length));
      }
    }
    long end = Math.addExact(steady, blocks);
    requireFit(problem, end);
    return end;
  }

  /**
   * A time that divides the spans between all shifts' starts and ends. Hours that meet at all do so
   * for this long each week.
   */
  private static long grain(Problem problem) {
    List<Shift> shifts = new ArrayList<>();
    IntStream.range(0, problem.stages()).forEach(stage -> shifts.addAll(problem.shiftsAt(stage)));
    IntStream.range(0, problem.resources())
        .forEach(resource -> shifts.addAll(problem.resource(resource).shifts()));
    Clock clock = problem.clock().orElseThrow();
    long grain = problem.ticks(clock.time(clock.start().plusDays(1)));
    long origin = problem.ticks(clock.time(clock.start().with(shifts.get(0).from())));
    for (Shift shift : shifts) {
      for (LocalTime time : List.of(shift.from(), shift.to())) {
        grain = Ratio.gcd(grain, problem.ticks(clock.time(clock.start().with(time))) - origin);
      }
    }
    return grain;
  }

  private static void requireFit(Problem problem, long end) {
    long overdue = 0;
    long ahead = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      overdue = Math.max(overdue, -problem.due(job));
      ahead = Math.max(ahead, problem.hasDue(job) ? problem.due(job) : 0);
    }
    long weights = sum(problem, Objective.TOTAL_TARDINESS);
    boolean fits = end <= Problem.LONGEST_TIME;
    for (Level level : problem.all()) {
      long most = 0;
      for (Level.Term term : level.terms()) {
        // Under tardy-jobs too, since its heuristics weigh lateness.
        long size =
            switch (term.objective()) {
              case MAKESPAN, MAX_LATENESS -> Math.max(end + overdue, ahead);
              case TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS ->
                  Math.multiplyExact(weights, end + overdue);
              case TOTAL_EARLINESS ->
                  Math.multiplyExact(sum(problem, term.objective()), end + overdue);
              case TOTAL_SETUP -> end;
              case CHANGES -> Math.multiplyExact(problem.count(Attribute.PLANNED_START) + 1L, end);
              case REJECTIONS -> sum(problem, term.objective());
            };
        most = Math.addExact(most, Math.multiplyExact(term.coefficient(), size));
      }
      fits &= most <= 2 * Problem.LONGEST_TIME;
    }
    if (!fits) {
      throw new ArithmeticException();
    }
  }

  private static long sum(Problem problem, Objective term) {
    long sum = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      sum = Math.addExact(sum, term.factor(problem, job));
    }
    return sum;
  }
}
