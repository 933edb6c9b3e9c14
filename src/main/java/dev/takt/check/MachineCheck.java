package dev.takt.check;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Each operation is on a machine that can run it, and has that machine to itself or to its batch.
 */
final class MachineCheck {
  private MachineCheck() {}

  /** Whether every operation has a machine and an end, which all other checks rely on. */
  static boolean isInRange(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int op = 0; op < problem.operations(); op++) {
      if (schedule.isLeftOut(op)) {
        continue;
      }
      int machines = problem.machines(problem.stage(op));
      if (schedule.machine[op] < 0 || schedule.machine[op] >= machines) {
        schedule.report(
            "%s is on machine %d, but the stage has %d",
            schedule.name(op), schedule.machine[op] + 1L, machines);
      } else if (schedule.isPlaced(op)
          && !problem.canRun(op, schedule.choices.mode(op), schedule.machine[op])) {
        schedule.report(
            "%s is on %s, which cannot run it%s",
            schedule.name(op),
            schedule.machineName(op),
            problem.hasModes(op) ? " in mode " + (schedule.choices.mode(op) + 1) : "");
      }
      if (schedule.start[op] < -2 * ProblemData.LONGEST_TIME
          || schedule.start[op] > 2 * ProblemData.LONGEST_TIME) {
        schedule.reportStart(op, ", which is out of range");
      } else if (schedule.faults == 0 && schedule.end(op) >= Calendar.NEVER) {
        schedule.report(
            "%s never ends, since %s does not work long enough%s",
            schedule.name(op),
            schedule.machineName(op),
            schedule.needs(op).size() > 0 ? " together with its resources" : "");
      }
    }
    return schedule.faults == 0;
  }

  /** A single machine that is known to follow a common order has no overlap, which saves a sort. */
  static void run(Subject schedule, SetupCheck setups, boolean inOrder) {
    ProblemData problem = schedule.problem;
    IntArrayList[] byStage = new IntArrayList[problem.stages()];
    for (int stage = 0; stage < byStage.length; stage++) {
      if (!inOrder || problem.machines(stage) > 1 || !problem.isBare()) {
        byStage[stage] = new IntArrayList();
      }
    }
    for (int op = 0; op < problem.operations(); op++) {
      if (byStage[problem.stage(op)] != null && schedule.duration(op) > 0) {
        byStage[problem.stage(op)].add(op);
      }
    }
    for (IntArrayList stage : byStage) {
      int[] ops = stage == null ? new int[0] : byMachineAndTime(schedule, stage);
      for (int from = 0, to = 1; to <= ops.length; to++) {
        int first = ops[from];
        if (to == ops.length || schedule.machine[first] != schedule.machine[ops[to]]) {
          schedule.requireDisjoint(
              ops, from, to, true, () -> "both are on " + schedule.machineName(first));
          if (problem.batches(problem.stage(first))) {
            BatchCheck.run(schedule, ops, from, to);
          }
          setups.run(schedule, ops, from, to);
          from = to;
        }
      }
    }
  }

  /** Sorts on a copy of the keys: in a large shop, one stage's lie too far apart for the cache. */
  private static int[] byMachineAndTime(Subject schedule, IntArrayList ops) {
    long[] keys = new long[3 * ops.size()];
    int[] ranked = new int[ops.size()];
    for (int i = 0; i < ranked.length; i++) {
      keys[3 * i] = schedule.machine[ops.getInt(i)];
      keys[3 * i + 1] = schedule.start[ops.getInt(i)];
      keys[3 * i + 2] = schedule.end(ops.getInt(i));
      ranked[i] = i;
    }
    IntArrays.mergeSort(
        ranked,
        (a, b) -> {
          int key = keys[3 * a] != keys[3 * b] ? 0 : keys[3 * a + 1] != keys[3 * b + 1] ? 1 : 2;
          return Long.compare(keys[3 * a + key], keys[3 * b + key]);
        });
    Arrays.setAll(ranked, i -> ops.getInt(ranked[i]));
    return ranked;
  }
}
