package dev.takt.problem;

import java.util.Arrays;

/** What a schedule minimises. Jobs without a due date count in neither lateness nor tardiness. */
public enum Objective {
  /** The end of the last job. */
  MAKESPAN("makespan"),
  /** The largest end less due date, which may be negative. */
  MAX_LATENESS("max-lateness"),
  /** The weighted sum of the time by which jobs end after their due dates. */
  TOTAL_TARDINESS("total-tardiness"),
  /** The weighted sum of the jobs' ends. */
  TOTAL_COMPLETION("total-completion");

  private final String label;

  Objective(String label) {
    this.label = label;
  }

  /** Returns the objective with the name that files and the command line use. */
  public static Objective named(String name) {
    for (Objective objective : values()) {
      if (objective.label.equalsIgnoreCase(name.strip())) {
        return objective;
      }
    }
    throw new InputException(
        "unknown objective '" + name + "'; use one of " + Arrays.toString(values()));
  }

  /** Whether this is a weighted sum over the jobs, and not a maximum. */
  public boolean isSum() {
    return this == TOTAL_TARDINESS || this == TOTAL_COMPLETION;
  }

  @Override
  public String toString() {
    return label;
  }
}
