package dev.takt.solver.mip;

import static dev.takt.solver.mip.LinearModel.OBJECTIVE;

import dev.takt.bounds.Windows;
import dev.takt.model.Tie;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.solver.Operations;
import dev.takt.solver.mip.LinearModel.Sum;
import dev.takt.solver.mip.StartsAndOrders.Arc;
import dev.takt.timing.CommonOrder;
import dev.takt.timing.Lag;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mixed-integer model of a problem without calendars, after Manne (1960): a start per
 * operation, and a binary per pair that may not overlap. Its size is quadratic in the operations of
 * a stage. models/disjunctive.md states it.
 */
public final class DisjunctiveModel {
  static final Features FEATURES =
      Features.TEXTBOOK.with(
          Feature.TARDY_JOBS,
          Feature.MACHINE_CHOICES,
          Feature.SETUPS,
          Feature.MIN_WAITS,
          Feature.MAX_WAITS,
          Feature.BLOCKING,
          Feature.RESOURCES,
          Feature.PINS,
          Feature.NOW,
          Feature.TIME_LAGS,
          Feature.MACHINE_LINKS,
          Feature.FOLLOWS,
          Feature.LOTS);

  final LinearModel linear;
  final StartsAndOrders timing;
  private final Problem problem;
  private final Windows windows;
  private final Grain grain;
  private final @Nullable Schedule hint;
  private final Budget budget;

  /** For jobs i < j of a permutation shop: the binary that puts i first. */
  private final int[][] leads;

  /** An upper estimate of a model's size. */
  record Size(long columns, long rows) {}

  /**
   * Builds the model of all schedules within the windows, which must not be empty, whose objective
   * is at least {@code lower} and no worse than the hint's.
   *
   * @param oneBigM whether all orders share the largest big M, in place of their own
   * @throws CancellationException if the budget ends first
   */
  DisjunctiveModel(
      Problem problem,
      Windows windows,
      Grain grain,
      boolean oneBigM,
      long lower,
      @Nullable Schedule hint,
      Budget budget) {
    require(problem);
    this.problem = problem;
    this.windows = windows;
    this.grain = grain;
    this.hint = hint;
    this.budget = budget;
    linear = new LinearModel(hint != null);
    long least = Math.max(lower, windows.leastObjective());
    long most = hint == null ? windows.mostObjective() : Checker.objective(hint);
    linear.column(
        "z", grain.steps(least), grain.steps(Math.max(least, most)), true, grain.steps(most));
    timing = new StartsAndOrders(linear, problem, windows, grain, oneBigM, hint);
    int[][] byStage = Operations.byStage(problem);
    for (int stage = 0; stage < byStage.length; stage++) {
      timing.assign(stage, byStage[stage]);
    }
    leads = new int[needsCommonOrder(problem) ? problem.jobs() : 0][problem.jobs()];
    for (int job = 0; job < problem.jobs(); job++) {
      addJob(job);
    }
    for (Tie link : problem.links()) {
      checkBudget();
      timing.addLink(link);
    }
    if (needsCommonOrder(problem)) {
      addCommonOrder();
    }
    for (int stage = 0; stage < byStage.length; stage++) {
      addMachines(stage, byStage[stage]);
    }
    if (problem.resources() > 0) {
      new ResourceRows(linear, timing, problem, grain, hint).add(this::checkBudget);
    }
    addObjective(least);
  }

  /** What else a problem with the right features needs, or null. */
  static @Nullable String needs(Problem problem) {
    for (int op = 0; !problem.isBare() && op < problem.operations(); op++) {
      int job = problem.job(op);
      if (problem.work(op) > 0
          && problem.shortestDuration(op) == 0
          && problem.excludes(job).length > 0) {
        return "no exclusions for an operation whose length is 0 on only some machines";
      }
    }
    return problem.links().stream()
            .anyMatch(
                link ->
                    !link.type().isTimed()
                        && (problem.work(link.from()) == 0 || problem.work(link.to()) == 0))
        ? "no link to the machine of an operation of length 0"
        : Lag.needs(problem);
  }

  /** Refuses a problem that the model cannot state. */
  public static void require(Problem problem) {
    FEATURES.require(problem, "the mip model");
    if (needs(problem) != null) {
      throw new InputException("the mip model needs " + needs(problem));
    }
  }

