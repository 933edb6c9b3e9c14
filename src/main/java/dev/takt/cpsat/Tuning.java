package dev.takt.cpsat;

import com.google.ortools.sat.SatParameters;
import dev.takt.problem.Problem;

/** CP-SAT's search settings by the kind of problem. */
final class Tuning {
  private Tuning() {}

  static void apply(Problem problem, int threads, SatParameters.Builder parameters) {
    try {
      com.google.protobuf.TextFormat.merge(
          System.getProperty("cp", "").replace(',', ' '), parameters);
    } catch (java.io.IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
