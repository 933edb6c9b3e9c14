package dev.takt.classic;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * Tries every job order of F|prmu|Cmax, with no pruning. Exact, in O(n! m). A unit of work is one
 * order.
 */
public final class Exhaustive extends FlowShopMethod {
  private static final int MAX_JOBS = 12;

  public Exhaustive() {
    super(
        Kind.EXACT_WITH_OWN_START,
        "exhaustive",
        "every job order, for at most " + MAX_JOBS + " jobs",
        Parameters.NONE);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.jobs() > MAX_JOBS ? "at most " + MAX_JOBS + " jobs" : null;
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    Enumeration all = new Enumeration(shop, incumbent, budget);
    boolean complete = all.extend(0);
    all.charge();
    if (complete && shop.ordersSuffice()) {
      incumbent.offerBound(all.best, name());
    }
  }

  private final class Enumeration {
    private final FlowShop shop;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int[] order;
    private final long[][] free;
    private long best = Long.MAX_VALUE;
    private long uncharged;

    Enumeration(FlowShop shop, Incumbent incumbent, Budget budget) {
      this.shop = shop;
      this.incumbent = incumbent;
      this.budget = budget;
      order = Orders.identity(shop.jobs);
      free = new long[shop.jobs + 1][shop.machines];
    }

    /** Returns false if the budget ended first. */
    boolean extend(int size) {
      if (size == order.length) {
        if (free[size][shop.machines - 1] < best) {
          best = free[size][shop.machines - 1];
          shop.offer(order, incumbent, name());
        }
        return (++uncharged < 1024 && uncharged < budget.workLeft()) || charge();
      }
      for (int i = size; i < order.length; i++) {
        IntArrays.swap(order, size, i);
        System.arraycopy(free[size], 0, free[size + 1], 0, shop.machines);
        shop.append(free[size + 1], order[size]);
        if (!extend(size + 1)) {
          return false;
        }
        IntArrays.swap(order, size, i);
      }
      return true;
    }

    boolean charge() {
      incumbent.addNodes(uncharged);
      budget.spend(uncharged);
      uncharged = 0;
      return !budget.isSpent();
    }
  }
}
