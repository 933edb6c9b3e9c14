package dev.takt.solver.flowshop.heuristic;

import dev.takt.runtime.Vectors;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Simulated annealing for F|prmu|Cmax with one job order in each vector lane, after Hukushima and
 * Iba's (2003) population annealing. A move takes out a job and draws its new place with Boltzmann
 * weights, by adding Gumbel noise to each place's makespan. After each epoch the worst order gives
 * way to a good one. Cycles of cooling double in length. No guarantee. A move costs O(nm) vector
 * operations, and is one unit of work.
 */
public final class PopulationAnnealing implements Search {
  static final String NAME = "annealing";

  private static final int EPOCHS_PER_CYCLE = 200;
  private static final int NOISE_OFFSETS = 4096;
  private static final long STEP_EFFORT = 500_000;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final SplittableRandom random;
  private final OrderLanes lanes;
  private final double temperature;
  private final float[] gumbel;
  private final short[] noise;

  /** Each lane's sum of makespans in this epoch. */
  private final long[] totals;

  private int best = Integer.MAX_VALUE;
  private long epochMoves;
  private long movesLeft;
  private int epoch;

  /** Needs vector instructions, a schedule in the incumbent, and at most 32,767 jobs. */
  public PopulationAnnealing(FlowShop shop, Incumbent incumbent, Budget budget, int thread) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    random = new SplittableRandom(37 * budget.seed() + thread);
    CoarseTimes coarse = new CoarseTimes(shop, Short.MAX_VALUE);
    lanes =
        Vectors.load("solver.flowshop.heuristic.VectorOrderLanes", OrderLanes.class, shop, coarse);
    // Near this temperature the orders of random shops freeze.
    temperature = 0.11 * coarse.spread * Math.sqrt(Math.min(1, (double) shop.machines / shop.jobs));
    gumbel = new float[NOISE_OFFSETS + shop.jobs * lanes.count()];
    for (int i = 0; i < gumbel.length; i++) {
      gumbel[i] = (float) StrictMath.log(-StrictMath.log(random.nextDouble(1e-9, 1)));
    }
    noise = new short[gumbel.length];
    totals = new long[lanes.count()];
    int[] start = Objects.requireNonNull(shop.order(incumbent));
    for (int lane = 0; lane < lanes.count(); lane++) {
      lanes.set(lane, start);
    }
    epochMoves = 8L * shop.jobs;
    beginEpoch();
  }

  @Override
  public long step() {
    long cost = 200 + 4L * shop.time.length;
    long moves = Math.min(Math.min(movesLeft, budget.workLeft()), STEP_EFFORT / cost + 1);
    for (long i = 0; i < moves; i++) {
      lanes.move(random.nextInt(shop.jobs), noise, random.nextInt(NOISE_OFFSETS));
      for (int lane = 0; lane < totals.length; lane++) {
        int makespan = lanes.makespan(lane);
        totals[lane] += makespan;
        if (makespan < best) {
          best = makespan;
          shop.offer(lanes.order(lane), incumbent, NAME);
        }
      }
    }
    budget.spend(moves);
    movesLeft -= moves;
    if (movesLeft == 0) {
      select();
      if (++epoch == EPOCHS_PER_CYCLE) {
        epoch = 0;
        epochMoves *= 2;
      }
      beginEpoch();
    }
    return moves * cost;
  }

  /** The worst lane gets the order of a tournament's winner. */
  private void select() {
    int worst = 0;
    for (int lane = 1; lane < totals.length; lane++) {
      worst = totals[lane] > totals[worst] ? lane : worst;
    }
    int winner = random.nextInt(totals.length);
    for (int round = 0; round < 3; round++) {
      int lane = random.nextInt(totals.length);
      winner = totals[lane] < totals[winner] ? lane : winner;
    }
    lanes.copy(winner, worst);
  }

  private void beginEpoch() {
    double scale = OrderLanes.PRECISION * temperature * (1.35 - 0.6 * epoch / EPOCHS_PER_CYCLE);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (short) Math.max(-16_000, Math.min(16_000, scale * gumbel[i]));
    }
    Arrays.fill(totals, 0);
    movesLeft = epochMoves;
  }
}
