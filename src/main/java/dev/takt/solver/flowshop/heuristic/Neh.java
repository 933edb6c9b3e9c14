package dev.takt.solver.flowshop.heuristic;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;

/**
 * The insertion heuristic of Nawaz, Enscore and Ham (1983) for F|prmu|Cmax: jobs by descending
 * total work, each put at the first of its best places. No guarantee. O(n²m) with Taillard's (1990)
 * acceleration. If time runs out, the remaining jobs are appended.
 */
public final class Neh extends FlowShopMethod {
  public Neh() {
    super("neh", "insertion heuristic of Nawaz, Enscore and Ham", Parameters.NONE);
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    shop.offer(order(shop, budget), incumbent, name());
  }

  public static int[] order(FlowShop shop, Budget budget) {
    Budget clock = budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1);
    Insertion partial = new Insertion(shop);
    for (int job : Orders.by(shop.jobs, job -> -shop.length[job])) {
      if (clock.isSpent()) {
        partial.insert(partial.size, job);
      } else {
        partial.insertBest(job, false);
      }
    }
    return partial.order;
  }
}
