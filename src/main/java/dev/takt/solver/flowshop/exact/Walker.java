package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's depth-first walk below a subproblem, a block of nodes at a time.
 *
 * <p>Each depth has either a block whose surviving children are <em>pending</em>, or a block that
 * is being <em>staged</em> from the children of successive blocks above. A block is expanded once
 * it is full, which keeps the lanes busy. From time to time partly filled blocks are flushed, so
 * that a better schedule does not wait in one for long.
 */
final class Walker {
  /**
   * With more survivors than this, the best go first. With fewer, sorting costs more than it gains.
   */
  private static final int SORTED_FROM = 6 * Kernel.WIDTH;

  /** Hears of each block while the kernel still holds its sides. */
  interface Observer {
    void expanded(int depth, int nodes);
  }

  private final int jobs;
  private final Kernel kernel;
  private final LearntPairs pairs;
  private final LongSupplier cutoff;
  private final Consumer<int[]> onSchedule;
  private final int width;
  private final int[] survivors;
  private final int[][] pending;
  private final int[] next;
  private final int[] end;
  private final int[] staged;
  private final double[] stagedShare;
  private final double[] childShare;
  private @Nullable Observer observer;
  private int depth = -1;
  private int untilFlush;
  private double closedShare;
  private long effort;

  /** Every order that beats the cutoff goes to {@code onSchedule}, which must lower the cutoff. */
  Walker(
      FlowShop shop,
      Kernel kernel,
      LearntPairs pairs,
      LongSupplier cutoff,
      Consumer<int[]> onSchedule) {
    this.pairs = pairs;
    jobs = shop.jobs;
    this.kernel = kernel;
    this.cutoff = cutoff;
    this.onSchedule = onSchedule;
    // Pending children take up to width * n² / 2 integers.
    width = (int) Math.max(1, Math.min(Kernel.WIDTH, (1L << 25) / ((long) jobs * jobs)));
    survivors = new int[width * jobs + 4];
    pending = new int[jobs][0];
    next = new int[jobs];
    end = new int[jobs];
    staged = new int[jobs];
    stagedShare = new double[jobs];
    childShare = new double[jobs];
  }

  /** From now on children are not sorted, so that each depth is met in depth-first order. */
  void observe(Observer listener) {
    observer = listener;
  }

  /** Starts on a subproblem, and drops any children that are still pending. */
  void load(Subproblem subproblem) {
    System.arraycopy(end, 0, next, 0, depth + 1);
    int[] moves = subproblem.moves;
    for (int d = 1; d <= moves.length; d++) {
      survivors[0] = moves[d - 1] * Kernel.WIDTH;
      kernel.stage(d, 0, survivors, 0, 1);
      if (d < moves.length) {
        kernel.apply(d, 1);
      }
    }
    staged[moves.length] = 1;
    stagedShare[moves.length] = subproblem.share();
    depth = -1;
    untilFlush = 0;
  }

  /** Expands nodes until it has done the given number or effort, or is empty. Returns the count. */
  long walk(long maxNodes, long maxEffort) {
    long nodes = 0;
    effort = 0;
    while (nodes < maxNodes && effort < maxEffort) {
      int ready = nextBlock();
      if (ready < 0) {
        break;
      }
      nodes += staged[ready];
      expand(ready);
    }
    return nodes;
  }

  /** The effort of the latest walk: blocks times their free jobs. */
  long effort() {
    return effort;
  }

  boolean isEmpty() {
    for (int d = 0; d < jobs; d++) {
      if (staged[d] > 0 || next[d] < end[d]) {
        return false;
      }
    }
    return true;
  }

  /** The share of the tree that was closed since the last call. */
  double takeClosedShare() {
    double share = closedShare;
    closedShare = 0;
    return share;
  }

  /** Gives away up to half of the highest pending children, but never all the work. */
  List<Subproblem> split(int most) {
    List<Subproblem> gift = new ArrayList<>();
    for (int d = 0; d <= depth && gift.isEmpty(); d++) {
      int count = Math.min(most, (end[d] - next[d] + (d < depth ? 1 : 0)) / 2);
      for (int i = 0; i < count; i++) {
        gift.add(child(d, --end[d]));
      }
    }
    return gift;
  }

