package dev.takt.solver.flowshop.exact;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetPasses;
import dev.takt.solver.flowshop.sets.SetTable;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a search changes from the tree of both ends to the tree of a {@link SetTable}. That
 * one is far smaller on most hard shops, but its table costs as much on an easy one. The table and
 * its tree are each begun when the rest of the first tree looks dearer or, as estimates err, when
 * the first tree has already taken as long. Safe for use by several threads.
 */
final class SetChange {
  /** The source of a bound that such a tree has proven. */
  static final String NAME = "set-tree";

  /** With fewer jobs, any tree is over before more code would be compiled. */
  private static final int FEWEST_JOBS = 13;

  /** The first tree's time over its computed effort, where the table's is about 1. */
  private static final int SLOWNESS = 4;

  /** What the table and its tree take together in a fresh process, over the passes' effort. */
  private static final int WHOLE_COST = 4;

  private static final long LEAST_EFFORT = 20_000_000;
  private static final int FIRST_WIDTH = 40;
  private static final int LAST_WIDTH = 1000;

  /** A narrow sample often misses the few large subtrees, and then says far too little. */
  private static final double ERROR_TIMES_WIDTH = 1000;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final List<Subproblem> open;

  /** The side of a checkpoint whose subproblems such a tree can go on with. */
  private final OptionalInt resumedSide;

  /** Of the first tree. A change starts anew, so it gains less after a checkpoint. */
  private final double openShare;

  private final AtomicLong spent = new AtomicLong();
  private volatile boolean wanted;
  private volatile @Nullable SetPasses passes;

  /** Guards the fields below. */
  private final Lock judging = new ReentrantLock();

  private double estimate;
  private long estimatedCutoff;
  private long nextEstimate;

  /** Takes the subproblems that the search starts from. */
  SetChange(FlowShop shop, Incumbent incumbent, Budget budget, List<Subproblem> start) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    boolean front = Subproblem.areAt(0, start);
    resumedSide =
        front == Subproblem.areAt(1, start) ? OptionalInt.empty() : OptionalInt.of(front ? 0 : 1);
    open = resumedSide.isPresent() ? start : List.of(Subproblem.ROOT);
    openShare = Subproblem.shareOf(start);
    wanted = shop.jobs >= FEWEST_JOBS && SetTable.fits(shop);
    if (wanted && resumedSide.isPresent()) {
      begin();
    }
  }

  /** They begin where the one-machine bound bites more, so that the first pass drops more. */
  static SetPasses passes(FlowShop shop, long cutoff, OptionalInt treeSide) {
    return new SetPasses(shop, cutoff, new TreeSampling(shop, cutoff).rootSide(), treeSide);
  }

  /** Notes the first tree's effort. */
  void earn(long effort) {
    earnNanos(SLOWNESS * effort);
  }

  void earnNanos(long nanos) {
    spent.addAndGet(nanos);
  }

  /** The passes, while they need the threads. */
  @Nullable SetPasses underWay() {
    SetPasses begun = passes;
    return begun == null || begun.isDone() ? null : begun;
  }

  /**
   * Begins the passes if they are due. Returns their table once, when the search should go on with
   * it from {@link #open}.
   */
  @Nullable SetTable judge() {
    if (!wanted || !judging.tryLock()) {
      return null;
    }
    try {
      SetPasses begun = passes;
      if (wanted && begun == null) {
        if (isDearerThan(WHOLE_COST * (double) (SetPasses.effort(shop) + LEAST_EFFORT))) {
          begin();
        }
      } else if (wanted
          && begun != null
          && begun.isDone()
          && (resumedSide.isPresent() || isDearerThan(begun.treeEffort()))) {
        wanted = false;
        return begun.table();
      }
      return null;
    } finally {
      judging.unlock();
    }
  }

  /** Likewise, but finishes the passes that it begins. */
  @Nullable SetTable judgeOnAllThreads() {
    SetTable table = judge();
    SetPasses begun = underWay();
    if (begun == null) {
      return table;
    }
    begun.finish(budget);
    return judge();
  }

  /** Covers all that is open in the first tree. */
  List<Subproblem> open() {
    return open;
  }

  private boolean isDearerThan(double effort) {
    long cutoff = incumbent.upperBound();
    long taken = spent.get();
    if (cutoff != estimatedCutoff && taken >= nextEstimate) {
      estimatedCutoff = cutoff;
      nextEstimate = 2 * taken + LEAST_EFFORT;
      estimate = openShare * estimate(cutoff, effort / openShare);
    }
    return Math.max((double) taken, estimate - (double) taken) >= effort;
  }

  /** The first tree's whole effort, from a sample just wide enough to set it against another. */
  private double estimate(long cutoff, double other) {
    TreeSampling sampling = new TreeSampling(shop, cutoff);
    long block = SLOWNESS * Lanes.best(shop, cutoff).effort() * shop.time.length;
    for (int width = FIRST_WIDTH; ; width *= 5) {
      double effort = sampling.estimateNodes(width) * (double) block / Kernel.WIDTH;
      double error = 1 + ERROR_TIMES_WIDTH / width;
      if (width >= LAST_WIDTH || effort < other / error || effort > other * Math.sqrt(error)) {
        return effort;
      }
    }
  }

  private void begin() {
    // A run that ends before its table does would have gained nothing, not even in a checkpoint.
    wanted = budget.secondsLeft() * budget.threads() > 6e-9 * (double) SetPasses.effort(shop);
    try {
      passes = wanted ? passes(shop, incumbent.upperBound(), resumedSide) : null;
    } catch (OutOfMemoryError e) {
      // Other solves share the heap. The first tree needs next to none of it.
      wanted = false;
    }
  }
}
