package dev.takt.model;

import dev.takt.general.Windows;
import dev.takt.model.LinearModel.Sum;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The starts, machines and orders of operations in a {@link DisjunctiveModel}. Every order is kept
 * as an arc beside its row, so that a solution's binaries alone give a schedule, in whole ticks.
 */
final class Timing {
  static final int ALWAYS = -1;

  /** {@code to} starts once {@code from} has ended, or started, if the binary has that value. */
  record Arc(int from, int to, boolean afterEnd, int binary, boolean value) {}

  /** By operation and machine: whether it runs there. Empty where there is no choice. */
  final int[][] choice;

  private final LinearModel model;
  private final Problem problem;
  private final Windows windows;
  private final Grain grain;
  private final @Nullable Schedule hint;
  private final int[] start;
  private final int[] fixedMachine;
  private final List<Arc> arcs = new ArrayList<>();

  Timing(
      LinearModel model, Problem problem, Windows windows, Grain grain, @Nullable Schedule hint) {
    this.model = model;
    this.problem = problem;
    this.windows = windows;
    this.grain = grain;
    this.hint = hint;
    start = new int[problem.operations()];
    fixedMachine = new int[start.length];
    choice = new int[start.length][0];
    for (int op = 0; op < start.length; op++) {
      start[op] =
          model.column(
              "s_" + op,
              grain.down(windows.earliestStart(op)),
              grain.down(windows.latestEnd(op) - problem.shortestDuration(op)),
              false,
              hint == null ? 0 : grain.down(hint.start(op)));
    }
  }

  /** Whether that many operations can get in each other's way, or have a machine to choose. */
  static boolean isContested(Problem problem, int stage, long operations) {
    return operations > problem.machines(stage) || !problem.hasIdenticalMachines(stage);
  }

  /**
   * Gives machines to a stage's operations of positive length. Identical machines are numbered by
   * first use, so the operation at index i needs only machines 0 to i.
   */
  void assign(int stage, int[] ops) {
    int machines = problem.machines(stage);
    boolean identical = problem.hasIdenticalMachines(stage);
    Int2IntOpenHashMap renumbered = new Int2IntOpenHashMap();
    for (int i = 0; machines > 1 && i < ops.length; i++) {
      int op = ops[i];
      if (!isContested(problem, stage, ops.length)) {
        fixedMachine[op] = i;
        continue;
      }
      int hinted = hint == null ? 0 : hint.machine(op);
      if (identical) {
        renumbered.putIfAbsent(hinted, renumbered.size());
        hinted = renumbered.get(hinted);
      }
      choice[op] = new int[identical ? Math.min(machines, i + 1) : machines];
      Sum chosen = new Sum();
      for (int k = 0; k < choice[op].length; k++) {
        choice[op][k] = model.binary("x_" + op + "_" + k, k == hinted);
        chosen.plus(1, choice[op][k]);
      }
      model.exactly(chosen, 1);
      if (!identical) {
        model.atLeast(new Sum().minus(end(op)), -grain.down(windows.latestEnd(op)));
      }
    }
  }

  Sum end(int op) {
    Sum end = new Sum().plus(1, start[op]);
    if (problem.shortestDuration(op) == problem.longestDuration(op)) {
      return end.plus(grain.down(problem.shortestDuration(op)));
    }
    for (int k = 0; k < choice[op].length; k++) {
      end.plus(grain.down(problem.duration(op, k)), choice[op][k]);
    }
    return end;
  }

  /** Adds an order. Its big M is the most by which the windows let it be broken. */
  void add(Arc arc) {
    arcs.add(arc);
    long latest =
        windows.latestEnd(arc.from) - (arc.afterEnd ? 0 : problem.shortestDuration(arc.from));
    long big = grain.down(latest) - grain.down(windows.earliestStart(arc.to));
    if (big > 0) {
      Sum gap = new Sum().plus(1, start[arc.to]);
      gap.minus(arc.afterEnd ? end(arc.from) : new Sum().plus(1, start[arc.from]));
      if (arc.binary != ALWAYS) {
        gap.plus(arc.value ? -big : big, arc.binary).plus(arc.value ? big : 0);
      }
      model.atLeast(gap, 0);
    }
  }

  /** The earliest schedule with a solution's machines and orders, or null if none is valid. */
  @Nullable Schedule schedule(double[] values) {
    long[] starts = new long[start.length];
    int[] machines = fixedMachine.clone();
    for (int op = 0; op < starts.length; op++) {
      starts[op] = windows.earliestStart(op);
      for (int k = 0; k < choice[op].length; k++) {
        machines[op] = values[choice[op][k]] > 0.5 ? k : machines[op];
      }
    }
    // The engine's times only sort the arcs, so that a pass or two find the longest paths.
    List<Arc> chosen =
        arcs.stream()
            .filter(arc -> arc.binary == ALWAYS || (values[arc.binary] > 0.5) == arc.value)
            .sorted(Comparator.comparingDouble(arc -> values[start[arc.from]]))
            .toList();
    boolean moved = true;
    for (int pass = 0; moved && pass <= starts.length; pass++) {
      moved = false;
      for (Arc arc : chosen) {
        long ready =
            starts[arc.from] + (arc.afterEnd ? problem.duration(arc.from, machines[arc.from]) : 0);
        if (ready > problem.horizon()) {
          return null;
        }
        moved |= ready > starts[arc.to];
        starts[arc.to] = Math.max(starts[arc.to], ready);
      }
    }
    Schedule schedule = Schedule.of(problem, starts, machines);
    return Checker.violations(schedule).isEmpty() ? schedule : null;
  }
}
