package dev.takt.cpsat;

import com.google.ortools.sat.SatParameters;
import dev.takt.problem.Problem;

/** CP-SAT's search settings by the kind of problem. docs/back-ends.md gives the evidence. */
final class Tuning {
  /** Presolve has called feasible problems infeasible with times of a few billion ticks. */
  private static final double PRESOLVE_LIMIT = 0x1p30;

  private Tuning() {}

  static void apply(
      Problem problem, long objectiveRange, int threads, SatParameters.Builder parameters) {
    if (Math.max(problem.horizon(), objectiveRange) >= PRESOLVE_LIMIT) {
      // The helper searches crash on some models that were not presolved.
      parameters.setCpModelPresolve(false).setUseLns(false).setUseFeasibilityJump(false);
    }
    if (Variables.isFineGrained(problem)) {
      // Branch on orders, and not on times that then improve one tick at a time.
      parameters
          .setExploitAllLpSolution(false)
          .setExploitIntegerLpSolution(false)
          .setExploitObjective(false)
          .setUseOptimizationHints(false)
          .setUseDynamicPrecedenceInDisjunctive(true)
          .setLinearizationLevel(2);
    }
    try {
      com.google.protobuf.TextFormat.merge(
          System.getProperty("cp", "").replace(',', ' '), parameters);
    } catch (java.io.IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
