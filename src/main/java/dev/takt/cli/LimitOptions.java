package dev.takt.cli;

import dev.takt.SolveOptions;
import dev.takt.problem.InputException;
import dev.takt.search.Budget;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a solve may use: a mixin for every command that solves. */
final class LimitOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop after this time, reading included (default: 60).")
  String timeLimit = "60";

  @Option(
      names = "--work-limit",
      paramLabel = "N",
      description = "Stop after N of the method's steps. Repeatable results with --threads 1.")
  @Nullable Long workLimit;

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  @Nullable Integer threads;

  @Option(names = "--seed", paramLabel = "N", description = "Seed for random choices (default: 1).")
  @Nullable Long seed;

  /** Returns the options with these limits, less the seconds that are already spent. */
  SolveOptions apply(SolveOptions options, double spent) {
    // The cast saturates, at 292 years.
    options =
        options.timeLimit(
            Duration.ofNanos(
                (long) (Math.max(0, seconds("--time-limit", timeLimit) - spent) * 1e9)));
    options = workLimit == null ? options : options.workLimit(workLimit);
    options = threads == null ? options : options.threads(threads);
    return seed == null ? options : options.seed(seed);
  }

  /** What is left of the time, with these threads, for work outside a solve. */
  Budget rest(double spent) {
    int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    return new Budget(seconds("--time-limit", timeLimit) - spent, Budget.UNLIMITED, count, 1);
  }

  static double seconds(String option, String text) {
    double seconds;
    try {
      // Unlike parseDouble, this refuses NaN, and 2d, which might be meant as two days.
      seconds = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      seconds = -1;
    }
    if (seconds < 0) {
      throw new InputException(
          option + " is '" + text + "'; give seconds, 0 or more, as in 30 or 0.5");
    }
    return seconds;
  }
}
