package dev.takt.solver.parallel.sum;

import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Arrays;

/**
 * Raises a {@link LagrangianBound} by the volume algorithm (Barahona and Anbil 2000), and prunes
 * its states as the gap closes. Floating point only steers the prices, so every bound is exact. A
 * step costs one evaluation, and there are at most {@value #STEPS}.
 */
final class PriceAscent {
  private static final int STEPS = 20_000;
  private static final int STEPS_BETWEEN_PRUNINGS = 10;
  private static final int PATIENCE = 30;

  private final LagrangianBound relaxation;
  private final SumJobs jobs;
  private final Incumbent incumbent;
  private final String source;
  private final long[] centre;
  private final double[] direction;
  private final double[] gradient;
  private long best = Long.MIN_VALUE;
  private double pace = 0.1;
  private int steps;
  private int failures;
  private int prunedAt = -STEPS_BETWEEN_PRUNINGS;

  /** The incumbent must have a schedule. */
  PriceAscent(LagrangianBound relaxation, Incumbent incumbent, String source) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.source = source;
    jobs = relaxation.jobs;
    centre = new long[jobs.count];
    direction = new double[jobs.count];
    gradient = new double[jobs.count];
  }

  /** Whether more steps would gain next to nothing. */
  boolean isDone() {
    return steps >= STEPS || pace <= 1e-4;
  }

  /** Goes on from where it stopped. */
  void run(Budget budget) {
    while (!isDone() && !budget.isSpent() && !incumbent.isClosed()) {
      step(budget);
    }
  }

  /** The relaxation, evaluated and pruned at the best prices. */
  LagrangianBound settle(Budget budget) {
    System.arraycopy(centre, 0, relaxation.price, 0, jobs.count);
    evaluate(budget);
    relaxation.prune(incumbent.upperBound() - 1);
    return relaxation;
  }

  private void step(Budget budget) {
    double norm = 1e-9;
    for (double part : direction) {
      norm += part * part;
    }
    double ceiling = (double) (incumbent.upperBound() - jobs.fixedCost) * relaxation.scale;
    // Aiming above the incumbent keeps the steps from dying out just below it.
    double gap = ceiling - best + Math.min(0.02 * ceiling, ceiling - best);
    for (int job = 0; job < jobs.count; job++) {
      setPrice(job, centre[job] + pace * gap / norm * direction[job]);
    }
    long value = evaluate(budget);
    if (value == LagrangianBound.NONE) {
      return;
    }
    relaxation.gradient(gradient);
    double agreement = 0;
    double share = steps++ == 0 ? 1 : Math.max(0.005, Math.min(0.05, pace));
    for (int job = 0; job < jobs.count; job++) {
      agreement += direction[job] * gradient[job];
      direction[job] += share * (gradient[job] - direction[job]);
    }
    if (keep(value)) {
      pace = agreement >= 0 ? Math.min(2, pace * 1.2) : pace;
      failures = 0;
      if (steps >= prunedAt + STEPS_BETWEEN_PRUNINGS) {
        prunedAt = steps;
        relaxation.prune(incumbent.upperBound() - 1);
      }
    } else if (++failures % PATIENCE == 0) {
      pace *= 0.7;
    }
  }

  /**
   * Comes first. At zero prices ties can stall the ascent, so it takes the best of some guesses.
   */
  void start(Budget budget) {
    priceByDelay(incumbent.schedule().orElseThrow());
    keep(evaluate(budget));
    long last = Long.MIN_VALUE;
    double rate = Arrays.stream(jobs.weight).average().orElseThrow() * relaxation.scale / 4;
    for (; !budget.isSpent(); rate *= 1.5) {
      for (int job = 0; job < jobs.count; job++) {
        setPrice(job, rate * jobs.time[job]);
      }
      long value = evaluate(budget);
      keep(value);
      if (value <= last) {
        break;
      }
      last = value;
    }
  }

  /** Prices a job at what it costs in the schedule, and what it costs the late jobs behind it. */
  private void priceByDelay(Schedule schedule) {
    int[] order = jobs.byStart(schedule);
    long[] end = new long[jobs.count];
    Arrays.setAll(end, job -> schedule.start(jobs.original(job)) + jobs.time[job]);
    // By time, the mean over the machines of the weight that a delay would hold up; then its sums.
    double[] rent = new double[relaxation.lastEnd + 2];
    for (int job : order) {
      for (int time = 0; end[job] > jobs.due[job] && time < rent.length - 1; time++) {
        double ahead = Math.max(0, Math.min(1, (end[job] - time - 0.5) / jobs.time[job]));
        rent[time + 1] += ahead * jobs.weight[job] / jobs.machines;
      }
    }
    for (int time = 1; time < rent.length; time++) {
      rent[time] += rent[time - 1];
    }
    for (int job : order) {
      double least = Double.POSITIVE_INFINITY;
      int length = (int) jobs.time[job];
      for (int finish = length; finish <= relaxation.lastEnd; finish++) {
        least = Math.min(least, jobs.cost(job, finish) + rent[finish] - rent[finish - length]);
      }
      setPrice(job, least * relaxation.scale);
    }
  }

  private void setPrice(int job, double wanted) {
    relaxation.price[job] =
        Math.max(-relaxation.priceCap, Math.min(relaxation.priceCap, Math.round(wanted)));
  }

  private boolean keep(long value) {
    if (value <= best) {
      return false;
    }
    best = value;
    System.arraycopy(relaxation.price, 0, centre, 0, jobs.count);
    return true;
  }

  private long evaluate(Budget budget) {
    long value = relaxation.evaluate();
    relaxation.charge(budget);
    // The pruned states may have held the incumbent, but nothing better.
    long bound = value == LagrangianBound.NONE ? Incumbent.INFINITE : relaxation.bound(0);
    if (bound > incumbent.lowerBound()) {
      incumbent.offerBound(Math.min(bound, incumbent.upperBound()), source);
    }
    return value;
  }
}
