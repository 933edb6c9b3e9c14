package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The setups in the {@link IntervalModel}: for each machine that has some, a circuit through its
 * operations whose arcs join direct neighbours. Where the machine has breaks, the gaps are also
 * measured in its working time.
 */
final class SetupCircuits {
  private final Problem problem;
  private final Windows windows;
  private final Variables variables;
  private final CpModel model;
  private final Runnable checkBudget;
  private final int[] hintedPrevious;
  private final long[] hintedLengths;
  private final ResourceConstraints resources;

  /** The sum of all setups, if an objective counts it. */
  final LinearExprBuilder total = LinearExpr.newBuilder();

  /** Those of the stage that is being added, if it needs them. */
  private @Nullable SetupVariables setups;

  /** Working times that were made before, by the operation, the side and the machine's hours. */
  private final Map<List<Object>, LinearArgument> clocks = new HashMap<>();

  SetupCircuits(
      Problem problem,
      Windows windows,
      Variables variables,
      ResourceConstraints resources,
      Runnable checkBudget) {
    this.resources = resources;
    this.problem = problem;
    this.windows = windows;
    this.variables = variables;
    this.checkBudget = checkBudget;
    model = variables.model;
    hintedPrevious = variables.hint == null ? new int[0] : variables.hint.previousOnMachine();
    hintedLengths = variables.hint == null ? new long[0] : variables.hint.setups();
  }

  /** Begins a stage with these operations. */
  void begin(int[] ops, @Nullable BatchConstraints batches) {
    boolean needed =
        ops.length > 0
            && problem.longestSetup(problem.stage(ops[0])) > 0
            && (batches != null
                || problem.setupNeeds(problem.stage(ops[0])).size() > 0
                || problem.features().contains(Feature.TOTAL_SETUP));
    setups =
        needed
            ? new SetupVariables(problem, variables, ops, batches, hintedLengths, hintedPrevious)
            : null;
  }

  void finish(int[] ops) {
    SetupVariables own = setups;
    if (own != null) {
      own.finish(ops, resources);
      Arrays.stream(ops).forEach(op -> total.add(own.length(op)));
    }
  }

  /**
   * Takes the operations that may hold the machine, which is a group of its own, each with the
   * condition that it does.
   */
  void add(int machine, int[] ops, Literal[][] holds) {
    if (Arrays.stream(ops).allMatch(op -> hasNoSetup(op, machine, ops))) {
      return;
    }
    CircuitConstraint circuit = model.addCircuit();
    BoolVar unused =
        variables.bool(
            "", schedule -> Arrays.stream(ops).noneMatch(op -> isOn(schedule, op, machine)));
    circuit.addArc(0, 0, unused);
    long shortest =
        Arrays.stream(ops).mapToLong(op -> problem.duration(op, machine)).min().orElseThrow();
    for (int j = 0; j < ops.length; j++) {
      checkBudget.run();
      int op = ops[j];
      if (holds[j].length > 0) {
        circuit.addArc(j + 1, j + 1, holds[j][0].not());
      }
      variables.require(holds[j], unused.not());
      circuit.addArc(0, j + 1, addGap(-1, op, machine));
      circuit.addArc(
          j + 1,
          0,
          variables.bool(
              "",
              schedule ->
                  isOn(schedule, op, machine)
                      && Arrays.stream(ops).noneMatch(next -> hintedPrevious[next] == op)));
      for (int i = 0; i < ops.length; i++) {
        Literal[] arc = Options.ALWAYS;
        if (mayFollow(ops[i], op, machine)) {
          arc = new Literal[] {addGap(ops[i], op, machine)};
          circuit.addArc(i + 1, j + 1, arc[0]);
        }
        if (ops[i] == op - 1 && leavesNoRoom(op, shortest)) {
          variables.require(Variables.all(holds[i], holds[j]), arc);
        }
      }
    }
  }

  private static boolean isOn(Schedule schedule, int op, int machine) {
    return schedule.machine(op) == machine && BatchConstraints.isLeader(schedule, op);
  }

  /** Whether it must directly follow its job's previous operation if they share the machine. */
  private boolean leavesNoRoom(int op, long shortest) {
    return problem.job(op) == problem.job(op - 1)
        && problem.routes().isSequence(problem.job(op))
        && (problem.maxWait(op) < shortest || problem.blocks(op - 1));
  }

