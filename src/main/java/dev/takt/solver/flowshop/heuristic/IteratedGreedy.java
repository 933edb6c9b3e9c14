package dev.takt.solver.flowshop.heuristic;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import dev.takt.solver.flowshop.Search;

/**
 * Iterated greedy for F|prmu|Cmax (Ruiz and Stützle 2007), with local search on the partial order
 * too (Dubois-Lacoste, Pagnozzi and Stützle 2017). No guarantee; runs until the budget ends, with
 * one search per thread. A unit of work is one insertion, O(nm).
 */
public final class IteratedGreedy extends FlowShopMethod {
  static final String NAME = "iterated-greedy";
  public static final Parameters DEFAULTS =
      Parameters.NONE.whole("removed", 2, 1, 1000).real("temperature", 0.7, 0, 1000);

  public IteratedGreedy() {
    super(NAME, "removes and reinserts jobs, with local search, until the limit", DEFAULTS);
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    shop.offer(Neh.order(shop, budget), incumbent, name());
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Search search = new GreedySearch(shop, incumbent, budget, settings(), thread);
          while (!budget.isSpent() && search.step() > 0) {}
        });
  }
}
