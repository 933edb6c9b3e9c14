package dev.takt.solver.general;

import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.timing.CommonOrder;
import dev.takt.timing.Timeline;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves operations to the earliest start that their machine has while all others stay, until none
 * can move. Unlike left-shifting, that may change their order. No operation ends later. A pass
 * looks up each operation's gaps once.
 */
public final class Compaction {
  private static final Features FEATURES =
      Features.FACTORY.with(Feature.LIMIT, Feature.WEIGHTED_TERMS);

  /** A nudge checks the whole schedule for each operation. */
  private static final int MOST_NUDGED = 500;

  /** In roughly nanoseconds that are computed and not timed, so that a run is repeatable. */
  private static final long MOST_EFFORT = 600_000_000;

  private static final long EFFORT_OF_OPERATION = 2000;

  private final Problem problem;
  private final Schedule given;
  private final Timeline timeline;
  private final int[] byStart;

  /** Under the permutation rule: the time from which the job before lets each operation start. */
  private final long[] turn;

  private Compaction(Schedule given) {
    this.given = given;
    problem = given.problem();
    FEATURES.require(problem, "the compaction");
    byStart = Orders.by(problem.operations(), given::start);
    int[] used = new int[problem.stages()];
    for (int op : byStart) {
      used[problem.stage(op)] = Math.max(used[problem.stage(op)], given.machine(op) + 1);
    }
    timeline = new Timeline(problem, stage -> used[stage]);
    for (int op : byStart) {
      timeline.book(op, given.machine(op), given.start(op));
      timeline.leave[op] = given.leave(op);
    }
    turn = new long[byStart.length];
    long[] passed = new long[problem.stages()];
    for (int job : given.sequence().orElse(new int[0])) {
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        turn[op] = passed[problem.stage(op)];
      }
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        long time = CommonOrder.passesAtEnd(problem, op) ? given.end(op) : given.start(op);
        passed[problem.stage(op)] = Math.max(passed[problem.stage(op)], time);
      }
    }
  }

  /**
   * Whether a solve compacts this problem's last schedule. A textbook shop's stays as its method
   * made it, so that published rules give their published values.
   */
  public static boolean suits(Problem problem) {
    return FEATURES.covers(problem) && !Features.TEXTBOOK.covers(problem);
  }

  /**
   * Takes a valid schedule. If stopped, or if that takes too long, it returns one that is at least
   * left-shifted.
   */
  public static Schedule of(Schedule schedule, BooleanSupplier stop) {
    Schedule best = schedule.leftShifted();
    for (long left = MOST_EFFORT; left > 0 && !stop.getAsBoolean(); ) {
      Compaction pass = new Compaction(best);
      left -= EFFORT_OF_OPERATION * pass.byStart.length;
      boolean moved = false;
      for (int i = 0;
          i < pass.byStart.length
              && pass.timeline.effort < left
              && (i % 64 > 0 || !stop.getAsBoolean());
          i++) {
        moved |= pass.advance(pass.byStart[i]);
      }
      left -= pass.timeline.effort;

      if (!moved && !pass.nudge(stop)) {
        break;
      }
      best = Schedule.of(pass.problem, pass.timeline.start, pass.timeline.machine).leftShifted();
    }
    return best;
  }

  /**
   * Where starts tie, a schedule has several job orders, and a pass keeps only one. So this asks
   * the checker for a start one tick earlier, which left-shifting then takes further.
   */
  private boolean nudge(BooleanSupplier stop) {
    boolean ties = problem.isPermutation() || problem.features().contains(Feature.ANY_ORDER);
    for (int op = 0;
        ties && op < byStart.length && byStart.length <= MOST_NUDGED && !stop.getAsBoolean();
        op++) {
      if (timeline.start[op] == turn[op] || problem.isAnyOrder(problem.job(op))) {
        timeline.start[op]--;
        if (Checker.violations(Schedule.of(problem, timeline.start, timeline.machine)).isEmpty()) {
          return true;
        }
        timeline.start[op]++;
      }
    }
    return false;
  }

  private boolean advance(int op) {
    int job = problem.job(op);
    int on = given.machine(op);
    long old = timeline.start[op];
    long from = earliest(op);
    if (from >= old || problem.pin(op) != Problem.FREE) {
      return false;
    }
    long hold = blocksNext(op) ? timeline.leave[op] : 0;
    int previous = timeline.isBooked(op) ? timeline.neighbour(op, -1) : -1;
    int next = timeline.isBooked(op) ? timeline.neighbour(op, 1) : -1;
    // Setups need not obey the triangle inequality, so the neighbours may need it between them.
    if (previous >= 0 && next >= 0 && timeline.lackOfSetup(previous, next) > 0) {
      from = Math.max(from, timeline.end[previous]);
    }
    int blocked = -1;
    for (int other = problem.firstOperation(job); other < problem.endOperation(job); other++) {
      if (other != op
          && timeline.isBooked(other)
          && problem.blocks(other)
          && timeline.leave[other] == old) {
        blocked = other;
        timeline.leave[other] = timeline.end[other];
      }
    }
    timeline.unbook(op);
    long time = Math.min(old, timeline.findRoom(op, on, from, hold, problem.isAnyOrder(job)));
    timeline.book(op, on, time);
    timeline.leave[op] = Math.max(timeline.end[op], hold);
    if (blocked >= 0) {
      timeline.leave[blocked] = time;
    }
    return time < old;
  }

  private boolean blocksNext(int op) {
    int job = problem.job(op);
    return timeline.isBooked(op)
        && problem.blocks(op)
        && IntStream.range(problem.firstOperation(job), problem.endOperation(job))
            .anyMatch(other -> other != op && timeline.start[other] >= timeline.end[op]);
  }

  private long earliest(int op) {
    int job = problem.job(op);
    int first = problem.firstOperation(job);
    int end = problem.endOperation(job);
    long from = Math.max(problem.earliestStart(op), turn[op]);
    for (int other : problem.after(job)) {
      for (int last = problem.firstOperation(other); last < problem.endOperation(other); last++) {
        from = Math.max(from, timeline.end[last]);
      }
    }
    if (!problem.isAnyOrder(job)) {
      from = op == first ? from : Math.max(from, timeline.end[op - 1] + problem.minWait(op));
      return op + 1 == end || problem.maxWait(op + 1) == Problem.FREE
          ? from
          : Math.max(
              from,
              problem.startToEndFrom(
                  op, given.machine(op), timeline.start[op + 1] - problem.maxWait(op + 1)));
    }
    // Another order would change what waits for what.
    if (IntStream.range(first, end).anyMatch(problem::blocks)) {
      for (int other = first; other < end; other++) {
        from =
            other != op && timeline.end[other] <= timeline.start[op]
                ? Math.max(from, timeline.end[other])
                : from;
      }
    }
    return from;
  }
}
