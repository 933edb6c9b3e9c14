package dev.takt.bounds;

import dev.takt.arrays.Heap;
import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A cheap lower bound for any problem, in O(N log N) for N operations: the best of the longest
 * paths and of one relaxation per stage, in which all other stages have no limit on machines. One
 * machine gets Jackson's preemptive schedule, several get the bound of Carlier (1987), and sums get
 * {@link SumBound}. The same relaxations, held against the deadlines, may prove infeasibility. A
 * factory also gets the {@link LoadBound}. A weighted sum gets its terms' bounds, but where jobs
 * may be rejected only what each costs at least by itself.
 */
public final class Bounds {
  private final Problem problem;
  private final Windows windows;
  private final long[] head;
  private final long[] length;
  private final long[] tail;
  private int size;

  private Bounds(Problem problem, Windows windows, int most) {
    this.problem = problem;
    this.windows = windows;
    head = new long[most];
    length = new long[most];
    tail = new long[most];
  }

  /** A value that no schedule's objective is below; {@link Incumbent#INFINITE} if none exists. */
  public static long of(Problem problem) {
    return of(problem, () -> false);
  }

  /** Likewise, but a weaker one if it is stopped. */
  public static long of(Problem problem, BooleanSupplier stop) {
    Windows windows = new Windows(problem, Incumbent.INFINITE);
    if (windows.isEmpty() || Totals.lacksMaterial(problem, windows)) {
      return Incumbent.INFINITE;
    }
    Level level = problem.levels().get(0);
    if (IntStream.range(0, problem.jobs()).anyMatch(windows::isOptional)) {
      return Totals.withRejections(problem, windows);
    } else if (!level.isSingle()) {
      long sum = 0;
      for (Level.Term term : level.terms()) {
        long bound = of(problem.under(term.objective()), stop);
        if (bound == Incumbent.INFINITE) {
          return bound;
        }
        sum +=
            term.coefficient()
                * Math.min(
                    bound,
                    Math.max(windows.least(term.objective()), windows.most(term.objective())));
      }
      return sum;
    } else if (problem.objective() == Objective.TOTAL_SETUP) {
      return Totals.setups(problem);
    } else if (!problem.objective().isRegular() || !problem.objective().dependsOnEnds()) {
      return windows.leastObjective();
    }
    int[][] stages = Operations.byStage(problem);
    for (int stage = 0;
        (problem.features().contains(Feature.MACHINE_CHOICES) || problem.hasModes())
            && stage < stages.length;
        stage++) {
      stages[stage] =
          Arrays.stream(stages[stage]).filter(op -> problem.shortestDuration(op) > 0).toArray();
    }
    long[] rests = JobChains.rests(problem);
    int most = 0;
    for (int[] ops : stages) {
      most = Math.max(most, ops.length);
    }
    boolean sum = problem.objective().isSum();
    boolean deadlines = problem.shape().hasDeadlines() || problem.features().contains(Feature.PINS);
    Bounds bounds = new Bounds(problem, windows, sum && !deadlines ? 0 : most);
    long[] tails =
        sum
            ? new long[0]
            : JobChains.tails(
                problem,
                JobChains.lengths(problem),
                job -> problem.objective().target(problem, job));
    long least = windows.leastObjective();
    long best =
        Features.TEXTBOOK.covers(problem) ? least : LoadBound.of(problem, windows, rests, stop);
    for (int stage = 0; stage < stages.length; stage++) {
      int[] ops = stages[stage];
      if (ops.length < 2
          || stop.getAsBoolean()
          || problem.batches(stage)
          || (sum && Totals.overlapsItself(problem, ops))) {
        continue;
      }
      Capacity capacity = Capacity.of(problem, stage);
      if (deadlines && bounds.lateness(ops, capacity, op -> -windows.latestEnd(op)) > 0) {
        return Incumbent.INFINITE;
      }
      if (problem.objective() == Objective.TARDY_JOBS) {
        continue;
      }
      long bound =
          sum
              ? least + new SumBound(problem, windows, op -> rests[op], ops, capacity).gain()
              : bounds.lateness(
                  ops,
                  capacity,
                  op ->
                      tails[problem.job(op)] == JobChains.NONE
                          ? JobChains.NONE
                          : tails[problem.job(op)] + rests[op]);
      best = Math.max(best, bound);
    }
    return best;
  }

