package dev.takt.solver.flowshop;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Parameters;

/** A method that works on the {@link FlowShop} view. */
public abstract class FlowShopMethod extends BuiltIn {
  protected FlowShopMethod(String name, String description, Parameters parameters) {
    this(Kind.HEURISTIC, name, description, parameters);
  }

  protected FlowShopMethod(Kind kind, String name, String description, Parameters parameters) {
    super(kind, name, description, FlowShop.FEATURES, parameters);
  }

  protected abstract void solve(FlowShop shop, Incumbent incumbent, Budget budget);

  @Override
  protected final void solve(Problem problem, Incumbent incumbent, Budget budget) {
    solve(new FlowShop(problem), incumbent, budget);
  }
}
