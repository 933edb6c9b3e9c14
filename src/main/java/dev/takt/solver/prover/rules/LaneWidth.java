package dev.takt.solver.prover.rules;

import dev.takt.runtime.Vectors;

/** The kinds of {@link DisjunctiveKernel}, and the choice among them. */
public enum LaneWidth {
  SHORT("solver.prover.rules.ShortDisjunctiveKernel", Short.MAX_VALUE),
  INT("solver.prover.rules.IntDisjunctiveKernel", Integer.MAX_VALUE),
  LONG("solver.prover.rules.LongDisjunctiveKernel", Long.MAX_VALUE),
  SCALAR("", Long.MAX_VALUE);

  private final String className;
  private final long largest;

  LaneWidth(String className, long largest) {
    this.className = className;
    this.largest = largest;
  }

  /** A kernel of this kind, or of the next that holds all sums of so much work. */
  DisjunctiveKernel kernel(int tasks, long horizon, double work) {
    if (this == SCALAR || !Vectors.AVAILABLE || (this == LONG && Vectors.BITS == 128)) {
      return new ScalarDisjunctiveKernel(tasks, horizon);
    } else if (this != LONG && Math.max(tasks, 2.0 * horizon + work) >= (double) largest) {
      return (this == SHORT ? INT : LONG).kernel(tasks, horizon, work);
    }
    return Vectors.load(className, DisjunctiveKernel.class, tasks, horizon);
  }
}
