package dev.takt.auto;

import dev.takt.runtime.Vectors;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.exact.Proof;
import dev.takt.solver.flowshop.exact.Snapshot;
import dev.takt.solver.flowshop.heuristic.BeamSeries;
import dev.takt.solver.flowshop.heuristic.GreedySearch;
import dev.takt.solver.flowshop.heuristic.IteratedGreedy;
import dev.takt.solver.flowshop.heuristic.Neh;
import dev.takt.solver.flowshop.heuristic.PopulationAnnealing;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * After NEH, every thread takes turns at a flow shop's searches. The heuristics lead at first and
 * whenever a proof looks hopeless; otherwise their share shrinks as the proof goes on. Turns are
 * counted in effort, roughly nanoseconds that are computed and not timed, so one thread is
 * repeatable.
 */
public final class FlowShopTurns {
  /** Most small problems are proven within this effort, before shares by shape would pay. */
  private static final double QUICK_EFFORT = 2e8;

  /** The heuristics' lead over the tree, for each operation squared. */
  private static final long LEAD = 100;

  /** A warm start gets no later turns, so it runs longer. */
  private static final long WARM_START_LEAD = 600;

  /** A turn that finds nothing to do still counts this much, so that the others go on. */
  private static final long LEAST_EFFORT = 10_000;

  // The tree's weights, beside heuristics whose weights add up to 2.
  private static final double HOPELESS_WEIGHT = 0.2;
  private static final double MOST_WEIGHT = 40;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;

  /**
   * A search on one thread. Its clock runs by its effort over its weight, and the one that lags
   * goes next.
   */
  private static final class Turn {
    final Search search;
    final double weight;
    double clock;

    Turn(Search search, double weight, double clock) {
      this.search = search;
      this.weight = weight;
      this.clock = clock;
    }
  }

  FlowShopTurns(FlowShop shop, Incumbent incumbent, Budget budget) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    shop.offer(Neh.order(shop, budget), incumbent, "neh");
  }

  /** Runs the heuristics alone, briefly. */
  void open() {
    if (budget.isSpent()) {
      return;
    }
    BeamSeries beams = new BeamSeries(shop, incumbent, budget);
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          List<Turn> turns = heuristics(beams, thread);
          for (long total = 0;
              !budget.isSpent() && lagging(turns).clock <= lead(WARM_START_LEAD); ) {
            total += takeTurn(lagging(turns), total);
          }
        });
  }

  /** Runs the heuristics and the tree until the proof or the budget ends. */
  void prove(Journal<Snapshot> journal) {
    if (budget.isSpent() && !journal.isKept()) {
      return;
    }
    BeamSeries beams = new BeamSeries(shop, incumbent, budget);
    Proof proof = new Proof(shop, incumbent, budget, journal);
    Workers.run(budget.threads(), budget, thread -> prove(heuristics(beams, thread), proof));
    proof.saveIfDue(true);
  }

  private void prove(List<Turn> heuristics, Proof proof) {
    Search tree = proof.newWorker();
    double treeClock = lead(LEAD);
    for (long total = 0; !budget.isSpent() && !proof.isOver(); ) {
      Turn heuristic = lagging(heuristics);
      if (heuristic.clock <= treeClock) {
        total += takeTurn(heuristic, total);
        continue;
      }
      long effort = tree.step();
      if (effort == 0) {
        LockSupport.parkNanos(100_000);
      }
      total += effort;
      treeClock += (double) Math.max(effort, LEAST_EFFORT) / treeWeight(proof, total);
    }
  }

  private long takeTurn(Turn turn, long total) {
    long effort = turn.search.step();
    // Until the annealing has begun, iterated greedy stands in for it.
    boolean even = total + effort < QUICK_EFFORT && anneals();
    turn.clock += (double) Math.max(effort, LEAST_EFFORT) / (even ? 1 : turn.weight);
    return effort;
  }

  private List<Turn> heuristics(BeamSeries beams, int thread) {
    Search beam = beams.newWorker();
    Search greedy = new GreedySearch(shop, incumbent, budget, IteratedGreedy.DEFAULTS, thread);
    if (anneals()) {
      Search annealing =
          Search.lazy(() -> new PopulationAnnealing(shop, incumbent, budget, thread));
      return List.of(
          new Turn(beam, 0.8, 0),
          new Turn(greedy, 0.05, 0),
          new Turn(annealing, 1.15, QUICK_EFFORT / 4));
    }
    double beamWeight = hasManyJobs() ? 1.9 : 1;
    return List.of(new Turn(beam, beamWeight, 0), new Turn(greedy, 2 - beamWeight, 0));
  }

  /** With many jobs for each machine, nothing keeps up with the beam search. */
  private boolean hasManyJobs() {
    return shop.jobs > Math.min(200, 30 + 2 * shop.machines);
  }

  /** Up to 20 jobs, the optimum is found before the annealing's vector code would be compiled. */
  private boolean anneals() {
    return !hasManyJobs() && shop.jobs > 20 && Vectors.AVAILABLE;
  }

  /** The tree's weight grows with the effort, since the heuristics find less and less. */
  private double treeWeight(Proof proof, long effort) {
    if (proof.isHopeless()) {
      return HOPELESS_WEIGHT;
    }
    // Proofs of such shops are rare, and the estimate of their trees is far too low.
    boolean hard = shop.jobs > 30 && shop.machines >= 20;
    return Math.min(MOST_WEIGHT, hard ? 0.25 + effort / 2e10 : 2 + effort / 5e7);
  }

  private double lead(long factor) {
    return Math.min(QUICK_EFFORT, Math.pow(shop.time.length, 2) * factor);
  }

  private static Turn lagging(List<Turn> turns) {
    Turn lagging = turns.get(0);
    for (int i = 1; i < turns.size(); i++) {
      lagging = turns.get(i).clock < lagging.clock ? turns.get(i) : lagging;
    }
    return lagging;
  }
}
