package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Maximum waits, blocking and pins must not leave dispatching without a schedule. */
class DeadEndsTest {
  @Property(tries = 60, seed = "1")
  void waitsAndBlockingNeverFail(@ForAll long seed) {
    assertThat(dispatched(shop(new SplittableRandom(seed)))).isPresent();
  }

  @Test
  void pinsFromAValidPlanAreMet() {
    int[] failures = new int[4];
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Problem free = shop(random);
      Schedule plan = dispatched(free).orElseThrow();
      long now = random.nextLong(1 + Checker.objective(plan));
      int kind = seed % failures.length;
      ProblemBuilder builder =
          free.toBuilder()
              .objective(Objective.TOTAL_COMPLETION)
              .now(kind == 0 ? free.time(now) : 0);
      for (int op = 0; op < free.operations(); op++) {
        boolean first = op == free.firstOperation(free.job(op));
        if (kind == 0 ? plan.start(op) < now : random.nextInt(10) == 0 && (first || kind > 1)) {
          if (kind == 3) {
            builder.existingOperation(op).pin(free.time(plan.start(op)));
          } else {
            builder.existingOperation(op).pin(free.time(plan.start(op)), plan.machine(op));
          }
        }
      }
      failures[kind] += dispatched(builder.build()).isPresent() ? 0 : 1;
    }
    assertThat(failures).containsOnly(0);
  }

  private static Optional<Schedule> dispatched(Problem problem) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    return incumbent.schedule();
  }

  private static Problem shop(SplittableRandom random) {
    ProblemBuilder builder = Problem.builder();
    int stages = random.nextInt(2, 6);
    for (int stage = 0; stage < stages; stage++) {
      builder
          .stage(null, random.nextInt(1, 4))
          .existingStage(stage)
          .blocking(stage == 0 || random.nextBoolean());
    }
    int[] route = Orders.identity(stages);
    boolean flows = random.nextBoolean();
    for (int count = random.nextInt(5, 60); count > 0; count--) {
      ProblemBuilder.Job job = builder.job(null);
      for (int step = 0; step < stages; step++) {
        job.operation(route[step], random.nextInt(1, 30));
        if (step > 0 && random.nextBoolean()) {
          job.lastOperation().maxWait(random.nextBoolean() ? 0 : random.nextInt(20));
        }
      }
      if (!flows) {
        Orders.shuffle(route, random);
      }
    }
    return builder.build();
  }

  @Test
  void underThePermutationRuleAJobWaitsForWhatItsLaterOperationsUse() {
    ProblemBuilder shop =
        Problem.builder().stage("mix", 1).stage("fill", 1).permutation(true).material("base", 0);
    shop.job("paint").operation("mix", 9).operation("fill", 1).lastOperation().uses("base", 1);
    shop.job("base")
        .release(1)
        .operation("mix", 1)
        .operation("fill", 1)
        .lastOperation()
        .makes("base", 1);
    Result result = Takt.solve(shop.build(), SolveOptions.defaults().method("dispatch"));
    assertThat(result.schedule().orElseThrow().sequence().orElseThrow()).containsExactly(1, 0);
  }
}
