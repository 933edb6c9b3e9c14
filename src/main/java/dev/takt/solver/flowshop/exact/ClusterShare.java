package dev.takt.solver.flowshop.exact;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Cluster;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One task of {@link ClusterBranchAndBound}: a bounded search of some subproblems, as data that can
 * travel.
 */
final class ClusterShare implements Cluster.Task<ClusterShare.Outcome> {
  private static final long serialVersionUID = 1;

  /**
   * Whatever beat the given order below the subproblems is now open, or no better than this order.
   */
  static final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    final int[] order;
    final Subproblem[] open;
    final long nodes;
    final double seconds;

    Outcome(int[] order, Subproblem[] open, long nodes, double seconds) {
      this.order = order;
      this.open = open;
      this.nodes = nodes;
      this.seconds = seconds;
    }
  }

  private final long[][] durations;
  private final int[] best;
  private final int[][] pairs;
  private final SetTable.@Nullable Recipe recipe;
  private final Subproblem[] open;
  private final long nodes;
  private final double seconds;

  ClusterShare(
      long[][] durations,
      int[] best,
      int[][] pairs,
      SetTable.@Nullable Recipe recipe,
      List<Subproblem> open,
      long nodes,
      double seconds) {
    this.pairs = pairs;
    this.recipe = recipe;
    this.durations = durations;
    this.best = best;
    this.open = open.toArray(new Subproblem[0]);
    this.nodes = nodes;
    this.seconds = seconds;
  }

  @Override
  public Outcome call(Cluster.Shelf shelf) {
    long began = System.nanoTime();
    FlowShop shop = new FlowShop(Problem.flowShop(durations));
    Incumbent incumbent = new Incumbent(shop.problem, source -> {});
    shop.offer(best, incumbent, BranchAndBound.NAME);
    long ceiling = incumbent.upperBound();
    Kernel.Maker kernels = kernels(shop, ceiling, shelf);
    Budget budget = new Budget(seconds, nodes, 1, 1);
    Tree tree =
        new Tree(
            shop,
            incumbent,
            budget,
            ceiling,
            kernels,
            new LearntPairs(shop, pairs),
            Arrays.asList(open));
    Search worker = tree.newWorker();
    while (worker.step() > 0 && !budget.isSpent()) {}
    return new Outcome(
        Objects.requireNonNull(shop.order(incumbent)),
        tree.open().toArray(new Subproblem[0]),
        tree.nodes(),
        (System.nanoTime() - began) / 1e9);
  }

  /** A process with too little memory goes on at both ends, and so must those that follow it. */
  private Kernel.Maker kernels(FlowShop shop, long ceiling, Cluster.Shelf shelf) {
    SetTable.Recipe made = recipe;
    if (made == null || !SetTable.fits(shop) || !Subproblem.areAt(made.treeSide(), List.of(open))) {
      return Lanes.best(shop, ceiling);
    }
    Object key = List.of(made, Arrays.deepToString(durations));
    return new SetKernel.Maker(shelf.get(key, SetTable.class, () -> SetTable.of(shop, made)));
  }
}
