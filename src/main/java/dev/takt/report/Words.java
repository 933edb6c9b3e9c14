package dev.takt.report;

import dev.takt.factory.Clock;
import dev.takt.problem.Problem;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times and names as a reader sees them. */
final class Words {
  /** About how wide a letter of a chart is, in pixels. */
  static final double LETTER = 7;

  private static final DateTimeFormatter WEEKDAY = DateTimeFormatter.ofPattern("EEE", Locale.US);
  private static final long[] SECONDS = {86_400, 3600, 60, 1};
  private static final String[] UNITS = {"d", "h", "min", "s"};

  private Words() {}

  /** A point in time: a date if the problem has a clock, or else a number. */
  static String when(Problem problem, long ticks) {
    BigDecimal time = problem.time(ticks);
    return problem
        .clock()
        .flatMap(clock -> clock.date(time))
        .map(date -> weekday(date) + " " + date.toLocalDate() + " " + date.toLocalTime())
        .orElseGet(time::toPlainString);
  }

  static String weekday(LocalDateTime date) {
    return WEEKDAY.format(date);
  }

  /** A length of time: as in "2 d 5 min" if the problem has a clock, or else a number. */
  static String length(Problem problem, long ticks) {
    BigDecimal time = problem.time(ticks);
    Clock clock = problem.clock().orElse(null);
    if (clock == null) {
      return time.toPlainString();
    }
    double seconds = time.doubleValue() * (double) clock.unit().seconds();
    long rest = Math.round(seconds);
    if (rest == 0 || Math.abs(seconds - (double) rest) > 1e-3) {
      return time.toPlainString() + " " + clock.unit();
    }
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < UNITS.length; i++) {
      if (rest >= SECONDS[i]) {
        parts.add(rest / SECONDS[i] + " " + UNITS[i]);
      }
      rest %= SECONDS[i];
    }
    return String.join(" ", parts);
  }

  static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
