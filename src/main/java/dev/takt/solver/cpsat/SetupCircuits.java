package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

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

  /** Working times that were made before, by the operation, the side and the machine's hours. */
  private final Map<List<Object>, LinearArgument> clocks = new HashMap<>();

  SetupCircuits(Problem problem, Windows windows, Variables variables, Runnable checkBudget) {
    this.problem = problem;
    this.windows = windows;
    this.variables = variables;
    this.checkBudget = checkBudget;
    model = variables.model;
    hintedPrevious = variables.hint == null ? new int[0] : variables.hint.previousOnMachine();
  }

  /** Takes the operations that may hold the machine, which is a group of its own. */
  void add(int machine, int[] ops) {
    if (Arrays.stream(ops).allMatch(op -> hasNoSetup(op, machine, ops))) {
      return;
    }
    CircuitConstraint circuit = model.addCircuit();
    BoolVar unused =
        variables.bool(
            "", schedule -> Arrays.stream(ops).noneMatch(op -> schedule.machine(op) == machine));
    circuit.addArc(0, 0, unused);
    WorkingTime hours = problem.workingTime(problem.stage(ops[0]), machine);
    long shortest =
        Arrays.stream(ops).mapToLong(op -> problem.duration(op, machine)).min().orElseThrow();
    for (int j = 0; j < ops.length; j++) {
      checkBudget.run();
      int op = ops[j];
      BoolVar here = variables.choice[op].length == 0 ? null : variables.choice[op][machine];
      if (here != null) {
        circuit.addArc(j + 1, j + 1, here.not());
        model.addImplication(unused, here.not());
      } else {
        model.addBoolAnd(new Literal[] {unused.not()});
      }
      BoolVar first =
          variables.bool("", schedule -> schedule.machine(op) == machine && hintedPrevious[op] < 0);
      circuit.addArc(0, j + 1, first);
      model
          .addGreaterOrEqual(
              variables.start[op],
              Math.min(problem.horizon() + 1, hours.after(0, problem.setup(-1, op, machine))))
          .onlyEnforceIf(first);
      circuit.addArc(
          j + 1,
          0,
          variables.bool(
              "",
              schedule ->
                  schedule.machine(op) == machine
                      && Arrays.stream(ops).noneMatch(next -> hintedPrevious[next] == op)));
      for (int i = 0; i < ops.length; i++) {
        List<Literal> cases = new ArrayList<>();
        if (mayFollow(ops[i], op, machine)) {
          BoolVar arc = addGap(ops[i], op, machine, hours);
          circuit.addArc(i + 1, j + 1, arc);
          cases.add(arc);
        }
        if (ops[i] == op - 1 && leavesNoRoom(op, shortest)) {
          Stream.of(op - 1, op)
              .filter(each -> variables.choice[each].length > 0)
              .forEach(
                  each -> cases.add(Objects.requireNonNull(variables.choice[each][machine]).not()));
          model.addBoolOr(cases);
        }
      }
    }
  }

  /** Whether it must directly follow its job's previous operation if they share the machine. */
  private boolean leavesNoRoom(int op, long shortest) {
    return problem.maxWait(op) < shortest
        || (problem.blocks(op - 1) && !problem.isAnyOrder(problem.job(op - 1)));
  }

  private boolean hasNoSetup(int op, int machine, int[] ops) {
    return problem.setup(-1, op, machine) == 0
        && Arrays.stream(ops)
            .allMatch(before -> before == op || problem.setup(before, op, machine) == 0);
  }

  private boolean mayFollow(int before, int op, int machine) {
    boolean routed = problem.job(before) == problem.job(op) && !problem.isAnyOrder(problem.job(op));
    return before != op
        && !(routed && before > op)
        && windows.earliestStart(before)
                + problem.duration(before, machine)
                + problem.setup(before, op, machine)
            <= windows.latestStart(op);
  }

  private BoolVar addGap(int before, int op, int machine, WorkingTime hours) {
    BoolVar arc =
        variables.bool(
            "next_" + before + "_" + op + "_" + machine,
            schedule -> schedule.machine(op) == machine && hintedPrevious[op] == before);
    long setup = problem.setup(before, op, machine);
    model
        .addGreaterOrEqual(
            variables.start[op], LinearExpr.affine(variables.leave[before], 1, setup))
        .onlyEnforceIf(arc);
    if (setup > 0 && hours != WorkingTime.ALWAYS) {
      boolean blocks = problem.blocks(before);
      long gap = setup + (blocks ? 0 : problem.duration(before, machine));
      model
          .addGreaterOrEqual(
              worked(op, false, hours), LinearExpr.affine(worked(before, blocks, hours), 1, gap))
          .onlyEnforceIf(arc);
    }
    return arc;
  }

  /** The working time before the operation's start, or before it leaves. */
  private LinearArgument worked(int op, boolean leaving, WorkingTime hours) {
    return clocks.computeIfAbsent(
        List.of(op, leaving, hours), unused -> newClock(op, leaving, hours));
  }

  /** One literal for each window and each break that the time may lie in. */
  private LinearArgument newClock(int op, boolean leaving, WorkingTime hours) {
    LinearArgument time = leaving ? variables.leave[op] : variables.start[op];
    ToLongFunction<Schedule> value =
        schedule -> leaving ? OperationConstraints.hintedLeave(schedule, op) : schedule.start(op);
    long low = windows.earliestStart(op);
    long high = leaving ? windows.latestJobEnd(problem.job(op)) : windows.latestStart(op);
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
