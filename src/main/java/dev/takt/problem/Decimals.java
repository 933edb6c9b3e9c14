package dev.takt.problem;

import java.math.BigDecimal;
import java.util.Arrays;

/** A growing column of exact decimals, held as integers at the finest scale seen so far. */
final class Decimals {
  static final long ABSENT = Long.MIN_VALUE;
  private static final int MAX_DIGITS = 18;

  private long[] values = new long[0];
  private int size;
  private int scale;

  int scale() {
    return scale;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Sets an entry, or throws ArithmeticException if the column cannot hold it exactly. */
  void set(int index, BigDecimal value) {
    BigDecimal plain = value.scale() == 0 ? value : value.stripTrailingZeros();
    if (plain.scale() > MAX_DIGITS || plain.scale() < -MAX_DIGITS) {
      throw new ArithmeticException();
    }
    rescale(Math.max(scale, plain.scale()));
    put(index, plain.movePointRight(scale).longValueExact());
  }

  void set(int index, long value) {
    put(index, scale == 0 ? value : Math.multiplyExact(value, powerOfTen(scale)));
  }

  /** The entry times ten to the power of {@code finerScale}, or {@link #ABSENT}. */
  long get(int index, int finerScale) {
    long value = index < size ? values[index] : ABSENT;
    return value == ABSENT || finerScale == scale
        ? value
        : Math.multiplyExact(value, powerOfTen(finerScale - scale));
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

  private void rescale(int finerScale) {
    if (finerScale > scale) {
      long[] finer = new long[values.length];
      for (int i = 0; i < size; i++) {
        finer[i] = get(i, finerScale);
      }
      values = finer;
      scale = finerScale;
    }
  }

  private static long powerOfTen(int exponent) {
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= 10;
    }
    return power;
  }
}
