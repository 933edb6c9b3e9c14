package dev.takt.io.problem;

import dev.takt.io.cells.Span;
import dev.takt.io.cells.TimeUnit;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rounds a problem's times: to the step that the user names, or else if exact ticks do not fit. */
final class Rounding {
  /** Without a unit, this step is exact for minutes and seconds that were turned into hours. */
  private static final long PARTS_OF_A_UNIT = 3600;

  /** The step is made finer until the mean duration is so many of them. */
  private static final int LEAST_STEPS = 100;

  private static final int FINER = 1000;

  /** Reads the problem into a builder that rounds, or does not. */
  interface Reading {
    Loaded into(ProblemBuilder builder) throws IOException;
  }

  private Rounding() {}

  /** Takes the resolution as the user wrote it: a number in the problem's unit, or with its own. */
  static Loaded read(Reading reading, @Nullable String resolution) throws IOException {
    if (resolution != null) {
      Span span = Span.parse(resolution.strip(), false);
      Number step = span == null ? plain(resolution) : inUnit(span, unit(at(reading, 1)));
      if (step.doubleValue() <= 0) {
        throw new InputException(
            "--resolution is '" + resolution + "'; give a time above 0, as in 0.5 or '5 min'");
      }
      return said(
          at(reading, step), "As asked, times are rounded to multiples of " + resolution.strip());
    }
    try {
      return reading.into(Problem.builder());
    } catch (InputException.TooManyDigits e) {
      Number step = Exact.over(1, PARTS_OF_A_UNIT);
      Loaded rounded = at(reading, step);
      TimeUnit unit = unit(rounded);
      if (unit != null && unit != TimeUnit.HOURS && unit.millis > 0) {
        step = Exact.over(TimeUnit.SECONDS.millis, unit.millis);
        rounded = at(reading, step);
      }
      boolean inSeconds = unit != null && unit.millis > 0;
      long parts = inSeconds ? 1 : PARTS_OF_A_UNIT;
      while (meanDuration(rounded.problem()) < LEAST_STEPS * step.doubleValue()
          && meanDuration(rounded.problem()) > 0) {
        step = Exact.over(step, FINER);
        parts = Math.multiplyExact(parts, FINER);
        rounded = at(reading, step);
      }
      String size =
          parts == 1 ? "a second" : "1/" + parts + (inSeconds ? " of a second" : " of their unit");
      return said(
          rounded,
          "The times have too many digits for exact arithmetic, so they are rounded to " + size);
    }
  }

  private static Loaded at(Reading reading, Number step) throws IOException {
    return reading.into(Problem.builder().resolution(step));
  }

  private static Loaded said(Loaded loaded, String what) {
    String sentence =
        what
            + ": durations, setups and releases up, due dates and deadlines down. The status is that of the rounded problem.";
    return new Loaded(loaded.problem(), loaded.account().assuming(sentence), loaded.isSheet());
  }

  private static @Nullable TimeUnit unit(Loaded loaded) {
    return loaded
        .problem()
        .clock()
        .map(clock -> TimeUnit.valueOf(clock.unit().name()))
        .orElse(loaded.account().unit());
  }

  private static double meanDuration(Problem problem) {
    return IntStream.range(0, problem.operations())
        .mapToDouble(op -> problem.time(problem.work(op)).doubleValue())
        .average()
        .orElse(0);
  }

  private static Number plain(String text) {
    return text.strip().matches("\\d{0,18}[.,]?\\d{1,15}")
        ? new BigDecimal(text.strip().replace(',', '.'))
        : 0;
  }

  private static Number inUnit(Span span, @Nullable TimeUnit unit) {
    if (unit == null || unit.millis == 0) {
      throw new InputException(
          "--resolution has a unit, but the times have none; give it as a plain number");
    }
    Number millis =
        span.parts().stream()
            .map(part -> Exact.times(plain(part.number()), part.unit().millis))
            .reduce(0L, Exact::plus);
    return span.negative() ? 0 : Exact.over(millis, unit.millis);
  }
}
