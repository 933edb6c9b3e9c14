package dev.takt.cpsat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.util.Domain;
import dev.takt.general.Windows;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Detached;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One call of CP-SAT: builds the model, streams what it finds, and reads its verdict. */
final class CpSatRun {
  private static final double WORK_PER_SECOND = 10_000;

  /** The log rounds numbers to nine digits, so longer ones are left to the final response. */
  private static final Pattern BOUND = Pattern.compile("#(?:Bound|\\d+) .* next:\\[(-?\\d{1,8}),");

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable CpSolver solver;

  /** Gets the lines of CP-SAT's log. */
  Consumer<String> onLog = line -> {};

  CpSatRun(Problem problem, Incumbent incumbent, Budget budget) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget.part(Double.MAX_VALUE, Budget.UNLIMITED, budget.threads());
  }

  void run() {
    Detached.run(budget, this::solve, this::stop);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void stop() {
    CpSolver running = solver;
    if (running != null) {
      running.stopSearch();
    }
  }

  private void solve() {
    Schedule hint = incumbent.schedule().orElse(null);
    long upper = hint == null ? Incumbent.INFINITE : Checker.objective(hint);
    Windows windows = new Windows(problem, upper);
    if (windows.isEmpty()) {
      incumbent.offerBound(Incumbent.INFINITE, CpSat.NAME);
      return;
    }
    NativeLibrary.load();
    try {
      IntervalModel model = new IntervalModel(problem, windows, hint, budget);
      search(model.variables, model.minimise(Math.min(upper, incumbent.lowerBound()), upper));
    } catch (CancellationException e) {
      // The budget ended while the model was built; the incumbent stands.
    }
  }

  private void search(Variables variables, IntVar objective) {
    CpSolver engine = new CpSolver();
    configure(engine.getParameters());
    Domain range = objective.getDomain();
    Tuning.apply(
        problem, Math.max(range.max(), -range.min()), budget.threads(), engine.getParameters());
    // The bound callback can crash the JVM, so bounds are read from the log. A lambda would not do:
    // the native side looks for accept(String).
    engine.setLogCallback(
        new Consumer<String>() {
          @Override
          public void accept(String line) {
            guarded(() -> readLog(line));
          }
        });
    solver = engine;
    CpSolverStatus status =
        engine.solve(
            variables.model,
            new CpSolverSolutionCallback() {
              @Override
              public void onSolutionCallback() {
                guarded(() -> incumbent.offer(variables.schedule(this::value), CpSat.NAME));
              }
            });
    CpSolverResponse response = engine.response();
    incumbent.addNodes(response.getNumBranches());
    budget.spend((long) Math.ceil(response.getDeterministicTime() * WORK_PER_SECOND));
    if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
      incumbent.offer(variables.schedule(engine::value), CpSat.NAME);
    }
    switch (status) {
      case OPTIMAL -> incumbent.offerBound(engine.value(objective), CpSat.NAME);
      case FEASIBLE -> offerRoundedBound(response.getBestObjectiveBound());
      case INFEASIBLE -> incumbent.offerBound(Incumbent.INFINITE, CpSat.NAME);
      case MODEL_INVALID ->
          incumbent.note("cp-sat rejected the model: " + response.getSolutionInfo());
      // With UNKNOWN the response's bound may be a meaningless 0.
      default -> {}
    }
  }

  private void readLog(String line) {
    onLog.accept(line);
    Matcher bound = BOUND.matcher(line);
    if (bound.lookingAt()) {
      incumbent.offerBound(Long.parseLong(bound.group(1)), CpSat.NAME);
    }
  }

  private void configure(SatParameters.Builder parameters) {
    parameters
        .setLogSearchProgress(true)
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

  /** Bounds arrive as doubles, which past 2^53 may have been rounded up. */
  private void offerRoundedBound(double bound) {
    if (Math.abs(bound) < 0x1p62) {
      incumbent.offerBound(
          (long) Math.floor(Math.abs(bound) < 0x1p53 ? bound : Math.nextDown(bound)), CpSat.NAME);
    }
  }

  /** An exception that reaches native code aborts the JVM. */
  private void guarded(Runnable callback) {
    try {
      callback.run();
    } catch (RuntimeException | Error e) {
      failure = e;
      budget.cancel();
    }
  }
}
