package dev.takt.classic;

import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.runtime.Detached;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.ModelSize;
import dev.takt.solver.Parameters;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Quadratic regularisation after Kosolap and Nesterenko, for shops with one machine per stage. From
 * each start it solves a sequence of convex programs and rounds their solutions. It is local, and
 * offers no bound. A program takes about cubic time in the operations. A unit of work is a start or
 * a program.
 */
public final class Eqr extends BuiltIn {
  private static final double FIRST_PENALTY = 0.05;
  private static final double LAST_PENALTY = 2;

  public Eqr() {
    super(
        "eqr",
        "local search on the quadratic model by convex programs, with restarts",
        QuadraticModel.FEATURES,
        Parameters.NONE
            .whole("restarts", 10, 1, Integer.MAX_VALUE)
            .whole("iterations", 8, 0, 10_000));
  }

  @Override
  public @Nullable String excess(Problem problem, Budget budget) {
    long variables =
        (long) problem.operations() + (problem.objective().isSum() ? problem.jobs() : 1);
    long rows = new QuadraticModel(problem).constraints();
    double square = (double) variables * (double) variables;
    double seconds = 2e-8 * square * (double) variables;
    return new ModelSize("quadratic", variables, rows, seconds, 200 * square + 40.0 * (double) rows)
        .excess(budget);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    if (!budget.isSpent() && excess(problem, budget) == null) {
      Detached.run(budget, () -> search(problem, incumbent, budget), () -> {});
    }
  }

  private void search(Problem problem, Incumbent incumbent, Budget budget) {
    EqrPoints points = new EqrPoints(problem);
    EqrProgram program = new EqrProgram(problem, points);
    SplittableRandom random = new SplittableRandom(budget.seed());
    Schedule warm = incumbent.schedule().orElse(null);
    int iterations = settings().getInt("iterations");
    for (int start = 0; start < settings().getInt("restarts") && !budget.isSpent(); start++) {
      double[] x = start == 0 && warm != null ? points.of(warm) : points.random(random);
      offer(points.round(x), incumbent, budget);
      for (int step = 0; step < iterations && !budget.isSpent(); step++) {
        // A low penalty lets operations pass each other; a high one settles their order.
        double progress = (double) step / Math.max(1, iterations - 1);
        if (!program.step(
            x, FIRST_PENALTY * Math.pow(LAST_PENALTY / FIRST_PENALTY, progress), budget)) {
          break;
        }
        offer(points.round(x), incumbent, budget);
      }
    }
  }

  /** Rounding can miss a deadline, or the common order of a shop with several routes. */
  private void offer(Schedule schedule, Incumbent incumbent, Budget budget) {
    if (Checker.violations(schedule).isEmpty()) {
      incumbent.offer(schedule, name());
    }
    budget.spend(1);
  }
}
