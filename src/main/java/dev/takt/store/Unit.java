package dev.takt.store;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;

/** The size of one internal step, as an exact fraction of the user's unit. */
public final class Unit {
  private static final int LEAST_DECIMALS = 9;

  public final BigInteger numerator;
  public final BigInteger denominator;

  /** The denominator without its factors 2 and 5: what keeps a value from a finite decimal form. */
  public final BigInteger recurring;

  private final boolean isOne;

  public Unit(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    this.numerator = numerator.divide(common);
    this.denominator = denominator.divide(common);
    BigInteger rest = this.denominator.shiftRight(this.denominator.getLowestSetBit());
    BigInteger five = BigInteger.valueOf(5);
    while (rest.mod(five).signum() == 0) {
      rest = rest.divide(five);
    }
    recurring = rest;
    isOne = this.numerator.equals(this.denominator);
  }

  /** Throws ArithmeticException beyond 18 decimals or zeros. */
  public static Unit of(BigDecimal size) {
    BigDecimal plain = size.stripTrailingZeros();
    if (Math.abs(plain.scale()) > 18) {
      throw new ArithmeticException();
    }
    plain = plain.setScale(Math.max(0, plain.scale()));
    return new Unit(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
  }

  /** The size of a time; empty for 0, or one with too many digits. */
  public static Optional<Unit> ofTime(Number time) {
    try {
      Ratio exact = Ratio.of(time);
      return Optional.of(exact)
          .filter(each -> each.top != 0)
          .map(
              each ->
                  new Unit(BigInteger.valueOf(each.top).abs(), BigInteger.valueOf(each.bottom)));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  public boolean isBelow(Unit other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator))
        < 0;
  }

  /** The least number of steps that reach the value, within plus or minus the limit. */
  public long stepsUpTo(Number value, long limit) {
    BigDecimal top = Ratio.top(value).multiply(new BigDecimal(denominator));
    BigDecimal bottom = Ratio.bottom(value).multiply(new BigDecimal(numerator));
    return top.abs().compareTo(bottom.multiply(BigDecimal.valueOf(limit))) >= 0
        ? top.signum() * limit
        : top.divide(bottom, 0, RoundingMode.CEILING).longValue();
  }

  /** The largest unit that both are multiples of. */
  public Unit gcd(Unit other) {
    return new Unit(
        numerator.multiply(other.denominator).gcd(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** How many of a unit that divides this one make it up. */
  public long in(Unit part) {
    return numerator
        .multiply(part.denominator)
        .divide(denominator.multiply(part.numerator))
        .longValueExact();
  }

  public Unit times(Unit other) {
    return new Unit(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Unit dividedBy(long parts) {
    return new Unit(numerator, denominator.multiply(BigInteger.valueOf(parts)));
  }

  /** Exact if there is a finite decimal form; otherwise with enough digits to identify the step. */
  public BigDecimal toDecimal(long steps) {
    if (isOne) {
      return BigDecimal.valueOf(steps);
    }
    BigInteger top = numerator.multiply(BigInteger.valueOf(steps));
    BigDecimal bottom = new BigDecimal(denominator);
    if (top.mod(recurring).signum() == 0) {
      return new BigDecimal(top).divide(bottom);
    }
    int decimals = Math.max(LEAST_DECIMALS, bottom.precision() + 3);
    return new BigDecimal(top).divide(bottom, decimals, RoundingMode.HALF_EVEN);
  }

  /**
   * The value as a fraction {steps, parts} in lowest terms. A value within 10^-9 of a whole step
   * that has no finite decimal form stands for that step.
   */
  public long[] toSteps(BigDecimal value) {
    if (isOne && value.scale() == 0) {
      return new long[] {value.longValueExact(), 1};
    }
    if (Math.abs(value.scale()) > 100) {
      throw new ArithmeticException();
    }
    BigDecimal plain = value.setScale(Math.max(0, value.scale()));
    BigInteger top = plain.unscaledValue().multiply(denominator);
    BigInteger bottom = BigInteger.TEN.pow(plain.scale()).multiply(numerator);
    BigInteger nearest =
        new BigDecimal(top).divide(new BigDecimal(bottom), 0, RoundingMode.HALF_UP).toBigInteger();
    BigInteger miss = nearest.multiply(bottom).subtract(top).abs();
    BigInteger wholeUnit = BigInteger.TEN.pow(plain.scale()).multiply(denominator);
    if (nearest.multiply(numerator).mod(recurring).signum() != 0
        && miss.multiply(BigInteger.TEN.pow(LEAST_DECIMALS)).compareTo(wholeUnit) <= 0) {
      return new long[] {nearest.longValueExact(), 1};
    }
    BigInteger common = top.gcd(bottom);
    return new long[] {top.divide(common).longValueExact(), bottom.divide(common).longValueExact()};
  }

  /** Like {@link #toDecimal}, but a {@link Ratio} where that would round. */
  public Number toExact(long steps) {
    return isOne
        ? BigDecimal.valueOf(steps)
        : Ratio.quotient(numerator.multiply(BigInteger.valueOf(steps)), denominator);
  }
}
