package dev.takt.parallel;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Orders;
import java.util.Arrays;

/**
 * The time-indexed Lagrangian bound for a sum on identical machines without releases. The rule that
 * each job runs once is replaced by a price for the job, so every machine takes the same shortest
 * path through (job, end time). Prices are scaled integers, and every bound is computed exactly;
 * floating point only steers them, by the volume algorithm. An evaluation costs O(n T) to O(n² T).
 *
 * <p>Paths obey three rules that one optimal schedule obeys together: among the optima, that with
 * the least sum of squared machine loads, and then with the fewest inversions. No job starts after
 * the least loaded machine has ended. So no machine is empty, and loads differ by at most the
 * longest job. And swapping neighbours neither gains nor, at equal cost, puts them in index order.
 */
final class SumRelaxation {
  /** The value of a state that reaches no end. Finite sums stay below a quarter of it. */
  static final long NONE = 1L << 61;

  private static final long MAX_CELLS = 1 << 23;

  final SumJobs jobs;
  final long scale;
  final long[] price;

  /** The least load of a machine. */
  final int firstEnd;

  private final int count;
  private final int lastEnd;
  private final long priceCap;
  private final int[] lastStart;

  /** By start time and job: the least reduced cost of the job and all behind it. */
  private final long[] onward;

  private final int[] next;
  private final int[] ranking;
  private int firstJob;
  private long shortest;
  private long priceSum;

  /** Takes at least one job, and only jobs that {@link #fits}. */
  SumRelaxation(SumJobs jobs) {
    this.jobs = jobs;
    count = jobs.count;
    lastEnd = (int) lastEnd(jobs);
    long longest = Arrays.stream(jobs.time).max().orElseThrow();
    firstEnd =
        (int)
            Math.max(
                1, (jobs.load - (jobs.machines - 1) * longest + jobs.machines - 1) / jobs.machines);
    scale = (long) Math.min(1 << 16, room(jobs));
    priceCap = scale * ceiling(jobs);
    price = new long[count];
    lastStart = new int[count];
    Arrays.setAll(lastStart, job -> (int) ((jobs.load - jobs.time[job]) / jobs.machines));
    onward = new long[(lastEnd + 1) * count];
    next = new int[onward.length];
    ranking = Orders.identity(count);
  }

  /** Whether the tables fit in memory, and their values in 64 bits. */
  static boolean fits(SumJobs jobs) {
    return jobs.count == 0 || (lastEnd(jobs) < MAX_CELLS / jobs.count && room(jobs) >= 1);
  }

  private static long lastEnd(SumJobs jobs) {
    long longest = Arrays.stream(jobs.time).max().orElseThrow();
    return (jobs.load - longest) / jobs.machines + longest;
  }

  private static long ceiling(SumJobs jobs) {
    long end = lastEnd(jobs);
    long sum = 1;
    for (int job = 0; job < jobs.count; job++) {
      sum += jobs.cost(job, end);
    }
    return sum;
  }

  /** The largest scale at which the paths of all machines and all prices add up safely. */
  private static double room(SumJobs jobs) {
    double steps = (double) lastEnd(jobs) / Arrays.stream(jobs.time).min().orElseThrow();
    return 0x1p57 / ceiling(jobs) / (steps * jobs.machines + jobs.count);
  }

  /** Whether the job may start then, right behind the previous one, which is -1 for none. */
  boolean follows(int previous, int job, int start) {
    if (previous < 0) {
      return true;
    }
    long end = start + jobs.time[job];
    long kept = jobs.cost(previous, start) + jobs.cost(job, end);
    long swapped = jobs.cost(job, end - jobs.time[previous]) + jobs.cost(previous, end);
    return kept < swapped || (kept == swapped && previous < job);
  }

  /** The least reduced cost of a machine's rest that begins with this job, or {@link #NONE}. */
  long onward(int job, int start) {
    return onward[start * count + job];
  }

  /** The least reduced cost of a whole machine. */
  long shortest() {
    return shortest;
  }

  /** How far the machines together may exceed {@link #shortest} in a schedule within the limit. */
  long slack(long limit) {
    return Math.min(limit - jobs.fixedCost, priceCap / scale) * scale
        - priceSum
        - jobs.machines * shortest;
  }

