package dev.takt.bounds;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.Meter;
import dev.takt.solver.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * {@link Windows} narrowed by energetic reasoning on every stage and every job with a free order,
 * and passed along operation orders and precedences, until nothing changes. Every left-shifted
 * schedule within the limit lies in them. If the budget ends first, they are wider but still hold.
 */
public final class TightWindows {
  /** What is handled, and what may safely be ignored. */
  public static final Features FEATURES = Features.TEXTBOOK;

  private static final int STEPS_PER_UNIT = 5000;

  /** Long times can make the windows creep, so the rounds are limited. */
  private static final int ROUNDS = 100;

  private final Problem problem;
  private final Meter meter;
  private final List<ResourceEnergy> resources = new ArrayList<>();
  private final int[] order;
  private final int[][] after;
  private final long[] length;
  private final long[] jobTime;
  private final long[] start;
  private final long[] end;

  /** Each resource's total window width when it was last narrowed; any change shows in it. */
  private final long[] seen;

  private boolean empty;

  /** Computes the windows for an objective limit, which may be {@link Incumbent#INFINITE}. */
  public TightWindows(Problem problem, long limit, Budget budget) {
    FEATURES.require(problem, "energetic reasoning");
    this.problem = problem;
    meter = new Meter(budget, STEPS_PER_UNIT);
    Windows plain = new Windows(problem, limit);
    order = problem.precedenceOrder();
    after = new int[order.length][];
    Arrays.setAll(after, problem::after);
    jobTime = new long[order.length];
    start = new long[problem.operations()];
    end = new long[start.length];
    length = new long[start.length];
    Arrays.setAll(start, plain::earliestStart);
    Arrays.setAll(end, plain::latestEnd);
    Arrays.setAll(length, problem::shortestDuration);
    int[][] stages = Operations.byStage(problem);
    for (int stage = 0; stage < stages.length; stage++) {
      add(stages[stage], Capacity.of(problem, stage));
    }
    for (int job : order) {
      if (problem.isAnyOrder(job)) {
        add(Operations.busy(problem, job), Capacity.SINGLE);
      }
    }
    seen = new long[resources.size()];
    Arrays.fill(seen, -1);
    meter.add(STEPS_PER_UNIT + 20L * start.length);
    empty = plain.isEmpty() || !settle();
  }

  /** Whether no schedule is within the limit. The windows then mean nothing. */
  public boolean isEmpty() {
    return empty;
  }

  /** The operation's earliest start. */
  public long earliestStart(int op) {
    return start[op];
  }

  /** The operation's latest end. */
  public long latestEnd(int op) {
    return end[op];
  }

  /**
   * Narrows further by shaving (Martin and Shmoys 1996): an operation is confined to one end of its
   * window, and if that leaves no schedule, the end is cut off.
   */
  public void shave() {
    boolean changed = true;
    for (int round = 0; changed && round < ROUNDS; round++) {
      changed = false;
      for (int op = 0; op < start.length && !empty && !meter.isSpent(); op++) {
        changed |= length[op] > 0 && shave(op, true);
        changed |= length[op] > 0 && shave(op, false);
      }
    }
  }

  /** Cuts off ever larger pieces while that works. */
  private boolean shave(int op, boolean front) {
    boolean changed = false;
    long spread = problem.longestDuration(op) - length[op];
    long piece = 1 + (end[op] - start[op] - length[op]) / 64;
    for (; !empty && !meter.isSpent(); piece *= 2) {
      long play = end[op] - start[op] - length[op] - spread;
      piece = Math.min(piece, play);
      if (piece <= 0 || fits(op, front, length[op] + spread + piece - 1)) {
        break;
      }
      if (front) {
        start[op] += piece;
      } else {
        end[op] -= piece;
      }
      changed = true;
      empty = !settle();
    }
    return changed;
  }

  /** Whether the operation may lie in the first or last so many ticks of its window. */
  private boolean fits(int op, boolean front, long width) {
    long[] oldStart = start.clone();
    long[] oldEnd = end.clone();
    long[] oldSeen = seen.clone();
    if (front) {
      end[op] = start[op] + width;
    } else {
      start[op] = end[op] - width;
    }
    boolean fits = settle();
    System.arraycopy(oldStart, 0, start, 0, start.length);
    System.arraycopy(oldEnd, 0, end, 0, end.length);
    System.arraycopy(oldSeen, 0, seen, 0, seen.length);
    return fits;
  }

  private void add(int[] ops, Capacity capacity) {
    if (ops.length > 1) {
      resources.add(new ResourceEnergy(problem, ops, capacity, meter));
    }
  }

  private boolean settle() {
    boolean changed = true;
    for (int round = 0; changed && round < ROUNDS && !meter.isSpent(); round++) {
      if (!followOrders()) {
        return false;
      }
      changed = false;
      for (int i = 0; i < seen.length; i++) {
        ResourceEnergy resource = resources.get(i);
        long width = 0;
        for (int op : resource.ops) {
          width += end[op] - start[op];
        }
        if (width != seen[i]) {
          seen[i] = width;
          changed = true;
          if (!resource.narrow(start, end)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean followOrders() {
    long steps = 6L * start.length;
    for (int job : order) {
      long ready = 0;
      for (int other : after[job]) {
        ready = Math.max(ready, jobTime[other]);
      }
      steps += 2L * after[job].length;
      long done = ready;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        start[op] = Math.max(start[op], problem.isAnyOrder(job) ? ready : done);
        done = Math.max(done, start[op] + length[op]);
      }
      jobTime[job] = done;
    }
    meter.add(steps);
    Arrays.fill(jobTime, Long.MAX_VALUE);
    for (int i = order.length - 1; i >= 0; i--) {
      int job = order[i];
      long begun = jobTime[job];
      for (int op = problem.endOperation(job) - 1; op >= problem.firstOperation(job); op--) {
        end[op] = Math.min(end[op], problem.isAnyOrder(job) ? jobTime[job] : begun);
        if (start[op] + length[op] > end[op]) {
          return false;
        }
        begun = Math.min(begun, end[op] - length[op]);
      }
      for (int other : after[job]) {
        jobTime[other] = Math.min(jobTime[other], begun);
      }
    }
    return true;
  }
}
