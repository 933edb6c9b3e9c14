package dev.takt.soak;

import dev.takt.problem.Problem;
import java.io.Serializable;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A problem of the soak, in a form that can travel to another process and be made smaller. */
interface Case extends Serializable {
  Problem build();

  /** Those that are one step simpler, the largest steps first. Some may not build. */
  Stream<? extends Case> simpler();

  /** Empty if the oracle needs more than so many nodes. */
  OptionalLong optimum(long nodes);

  /** A value that no schedule is below, where {@link #optimum} is only the best one known. */
  default long floor(long optimum) {
    return optimum;
  }
}
