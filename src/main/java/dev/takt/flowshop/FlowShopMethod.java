package dev.takt.flowshop;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import dev.takt.support.Parameters;
import org.jspecify.annotations.Nullable;

/** A method that works on the {@link FlowShop} view. */
abstract class FlowShopMethod extends BuiltIn {
  FlowShopMethod(String name, String description, Parameters parameters) {
    super(name, description, parameters);
  }

  abstract void run(FlowShop shop, Incumbent incumbent, Budget budget);

  @Override
  protected @Nullable String needs(Problem problem) {
    return FlowShop.needs(problem);
  }

  @Override
  public final void run(Problem problem, Incumbent incumbent, Budget budget) {
    run(new FlowShop(problem), incumbent, budget);
  }
}