  /** A bound on the largest end plus tail among the operations. */
  private long lateness(int[] ops, Capacity capacity, IntToLongFunction tailOf) {
    size = 0;
    for (int op : ops) {
      tail[size] = tailOf.applyAsLong(op);
      if (tail[size] != JobChains.NONE) {
        head[size] = windows.earliestStart(op);
        length[size++] = problem.shortestDuration(op);
      }
    }
    if (size == 0) {
      return Long.MIN_VALUE;
    }
    int[] byHead = ascending(head);
    if (capacity.machines == 1) {
      return jackson(byHead);
    }
    int[] byTail = ascending(tail);
    long bound =
        Math.max(suffixes(byHead, head, tail, capacity), suffixes(byTail, tail, head, capacity));
    return capacity.isIdentical() && size > capacity.machines
        ? Math.max(
            bound,
            Math.max(average(byHead, byTail, capacity.machines), crowding(capacity.machines)))
        : bound;
  }

  private int[] ascending(long[] key) {
    return Orders.sorted(size, (a, b) -> Long.compare(key[a], key[b]));
  }

  /** Always runs the released operation with the longest tail. Uses up the lengths. */
  private long jackson(int[] byHead) {
    Heap released = new Heap();
    long bound = Long.MIN_VALUE;
    long now = 0;
    for (int next = 0; next < size || !released.isEmpty(); ) {
      if (released.isEmpty()) {
        now = Math.max(now, head[byHead[next]]);
      }
      for (; next < size && head[byHead[next]] <= now; next++) {
        released.add(-tail[byHead[next]], byHead[next]);
      }
      int i = released.poll();
      long run = next < size ? Math.min(length[i], head[byHead[next]] - now) : length[i];
      now += run;
      length[i] -= run;
      if (length[i] > 0) {
        released.add(-tail[i], i);
      } else {
        bound = Math.max(bound, now + tail[i]);
      }
    }
    return bound;
  }

  /** The best of least head, shared work and least tail over the sets with the largest keys. */
  private long suffixes(int[] order, long[] key, long[] other, Capacity capacity) {
    long bound = Long.MIN_VALUE;
    long work = 0;
    long least = Long.MAX_VALUE;
    for (int at = size - 1; at >= 0; at--) {
      int i = order[at];
      work += length[i];
      least = Math.min(least, other[i]);
      bound = Math.max(bound, key[i] + capacity.time(work) + least);
    }
    return bound;
  }

  /**
   * Each machine has a first head and a last tail. Some best schedule of the relaxation uses all
   * machines, since moving an operation to an empty one does no harm.
   */
  private long average(int[] byHead, int[] byTail, int machines) {
    long whole = 0;
    long rest = 0;
    for (int i = 0; i < size; i++) {
      rest += length[i];
    }
    for (int i = 0; i < machines; i++) {
      long idle = head[byHead[i]] + tail[byTail[i]];
      whole += Math.floorDiv(idle, machines);
      rest += Math.floorMod(idle, machines);
    }
    return whole + (rest + machines - 1) / machines;
  }

  /** Two of the m + 1 longest operations share a machine. Reorders the lengths. */
  private long crowding(int machines) {
    long leastHead = Long.MAX_VALUE;
    long leastTail = Long.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      leastHead = Math.min(leastHead, head[i]);
      leastTail = Math.min(leastTail, tail[i]);
    }
    Arrays.sort(length, 0, size);
    return leastHead + length[size - machines] + length[size - machines - 1] + leastTail;
  }
}
