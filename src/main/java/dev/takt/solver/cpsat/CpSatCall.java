package dev.takt.solver.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.SatParameters;
import dev.takt.runtime.Detached;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What every call of CP-SAT needs: safe settings, a way to stop it, and callbacks that cannot abort
 * the JVM.
 */
final class CpSatCall {
  private static final double WORK_PER_SECOND = 10_000;

  /** Ends with the given one, or when a callback fails. */
  final Budget budget;

  private volatile @Nullable Throwable failure;
  private volatile @Nullable CpSolver solver;

  CpSatCall(Budget budget) {
    this.budget = budget.part(Double.MAX_VALUE, Budget.UNLIMITED, budget.threads());
  }

  /** Runs what builds and solves the model, and throws what a callback threw. */
  void run(Runnable task) {
    Detached.run(budget, task, () -> Optional.ofNullable(solver).ifPresent(CpSolver::stopSearch));
    if (failure != null) {
      throw Workers.unchecked(failure);
    }
  }

  CpSolver newSolver() {
    CpSolver engine = new CpSolver();
    configure(engine.getParameters());
    return engine;
  }

  /**
   * Reports each solution as its values, the last one again at the end, and charges the budget.
   * Presolve has called feasible models infeasible, so a search without it must agree to that.
   */
  CpSolverStatus solve(
      CpSolver engine, CpModel model, Consumer<ToLongFunction<LinearArgument>> onSolution) {
    solver = engine;
    CpSolverStatus status =
        engine.solve(
            model,
            new CpSolverSolutionCallback() {
              @Override
              public void onSolutionCallback() {
                guarded(() -> onSolution.accept(this::value));
              }
            });
    budget.spend((long) Math.ceil(engine.response().getDeterministicTime() * WORK_PER_SECOND));
    if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
      onSolution.accept(engine::value);
    } else if (status == CpSolverStatus.INFEASIBLE && engine.getParameters().getCpModelPresolve()) {
      configure(engine.getParameters());
      Tuning.skipPresolve(engine.getParameters()).setNumWorkers(1);
      return budget.isSpent() ? CpSolverStatus.UNKNOWN : solve(engine, model, onSolution);
    }
    return status;
  }

  /** An exception that reaches native code aborts the JVM. */
  void guarded(Runnable callback) {
    try {
      callback.run();
    } catch (RuntimeException | Error e) {
      failure = e;
      budget.cancel();
    }
  }

  private void configure(SatParameters.Builder parameters) {
    parameters
        .setLogToStdout(false)
        .setNumWorkers(budget.threads())
        .setRandomSeed(Long.hashCode(budget.seed()) & Integer.MAX_VALUE)
        .setMaxTimeInSeconds(budget.secondsLeft() + 0.01)
        // Its own handler would abort the JVM on Ctrl-C.
        .setCatchSigintSignal(false)
        // A gap limit compares doubles, and would call two large neighbours equal.
        .setAbsoluteGapLimit(0)
        .setRelativeGapLimit(0);
    if (budget.limitsWork()) {
      parameters.setMaxDeterministicTime((double) budget.workLeft() / WORK_PER_SECOND);
    }
  }
}
