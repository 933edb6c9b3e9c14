package dev.takt.store;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact number, for times such as a third of an hour that no decimal can state. */
public final class Ratio extends Number {
  private static final long serialVersionUID = 1;
  private static final int MAX_DIGITS = 18;

  public final long top;

  /** Positive, and a power of ten for a decimal. */
  public final long bottom;

  private Ratio(long top, long bottom) {
    this.top = top;
    this.bottom = bottom;
  }

  /** The decimal that a number prints as. Throws ArithmeticException if 64 bits cannot hold it. */
  public static Ratio of(Number number) {
    if (number instanceof Ratio ratio) {
      return ratio;
    }
    if (number instanceof Long || number instanceof Integer) {
      return new Ratio(number.longValue(), 1);
    }
    BigDecimal value = decimal(number);
    if (value.scale() == 0) {
      return new Ratio(value.longValueExact(), 1);
    }
    BigDecimal plain = value.stripTrailingZeros();
    if (Math.abs((long) plain.scale()) > MAX_DIGITS) {
      throw new ArithmeticException();
    }
    int scale = Math.max(0, plain.scale());
    return new Ratio(
        plain.movePointRight(scale).longValueExact(), BigInteger.TEN.pow(scale).longValue());
  }

  /** The quotient as a BigDecimal if it has a finite form, and otherwise as a ratio. */
  public static Number quotient(BigInteger top, BigInteger bottom) {
    Unit reduced = new Unit(top, bottom);
    return reduced.recurring.equals(BigInteger.ONE)
        ? reduced.toDecimal(1)
        : new Ratio(reduced.numerator.longValueExact(), reduced.denominator.longValueExact());
  }

  /** The decimal that a number prints as. Throws ArithmeticException if it is not finite. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal exact) {
      return exact;
    }
    if (!(number instanceof BigInteger) && !Double.isFinite(number.doubleValue())) {
      throw new ArithmeticException();
    }
    return new BigDecimal(number.toString());
  }

  public static long lcm(long a, long b) {
    return Math.multiplyExact(a / gcd(a, b), b);
  }

  public static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  /** This number times a multiple, which must make it whole. */
  public long times(long multiple) {
    long shared = bottom == 1 ? 1 : gcd(multiple, bottom);
    return Math.multiplyExact(top / (bottom / shared), multiple / shared);
  }

  public Ratio negated() {
    return new Ratio(Math.negateExact(top), bottom);
  }

  /** One of so many equal parts. */
  public Ratio over(long parts) {
    long shared = gcd(top, parts);
    return new Ratio(top / shared, Math.multiplyExact(bottom, parts / shared));
  }

  public boolean isBelow(Ratio other) {
    if (bottom == other.bottom) {
      return top < other.top;
    }
    return BigInteger.valueOf(top)
            .multiply(BigInteger.valueOf(other.bottom))
            .compareTo(BigInteger.valueOf(other.top).multiply(BigInteger.valueOf(bottom)))
        < 0;
  }

  @Override
  public int intValue() {
    return (int) longValue();
  }

  @Override
  public long longValue() {
    return top / bottom;
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public double doubleValue() {
    return (double) top / (double) bottom;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ratio ratio && !isBelow(ratio) && !ratio.isBelow(this);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(top / gcd(top, bottom));
  }

  @Override
  public String toString() {
    return new Unit(BigInteger.ONE, BigInteger.valueOf(bottom)).toDecimal(top).toPlainString();
  }

  /** The numerator of any number, which need not be whole. */
  public static BigDecimal top(Number number) {
    return number instanceof Ratio ratio ? BigDecimal.valueOf(ratio.top) : decimal(number);
  }

  public static BigDecimal bottom(Number number) {
    return number instanceof Ratio ratio ? BigDecimal.valueOf(ratio.bottom) : BigDecimal.ONE;
  }
}