  /** Lists all that is still open, deepest first, and keeps it. */
  void listOpen(Consumer<Subproblem> sink) {
    for (int d = jobs - 1; d >= 0; d--) {
      for (int lane = 0; lane < staged[d]; lane++) {
        sink.accept(new Subproblem(path(d, lane, d), stagedShare[d] / staged[d]));
      }
      for (int i = next[d]; i < end[d]; i++) {
        sink.accept(child(d, i));
      }
    }
  }

  /** Stages children until a block is ready, and returns its depth; -1 if nothing is left. */
  private int nextBlock() {
    while (true) {
      if (depth >= 0 && next[depth] < end[depth]) {
        int below = depth + 1;
        int count = Math.min(width - staged[below], end[depth] - next[depth]);
        kernel.stage(below, staged[below], pending[depth], next[depth], count);
        next[depth] += count;
        staged[below] += count;
        stagedShare[below] += count * childShare[depth];
        if (staged[below] == width) {
          return below;
        }
      }
      if (depth < 0 || untilFlush <= 0) {
        for (int d = depth + 1; d < jobs; d++) {
          if (staged[d] > 0) {
            return d;
          }
        }
        untilFlush = 64 * jobs;
      }
      if (depth < 0) {
        return -1;
      }
      depth--;
    }
  }

  private void expand(int d) {
    int count = staged[d];
    if (d > 0) {
      kernel.apply(d, count);
    }
    int size = kernel.branch(d, count, cutoff.getAsLong(), pairs.at(d), survivors);
    if (d == jobs - 1) {
      offerLeaves(size);
      size = 0;
    }
    if (observer != null) {
      observer.expanded(d, count);
    } else if (size > SORTED_FROM) {
      sortSurvivors(size);
    }
    if (pending[d].length < size) {
      pending[d] = new int[Math.min(2 * size, width * (jobs - d))];
    }
    System.arraycopy(survivors, 0, pending[d], 0, size);
    next[d] = 0;
    end[d] = size;
    if (size == 0) {
      closedShare += stagedShare[d];
    } else {
      childShare[d] = stagedShare[d] / size;
    }
    staged[d] = 0;
    stagedShare[d] = 0;
    depth = d;
    untilFlush--;
    effort += jobs - d + 4;
  }

  /** Shell's sort, because compiling a library's sort would take a tenth of a short proof. */
  private void sortSurvivors(int size) {
    for (int gap = size / 3 + 1; gap > 0; gap = gap == 1 ? 0 : gap / 3 + 1) {
      for (int i = gap; i < size; i++) {
        int child = survivors[i];
        long bound = kernel.bound(child);
        int at = i;
        for (; at >= gap && kernel.bound(survivors[at - gap]) > bound; at -= gap) {
          survivors[at] = survivors[at - gap];
        }
        survivors[at] = child;
      }
    }
  }

  /** With all jobs fixed, the bound is the makespan. */
  private void offerLeaves(int size) {
    for (int i = 0; i < size; i++) {
      long makespan = kernel.bound(survivors[i]);
      if (makespan < cutoff.getAsLong()) {
        onSchedule.accept(Subproblem.order(childPath(jobs - 1, survivors[i])));
        if (cutoff.getAsLong() > makespan) {
          throw new IllegalStateException("the search and the checker disagree on a makespan");
        }
      }
    }
  }

  private Subproblem child(int d, int index) {
    return new Subproblem(childPath(d, pending[d][index]), childShare[d]);
  }

  private int[] childPath(int d, int child) {
    int[] moves = path(d, child % Kernel.WIDTH, d + 1);
    moves[d] = child / Kernel.WIDTH;
    return moves;
  }

  private int[] path(int d, int lane, int length) {
    int[] moves = new int[length];
    Arrays.setAll(moves, i -> i < d ? kernel.move(d, lane, i) : 0);
    return moves;
  }
}
