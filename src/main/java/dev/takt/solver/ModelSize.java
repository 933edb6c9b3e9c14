package dev.takt.solver;

import dev.takt.problem.InputException;
import dev.takt.search.Budget;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Judges from a model's size alone whether it can be built, so that a refusal comes at once. */
public final class ModelSize {
  /** A model that takes no longer than this to build is never refused for lack of time. */
  private static final double ALWAYS_SECONDS = 0.5;

  private final String model;
  private final long variables;
  private final long constraints;
  private final double seconds;
  private final double bytes;

  /**
   * Takes the model's name and size, and the time and memory that building it is expected to need.
   */
  public ModelSize(String model, long variables, long constraints, double seconds, double bytes) {
    this.model = model;
    this.variables = variables;
    this.constraints = constraints;
    this.seconds = seconds;
    this.bytes = bytes;
  }

  /** Why the model is too large for the budget or the memory, or null. */
  public @Nullable String excess(Budget budget) {
    String size =
        String.format(
            Locale.ROOT,
            "the %s model would have about %,d variables and %,d constraints",
            model,
            variables,
            constraints);
    if (bytes > 0.7 * Runtime.getRuntime().maxMemory()) {
      return String.format(
          Locale.ROOT,
          "%s and need about %,.0f MB; allow more memory, as in TAKT_OPTS=-Xmx16g, or use auto",
          size,
          bytes / 1e6);
    }
    if (seconds > Math.max(ALWAYS_SECONDS, budget.secondsLeft() / 2)) {
      return String.format(
          Locale.ROOT,
          "%s and take about %,.1f s to build; raise the time limit or use auto",
          size,
          seconds);
    }
    return null;
  }

  /** Throws if the model is too large. */
  public void require(Budget budget) {
    String excess = excess(budget);
    if (excess != null) {
      throw new InputException(excess);
    }
  }
}
