package dev.takt.prover.rules;

import static dev.takt.support.Branchless.larger;

import dev.takt.support.Orders;

/** The {@link DisjunctiveKernel} without vectors, one lane after another. */
final class ScalarDisjunctiveKernel extends DisjunctiveKernel {
  private final long horizon;
  private final long[] length;

  /** By lane: 0 if its task is present, and else all ones. */
  private final long[] unsure;

  // By side and lane: heads and tails, what the rules make of them, and the lanes in their order.
  private final long[][] given;
  private final long[][] raised;
  private final int[][] order;
  private int ordered;

  /** By place in the order: the task's end, if it came behind the earlier members of a set. */
  private final long[] ends;

  ScalarDisjunctiveKernel(int tasks, long horizon) {
    super(tasks);
    this.horizon = horizon;
    length = new long[tasks];
    unsure = new long[tasks];
    given = new long[2][tasks];
    raised = new long[2][tasks];
    order = new int[][] {Orders.identity(tasks), Orders.identity(tasks)};
    ordered = tasks;
    ends = new long[tasks];
  }

  @Override
  void assign(int lane, long p, boolean present) {
    length[lane] = p;
    unsure[lane] = present ? 0 : -1;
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
      Orders.mend(order[side], count, given[side]);
      for (int i = 0; i < count; i++) {
        if (!findEdges(side, i, count)) {
          return -1;
        }
        placeAmongOthers(side, i, count);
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

  /** Masks stand in for branches here, which no processor could predict. */
  private boolean findEdges(int side, int i, int count) {
    long[] head = given[side];
    long[] tail = given[1 - side];
    int[] lanes = order[side];
    long end = 0;
    for (int place = 0; place < count; place++) {
      int j = lanes[place];
      ends[place] = larger(end, head[j]) + length[j];
      end += (ends[place] - end) & ~(unsure[j] | below(tail[j], tail[i]));
    }
    long room = horizon - tail[i];
    if (end > room) {
      return false;
    }
    for (int place = count - 1; place >= 0; place--) {
      int j = lanes[place];
      long outside = unsure[j] | below(tail[j], tail[i]);
      raised[side][j] = larger(raised[side][j], end & outside & below(room, ends[place]));
      room -= length[j] & ~outside;
    }
    return true;
  }

  private void placeAmongOthers(int side, int i, int count) {
    long[] head = given[side];
    long[] tail = given[1 - side];
    int[] lanes = order[side];
    long room = horizon - head[i] - length[i];
    long before = 0;
    long rivals = 0;
    long least = horizon + 1;
    for (int place = 0; place < count; place++) {
      int j = lanes[place];
      long rest = (length[j] + tail[j]) | unsure[j] | below(j ^ i, 1);
      long rival = below(tail[i], rest);
      before += (larger(head[j] - before, 0) + length[j]) & below(room, rest);
      rivals += (larger(head[j] - rivals, 0) + length[j]) & rival;
      least += (rest - least) & below(rest, least) & rival;
    }
    raised[side][i] = larger(raised[side][i], before);
    if (rivals + length[i] + tail[i] > horizon) {
      raised[1 - side][i] = larger(raised[1 - side][i], least);
    }
  }

  /** All ones if the first is less, and else 0. */
  private static long below(long one, long other) {
    return (one - other) >> 63;
  }
}
