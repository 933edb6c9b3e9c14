package dev.takt.problem;

import dev.takt.timing.ProblemTiming;

/** A problem's data under its released name. {@link Problem} answers all the same questions. */
public final class Factory extends ProblemTiming {
  Factory(Problem problem) {
    super(problem);
  }

  /** The same as {@link #isBare}. */
  public boolean isEmpty() {
    return isBare();
  }
}
