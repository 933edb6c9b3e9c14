package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One stage's batches in the {@link IntervalModel}. Each operation either leads a batch, which then
 * has its duration, or joins one that another leads. Only leaders hold a machine. Every machine is
 * a group of its own.
 */
final class BatchConstraints {
  /** The literal that an operation joins a leader. */
  record Join(int op, int leader, Literal literal) {}

  final List<Join> joins = new ArrayList<>();

  private final Problem problem;
  private final Variables variables;
  private final CpModel model;
  private final Map<Integer, BoolVar> leads = new HashMap<>();
  private final Map<Integer, IntervalVar> stays = new HashMap<>();

  /** Takes the stage's operations that may hold a machine. */
  BatchConstraints(
      Problem problem, Windows windows, Variables variables, int[] ops, Runnable checkBudget) {
    this.problem = problem;
    this.variables = variables;
    model = variables.model;
    int stage = problem.stage(ops[0]);
    Map<Integer, List<LinearArgument>> shared = new HashMap<>();
    Map<Integer, LinearExprBuilder> roles = new HashMap<>();
    for (int op : ops) {
      shared.put(op, addLeader(op, windows.horizon()));
      roles.put(op, LinearExpr.newBuilder().add(leads(op)));
    }
    for (int leader : ops) {
      checkBudget.run();
      LinearExprBuilder load = LinearExpr.newBuilder();
      Map<String, BoolVar> families = new TreeMap<>();
      for (int op : ops) {
        if (mayJoin(op, leader, windows)) {
          BoolVar joined =
              addJoin(
                  op,
                  leader,
                  Objects.requireNonNull(shared.get(op)),
                  Objects.requireNonNull(shared.get(leader)));
          load.addTerm(joined, problem.size(op));
          Objects.requireNonNull(roles.get(op)).add(joined);
          if (problem.statedFamily(op).isPresent() && problem.statedFamily(leader).isEmpty()) {
            model.addImplication(
                joined,
                families.computeIfAbsent(
                    problem.family(op),
                    name -> variables.bool("", schedule -> hasFamily(schedule, leader, name))));
          }
        }
      }
      model.addLessOrEqual(
          load,
          LinearExpr.term(leads(leader), problem.batchCapacity(stage) - problem.size(leader)));
      model.addAtMostOne(families.values().toArray(new Literal[0]));
    }
    CumulativeConstraint room =
        model.addCumulative(
            Math.min(
                    Long.MAX_VALUE / 4 / variables.groups[stage].length,
                    problem.batchCapacity(stage))
                * variables.groups[stage].length);
    for (int op : ops) {
      model.addEquality(
          Objects.requireNonNull(roles.get(op)),
          variables.options[op].sum(option -> Long.signum(option.size())));
      room.addDemand(variables.interval[op], problem.size(op));
    }
  }

  BoolVar leads(int op) {
    return Objects.requireNonNull(leads.get(op));
  }

  /** The condition that it leads a batch on the machine, which it can hold. */
  Literal[] leads(int op, int machine) {
    Literal[] there = Objects.requireNonNull(variables.options[op].holds(machine));
    if (there.length == 0) {
      return new Literal[] {leads(op)};
    }
    BoolVar both =
        variables.bool("", schedule -> isLeader(schedule, op) && schedule.machine(op) == machine);
    model.addBoolAnd(new Literal[] {leads(op), there[0]}).onlyEnforceIf(both);
    variables.require(new Literal[] {leads(op), there[0]}, both);
    return new Literal[] {both};
  }

  /** From the operation's start until its whole batch has left. */
  IntervalVar stay(int op) {
    return stays.getOrDefault(op, variables.interval[op]);
  }

  static boolean isLeader(Schedule schedule, int op) {
    return schedule.duration(op) > 0 && schedule.leader(op) == op;
  }

  /** Returns what the members of its batch have in common. */
  private List<LinearArgument> addLeader(int op, long horizon) {
    Options options = variables.options[op];
    int stage = problem.stage(op);
    leads.put(op, variables.bool("leads_" + op, schedule -> isLeader(schedule, op)));
    model.addLessOrEqual(
        leads(op),
        options.sum(
            option ->
                option.size() > 0
                        && option.work()
                            == problem.duration(
                                op, option.mode(), variables.groups[stage][option.group()][0])
                    ? 1
                    : 0));
    if (problem.rules(stage).blocking()) {
      IntVar leave =
          variables.integer(
              0,
              horizon,
              "batch_leave_" + op,
              schedule -> OperationConstraints.hintedLeave(schedule, op));
      model.addGreaterOrEqual(leave, variables.leave[op]);
      variables.leave[op] = leave;
      IntVar size =
          variables.integer(
              0,
              horizon,
              "",
              schedule -> OperationConstraints.hintedLeave(schedule, op) - schedule.start(op));
      stays.put(op, model.newIntervalVar(variables.start[op], size, leave, ""));
    }
    return List.of(
        variables.start[op],
        variables.end[op],
        variables.leave[op],
        options.value("", Options.Option::work),
        options.value("", Options.Option::group));
  }

  private BoolVar addJoin(
      int op, int leader, List<LinearArgument> own, List<LinearArgument> theirs) {
    BoolVar joined =
        variables.bool("joins_" + op + "_" + leader, schedule -> schedule.leader(op) == leader);
    model.addImplication(joined, leads(leader));
    for (int i = 0; i < own.size(); i++) {
      model.addEquality(own.get(i), theirs.get(i)).onlyEnforceIf(joined);
    }
    joins.add(new Join(op, leader, joined));
    return joined;
  }

  /** Of equally long members, the first leads. */
  private boolean mayJoin(int op, int leader, Windows windows) {
    long margin = problem.longestDuration(leader) - problem.shortestDuration(op);
    return op != leader
        && (margin > 0 || (margin == 0 && leader < op))
        && problem.mayShareBatch(op, leader)
        && problem.size(op) + problem.size(leader) <= problem.batchCapacity(problem.stage(op))
        && windows.earliestStart(op) <= windows.latestStart(leader)
        && windows.earliestStart(leader) <= windows.latestStart(op);
  }

  private boolean hasFamily(Schedule schedule, int leader, String name) {
    return isLeader(schedule, leader)
        && IntStream.iterate(leader, member -> member >= 0, schedule::nextInBatch)
            .anyMatch(member -> problem.statedFamily(member).equals(Optional.of(name)));
  }
}
