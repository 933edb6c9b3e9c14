package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.arrays.Orders;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.solver.flowshop.exact.BranchAndBound;
import dev.takt.testing.FlowShops;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small cases that users of scheduling solvers run into, each of a kind of fault. */
class CasesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void aListScheduleIsNotTakenForTheOptimum(int threads) {
    Result result =
        Takt.solve(parallel(2, 3, 3, 2, 2, 2).build(), SolveOptions.defaults().threads(threads));
    assertThat(result).hasToString("P2||Cmax: optimal 6");
  }

  @Test
  void spareMachinesStayIdle() {
    assertThat(Takt.solve(parallel(6, 3, 9, 2, 4).build())).hasToString("P6||Cmax: optimal 9");
  }

  @Test
  void aDueDateMayBeNegative() {
    ProblemBuilder builder = parallel(1).objective(Objective.TOTAL_TARDINESS);
    builder.job("A").operation(0, 4).due(-3);
    builder.job("B").operation(0, 2).due(5);
    assertThat(Takt.solve(builder.build())).hasToString("1||sum Tj: optimal 8");
  }

  @Test
  void aDueDateIsSoftAndADeadlineHard() {
    ProblemBuilder builder = parallel(1).objective(Objective.TOTAL_TARDINESS);
    ProblemBuilder.Job job = builder.job("A").operation(0, 3).release(5).due(6);
    assertThat(Takt.solve(builder.build())).hasToString("1|rj|sum Tj: optimal 2");
    job.deadline(6);
    Result result = Takt.solve(builder.build());
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.notes()).containsExactly("Job 'A' cannot meet its deadline, even alone.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cp-sat"})
  void infeasibilityNamesJustTheJobsThatConflict(String method) {
    ProblemBuilder builder = parallel(1);
    for (int i = 0; i < 22; i++) {
      boolean urgent = i == 4 || i == 17;
      builder.job("J" + i).operation(0, 5).deadline(urgent ? 8 : 1000);
    }
    Result result = Takt.solve(builder.build(), SolveOptions.defaults().method(method));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.notes()).singleElement().asString().startsWith("Jobs 'J4', 'J17' cannot");
  }

  @Test
  void precedenceDelaysAJob() {
    ProblemBuilder builder = parallel(2, 3, 4);
    builder.job("C").operation(0, 2).after("1").after("2");
    assertThat(Takt.solve(builder.build())).hasToString("P2|prec|Cmax: optimal 6");
  }

  @Test
  void passingCanBeatEveryPermutation() {
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < 4; stage++) {
      builder.stage(null, 1);
    }
    builder.job("A").operation(0, 1).operation(1, 4).operation(2, 4).operation(3, 1);
    builder.job("B").operation(0, 4).operation(1, 1).operation(2, 1).operation(3, 4);
    assertThat(Takt.solve(builder.build())).hasToString("F4||Cmax: optimal 12");
    assertThat(Takt.solve(builder.build(), SolveOptions.defaults().method("bnb").coldStart()))
        .hasToString("F4||Cmax: optimal 12");
    // The tree of job orders alone must not call its best optimal.
    assertThat(
            Takt.solve(
                builder.build(), SolveOptions.defaults().method(new BranchAndBound()).coldStart()))
        .hasToString("F4||Cmax: feasible 14");
    assertThat(Takt.solve(builder.permutation(true).build()))
        .hasToString("F4|prmu|Cmax: optimal 14");
  }

  @Test
  void anExactMethodWithNoTimeKeepsTheHeuristicsSchedule() {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 100, 10));
    Result neh = Takt.solve(problem, SolveOptions.defaults().method("neh"));
    Schedule start = neh.schedule().orElseThrow();
    Result result =
        Takt.solve(
            problem,
            SolveOptions.defaults().method("cp-sat").start(start).timeLimit(Duration.ofMillis(30)));
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.objective()).isEqualTo(neh.objective());
  }

  @Test
  void aModelTooLargeIsRefusedWithItsSize() {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 500, 20));
    SolveOptions options =
        SolveOptions.defaults()
            .method("cp-sat")
            .start(Schedule.ofOrder(problem, Orders.identity(500)))
            .timeLimit(Duration.ofSeconds(5));
    assertThatThrownBy(() -> Takt.solver(problem, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("5,010,000 constraints");
  }

  @Tag("extra")
  @ParameterizedTest
  @ValueSource(strings = {"auto", "iterated-greedy", "bnb"})
  void fiveRunsWithOneSeedGiveOneSchedule(String method) {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 30, 15));
    SolveOptions options = SolveOptions.defaults().method(method).threads(1).seed(7).workLimit(500);
    Set<String> orders = new HashSet<>();
    for (int run = 0; run < 5; run++) {
      Schedule schedule = Takt.solve(problem, options).schedule().orElseThrow();
      orders.add(Arrays.toString(schedule.sequence().orElseThrow()));
    }
    assertThat(orders).hasSize(1);
  }

  private static ProblemBuilder parallel(int machines, int... durations) {
    ProblemBuilder builder = Problem.builder().stage(null, machines);
    for (int duration : durations) {
      builder.job(null).operation(0, duration);
    }
    return builder;
  }
}
