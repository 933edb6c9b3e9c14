package dev.takt;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import org.jspecify.annotations.Nullable;

/** The default method: it takes any problem, and its {@link Plan} runs other methods. */
final class Auto extends BuiltIn {
  Auto() {
    super("auto", "heuristics first, then exact search beside them, chosen by the problem's shape");
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return null;
  }

  @Override
  protected Kind kind() {
    return Kind.EXACT_WITH_OWN_START;
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    new Plan(problem, incumbent, budget).solve();
  }
}
