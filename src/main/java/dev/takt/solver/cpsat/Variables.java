package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The operations' variables in the {@link IntervalModel}, and the way between their values and a
 * schedule. Every variable is made here together with its hint, so the hint is always complete.
 *
 * <p>Machines of a stage that no rule tells apart form a <em>group</em>. The model chooses a group,
 * and the machine within it is found afterwards.
 */
final class Variables {
  final CpModel model = new CpModel();
  final IntVar[] start;
  final LinearArgument[] end;
  final IntervalVar[] interval;

  /** By stage and group: the machines. */
  final int[][][] groups;

  /**
   * By operation and group: whether it runs there. Empty where there is no choice, and null where
   * it cannot.
   */
  final @Nullable BoolVar[][] choice;

  /** By operation: when it leaves its machine. */
  final LinearArgument[] leave;

  final @Nullable Schedule hint;
  private final Problem problem;

  Variables(Problem problem, @Nullable Schedule hint) {
    this.problem = problem;
    this.hint = hint;
    start = new IntVar[problem.operations()];
    end = new LinearArgument[start.length];
    interval = new IntervalVar[start.length];
    leave = new LinearArgument[start.length];
    choice = new BoolVar[start.length][0];
    groups = new int[problem.stages()][][];
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    for (int stage = 0; stage < groups.length; stage++) {
      groups[stage] = groups(problem, stage, distinct.get(stage));
    }
  }

  /**
   * Whether operations last so many ticks that trying start times one by one, as CP-SAT does under
   * a cumulative constraint, would never end. Then every machine is a group, if the model stays
   * small.
   */
  static boolean isFineGrained(Problem problem) {
    // Shifts make the horizon long whatever the durations are.
    long span =
        problem.features().contains(Feature.SHIFTS)
            ? Arrays.stream(JobChains.lengths(problem)).sum()
            : problem.horizon();
    return span / problem.operations() > 2000;
  }

  private static int[][] groups(Problem problem, int stage, boolean distinct) {
    if (distinct
        || ((long) problem.usefulMachines(stage) * problem.operations() <= 2000
            && isFineGrained(problem))) {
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

  IntVar integer(long least, long most, String name, ToLongFunction<Schedule> value) {
    return hinted(model.newIntVar(least, most, name), value);
  }

  IntVar hinted(IntVar variable, ToLongFunction<Schedule> value) {
    if (hint != null) {
      model.addHint(variable, value.applyAsLong(hint));
    }
    return variable;
  }

  BoolVar bool(String name, Predicate<Schedule> value) {
    BoolVar variable = model.newBoolVar(name);
    if (hint != null) {
      model.addHint(variable, value.test(hint));
    }
    return variable;
  }

  /**
   * Reads a solution. In order of start, each operation takes the machine that has been free
   * longest.
   */
  Schedule schedule(ToLongFunction<LinearArgument> value) {
    long[] starts = new long[start.length];
    for (int op = 0; op < starts.length; op++) {
      starts[op] = value.applyAsLong(start[op]);
    }
    List<List<PriorityQueue<Slot>>> free = new ArrayList<>();
    for (int[][] stage : groups) {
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
    int[] machines = new int[starts.length];
    for (int op : Orders.by(starts.length, op -> starts[op])) {
      int group = 0;
      while (group + 1 < choice[op].length
          && (choice[op][group] == null || value.applyAsLong(choice[op][group]) == 0)) {
        group++;
      }
      machines[op] = groups[problem.stage(op)][group][0];
      if (problem.duration(op, machines[op]) > 0) {
        PriorityQueue<Slot> queue = free.get(problem.stage(op)).get(group);
        machines[op] = queue.remove().machine;
        queue.add(new Slot(value.applyAsLong(leave[op]), machines[op]));
      }
    }
    return Schedule.of(problem, starts, machines);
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
