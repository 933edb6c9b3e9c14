package dev.takt.solver.mip;

import dev.takt.bounds.Windows;
import dev.takt.factory.Link;
import dev.takt.model.Tie;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.LinearModel.Sum;
import dev.takt.timing.Lag;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The starts, machines and orders of operations in a {@link DisjunctiveModel}. Every order is kept
 * as an arc beside its row, so that a solution's binaries alone give a schedule, in whole ticks.
 */
final class StartsAndOrders {
  static final int ALWAYS = -1;

  /**
   * {@code to} starts a lag after {@code from} has ended, or started, if the binary has that value.
   */
  record Arc(int from, int to, boolean afterEnd, long lag, int binary, boolean value) {
    Arc(int from, int to, boolean afterEnd, int binary, boolean value) {
      this(from, to, afterEnd, 0, binary, value);
    }
  }

  /** An operation starts no sooner than a time if the binary is 1. */
  private record Floor(int op, long time, int binary) {}

  /** By operation and machine: whether it runs there. Empty where there is no choice. */
  final int[][] choice;

  private final LinearModel model;
  private final Problem problem;
  private final Windows windows;
  private final Grain grain;
  private final long leastBigM;
  private final @Nullable Schedule hint;
  private final int[] start;
  private final int[] fixedMachine;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Lag> toEnds = new ArrayList<>();
  private final List<Floor> floors = new ArrayList<>();
  private final BitSet distinct;

  StartsAndOrders(
      LinearModel model,
      Problem problem,
      Windows windows,
      Grain grain,
      boolean oneBigM,
      @Nullable Schedule hint) {
    leastBigM =
        oneBigM
            ? grain.down(
                IntStream.range(0, problem.jobs()).mapToLong(windows::latestJobEnd).max().orElse(0))
            : 0;
    this.model = model;
    this.problem = problem;
    this.windows = windows;
    this.grain = grain;
    this.hint = hint;
    start = new int[problem.operations()];
    fixedMachine = new int[start.length];
    Arrays.setAll(fixedMachine, op -> problem.option(op, 0));
    distinct = Operations.stagesOfDistinctMachines(problem);
    choice = new int[start.length][0];
    for (int op = 0; op < start.length; op++) {
      start[op] =
          model.column(
              "s_" + op,
              grain.down(windows.earliestStart(op)),
              grain.down(windows.latestStart(op)),
              false,
              hint == null ? 0 : grain.down(hint.start(op)));
    }
  }

  /** Whether that many operations can get in each other's way, or have a machine to choose. */
  static boolean isContested(Problem problem, int stage, long operations) {
    return operations > problem.machines(stage) || !problem.hasIdenticalMachines(stage);
  }

  boolean hasContest(int stage, long operations) {
    return distinct.get(stage) || isContested(problem, stage, operations);
  }

  /** Whether the operation may take that machine and then needs it. */
  boolean mayHold(int op, int machine) {
    return Operations.mayTake(problem, op, machine) && problem.duration(op, machine) > 0;
  }

