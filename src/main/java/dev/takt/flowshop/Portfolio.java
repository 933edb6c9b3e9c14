package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Parameters;
import dev.takt.support.Vectors;
import dev.takt.support.Workers;
import java.util.concurrent.locks.LockSupport;

/**
 * What {@code auto} does with a flow shop. After NEH, every thread takes turns at beam search,
 * iterated greedy, annealing and branch-and-bound. The heuristics lead at first and whenever a
 * proof looks hopeless; otherwise their share shrinks as the proof goes on. Turns are counted in
 * effort, not in time, so one thread is repeatable.
 */
public final class Portfolio extends FlowShopMethod {
  // Indexes among the searches, which are beam search, iterated greedy and these.
  private static final int ANNEALING = 2;
  private static final int TREE = 3;

  /** Most small problems are proven within this effort, before shares by shape would pay. */
  private static final double QUICK_EFFORT = 2e8;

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
            Search.lazy(() -> new PopulationAnnealing(shop, incumbent, budget, thread)),
            proof.newWorker()
          };
          takeTurns(searches, shop, proof, opening, budget);
        });
    proof.saveIfDue(true);
  }

  private void takeTurns(
      Search[] searches, FlowShop shop, Proof proof, long opening, Budget budget) {
    double[] weight = weights(shop);
    // Each search's clock runs by its effort over its weight, and the one that lags goes next.
    double[] clock = new double[searches.length];
    clock[TREE] = (double) opening;
    clock[ANNEALING] = weight[ANNEALING] == 0 ? Double.POSITIVE_INFINITY : QUICK_EFFORT / 4;
    long total = 0;
    while (!budget.isSpent() && !proof.isOver()) {
      int turn = 0;
      for (int other = 1; other < clock.length; other++) {
        turn = clock[other] < clock[turn] ? other : turn;
      }
      if (turn == TREE && brief) {
        return;
      }
      long effort = searches[turn].step();
      if (effort == 0 && turn == TREE) {
        LockSupport.parkNanos(100_000);
      }
      total += effort;
      weight[TREE] = treeWeight(shop, proof, total);
      // Until the annealing has begun, iterated greedy stands in for it.
      boolean even = total < QUICK_EFFORT && turn != TREE && weight[ANNEALING] > 0;
      clock[turn] += Math.max(effort, 10_000) / (even ? 1 : weight[turn]);
    }
  }

  /** The tree's share after so much effort, where those of the heuristics add up to 2. */
  private static double treeWeight(FlowShop shop, Proof proof, long effort) {
    if (proof.isHopeless()) {
      return 0.2;
    }
    // Proofs of such shops are rare, and the estimate of their trees is far too low.
    boolean hard = shop.jobs > 30 && shop.machines >= 20;
    return Math.min(40, hard ? 0.25 + effort / 2e10 : 2 + effort / 5e7);
  }

  /** The heuristics' shares. Annealing only keeps up where there are few jobs for each machine. */
  private static double[] weights(FlowShop shop) {
    if (shop.jobs > Math.min(200, 30 + 2 * shop.machines)) {
      return new double[] {1.9, 0.1, 0, 0};
    }
    return Vectors.AVAILABLE && shop.jobs > 20
        ? new double[] {0.8, 0.05, 1.15, 0}
        : new double[] {1, 1, 0, 0};
  }
}
