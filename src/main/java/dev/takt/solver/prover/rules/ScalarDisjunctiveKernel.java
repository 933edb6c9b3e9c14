package dev.takt.solver.prover.rules;

import static dev.takt.arrays.Branchless.larger;
import static dev.takt.arrays.Branchless.smaller;

import dev.takt.arrays.Orders;

/**
 * The {@link DisjunctiveKernel} without vectors, one lane after another. A lane walks only the
 * tasks whose windows meet its own: the earlier ones are in all its sets, and the later in none.
 */
final class ScalarDisjunctiveKernel extends DisjunctiveKernel {
  private final long horizon;
  private final long[] length;
  private final boolean[] present;

  // By side and lane: heads and tails, what the rules make of them, and the lanes in their order.
  private final long[][] given;
  private final long[][] raised;
  private final int[][] order;
  private int ordered;

  // By place in the order: the earliest end of all tasks before it, and their least length and
  // tail.
  private final long[] firstEnd;
  private final long[] firstRest;

  /** By place: the latest end of any task up to it, or past all times if one is not present. */
  private final long[] reach;

  /** By place: the task's end, if it came behind the earlier members of a set. */
  private final long[] ends;

  ScalarDisjunctiveKernel(int tasks, long horizon) {
    super(tasks);
    this.horizon = horizon;
    length = new long[tasks];
    present = new boolean[tasks];
    given = new long[2][tasks];
    raised = new long[2][tasks];
    order = new int[][] {Orders.identity(tasks), Orders.identity(tasks)};
    ordered = tasks;
    firstEnd = new long[tasks + 1];
    firstRest = new long[tasks + 1];
    firstRest[0] = horizon;
    reach = new long[tasks];
    ends = new long[tasks];
  }

  @Override
  void assign(int lane, long p, boolean isPresent) {
    length[lane] = p;
    present[lane] = isPresent;
  }

  @Override
  void load(int lane, long head, long tail) {
    given[0][lane] = head;
    raised[0][lane] = head;
    given[1][lane] = tail;
    raised[1][lane] = tail;
  }

  @Override
  int filter(int count) {
    for (int place = 0; ordered != count && place < count; place++) {
      order[0][place] = place;
      order[1][place] = place;
    }
    ordered = count;
    for (int side = 0; side < 2; side++) {
      sort(side, count);
      for (int place = 0, from = 0; place < count; place++) {
        int i = order[side][place];
        while (reach[from] < given[side][i]) {
          from++;
        }
        if (!walk(side, i, from, count)) {
          return -1;
        }
      }
    }
    int findings = 0;
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < count; i++) {
        found[findings] = 2 * i + side;
        foundValue[findings] = raised[side][i];
        findings += raised[side][i] > given[side][i] ? 1 : 0;
      }
    }
    return findings;
  }

  private void sort(int side, int count) {
    Orders.mend(order[side], count, given[side]);
    long latest = 0;
    for (int place = 0; place < count; place++) {
      int j = order[side][place];
      long tail = given[1 - side][j];
      firstEnd[place + 1] = larger(firstEnd[place], given[side][j]) + length[j];
      firstRest[place + 1] = smaller(firstRest[place], length[j] + tail);
      latest = larger(latest, present[j] ? horizon - tail : horizon + 1);
      reach[place] = latest;
    }
  }

  /** Masks stand in for branches here, which no processor could predict. False on an overload. */
  private boolean walk(int side, int i, int from, int count) {
    long[] head = given[side];
    long[] tail = given[1 - side];
    int[] lanes = order[side];
    long limit = horizon - tail[i];
    long room = horizon - head[i] - length[i];
    long end = firstEnd[from];
    long before = end;
    long rivals = end;
    long least = firstRest[from];
    int to = from;
    for (; to < count && head[lanes[to]] <= limit; to++) {
      int j = lanes[to];
      ends[to] = larger(end, head[j]) + length[j];
      if (present[j]) {
        long rest = (length[j] + tail[j]) | below(j ^ i, 1);
        long rival = below(tail[i], rest);
        end += (ends[to] - end) & ~below(tail[j], tail[i]);
        before += (larger(head[j] - before, 0) + length[j]) & below(room, rest);
        rivals += (larger(head[j] - rivals, 0) + length[j]) & rival;
        least += (rest - least) & below(rest, least) & rival;
      }
    }
    raised[side][i] = larger(raised[side][i], before);
    raised[1 - side][i] = larger(raised[1 - side][i], least & below(limit, rivals + length[i]));
    for (long left = limit; to-- > from; ) {
      int j = lanes[to];
      long outside = present[j] ? below(tail[j], tail[i]) : -1;
      raised[side][j] = larger(raised[side][j], end & outside & below(left, ends[to]));
      left -= length[j] & ~outside;
    }
    return end <= limit;
  }

  /** All ones if the first is less, and else 0. */
  private static long below(long one, long other) {
    return (one - other) >> 63;
  }
}
