package dev.takt.solver.general;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.ModeBudgets;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The random changes to what a {@link Placer} is told beside its list and machines: modes, waiting,
 * and the rejected jobs.
 */
final class ChoiceMoves {
  private enum Kind {
    MODE,
    WAITING,
    REJECTION
  }

  private final Problem problem;
  private final Placer placer;
  private final SplittableRandom random;
  private final Rejections rejections;
  private final List<Kind> kinds = new ArrayList<>();
  private final int[] withModes;
  private final long[] rests;

  // What the latest move changed, with the values before.
  private final IntArrayList modeOps = new IntArrayList();
  private final IntArrayList oldModes = new IntArrayList();
  private final IntArrayList waitingOps = new IntArrayList();
  private final LongArrayList oldWaits = new LongArrayList();
  private final BitSet oldRejected = new BitSet();

  /** The jobs that the latest move changed. */
  final BitSet changed = new BitSet();

  ChoiceMoves(Problem problem, Placer placer, SplittableRandom random) {
    this.problem = problem;
    this.placer = placer;
    this.random = random;
    rejections = new Rejections(problem);
    withModes =
        IntStream.range(0, placer.wantedMode.length).filter(op -> problem.modes(op) > 1).toArray();
    boolean waits = problem.features().contains(Feature.BATCHES) || !problem.isRegular();
    rests = waits ? JobChains.rests(problem) : new long[0];
    if (withModes.length > 0) {
      kinds.add(Kind.MODE);
    }
    if (waits) {
      kinds.add(Kind.WAITING);
      placer.allowWaiting();
    }
    if (rejections.optional.length > 0) {
      kinds.add(Kind.REJECTION);
    }
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  /**
   * Takes the schedule's choices. If free, the placer chooses the modes that use the same
   * materials.
   */
  void follow(Schedule schedule, boolean free) {
    placer.timeline.choices.rejected.clear();
    placer.timeline.choices.rejected.or(schedule.choices().rejected);
    Arrays.setAll(
        placer.wantedMode,
        op -> free && !ModeBudgets.matters(problem, op) ? Placer.ANY : schedule.mode(op));
    waitAs(schedule);
  }

  /** Operations wait for the schedule's starts, where that may pay. */
  void waitAs(Schedule schedule) {
    Arrays.setAll(
        placer.notBefore,
        op ->
            problem.features().contains(Feature.TOTAL_EARLINESS)
                    || (schedule.leader(op) == op && schedule.nextInBatch(op) >= 0)
                ? schedule.start(op)
                : !problem.isRegular() && problem.plannedStart(op) != Problem.FREE
                    ? Math.min(schedule.start(op), problem.plannedStart(op))
                    : 0);
  }

  /** Begins a move that may change nothing here. */
  void begin() {
    changed.clear();
    modeOps.clear();
    oldModes.clear();
    waitingOps.clear();
    oldWaits.clear();
    oldRejected.clear();
    oldRejected.or(placer.timeline.choices.rejected);
  }

  /** Changes something of the operation, or else of another. */
  void propose(int op) {
    switch (kinds.get(random.nextInt(kinds.size()))) {
      case MODE -> {
        changeMode(problem.modes(op) > 1 ? op : withModes[random.nextInt(withModes.length)]);
        // Under a tight budget, one must give what another takes.
        while (!problem.materials().isEmpty() && random.nextInt(5) < 2) {
          changeMode(withModes[random.nextInt(withModes.length)]);
        }
      }
      case WAITING -> changeWaiting(op);
      case REJECTION -> {
        do {
          int job = rejections.optional[random.nextInt(rejections.optional.length)];
          rejections.set(
              placer.timeline.choices.rejected, job, !placer.timeline.choices.rejected.get(job));
        } while (random.nextInt(3) == 0);
        changed.or(oldRejected);
        changed.xor(placer.timeline.choices.rejected);
      }
    }
  }

  /** A job that moves in the list no longer waits for its old times. */
  void stopWaiting(int job) {
    for (int op = problem.firstOperation(job);
        rests.length > 0 && op < problem.endOperation(job);
        op++) {
      if (placer.notBefore[op] > 0) {
        waitFor(op, 0);
      }
    }
  }

  void revert() {
    while (!modeOps.isEmpty()) {
      placer.wantedMode[modeOps.popInt()] = oldModes.popInt();
    }
    while (!waitingOps.isEmpty()) {
      placer.notBefore[waitingOps.popInt()] = oldWaits.popLong();
    }
    placer.timeline.choices.rejected.clear();
    placer.timeline.choices.rejected.or(oldRejected);
  }

  private void changeMode(int op) {
    int mode =
        (placer.timeline.choices.mode(op) + 1 + random.nextInt(problem.modes(op) - 1))
            % problem.modes(op);
    modeOps.add(op);
    oldModes.add(placer.wantedMode[op]);
    placer.wantedMode[op] =
        random.nextInt(4) == 0 && !ModeBudgets.matters(problem, op) ? Placer.ANY : mode;
    changed.set(problem.job(op));
  }

  /** It starts at once, just in time, or a little sooner or later. */
  private void changeWaiting(int op) {
    int job = problem.job(op);
    long length = 1 + problem.shortestDuration(op);
    int kind = random.nextInt(4);
    if (kind == 0 || (problem.isRegular() && !problem.batches(problem.stage(op)))) {
      stopWaiting(job);
    } else if (kind == 1 && problem.hasDue(job) && !problem.isRegular()) {
      waitFor(op, problem.due(job) - rests[op] - problem.shortestDuration(op));
    } else {
      long step = (long) StrictMath.pow((double) length, random.nextDouble());
      waitFor(op, placer.timeline.start[op] + (random.nextBoolean() ? step : -step));
    }
  }

  void waitFor(int op, long time) {
    waitingOps.add(op);
    oldWaits.add(placer.notBefore[op]);
    placer.notBefore[op] = Math.max(0, Math.min(time, problem.horizon()));
    changed.set(problem.job(op));
  }
}
