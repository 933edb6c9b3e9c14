package dev.takt.bounds;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;

/**
 * A destructive lower bound on makespan and maximum lateness for any problem: a limit whose {@link
 * TightWindows} are empty is below the optimum. Limits are tried without shaving first, then with
 * it. Under any objective it may also prove that the deadlines cannot be met.
 *
 * <p>Without it, the bounds of hybrid flow shops are up to 4% lower.
 */
public final class EnergeticBound {
  private static final String SOURCE = "energetic";

  private EnergeticBound() {}

  /** Offers bounds until no more can be had or the budget is spent. */
  public static void tighten(Problem problem, Incumbent incumbent, Budget budget) {
    for (int level = 0; level < 2 && !budget.isSpent() && !incumbent.isClosed(); level++) {
      boolean shave = level == 1;
      if (problem.shape().hasDeadlines()
          && incumbent.upperBound() == Incumbent.INFINITE
          && refutes(problem, Incumbent.INFINITE, shave, budget)) {
        incumbent.offerBound(Incumbent.INFINITE, SOURCE);
      } else if (!problem.objective().isSum()) {
        search(problem, incumbent, shave, budget);
      }
    }
  }

  /** Doubles its steps from below, since refuting is cheaper than failing to, and then bisects. */
  private static void search(Problem problem, Incumbent incumbent, boolean shave, Budget budget) {
    long high = problem.objective().value(problem, job -> problem.horizon());
    if (!shave) {
      incumbent.offerBound(Bounds.of(problem), SOURCE);
    }
    long low = incumbent.lowerBound();
    for (long step = 0; !budget.isSpent(); ) {
      low = Math.max(low, incumbent.lowerBound());
      high = Math.min(high, incumbent.upperBound());
      if (low >= high) {
        return;
      }
      step = Math.min(step, (high - low) / 2);
      long limit = low + step;
      if (refutes(problem, limit, shave, budget)) {
        low = limit + 1;
        incumbent.offerBound(low, SOURCE);
        step = 2 * step + 1;
      } else {
        high = limit;
      }
    }
  }

  private static boolean refutes(Problem problem, long limit, boolean shave, Budget budget) {
    TightWindows windows = new TightWindows(problem, limit, budget);
    if (shave) {
      windows.shave();
    }
    return windows.isEmpty();
  }
}
