package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Orders;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two searches of {@link BranchAndBound}. The main tree looks below the incumbent. Its open
 * nodes keep a bound near the root's until the very end, so beside it run <em>probes</em>: trees
 * with ever higher ceilings, each of which raises the lower bound to its ceiling when it is
 * exhausted.
 */
final class Proof {
  /** A main tree that is estimated to need more nodes than this is not expected to end. */
  private static final double HOPELESS_NODES = 1e12;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final boolean mayRestart;
  private volatile Tree main;
  private volatile Tree probe;
  private long stride = 1;
  private long lastProbeNodes = 1;

  Proof(FlowShop shop, Incumbent incumbent, Budget budget) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    mayRestart = true;
    if (incumbent.schedule().isEmpty()) {
      shop.offer(Orders.identity(shop.jobs), incumbent, BranchAndBound.NAME);
    }
    main = tree(incumbent.upperBound());
    probe = tree(Math.max(incumbent.lowerBound(), Subproblem.ROOT.bound(shop)));
  }

  boolean isOver() {
    return main.isExhausted();
  }

  /** Whether the main tree looks far too large to finish. */
  boolean isHopeless() {
    Tree tree = main;
    return tree.nodes() > 200_000 && tree.nodes() > HOPELESS_NODES * tree.doneShare();
  }

  /** Returns one thread's part in both searches. */
  Search newWorker() {
    return new Search() {
      private final Follower onMain = new Follower();
      private final Follower onProbe = new Follower();
      private long probeCredit;

      @Override
      public long step() {
        if (probeCredit > 0 && shop.ordersSuffice()) {
          Tree tree = probe;
          long effort = tree.ceiling() < main.cutoff() ? onProbe.step(tree) : 0;
          probeCredit = effort == 0 ? 0 : probeCredit - effort;
          advance(tree);
          if (effort > 0) {
            return effort;
          }
        }
        Tree tree = main;
        long effort = onMain.step(tree);
        probeCredit += isHopeless() ? effort : effort / 64;
        conclude(tree);
        restartIfStale(tree);
        return effort;
      }
    };
  }

  private boolean conclude(Tree tree) {
    boolean exhausted = tree.isExhausted();
    if (exhausted && shop.ordersSuffice()) {
      incumbent.offerBound(tree.cutoff(), BranchAndBound.NAME);
    }
    return exhausted;
  }

  /** Aims at probes that are each two to four times the size of the last. */
  private synchronized void advance(Tree tree) {
    if (tree == probe && conclude(tree) && tree.ceiling() < main.cutoff()) {
      long nodes = Math.max(tree.nodes(), shop.jobs);
      if (nodes < 2 * lastProbeNodes) {
        stride *= 2;
      } else if (nodes > 4 * lastProbeNodes) {
        stride = Math.max(1, stride / 2);
      }
      lastProbeNodes = nodes;
      long lower = incumbent.lowerBound();
      stride = Math.min(stride, Math.max(1, (main.cutoff() - lower) / 4));
      probe = tree(lower + stride);
    }
  }

  /**
   * Sides chosen under a worse incumbent make a larger tree, so start again while little is lost.
   */
  private void restartIfStale(Tree tree) {
    if (mayRestart && tree.cutoff() < tree.ceiling()) {
      synchronized (this) {
        if (tree == main
            && tree.nodes() > 64L * shop.jobs * Kernel.WIDTH
            && tree.doneShare() < 0.02) {
          main = tree(incumbent.upperBound());
        }
      }
    }
  }

  private Tree tree(long ceiling) {
    return new Tree(
        shop, incumbent, budget, ceiling, Lanes.best(shop, ceiling), List.of(Subproblem.ROOT));
  }

  /** Works on whichever tree is current. */
  private static final class Follower {
    private @Nullable Tree tree;
    private @Nullable Search worker;

    long step(Tree current) {
      if (worker == null || tree != current) {
        tree = current;
        worker = current.newWorker();
      }
      return worker.step();
    }
  }
}
