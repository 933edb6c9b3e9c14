package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Parameters;
import dev.takt.support.Workers;
import java.util.concurrent.locks.LockSupport;

/**
 * What {@code auto} does with a flow shop. After NEH, every thread takes turns at beam search,
 * iterated greedy and branch-and-bound. The heuristics lead at first and whenever a proof looks
 * hopeless; otherwise their share shrinks as the proof goes on. Turns are counted in effort, not in
 * time, so one thread is repeatable.
 */
public final class Portfolio extends FlowShopMethod {
  private static final int BEAM = 0;
  private static final int GREEDY = 1;
  private static final int TREE = 2;

  private final boolean brief;
  private final Journal journal;

  /**
   * Creates the full portfolio, or the brief run of heuristics that warm-starts an exact method.
   */
  public Portfolio(boolean brief) {
    this(brief, Journal.NONE);
  }

  /** Creates the full portfolio for one problem, whose search the journal keeps. */
  public Portfolio(Journal journal) {
    this(false, journal);
  }

  private Portfolio(boolean brief, Journal journal) {
    super("auto", "", Parameters.NONE);
    this.brief = brief;
    this.journal = journal;
  }

  @Override
  void run(FlowShop shop, Incumbent incumbent, Budget budget) {
    shop.offer(Neh.order(shop, budget), incumbent, "neh");
    if (budget.isSpent() && journal == Journal.NONE) {
      return;
    }
    BeamSeries beams = new BeamSeries(shop, incumbent, budget);
    Proof proof = new Proof(shop, incumbent, budget, journal);
    long opening =
        Math.min(
            200_000_000,
            (long) Math.pow(shop.jobs, 2) * shop.machines * shop.machines * (brief ? 600 : 100));
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Search[] searches = {
            beams.newWorker(),
            new GreedySearch(shop, incumbent, budget, IteratedGreedy.DEFAULTS, thread),
            proof.newWorker()
          };
          takeTurns(searches, proof, opening, budget);
        });
    proof.saveIfDue(true);
  }

  private void takeTurns(Search[] searches, Proof proof, long opening, Budget budget) {
    double[] clock = new double[searches.length];
    clock[TREE] = (double) opening;
    long total = 0;
    while (!budget.isSpent() && !proof.isOver()) {
      int turn = clock[BEAM] <= clock[GREEDY] ? BEAM : GREEDY;
      turn = clock[TREE] < clock[turn] ? TREE : turn;
      if (turn == TREE && brief) {
        return;
      }
      long effort = searches[turn].step();
      if (effort == 0 && turn == TREE) {
        LockSupport.parkNanos(100_000);
      }
      total += effort;
      double treeWeight = proof.isHopeless() ? 0.2 : Math.min(40, 2 + total / 5e7);
      clock[turn] += Math.max(effort, 10_000) / (turn == TREE ? treeWeight : 1);
    }
  }
}
