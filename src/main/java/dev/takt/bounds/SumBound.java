package dev.takt.bounds;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * What one stage adds to a sum, beyond the cost of every job at its earliest end. A job's
 * operations at the stage count as one that may be interrupted. The bounds are that of Eastman,
 * Even and Isaacs (1964), shortest job first, and for tardiness the earliest possible ends matched
 * with the sorted due dates. The problem's limit on weights times horizon rules out overflow.
 */
final class SumBound {
  private final Capacity capacity;

  private final long[] length;
  private final long[] weight;

  /** The end at the stage from which the job costs: its due date or 0, less its work to come. */
  private final long[] date;

  private int size;
  private long head = Long.MAX_VALUE;
  private long lightest = Long.MAX_VALUE;
  private long unweightedCost;
  private long cost;

  SumBound(Problem problem, Windows windows, IntToLongFunction rest, int[] ops, Capacity capacity) {
    this.capacity = capacity;

    length = new long[ops.length];
    weight = new long[ops.length];
    date = new long[ops.length];
    int previous = -1;
    for (int op : ops) {
      int job = problem.job(op);
      long due = problem.objective().target(problem, job);
      if (problem.weight(job) == 0 || due >= problem.horizon()) {
        continue;
      }
      if (job != previous) {
        previous = job;
        weight[size++] = problem.weight(job);
        lightest = Math.min(lightest, problem.weight(job));
        long late = Math.max(0, windows.earliestJobEnd(job) - due);
        unweightedCost += late;
        cost += late * problem.weight(job);
      }
      head = Math.min(head, windows.earliestStart(op));
      length[size - 1] += problem.shortestDuration(op);
      date[size - 1] = due - rest.applyAsLong(op);
    }
  }

  /** May be asked once. */
  long gain() {
    if (size < 2) {
      return 0;
    }
    long weighted = byRatio() - cost;
    long unweighted = byLength() - unweightedCost;
    return Math.max(weighted, lightest * Math.max(0, unweighted));
  }

  /**
   * The middle of a job's work comes no sooner than on one machine with the stage's total speed.
   */
  private long byRatio() {
    int[] order =
        Orders.sorted(size, (a, b) -> Long.compare(length[a] * weight[b], length[b] * weight[a]));
    long before = 0;
    long middles = 0;
    long own = 0;
    long offsets = 0;
    for (int i : order) {
      middles += weight[i] * (2 * before + length[i]);
      own += weight[i] * length[i];
      offsets += weight[i] * (head - date[i]);
      before += length[i];
    }
    return (capacity.time(middles) + own + 1) / 2 + offsets;
  }

  private long byLength() {
    Arrays.sort(length, 0, size);
    Arrays.sort(date, 0, size);
    long work = 0;
    long matched = 0;
    long linear = 0;
    for (int i = 0; i < size; i++) {
      work += length[i];
      matched += Math.max(0, head + Math.max(length[i], capacity.time(work)) - date[i]);
      linear += head - date[i] + length[i] * ((size - i - 1) / capacity.machines + 1);
    }
    return Math.max(matched, linear);
  }
}
