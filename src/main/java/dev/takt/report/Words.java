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
public final class Words {
  /** About how wide a letter of a chart is, in pixels. */
  static final double LETTER = 7;

  private static final DateTimeFormatter WEEKDAY = DateTimeFormatter.ofPattern("EEE", Locale.US);
  private static final long[] SECONDS = {86_400, 3600, 60, 1};
  private static final String[] UNITS = {"d", "h", "min", "s"};

  private static final String[] NOUNS = {"day", "hour", "minute", "second"};

  private Words() {}

  /** A point in time: a date if the problem has a clock, or else a number. */
  static String when(Problem problem, long ticks) {
    return when(problem, problem.time(ticks));
  }

  static String when(Problem problem, BigDecimal time) {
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
    return length(problem, problem.time(ticks));
  }

  static String length(Problem problem, BigDecimal time) {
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

  /** A length of time in its largest unit, to a tenth, as in "2.5 days". */
  static String roughly(Problem problem, BigDecimal time) {
    Clock clock = problem.clock().orElse(null);
    if (clock == null) {
      return time.toPlainString();
    }
    double seconds = time.doubleValue() * (double) clock.unit().seconds();
    int unit = 0;
    while (unit + 1 < SECONDS.length && seconds < (double) SECONDS[unit]) {
      unit++;
    }
    BigDecimal amount =
        BigDecimal.valueOf(Math.max(1, Math.round(10 * seconds / (double) SECONDS[unit])), 1)
            .stripTrailingZeros();
    return amount.toPlainString()
        + " "
        + NOUNS[unit]
        + (amount.compareTo(BigDecimal.ONE) == 0 ? "" : "s");
  }

  /**
   * A machine as the shop calls it: by its name, or else by its stage and, among several, its
   * number.
   */
  public static String machine(Problem problem, int stage, int machine) {
    if (problem.namesMachines(stage)) {
      return problem.machineName(stage, machine);
    }
    return (problem.stageName(stage).matches("\\d+") ? "Stage " : "")
        + problem.stageName(stage)
        + (problem.machines(stage) == 1 ? "" : " #" + (machine + 1));
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
