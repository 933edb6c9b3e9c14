package dev.takt.solver.flowshop.exact;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetPasses;
import dev.takt.solver.flowshop.sets.SetTable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The flow shop's searches by themselves, for the soak. A solve uses them only on harder shops. */
public final class Searches {
  private Searches() {}

  public static void splitTree(Problem problem, Incumbent incumbent, Budget budget) {
    FlowShop shop = new FlowShop(problem);
    if (new SplitTree(shop, incumbent::upperBound, order -> shop.offer(order, incumbent, "split"))
            .search(Long.MAX_VALUE, budget)
        >= 0) {
      incumbent.offerBound(incumbent.upperBound(), "split");
    }
  }

  /** The tree with every pair at every depth, in the narrowest lanes or scalar by the seed. */
  public static void pairTree(Problem problem, Incumbent incumbent, Budget budget) {
    FlowShop shop = new FlowShop(problem);
    shop.offer(Orders.identity(shop.jobs), incumbent, "pairs");
    int[][] pairs = new int[shop.jobs][];
    Arrays.fill(
        pairs,
        MachinePair.candidates(shop).stream()
            .flatMapToInt(pair -> IntStream.of(pair.first, pair.second))
            .toArray());
    long ceiling = incumbent.upperBound();
    Lanes lanes = budget.seed() % 4 == 0 ? Lanes.SCALAR : Lanes.narrowest(shop, ceiling);
    search(shop, incumbent, budget, lanes, new LearntPairs(shop, pairs));
  }

  /** The tree of a table, whose first side and passes go by the seed. */
  public static void setTree(Problem problem, Incumbent incumbent, Budget budget) {
    FlowShop shop = new FlowShop(problem);
    shop.offer(Orders.identity(shop.jobs), incumbent, "sets");
    int choice = Math.floorMod(budget.seed(), 10);
    SetTable table;
    if (choice < 8) {
      table =
          SetTable.of(
              shop, new SetTable.Recipe(incumbent.upperBound(), choice % 2, 1 + choice / 2));
    } else {
      SetPasses passes = SetChange.passes(shop, incumbent.upperBound(), OptionalInt.empty());
      passes.finish(budget);
      if (!passes.isDone()) {
        return;
      }
      table = passes.table();
    }
    search(shop, incumbent, budget, new SetKernel.Maker(table), LearntPairs.none(shop));
  }

  private static void search(
      FlowShop shop, Incumbent incumbent, Budget budget, Kernel.Maker kernels, LearntPairs pairs) {
    Tree tree =
        new Tree(
            shop,
            incumbent,
            budget,
            incumbent.upperBound(),
            kernels,
            pairs,
            List.of(Subproblem.ROOT));
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Search worker = tree.newWorker();
          while (!budget.isSpent() && worker.step() > 0) {}
        });
    if (tree.isExhausted()) {
      incumbent.offerBound(tree.cutoff(), "tree");
    }
  }
}
