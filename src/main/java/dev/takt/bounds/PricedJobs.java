package dev.takt.bounds;

import dev.takt.factory.WorkingTime;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The relaxation of {@link TimePrices}: each job's cheapest starts at given prices.
 *
 * <p>A job's choice is a <em>delay</em> for each operation, which never falls along its route. Its
 * cost is piecewise linear in each delay, so some cheapest choice has only delays at corners. The
 * bound tries all those, and an estimate only one delay in each bucket.
 */
final class PricedJobs {
  /** Far more than doubles can lose in all the sums, as a part of their terms. */
  private static final double ROUNDING = 1e-9;

  final int buckets;

  /**
   * By pool, a stage or a resource, and bucket. One more bucket, with no price, stands for all
   * later time.
   */
  final double[][] price;

  /** After a choice: how much more than there is the jobs use, and when each operation starts. */
  final double[][] excess;

  final long[] start;

  private final Problem problem;
  private final int shift;
  private final long[] earliest;

  /** By operation: pairs of a pool and an amount. */
  private final int[][] needs;

  private final double[][] paid;
  private final double[][] capacity;
  private double[][] cost = new double[0][];
  private int[][] chosen = new int[0][];
  private double magnitude;

  /** Takes the time that is priced, and about how many buckets it gets. */
  PricedJobs(Problem problem, long span, double wanted) {
    this.problem = problem;
    int count = problem.operations();
    shift = Math.max(0, (int) Math.round(Math.log((double) span / wanted) / Math.log(2)));
    buckets = (int) (span >> shift) + 1;
    earliest = new long[count];
    needs = new int[count][];
    boolean[] pauses = new boolean[problem.stages()];
    Windows windows = new Windows(problem, Incumbent.INFINITE);
    for (int op = 0; op < count; op++) {
      earliest[op] =
          op == problem.firstOperation(problem.job(op))
              ? windows.earliestStart(op)
              : earliest[op - 1] + problem.shortestDuration(op - 1) + problem.minWait(op);
      needs[op] = new int[2 + 2 * problem.needs(op)];
      for (int i = -1; i < problem.needs(op); i++) {
        needs[op][2 * i + 2] =
            i < 0 ? problem.stage(op) : problem.stages() + problem.neededResource(op, i);
        needs[op][2 * i + 3] = i < 0 ? 1 : problem.neededAmount(op, i);
      }
      pauses[problem.stage(op)] |= problem.pauses(op);
    }
    int pools = problem.stages() + problem.resources();
    price = new double[pools][buckets + 1];
    paid = new double[pools][buckets + 1];
    capacity = new double[pools][buckets + 1];
    excess = new double[pools][buckets + 1];
    for (int pool = 0; pool < pools; pool++) {
      measure(pool, pool < pauses.length && problem.stops(pool) && !pauses[pool]);
    }
    start = new long[count];
  }

  int units(int pool) {
    return pool < problem.stages()
        ? problem.machines(pool)
        : problem.capacity(pool - problem.stages());
  }

  /**
   * An operation that may pause is priced as if it ran on, so its stage must seem to work on too.
   */
  private void measure(int pool, boolean byWorkingTime) {
    int units = units(pool);
    Arrays.fill(capacity[pool], 0, buckets, byWorkingTime ? 0 : Math.scalb((double) units, shift));
    for (int machine = 0; byWorkingTime && machine < units; machine++) {
      WorkingTime hours = problem.workingTime(pool, machine);
      for (int bucket = 0; bucket < buckets; bucket++) {
        capacity[pool][bucket] +=
            (double) (hours.worked((bucket + 1L) << shift) - hours.worked((long) bucket << shift));
      }
    }
  }

  /** Near the bound, but none. */
  double estimate(Meter meter) {
    return value(false, meter);
  }

  long bound(Meter meter) {
    double value = value(true, meter);
    return (long) Math.ceil(value - ROUNDING * magnitude);
  }

