package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.Windows;
import dev.takt.problem.Checker;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.ModelSize;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.DisjunctiveModel;
import dev.takt.timing.CommonOrder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The CP-SAT model of any problem. models/interval.md states it. */
final class IntervalModel {
  final Variables variables;
  private final CpModel model;
  private final Problem problem;
  private final Windows windows;
  private final Budget budget;
  private final @Nullable Schedule hint;
  private final LinearArgument[] jobEnd;

  private final OperationConstraints operations;

  /**
   * Builds the model of all schedules within the windows, which must not be empty.
   *
   * @throws CancellationException if the budget ends first
   */
  IntervalModel(Problem problem, Windows windows, @Nullable Schedule hint, Budget budget) {
    Features.GENERAL.require(problem, "the cp-sat model");
    this.problem = problem;
    this.windows = windows;
    this.hint = hint;
    this.budget = budget;
    variables = new Variables(problem, hint);
    model = variables.model;
    jobEnd = new LinearArgument[problem.jobs()];
    operations = new OperationConstraints(problem, windows, variables, this::checkBudget);
    for (int job = 0; job < jobEnd.length; job++) {
      checkBudget();
      addJob(job);
    }
    for (int job = 0; job < jobEnd.length; job++) {
      checkBudget();
      addPrecedencesAndExclusions(job);
    }
    operations.addMachines();
    operations.addResources();
    for (Level level : problem.limits()) {
      // The windows keep a limit on a maximum.
      if (!isMaximum(level)) {
        model.addLessOrEqual(sum(level), level.limit());
      }
    }
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      addCommonOrder();
    }
  }

  static ModelSize size(Problem problem) {
    long[] visits = new long[problem.stages()];
    long variables = 0;
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    Long2IntOpenHashMap onMachine = new Long2IntOpenHashMap();
    for (int op = 0; op < problem.operations(); op++) {
      visits[problem.stage(op)]++;
      boolean alike =
          problem.hasIdenticalMachines(problem.stage(op)) && !distinct.get(problem.stage(op));
      variables += alike ? 1 : 3 + problem.usefulOptions(op);
      for (int i = 0;
          problem.longestSetup(problem.stage(op)) > 0 && i < problem.usefulOptions(op);
          i++) {
        // The arcs to and from the operations that were counted before it.
        variables +=
            2 + 2L * onMachine.addTo((long) problem.stage(op) << 32 | problem.option(op, i), 1);
      }
    }
    long constraints = 2 * variables;
    for (int job = 0; job < problem.jobs(); job++) {
      constraints += problem.after(job).length + problem.excludes(job).length;
    }
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      long pairs = (long) problem.jobs() * (problem.jobs() - 1) / 2;
      variables += pairs;
      constraints +=
          Arrays.stream(visits).map(count -> count * (count - 1)).sum()
              + (DisjunctiveModel.needsRanks(problem) ? 2 * pairs : 0);
    }
    return new ModelSize(
        "cp-sat",
        variables,
        constraints,
        3e-6 * (variables + constraints),
        1500.0 * (variables + constraints));
  }

  /**
   * Minimises and returns the objective, which is known to lie from {@code lower} to {@code upper}.
   */
  IntVar minimise(long lower, long upper) {
    long least = Math.max(lower, windows.leastObjective());
    long most = Math.max(least, upper == Incumbent.INFINITE ? windows.mostObjective() : upper);
    IntVar objective = variables.integer(least, most, "objective", Checker::objective);
    Level level = problem.levels().get(0);
    if (isMaximum(level)) {
      boundBy(objective, problem.objective());
    } else {
      model.addEquality(objective, sum(level));
    }
    model.minimize(objective);
    return objective;
  }

  static boolean isMaximum(Level level) {
    return level.isSingle() && !level.terms().get(0).objective().isSum();
  }

  private IntVar boundBy(IntVar most, Objective maximum) {
    for (int job = 0; job < jobEnd.length; job++) {
      long target = maximum.target(problem, job);
      if (target != Long.MAX_VALUE) {
        model.addLessOrEqual(jobEnd[job], LinearExpr.affine(most, 1, target));
      }
    }
    return most;
  }

  private LinearExprBuilder sum(Level level) {
    LinearExprBuilder total = LinearExpr.newBuilder();
    for (Level.Term term : level.terms()) {
      Objective objective = term.objective();
      if (!objective.isSum()) {
        IntVar most =
            variables.integer(
                windows.least(objective),
                windows.most(objective),
                objective.toString(),
                schedule -> Checker.objective(schedule, objective));
        total.addTerm(boundBy(most, objective), term.coefficient());
      }
      for (int job = 0; objective.isSum() && job < jobEnd.length; job++) {
        long factor = term.coefficient() * objective.factor(problem, job);
        if (objective == Objective.TOTAL_COMPLETION) {
          total.addTerm(jobEnd[job], factor);
        } else if (objective.cost(
                problem,
                job,
                objective.isRegular() ? windows.latestJobEnd(job) : windows.earliestJobEnd(job))
            > 0) {
          total.addTerm(
              objective == Objective.TARDY_JOBS
                  ? isLate(job)
                  : deviation(job, objective.isRegular()),
              factor);
        }
      }
    }
    return total;
  }

  private IntVar isLate(int job) {
    BoolVar late =
        variables.bool("late_" + job, schedule -> schedule.jobEnd(job) > problem.due(job));
    model.addLessOrEqual(jobEnd[job], problem.due(job)).onlyEnforceIf(late.not());
    return late;
  }

  /** The job's tardiness, or else its earliness. */
  private IntVar deviation(int job, boolean late) {
    long due = problem.due(job);
    int sign = late ? 1 : -1;
    IntVar deviation =
        variables.integer(
            0,
            sign * ((late ? windows.latestJobEnd(job) : windows.earliestJobEnd(job)) - due),
            (late ? "tardiness_" : "earliness_") + job,
            schedule -> Math.max(0, sign * (schedule.jobEnd(job) - due)));
    model.addLessOrEqual(
        LinearExpr.affine(jobEnd[job], sign, 0), LinearExpr.affine(deviation, 1, sign * due));
    return deviation;
  }

  private void addJob(int job) {
    int first = problem.firstOperation(job);
    int end = problem.endOperation(job);
    operations.addJob(job);
    if (problem.isAnyOrder(job)) {
      model.addNoOverlap(Arrays.copyOfRange(variables.interval, first, end));
      jobEnd[job] =
          variables.integer(
              windows.earliestJobEnd(job),
              windows.latestJobEnd(job),
              "job_end_" + job,
              schedule -> schedule.jobEnd(job));
      for (int op = first; op < end; op++) {
        model.addLessOrEqual(variables.end[op], jobEnd[job]);
      }
      if (!problem.isRegular()) {
        model.addMaxEquality(jobEnd[job], Arrays.copyOfRange(variables.end, first, end));
      }
    } else {
      for (int op = first + 1; op < end; op++) {
        model.addLessOrEqual(variables.end[op - 1], variables.start[op]);
      }
      jobEnd[job] = variables.end[end - 1];
    }
  }

  private void addPrecedencesAndExclusions(int job) {
    for (int other : problem.after(job)) {
      for (int op : Operations.firsts(problem, job)) {
        model.addLessOrEqual(jobEnd[other], variables.start[op]);
      }
    }
    for (int other : problem.excludes(job)) {
      if (other < job) {
        List<IntervalVar> both = new ArrayList<>();
        for (int each : new int[] {job, other}) {
          for (int op : Operations.busy(problem, each)) {
            both.add(operations.whileBusy(op));
          }
        }
        model.addNoOverlap(both);
      }
    }
  }

  private void addCommonOrder() {
    int[] position = new int[problem.jobs()];
    int[] sequence = hint == null ? new int[0] : hint.sequence().orElseThrow();
    for (int i = 0; i < sequence.length; i++) {
      position[sequence[i]] = i;
    }
    IntVar[] rank = new IntVar[DisjunctiveModel.needsRanks(problem) ? position.length : 0];
    Arrays.setAll(
        rank,
        job -> variables.integer(0, rank.length - 1, "rank_" + job, schedule -> position[job]));
    for (int a = 0; a < position.length; a++) {
      for (int b = a + 1; b < position.length; b++) {
        checkBudget();
        boolean hinted = position[a] < position[b];
        BoolVar before = variables.bool("before_" + a + "_" + b, schedule -> hinted);
        addLead(a, b, before, rank);
        addLead(b, a, before.not(), rank);
      }
    }
  }

  private void addLead(int leader, int follower, Literal leads, IntVar[] rank) {
    if (rank.length > 0) {
      model.addLessThan(rank[leader], rank[follower]).onlyEnforceIf(leads);
    }
    for (int a = problem.firstOperation(leader); a < problem.endOperation(leader); a++) {
      for (int b = problem.firstOperation(follower); b < problem.endOperation(follower); b++) {
        if (problem.stage(a) == problem.stage(b)) {
          LinearArgument passed =
              CommonOrder.passesAtEnd(problem, a) ? variables.end[a] : variables.start[a];
          model.addLessOrEqual(passed, variables.start[b]).onlyEnforceIf(leads);
        }
      }
    }
  }

  private void checkBudget() {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
  }
}
