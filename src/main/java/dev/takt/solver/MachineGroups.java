package dev.takt.solver;

import dev.takt.arrays.Orders;
import dev.takt.model.Choices;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * The machines of a stage that no rule tells apart form a <em>group</em>. A constraint model
 * chooses a group for each operation, and the machine within it is found afterwards.
 */
public final class MachineGroups {
  /** By stage and group: the machines, in ascending order. */
  public final int[][][] machines;

  private final Problem problem;

  /** At the stages that are kept apart, every machine is a group. */
  public MachineGroups(Problem problem, IntPredicate keptApart) {
    this.problem = problem;
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    machines = new int[problem.stages()][][];
    Arrays.setAll(machines, stage -> groups(stage, distinct.get(stage) || keptApart.test(stage)));
  }

  private int[][] groups(int stage, boolean apart) {
    if (apart) {
      int[][] alone = new int[problem.usefulMachines(stage)][];
      Arrays.setAll(alone, machine -> new int[] {machine});
      return alone;
    }
    if (problem.hasIdenticalMachines(stage)) {
      return new int[][] {Orders.identity(problem.usefulMachines(stage))};
    }
    Map<BigDecimal, IntArrayList> bySpeed = new TreeMap<>();
    for (int machine = 0; machine < problem.machines(stage); machine++) {
      bySpeed
          .computeIfAbsent(problem.speeds(stage).get(machine), speed -> new IntArrayList())
          .add(machine);
    }
    return bySpeed.values().stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  /** The same starts on useful machines alone, which are the only ones that have a group. */
  public Schedule withinGroups(Schedule schedule) {
    int[] chosen = new int[problem.operations()];
    long[] starts = new long[chosen.length];
    List<IntArrayList> spare = new ArrayList<>();
    BitSet[] taken = new BitSet[machines.length];
    for (int stage = 0; stage < taken.length; stage++) {
      // A line is one machine for all stages.
      boolean shared = stage > 0 && problem.isSameLine();
      spare.add(shared ? spare.get(0) : new IntArrayList());
      taken[stage] = shared ? taken[0] : new BitSet();
    }
    for (int op = 0; op < chosen.length; op++) {
      starts[op] = schedule.start(op);
      chosen[op] = schedule.machine(op);
      if (chosen[op] < problem.usefulMachines(problem.stage(op))) {
        taken[problem.stage(op)].set(chosen[op]);
      }
    }
    boolean moved = false;
    for (int op = 0; op < chosen.length; op++) {
      int stage = problem.stage(op);
      if (chosen[op] >= problem.usefulMachines(stage)) {
        IntArrayList seen = spare.get(stage);
        if (!seen.contains(chosen[op])) {
          seen.add(chosen[op]);
        }
        // The last useful machines are like all later ones, and as many as the stage's operations.
        int machine = problem.usefulMachines(stage);
        for (int skipped = seen.indexOf(chosen[op]); skipped >= 0; skipped--) {
          machine = taken[stage].previousClearBit(machine - 1);
        }
        chosen[op] = machine;
        moved = true;
      }
    }
    return moved ? Schedule.of(problem, starts, chosen, schedule.choices()) : schedule;
  }

  /** The group in which a schedule {@link #withinGroups} runs the operation. */
  public int of(Schedule schedule, int op) {
    int[][] groups = machines[problem.stage(op)];
    int group = 0;
    while (Arrays.binarySearch(groups[group], schedule.machine(op)) < 0) {
      group++;
    }
    return group;
  }

  /**
   * In order of start, each operation takes the machine of its group that has been free longest.
   */
  public Schedule schedule(long[] starts, int[] groups, Choices choices) {
    List<List<PriorityQueue<Slot>>> free = new ArrayList<>();
    for (int[][] stage : machines) {
      List<PriorityQueue<Slot>> queues = new ArrayList<>();
      for (int[] group : stage) {
        PriorityQueue<Slot> queue = new PriorityQueue<>();
        for (int i = 0; i < Math.min(group.length, starts.length); i++) {
          queue.add(new Slot(0, group[i]));
        }
        queues.add(queue);
      }
      free.add(queues);
    }
    int[] chosen = new int[starts.length];
    Arrays.setAll(chosen, op -> machines[problem.stage(op)][groups[op]][0]);
    Schedule times = Schedule.of(problem, starts, chosen, choices);
    for (int op : Orders.by(starts.length, op -> starts[op])) {
      if (problem.canRun(op, chosen[op]) && times.duration(op) > 0) {
        PriorityQueue<Slot> queue = free.get(problem.stage(op)).get(groups[op]);
        chosen[op] = queue.remove().machine;
        queue.add(new Slot(times.leave(op), chosen[op]));
      }
    }
    return Schedule.of(problem, starts, chosen, choices);
  }

  private record Slot(long free, int machine) implements Comparable<Slot> {
    @Override
    public int compareTo(Slot other) {
      return free != other.free
          ? Long.compare(free, other.free)
          : Integer.compare(machine, other.machine);
    }
  }
}