  /** What the jobs pay less what the capacity is worth. It is a bound only if it is exact. */
  private double value(boolean exact, Meter meter) {
    double total = 0;
    for (int pool = 0; pool < price.length; pool++) {
      paid[pool][0] = 0;
      for (int bucket = 0; bucket < buckets; bucket++) {
        paid[pool][bucket + 1] = paid[pool][bucket] + Math.scalb(price[pool][bucket], shift);
        total -= price[pool][bucket] * capacity[pool][bucket];
        excess[pool][bucket] = -capacity[pool][bucket];
      }
    }
    magnitude = -total;
    for (int job = 0; job < problem.jobs(); job++) {
      double least = choose(job, exact ? corners(job) : new long[1], meter);
      total += least;
      magnitude += least;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        use(op);
      }
    }
    return total;
  }

  /** The delays within a bucket's width at which some cost of the job has a corner, ascending. */
  private long[] corners(int job) {
    int last = problem.endOperation(job) - 1;
    LongStream points =
        IntStream.rangeClosed(problem.firstOperation(job), last)
            .mapToObj(
                op -> LongStream.of(earliest[op], earliest[op] + problem.shortestDuration(op)))
            .flatMapToLong(both -> both);
    long slack =
        problem.hasDue(job)
            ? problem.due(job) - earliest[last] - problem.shortestDuration(last)
            : 0;
    return LongStream.concat(LongStream.of(0, slack), points.map(point -> -point))
        .map(delay -> delay & (1L << shift) - 1)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Sets the job's cheapest starts, and returns what they cost. */
  private double choose(int job, long[] offsets, Meter meter) {
    int first = problem.firstOperation(job);
    int steps = problem.endOperation(job) - first;
    // The last delays lie beyond all prices, so no longer one can be cheaper.
    int rounds = (int) Math.max(0, buckets - (earliest[first] >> shift)) + 1;
    int size = rounds * offsets.length;
    if (cost.length <= steps || cost[0].length < size) {
      cost =
          new double[Math.max(steps + 1, cost.length)]
              [Math.max(size, cost.length == 0 ? 0 : cost[0].length)];
      chosen = new int[cost.length][cost[0].length];
    }
    Objective objective = problem.objective();
    long lateBy =
        earliest[first + steps - 1]
            + problem.shortestDuration(first + steps - 1)
            - Math.min(objective.target(problem, job), 1L << 61);
    double weight = (double) problem.weight(job);
    boolean counts = objective == Objective.TARDY_JOBS;
    for (int i = 0; i < offsets.length; i++) {
      for (int round = 0; round < rounds; round++) {
        long late = Math.max(0, lateBy + ((long) round << shift) + offsets[i]);
        cost[steps][round * offsets.length + i] =
            weight * (double) (counts ? Long.signum(late) : late);
      }
    }
    for (int step = steps - 1; step >= 0; step--) {
      double[] row = cost[step];
      System.arraycopy(cost[step + 1], 0, row, 0, size);
      for (int i = 0; i < offsets.length; i++) {
        charge(first + step, offsets[i], row, i, offsets.length, rounds);
      }
      int[] where = chosen[step];
      double least = Double.POSITIVE_INFINITY;
      for (int at = size - 1, best = at; at >= 0; at--) {
        if (row[at] <= least) {
          least = row[at];
          best = at;
        }
        row[at] = least;
        where[at] = best;
      }
    }
    for (int step = 0, at = 0; step < steps; step++) {
      at = chosen[step][at];
      start[first + step] = earliest[first + step] + delay(offsets, at);
    }
    meter.add((long) size * steps + 100);
    return cost[0][0];
  }

  private long delay(long[] offsets, int at) {
    return ((long) (at / offsets.length) << shift) + offsets[at % offsets.length];
  }

  /** The price of the operation's time from then on, as of the last choice. */
  double cost(int op, long from) {
    double sum = 0;
    for (int i = 0; i < needs[op].length; i += 2) {
      sum +=
          needs[op][i + 1]
              * (paidBy(needs[op][i], from + problem.shortestDuration(op))
                  - paidBy(needs[op][i], from));
    }
    return sum;
  }

  private double paidBy(int pool, long time) {
    int bucket = (int) Math.min(buckets, time >> shift);
    return paid[pool][bucket] + price[pool][bucket] * (double) (time & (1L << shift) - 1);
  }

  /** Adds the price of the operation's time, for one delay in each bucket. */
  private void charge(int op, long offset, double[] row, int at, int stride, int rounds) {
    long from = earliest[op] + offset;
    long to = from + problem.shortestDuration(op);
    double before = (double) (from & (1L << shift) - 1);
    double within = (double) (to & (1L << shift) - 1);
    int opens = (int) Math.min(buckets, from >> shift);
    int closes = (int) Math.min(buckets, to >> shift);
    for (int i = 0; i < needs[op].length; i += 2) {
      double[] sums = paid[needs[op][i]];
      double[] rates = price[needs[op][i]];
      double amount = needs[op][i + 1];
      int whole = Math.min(rounds, buckets - closes);
      for (int round = 0; round < whole; round++) {
        row[at + round * stride] +=
            amount
                * (sums[closes + round]
                    - sums[opens + round]
                    + rates[closes + round] * within
                    - rates[opens + round] * before);
      }
      for (int round = whole; round < Math.min(rounds, buckets - opens); round++) {
        row[at + round * stride] +=
            amount * (sums[buckets] - sums[opens + round] - rates[opens + round] * before);
      }
      magnitude += 1e-3 * amount * sums[buckets];
    }
  }

  private void use(int op) {
    long end = start[op] + problem.shortestDuration(op);
    for (long from = start[op], to; from < end && from >> shift < buckets; from = to) {
      to = Math.min(end, ((from >> shift) + 1) << shift);
      for (int i = 0; i < needs[op].length; i += 2) {
        excess[needs[op][i]][(int) (from >> shift)] +=
            (double) needs[op][i + 1] * (double) (to - from);
      }
    }
  }
}
