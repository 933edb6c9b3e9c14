package dev.takt.io.schedule;

import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Span;
import dev.takt.io.cells.TimeUnit;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a length of time, such as 90, 1:30 or '2 h', in a problem's unit. */
public final class Lengths {
  private Lengths() {}

  /**
   * Null if the text is no such length.
   *
   * @param unit that of a plain number, if it is not the problem's
   * @param numbers reads a plain number
   */
  public static @Nullable Number of(
      String text, @Nullable TimeUnit unit, Problem problem, Function<String, Number> numbers) {
    Span span = NumberNotation.isNumeric(text) ? null : Span.parse(text, false);
    if (span == null) {
      return NumberNotation.isNumeric(text)
          ? converted(numbers.apply(text), problem.clock().isEmpty() ? null : unit, problem)
          : null;
    }
    Number sum = 0L;
    for (Span.Part part : span.parts()) {
      sum =
          Exact.plus(
              sum,
              converted(
                  span.isClock() ? new BigDecimal(part.number()) : numbers.apply(part.number()),
                  part.unit(),
                  problem));
    }
    return span.negative() ? Exact.times(sum, -1) : sum;
  }

  private static Number converted(Number value, @Nullable TimeUnit unit, Problem problem) {
    if (unit == null) {
      return value;
    } else if (problem.clock().isEmpty() || unit.millis == 0) {
      throw new InputException(
          unit.millis == 0
              ? "months have no fixed length; give days"
              : "a time is in "
                  + unit
                  + ", but the problem has no clock; give a plain number in the problem's unit");
    }
    return Exact.over(
        Exact.times(value, unit.millis), 1000 * problem.clock().get().unit().seconds());
  }
}
