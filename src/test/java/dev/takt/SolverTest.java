package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.FlowShops;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Problem HARD = Problem.flowShop(FlowShops.uniform(1, 50, 20));
  private static final Problem EXAMPLE =
      Problem.flowShop(new long[][] {{7, 1, 10}, {10, 10, 2}, {3, 4, 4}, {6, 3, 1}});
  private static final Schedule POOR = Schedule.ofOrder(EXAMPLE, new int[] {3, 2, 0, 1});

  @Test
  void cancellingBeforeTheStartStillGivesASchedule() {
    Solver solver = Takt.solver(HARD, SolveOptions.defaults());
    solver.cancel();
    Result result = solver.run();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void cancellingInMidSearchKeepsTheBestSchedule() {
    AtomicReference<Solver> solver = new AtomicReference<>();
    solver.set(
        Takt.solver(
            HARD,
            SolveOptions.defaults()
                .listener(
                    progress -> {
                      if (progress.nodes() > 0) {
                        solver.get().cancel();
                      }
                    })));
    Result result = solver.get().run();
    assertThat(result.stoppedBy()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.objective())
        .isEqualTo(result.history().get(result.history().size() - 1).objective());
  }

  @Test
  void theTimeLimitIsReported() {
    Result result = Takt.solve(HARD, SolveOptions.defaults().timeLimit(Duration.ofMillis(30)));
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.stoppedBy()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aBoundAboveACheckedScheduleIsItsSourcesFailure() {
    Result result = solveWith(incumbent -> incumbent.offerBound(Incumbent.INFINITE, "liar"));
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.objective().orElseThrow()).isEqualByComparingTo("38");
    assertThat(result.notes()).singleElement().asString().contains("liar failed", "infeasibility");
  }

  @Test
  void aProofIsWithdrawnWhenABetterScheduleRefutesIt() {
    Result result =
        solveWith(
            incumbent -> {
              incumbent.offerBound(38, "liar");
              incumbent.offer(Schedule.ofOrder(EXAMPLE, new int[] {2, 0, 1, 3}), "honest");
            });
    assertThat(result.lowerBound().orElseThrow().intValue()).isLessThanOrEqualTo(34);
    assertThat(result.notes()).singleElement().asString().contains("liar failed");
  }

  @Test
  void anInvalidScheduleNeverCounts() {
    Schedule invalid = Schedule.of(EXAMPLE, new long[12], new int[12]);
    assertThatThrownBy(() -> solveWith(incumbent -> incumbent.offer(invalid, "liar")))
        .hasMessageContaining("liar offered an invalid schedule");
    assertThatThrownBy(() -> Takt.solve(EXAMPLE, SolveOptions.defaults().start(invalid)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void runningOutOfMemoryKeepsTheBestSchedule() {
    Result result =
        solveWith(
            incumbent -> {
              throw new OutOfMemoryError();
            });
    assertThat(result.stoppedBy()).isEqualTo(StopReason.MEMORY);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void parametersAreSetAndChecked() {
    assertThat(Takt.method("iterated-greedy:removed=4").parameters()).containsEntry("removed", "4");
    assertThatThrownBy(() -> Takt.method("iterated-greedy:removed=0.5"))
        .hasMessageContaining("whole number from 1");
    assertThatThrownBy(() -> Takt.method("neh:x=1")).hasMessageContaining("no parameter 'x'");
    assertThatThrownBy(() -> Takt.method("nah")).hasMessageContaining("neh");
  }

  private static Result solveWith(Consumer<Incumbent> body) {
    Method method =
        new Method() {
          @Override
          public String name() {
            return "test";
          }

          @Override
          public void run(Problem problem, Incumbent incumbent, Budget budget) {
            body.accept(incumbent);
          }
        };
    return Takt.solve(EXAMPLE, SolveOptions.defaults().method(method).start(POOR));
  }

  @Test
  void aNameForSeveralMethodsGivesTheRefusalOfTheNearest() {
    ProblemBuilder shop =
        Problem.builder()
            .permutation(true)
            .objective(Objective.TOTAL_COMPLETION)
            .then(Objective.MAKESPAN)
            .stage("a", 1)
            .stage("b", 1);
    shop.job("A").operation("a", 1).operation("b", 2);
    assertThat(Takt.method("bnb").refusal(shop.build()))
        .contains("does not take a second objective, or does not take the permutation rule");
  }
}
