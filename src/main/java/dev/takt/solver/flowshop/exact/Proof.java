package dev.takt.solver.flowshop.exact;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetPasses;
import dev.takt.solver.flowshop.sets.SetTable;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * The two searches of {@link BranchAndBound}. The main tree looks below the incumbent. Its open
 * nodes keep a bound near the root's until the very end, so beside it run <em>probes</em>: trees
 * with ever higher ceilings, each of which raises the lower bound to its ceiling when it is
 * exhausted. Where long jobs decide the makespan, a {@link SplitTree} gets a share too. A hard shop
 * with few jobs changes to the trees of a {@link SetTable}.
 */
public final class Proof {
  /** A main tree that is estimated to need more nodes than this is not expected to end. */
  private static final double HOPELESS_NODES = 1e12;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final boolean mayRestart;
  private final Journal<Snapshot> journal;
  private final LearntPairs pairs;
  private final SplitAttempts splits;
  private final SetChange sets;

  /** Steps share this lock, and a snapshot takes it alone. */
  private final ReadWriteLock stepping = new ReentrantReadWriteLock();

  private volatile Tree main;
  private volatile Tree probe;
  private volatile @Nullable SetTable table;
  private volatile boolean failed;
  private long stride = 1;
  private long lastProbeNodes = 1;

  public Proof(FlowShop shop, Incumbent incumbent, Budget budget, Journal<Snapshot> journal) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    this.journal = journal;
    pairs = new LearntPairs(shop);
    splits = new SplitAttempts(shop, incumbent, budget);
    Snapshot saved = journal.resumed().orElse(null);
    mayRestart = saved == null;
    if (saved != null) {
      shop.offer(saved.sequence(), incumbent, "checkpoint");
      incumbent.offerBound(saved.lowerBound(), "checkpoint");
      main = tree(incumbent.upperBound(), saved.open());
      probe = tree(Math.min(saved.probeCeiling(), incumbent.upperBound()), saved.probeOpen());
      conclude(main);
      sets = new SetChange(shop, incumbent, budget, saved.open());
      return;
    }
    if (incumbent.schedule().isEmpty()) {
      shop.offer(Orders.identity(shop.jobs), incumbent, BranchAndBound.NAME);
    }
    main = tree(incumbent.upperBound());
    probe = tree(Math.max(incumbent.lowerBound(), Subproblem.ROOT.bound(shop)));
    sets = new SetChange(shop, incumbent, budget, List.of(Subproblem.ROOT));
  }

  /** Saves the state if the journal wants it, but never after a failure, which can lose nodes. */
  public void saveIfDue(boolean stopping) {
    if (!journal.isDue(stopping)) {
      return;
    }
    stepping.writeLock().lock();
    try {
      if (!failed && journal.isDue(stopping)) {
        journal.save(Snapshot.of(shop, incumbent, main.open(), probe.ceiling(), probe.open()));
      }
    } finally {
      stepping.writeLock().unlock();
    }
  }

  public boolean isOver() {
    return main.isExhausted() || incumbent.isClosed();
  }

  /** Whether the main tree looks far too large to finish. It stands still while a table is made. */
  public boolean isHopeless() {
    Tree tree = main;
    return sets.underWay() == null
        && tree.nodes() > 200_000
        && tree.nodes() > HOPELESS_NODES * tree.doneShare();
  }

  /** Returns one thread's part in both searches. */
  public Search newWorker() {
    return new Search() {
      private final Follower onMain = new Follower();
      private final Follower onProbe = new Follower();
      private long probeCredit;

      @Override
      public long step() {
        saveIfDue(false);
        long effort;
        stepping.readLock().lock();
        try {
          effort = takeTurn();
        } catch (RuntimeException | Error e) {
          failed = true;
          throw e;
        } finally {
          stepping.readLock().unlock();
        }
        splits.earn(effort);
        return effort;
      }

      private long takeTurn() {
        changeIfDue();
        SetPasses passes = sets.underWay();
        if (passes != null) {
          return passes.step();
        }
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
        incumbent.estimateDone(tree.doneShare());
        conclude(tree);
        restartIfStale(tree);
        sets.earn(effort);
        return effort;
      }
    };
  }

  private boolean conclude(Tree tree) {
    boolean exhausted = tree.isExhausted();
    if (exhausted && shop.ordersSuffice()) {
      incumbent.offerBound(tree.cutoff(), tree.usesSets() ? SetChange.NAME : BranchAndBound.NAME);
    }
    return exhausted;
  }

  /** The table's trees cover all that is open in those that they replace. */
  private void changeIfDue() {
    SetTable made = sets.judge();
    if (made != null) {
      synchronized (this) {
        table = made;
        main = tree(incumbent.upperBound(), sets.open());
        boolean goesOn = Subproblem.areAt(made.recipe().treeSide(), probe.start());
        probe = tree(probe.ceiling(), goesOn ? probe.start() : List.of(Subproblem.ROOT));
      }
    }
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
    if (mayRestart && !tree.usesSets() && tree.cutoff() < tree.ceiling()) {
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
    return tree(ceiling, List.of(Subproblem.ROOT));
  }

  private Tree tree(long ceiling, List<Subproblem> open) {
    SetTable made = table;
    return made == null
        ? new Tree(shop, incumbent, budget, ceiling, Lanes.best(shop, ceiling), pairs, open)
        : new Tree(
            shop,
            incumbent,
            budget,
            ceiling,
            new SetKernel.Maker(made),
            LearntPairs.none(shop),
            open);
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
