package dev.takt.solver.general;

import dev.takt.model.Attribute;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.ModeBudgets;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One thread of {@link LocalSearch} where changes to an earlier plan cost. Operations wait for
 * their planned starts, so a delay dies out as it does in match-up scheduling (Bean, Birge,
 * Mittenthal and Noon 1991). The moves sweep through the list, and most are given up a short way
 * behind their place.
 */
final class ChangeAnnealing {

  /** The sweeps of the first cooling. Each later one is twice as long. */
  private static final int FIRST_SWEEPS = 16;

  /** As multiples of the mean duration. */
  private static final Annealing COOLING = new Annealing(3, 0.1);

  /** A move is judged every so many places. */
  private static final int STRIDE = 16;

  /** The moves at a place whose operation is not as planned. Other places get one in this many. */
  private static final int TRIES = 3;

  /**
   * For each place of a sweep, the chance of a move of any kind; and that while a rule is broken or
   * lateness costs.
   */
  private static final double ANY_MOVE = 0.01;

  private static final double ANY_MOVE_IF_COSTLY = 0.3;

  /**
   * While it searches, the first mean duration of an operation's change counts so many times more.
   * That favours moving a few far over a long train of small delays.
   */
  private static final double CONCAVITY = 2;

  /** That fades out over this share of a cooling. */
  private static final double CONCAVE_SHARE = 0.67;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Meter meter;
  private final SplittableRandom random;
  private final Placer placer;
  private final PenalisedObjective objective;
  private final ChoiceMoves choices;
  private final Moves moves;
  private final ChangeMoves local;
  private final double meanDuration;
  private final double coefficient;

  /** By operation: what it changes in the list that was last kept, and its start there. */
  private final long[] change;

  private final long[] start;

  private double value;
  private long changes;

  /** What the concavity adds to the changes with the move that is being judged. */
  private double surchargeGrowth;

  private double concavity;

  /** The placer agrees with the list before this place; -1 if its pins are stale too. */
  private int agreed;

  ChangeAnnealing(Incumbent incumbent, Budget budget, SplittableRandom random) {
    this.incumbent = incumbent;
    this.random = random;
    problem = incumbent.problem();
    meter = new Meter(budget, ListAnnealing.PLACEMENTS_PER_UNIT);
    placer = Placer.filling(problem);
    objective = new PenalisedObjective(placer, incumbent, LocalSearch.NAME);
    choices = new ChoiceMoves(problem, placer, random);
    moves = new Moves(problem, placer, choices, random);
    change = new long[problem.operations()];
    start = new long[change.length];
    local = new ChangeMoves(problem, placer, moves, choices, start, random);
    meanDuration =
        1
            + IntStream.range(0, change.length)
                .mapToLong(problem::shortestDuration)
                .average()
                .orElse(0);
    coefficient = (double) coefficient(problem);
  }

  static boolean suits(Problem problem) {
    return coefficient(problem) > 0
        && problem.states(Attribute.PLANNED_START)
        && !problem.isPermutation();
  }

  private static long coefficient(Problem problem) {
    return problem.levels().get(0).terms().stream()
        .filter(term -> term.objective() == Objective.CHANGES)
        .mapToLong(Level.Term::coefficient)
        .sum();
  }

  /** The first cooling may start from the plan, since the best schedule can lie far from it. */
  void run(boolean fromPlan) {
    for (int sweeps = FIRST_SWEEPS; isOpen(); sweeps *= 2) {
      begin(fromPlan && sweeps == FIRST_SWEEPS);
      for (int sweep = 0; sweep < sweeps && isOpen(); sweep++) {
        concavity = CONCAVITY * Math.max(0, 1 - sweep / (CONCAVE_SHARE * sweeps));
        sweep(coefficient * meanDuration * COOLING.temperature((double) sweep / sweeps));
        sort();
        objective.offer();
      }
    }
  }

  private boolean isOpen() {
    return !meter.isSpent() && incumbent.lowerBound() < incumbent.upperBound();
  }

