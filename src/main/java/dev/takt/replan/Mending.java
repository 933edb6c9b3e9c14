package dev.takt.replan;

import dev.takt.auto.Auto;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.general.Repair;
import dev.takt.store.Ratio;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits an earlier plan to a problem as it is now. */
final class Mending {
  /** Only rules that conflict can make the search for any schedule take this long. */
  private static final double SEARCH_SECONDS = 5;

  private final Problem problem;
  private final @Nullable PlanRow[] rows;

  /** The problem without its facts, and the operation that each of its own is. */
  private final Problem open;

  private final IntUnaryOperator source;

  Mending(Problem problem, @Nullable PlanRow[] rows) {
    this.problem = problem;
    this.rows = rows;
    open = problem.remaining();
    source = problem.facts().any() ? problem.remainder()::source : op -> op;
  }

  /** The best valid schedule among the plan as it is and its repairs, or null. */
  @Nullable Schedule best() {
    Schedule copy = copy();
    if (copy != null
        && IntStream.range(0, rows.length)
            .allMatch(op -> rows[op] != null || !problem.facts().isOpen(op))) {
      return copy;
    }
    Repair repair = repair();
    Comparator<Schedule> byLevels =
        Comparator.comparing(
            schedule ->
                problem.levels().stream()
                    .mapToLong(level -> Checker.objective(schedule, level))
                    .toArray(),
            Arrays::compare);
    return Stream.concat(
            Stream.ofNullable(copy),
            Stream.of(repair.inOrder(op -> true), repair.filled(false), repair.filled(true))
                .map(this::valid)
                .filter(Objects::nonNull))
        .min(byLevels)
        .orElse(null);
  }

  /**
   * The plan in its order on every machine, or null if that breaks a rule. Only the operations that
   * pass the test wait for their planned starts.
   */
  @Nullable Schedule inOrder(IntPredicate waits) {
    return valid(
        repair().inOrder(op -> source.applyAsInt(op) < 0 || waits.test(source.applyAsInt(op))));
  }

  /** Any valid schedule that a short search finds, or null. */
  @Nullable Schedule any() {
    Problem step = open.firstStep();
    Budget budget = new Budget(SEARCH_SECONDS, Budget.UNLIMITED, 1, 1);
    Incumbent[] found = new Incumbent[1];
    found[0] =
        new Incumbent(
            step,
            by -> {
              if (found[0].schedule().isPresent() || found[0].isClosed()) {
                budget.cancel();
              }
            });
    Auto.bound(step, found[0], budget);
    if (!found[0].isClosed()) {
      new Auto().run(step, found[0], budget);
    }
    return found[0].schedule().map(schedule -> valid(schedule.in(open))).orElse(null);
  }

  private Repair repair() {
    Repair repair = new Repair(open);
    for (int op = 0; op < open.operations(); op++) {
      PlanRow row = source.applyAsInt(op) < 0 ? null : rows[source.applyAsInt(op)];
      if (row != null) {
        repair.start[op] = Math.max(0, open.ticksUpTo(row.start()));
        repair.machine[op] = row.machine();
        repair.mode[op] = row.way().mode();
      }
    }
    return repair;
  }

  private @Nullable Schedule valid(Schedule schedule) {
    return !Checker.violations(schedule).isEmpty()
        ? null
        : problem.facts().any() ? problem.remainder().whole(schedule) : schedule;
  }

  /** The plan as it is, with the new jobs rejected, or null if that is not valid. */
  private @Nullable Schedule copy() {
    Schedule.Builder copy = Schedule.builder(problem);
    try {
      for (int op = 0; op < rows.length; op++) {
        PlanRow row = rows[op];
        if (problem.facts().hasBegun(op)) {
          copy.place(
              op, problem.facts().way(op).machine(), problem.time(problem.facts().start(op)));
        } else if (row != null && problem.facts().isOpen(op)) {
          place(op, row, copy);
        } else if (problem.facts().isOpen(op)) {
          copy.reject(problem.job(op));
        }
      }
      Schedule schedule = copy.build();
      return Checker.violations(schedule).isEmpty() ? schedule.normalised() : null;
    } catch (InputException e) {
      // The plan's later times are too fine to use, and they are only a hint.
      return null;
    }
  }

  private void place(int op, PlanRow row, Schedule.Builder copy) {
    PlanRow.Way way = row.way();
    copy.place(op, row.machine(), Ratio.decimal(row.start()))
        .mode(op, problem.hasModes() ? Math.max(0, way.mode()) : 0);
    if (problem.hasSkills()) {
      copy.members(op, way.members().stream().mapToInt(problem::resourceIndex).toArray());
    }
    if (problem.hasSkills() && problem.hasSetupNeeds()) {
      copy.setupMembers(op, way.setupMembers().stream().mapToInt(problem::resourceIndex).toArray());
    }
    if (way.setupStart() != null) {
      copy.setupStart(
          op,
          problem.ticksUpTo(way.setupStart()) < problem.now() && problem.facts().any()
              ? problem.time(problem.now())
              : Ratio.decimal(way.setupStart()));
    }
  }
}
