package dev.takt.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * A problem's numbers as integers. The tick is a time that divides every duration on every machine
 * and every date, so a problem and its multiple by a constant are the same problem inside. A column
 * that no job uses is empty.
 */
final class Times {
  /** No time passes this, so that sums of a few times cannot overflow. */
  static final long LIMIT = 1L << 60;

  final Unit tick;
  final Unit weightUnit;
  final long[] duration;
  final long[] release;
  final long[] due;
  final long[] deadline;
  final long[] weight;

  /** Throws ArithmeticException if the numbers do not fit. */
  Times(ProblemBuilder source, int[] operationOrder) {
    int jobs = source.jobs.size();
    int scale = 0;
    for (Decimals column : List.of(source.duration, source.release, source.due, source.deadline)) {
      scale = Math.max(scale, column.scale());
    }
    duration = new long[operationOrder.length];
    for (int op = 0; op < duration.length; op++) {
      duration[op] = source.duration.get(operationOrder[op], scale);
    }
    release = column(source.release, jobs, scale, 0);
    due = column(source.due, jobs, scale, Decimals.ABSENT);
    deadline = column(source.deadline, jobs, scale, Decimals.ABSENT);
    long parts = 1;
    for (Stage stage : source.stageList) {
      for (long top : stage.speedTop) {
        parts = lcm(parts, top);
      }
    }
    tick = reduce(scale, parts, duration, release, due, deadline);
    int weightScale = source.weight.scale();
    weight =
        column(
            source.weight,
            jobs,
            weightScale,
            BigDecimal.ONE.movePointRight(weightScale).longValueExact());
    weightUnit = reduce(weightScale, 1, weight);
  }

  /** The same times in ticks that are {@code parts} times shorter. */
  Times(Times coarse, long parts) {
    tick = coarse.tick.dividedBy(parts);
    weightUnit = coarse.weightUnit;
    weight = coarse.weight;
    duration = coarse.duration.clone();
    release = coarse.release.clone();
    due = coarse.due.clone();
    deadline = coarse.deadline.clone();
    rescale(1, parts, duration, release, due, deadline);
  }

  static long lcm(long a, long b) {
    return Math.multiplyExact(a / gcd(a, b), b);
  }

  static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  private static long[] column(Decimals source, int jobs, int scale, long fallback) {
    long[] values = new long[source.isEmpty() ? 0 : jobs];
    for (int job = 0; job < values.length; job++) {
      long value = source.get(job, scale);
      values[job] = value == Decimals.ABSENT ? fallback : value;
    }
    return values;
  }

  private static Unit reduce(int scale, long parts, long[]... columns) {
    long common = 0;
    for (long[] column : columns) {
      for (int i = 0; i < column.length && common != 1; i++) {
        common = column[i] == Decimals.ABSENT ? common : gcd(common, column[i]);
      }
    }
    common = Math.max(common, 1);
    rescale(common, parts, columns);
    return new Unit(
        BigInteger.valueOf(common), BigInteger.TEN.pow(scale).multiply(BigInteger.valueOf(parts)));
  }

  private static void rescale(long divisor, long factor, long[]... columns) {
    for (long[] column : columns) {
      for (int i = 0; i < column.length; i++) {
        if (column[i] != Decimals.ABSENT) {
          column[i] = Math.multiplyExact(divisor == 1 ? column[i] : column[i] / divisor, factor);
          if (Math.absExact(column[i]) > LIMIT) {
            throw new ArithmeticException();
          }
        }
      }
    }
  }
}
