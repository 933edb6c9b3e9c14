package dev.takt.solver.mip;

import dev.takt.arrays.Orders;
import dev.takt.bounds.Windows;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.mip.MipEngine.Outcome;
import dev.takt.solver.mip.MipEngine.Verdict;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link MipMethod}: builds the model, and judges what the engine says of it. */
final class MipRun implements Runnable {
  /** How far, in steps, an engine's bound may be too high by rounding. */
  private static final double TOLERANCE = 0.25;

  private final String name;
  private final MipEngine engine;
  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private Grain grain = Grain.EXACT;
  private volatile boolean sawSolution;
  private volatile boolean lastWasInvalid;

  MipRun(String name, MipEngine engine, Problem problem, Incumbent incumbent, Budget budget) {
    this.name = name;
    this.engine = engine;
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
  }

  @Override
  public void run() {
    try {
      // A first schedule narrows the windows, which may allow a finer grain.
      double step = Double.MAX_VALUE;
      while (!incumbent.isClosed() && !budget.isSpent() && solveFinerThan(step)) {
        step = grain.coarseness();
      }
    } catch (CancellationException e) {
      // The budget ended while the model was built; the incumbent stands.
    }
    if (grain.coarseness() > 1 && !incumbent.isClosed()) {
      incumbent.note(
          ("The numbers are too large for %s's floating point, so it solved a rounded model, in"
                  + " steps of %s, whose bound is weaker. cp-sat is exact.")
              .formatted(
                  name,
                  (grain.timed() ? problem.value(grain.step()) : problem.time(grain.ticks()))
                      .toPlainString()));
    }
  }

  private boolean solveFinerThan(double step) {
    Schedule hint = incumbent.schedule().orElse(null);
    long upper = hint == null ? Incumbent.INFINITE : Checker.objective(hint);
    Windows windows = new Windows(problem, upper);
    if (windows.isEmpty()) {
      incumbent.offerBound(Incumbent.INFINITE, name);
      return false;
    }
    Grain safe = Grain.safe(problem, windows, upper);
    if (safe.coarseness() > step / 2) {
      return false;
    }
    grain = safe;
    long lower = Math.min(upper, incumbent.lowerBound());
    DisjunctiveModel model =
        new DisjunctiveModel(problem, windows, grain, engine.needsOneBigM(), lower, hint, budget);
    Outcome outcome = solve(model, false);
    if (outcome.verdict() == Verdict.INFEASIBLE && !refutesInfeasibility()) {
      // Nothing else can check this verdict, so a second search must agree.
      outcome = solve(model, true);
    }
    judge(outcome);
    return true;
  }

  private Outcome solve(DisjunctiveModel model, boolean allInteger) {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
    sawSolution = false;
    lastWasInvalid = false;
    Outcome outcome =
        engine.solve(
            model.linear, allInteger, budget, values -> take(model.timing.schedule(values)));
    incumbent.addNodes(outcome.nodes());
    budget.spend(outcome.nodes());
    return outcome;
  }

  private void take(@Nullable Schedule schedule) {
    sawSolution = true;
    lastWasInvalid = schedule == null;
    if (schedule != null) {
      incumbent.offer(schedule, name);
    }
  }

  /** Tries the jobs in input order and by deadline. Without deadlines the first always works. */
  private boolean refutesInfeasibility() {
    offerIfValid(problem.precedenceOrder());
    if (IntStream.range(0, problem.jobs()).allMatch(job -> problem.after(job).length == 0)) {
      offerIfValid(Orders.by(problem.jobs(), problem::deadline));
    }
    return incumbent.schedule().isPresent();
  }

  private void offerIfValid(int[] order) {
    Schedule schedule = Schedule.ofOrder(problem, order);
    if (Checker.violations(schedule).isEmpty()) {
      incumbent.offer(schedule, name);
    }
  }

  private void judge(Outcome outcome) {
    boolean exact = grain.coarseness() == 1;
    if (outcome.verdict() == Verdict.FAILED) {
      fail("it ended without a verdict");
    } else if (outcome.verdict() == Verdict.INFEASIBLE) {
      offerBound(Incumbent.INFINITE);
    } else if (exact && lastWasInvalid) {
      fail("its solution is not a valid schedule");
    } else if (outcome.verdict() == Verdict.OPTIMAL
        && !(sawSolution && Double.isFinite(outcome.bound()))) {
      fail("it claimed an optimum without a solution");
    } else if (Math.abs(outcome.bound()) * (double) grain.step() < 0x1p62) {
      long bound = (long) Math.ceil(outcome.bound() - TOLERANCE) * grain.step();
      if (exact && outcome.verdict() == Verdict.OPTIMAL && bound < incumbent.upperBound()) {
        fail(
            "it claimed the optimum %s, but its best schedule has the value %s"
                .formatted(
                    problem.value(bound).toPlainString(),
                    problem.value(incumbent.upperBound()).toPlainString()));
      } else {
        offerBound(bound);
      }
    }
  }

  private void offerBound(long bound) {
    if (bound > incumbent.lowerBound() && bound <= incumbent.upperBound()) {
      incumbent.note("The bound from " + name + " rests on floating-point arithmetic.");
    }
    incumbent.offerBound(bound, name);
  }

  private void fail(String reason) {
    incumbent.note(name + " failed: " + reason + ". Its verdict is ignored.");
  }
}
