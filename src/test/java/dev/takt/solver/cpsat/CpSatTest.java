package dev.takt.solver.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Solver;
import dev.takt.Status;
import dev.takt.StopReason;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.general.Dispatch;
import dev.takt.testing.BruteForce;
import dev.takt.testing.FlowShops;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomProblems;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CpSatTest {
  private static final Problem HARD = Problem.flowShop(FlowShops.uniform(1, 20, 10));
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().method("cp-sat").start(Schedule.ofOrder(HARD, Orders.identity(20)));

  @Test
  void aFactoryWithLongTimesDoesNotAbortOnSeveralThreads() {
    Problem problem =
        ProblemFiles.read(Path.of("src/test/resources/faults/long-times-resource-abort.json"));
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    new CpSat().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 6, 1));
    assertThat(incumbent.lowerBound()).isEqualTo(incumbent.upperBound()).isEqualTo(30_370_479_000L);
  }

  @Test
  void aModelOfPartOfTheCalendarProvesNothing() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_TARDINESS).stage("s", 1);
    builder.clock(new Clock(LocalDate.of(2027, 1, 4).atStartOfDay(), Clock.Unit.HOURS));
    builder.shifts(
        List.of(
            new Shift(EnumSet.allOf(DayOfWeek.class), LocalTime.MIN, LocalTime.NOON, List.of())));
    builder.job("long").due(1_000_000_000).operation("s", 120_000_000).lastOperation().pauses(true);
    builder.job("a").due(0).operation("s", 5);
    builder.job("b").due(0).operation("s", 3);
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new CpSat().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    assertThat(incumbent.notes().toString()).contains("calendar");
    assertThat(incumbent.isClosed()).isFalse();
  }

  @Test
  void theHintIsCompleteAndFeasibleForAFactory() {
    int hinted = 0;
    for (int seed = 0; seed < 200; seed++) {
      // Long times bring in the pairs of a resource's users.
      Problem shop = RandomFactories.draw(seed, 12, 0, new BitSet());
      shop =
          seed % 3 == 0 && !shop.features().contains(Feature.SHIFTS)
              ? RandomFactories.draw(seed, 12, 10_007, new BitSet())
              : shop;
      Problem problem = seed % 4 == 0 ? RandomFactories.withLevels(shop, seed) : shop;
      hinted += isHinted(problem) ? 1 : 0;
    }
    assertThat(hinted).isGreaterThan(120);
  }

  @Test
  void theHintIsCompleteAndFeasibleForAnyShapeAndObjective() {
    int hinted = 0;
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = RandomProblems.mixed(seed, seed % 4 == 0 ? 10_007 : 1);
      List<Schedule> all = new ArrayList<>();
      BruteForce.forEach(problem, all::add);
      if (!all.isEmpty()) {
        Incumbent incumbent = new Incumbent(problem, source -> {});
        incumbent.offer(all.get(all.size() / 2), "test");
        List<String> log = new CopyOnWriteArrayList<>();
        CpSatRun run = new CpSatRun(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
        run.onLog = log::add;
        run.run();
        assertThat(log)
            .as("seed %d", seed)
            .anyMatch(line -> line.contains("hint is complete and is feasible"));
        assertThat(incumbent.lowerBound())
            .isEqualTo(all.stream().mapToLong(Checker::objective).min().orElseThrow());
        hinted++;
      }
    }
    assertThat(hinted).isGreaterThan(150);
  }

  @Test
  void infeasibilityIsConfirmedWithoutPresolve() {
    ProblemBuilder builder = Problem.builder().stage(null, 1);
    builder.job(null).operation(0, 5).deadline(8);
    builder.job(null).operation(0, 5).deadline(8);
    Incumbent incumbent = new Incumbent(builder.build(), source -> {});
    List<String> log = new CopyOnWriteArrayList<>();
    CpSatRun run =
        new CpSatRun(incumbent.problem(), incumbent, new Budget(60, Budget.UNLIMITED, 2, 1));
    run.onLog = log::add;
    run.run();
    assertThat(incumbent.lowerBound()).isEqualTo(Incumbent.INFINITE);
    assertThat(log)
        .filteredOn(line -> line.startsWith("Parameters"))
        .extracting(line -> line.contains("cp_model_presolve: false"))
        .containsExactly(false, true);
  }

  @Test
  void largeTimesAreNotCalledInfeasible() {
    for (int seed : new int[] {54, 138}) {
      Result result =
          Takt.solve(
              RandomProblems.mixed(seed, 1_000_000_007),
              SolveOptions.defaults().method("cp-sat").coldStart());
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void cancellingKeepsTheBestScheduleAtEveryStage() {
    for (String trigger : List.of("start", "bounds", "cp-sat")) {
      AtomicReference<Solver> solver = new AtomicReference<>();
      solver.set(
          Takt.solver(
              HARD,
              OPTIONS.listener(
                  step -> {
                    if (step.source().equals(trigger)) {
                      solver.get().cancel();
                    }
                  })));
      Result result = solver.get().run();
      assertThat(result.stoppedBy()).isEqualTo(StopReason.CANCELLED);
      assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    }
  }

  @Test
  void cancellingWhileTheModelIsBuiltStartsNoSearch() {
    Problem large = Problem.flowShop(FlowShops.uniform(1, 300, 10));
    Budget budget = new Budget(0.05, Budget.UNLIMITED, 1, 1);
    List<String> log = new CopyOnWriteArrayList<>();
    CpSatRun run = new CpSatRun(large, new Incumbent(large, source -> {}), budget);
    run.onLog = log::add;
    run.run();
    assertThat(log).isEmpty();
  }

  @Test
  void oneThreadAndAWorkLimitRepeat() {
    SolveOptions options = OPTIONS.threads(1).workLimit(300);
    Result first = Takt.solve(HARD, options);
    assertThat(first.stoppedBy()).isEqualTo(StopReason.WORK_LIMIT);
    assertThat(Takt.solve(HARD, options).schedule().orElseThrow().sequence().orElseThrow())
        .isEqualTo(first.schedule().orElseThrow().sequence().orElseThrow());
  }

  @Test
  void theHintIsCompleteAndFeasibleUnderTheRulesOfFormat3() {
    assertThat(
            IntStream.range(0, 200)
                .filter(seed -> isHinted(RandomFactories.plant(seed, 9).currentStep()))
                .count())
        .isGreaterThan(80);
  }

  /** Whether dispatching gives a schedule, which must then be a complete hint. */
  private static boolean isHinted(Problem problem) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, 1, 1, 1));
    if (incumbent.schedule().isEmpty()) {
      return false;
    }
    List<String> log = new CopyOnWriteArrayList<>();
    CpSatRun run = new CpSatRun(problem, incumbent, new Budget(60, 1, 1, 1));
    run.onLog = log::add;
    run.run();
    assertThat(log)
        .as(RandomFactories.text(problem))
        .anyMatch(line -> line.contains("hint is complete and is feasible"));
    return true;
  }
}
