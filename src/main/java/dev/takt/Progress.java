package dev.takt;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The state of a solve at one moment. Values are in the user's unit. */
public final class Progress {
  private final double seconds;
  private final @Nullable BigDecimal objective;
  private final @Nullable BigDecimal lowerBound;
  private final long nodes;
  private final String source;
  private final OptionalDouble done;

  Progress(
      double seconds,
      @Nullable BigDecimal objective,
      @Nullable BigDecimal lowerBound,
      long nodes,
      String source,
      OptionalDouble done) {
    this.done = done;
    this.seconds = seconds;
    this.objective = objective;
    this.lowerBound = lowerBound;
    this.nodes = nodes;
    this.source = source;
  }

  /** The time since the solve began. */
  public double seconds() {
    return seconds;
  }

  /** The objective of the best schedule, if there is one. */
  public Optional<BigDecimal> objective() {
    return Optional.ofNullable(objective);
  }

  /** The best lower bound. Empty before the first, and for an infeasible problem. */
  public Optional<BigDecimal> lowerBound() {
    return Optional.ofNullable(lowerBound);
  }

  /** The distance between objective and bound, over the larger of their magnitudes. */
  public OptionalDouble gap() {
    if (objective == null || lowerBound == null) {
      return OptionalDouble.empty();
    }
    double distance = objective.subtract(lowerBound).doubleValue();
    return OptionalDouble.of(
        distance == 0 ? 0 : distance / objective.abs().max(lowerBound.abs()).doubleValue());
  }

  /** The search nodes so far. */
  public long nodes() {
    return nodes;
  }

  /** A rough estimate of the share of the search tree that is done, where a method makes one. */
  public OptionalDouble doneShare() {
    return done;
  }

  /** The method that made the latest improvement. */
  public String source() {
    return source;
  }
}
