package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The time-indexed Lagrangian bound for a sum on identical machines without releases. The rule that
 * each job runs once is replaced by a price for the job, so every machine takes the same shortest
 * path through the states (job, start time) that {@link Dominance} allows. Prices are scaled
 * integers, and every bound is computed exactly. An evaluation costs O(1) to O(n) for each state.
 *
 * <p>States that no schedule within a limit can use are dropped for good, as Tanaka, Fujikuma and
 * Araki (2009) do. From then on the bound holds only if the optimum is within that limit.
 */
final class LagrangianBound {
  /** The value of a state that reaches no end. Finite sums stay below a quarter of it. */
  static final long NONE = 1L << 61;

  private static final long MAX_CELLS = 1 << 23;

  final SumJobs jobs;
  final long scale;
  final long[] price;
  final long priceCap;

  /** The least and the greatest load of a machine. */
  final int firstEnd;

  final int lastEnd;

  /** By start time, in rising order: the least reduced cost of the job and all behind it. */
  final StateRows starting;

  /** By end time, in rising order: that of the job and all before it. Set by {@link #prune}. */
  final StateRows ending;

  /** The times that are a sum of durations, rising. */
  private final int[] times;

  private long shortest;
  private long priceSum;
  private long effort;

  /** Takes at least one job, and only jobs that {@link #fits}. */
  LagrangianBound(SumJobs jobs) {
    this.jobs = jobs;
    firstEnd = (int) Dominance.firstEnd(jobs);
    lastEnd = (int) Dominance.lastEnd(jobs);
    scale = (long) Math.min(1 << 16, room(jobs));
    priceCap = scale * ceiling(jobs);
    price = new long[jobs.count];
    boolean[] reached = new boolean[lastEnd + 1];
    reached[0] = true;
    for (long time : jobs.time) {
      for (int end = lastEnd; end >= time; end--) {
        reached[end] |= reached[end - (int) time];
      }
    }
    times = IntStream.rangeClosed(0, lastEnd).filter(time -> reached[time]).toArray();
    starting = new StateRows(lastEnd + 1, times.length * jobs.count);
    ending = new StateRows(lastEnd + 1, times.length * jobs.count);
    Arrays.fill(starting.to, jobs.count);
    starting.layOut(times);
    Arrays.setAll(starting.to, time -> starting.from[time]);
    boolean[] allowed = new boolean[lastEnd + 1];
    for (int job = 0; job < jobs.count; job++) {
      Dominance.starts(jobs, job, allowed);
      for (int start : times) {
        if (allowed[start] && reached[start + (int) jobs.time[job]]) {
          starting.add(start, job, 0);
        }
      }
    }
  }

  /** Whether the tables fit in memory, and their values in 64 bits. */
  static boolean fits(SumJobs jobs) {
    return jobs.count == 0 || (Dominance.lastEnd(jobs) < MAX_CELLS / jobs.count && room(jobs) >= 1);
  }

  private static long ceiling(SumJobs jobs) {
    long end = Dominance.lastEnd(jobs);
    long sum = 1;
    for (int job = 0; job < jobs.count; job++) {
      sum += jobs.cost(job, end);
    }
    return sum;
  }

  /** The largest scale at which the paths of all machines and all prices add up safely. */
  private static double room(SumJobs jobs) {
    double steps = (double) Dominance.lastEnd(jobs) / Arrays.stream(jobs.time).min().orElseThrow();
    return 0x1p57 / ceiling(jobs) / (steps * jobs.machines + jobs.count);
  }

  /** The scaled cost of the job that ends then, less its price. */
  long reduced(int job, long end) {
    return scale * jobs.cost(job, end) - price[job];
  }

  /** The least reduced cost of a whole machine. */
  long shortest() {
    return shortest;
  }

  /** How far the machines together may exceed {@link #shortest} in a schedule within the limit. */
  long slack(long limit) {
    return shortest == NONE
        ? -1
        : Math.min(limit - jobs.fixedCost, priceCap / scale) * scale
            - priceSum
            - jobs.machines * shortest;
  }

  /** The least objective of a schedule whose machines together exceed {@link #shortest} so far. */
  long bound(long excess) {
    return jobs.fixedCost - Math.floorDiv(-(priceSum + jobs.machines * shortest + excess), scale);
  }

  /** Solves the relaxation at the current prices. Returns its scaled value, or {@link #NONE}. */
  long evaluate() {
    for (int i = times.length - 1; i >= 0; i--) {
      int now = times[i];
      for (int cell = starting.from[now]; cell < starting.to[now]; cell++) {
        int job = starting.job[cell];
        int end = now + (int) jobs.time[job];
        int next = follower(job, end);
        long behind = next >= 0 ? starting.value[next] : end >= firstEnd ? 0 : NONE;
        starting.value[cell] = behind == NONE ? NONE : behind + reduced(job, end);
      }
      starting.sort(now);
    }
    effort += times.length;
    shortest = starting.to[0] == 0 ? NONE : starting.value[0];
    priceSum = Arrays.stream(price).sum();
    return shortest == NONE ? NONE : priceSum + jobs.machines * shortest;
  }

  /** The cell of the best way on for the job that ends now, or -1 if that is to stop. */
  private int follower(int job, int now) {
    long stop = now >= firstEnd ? 0 : NONE;
    int first = starting.from[now];
    int end = starting.to[now];
    int cell = first;
    while (cell < end
        && starting.value[cell] < stop
        && !Dominance.follows(jobs, job, starting.job[cell], now)) {
      cell++;
    }
    effort += 4 + cell - first;
    return cell < end && starting.value[cell] < stop ? cell : -1;
  }

  /** Writes how often each job is missing from the machines' paths, which must exist. */
  void gradient(double[] gradient) {
    Arrays.fill(gradient, 1);
    for (int cell = 0, now = 0; cell >= 0; ) {
      int job = starting.job[cell];
      gradient[job] -= jobs.machines;
      now += (int) jobs.time[job];
      cell = follower(job, now);
    }
  }

  /** After an evaluation, drops the states whose best path has no room within the limit. */
  void prune(long limit) {
    long longestPath = shortest == NONE ? -NONE : shortest + slack(limit);
    for (int now : times) {
      ending.to[now] = 0;
    }
    for (int now : times) {
      for (int cell = starting.from[now]; cell < starting.to[now]; cell++) {
        ending.to[now + (int) jobs.time[starting.job[cell]]]++;
      }
    }
    ending.layOut(times);
    for (int now : times) {
      ending.sort(now);
      int end = starting.to[now];
      starting.to[now] = starting.from[now];
      for (int cell = starting.from[now]; cell < end; cell++) {
        int job = starting.job[cell];
        long onward = starting.value[cell];
        long before = onward == NONE ? NONE : before(job, now, longestPath - onward);
        if (before != NONE) {
          int finish = now + (int) jobs.time[job];
          starting.add(now, job, onward);
          ending.add(finish, job, before + reduced(job, finish));
        }
      }
    }
    effort += 3L * times.length;
  }

  /** The least reduced cost before the job that starts now, or {@link #NONE} above the room. */
  private long before(int job, int now, long room) {
    effort += 8;
    for (int cell = ending.from[now]; cell < ending.to[now] && ending.value[cell] <= room; cell++) {
      effort++;
      if (Dominance.follows(jobs, ending.job[cell], job, now)) {
        return ending.value[cell];
      }
    }
    return now == 0 && room >= 0 ? 0 : NONE;
  }

  /** Spends the work done since the last call. A unit is 1,000 pairs of jobs tried. */
  void charge(Budget budget) {
    budget.spend(1 + effort / 1000);
    effort = 0;
  }
}
