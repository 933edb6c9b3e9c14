package dev.takt.classic;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;

/**
 * The genetic algorithm of Kumagina and Neumark (2019) for F|prmu|Cmax. The population starts as
 * the rotations of the input order; a population of 0 means one per job. Each generation breeds as
 * many children from random parents, by partially mapped crossover and a rare swap, and tournaments
 * among parents and children fill the next. The best order seen is the answer. No guarantee; O(n²m)
 * a generation.
 */
public final class Genetic extends FlowShopMethod {
  public Genetic() {
    super("genetic", "the genetic algorithm of Kumagina and Neumark", GeneticSearch.DEFAULTS);
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    shop.offer(order(shop, settings(), budget), incumbent, name());
  }

  static int[] order(FlowShop shop, Parameters settings, Budget budget) {
    int[] order = Orders.identity(shop.jobs);
    new GeneticSearch(shop, settings, budget.seed())
        .improve(order, 0, new long[shop.machines], settings.getInt("generations"), budget);
    return order;
  }
}
