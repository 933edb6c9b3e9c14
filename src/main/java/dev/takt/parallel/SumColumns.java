package dev.takt.parallel;

import dev.takt.search.Budget;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * The job sets that one machine can have in a schedule within a limit, each with its excess: the
 * reduced cost of its best sequence above the relaxation's shortest path. Sets are bit masks.
 */
final class SumColumns {
  static final int MAX_JOBS = Long.SIZE;

  final Long2LongOpenHashMap excess = new Long2LongOpenHashMap();
  private final SumRelaxation relaxation;
  private final SumJobs jobs;
  private final Budget budget;
  private final int capacity;
  private final int[] path;
  private long allowed;
  private long nodes;
  private boolean stopped;

  SumColumns(SumRelaxation relaxation, int capacity, Budget budget) {
    this.relaxation = relaxation;
    this.capacity = capacity;
    this.budget = budget;
    jobs = relaxation.jobs;
    path = new int[jobs.count];
    excess.defaultReturnValue(SumRelaxation.NONE);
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
    for (long rest = left; rest != 0; rest &= rest - 1) {
      int job = Long.numberOfTrailingZeros(rest);
      order[depth] = job;
      if (admits(order, depth, now, room)
          && retrace(
              order,
              depth + 1,
              left ^ (1L << job),
              now + (int) jobs.time[job],
              room - reduced(job, now))) {
        return true;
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
    for (long rest = ~set & (-1L >>> -jobs.count); rest != 0 && !stopped; rest &= rest - 1) {
      int job = Long.numberOfTrailingZeros(rest);
      path[depth] = job;
      if (admits(path, depth, now, allowed - value)) {
        extend(depth + 1, set | (1L << job), now + (int) jobs.time[job], value + reduced(job, now));
      }
    }
  }

  private long reduced(int job, int start) {
    return relaxation.scale * jobs.cost(job, start + jobs.time[job]) - relaxation.price[job];
  }

  /** Whether the job at this depth passes the bound, and would gain nothing by going earlier. */
  private boolean admits(int[] order, int depth, int now, long room) {
    int job = order[depth];
    if (relaxation.onward(job, now) > room
        || !relaxation.follows(depth == 0 ? -1 : order[depth - 1], job, now)) {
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
