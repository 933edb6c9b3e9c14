package dev.takt.solver.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.takt.runtime.NativeLibrary;
import dev.takt.search.Budget;
import dev.takt.solver.mip.LinearModel.Column;
import dev.takt.solver.mip.LinearModel.Row;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** SCIP through OR-Tools' MPSolver, on one thread. It gives its solution only at the end. */
final class ScipEngine implements MipEngine {
  /** What stop may interrupt. Guarded by this, so that it is never a deleted solver. */
  private @Nullable Runnable interrupt;

  @Override
  public Outcome solve(
      LinearModel model, boolean allInteger, Budget budget, Consumer<double[]> solutions) {
    NativeLibrary.load();
    MPSolver solver =
        new MPSolver("", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      MPVariable[] variables = load(solver, model, allInteger, budget);
      configure(solver, parameters, budget);
      // SCIP meets the other limits by itself.
      setInterrupt(
          () -> {
            if (budget.isCancelled()) {
              solver.interruptSolve();
            }
          });
      MPSolver.ResultStatus status = solver.solve(parameters);
      setInterrupt(null);
      Verdict verdict =
          switch (status) {
            case OPTIMAL -> Verdict.OPTIMAL;
            case INFEASIBLE -> Verdict.INFEASIBLE;
            case FEASIBLE, NOT_SOLVED -> Verdict.STOPPED;
            default ->
                budget.isSpent() || solver.nodes() >= budget.workLeft()
                    ? Verdict.STOPPED
                    : Verdict.FAILED;
          };
      double bound = Double.NEGATIVE_INFINITY;
      // Asking for values that do not exist makes OR-Tools print an error.
      if (status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE) {
        bound = solver.objective().bestBound();
        solutions.accept(Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray());
      }
      return new Outcome(verdict, bound, Math.max(0, solver.nodes()));
    } finally {
      setInterrupt(null);
      parameters.delete();
      solver.delete();
    }
  }

  @Override
  public synchronized void stop() {
    if (interrupt != null) {
      interrupt.run();
    }
  }

  private synchronized void setInterrupt(@Nullable Runnable action) {
    interrupt = action;
  }

  private static MPVariable[] load(
      MPSolver solver, LinearModel model, boolean allInteger, Budget budget) {
    MPVariable[] variables = new MPVariable[model.columns().size()];
    for (int i = 0; i < variables.length; i++) {
      Column column = model.columns().get(i);
      variables[i] =
          solver.makeVar(
              (double) column.lower(), (double) column.upper(), allInteger || column.integer(), "");
    }
    for (Row row : model.rows()) {
      if (budget.isSpent()) {
        throw new CancellationException();
      }
      double bound = (double) row.bound;
      MPConstraint constraint =
          solver.makeConstraint(bound, row.equality ? bound : Double.POSITIVE_INFINITY);
      for (int i = 0; i < row.columns.length; i++) {
        constraint.setCoefficient(variables[row.columns[i]], (double) row.factors[i]);
      }
    }
    solver.objective().setCoefficient(variables[LinearModel.OBJECTIVE], 1);
    solver.objective().setMinimization();
    if (model.isWarm()) {
      solver.setHint(
          variables, model.columns().stream().mapToDouble(c -> (double) c.start()).toArray());
    }
    return variables;
  }

  private static void configure(MPSolver solver, MPSolverParameters parameters, Budget budget) {
    solver.suppressOutput();
    solver.setTimeLimit((long) (budget.secondsLeft() * 1000) + 10);
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-7);
    // SCIP's own Ctrl-C handler would replace the JVM's, and print. Its cuts can remove the
    // optimum.
    solver.setSolverSpecificParametersAsString(
        "misc/catchctrlc = FALSE\nseparating/maxrounds = 0\nseparating/maxroundsroot = 0\n"
            + "randomization/randomseedshift = "
            + Math.floorMod(budget.seed(), 1 << 30)
            + "\nlimits/totalnodes = "
            + (budget.limitsWork() ? budget.workLeft() : -1)
            + "\n");
  }
}
