package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.factory.Link;
import dev.takt.model.Tie;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The part of the {@link IntervalModel} for operations: their order and waits within a job, and
 * their machines.
 */
final class OperationConstraints {
  private final Problem problem;
  private final Windows windows;
  private final Variables variables;
  private final CpModel model;
  private final Runnable checkBudget;

  /** By operation: from its start until it leaves its machine. */
  private final IntervalVar[] stay;

  OperationConstraints(
      Problem problem, Windows windows, Variables variables, Runnable checkBudget) {
    this.problem = problem;
    this.windows = windows;
    this.variables = variables;
    this.checkBudget = checkBudget;
    model = variables.model;
    stay = new IntervalVar[problem.operations()];
  }

  /**
   * When the operation leaves in the model, which does not ask whether its length is 0. A batch
   * leaves with its last member.
   */
  static long hintedLeave(Schedule schedule, int op) {
    long leave = 0;
    for (int member = schedule.leader(op); member >= 0; member = schedule.nextInBatch(member)) {
      leave = Math.max(leave, ownLeave(schedule, member));
    }
    return leave;
  }

  private static long ownLeave(Schedule schedule, int op) {
    Problem problem = schedule.problem();
    if (!problem.blocks(op)) {
      return schedule.end(op);
    } else if (!problem.isAnyOrder(problem.job(op))) {
      return Arrays.stream(problem.routes().successors(op))
          .mapToLong(schedule::start)
          .reduce(schedule.end(op), Math::max);
    }
    int next = hintedNext(schedule, op);
    return next < 0 ? schedule.end(op) : schedule.start(next);
  }

  private static int hintedNext(Schedule schedule, int op) {
    Problem problem = schedule.problem();
    int next = -1;
    for (int other = problem.firstOperation(problem.job(op));
        other < problem.endOperation(problem.job(op));
        other++) {
      boolean later = other != op && schedule.start(other) >= schedule.end(op);
      next = later && (next < 0 || schedule.start(other) < schedule.start(next)) ? other : next;
    }
    return next;
  }

  /** Makes a job's variables, with its order, its waits and what it blocks. */
  void addJob(int job) {
    int first = problem.firstOperation(job);
    for (int op = first; op < problem.endOperation(job); op++) {
      checkBudget.run();
      variables.options[op] = new Options(problem, windows, variables, op);
      variables.options[op].add();
      stay[op] = variables.interval[op];
    }
    if (windows.isOptional(job)) {
      BoolVar accepted = variables.bool("accepted_" + job, schedule -> !schedule.isRejected(job));
      variables.accepted[job] = new Literal[] {accepted};
      for (int op = first; op < problem.endOperation(job); op++) {
        model.addEquality(
            accepted, variables.options[op].sum(option -> option.group() < 0 ? 0 : 1));
      }
    }
    for (int op = first; op < problem.endOperation(job); op++) {
      for (int before : problem.predecessors(op)) {
        addWait(before, op, variables.accepted[job]);
      }
      if (problem.blocks(op)) {
        addBlocking(op, job);
      }
    }
  }

  private void addWait(int before, int op, Literal[] accepted) {
    int lots = problem.lots(op);
    LinearExprBuilder wait =
        LinearExpr.newBuilder().add(variables.start[op]).addTerm(variables.end[before], -1);
    if (lots > 1) {
      LinearExprBuilder first =
          LinearExpr.newBuilder()
              .add(variables.start[before])
              .add(variables.options[before].firstLot(lots))
              .add(problem.minWait(op));
      model.addGreaterOrEqual(variables.start[op], first).onlyEnforceIf(accepted);
      model
          .addGreaterOrEqual(
              LinearExpr.newBuilder().add(wait).add(variables.options[op].lastLot()),
              problem.minWait(op))
          .onlyEnforceIf(accepted);
    } else {
      model.addLessOrEqual(variables.end[before], variables.start[op]);
    }
    if (problem.minWait(op) > 0 || problem.maxWait(op) != Problem.FREE) {
      model
          .addLinearConstraint(
              wait,
              lots > 1 ? -problem.horizon() : problem.minWait(op),
              Math.min(problem.maxWait(op), problem.horizon()))
          .onlyEnforceIf(accepted);
    }
  }

  private void addBlocking(int op, int job) {
    if (problem.routes().overlaps(job)) {
      variables.leave[op] =
          variables.integer(
              variables.earliest(op),
              variables.latest(job),
              "leave_" + op,
              schedule -> ownLeave(schedule, op));
      model.addGreaterOrEqual(variables.leave[op], variables.end[op]);
      Arrays.stream(problem.routes().successors(op))
          .forEach(next -> model.addGreaterOrEqual(variables.leave[op], variables.start[next]));
    } else {
      variables.leave[op] =
          problem.isAnyOrder(job) ? leaveInAnyOrder(op, job) : variables.start[op + 1];
    }
    IntVar size =
        variables.integer(
            windows.isOptional(job) ? 0 : problem.shortestDuration(op),
            variables.latest(job) - variables.earliest(op),
            "stay_" + op,
            schedule -> ownLeave(schedule, op) - schedule.start(op));
    stay[op] = model.newIntervalVar(variables.start[op], size, variables.leave[op], "");
  }

