package dev.takt.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.prover.Prover;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.Samples;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A whole plan settles a small problem in its first phases, so here each step runs alone. */
@Tag("sampled")
class PlanStepsTest {
  @Test
  void everyStepKeepsTheOptimumBetweenItsBounds() {
    Set<Step> proving = EnumSet.noneOf(Step.class);
    for (int seed = 0; seed < Samples.count(60); seed++) {
      Problem problem = RandomProblems.mixed(seed);
      long optimum = BruteForce.optimum(problem);
      Plan plan = Plans.of(problem);
      // Only large problems have this one in their plan.
      Set<Step> steps = EnumSet.of(Step.CP_SAT_BESIDE_SEARCH);
      Plans.join(plan.once(), plan.repeated()).forEach(phase -> steps.add(phase.step()));
      for (Step step : steps) {
        Incumbent incumbent = new Incumbent(problem, source -> {});
        Budget budget = new Budget(60, 300, 2, seed);
        new PlanRun(problem, incumbent, budget, Journal.none(), new Prover())
            .run(
                List.of(
                    Phase.run(Step.DISPATCH, "").work(1, Phase.Unit.STEPS), Phase.run(step, "")),
                0);
        assertThat(optimum)
            .as("%s, seed %s", step, seed)
            .isBetween(incumbent.lowerBound(), incumbent.upperBound());
        if (incumbent.isClosed()) {
          proving.add(step);
        }
      }
    }
    assertThat(proving).contains(Step.SUM_BNB, Step.MAKESPAN_BNB, Step.CP_SAT_BESIDE_SEARCH);
  }
}
