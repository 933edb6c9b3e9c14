package dev.takt.solver.flowshop.line;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Parameters;
import org.jspecify.annotations.Nullable;

/** A method on a {@link Line}. */
public abstract class LineMethod extends BuiltIn {
  protected LineMethod(String name, String description, Parameters parameters) {
    this(Kind.HEURISTIC, name, description, parameters);
  }

  protected LineMethod(Kind kind, String name, String description, Parameters parameters) {
    super(kind, name, description, Line.FEATURES, parameters);
  }

  protected abstract void solve(Line line, Incumbent incumbent, Budget budget);

  @Override
  protected @Nullable String needs(Problem problem) {
    return Line.lack(problem);
  }

  @Override
  public boolean restricts(Problem problem) {
    return !Line.ordersSuffice(problem);
  }

  @Override
  protected final void solve(Problem problem, Incumbent incumbent, Budget budget) {
    solve(new Line(problem), incumbent, budget);
  }
}
