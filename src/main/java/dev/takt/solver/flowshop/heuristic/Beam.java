package dev.takt.solver.flowshop.heuristic;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import dev.takt.solver.flowshop.Search;

/**
 * The bidirectional iterative beam search of Libralesso, Focke, Secardin and Jost (2022) for
 * F|prmu|Cmax. Passes of doubling width fix jobs at both ends, drop what cannot beat the incumbent,
 * and keep the nodes that {@link BeamGuide} ranks best. No guarantee. A pass of width w costs
 * O(wn²m), and a unit of work is one expanded node. It ends when a pass drops nothing or would not
 * fit in memory.
 */
public final class Beam extends FlowShopMethod {
  static final String NAME = "beam";

  public Beam() {
    super(NAME, "beam search of growing width, until the limit", Parameters.NONE);
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    shop.offer(Neh.order(shop, budget), incumbent, name());
    BeamSeries series = new BeamSeries(shop, incumbent, budget);
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Search search = series.newWorker();
          while (!budget.isSpent() && search.step() > 0) {}
        });
  }
}
