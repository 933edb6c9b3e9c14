package dev.takt.solver.flowshop.exact;

import dev.takt.runtime.Vectors;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search for job orders below a ceiling and below the incumbent, shared among threads. A worker
 * without work asks for some, and a busy one gives away its highest pending nodes. Once the tree is
 * exhausted, no order is below {@link #cutoff}.
 */
final class Tree {
  private static final long STEP_EFFORT = 500_000;
  private static final long COLD_NANOS = 700_000_000;

  /** Nodes times operations: from about here on, vectors repay the time to compile them. */
  private static final long LONG_SEARCH = 400_000_000;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final long ceiling;
  private final Kernel.Maker kernels;
  private final LearntPairs pairs;
  private final List<Subproblem> start;
  private final Deque<Subproblem> pool;
  private final List<Worker> workers = new ArrayList<>();
  private final long created = System.nanoTime();
  private final double firstShare;
  private int busy;
  private double openShare;
  private long nodes;
  private volatile boolean hungry;

  Tree(
      FlowShop shop,
      Incumbent incumbent,
      Budget budget,
      long ceiling,
      Kernel.Maker kernels,
      LearntPairs pairs,
      List<Subproblem> open) {
    this.pairs = pairs;
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    this.ceiling = ceiling;
    this.kernels = kernels;
    start = open;
    pool = new ArrayDeque<>(open);
    openShare = Subproblem.shareOf(open);
    firstShare = openShare;
  }

  long cutoff() {
    return Math.min(ceiling, incumbent.upperBound());
  }

  long ceiling() {
    return ceiling;
  }

  /** The subproblems that it began with. */
  List<Subproblem> start() {
    return start;
  }

  boolean usesSets() {
    return kernels instanceof SetKernel.Maker;
  }

  synchronized boolean isExhausted() {
    return busy == 0 && pool.isEmpty();
  }

  /** An estimate of the share of the tree that is done. */
  synchronized double doneShare() {
    return Math.max(0, Math.min(1, 1 - openShare));
  }

  /** Likewise of what was open when this run began, which is less after a checkpoint. */
  private synchronized double doneHere() {
    return firstShare > 0 ? Math.max(0, 1 - openShare / firstShare) : 0;
  }

  synchronized long nodes() {
    return nodes;
  }

  /** Returns one thread's part in the search. */
  synchronized Search newWorker() {
    Worker worker = new Worker();
    workers.add(worker);
    return worker;
  }

  /** Lists the open subproblems. No worker may be inside a step. */
  synchronized List<Subproblem> open() {
    List<Subproblem> open = new ArrayList<>();
    for (Worker worker : workers) {
      worker.walker.listOpen(open::add);
    }
    open.addAll(pool);
    return open;
  }

  private synchronized @Nullable Subproblem take() {
    Subproblem subproblem = pool.poll();
    hungry = subproblem == null;
    busy += hungry ? 0 : 1;
    return subproblem;
  }

  private synchronized void give(List<Subproblem> gift) {
    pool.addAll(gift);
    hungry = pool.isEmpty();
  }

  private synchronized void record(long expanded, double closedShare, boolean finished) {
    nodes += expanded;
    openShare -= closedShare;
    busy -= finished ? 1 : 0;
  }

  private void adviseVectors() {
    if (Lanes.suitVectors(shop) && Vectors.lackOnlyTheModule()) {
      incumbent.note(
          "The search ran without vector instructions, which make a long one faster; start"
              + " Java with --add-modules jdk.incubator.vector"
              + " -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0.");
    }
  }

  /** A worker that fails stays busy, so that its lost work can never pass for a proof. */
  private final class Worker implements Search {
    private final Walker walker =
        new Walker(
            shop,
            kernels.kernel(shop, ceiling),
            pairs,
            Tree.this::cutoff,
            order -> shop.offer(order, incumbent, BranchAndBound.NAME));
    private final long unit = kernels.effort() * shop.machines;
    private boolean loaded;
    private boolean advised;

    @Override
    public long step() {
      if (!loaded) {
        Subproblem subproblem = take();
        if (subproblem == null) {
          return 0;
        }
        // This also keeps a subproblem from outside within the range of the lanes.
        if (subproblem.bound(shop) >= cutoff()) {
          record(0, subproblem.share(), true);
          return unit;
        }
        walker.load(subproblem);
      }
      // The first steps are short, because code that is not compiled yet is far slower.
      long most = Math.min(STEP_EFFORT, 2000 + nodes()) / unit + 1;
      long began = System.nanoTime();
      long expanded = walker.walk(Math.max(1, budget.workLeft() / budget.threads()), most);
      loaded = !walker.isEmpty();
      if (loaded && hungry && isWarm(began)) {
        give(walker.split(8));
      }
      budget.spend(expanded);
      incumbent.addNodes(expanded);
      record(expanded, walker.takeClosedShare(), !loaded);
      if (!advised
          && (usesSets()
              || (kernels == Lanes.SCALAR && nodes() > LONG_SEARCH / shop.time.length))) {
        advised = true;
        adviseVectors();
      }
      // The nearer the end seems, the less there is to gain from pairs.
      pairs.earn(
          (long) ((double) (walker.effort() * unit) * Math.max(0.2, 1 - 2 * doneHere())),
          cutoff(),
          budget);
      return (walker.effort() + 1) * unit;
    }

    /** Until the kernel is compiled, more workers would only take the compiler's cores. */
    private boolean isWarm(long stepBegan) {
      long now = System.nanoTime();
      return now - stepBegan < 15 * unit * walker.effort() || now - created > COLD_NANOS;
    }
  }
}
