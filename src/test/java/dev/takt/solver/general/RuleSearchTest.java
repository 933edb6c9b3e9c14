package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RuleSearchTest {
  @Test
  void beatsEveryFixedRuleInAnOverloadedShop() {
    SplittableRandom random = new SplittableRandom(1);
    ProblemBuilder builder =
        Problem.builder()
            .objective(Objective.TOTAL_TARDINESS)
            .stage("saw", 1)
            .stage("oven", 1)
            .stage("pack", 3);
    builder.existingStage("oven").batch(10);
    for (int order = 0; order < 300; order++) {
      ProblemBuilder.Job job = builder.job(null).due(random.nextInt(3000, 11_000));
      job.operation("saw", random.nextInt(1, 99)).operation("oven", random.nextInt(1, 99));
      job.lastOperation().size(random.nextInt(1, 5));
      job.operation("pack", random.nextInt(1, 99));
    }
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    long fixed = incumbent.upperBound();

    RuleSearch.run(incumbent, new Budget(60, 100, 1, 1));

    assertThat(incumbent.upperBound()).isLessThan(fixed * 19 / 20);
  }

  /** The incumbent refuses an invalid schedule. */
  @Property(tries = 200, seed = "1")
  void takesEveryRule(@ForAll long seed) {
    Problem problem = RandomFactories.plant(seed, 12).currentStep();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, 1, 1, 1));

    assertThatCode(() -> RuleSearch.run(incumbent, new Budget(60, 5, 1, seed)))
        .as(RandomFactories.text(problem))
        .doesNotThrowAnyException();
    assertThat(incumbent.notes()).isEmpty();
  }
}
