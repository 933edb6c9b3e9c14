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
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Tie;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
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
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CP-SAT model of any problem. models/interval.md states it. */
final class IntervalModel {
  final Variables variables;
  private final CpModel model;
  private final Problem problem;
  private final Windows windows;
  private final Budget budget;

  private final LinearArgument[] jobEnd;

  private final OperationConstraints operations;
  private final SetupCircuits circuits;

  /** By job: its first start, made when a link asks for it. */
  private final Map<Integer, LinearArgument> jobStarts = new HashMap<>();

  /**
   * Builds the model of all schedules within the windows, which must not be empty.
   *
   * @throws CancellationException if the budget ends first
   */
  IntervalModel(Problem problem, Windows windows, @Nullable Schedule hint, Budget budget) {
    Features.GENERAL.require(problem, "the cp-sat model");
    this.problem = problem;
    this.windows = windows;

    this.budget = budget;
    variables = new Variables(problem, windows, hint);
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
    problem.links().stream().filter(link -> link.type().isTimed()).forEach(this::addLink);
    ResourceConstraints resources = new ResourceConstraints(problem, windows, variables);
    circuits = new SetupCircuits(problem, windows, variables, resources, this::checkBudget);
    operations.addMachines(circuits);
    operations.addMachineTies();
    for (int op = 0; problem.resources() > 0 && op < problem.operations(); op++) {
      checkBudget();
      resources.add(op);
    }
    resources.finish();
    MaterialConstraints.add(problem, windows, variables);
    for (Level level : problem.limits()) {
      // The windows keep a limit on a maximum.
      if (!isMaximum(level) || problem.features().contains(Feature.REJECTIONS)) {
        model.addLessOrEqual(sum(level), level.limit());
      }
    }
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      new OrderConstraints(problem, variables).add(this::checkBudget);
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
      variables += (alike ? 1 : 3 + problem.usefulOptions(op)) * ways(problem, op);
      // A literal and some equations for each pair, and an option for each length.
      variables +=
          problem.batches(problem.stage(op))
              ? (6 + 2L * problem.usefulOptions(op)) * visits[problem.stage(op)]
              : 0;
      for (int i = 0;
          problem.longestSetup(problem.stage(op)) > 0 && i < problem.usefulOptions(op);
          i++) {
        // The arcs to and from the operations that were counted before it.
        variables +=
            2 + 2L * onMachine.addTo((long) problem.stage(op) << 32 | problem.option(op, i), 1);
      }
    }
    long constraints = 2 * variables + problem.links().size();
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
   * The operation's modes, each with its members and, if it pauses, the sets of hours that they can
   * have.
   */
  private static long ways(Problem problem, int op) {
    double ways = 0;
    for (int mode = 0; mode < problem.modes(op); mode++) {
      Amounts needs = problem.needs(op, mode);
      long units = Options.units(problem, needs);
      int hours = units > 0 && problem.pauses(op) ? Options.memberHours(problem, needs).size() : 0;
      double sets = 1;
      for (int size = 0;
          size <= Math.min(units, hours);
          sets *= (hours - size) / (size + 1.0), size++) {
        ways += sets;
      }
      ways +=
          units == 0
              ? 0
              : IntStream.range(0, needs.size())
                      .map(i -> problem.resource(needs.key(i)).members().size())
                      .sum()
                  / (double) problem.usefulOptions(op);
    }
    return (long) Math.min(1e9, ways);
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
    List<Literal> cases = new ArrayList<>();
    boolean certain = false;
    for (int job = 0; job < jobEnd.length; job++) {
      long target = maximum.target(problem, job);
      if (target != Long.MAX_VALUE) {
        model
            .addLessOrEqual(jobEnd[job], LinearExpr.affine(most, 1, target))
            .onlyEnforceIf(variables.accepted[job]);
        cases.addAll(List.of(variables.accepted[job]));
        certain |= !windows.isOptional(job);
      }
    }
    if (!certain) {
      // A maximum over no jobs is 0.
      model
          .addGreaterOrEqual(most, 0)
          .onlyEnforceIf(cases.stream().map(Literal::not).toArray(Literal[]::new));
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
      if (objective == Objective.TOTAL_SETUP) {
        total.addTerm(circuits.total, term.coefficient());
      }
      for (int op = 0; objective == Objective.CHANGES && op < problem.operations(); op++) {
        if (problem.plannedStart(op) != Problem.FREE) {
          total.addTerm(change(op), term.coefficient());
        }
      }
      for (int job = 0; objective.isSum() && job < jobEnd.length; job++) {
        long factor = term.coefficient() * objective.factor(problem, job);
        if (objective == Objective.TOTAL_COMPLETION) {
          total.addTerm(jobEnd[job], factor);
        } else if (objective == Objective.REJECTIONS && windows.isOptional(job)) {
          total.addTerm(variables.accepted[job][0].not(), factor);
        } else if (!windows.isExcluded(job)
            && objective.cost(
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

  private LinearExprBuilder change(int op) {
    int job = problem.job(op);
    long planned = problem.plannedStart(op);
    IntVar shift =
        variables.integer(
            0,
            Math.max(planned, variables.latest(job) - planned),
            "shift_" + op,
            schedule -> schedule.isRejected(job) ? 0 : Math.abs(schedule.start(op) - planned));
    for (int sign : new int[] {1, -1}) {
      model
          .addGreaterOrEqual(shift, LinearExpr.affine(variables.start[op], sign, -sign * planned))
          .onlyEnforceIf(variables.accepted[job]);
    }
    int[][] groups = variables.groups[problem.stage(op)];
    long cost = problem.get(Attribute.PLANNED_DURATION, op);
    return LinearExpr.newBuilder()
        .add(shift)
        .add(
            variables.options[op].sum(
                option ->
                    option.group() >= 0 && groups[option.group()][0] == problem.plannedMachine(op)
                        ? 0
                        : cost));
  }

  private IntVar isLate(int job) {
    BoolVar late =
        variables.bool(
            "late_" + job,
            schedule -> !schedule.isRejected(job) && schedule.jobEnd(job) > problem.due(job));
    model
        .addLessOrEqual(jobEnd[job], problem.due(job))
        .onlyEnforceIf(Variables.all(variables.accepted[job], new Literal[] {late.not()}));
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
            schedule ->
                schedule.isRejected(job) ? 0 : Math.max(0, sign * (schedule.jobEnd(job) - due)));
    model
        .addLessOrEqual(
            LinearExpr.affine(jobEnd[job], sign, 0), LinearExpr.affine(deviation, 1, sign * due))
        .onlyEnforceIf(variables.accepted[job]);
    return deviation;
  }

  private void addJob(int job) {
    int first = problem.firstOperation(job);
    int end = problem.endOperation(job);
    operations.addJob(job);
    if (problem.routes().isSequence(job)) {
      jobEnd[job] = variables.end[end - 1];
      return;
    } else if (problem.isAnyOrder(job)) {
      model.addNoOverlap(Arrays.copyOfRange(variables.interval, first, end));
    }
    jobEnd[job] =
        variables.integer(
            windows.isOptional(job) ? 0 : windows.earliestJobEnd(job),
            variables.latest(job),
            "job_end_" + job,
            schedule -> schedule.jobEnd(job));
    for (int op = first; op < end; op++) {
      model.addLessOrEqual(variables.end[op], jobEnd[job]);
    }
    if (!problem.isRegular() || !problem.links().isEmpty()) {
      model.addMaxEquality(jobEnd[job], Arrays.copyOfRange(variables.end, first, end));
    }
  }

  private void addPrecedencesAndExclusions(int job) {
    for (int other : problem.after(job)) {
      for (int op : problem.routes().firsts(job)) {
        model
            .addLessOrEqual(jobEnd[other], variables.start[op])
            .onlyEnforceIf(variables.accepted[job]);
      }
      if (windows.isOptional(other)) {
        variables.require(variables.accepted[job], variables.accepted[other]);
      }
    }
    for (int other : problem.excludes(job)) {
      if (other < job) {
        for (List<IntervalVar> some : apart(job)) {
          for (List<IntervalVar> more : apart(other)) {
            model.addNoOverlap(Stream.concat(some.stream(), more.stream()).toList());
          }
        }
      }
    }
  }

  /** The job's intervals while they hold a machine, in lists whose members never overlap. */
  private List<List<IntervalVar>> apart(int job) {
    List<IntervalVar> busy =
        Arrays.stream(Operations.busy(problem, job))
            .mapToObj(op -> variables.options[op].interval(option -> option.size() > 0))
            .filter(Objects::nonNull)
            .toList();
    return problem.routes().overlaps(job) ? busy.stream().map(List::of).toList() : List.of(busy);
  }

  private void addLink(Tie link) {
    checkBudget();
    LinearExprBuilder lag =
        LinearExpr.newBuilder()
            .add(time(link.toJob(), link.to(), link.type().toEnd()))
            .addTerm(time(link.fromJob(), link.from(), link.type().fromEnd()), -1);
    long far = problem.horizon() + 1;
    model
        .addLinearConstraint(lag, Math.max(-far, link.min()), Math.min(far, link.max()))
        .onlyEnforceIf(
            Variables.all(variables.accepted[link.fromJob()], variables.accepted[link.toJob()]));
  }

  private LinearArgument time(int job, int op, boolean end) {
    if (op >= 0) {
      return end ? variables.end[op] : variables.start[op];
    } else if (end || problem.routes().isSequence(job)) {
      return end ? jobEnd[job] : variables.start[problem.firstOperation(job)];
    }
    return jobStarts.computeIfAbsent(
        job,
        unused -> {
          IntVar start =
              variables.integer(
                  0, variables.latest(job), "job_start_" + job, schedule -> schedule.jobStart(job));
          model.addMinEquality(
              start,
              Arrays.copyOfRange(
                  variables.start, problem.firstOperation(job), problem.endOperation(job)));
          return start;
        });
  }

  private void checkBudget() {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
  }
}
