package dev.takt.solver.general;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing for any problem, over the list in which a {@link Placer} gets the chains of
 * operations, and over their machines. Broken rules are a penalty. No guarantee. A step places what
 * lies behind its first change, and a unit of work is about 1,000 operations placed.
 */
public final class LocalSearch extends BuiltIn {
  static final String NAME = "local-search";

  public LocalSearch() {
    super(NAME, "simulated annealing for any problem", Features.GENERAL);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    SplittableRandom seeds =
        new SplittableRandom(budget.seed() * 0x9E3779B97F4A7C15L ^ budget.workLeft());
    if (incumbent.schedule().isEmpty()) {
      new Dispatch().run(problem, incumbent, budget);
    }
    if (budget.isSpent() || incumbent.isClosed()) {
      return;
    }
    SplittableRandom[] randoms = new SplittableRandom[budget.threads()];
    Arrays.setAll(randoms, i -> seeds.split());
    Workers.run(
        randoms.length,
        budget,
        i -> {
          if (ChangeAnnealing.suits(problem)) {
            new ChangeAnnealing(incumbent, budget, randoms[i]).run(i == 0);
          } else {
            new ListAnnealing(incumbent, budget, randoms[i]).run();
          }
        });
  }
}
