package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.general.LocalSearch;
import dev.takt.solver.shop.JobShop;
import dev.takt.testing.Command;
import dev.takt.testing.RandomFactories;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of the model and its general methods, each as a kind. */
class CoreCasesTest {
  private static final Path FILES = Path.of("src/test/resources/core");
  private static final SolveOptions DISPATCH = SolveOptions.defaults().method("dispatch");

  @ParameterizedTest
  @ValueSource(strings = {"plain", "permutation", "any order", "crew"})
  void workGoesBeforePinsThatLieFarAhead(String kind) {
    ProblemBuilder builder =
        Problem.builder()
            .objective(Objective.TOTAL_TARDINESS)
            .permutation(kind.equals("permutation"));
    builder.resource("crew", 1).stage("a", 1).stage("b", 1);
    for (int i = 0; i < 630; i++) {
      boolean pinned = i < 600;
      ProblemBuilder.Job job = builder.job(null).anyOrder(kind.equals("any order"));
      job.operation("a", 5).lastOperation().needs("crew", kind.equals("crew") ? 1 : 0);
      job.operation("b", 5);
      if (pinned) {
        job.release(100_000 + 20 * i).lastOperation().pin(100_010 + 20 * i);
      } else {
        job.due(200);
      }
    }
    assertThat(Takt.solve(builder.build(), DISPATCH).objective().orElseThrow()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"replan-perm, makespan 6", "replan-anyorder, makespan 5"})
  void aReplanKeepsAPlanThatIsStillValid(String name, String objective) {
    Object[] words = {
      "solve",
      FILES.resolve(name + ".json"),
      "--start",
      FILES.resolve(name + "-plan.json"),
      "--now=2",
      "--method=dispatch"
    };
    assertThat(Command.run("", words).expect(0)).contains(objective).doesNotContain("does not fit");
  }

  @Test
  void anExplanationMayDropTheOnlyTableThatListsAFamily() {
    ProblemBuilder builder = Problem.builder().stage("A", 1).stage("B", 1);
    List<List<Integer>> times = List.of(List.of(0, 5), List.of(5, 0));
    builder.existingStage(0).setups(new SetupTable(List.of("p", "q"), times));
    builder.existingStage(1).setups(new SetupTable(List.of("p", "x"), times));
    builder.job("a").family("p").deadline(6).operation("A", 2);
    builder.job("b").family("q").deadline(6).operation("A", 2);
    builder.job("c").family("x").operation("A", 9).operation("B", 1);
    assertThat(Takt.solve(builder.build()).notes().toString()).contains("setups at stage 'A'");
  }

  @Test
  void aLimitThatIsTooLowIsNamedAndAHugeOneForbidsNothing() {
    ProblemBuilder builder =
        Problem.builder().objective(Objective.MAX_LATENESS).then(Objective.MAKESPAN);
    builder.stage("A", 1).job("a").due(100).operation("A", 3);
    Problem problem = builder.build();
    assertThat(Takt.solve(problem.secondStep(-98)).notes().toString())
        .contains("limit on max-lateness");
    assertThat(Takt.solve(problem.secondStep(Long.MAX_VALUE - 1)).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aStartBetweenTicksKeepsItsPlaceUnderEarliness() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_EARLINESS);
    builder.stage("A", 1).job("a").due(100).operation("A", 2);
    Problem problem = builder.build();
    Schedule kept =
        Schedule.builder(problem).place(0, 0, BigDecimal.valueOf(97)).build().normalised();
    assertThat(problem.time(kept.start(0))).isEqualByComparingTo("96");
  }

  @Test
  void aListFollowsThePrecedencesWhereStartsTie() {
    ProblemBuilder builder = Problem.builder().stage("s", 1);
    for (int i = 0; i < 40; i++) {
      builder.job("j" + i).operation("s", i == 0 ? 1 : 0);
    }
    builder.existingJob("j0").after("j39");
    assertThat(new JobShop(builder.build(), null).listBy(op -> 0)).containsSubsequence(39, 0);
  }

