package dev.takt;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.BuiltIn;
import org.jspecify.annotations.Nullable;

/** The name of a released method, for the method that has taken its place. */
final class Alias extends BuiltIn {
  private final Method successor;

  /** Takes the features that the name was released with. */
  Alias(String name, Features features, Method successor) {
    super(
        successor.isExact() ? Kind.EXACT : Kind.HEURISTIC,
        name,
        "an older name for " + successor.name() + ", on some of its problems",
        features);
    this.successor = successor;
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return successor
        .refusal(problem)
        .map(reason -> reason.replaceFirst("^needs ", ""))
        .orElse(null);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    successor.run(problem, incumbent, budget);
  }
}