  /**
   * Gives machines to a stage's operations of positive length. Identical machines are numbered by
   * first use, so the operation at index i needs only machines 0 to i.
   */
  void assign(int stage, int[] ops) {
    int machines = problem.machines(stage);
    boolean identical = problem.hasIdenticalMachines(stage) && !distinct.get(stage);
    Int2IntOpenHashMap renumbered = new Int2IntOpenHashMap();
    for (int i = 0; machines > 1 && i < ops.length; i++) {
      int op = ops[i];
      if (!hasContest(stage, ops.length)) {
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
        choice[op][k] =
            model.column(
                "x_" + op + "_" + k,
                0,
                Operations.mayTake(problem, op, k) ? 1 : 0,
                true,
                k == hinted ? 1 : 0);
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
    // A longer lag is just as impossible, and would only make the numbers large.
    long lag = Math.min(arc.lag, windows.latestStart(arc.to) + grain.ticks());
    arcs.add(arc);
    long latest = arc.afterEnd ? windows.latestEnd(arc.from) : windows.latestStart(arc.from);
    long big = grain.down(latest) + grain.down(lag) - grain.down(windows.earliestStart(arc.to));
    if (big > 0) {
      Sum gap = new Sum().plus(1, start[arc.to]).plus(-grain.down(lag));
      gap.minus(time(arc.from, arc.afterEnd));
      if (arc.binary != ALWAYS) {
        big = Math.max(big, leastBigM);
        gap.plus(arc.value ? -big : big, arc.binary).plus(arc.value ? big : 0);
      }
      model.atLeast(gap, 0);
    }
  }

  /** The arc from the time at which an operation leaves its machine. */
  Arc leaves(int from, int to, long lag, int binary, boolean value) {
    boolean blocks = problem.blocks(from);
    return new Arc(blocks ? from + 1 : from, to, !blocks, lag, binary, value);
  }

  /** 1 if the operation runs on that machine, of a stage that has only one or a choice. */
  Sum takes(int op, int machine) {
    return choice[op].length == 0 ? new Sum().plus(1) : new Sum().plus(1, choice[op][machine]);
  }

  void addLink(Tie link) {
    Lag.of(problem, link).forEach(this::addLag);
    for (int k = 0;
        !link.type().isTimed() && k < problem.machines(problem.stage(link.from()));
        k++) {
      Sum first = new Sum().minus(takes(link.from(), k));
      if (link.type() == Link.Type.SAME_MACHINE) {
        model.atLeast(first.plus(1, takes(link.to(), k)), 0);
      } else {
        model.atLeast(first.minus(takes(link.to(), k)), -1);
      }
    }
  }

  /** Where a lag leads to an end, the way back from there to the start is rounded as one. */
  void addLag(Lag lag) {
    int to = lag.to();
    long latest = lag.fromEnd() ? windows.latestEnd(lag.from()) : windows.latestStart(lag.from());
    if (!lag.toEnd()) {
      add(new Arc(lag.from(), to, lag.fromEnd(), lag.least(), ALWAYS, true));
    } else if (latest + lag.least() > windows.earliestStart(to)) {
      toEnds.add(lag);
      Sum slack = new Sum().plus(1, start[to]).minus(time(lag.from(), lag.fromEnd()));
      for (int k = 0; k < choice[to].length; k++) {
        slack.plus(grain.up(problem.duration(to, k) - lag.least()), choice[to][k]);
      }
      model.atLeast(
          slack, choice[to].length > 0 ? 0 : -grain.up(problem.longestDuration(to) - lag.least()));
    }
  }

  private Sum time(int op, boolean atEnd) {
    return atEnd ? end(op) : new Sum().plus(1, start[op]);
  }

  void addFloor(int op, long time, int binary) {
    floors.add(new Floor(op, time, binary));
    long earliest = grain.down(windows.earliestStart(op));
    if (grain.down(time) > earliest) {
      long rise = Math.min(grain.down(time), grain.down(windows.latestStart(op)) + 1) - earliest;
      model.atLeast(new Sum().plus(1, start[op]).plus(-rise, binary), earliest);
    }
  }

  /** A solution's own starts, rounded down unless they are that close to the next tick. */
  Schedule stated(double[] values, double noise) {
    long[] starts =
        Arrays.stream(start).mapToLong(s -> (long) Math.floor(values[s] + noise)).toArray();
    return Schedule.of(problem, starts, machines(values));
  }

  private int[] machines(double[] values) {
    int[] machines = fixedMachine.clone();
    for (int op = 0; op < machines.length; op++) {
      for (int k = 0; k < choice[op].length; k++) {
        machines[op] = values[choice[op][k]] > 0.5 ? k : machines[op];
      }
    }
    return machines;
  }

  /** The earliest schedule with a solution's machines and orders, or null if none is valid. */
  @Nullable Schedule schedule(double[] values) {
    long[] starts = new long[start.length];
    int[] machines = machines(values);
    Arrays.setAll(starts, windows::earliestStart);
    for (Floor floor : floors) {
      starts[floor.op] = Math.max(starts[floor.op], values[floor.binary] > 0.5 ? floor.time : 0);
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
            starts[arc.from]
                + arc.lag
                + (arc.afterEnd ? problem.duration(arc.from, machines[arc.from]) : 0);
        if (ready > problem.horizon()) {
          return null;
        }
        moved |= ready > starts[arc.to];
        starts[arc.to] = Math.max(starts[arc.to], ready);
      }
      for (int i = toEnds.size() - 1; i >= 0; i--) {
        Lag lag = toEnds.get(i);
        long least =
            starts[lag.from()]
                + (lag.fromEnd() ? problem.duration(lag.from(), machines[lag.from()]) : 0)
                + lag.least()
                - problem.duration(lag.to(), machines[lag.to()]);
        if (least > problem.horizon()) {
          return null;
        }
        moved |= least > starts[lag.to()];
        starts[lag.to()] = Math.max(starts[lag.to()], least);
      }
    }
    Schedule schedule = Schedule.of(problem, starts, machines);
    return Checker.violations(schedule).isEmpty() ? schedule : null;
  }
}
