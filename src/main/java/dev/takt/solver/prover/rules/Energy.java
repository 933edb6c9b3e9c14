package dev.takt.solver.prover.rules;

import dev.takt.arrays.Orders;
import java.util.Arrays;

/**
 * Energetic reasoning (Erschler and Lopez 1990) on a {@link Workload}, for the intervals that end
 * or begin at its middle. The work before the middle is at most what the operations can do up to
 * any earlier time, plus what the machines can do from then on. Where that leaves little room, an
 * operation must do its part. The work is a variable to branch on, so one end of the schedule is
 * refuted once, and not again for each case at the other. A call costs O(n) for each time at which
 * the machines fill up.
 */
public final class Energy extends Rule {
  /**
   * Bounds are rounded to about such a part of the longest length, or they could creep for ever.
   */
  private static final int STEPS = 64;

  private final int[] start;
  private final long[] length;
  private final int machines;
  private final long middle;
  private final int before;
  private final long work;
  private final long longest;

  // By operation, as times from the middle, which on side 1 run backward.
  private final long[] earliestStart;
  private final long[] earliestEnd;

  // By side: the operations in the order of those times at the last call.
  private final int[][] byStart = new int[2][];
  private final int[][] byEnd = new int[2][];

  private final long step;

  /** Until the first call has compared it with the idle time. */
  private double mostIdle;

  private boolean isBusy = true;

  /** The rule retires if at the root the machines may idle for more than so many mean lengths. */
  public Energy(Workload load, double idleLengths) {
    super(true);
    start = load.operations();
    length = load.lengths();
    machines = load.machines();
    middle = load.middle();
    before = load.variable();
    work = Arrays.stream(length).sum();
    longest = Arrays.stream(length).max().orElseThrow();
    step = Long.highestOneBit(Math.max(1, longest / STEPS));
    mostIdle = idleLengths * (double) work / start.length;
    earliestStart = new long[start.length];
    earliestEnd = new long[start.length];
    Arrays.setAll(byStart, side -> Orders.identity(start.length));
    Arrays.setAll(byEnd, side -> Orders.identity(start.length));
  }

  @Override
  void watch(Network network) {
    Arrays.stream(start).forEach(network::watchSides);
    network.watchSides(before);
  }

  @Override
  boolean propagate(Domains domains) {
    long sides = isBusy ? touched : 0;
    touched = 0;
    if (((sides & 1) != 0 && !sweep(domains, 0)) || ((sides & 2) != 0 && !sweep(domains, 1))) {
      return false;
    }
    isBusy &= (double) (domains.most(before) - domains.least(before)) <= mostIdle;
    mostIdle = Double.MAX_VALUE;
    return true;
  }

  /** Walks through the earliest starts and ends up to the middle. */
  private boolean sweep(Domains domains, int side) {
    int count = start.length;
    for (int i = 0; i < count; i++) {
      earliestStart[i] = domains.bound[2 * start[i] + side] + offset(i, side);
      earliestEnd[i] = earliestStart[i] + length[i];
    }
    int[] starts = byStart[side];
    int[] ends = byEnd[side];
    Orders.mend(starts, count, earliestStart);
    Orders.mend(ends, count, earliestEnd);
    long done = 0;
    long now = earliestStart[starts[0]];
    for (int begun = 0, ended = 0; ; ) {
      long end = ended < count ? Math.min(0, earliestEnd[ends[ended]]) : 0;
      boolean begins = begun < count && earliestStart[starts[begun]] < end;
      long next = begins ? earliestStart[starts[begun]] : end;
      int running = begun - ended;
      done += running * (next - now);
      now = next;
      // Any other time says no more than one of these.
      boolean fills = running <= machines && (now == 0 || (begins && running + 1 >= machines));
      if (fills && !limit(domains, side, now, done - machines * now)) {
        return false;
      } else if (now == 0) {
        return true;
      }
      begun += begins ? 1 : 0;
      ended += begins ? 0 : 1;
    }
  }

  /** Takes the most work on the side, if all do what they can by that time. */
  private boolean limit(Domains domains, int side, long time, long most) {
    long room = most - side * work - domains.bound[2 * before + side];
    if (room < 0 || !domains.raise(2 * before + 1 - side, side * work - roundUp(most))) {
      return false;
    }
    for (int i = 0; room < longest && i < start.length; i++) {
      long due = Math.min(length[i], time - earliestStart[i]) - room;
      if (due > 0) {
        long latestStart = roundUp(time - due + length[i]) - length[i];
        if (!domains.raise(2 * start[i] + 1 - side, offset(i, side) - latestStart)) {
          return false;
        }
      }
    }
    return true;
  }

  private long roundUp(long value) {
    return (value + step - 1) & -step;
  }

  /** What turns the bound of an operation's view into its earliest start on the side. */
  private long offset(int i, int side) {
    return side == 0 ? -middle : middle - length[i];
  }
}
