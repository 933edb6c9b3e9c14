package dev.takt.store;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing column of exact numbers, held as integers over their common denominator. */
public final class Decimals {
  public static final long ABSENT = Long.MIN_VALUE;

  private long[] values = new long[0];
  private int size;
  private long denominator = 1;

  public long denominator() {
    return denominator;
  }

  /** Sets an entry, and says whether the column could hold it exactly. */
  public boolean trySet(int index, Number value) {
    try {
      if (value instanceof Long || value instanceof Integer) {
        put(index, Math.multiplyExact(value.longValue(), denominator));
        return true;
      }
      Ratio exact = Ratio.of(value);
      if (denominator % exact.bottom != 0) {
        refine(Ratio.lcm(denominator, exact.bottom));
      }
      put(index, exact.times(denominator));
      return true;
    } catch (ArithmeticException e) {
      return false;
    }
  }

  public void clear(int index) {
    if (index < size) {
      values[index] = ABSENT;
    }
  }

  /** The entry times a multiple of the denominator, or {@link #ABSENT}. */
  public long get(int index, long multiple) {
    long value = index < size ? values[index] : ABSENT;
    return value == ABSENT || multiple == denominator
        ? value
        : Math.multiplyExact(value, multiple / denominator);
  }

  /** The entry, or null. */
  public @Nullable Number get(int index) {
    long value = get(index, denominator);
    return value == ABSENT
        ? null
        : Ratio.quotient(BigInteger.valueOf(value), BigInteger.valueOf(denominator));
  }

  private void put(int index, long value) {
    if (value == ABSENT) {
      throw new ArithmeticException();
    }
    if (index >= values.length) {
      values = Arrays.copyOf(values, Math.max(index + 16, values.length + values.length / 2));
    }
    while (size <= index) {
      values[size++] = ABSENT;
    }
    values[index] = value;
  }

  private void refine(long multiple) {
    long[] finer = new long[values.length];
    for (int i = 0; i < size; i++) {
      finer[i] = get(i, multiple);
    }
    values = finer;
    denominator = multiple;
  }
}
