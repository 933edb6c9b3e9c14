package dev.takt.timing;

import static dev.takt.model.ProblemData.FREE;

import dev.takt.model.Attribute;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The operations that a {@link Placer} books first, at fixed starts. */
public final class Pins {
  private static final int RETRIES = 3;

  /**
   * By operation: its pin, a start to keep as if it were one, or {@code FREE}. Empty for a problem
   * without pins. A change needs a {@link Placer#reset}.
   */
  public final long[] start;

  private final ProblemTiming problem;
  private final Timeline timeline;
  private int[] booked = {};
  private final BitSet fixed = new BitSet();

  /** The jobs that have a fixed start, and those that come before them. */
  private final BitSet pressed = new BitSet();

  private double clashes;

  Pins(ProblemTiming problem, Timeline timeline) {
    this.problem = problem;
    this.timeline = timeline;
    start = new long[problem.count(Attribute.PIN)];
    Arrays.setAll(start, problem::pin);
  }

  public boolean isFixed(int op) {
    return start.length > 0 && fixed.get(op);
  }

  /** Whether the job has a fixed start, or comes before one that has. */
  boolean presses(int job) {
    return start.length > 0 && pressed.get(job);
  }

  /** Books them anew. Those with no choice of machine go first. */
  void book(int[] wanted, int[] wantedMode) {
    for (int i = booked.length - 1; i >= 0; i--) {
      timeline.unbook(booked[i]);
    }
    booked =
        IntStream.range(0, start.length)
            .filter(op -> start[op] != FREE && !timeline.choices.rejected.get(problem.job(op)))
            .toArray();
    fixed.clear();
    pressed.clear();
    for (int op : booked) {
      fixed.set(op);
      pressed.set(problem.job(op));
    }
    timeline.lateSetups.clear();
    timeline.lateSetups.or(fixed);
    int[] jobs = booked.length == 0 ? new int[0] : problem.precedenceOrder();
    for (int i = jobs.length - 1; i >= 0; i--) {
      if (pressed.get(jobs[i])) {
        Arrays.stream(problem.after(jobs[i])).forEach(pressed::set);
      }
    }
    BitSet unstaffed = new BitSet();
    for (int round = 0;
        !bookAll(wanted, wantedMode, unstaffed) && problem.hasSkills() && round < RETRIES;
        round++) {
      // Those who found nobody free choose their people first next time.
      for (int i = booked.length - 1; i >= 0; i--) {
        if (!timeline.isBooked(booked[i]) && !problem.batches(problem.stage(booked[i]))) {
          unstaffed.set(booked[i]);
        }
        timeline.unbook(booked[i]);
      }
    }
  }

  /** Returns whether all have found room. */
  private boolean bookAll(int[] wanted, int[] wantedMode, BitSet first) {
    clashes = 0;
    IntUnaryOperator rank =
        op -> first.get(op) ? 0 : wanted[op] == Placer.ANY && problem.options(op) > 1 ? 2 : 1;
    IntArrays.mergeSort(
        booked,
        (a, b) ->
            rank.applyAsInt(a) != rank.applyAsInt(b)
                ? rank.applyAsInt(a) - rank.applyAsInt(b)
                : start[a] != start[b]
                        || !problem.batches(problem.stage(a))
                        || problem.stage(a) != problem.stage(b)
                    ? compareStarts(a, b)
                    : Long.compare(problem.longestDuration(b), problem.longestDuration(a)));
    for (int op : booked) {
      book(op, wanted[op], wantedMode.length == 0 ? Placer.ANY : wantedMode[op]);
    }
    return clashes == 0;
  }

  /** Those that could share a batch come together. */
  private int compareStarts(int a, int b) {
    return start[a] != start[b]
        ? Long.compare(start[a], start[b])
        : Integer.compare(batchStage(a), batchStage(b));
  }

  private int batchStage(int op) {
    return problem.batches(problem.stage(op)) ? problem.stage(op) : -1;
  }

  /** Prefers a machine with time for the setups, and then the earliest end. */
  private void book(int op, int wanted, int wantedMode) {
    int best = -1;
    int bestMode = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int mode = problem.modes(op) - 1; mode >= 0; mode--) {
      for (int i = wanted == Placer.ANY ? problem.usefulOptions(op) - 1 : 0; i >= 0; i--) {
        int on = wanted == Placer.ANY ? problem.option(op, i) : wanted;
        if (isFree(op, mode, on)) {
          double end = (double) timeline.foundEnd;
          boolean setUp = timeline.findRoom(op, on, start[op], 0, false) == start[op];
          double cost = mode == wantedMode ? -1 / (1 + end) : end * (setUp ? 1 : 2);
          best = cost <= least ? on : best;
          bestMode = cost <= least ? mode : bestMode;
          least = Math.min(least, cost);
        }
      }
    }
    // Asking again restores the choices that go with it.
    if (best >= 0 && isFree(op, bestMode, best)) {
      timeline.book(op, best, start[op]);
      hold(op);
    } else {
      timeline.set(op, problem.option(op, 0), start[op]);
      clashes += 1.0 + (double) problem.longestDuration(op);
    }
  }

  private boolean isFree(int op, int mode, int on) {
    if (!problem.canRun(op, mode, on)
        || !problem.isWithinCapacities(op, mode)
        || !timeline.ties.allows(op, on)) {
      return false;
    } else if (problem.hasModes()) {
      timeline.choices.mode[op] = mode;
    }
    long end = problem.end(op, timeline.hours(op, on), timeline.duration(op, on), start[op]);
    return timeline.isFree(op, on, start[op], leastHold(op, end));
  }

  /** Has the operation keep its machine for as long as it is sure to, and can. */
  void hold(int op) {
    if (timeline.isBooked(op) && problem.blocks(op)) {
      long end = timeline.end[op];
      timeline.leave[op] = Math.max(end, Math.min(leastHold(op, end), timeline.latestLeave(op)));
    }
  }

  private long leastHold(int op, long end) {
    if (!problem.blocks(op) || !problem.routes().isSequence(problem.job(op))) {
      return end;
    }
    return Math.max(end + problem.minWait(op + 1), isFixed(op + 1) ? start[op + 1] : problem.now());
  }

  /** The time by which they clash with each other, or lack their setups. */
  double violation() {
    double total = clashes + timeline.holdLateSetups();
    for (int op : booked) {
      total +=
          timeline.isBooked(op) ? (double) timeline.lackOfSetup(timeline.neighbour(op, -1), op) : 0;
    }
    return total;
  }
}
