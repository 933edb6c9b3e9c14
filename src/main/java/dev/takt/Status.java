package dev.takt;

import java.util.Locale;

/** What a solve has established. */
public enum Status {
  /** The lower bound equals the objective of a schedule that passed the checker. */
  OPTIMAL,
  /** There is a checked schedule, and a better one may exist. */
  FEASIBLE,
  /** No schedule meets all constraints. */
  INFEASIBLE,
  /** No schedule was found, and one may exist. */
  UNKNOWN;

  /** The name in result files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