  /** It leaves when some later operation starts, or at its end if none does. The first is best. */
  private IntVar leaveInAnyOrder(int op, int job) {
    IntVar leave =
        variables.integer(
            variables.earliest(op),
            variables.latest(job),
            "leave_" + op,
            schedule -> ownLeave(schedule, op));
    model.addGreaterOrEqual(leave, variables.end[op]);
    BoolVar last = variables.bool("", schedule -> hintedNext(schedule, op) < 0);
    List<Literal> cases = new ArrayList<>(List.of(last));
    for (int other = problem.firstOperation(job); other < problem.endOperation(job); other++) {
      if (other != op) {
        int next = other;
        BoolVar follows = variables.bool("", schedule -> hintedNext(schedule, op) == next);
        model.addEquality(leave, variables.start[other]).onlyEnforceIf(follows);
        model.addLessThan(variables.start[other], variables.end[op]).onlyEnforceIf(last);
        cases.add(follows);
      }
    }
    model.addExactlyOne(cases);
    return leave;
  }

  /**
   * Operations of length 0 are left out: they need no machine, and NoOverlap would give them one.
   */
  void addMachines(SetupCircuits circuits) {
    int[][] byStage = Operations.byStage(problem);
    for (int stage = 0; stage < byStage.length; stage++) {
      int[] ops =
          Arrays.stream(byStage[stage])
              .filter(op -> variables.options[op].isBusy() != null)
              .toArray();
      BatchConstraints batches =
          problem.batches(stage) && ops.length > 0
              ? new BatchConstraints(problem, windows, variables, ops, checkBudget)
              : null;
      int[][] groups = variables.groups[stage];
      if (batches == null && ops.length > problem.usefulMachines(stage)) {
        addCapacity(
            Arrays.stream(ops)
                .filter(op -> groups.length == 1 || problem.shortestDuration(op) > 0)
                .mapToObj(op -> stayWhen(op, option -> option.size() > 0))
                .toList(),
            problem.usefulMachines(stage));
      }
      circuits.begin(ops, batches);
      for (int g = 0; g < groups.length; g++) {
        checkBudget.run();
        int group = g;
        int[] here =
            Arrays.stream(ops).filter(op -> variables.options[op].holds(group) != null).toArray();
        Literal[][] holds =
            Arrays.stream(here)
                .mapToObj(
                    op ->
                        batches == null
                            ? variables.options[op].holds(group)
                            : batches.leads(op, group))
                .toArray(Literal[][]::new);
        if (batches != null) {
          addCapacity(
              IntStream.range(0, here.length)
                  .mapToObj(i -> variables.optional(batches.stay(here[i]), holds[i]))
                  .toList(),
              1);
        } else if (groups.length > 1) {
          addCapacity(
              Arrays.stream(here)
                  .mapToObj(
                      op -> stayWhen(op, option -> option.group() == group && option.size() > 0))
                  .toList(),
              groups[group].length);
        }
        if (problem.longestSetup(stage) > 0) {
          circuits.add(group, here, holds);
        }
      }
      circuits.finish(ops);
    }
  }

  /**
   * Ties machines together, by links and by the same-line rule. Each is a group of its own there.
   */
  void addMachineTies() {
    for (int op = 0; problem.isSameLine() && op < problem.operations(); op++) {
      if (op > problem.firstOperation(problem.job(op))) {
        tie(op - 1, op, true);
      }
    }
    for (Tie link : problem.links()) {
      if (!link.type().isTimed()) {
        tie(link.from(), link.to(), link.type() == Link.Type.SAME_MACHINE);
      }
    }
  }

  private void tie(int op, int other, boolean same) {
    for (int group = 0; group < variables.groups[problem.stage(op)].length; group++) {
      Literal[] here = variables.options[op].on(group);
      Literal[] there = variables.options[other].on(group);
      if (here != null && same && (there == null || there.length > 0)) {
        variables.require(
            Variables.all(here, variables.accepted[problem.job(other)]),
            there == null ? Options.ALWAYS : there);
      } else if (here != null && !same && there != null) {
        variables.require(Variables.all(here, there));
      }
    }
  }

  private IntervalVar stayWhen(int op, Predicate<Options.Option> wanted) {
    Options options = variables.options[op];
    return problem.blocks(op)
        ? variables.optional(stay[op], Objects.requireNonNull(options.when(wanted)))
        : Objects.requireNonNull(options.interval(wanted));
  }

  private void addCapacity(List<IntervalVar> intervals, int machines) {
    if (intervals.size() <= machines) {
      return;
    }
    if (machines == 1) {
      model.addNoOverlap(intervals);
    } else {
      CumulativeConstraint capacity = model.addCumulative(machines);
      intervals.forEach(interval -> capacity.addDemand(interval, 1));
    }
  }
}
