package dev.takt.bounds;

import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on a sum, from prices on the time of stages and resources: the Lagrangian
 * relaxation of capacity (Fisher 1973; Hoitomt, Luh and Pattipati 1993). Each job buys its cheapest
 * starts by itself, and the value of all capacity is paid back. Any prices give a bound. They are
 * constant within buckets of time, and rise where the jobs want more than there is. A step costs
 * O(operations × buckets), and a unit of work is about 3,000 such pairs.
 */
public final class TimePrices {
  /**
   * Setups, slower machines and all rules between jobs are ignored, which only lowers the bound.
   */
  public static final Features FEATURES =
      Features.FACTORY
          .with(Feature.LIMIT)
          .without(Feature.MAKESPAN, Feature.MAX_LATENESS, Feature.ANY_ORDER);

  private static final String SOURCE = "prices";
  private static final int STEPS = 160;

  // As parts of the step that would close the gap if the bound were linear.
  private static final double FIRST_STRIDE = 0.5;
  private static final double LAST_STRIDE = 0.05;
  private static final double MOMENTUM = 0.9;
  private static final double NARROWING = 0.6;

  /** What each step adds to the plan's moving mean. */
  private static final double PLAN_SHARE = 0.05;

  /** Operations times buckets. */
  private static final double CELLS = 1e6;

  private static final int FEWEST_BUCKETS = 32;
  private static final int MOST_BUCKETS = 512;

  /** By operation: its mean start over the later steps, and the mean price of its time. */
  public final double[] plannedStart;

  public final double[] plannedCost;

  private final PricedJobs jobs;
  private final int buckets;
  private final double[][] price;
  private final double[][] direction;
  private final double[] smoothed;

  private TimePrices(PricedJobs jobs) {
    this.jobs = jobs;
    price = jobs.price;
    buckets = jobs.buckets;
    direction = new double[price.length][buckets + 1];
    smoothed = new double[buckets];
    plannedStart = new double[jobs.start.length];
    plannedCost = new double[jobs.start.length];
  }

  /**
   * Offers the bound, and returns the prices' plan. Null without a schedule, or if it is too large.
   */
  public static @Nullable TimePrices run(Incumbent incumbent, Budget budget) {
    Problem problem = incumbent.problem();
    FEATURES.require(problem, "the bound from prices");
    Schedule best = incumbent.schedule().orElse(null);
    DoubleSummaryStatistics pairs =
        IntStream.range(0, problem.jobs())
            .mapToDouble(
                job -> Math.pow(problem.endOperation(job) - problem.firstOperation(job), 2))
            .summaryStatistics();
    // The bound's time and memory go with the buckets times the squares of the jobs' lengths.
    double affordable = Math.min(1e8 / pairs.getSum(), 1e6 / pairs.getMax());
    if (best == null
        || incumbent.isClosed()
        || affordable < FEWEST_BUCKETS
        || problem.stages() + problem.resources() > 5000
        || problem.horizon() > 1L << 55
        || IntStream.range(0, problem.stages()).anyMatch(stage -> problem.machines(stage) > 5000)) {
      return null;
    }
    double wanted =
        Math.max(
            FEWEST_BUCKETS,
            Math.min(Math.min(MOST_BUCKETS, affordable), CELLS / problem.operations()));
    PricedJobs jobs =
        new PricedJobs(problem, 1 + Checker.objective(best, Objective.MAKESPAN), wanted);
    TimePrices prices = new TimePrices(jobs);
    prices.ascend((double) incumbent.upperBound(), new Meter(budget, 3000));
    incumbent.offerBound(jobs.bound(new Meter(budget, 3000)), SOURCE);
    Arrays.setAll(prices.plannedCost, op -> jobs.cost(op, (long) prices.plannedStart[op]));
    return prices;
  }

  /** Subgradient steps with momentum, along an excess that is smoothed over ever fewer buckets. */
  private void ascend(double upper, Meter meter) {
    double[][] best = new double[price.length][buckets + 1];
    double highest = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < STEPS && !meter.isSpent(); step++) {
      double value = jobs.estimate(meter);
      if (value > highest) {
        highest = value;
        Arrays.setAll(best, pool -> price[pool].clone());
      }
      plan(Math.max(1.0 / (step + 1), PLAN_SHARE));
      double done = (double) step / STEPS;
      double keep = Math.exp(-1 / Math.pow(buckets / 4.0, 1 - done * NARROWING));
      double slope = 0;
      for (int pool = 0; pool < price.length; pool++) {
        slope += smooth(pool, keep);
      }
      double length =
          slope > 0
              ? FIRST_STRIDE
                  * Math.pow(LAST_STRIDE / FIRST_STRIDE, done)
                  * Math.max(upper - highest, 0.01 * upper)
                  / slope
              : 0;
      for (int pool = 0; pool < price.length; pool++) {
        for (int bucket = 0; bucket < buckets; bucket++) {
          price[pool][bucket] = Math.max(0, price[pool][bucket] + length * direction[pool][bucket]);
        }
      }
    }
    System.arraycopy(best, 0, price, 0, best.length);
  }

  /**
   * Turns the pool's excess into its direction, and returns how fast the bound rises along that.
   */
  private double smooth(int pool, double keep) {
    double[] raw = jobs.excess[pool];
    double units = jobs.units(pool);
    double carried = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      raw[bucket] = price[pool][bucket] == 0 ? Math.max(raw[bucket], 0) : raw[bucket];
      carried = keep * carried + (1 - keep) * raw[bucket];
      smoothed[bucket] = carried;
    }
    carried = 0;
    double slope = 0;
    for (int bucket = buckets - 1; bucket >= 0; bucket--) {
      carried = keep * carried + (1 - keep) * smoothed[bucket];
      double scaled = (carried + (1 - keep) * raw[bucket]) / Math.pow(Math.max(1, units), 1.5);
      direction[pool][bucket] = MOMENTUM * direction[pool][bucket] + (1 - MOMENTUM) * scaled;
      slope += scaled * raw[bucket];
    }
    return slope;
  }

  private void plan(double share) {
    for (int op = 0; op < plannedStart.length; op++) {
      plannedStart[op] += share * ((double) jobs.start[op] - plannedStart[op]);
    }
  }
}