  /** Solves the relaxation at the current prices, and returns its scaled value. */
  long evaluate() {
    for (int now = lastEnd; now >= 0; now--) {
      int row = now * count;
      // The row holds, so far, the cost behind each job for those that start now.
      for (int job = 0; job < count; job++) {
        if (now > lastStart[job]) {
          onward[row + job] = NONE;
        } else if (onward[row + job] != NONE) {
          onward[row + job] += scale * jobs.cost(job, now + jobs.time[job]) - price[job];
        }
      }
      rank(row);
      for (int job = 0; job < count; job++) {
        if (jobs.time[job] <= now && now - jobs.time[job] <= lastStart[job]) {
          link(job, now);
        }
      }
    }
    firstJob = ranking[0];
    shortest = onward[firstJob];
    priceSum = Arrays.stream(price).sum();
    return priceSum + jobs.machines * shortest;
  }

  /** An insertion sort, since the order changes little from one time to the next. */
  private void rank(int row) {
    for (int i = 1; i < count; i++) {
      int job = ranking[i];
      int at = i;
      for (; at > 0 && onward[row + ranking[at - 1]] > onward[row + job]; at--) {
        ranking[at] = ranking[at - 1];
      }
      ranking[at] = job;
    }
  }

  /** Finds the best way on for the job that ends now. */
  private void link(int job, int now) {
    long best = now >= firstEnd ? 0 : NONE;
    int follower = -1;
    for (int i = 0; i < count && onward(ranking[i], now) < best; i++) {
      if (ranking[i] != job && follows(job, ranking[i], now)) {
        follower = ranking[i];
        best = onward(follower, now);
      }
    }
    int cell = (now - (int) jobs.time[job]) * count + job;
    onward[cell] = best;
    next[cell] = follower;
  }

  /** Improves the prices, offers the bounds, and leaves the tables at the best prices. */
  void ascend(int steps, Incumbent incumbent, Budget budget, String source) {
    priceByLength(budget);
    long[] centre = price.clone();
    double[] direction = new double[count];
    double[] gradient = new double[count];
    long best = Long.MIN_VALUE;
    double pace = 0.1;
    int failures = 0;
    for (int step = 0;
        step < steps && pace > 1e-4 && !budget.isSpent() && !incumbent.isClosed();
        step++) {
      long value = evaluate();
      budget.spend(1 + onward.length / 1000);
      gradient(gradient);
      double agreement = 0;
      double norm = 1e-9;
      double share = step == 0 ? 1 : Math.max(0.005, Math.min(0.05, pace));
      for (int job = 0; job < count; job++) {
        agreement += direction[job] * gradient[job];
        direction[job] += share * (gradient[job] - direction[job]);
        norm += direction[job] * direction[job];
      }
      if (value > best) {
        best = value;
        System.arraycopy(price, 0, centre, 0, count);
        incumbent.offerBound(jobs.fixedCost - Math.floorDiv(-value, scale), source);
        pace = agreement >= 0 ? Math.min(2, pace * 1.2) : pace;
        failures = 0;
      } else if (++failures % 50 == 0) {
        pace *= 0.7;
      }
      double gap = 1.02 * (incumbent.upperBound() - jobs.fixedCost) * scale - best;
      for (int job = 0; job < count; job++) {
        long wanted = Math.round(centre[job] + pace * gap / norm * direction[job]);
        price[job] = Math.max(-priceCap, Math.min(priceCap, wanted));
      }
    }
    System.arraycopy(centre, 0, price, 0, count);
    if (!budget.isSpent()) {
      evaluate();
    }
  }

  /** Starts from the best price per unit of time. At zero prices, ties can stall the ascent. */
  private void priceByLength(Budget budget) {
    long[] chosen = price.clone();
    long best = Long.MIN_VALUE;
    double rate = Arrays.stream(jobs.weight).average().orElseThrow() * scale / 4;
    for (; !budget.isSpent(); rate *= 1.5) {
      for (int job = 0; job < count; job++) {
        price[job] = Math.min(priceCap, Math.round(rate * jobs.time[job]));
      }
      long value = evaluate();
      budget.spend(1 + onward.length / 1000);
      if (value <= best) {
        break;
      }
      best = value;
      System.arraycopy(price, 0, chosen, 0, count);
    }
    System.arraycopy(chosen, 0, price, 0, count);
  }

  private void gradient(double[] gradient) {
    Arrays.fill(gradient, 1);
    int now = 0;
    for (int job = firstJob; job >= 0; ) {
      gradient[job] -= jobs.machines;
      int follower = next[now * count + job];
      now += (int) jobs.time[job];
      job = follower;
    }
  }
}