  private boolean hasNoSetup(int op, int machine, int[] ops) {
    return problem.setup(-1, op, machine) == 0
        && Arrays.stream(ops)
            .allMatch(before -> before == op || problem.setup(before, op, machine) == 0);
  }

  private boolean mayFollow(int before, int op, int machine) {
    boolean routed =
        problem.job(before) == problem.job(op) && problem.routes().isSequence(problem.job(op));
    return before != op
        && !(routed && before > op)
        && windows.earliestStart(before)
                + problem.duration(before, machine)
                + problem.setup(before, op, machine)
            <= windows.latestStart(op);
  }

  /** Returns the arc from the operation before, or from -1. */
  private BoolVar addGap(int before, int op, int machine) {
    BoolVar arc =
        variables.bool(
            before < 0 ? "" : "next_" + before + "_" + op + "_" + machine,
            schedule -> isOn(schedule, op, machine) && hintedPrevious[op] == before);
    WorkingTime hours = problem.workingTime(problem.stage(op), machine);
    long setup = problem.setup(before, op, machine);
    model
        .addGreaterOrEqual(
            variables.start[op],
            before < 0
                ? LinearExpr.constant(Math.min(problem.horizon() + 1, hours.after(0, setup)))
                : LinearExpr.affine(variables.leave[before], 1, setup))
        .onlyEnforceIf(arc);
    SetupVariables own = setups;
    if (own != null) {
      own.addArc(before, op, machine, arc);
    }
    LinearArgument length = own != null && own.mixes ? own.length(op) : LinearExpr.constant(setup);
    // A setup that holds resources is an interval, which keeps its own distance.
    if (own != null
        ? !own.holds && (own.mixes || (before >= 0 && setup > 0))
        : before >= 0 && setup > 0 && hours != WorkingTime.ALWAYS) {
      LinearExprBuilder free = LinearExpr.newBuilder().add(length);
      if (before >= 0) {
        boolean plain =
            !problem.blocks(before)
                && !problem.hasModes(before)
                && !problem.batches(problem.stage(op))
                && !problem.meetsResourceHours(before);
        free.add(worked(before, !plain, hours)).add(plain ? problem.duration(before, machine) : 0);
      }
      model.addGreaterOrEqual(worked(op, false, hours), free).onlyEnforceIf(arc);
    }
    return arc;
  }

  /** The working time before the operation's start, or before it leaves. */
  private LinearArgument worked(int op, boolean leaving, WorkingTime hours) {
    if (hours == WorkingTime.ALWAYS) {
      return leaving ? variables.leave[op] : variables.start[op];
    }
    return clocks.computeIfAbsent(
        List.of(op, leaving, hours), unused -> newClock(op, leaving, hours));
  }

  /** One literal for each window and each break that the time may lie in. */
  private LinearArgument newClock(int op, boolean leaving, WorkingTime hours) {
    LinearArgument time = leaving ? variables.leave[op] : variables.start[op];
    ToLongFunction<Schedule> value =
        schedule -> leaving ? OperationConstraints.hintedLeave(schedule, op) : schedule.start(op);
    long low = variables.earliest(op);
    long high =
        !leaving
            ? Math.max(0, windows.latestStart(op))
            : problem.batches(problem.stage(op))
                ? windows.horizon()
                : variables.latest(problem.job(op));
    IntVar worked =
        variables.integer(
            hours.worked(low),
            hours.worked(high),
            "worked_" + op,
            schedule -> hours.worked(value.applyAsLong(schedule)));
    List<Literal> spans = new ArrayList<>();
    for (long next = low; next <= high; ) {
      long from = next;
      boolean works = hours.nextBreak(from) > from;
      next = works ? hours.nextBreak(from) : hours.nextWork(from);
      long to = Math.min(high, next - 1);
      BoolVar inside =
          variables.bool(
              "",
              schedule -> value.applyAsLong(schedule) >= from && value.applyAsLong(schedule) <= to);
      model.addLinearConstraint(time, from, to).onlyEnforceIf(inside);
      model
          .addEquality(
              worked,
              works
                  ? LinearExpr.affine(time, 1, hours.worked(from) - from)
                  : LinearExpr.constant(hours.worked(from)))
          .onlyEnforceIf(inside);
      spans.add(inside);
    }
    model.addExactlyOne(spans);
    return worked;
  }
}
