package dev.takt.solver.flowshop.line;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import dev.takt.solver.Parameters;
import dev.takt.solver.Resumable;
import java.util.SplittableRandom;

/**
 * Iterated greedy (Ruiz and Stützle 2007) for any objective. A step takes up to a few jobs out and
 * puts each back at its best place nearby. It is accepted as in simulated annealing, at a
 * temperature that follows the small losses and falls as the budget ends. No guarantee. A unit of
 * work is about 1,000 operations timed.
 */
public final class LineGreedy extends LineMethod {
  /** How many places away a job usually goes, at most. */
  private static final int REACH = 24;

  /** As parts of the first temperature. */
  private static final Annealing COOLING = new Annealing(1, 0.25);

  private static final double LOSS_RATE = 0.002;

  /** The chance that the jobs of a step are neighbours. */
  private static final double NEAR = 0.3;

  /** A cooling has at most so many steps for each pair of jobs, and less heat with far fewer. */
  private static final double STEPS_PER_PAIR = 400;

  private static final int STEPS_PER_OFFER = 200;

  public LineGreedy() {
    super(
        "iterated-greedy",
        "removes and reinserts jobs until the limit",
        Parameters.NONE.whole("removed", 6, 1, 1000).real("temperature", 1.2, 0, 1000));
  }

  @Override
  protected void solve(Line line, Incumbent incumbent, Budget budget) {
    CoarseLine shop = new CoarseLine(line);
    int[] first = LineNeh.start(shop, incumbent, budget, name());
    Resumable.onEachThread(budget, random -> new Walk(shop, first, incumbent, random)::run)
        .advance(budget);
  }

  private final class Walk {
    private final CoarseLine shop;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final Places places;
    private final int[] kept;
    private final int[] best;
    private final int[] removed;
    private final int[] from;
    private float cost;
    private float least;
    private boolean isOffered = true;
    private final Annealing.SmallLoss smallLoss = new Annealing.SmallLoss(LOSS_RATE);

    Walk(CoarseLine shop, int[] first, Incumbent incumbent, SplittableRandom random) {
      this.shop = shop;
      this.incumbent = incumbent;
      this.random = random;
      places = new Places(shop);
      kept = first.clone();
      best = first.clone();
      removed = new int[Math.min(shop.jobs, settings().getInt("removed"))];
      from = new int[removed.length];
      places.load(kept);
      cost = places.costUpTo(shop.jobs);
      least = cost;
    }

    void run(Budget budget) {
      Meter meter = new Meter(budget, 1000);
      Pace pace = new Pace(budget);
      double hot = settings().get("temperature");
      double heat = 0;
      for (long steps = 0; !meter.isSpent() && !incumbent.isClosed(); steps++) {
        if (steps % STEPS_PER_OFFER == 0) {
          offer();
          double done =
              Math.max(pace.done(), (double) steps / (STEPS_PER_PAIR * shop.jobs * shop.jobs));
          double perPair = (double) steps / Math.max(done, 1e-9) / shop.jobs / shop.jobs;
          heat =
              hot
                  * COOLING.temperature(done)
                  * Math.min(1, Math.pow(4 * perPair / STEPS_PER_PAIR, 0.3));
          if (done >= 1) {
            pace = new Pace(budget);
            steps = 0;
          }
        }
        step(heat, meter);
      }
      offer();
    }

    private void offer() {
      if (!isOffered) {
        shop.line.offer(best, incumbent, name());
        isOffered = true;
      }
    }

    private void step(double heat, Meter meter) {
      places.load(kept);
      int count = 1 + random.nextInt(removed.length);
      boolean together = random.nextDouble() < NEAR;
      for (int i = 0; i < count; i++) {
        int near =
            i == 0
                ? random.nextInt(places.size)
                : from[0] + (together ? 0 : random.nextInt(-REACH, REACH));
        from[i] = together ? Math.min(near, places.size - 1) : Math.floorMod(near, places.size);
        removed[i] = places.remove(from[i]);
      }
      for (int left = count; left > 0; left--) {
        int i = random.nextInt(left);
        int reach = random.nextInt(8) == 0 ? shop.jobs : REACH;
        int first = Math.max(0, Math.min(from[i] - reach, places.size + 1 - 2 * reach));
        meter.add(
            places.insertBest(
                removed[i],
                first,
                Math.min(places.size, first + 2 * reach - 1),
                left == count && count == 1 ? from[i] : -1,
                random.nextInt(shop.jobs)));
        removed[i] = removed[left - 1];
        from[i] = from[left - 1];
      }
      assert places.cost == places.costUpTo(shop.jobs);
      double loss = places.cost - cost;
      if (Annealing.accepts(loss, heat * smallLoss.after(loss), random)) {
        cost = places.cost;
        System.arraycopy(places.order, 0, kept, 0, shop.jobs);
        // Rounded times hide small gains, so a tie may be one.
        if (cost < least || (cost == least && shop.shift > 0)) {
          least = cost;
          System.arraycopy(kept, 0, best, 0, shop.jobs);
          isOffered = false;
        }
      }
    }
  }
}