  static Size size(Problem problem) {
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    int[] visits = Operations.counts(problem);
    double columns = 1.0 + problem.operations() + problem.jobs();
    double rows = columns;
    for (Tie link : problem.links()) {
      rows +=
          link.type().isTimed()
              ? Lag.of(problem, link).size()
              : problem.machines(problem.stage(link.from()));
    }
    for (int stage = 0; stage < visits.length; stage++) {
      double count = (double) visits[stage];
      double pairs = count * (count - 1) / 2;
      int machines = problem.machines(stage);
      rows += needsCommonOrder(problem) ? 2 * pairs : 0;
      if (problem.longestSetup(stage) > 0) {
        columns += (2 * pairs + 2 * count) * machines;
        rows += (2 * pairs + 3 * count) * machines;
      } else if (machines == 1 && !isOrderedAlready(problem)) {
        columns += pairs;
        rows += 2 * pairs;
      } else if (machines > 1
          && (distinct.get(stage) || StartsAndOrders.isContested(problem, stage, visits[stage]))) {
        columns += 2 * pairs + count * machines;
        rows += (4.0 + machines) * pairs + 2 * count + machines;
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      double own = problem.endOperation(job) - problem.firstOperation(job);
      double pairs = problem.routes().isSequence(job) ? 0 : own * (own - 1) / 2;
      for (int other : problem.excludes(job)) {
        pairs += own * (problem.endOperation(other) - problem.firstOperation(other)) / 2;
      }
      for (int other : problem.after(job)) {
        rows += (double) problem.routes().firsts(job).length * problem.routes().lasts(other).length;
      }
      columns += pairs;
      rows += 2 * pairs;
    }
    if (needsCommonOrder(problem)) {
      double pairs = problem.jobs() * (problem.jobs() - 1.0) / 2;
      columns += pairs;
      rows += needsRanks(problem) ? 2 * pairs : 0;
    }
    double users = problem.resources() == 0 ? 0 : ResourceRows.users(problem).length;
    columns += 1.5 * users * (users - 1);
    rows += users * (3 * (users - 1) + problem.resources());
    return new Size((long) columns, (long) rows);
  }

  private void addMachines(int stage, int[] ops) {
    boolean single = problem.machines(stage) == 1;
    boolean setups = problem.longestSetup(stage) > 0;
    boolean ordered = single && isOrderedAlready(problem);
    if (!setups && !timing.hasContest(stage, ops.length)) {
      return;
    }
    for (int k = 0; setups && k < problem.machines(stage); k++) {
      new NeighbourRows(linear, timing, problem, hint, k, ops).add(this::checkBudget);
    }
    for (int i = 0; !setups && i < ops.length; i++) {
      checkBudget();
      for (int j = i + 1; j < ops.length; j++) {
        int job = problem.job(ops[i]);
        if (job == problem.job(ops[j]) ? !problem.routes().overlaps(job) : ordered) {
          continue;
        }
        if (single) {
          timing.add(timing.leaves(ops[j], ops[i], 0, leavesBefore(ops[i], ops[j]), false));
        } else {
          separateOnOneMachine(ops[i], ops[j]);
        }
      }
    }
    // Big-M rows hide the machines' loads from the linear relaxation.
    boolean loads = problem.objective() == Objective.MAKESPAN && !single && ops.length > 0;
    for (int k = 0; loads && k < problem.machines(stage); k++) {
      Sum idle = new Sum().plus(1, OBJECTIVE);
      for (int op : ops) {
        if (k < timing.choice[op].length) {
          idle.plus(-grain.down(problem.duration(op, k)), timing.choice[op][k]);
        }
      }
      linear.atLeast(idle, 0);
    }
  }

  private void separate(String prefix, int a, int b) {
    timing.add(new Arc(b, a, true, before(prefix, a, b), false));
  }

  private void separateOnOneMachine(int a, int b) {
    int ab = leavesBefore(a, b);
    int ba = leavesBefore(b, a);
    if (needsCommonOrder(problem) && problem.job(a) != problem.job(b)) {
      int lead = leads[problem.job(a)][problem.job(b)];
      linear.atLeast(new Sum().plus(1, lead).plus(-1, ab), 0);
      linear.atLeast(new Sum().plus(-1, lead).plus(-1, ba), -1);
    } else {
      linear.atLeast(new Sum().plus(-1, ab).plus(-1, ba), -1);
    }
    for (int k = 0; k < timing.choice[a].length; k++) {
      if (timing.mayHold(a, k) && timing.mayHold(b, k)) {
        Sum ordered = new Sum().plus(1, ab).plus(1, ba);
        linear.atLeast(ordered.plus(-1, timing.choice[a][k]).plus(-1, timing.choice[b][k]), -1);
      }
    }
  }

  /** A new binary that makes {@code a} leave its machine before {@code b} starts. */
  private int leavesBefore(int a, int b) {
    boolean hinted =
        hint != null
            && hint.end(a) > hint.start(a)
            && hint.end(b) > hint.start(b)
            && hint.leave(a) <= hint.start(b);
    int binary = linear.binary("y_" + a + "_" + b, hinted);
    timing.add(timing.leaves(a, b, 0, binary, true));
    return binary;
  }

  /** Whether the common order keeps the jobs apart on a stage with one machine. */
  private static boolean isOrderedAlready(Problem problem) {
    return needsCommonOrder(problem) && !problem.features().contains(Feature.BLOCKING);
  }

  /** A new binary that makes {@code a} end before {@code b} starts. */
  private int before(String prefix, int a, int b) {
    int binary =
        linear.binary(prefix + "_" + a + "_" + b, hint != null && hint.end(a) <= hint.start(b));
    timing.add(new Arc(a, b, true, binary, true));
    return binary;
  }

  private void addJob(int job) {
    int end = problem.endOperation(job);
    for (int a = problem.firstOperation(job); a < end; a++) {
      checkBudget();
      for (int b = a + 1; problem.isAnyOrder(job) && b < end; b++) {
        separate("y", a, b);
      }
      Lag.inRoute(problem, a).forEach(timing::addLag);
      for (int other : problem.excludes(job)) {
        for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
          if (a < b && problem.work(a) > 0 && problem.work(b) > 0) {
            separate("u", a, b);
          }
        }
      }
    }
    for (int other : problem.after(job)) {
      for (int a : problem.routes().lasts(other)) {
        for (int b : problem.routes().firsts(job)) {
          timing.add(new Arc(a, b, true, StartsAndOrders.ALWAYS, true));
        }
      }
    }
  }

