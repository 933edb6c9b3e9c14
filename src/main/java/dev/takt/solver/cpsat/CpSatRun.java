package dev.takt.solver.cpsat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.util.Domain;
import dev.takt.bounds.CalendarSize;
import dev.takt.bounds.Windows;
import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.problem.Checker;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.runtime.NativeLibrary;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One call of CP-SAT: builds the model, streams what it finds, and reads its verdict. */
final class CpSatRun {
  /** The log rounds numbers to nine digits, so longer ones are left to the final response. */
  private static final Pattern BOUND = Pattern.compile("#(?:Bound|\\d+) .* next:\\[(-?\\d{1,8}),");

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final CpSatCall call;

  /** Whether the model ends before the horizon, so that its bounds do not hold. */
  private volatile boolean restricted;

  /** Gets the lines of CP-SAT's log. */
  Consumer<String> onLog = line -> {};

  CpSatRun(Problem problem, Incumbent incumbent, Budget budget) {
    this.problem = problem;
    this.incumbent = incumbent;
    call = new CpSatCall(budget);
    this.budget = call.budget;
  }

  void run() {
    call.run(this::solve);
  }

  private void solve() {
    Schedule hint = incumbent.schedule().orElse(null);
    long upper = hint == null ? Incumbent.INFINITE : Checker.objective(hint);
    Windows windows = new Windows(problem, upper);
    if (windows.isEmpty()) {
      incumbent.offerBound(Incumbent.INFINITE, CpSat.NAME);
      return;
    }
    long reach = hint == null ? 0 : Checker.objective(hint, Objective.MAKESPAN);
    long horizon = CalendarSize.affordableHorizon(problem, windows, reach);
    if (horizon < windows.horizon() || CalendarSize.isTooLong(problem, windows, horizon)) {
      restricted = true;
      windows = new Windows(problem, upper, horizon);
      boolean hopeless = windows.isEmpty() || CalendarSize.isTooLong(problem, windows, horizon);
      incumbent.note(
          hopeless
              ? "cp-sat was skipped: the calendar has too many breaks for its model."
              : "cp-sat modelled only the nearer part of the calendar, so it gives no bound.");
      if (hopeless) {
        return;
      }
    }
    NativeLibrary.load();
    try {
      IntervalModel model = new IntervalModel(problem, windows, hint, budget);

      search(
          model.variables,
          model.minimise(Math.min(upper, incumbent.lowerBound()), upper),
          Features.TEXTBOOK.covers(problem) ? problem.horizon() : windows.horizon());
    } catch (CancellationException e) {
      // The budget ended while the model was built; the incumbent stands.
    }
  }

  private void search(Variables variables, IntVar objective, long horizon) {
    CpSolver engine = call.newSolver();
    engine.getParameters().setLogSearchProgress(true);

    Domain range = objective.getDomain();
    long limit =
        problem.limits().stream()
            .filter(level -> !IntervalModel.isMaximum(level))
            .mapToLong(level -> Math.abs(level.limit()))
            .max()
            .orElse(0);
    Tuning.apply(
        problem,
        horizon,
        Math.max(Math.max(limit, largestAmount()), Math.max(range.max(), -range.min())),
        budget.threads(),
        engine.getParameters());
    // The bound callback can crash the JVM, so bounds are read from the log. A lambda would not do:
    // the native side looks for accept(String).
    engine.setLogCallback(
        new Consumer<String>() {
          @Override
          public void accept(String line) {
            call.guarded(() -> readLog(line));
          }
        });
    CpSolverStatus status =
        call.solve(
            engine,
            variables.model,
            values -> incumbent.offer(variables.schedule(values), CpSat.NAME));
    CpSolverResponse response = engine.response();
    incumbent.addNodes(response.getNumBranches());
    switch (status) {
      case OPTIMAL -> offerBound(engine.value(objective));
      case FEASIBLE -> offerRoundedBound(response.getBestObjectiveBound());
      case INFEASIBLE -> offerBound(Incumbent.INFINITE);
      case MODEL_INVALID ->
          incumbent.note("cp-sat rejected the model: " + response.getSolutionInfo());
      // With UNKNOWN the response's bound may be a meaningless 0.
      default -> {}
    }
  }

  /** Amounts are multiplied by times, as an objective's weights are. */
  private long largestAmount() {
    long most = problem.materials().stream().mapToLong(Material::supply).max().orElse(0);
    for (int op = 0; !problem.isBare() && op < problem.operations(); op++) {
      most = Math.max(most, problem.size(op));
      for (int mode = 0; mode < problem.modes(op); mode++) {
        Amounts makes = problem.makes(op, mode);
        most = IntStream.range(0, makes.size()).mapToLong(makes::value).reduce(most, Math::max);
      }
    }
    return most;
  }

  private void readLog(String line) {
    onLog.accept(line);
    Matcher bound = BOUND.matcher(line);
    if (bound.lookingAt()) {
      offerBound(Long.parseLong(bound.group(1)));
    }
  }

  /** Bounds arrive as doubles, which past 2^53 may have been rounded up. */
  private void offerRoundedBound(double bound) {
    if (Math.abs(bound) < 0x1p62) {
      offerBound((long) Math.floor(Math.abs(bound) < 0x1p53 ? bound : Math.nextDown(bound)));
    }
  }

  private void offerBound(long bound) {
    if (!restricted) {
      incumbent.offerBound(bound, CpSat.NAME);
    }
  }
}
