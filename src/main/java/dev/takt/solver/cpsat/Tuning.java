package dev.takt.solver.cpsat;

import com.google.ortools.sat.SatParameters;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;

/**
 * CP-SAT's search settings by the kind of problem.
 *
 * <p>The limits are from {@code bench/soak} with each setting forced on. Cuts gave 98 wrong answers
 * on 13,897 problems, and presolve 5 on 15,081. Dynamic precedences aborted the JVM on 17 of 3,000
 * small factories, called four infeasible, and proved no more.
 */
final class Tuning {
  /** Cuts multiply times in floating point, and give false proofs from a horizon of 2^27 on. */
  private static final long CUTS_HORIZON = 1L << 20;

  /** Presolve calls feasible problems infeasible from a horizon of 2^32 on. */
  private static final long PRESOLVE_HORIZON = 1L << 26;

  /** No fault is known to come from the objective's size alone, so this is a precaution. */
  private static final long LARGE_OBJECTIVE = 1L << 30;

  /** From here on CP-SAT's own portfolio has searches without the linear relaxation. */
  private static final int FULL_PORTFOLIO_THREADS = 5;

  /** Above this size the second thread does more good in neighbourhood search. */
  private static final int PROVABLE_OPERATIONS = 240;

  private Tuning() {}

  static void apply(
      Problem problem,
      long horizon,
      long objectiveRange,
      int threads,
      SatParameters.Builder parameters) {
    // Every worker of CP-SAT's portfolio inherits the cut level, whatever its linearization level.
    if (horizon >= CUTS_HORIZON || objectiveRange >= LARGE_OBJECTIVE) {
      parameters.setCutLevel(0);
    }
    if (horizon >= PRESOLVE_HORIZON || objectiveRange >= LARGE_OBJECTIVE) {
      skipPresolve(parameters);
      if (!Features.TEXTBOOK.covers(problem)) {
        // With several workers, their shared index of such a factory's model can abort the JVM.
        parameters.setNumWorkers(1);
        threads = 1;
      }
    }
    if (Variables.isFineGrained(problem)) {
      // Following the last solution or the relaxation improves times one tick at a time. CP-SAT's
      // dynamic precedences would not do: they abort the JVM, and call feasible models infeasible.
      parameters
          .setExploitAllLpSolution(false)
          .setExploitIntegerLpSolution(false)
          .setExploitObjective(false)
          .setUseOptimizationHints(false)
          .setLinearizationLevel(2);
    } else if (!problem.objective().isSum() && threads == 1) {
      parameters.setLinearizationLevel(0);
    } else if (!problem.objective().isSum() && threads < FULL_PORTFOLIO_THREADS) {
      // The linear relaxation of a maximum is weak, and costs most of the time.
      parameters.addSubsolvers("no_lp");
      if (problem.operations() <= PROVABLE_OPERATIONS || threads > 2) {
        parameters.addSubsolvers("quick_restart_no_lp").setNumFullSubsolvers(2);
      }
    }
  }

  /**
   * The helper searches crash on models that were not presolved, and the shaving ones presolve
   * anyway.
   */
  static SatParameters.Builder skipPresolve(SatParameters.Builder parameters) {
    return parameters
        .setCpModelPresolve(false)
        .setUseLns(false)
        .setUseFeasibilityJump(false)
        .addIgnoreSubsolvers("*shaving*");
  }
}