  /** On one stage with several machines, the order of starts serves as the common order. */
  public static boolean needsCommonOrder(Problem problem) {
    return problem.isPermutation()
        && !(problem.shape().isOneStage() && !CommonOrder.passesAtEnd(problem, 0));
  }

  /** Pairwise orders form no cycle if all jobs spend time on one machine. Ranks cover the rest. */
  public static boolean needsRanks(Problem problem) {
    return !problem.shape().hasOneRoute()
        || IntStream.range(0, problem.endOperation(0))
            .filter(k -> CommonOrder.passesAtEnd(problem, k))
            .noneMatch(
                k ->
                    IntStream.range(0, problem.jobs())
                        .allMatch(
                            job -> problem.shortestDuration(problem.firstOperation(job) + k) > 0));
  }

  private void addCommonOrder() {
    int jobs = problem.jobs();
    int[] position = new int[jobs];
    int[] sequence = hint == null ? new int[0] : hint.sequence().orElseThrow();
    for (int i = 0; i < sequence.length; i++) {
      position[sequence[i]] = i;
    }
    int[] rank = new int[needsRanks(problem) ? jobs : 0];
    Arrays.setAll(rank, job -> linear.column("r_" + job, 0, jobs - 1, false, position[job]));
    for (int i = 0; i < jobs; i++) {
      for (int j = i + 1; j < jobs; j++) {
        checkBudget();
        int lead = linear.binary("q_" + i + "_" + j, position[i] < position[j]);
        leads[i][j] = lead;
        if (rank.length > 0) {
          linear.atLeast(new Sum().plus(1, rank[j]).plus(-1, rank[i]).plus(-jobs, lead), 1 - jobs);
          linear.atLeast(new Sum().plus(1, rank[i]).plus(-1, rank[j]).plus(jobs, lead), 1);
        }
        for (int a = problem.firstOperation(i); a < problem.endOperation(i); a++) {
          for (int b = problem.firstOperation(j); b < problem.endOperation(j); b++) {
            if (problem.stage(a) == problem.stage(b)) {
              boolean atEnd = CommonOrder.passesAtEnd(problem, a);
              timing.add(new Arc(a, b, atEnd, lead, true));
              timing.add(new Arc(b, a, atEnd, lead, false));
            }
          }
        }
      }
    }
  }

  /** Makespan is lateness, and completion is tardiness, with all due dates at 0. */
  private void addObjective(long least) {
    Objective objective = problem.objective();

    Sum total = new Sum().plus(1, OBJECTIVE);
    for (int job = 0; job < problem.jobs(); job++) {
      long latest = windows.latestJobEnd(job);
      if (objective.cost(problem, job, latest) <= (objective.isSum() ? 0 : least)) {
        continue;
      }
      long due = objective.target(problem, job);
      int cost = OBJECTIVE;
      if (objective == Objective.TARDY_JOBS) {
        int late = linear.binary("late_" + job, hint != null && hint.jobEnd(job) > due);
        total.plus(-(problem.weight(job) / grain.weight()), late);
        long date = grain.down(Math.max(-1, due));
        for (int op : problem.routes().lasts(job)) {
          linear.atLeast(
              new Sum().plus(grain.down(latest) - date, late).minus(timing.end(op)), -date);
        }
        continue;
      } else if (objective.isSum()) {
        long hinted = hint == null ? 0 : Math.max(0, hint.jobEnd(job) - due);
        cost = linear.column("c_" + job, 0, grain.down(latest - due), false, grain.down(hinted));
        total.plus(-(problem.weight(job) / grain.weight()), cost);
      }
      for (int op : problem.routes().lasts(job)) {
        linear.atLeast(new Sum().plus(1, cost).minus(timing.end(op)), -grain.up(due));
      }
    }
    // For a maximum this only repeats a bound, but no file format likes a model without rows.
    if (objective.isSum() || linear.rows().isEmpty()) {
      linear.atLeast(total, objective.isSum() ? 0 : grain.steps(least));
    }
  }

  private void checkBudget() {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
  }
}