  private void begin(boolean fromPlan) {
    Schedule best = incumbent.schedule().orElse(null);
    placer.timeline.choices.rejected.clear();
    ModeBudgets.choose(problem, placer.wantedMode);
    System.arraycopy(
        new Repair(problem).arrange(placer, random.nextBoolean()),
        0,
        moves.list,
        0,
        moves.list.length);
    agreed = -1;
    decode(moves.list.length, 0);
    keep(objective.evaluate());
    if (best != null
        && !(fromPlan && (double) changes * coefficient < (double) incumbent.upperBound() / 2)) {
      follow(best);
      agreed = -1;
      decode(moves.list.length, 0);
      keep(objective.evaluate());
    }
  }

  private void follow(Schedule schedule) {
    moves.follow(schedule);
    choices.follow(schedule, false);
    Arrays.setAll(
        placer.wanted,
        op ->
            schedule.isRejected(problem.job(op))
                    || schedule.machine(op) >= problem.usefulMachines(problem.stage(op))
                ? Placer.ANY
                : schedule.machine(op));
  }

  private void sweep(double temperature) {
    for (int at = 0; at < moves.list.length && isOpen(); at++) {
      int op = moves.list[at];
      boolean matters = change[op] > 0 || problem.plannedStart(op) == Problem.FREE;
      for (int tries = matters ? TRIES : random.nextInt(TRIES) == 0 ? 1 : 0; tries > 0; tries--) {
        if (local.propose(at)) {
          judge(local.from, local.to, temperature);
        }
      }
      if (random.nextDouble()
          < (value > coefficient * (double) changes + 0.5 ? ANY_MOVE_IF_COSTLY : ANY_MOVE)) {
        local.begin();
        judge(moves.propose(), moves.list.length, temperature);
      }
    }
  }

  /** Keeps or reverts a move that has changed the list between these places. */
  private void judge(int from, int to, double temperature) {
    double allowed = Annealing.allowedLoss(temperature, random);
    agreed = Math.min(agreed, from);
    double tried =
        decode(to, allowed / coefficient) ? objective.evaluate() : Double.POSITIVE_INFINITY;
    if (tried - value + coefficient * surchargeGrowth <= allowed) {
      keep(tried);
    } else {
      moves.revert();
      local.revert();
      agreed = Math.min(agreed, from);
    }
  }

  /**
   * Places the list, but gives up behind that place once the changes have grown by more than is
   * allowed and do not shrink, or if nothing differs.
   */
  private boolean decode(int to, double allowed) {
    if (agreed < 0) {
      placer.reset();
    }
    placer.undoTo(Math.max(0, agreed));
    double growth = 0;
    double before = 0;
    surchargeGrowth = 0;
    boolean differs = false;
    int first = placer.depth();
    boolean goesOn = true;
    for (agreed = first; agreed < moves.list.length && goesOn; agreed++) {
      int chain = moves.list[agreed];
      placer.place(chain, Placer.ANY);
      for (int op = chain; op < placer.chainEnd(chain); op++) {
        long own = objective.change(op);
        differs |= own != change[op] || placer.timeline.start[op] != start[op];
        double more =
            concavity
                * (Math.min((double) own, meanDuration)
                    - Math.min((double) change[op], meanDuration));
        surchargeGrowth += more;
        growth += (double) (own - change[op]) + more;
      }
      if ((agreed - first) % STRIDE == STRIDE - 1) {
        goesOn = agreed < to || (differs && (growth <= allowed || growth < before));
        before = growth;
      }
    }
    meter.add(agreed - first + 10L + (goesOn ? problem.operations() / 8 : 0));
    return goesOn;
  }

  private void keep(double evaluated) {
    value = evaluated;
    moves.keep();
    changes = 0;
    for (int op = 0; op < change.length; op++) {
      change[op] = objective.change(op);
      start[op] = placer.timeline.start[op];
      changes += change[op];
    }
  }

  /**
   * Near places in the list should be near in time. The best starts for that order may also let
   * work begin early.
   */
  private void sort() {
    decode(moves.list.length, 0);
    Schedule retimed = objective.retimed();
    if (retimed != null) {
      long[] waits = placer.notBefore.clone();
      int[] machines = placer.wanted.clone();
      local.begin();
      follow(retimed);
      agreed = -1;
      decode(moves.list.length, 0);
      double sorted = objective.evaluate();
      if (sorted <= value) {
        keep(sorted);
      } else {
        moves.revert();
        System.arraycopy(waits, 0, placer.notBefore, 0, waits.length);
        System.arraycopy(machines, 0, placer.wanted, 0, machines.length);
        agreed = -1;
      }
    }
  }
}
