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
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The part of the {@link IntervalModel} for operations: their waits, their machines and their
 * resources.
 */
final class OperationConstraints {
  /** Pairs grow with the square of this. */
  private static final int MOST_PAIRED_USERS = 40;

  private final Problem problem;
  private final Windows windows;
  private final Variables variables;
  private final CpModel model;
  private final Runnable checkBudget;
  private final Modes[] modes;

  /** By operation: from its start until it leaves its machine. */
  private final IntervalVar[] stay;

  OperationConstraints(
      Problem problem, Windows windows, Variables variables, Runnable checkBudget) {
    this.problem = problem;
    this.windows = windows;
    this.variables = variables;
    this.checkBudget = checkBudget;
    model = variables.model;
    modes = new Modes[problem.operations()];
    stay = new IntervalVar[modes.length];
  }

  /** When the operation leaves in the model, which does not ask whether its length is 0. */
  static long hintedLeave(Schedule schedule, int op) {
    Problem problem = schedule.problem();
    if (!problem.isAnyOrder(problem.job(op))) {
      return schedule.start(op + 1);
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

  /** Makes a job's variables, with its waits and what it blocks. */
  void addJob(int job) {
    int first = problem.firstOperation(job);
    for (int op = first; op < problem.endOperation(job); op++) {
      modes[op] = new Modes(problem, windows, variables, op);
      modes[op].add();
      stay[op] = variables.interval[op];
      if (problem.minWait(op) > 0 || problem.maxWait(op) != Problem.FREE) {
        LinearExprBuilder wait =
            LinearExpr.newBuilder().add(variables.start[op]).addTerm(variables.end[op - 1], -1);
        model.addLinearConstraint(
            wait, problem.minWait(op), Math.min(problem.maxWait(op), problem.horizon()));
      }
    }
    for (int op = first; op < problem.endOperation(job); op++) {
      if (problem.blocks(op)) {
        addBlocking(op, job);
      }
    }
  }

  private void addBlocking(int op, int job) {
    long latest = windows.latestJobEnd(job);
    variables.leave[op] =
        problem.isAnyOrder(job) ? leaveInAnyOrder(op, job) : variables.start[op + 1];
    IntVar size =
        variables.integer(
            problem.shortestDuration(op),
            latest - windows.earliestStart(op),
            "stay_" + op,
            schedule -> hintedLeave(schedule, op) - schedule.start(op));
    stay[op] = model.newIntervalVar(variables.start[op], size, variables.leave[op], "");
  }

  /** It leaves when some later operation starts, or at its end if none does. The first is best. */
  private IntVar leaveInAnyOrder(int op, int job) {
    IntVar leave =
        variables.integer(
            windows.earliestStart(op),
            windows.latestJobEnd(job),
            "leave_" + op,
            schedule -> hintedLeave(schedule, op));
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
  void addMachines() {
    int[][] byStage = Operations.byStage(problem);
    SetupCircuits circuits = new SetupCircuits(problem, windows, variables, checkBudget);
    for (int stage = 0; stage < byStage.length; stage++) {
      int[] ops = byStage[stage];
      addCapacity(
          Arrays.stream(ops)
              .filter(op -> problem.shortestDuration(op) > 0)
              .mapToObj(op -> stay[op])
              .toList(),
          problem.machines(stage));
      int[][] groups = variables.groups[stage];
      for (int g = 0; g < groups.length; g++) {
        checkBudget.run();
        int group = g;
        int[] here =
            Arrays.stream(ops)
                .filter(op -> groups.length == 1 || variables.choice[op][group] != null)
                .filter(op -> problem.duration(op, groups[group][0]) > 0)
                .toArray();
        if (groups.length > 1) {
          addCapacity(
              Arrays.stream(here).mapToObj(op -> stayOn(op, group)).toList(), groups[group].length);
        }
        if (problem.longestSetup(stage) > 0) {
          circuits.add(group, here);
        }
      }
    }
  }

  private IntervalVar stayOn(int op, int group) {
    BoolVar chosen = Objects.requireNonNull(variables.choice[op][group]);
    long size = problem.blocks(op) ? -1 : modes[op].fixedSize(group);
    return size < 0
        ? optional(stay[op], chosen)
        : model.newOptionalFixedSizeIntervalVar(variables.start[op], size, chosen, "");
  }

  void addResources() {
    Map<Integer, Map<Integer, Integer>> amounts = new TreeMap<>();
    for (int op = 0; op < problem.operations(); op++) {
      for (int i = 0; i < problem.needs(op) && problem.work(op) > 0; i++) {
        amounts
            .computeIfAbsent(problem.neededResource(op, i), resource -> new TreeMap<>())
            .put(op, problem.neededAmount(op, i));
      }
    }
    boolean fine = !amounts.isEmpty() && Variables.isFineGrained(problem);
    amounts.forEach(
        (resource, own) -> {
          CumulativeConstraint limit = model.addCumulative(problem.capacity(resource));
          own.forEach((op, amount) -> limit.addDemand(whileBusy(op), amount));
          if (fine && own.size() <= MOST_PAIRED_USERS) {
            addPairs(own, problem.capacity(resource));
          }
        });
  }

  /**
   * States the capacity again at each user's start, by the order of each pair (the task
   * decomposition of Schutt, Feydy, Stuckey and Wallace 2009). The search then decides orders, and
   * not ticks.
   */
  private void addPairs(Map<Integer, Integer> amounts, int capacity) {
    int[] ops =
        amounts.keySet().stream()
            .mapToInt(op -> op)
            .filter(op -> problem.shortestDuration(op) > 0)
            .toArray();
    int[] amount = Arrays.stream(ops).map(op -> amounts.getOrDefault(op, 0)).toArray();
    LinearExprBuilder[] use = new LinearExprBuilder[ops.length];
    Arrays.setAll(use, i -> LinearExpr.newBuilder().add(amount[i]));
    for (int i = 0; i < ops.length; i++) {
      for (int k = i + 1; k < ops.length; k++) {
        Literal leads = runsAtStartOf(ops[i], ops[k], 0, use[k], amount[i]);
        Literal trails = runsAtStartOf(ops[k], ops[i], 1, use[i], amount[k]);
        model.addEquality(leads, trails.not());
      }
      model.addLessOrEqual(use[i], capacity);
    }
  }

  /**
   * Adds the amount to the use if the one starts first, by that lead, and has not ended. Returns
   * whether it starts first.
   */
  private Literal runsAtStartOf(int op, int other, int lead, LinearExprBuilder use, int amount) {
    BoolVar first =
        variables.bool("", schedule -> schedule.start(op) + lead <= schedule.start(other));
    BoolVar ended = variables.bool("", schedule -> schedule.end(op) <= schedule.start(other));
    model
        .addLessOrEqual(LinearExpr.affine(variables.start[op], 1, lead), variables.start[other])
        .onlyEnforceIf(first);
    model.addLessOrEqual(variables.end[op], variables.start[other]).onlyEnforceIf(ended);
    model.addImplication(ended, first);
    use.addTerm(first, amount).addTerm(ended, -amount);
    return first;
  }

  /** The operation's interval, which is absent on a machine where its length is 0. */
  IntervalVar whileBusy(int op) {
    if (problem.shortestDuration(op) > 0) {
      return variables.interval[op];
    }
    BoolVar busy = variables.bool("", schedule -> schedule.end(op) > schedule.start(op));
    model.addEquality(variables.start[op], variables.end[op]).onlyEnforceIf(busy.not());
    model.addLessThan(variables.start[op], variables.end[op]).onlyEnforceIf(busy);
    return optional(variables.interval[op], busy);
  }

  private IntervalVar optional(IntervalVar interval, Literal present) {
    return model.newOptionalIntervalVar(
        interval.getStartExpr(), interval.getSizeExpr(), interval.getEndExpr(), present, "");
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
