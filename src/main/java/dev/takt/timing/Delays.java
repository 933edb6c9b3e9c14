package dev.takt.timing;

import dev.takt.factory.WorkingTime;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a {@link Placer} must mind between chains: {@link Lags}, and in a job whose operations
 * overlap their order, lots and blocking. If an operation comes too late for one that was placed
 * before, that one is delayed and the placer backs up to it: the unscheduling step of Franck,
 * Neumann and Schwindt (2001).
 */
final class Delays {
  /** Whether there is anything to mind. */
  final boolean any;

  private final ProblemTiming problem;
  private final Timeline timeline;
  private final Pins pins;
  private final Lags lags;

  /** By operation: the depth of its chain if it is placed, or else -1. */
  private final int[] depthOf;

  /** By operation: the start that backing up has asked for. */
  private final long[] raised;

  /** The operations of its job that it follows, if they may overlap. */
  private final int[][] earlier;

  // For each raise: the operation, its value before, the depth that was asked for, and the
  // operation's own.
  private final IntArrayList loggedOps = new IntArrayList();
  private final LongArrayList loggedValues = new LongArrayList();
  private final IntArrayList loggedGoals = new IntArrayList();
  private final IntArrayList loggedDepths = new IntArrayList();

  /** After {@link #broken}: the least depth of what it has delayed, or the largest int. */
  int backTo;

  Delays(ProblemTiming problem, Timeline timeline, Pins pins) {
    this.problem = problem;
    this.timeline = timeline;
    this.pins = pins;
    lags = new Lags(problem);
    any =
        !lags.isEmpty()
            || (!problem.isBare()
                && IntStream.range(0, problem.jobs()).anyMatch(problem.routes()::overlaps));
    depthOf = JobLinks.none(any ? problem.operations() : 0);
    raised = new long[depthOf.length];
    earlier = new int[depthOf.length][];
    Arrays.setAll(
        earlier,
        op ->
            problem.routes().overlaps(problem.job(op))
                ? problem.predecessors(op)
                : IntArrays.EMPTY_ARRAY);
  }

  /** The number of raises that stand. */
  int raises() {
    return loggedOps.size();
  }

  /** The least start that what is placed allows. */
  long leastStart(int op) {
    long least = Math.max(raised[op], least(op, false));
    for (int before : earlier[op]) {
      int on = timeline.machine[before];
      long done =
          problem.lots(op) == 1
              ? timeline.end[before]
              : Math.min(
                  timeline.end[before],
                  problem.end(
                      before,
                      problem.workingTime(before, on, timeline.choices),
                      timeline.duration(before, on) / problem.lots(op),
                      timeline.start[before]));
      least = Math.max(least, done + problem.minWait(op));
    }
    return least;
  }

  /**
   * The time from which a start on that machine lets it end late enough. Members of skills may
   * change that.
   */
  long leastStart(int op, int on) {
    long least = 0;
    long end = least(op, true);
    if (end > 0) {
      least = problem.startToEndFrom(op, timeline.hours(op, on), timeline.duration(op, on), end);
    }
    for (int i = 0; problem.lots(op) > 1 && i < earlier[op].length; i++) {
      least = Math.max(least, startForLastLot(earlier[op][i], op, timeline.hours(op, on), on));
    }
    return least;
  }

  void put(int op, int depth) {
    depthOf[op] = depth;
    Arrays.stream(earlier[op]).forEach(this::hold);
  }

  void remove(int op) {
    depthOf[op] = -1;
    Arrays.stream(earlier[op]).forEach(this::hold);
  }

  /**
   * The time by which the operation, which is placed, and those before it miss each other. With a
   * goal, which is the depth that the placer is asked to fill, it delays those that could mend
   * that.
   */
  double broken(int op, int goal) {
    double total = 0;
    for (Lag lag : lags.of(op)) {
      if (depthOf[lag.from()] >= 0 && depthOf[lag.to()] >= 0) {
        long lack = time(lag.from(), lag.fromEnd()) + lag.least() - time(lag.to(), lag.toEnd());
        total += delay(lag.to(), lack, lag.from() == lag.to() ? -1 : goal);
      }
    }
    for (int before : earlier[op]) {
      int on = timeline.machine[op];
      if (problem.lots(op) > 1) {
        total +=
            delay(
                op,
                startForLastLot(before, op, problem.workingTime(op, on, timeline.choices), on)
                    - timeline.start[op],
                goal);
      }
      if (timeline.isBooked(before)
          && problem.blocks(before)
          && timeline.start[op] > timeline.latestLeave(before)) {
        int next = timeline.neighbour(before, 1);
        boolean yields =
            depthOf[next] > depthOf[before]
                && problem.job(next) != problem.job(op)
                && !pins.isFixed(next);
        total +=
            yields
                ? delay(next, timeline.start[op] - timeline.latestLeave(before), goal)
                : delay(before, 1 + timeline.start[next] - timeline.start[before], goal);
      }
    }
    return total;
  }

  /**
   * Takes back the raises for that depth and later ones, and returns the depth from which all must
   * be placed anew.
   */
  int undoTo(int depth) {
    int left = depth;
    while (!loggedOps.isEmpty() && loggedGoals.topInt() >= left) {
      loggedGoals.popInt();
      raised[loggedOps.popInt()] = loggedValues.popLong();
      left = Math.min(left, loggedDepths.popInt());
    }
    return left;
  }

  private double delay(int op, long by, int goal) {
    if (by > 0
        && goal >= 0
        && !pins.isFixed(op)
        && timeline.start[op] + by <= ProblemData.LONGEST_TIME) {
      loggedOps.add(op);
      loggedValues.add(raised[op]);
      loggedGoals.add(goal);
      loggedDepths.add(depthOf[op]);
      raised[op] = Math.max(raised[op], timeline.start[op] + by);
      backTo = Math.min(backTo, depthOf[op]);
    }
    return (double) Math.max(0, by);
  }

  private long startForLastLot(int before, int op, WorkingTime hours, int on) {
    return Math.min(
        ProblemData.LONGEST_TIME,
        problem.startToLastLotFrom(
            op, hours, timeline.duration(op, on), timeline.end[before] + problem.minWait(op)));
  }

  private long least(int op, boolean end) {
    long least = 0;
    for (Lag lag : lags.of(op)) {
      if (lag.to() == op
          && lag.toEnd() == end
          && lag.from() != op
          && (depthOf[lag.from()] >= 0 || pins.isFixed(lag.from()))) {
        least = Math.max(least, time(lag.from(), lag.fromEnd()) + lag.least());
      }
    }
    return least;
  }

  private long time(int op, boolean end) {
    return end ? timeline.end[op] : timeline.start[op];
  }

  /**
   * Has a blocking operation keep its machine until those that follow it and are placed have
   * started.
   */
  private void hold(int op) {
    if (timeline.isBooked(op) && problem.blocks(op)) {
      long until = 0;
      for (int next : problem.routes().successors(op)) {
        until = depthOf[next] >= 0 ? Math.max(until, timeline.start[next]) : until;
      }
      timeline.leave[op] = Math.max(timeline.end[op], Math.min(until, timeline.latestLeave(op)));
    }
  }
}
