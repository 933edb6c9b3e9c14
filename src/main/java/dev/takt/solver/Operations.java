package dev.takt.solver;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The groups of operations that bounds and models are stated over, in ascending order. */
public final class Operations {
  private Operations() {}

  /** Each stage's operations that need a machine, which those of length 0 do not. */
  public static int[][] byStage(Problem problem) {
    int[] counts = new int[problem.stages()];
    for (int op = 0; op < problem.operations(); op++) {
      counts[problem.stage(op)] += problem.work(op) > 0 ? 1 : 0;
    }
    int[][] stages = new int[counts.length][];
    Arrays.setAll(stages, stage -> new int[counts[stage]]);
    for (int op = problem.operations() - 1; op >= 0; op--) {
      if (problem.work(op) > 0) {
        stages[problem.stage(op)][--counts[problem.stage(op)]] = op;
      }
    }
    return stages;
  }

  /** The number of operations at each stage, of any length. */
  public static int[] counts(Problem problem) {
    int[] counts = new int[problem.stages()];
    for (int op = 0; op < problem.operations(); op++) {
      counts[problem.stage(op)]++;
    }
    return counts;
  }

  /** The job's operations that need a machine. */
  public static int[] busy(Problem problem, int job) {
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .filter(op -> problem.work(op) > 0)
        .toArray();
  }

  /** The start or end of a link's operation or, for -1, of its job. */
  public static long time(Schedule schedule, int job, int op, boolean isEnd) {
    return op < 0
        ? (isEnd ? schedule.jobEnd(job) : schedule.jobStart(job))
        : isEnd ? schedule.end(op) : schedule.start(op);
  }

  /**
   * The stages at which setups, working time, durations, pins, batches, lines, links or an earlier
   * plan tell the machines apart.
   */
  public static BitSet stagesOfDistinctMachines(Problem problem) {
    BitSet stages = new BitSet();
    for (int op = 0; !problem.isBare() && op < problem.operations(); op++) {
      if (problem.listsMachinesInSomeMode(op)
          || problem.pinnedMachine(op) >= 0
          || (problem.plannedMachine(op) >= 0 && problem.features().contains(Feature.CHANGES))) {
        stages.set(problem.stage(op));
      }
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      if (problem.longestSetup(stage) > 0
          || problem.workingTimes(stage).size() > 1
          || problem.batches(stage)
          || problem.isSameLine()) {
        stages.set(stage);
      }
    }
    problem.links().stream()
        .filter(link -> !link.type().isTimed())
        .forEach(link -> stages.set(problem.stage(link.from())));
    return stages;
  }

  /** How much of the resource the operation needs, which may be 0. */
  public static int need(Problem problem, int op, int resource) {
    for (int i = 0; i < problem.needs(op); i++) {
      if (problem.neededResource(op, i) == resource) {
        return problem.neededAmount(op, i);
      }
    }
    return 0;
  }

  /** Whether the operation's durations and its pin allow that machine. */
  public static boolean mayTake(Problem problem, int op, int machine) {
    int pinned = problem.pinnedMachine(op);
    return pinned >= 0 ? machine == pinned : problem.canRun(op, machine);
  }
}
