package dev.takt.bounds;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.solver.Meter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * EnergeticBound reasoning (Baptiste, Le Pape and Nuijten 1999) on one resource: the work that must
 * fall into an interval has to fit it. All relevant intervals are checked in O(n²), and each that
 * is nearly full costs O(n) more to adjust the windows.
 */
final class ResourceEnergy {
  final int[] ops;
  private final Capacity capacity;
  private final int size;
  private final long[] length;
  private final long[] from;
  private final long[] to;
  private final long[] newFrom;
  private final long[] newTo;
  private final int[] byFrom;
  private final int[] byTo;
  private final int[] byLatestStart;
  private final int[] byEarliestEnd;
  private final int[] byMiddle;

  /** The times at which an operation's share starts to grow, and three sorted runs of stops. */
  private final long[] rises;

  private final long[] inside;
  private final long[] across;
  private final long[] around;
  private final Meter meter;
  private long reach;

  ResourceEnergy(Problem problem, int[] ops, Capacity capacity, Meter meter) {
    this.ops = ops;
    this.capacity = capacity;
    this.meter = meter;
    size = ops.length;
    length = new long[size];
    Arrays.setAll(length, i -> problem.shortestDuration(ops[i]));
    from = new long[size];
    to = new long[size];
    newFrom = new long[size];
    newTo = new long[size];
    byFrom = Orders.identity(size);
    byTo = byFrom.clone();
    byLatestStart = byFrom.clone();
    byEarliestEnd = byFrom.clone();
    byMiddle = byFrom.clone();
    rises = new long[size + 1];
    inside = new long[size + 1];
    across = new long[size + 1];
    around = new long[size + 1];
  }

  /** Narrows the windows, which are by operation. Returns false if the work cannot fit. */
  boolean narrow(long[] start, long[] end) {
    for (int side = 0; side < 2; side++) {
      // The second pass runs backward in time.
      boolean mirror = side == 1;
      reach = 0;
      for (int i = 0; i < size; i++) {
        from[i] = mirror ? -end[ops[i]] : start[ops[i]];
        to[i] = mirror ? -start[ops[i]] : end[ops[i]];
        newFrom[i] = from[i];
        newTo[i] = to[i];
        reach = Math.max(reach, Math.min(length[i], to[i] - from[i] - length[i]));
      }
      if (!pass()) {
        return false;
      }
      for (int i = 0; i < size; i++) {
        if (newFrom[i] + length[i] > newTo[i]) {
          return false;
        }
        start[ops[i]] = mirror ? -newTo[i] : newFrom[i];
        end[ops[i]] = mirror ? -newFrom[i] : newTo[i];
      }
    }
    return true;
  }

  private boolean pass() {
    if (meter.isSpent()) {
      return true;
    }
    IntArrays.quickSort(byFrom, (a, b) -> Long.compare(from[a], from[b]));
    IntArrays.quickSort(byTo, (a, b) -> Long.compare(to[a], to[b]));
    IntArrays.quickSort(
        byLatestStart, (a, b) -> Long.compare(to[a] - length[a], to[b] - length[b]));
    IntArrays.quickSort(
        byEarliestEnd, (a, b) -> Long.compare(from[a] + length[a], from[b] + length[b]));
    IntArrays.quickSort(byMiddle, (a, b) -> Long.compare(from[a] + to[a], from[b] + to[b]));
    meter.add(50L * size);
    if (!fitsMachineSpans()) {
      return false;
    }
    long previous = Long.MIN_VALUE;
    for (int early = 0, late = 0; late < size && !meter.isSpent(); ) {
      long latestStart = to[byLatestStart[late]] - length[byLatestStart[late]];
      long left = latestStart;
      if (early < size && from[byFrom[early]] <= latestStart) {
        left = from[byFrom[early++]];
      } else {
        late++;
      }
      if (left != previous && !sweep(left)) {
        return false;
      }
      previous = left;
    }
    return true;
  }

  /** Each machine works between one of the m first starts and one of the m last ends. */
  private boolean fitsMachineSpans() {
    if (!capacity.isIdentical()) {
      return true;
    }
    long work = 0;
    for (long each : length) {
      work += each;
    }
    // The spans only shrink, so stopping once the work fits is safe, and avoids overflow.
    for (int i = 0; i < Math.min(size, capacity.machines) && work > 0; i++) {
      work -= Math.max(0, to[byTo[size - 1 - i]] - from[byFrom[i]]);
    }
    return work <= 0;
  }

  /** Checks the intervals that begin here. Their load is piecewise linear in their end. */
  private boolean sweep(long left) {
    collect(left);
    meter.add(8L * size);
    long load = 0;
    long time = left;
    int slope = 0;
    for (int rise = 0, a = 0, b = 0, c = 0; ; slope--) {
      long right = Math.min(inside[a], Math.min(across[b], around[c]));
      if (right == Long.MAX_VALUE) {
        return true;
      }
      if (right == inside[a]) {
        a++;
      } else if (right == across[b]) {
        b++;
      } else {
        c++;
      }
      if (right > time) {
        load += slope * (right - time);
        for (; rises[rise] < right; rise++, slope++) {
          load += right - rises[rise];
        }
        time = right;
        long slack = capacity.work(right - left) - load;
        if (slack < 0) {
          return false;
        }
        if (slack < reach && capacity.isIdentical() && !meter.isSpent()) {
          adjust(left, right, slack);
        }
      }
    }
  }

  private void collect(long left) {
    boolean identical = capacity.isIdentical();
    int count = 0;
    int a = 0;
    int b = 0;
    int c = 0;
    for (int at = 0; at < size; at++) {
      int i = byLatestStart[at];
      if (from[i] + length[i] > left) {
        // On a slow machine an operation can stick out of the interval on both sides.
        rises[count++] =
            identical
                ? Math.max(left, to[i] - length[i])
                : to[i] - length[i] + Math.max(0, left - from[i]);
      }
      i = byTo[at];
      if (identical ? from[i] >= left : from[i] + length[i] > left) {
        inside[a++] = to[i];
      }
      i = byMiddle[at];
      if (identical && from[i] < left && from[i] + length[i] > left && to[i] - length[i] >= left) {
        across[b++] = from[i] + to[i] - left;
      }
      i = byEarliestEnd[at];
      if (identical && from[i] + length[i] > left && to[i] - length[i] < left) {
        around[c++] = from[i] + length[i];
      }
    }
    if (!identical) {
      Arrays.sort(rises, 0, count);
    }
    rises[count] = Long.MAX_VALUE;
    inside[a] = Long.MAX_VALUE;
    across[b] = Long.MAX_VALUE;
    around[c] = Long.MAX_VALUE;
  }

  private void adjust(long left, long right, long slack) {
    meter.add(2L * size);
    for (int i = 0; i < size; i++) {
      long early = Math.min(right, from[i] + length[i]) - Math.max(left, from[i]);
      long late = Math.min(right, to[i]) - Math.max(left, to[i] - length[i]);
      long room = slack + Math.max(0, Math.min(early, late));
      if (early > room) {
        newFrom[i] = Math.max(newFrom[i], right - room);
      }
      if (late > room) {
        newTo[i] = Math.min(newTo[i], left + room);
      }
    }
  }
}
