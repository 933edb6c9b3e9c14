package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * The job sets that one machine can have in a schedule within a limit, each with its excess: the
 * reduced cost of its best sequence above the relaxation's shortest path. Sets are bit masks.
 */
final class SumColumns {
  static final int MAX_JOBS = Long.SIZE;

  final Long2LongOpenHashMap excess = new Long2LongOpenHashMap();
  private final LagrangianBound relaxation;
  private final SumJobs jobs;
  private final StateRows rows;
  private final Budget budget;
  private final int capacity;
  private final int[] path;
  private long allowed;
  private long nodes;
  private boolean stopped;

  SumColumns(LagrangianBound relaxation, int capacity, Budget budget) {
    this.relaxation = relaxation;
    this.capacity = capacity;
    this.budget = budget;
    jobs = relaxation.jobs;
    rows = relaxation.starting;
    path = new int[jobs.count];
    excess.defaultReturnValue(LagrangianBound.NONE);
  }

  /** Lists all sets with at most this excess. False if the budget or the capacity ended first. */
  boolean enumerate(long slack) {
    allowed = slack;
    extend(0, 0, 0, -relaxation.shortest());
    return !stopped;
  }

  /** A sequence of a listed set that has its listed excess. */
  int[] sequence(long set) {
    int[] order = new int[Long.bitCount(set)];
    if (!retrace(order, 0, set, 0, excess.get(set) + relaxation.shortest())) {
      throw new IllegalStateException("a listed job set has no sequence");
    }
    return order;
  }

  private boolean retrace(int[] order, int depth, long left, int now, long room) {
    for (int cell = rows.from[now]; cell < rows.to[now] && rows.value[cell] <= room; cell++) {
      int job = rows.job[cell];
      if ((left >> job & 1) == 1 && admits(order, depth, job, now)) {
        order[depth] = job;
        int end = now + (int) jobs.time[job];
        if (retrace(
            order, depth + 1, left ^ (1L << job), end, room - relaxation.reduced(job, end))) {
          return true;
        }
      }
    }
    return left == 0 && room >= 0;
  }

  private void extend(int depth, long set, int now, long value) {
    if (++nodes % 1024 == 0) {
      budget.spend(jobs.count);
      stopped |= budget.isSpent();
    }
    if (now >= relaxation.firstEnd && value <= allowed && value < excess.get(set)) {
      excess.put(set, value);
      stopped |= excess.size() > capacity;
    }
    long room = allowed - value;
    for (int cell = rows.from[now];
        cell < rows.to[now] && rows.value[cell] <= room && !stopped;
        cell++) {
      int job = rows.job[cell];
      if ((set >> job & 1) == 0 && admits(path, depth, job, now)) {
        path[depth] = job;
        int end = now + (int) jobs.time[job];
        extend(depth + 1, set | (1L << job), end, value + relaxation.reduced(job, end));
      }
    }
  }

  /** Whether the job may come next at this depth, and would gain nothing by going earlier. */
  private boolean admits(int[] order, int depth, int job, int now) {
    if (depth > 0 && !Dominance.follows(jobs, order[depth - 1], job, now)) {
      return false;
    }
    long length = jobs.time[job];
    long own = jobs.cost(job, now + length);
    long delay = 0;
    long end = now;
    for (int i = depth - 1; i >= 0 && delay < own; i--) {
      delay += jobs.cost(order[i], end + length) - jobs.cost(order[i], end);
      end -= jobs.time[order[i]];
      if (delay + jobs.cost(job, end + length) < own) {
        return false;
      }
    }
    return true;
  }
}