  /** The incumbent throws at an invalid offer. */
  @Test
  void localSearchKeepsTheOrderOfAJobWhileItMissesPins() {
    int searched = 0;
    for (int seed = 0; seed < 400; seed++) {
      Problem shop = RandomFactories.draw(seed, 20, 0, new BitSet()).firstStep();
      if (shop.features().contains(Feature.PINS) && !shop.isPermutation()) {
        Problem problem =
            shop.toBuilder(
                    job -> true, (rule, index) -> rule == Feature.PINS || rule == Feature.SETUPS)
                .build();
        Incumbent incumbent = new Incumbent(problem, source -> {});
        new LocalSearch().run(problem, incumbent, new Budget(60, 100, 1, seed));
        searched++;
      }
    }
    assertThat(searched).isGreaterThan(30);
  }

  @Test
  void everyValidPlanSurvivesAReplanAndNearlyAllSurviveANewJob() {
    int plans = 0;
    int kept = 0;
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = RandomFactories.draw(seed, 14, 0, new BitSet()).firstStep();
      Schedule plan = Takt.solve(problem, DISPATCH.workLimit(1)).schedule().orElse(null);
      if (plan != null) {
        Number now =
            problem.exactTime(Math.max(problem.now(), new SplittableRandom(seed).nextInt(12)));
        Schedule start = Replan.of(problem, plan, now).start().orElseThrow();
        assertThat(start.problem().value(Checker.objective(start)))
            .isLessThanOrEqualTo(problem.value(Checker.objective(plan)));
        ProblemBuilder more = problem.toBuilder().stage("new", 1);
        more.job("new").operation("new", 1).lastOperation().pauses(true);
        plans++;
        kept += Replan.of(more.build(), plan, now).start().isPresent() ? 1 : 0;
      }
    }
    assertThat(plans).isGreaterThan(200);
    assertThat(kept).isGreaterThan(plans * 97 / 100);
  }

  @Test
  void aReplanSaysWhatItTakesFromAPlanThatNoLongerFits() {
    String longer =
        "{'stages': [{'name': 'a', 'machines': 2}, {'name': 'b'}], 'jobs': [{'name': 'A', 'operations': [{'stage': 'a', 'duration': 9}, {'stage': 'b', 'duration': 1}]}]}";
    Object[] words = {"solve", "-", "--start", FILES.resolve("replan-perm-plan.json"), "--now=2"};
    assertThat(Command.run(longer.replace('\'', '"'), words).expect(0))
        .contains("1 of 1 open operation, by up to 4", "Gone: B", "makespan 10");
  }

  @Test
  void anOrderThatIsImpossibleByItselfIsNamed() {
    ProblemBuilder builder =
        Problem.builder().clock(new Clock(LocalDateTime.of(2027, 1, 4, 0, 0), Clock.Unit.MINUTES));
    for (DayOfWeek day : List.of(DayOfWeek.MONDAY, DayOfWeek.WEDNESDAY)) {
      builder
          .stage(day.name(), 1)
          .existingStage(day.name())
          .shifts(
              List.of(new Shift(Set.of(day), LocalTime.of(6, 0), LocalTime.of(14, 0), List.of())));
    }
    for (int job = 0; job < 200; job++) {
      builder
          .job("j" + job)
          .operation(0, 10 + job % 20)
          .operation(1, 10)
          .lastOperation()
          .maxWait(job == 157 ? 60 : 5000);
    }
    Result result =
        Takt.solve(builder.build(), SolveOptions.defaults().threads(1).workLimit(100_000));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.notes())
        .anyMatch(note -> note.startsWith("Job 'j157' cannot be scheduled, even alone"));
  }

  @Test
  void machinesThatNoScheduleNeedsCostNothing() {
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < 3000; stage++) {
      builder
          .stage(null, 1_000_000)
          .existingStage(stage)
          .changeover(3)
          .addBreak(new Break(0, 9, List.of("1")));
    }
    builder.job(null).operation(0, 2).operation(2999, 3).lastOperation().maxWait(0);
    Problem problem = builder.build();
    assertThat(problem.usefulMachines(0)).isEqualTo(2);
    for (String method : List.of("auto", "dispatch", "local-search", "cp-sat")) {
      assertThat(
              Takt.solve(problem, SolveOptions.defaults().method(method)).objective().orElseThrow())
          .isEqualByComparingTo("5");
    }
  }

  @Test
  void aStartMayUseAMachineThatNoMethodWould() {
    ProblemBuilder builder =
        Problem.builder().objective(Objective.TOTAL_COMPLETION).stage(null, 1000).stage(null, 1);
    builder.existingStage(0).changeover(1);
    for (int job = 0; job < 4; job++) {
      builder.job(null).operation(0, 5 - job).operation(1, 5 - job);
    }
    builder.existingOperation(0).pin(0);
    Problem problem = builder.build();
    Schedule start =
        Schedule.of(
            problem,
            new long[] {0, 5, 0, 10, 0, 14, 0, 17},
            new int[] {999, 0, 998, 0, 997, 0, 996, 0});
    for (String method : List.of("auto", "local-search", "order-book", "cp-sat")) {
      assertThat(
              Takt.solve(
                      problem, SolveOptions.defaults().method(method).start(start).workLimit(500))
                  .objective()
                  .orElseThrow())
          .as(method)
          .isEqualByComparingTo("38");
    }
  }

  @Test
  void tooManyMachinesThatCouldBeUsedAreRefused() {
    ProblemBuilder builder = Problem.builder();
    ProblemBuilder.Job job = builder.job(null);
    for (int stage = 0; stage < 2200; stage++) {
      builder.stage(null, 1_000_000);
      job.operationOn("" + (stage + 1), Map.of("1000000", 1));
    }
    assertThatThrownBy(builder::build)
        .hasMessageContaining("2200000000 machines that could be used");
  }

  @Test
  void theFirstDispatchHurriesOnceItIsStoppedAndStillEnds() {
    Problem problem =
        ProblemFiles.parse(
            Command.run(
                    "",
                    "generate --jobs=1500 --shape=job --stages=3 --machines=3 --families=5 --shifts=2 --crews=1"
                        .split(" ", -1))
                .expect(0),
            ProblemFileOptions.defaults());
    long[] values = new long[2];
    for (int run = 0; run < 2; run++) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      Budget budget = new Budget(600, 1, 1, 1);
      if (run == 0) {
        budget.cancel();
      }
      Takt.method("dispatch").run(problem, incumbent, budget);
      values[run] = incumbent.upperBound();
    }
    assertThat(values[0]).isGreaterThan(values[1]).isLessThan(Incumbent.INFINITE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cp-sat"})
  void longTimesUnderAResourceAreProvenWithLittleWork(String method) {
    Problem problem = ProblemFiles.read(FILES.resolve("six-tasks-resource.json"));
    Result result =
        Takt.solve(
            problem, SolveOptions.defaults().method(method).coldStart().threads(1).workLimit(3000));
    assertThat(result).hasToString("P6|res|Cmax: optimal 126966");
  }

  @Test
  void controlCharactersInNamesDoNotReachTheTerminal() {
    String file =
        "{'name': 'x\\u009b', 'stages': [{'name': 's\\u0007'}], 'jobs': [{'name': 'a\\u001b[2J\\r\\nb', 'deadline': DUE, 'operations': [{'stage': 's\\u0007', 'duration': 2}]}]}"
            .replace('\'', '"');
    for (String words : List.of("solve -", "solve - --json", "show -", "show - --json")) {
      for (String deadline : List.of("1", "2", "-1")) {
        String output = Command.run(file.replace("DUE", deadline), words.split(" ", -1)).output();
        assertThat(output).as(words).isNotEmpty().doesNotContainPattern("[\\p{Cc}&&[^\\n]]");
      }
    }
    Problem again =
        ProblemFiles.parse(
            Command.run(file.replace("DUE", "2"), new Object[] {"show", "-", "--json"}).expect(0),
            ProblemFileOptions.defaults());
    assertThat(again.name() + again.jobName(0)).isEqualTo("x\u009ba\u001b[2J\r\nb");
  }
}
