package dev.takt.solver.hybrid;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import java.util.SplittableRandom;

/**
 * Negotiated rerouting for the hybrid flow shop under makespan, after the router of McMurchie and
 * Ebeling (1995). All jobs are squeezed into a horizon below the incumbent, so stages overflow.
 * Each job in turn then takes its cheapest route through {@link PricedSlots}, and prices rise where
 * the overflow stays. The start orders of each round give a valid schedule. Within a cycle the
 * prices react ever more calmly, and cycles grow until the budget ends.
 *
 * <p>No guarantee. A route costs O(m) times the width of its window, and is one unit of work.
 */
public final class Rerouting extends BuiltIn {
  static final String NAME = "rerouting";

  private static final int GROWTH = 5;

  /** How fast prices react at the start of a cycle and at its end. */
  private static final double FIRST_RATE = 1.4;

  private static final double LAST_RATE = 0.1;

  /** How far the horizon is below the incumbent then, in mean durations. */
  private static final double FIRST_SQUEEZE = 0.9;

  private static final double LAST_SQUEEZE = 0.04;

  public Rerouting() {
    super(
        NAME,
        "reroutes jobs through a timetable with congestion prices, until the limit",
        HybridShop.FREE_ORDERS);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    HybridShop shop = new HybridShop(problem, false);
    new StageOrders(shop).offer(incumbent);
    if (shop.jobs == 1 || budget.isSpent()) {
      return;
    }
    long[] seeds = new SplittableRandom(budget.seed()).longs(budget.threads()).toArray();
    Workers.run(
        budget.threads(),
        budget,
        thread -> search(shop, incumbent, budget, thread, new SplittableRandom(seeds[thread])));
  }

  /** Ever wider passes for a tenth of the time, or with a work limit for a tenth of the work. */
  private static void startByBeam(
      StageOrders plan, Incumbent incumbent, Budget budget, int thread) {
    int jobs = plan.shop.jobs;
    double seconds = budget.limitsWork() ? Double.MAX_VALUE : budget.secondsLeft() / 10;
    Budget part = budget.part(seconds, budget.workLeft() / 10 / budget.threads(), 1);
    HybridBeam beam = new HybridBeam(plan.shop, HybridBeam.Weights.FITTED);
    long target = plan.makespan;
    for (int width = 2 + thread; width <= Math.min(jobs * 4, 1_000_000 / jobs); width *= 2) {
      part.spend((long) width * jobs * jobs / 100);
      if (!beam.pass(width, target, plan, part)) {
        return;
      }
      plan.offer(incumbent);
      target = Math.min(target, plan.makespan);
    }
  }

  private static void search(
      HybridShop shop, Incumbent incumbent, Budget budget, int thread, SplittableRandom random) {
    StageOrders plan = new StageOrders(shop);
    plan.load(incumbent.schedule().orElseThrow());
    startByBeam(plan, incumbent, budget, thread);
    plan.load(incumbent.schedule().orElseThrow());
    PricedSlots table = new PricedSlots(plan, random);
    int[] jobs = Orders.identity(shop.jobs);
    double lastSeconds = 0;
    for (double rounds = 100; !budget.isSpent() && !incumbent.isClosed(); rounds *= GROWTH) {
      // A cycle after which the next would not fit is stretched or cut to what is left.
      double seconds = budget.secondsLeft();
      double affordable = (double) budget.workLeft() / budget.threads() / shop.jobs;
      double length = affordable < 3 * rounds ? affordable : rounds;
      boolean byClock = !budget.limitsWork() && seconds < 3 * GROWTH * lastSeconds;
      plan.load(incumbent.schedule().orElseThrow());
      table.load(plan);
      double done = 0;
      for (long round = 1; done < 1 && !budget.isSpent() && !incumbent.isClosed(); round++) {
        double squeeze = FIRST_SQUEEZE + (LAST_SQUEEZE - FIRST_SQUEEZE) * done;
        table.endAt(incumbent.upperBound() - Math.max(1, (long) (squeeze * shop.meanTime)));
        Orders.shuffle(jobs, random);
        for (int i = 0; i < jobs.length && (i % 64 != 63 || !budget.isSpent()); i++) {
          table.reroute(jobs[i]);
        }
        budget.spend(jobs.length);
        table.reprice(FIRST_RATE * StrictMath.pow(LAST_RATE / FIRST_RATE, done));
        if (done > 0.6 || round % 4 == 0) {
          plan.follow(table.start);
          plan.offer(incumbent);
        }
        done = byClock ? 1 - budget.secondsLeft() / seconds : (double) round / length;
      }
      lastSeconds = seconds - budget.secondsLeft();
    }
  }
}
