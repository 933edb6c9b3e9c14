package dev.takt;

import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.Portfolio;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import org.jspecify.annotations.Nullable;

/** Chooses and combines methods by the problem's shape. */
final class Auto extends BuiltIn {
  Auto() {
    super("auto", "heuristics first, then exact search beside them, chosen by the problem's shape");
  }

  /** Offers the bounds that cost next to nothing, which every result gets. */
  static void bound(Problem problem, Incumbent incumbent) {
    if (FlowShop.needs(problem) == null) {
      incumbent.offerBound(new FlowShop(problem).lowerBound(), "bounds");
    }
  }

  /** Runs heuristics briefly, for an exact method to start from. */
  static void warmUp(Problem problem, Incumbent incumbent, Budget budget) {
    if (FlowShop.needs(problem) == null) {
      new Portfolio(true).run(problem, incumbent, budget);
    }
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return FlowShop.needs(problem);
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean wantsWarmStart() {
    return false;
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    new Portfolio(false).run(problem, incumbent, budget);
  }
}
