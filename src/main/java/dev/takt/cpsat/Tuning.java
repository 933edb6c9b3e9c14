package dev.takt.cpsat;

import com.google.ortools.sat.SatParameters;
import dev.takt.problem.Problem;

/** CP-SAT's search settings by the kind of problem. docs/back-ends.md gives the evidence. */
final class Tuning {
  /** Presolve has called feasible problems infeasible with times of a few billion ticks. */
  private static final double PRESOLVE_LIMIT = 0x1p30;

  /** From here on CP-SAT's own portfolio has searches without the linear relaxation. */
  private static final int FULL_PORTFOLIO_THREADS = 5;

  /** Above this size the second thread does more good in neighbourhood search. */
  private static final int PROVABLE_OPERATIONS = 240;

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
}
