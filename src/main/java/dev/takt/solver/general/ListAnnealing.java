package dev.takt.solver.general;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.ModeBudgets;
import dev.takt.solver.Operations;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** One thread of {@link LocalSearch}: ever longer coolings, each from the best schedule. */
final class ListAnnealing {
  /** The length of the first cooling. Each later one is half as long again. */
  private static final int STEPS_PER_CHAIN = 60;

  /** As multiples of a small loss. */
  private static final Annealing COOLING = new Annealing(0.3, 0.05);

  private static final double LOSS_RATE = 0.02;

  /** A better schedule is offered only after so many steps, since checking it costs several. */
  private static final int OFFER_DELAY = 32;

  static final int PLACEMENTS_PER_UNIT = 1000;

  /** A cautious guess, by which a cooling is fitted into a time limit. */
  private static final double PLACEMENTS_PER_SECOND = 3e6;

  /** After so many moves are taken, the list is sorted by start again. */
  private static final int MOVES_PER_SORT = 32;

  /** With up to so many chains, one cooling in three leaves all machines to the placer. */
  private static final int FEW_CHAINS = 200;

  private static final int HEAVIEST_LOAD_WEIGHT = 2;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Meter meter;
  private final SplittableRandom random;
  private final Placer placer;
  private final PenalisedObjective objective;
  private final Moves moves;
  private final ChoiceMoves choices;
  private final Annealing.SmallLoss smallLoss = new Annealing.SmallLoss(LOSS_RATE);

  /** The placer agrees with the list before this place; -1 if its pins are stale too. */
  private int agreed;

  ListAnnealing(Incumbent incumbent, Budget budget, SplittableRandom random) {
    this.incumbent = incumbent;
    this.budget = budget;
    this.random = random;
    problem = incumbent.problem();
    meter = new Meter(budget, PLACEMENTS_PER_UNIT);
    placer = Placer.filling(problem);
    objective = new PenalisedObjective(placer, incumbent, LocalSearch.NAME);
    choices = new ChoiceMoves(problem, placer, random);
    moves = new Moves(problem, placer, choices, random);
  }

  void run() {
    for (long steps = (long) STEPS_PER_CHAIN * moves.list.length;
        isOpen() && begin();
        steps += steps / 2) {
      anneal(steps);
      objective.offer();
    }
  }

  private boolean isOpen() {
    return !meter.isSpent() && incumbent.lowerBound() < incumbent.upperBound();
  }

  /**
   * Takes the best schedule's order and mostly its machines, or else a dispatching rule's order.
   */
  private boolean begin() {
    Schedule best = incumbent.schedule().orElse(null);
    Arrays.setAll(placer.pins.start, problem::pin);
    Arrays.fill(placer.wanted, Placer.ANY);
    if (best == null) {
      placer.timeline.choices.rejected.clear();
      ModeBudgets.choose(problem, placer.wantedMode);
      List<Dispatcher.Style> styles = Dispatcher.styles(problem);
      if (!new Dispatcher(problem, placer, styles.get(random.nextInt(styles.size())))
          .run(budget::isSpent)) {
        return false;
      }
      Arrays.setAll(moves.list, placer::chainAt);
      agreed = -1;
      return true;
    }
    moves.follow(best);
    boolean free = moves.list.length < FEW_CHAINS && random.nextInt(3) == 0;
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    for (int op = 0; op < problem.operations(); op++) {
      boolean keeps = problem.pin(op) != Problem.FREE || (!free && distinct.get(problem.stage(op)));
      if (keeps
          && !best.isRejected(problem.job(op))
          && best.machine(op) < problem.usefulMachines(problem.stage(op))) {
        placer.wanted[op] = best.machine(op);
      }
    }
    choices.follow(best, free);
    placer.loadWeight = distinct.isEmpty() ? 0 : random.nextInt(HEAVIEST_LOAD_WEIGHT + 1);
    agreed = -1;
    decode();
    if (placer.violation() > 0 && problem.features().contains(Feature.PINS)) {
      // No list may give the work around the pins its times, so it keeps them.
      new PinnedJobs(problem, placer)
          .operations()
          .filter(op -> !best.isRejected(problem.job(op)))
          .forEach(op -> placer.fix(op, best.machine(op), best.start(op)));
      agreed = -1;
    }
    return true;
  }

  private void anneal(long planned) {
    double value = decode();
    moves.keep();
    // A step places half of the operations, on average.
    double placements =
        budget.limitsWork()
            ? (double) budget.workLeft() * PLACEMENTS_PER_UNIT / budget.threads()
            : PLACEMENTS_PER_SECOND * budget.secondsLeft();
    double steps = Math.min((double) planned, Math.max(1, 2 * placements / problem.operations()));
    // A short run has no time to repair what heat breaks.
    double heat = Math.min(1, steps / ((double) STEPS_PER_CHAIN * moves.list.length));
    int taken = 0;
    for (long step = 0; step < steps && isOpen(); step++) {
      int changed = moves.propose();
      agreed = Math.min(agreed, changed);
      double tried = decode();
      double temperature =
          heat * smallLoss.after(tried - value) * COOLING.temperature((double) step / steps);
      if (Annealing.accepts(tried - value, temperature, random)) {
        moves.keep();
        // Behind a missed pin, starts contradict the order of a job.
        boolean sorts =
            ++taken % MOVES_PER_SORT == 0 && !problem.isPermutation() && placer.violation() == 0;
        value = sorts ? sort(tried) : tried;
      } else {
        moves.revert();
        agreed = changed;
      }
      if (step % OFFER_DELAY == 0 || objective.isOptimal()) {
        assert agreed < moves.list.length || isPlacedAsFromScratch();
        objective.offer();
      }
    }
  }

  /** Near places in the list should be near in time. The sorted list is kept unless it is worse. */
  private double sort(double value) {
    Schedule retimed = objective.retimed();
    if (retimed != null) {
      choices.waitAs(retimed);
      agreed = 0;
      value = decode();
      moves.keep();
    }
    moves.follow(objective.placed());
    agreed = 0;
    double sorted = decode();
    if (sorted <= value) {
      moves.keep();
    } else {
      moves.revert();
      agreed = 0;
    }
    return Math.min(sorted, value);
  }

  private double decode() {
    if (agreed < 0) {
      placer.reset();
    }
    placer.undoTo(Math.max(0, agreed));
    long placed = 0;
    for (agreed = placer.depth(); agreed < moves.list.length; agreed++) {
      int first = moves.list[agreed];
      placer.place(first, Placer.ANY);
      placed += placer.chainEnd(first) - first;
    }
    // Moving and evaluating cost something too.
    meter.add(placed + 10 + problem.jobs() / 8);
    return objective.evaluate();
  }

  private boolean isPlacedAsFromScratch() {
    long[] starts = placer.timeline.start.clone();
    double violation = placer.violation();
    placer.reset();
    Arrays.stream(moves.list).forEach(first -> placer.place(first, Placer.ANY));
    return Arrays.equals(starts, placer.timeline.start) && violation == placer.violation();
  }
}
