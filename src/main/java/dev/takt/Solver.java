package dev.takt;

import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One solve. One thread calls {@link #run}; any thread may watch or cancel it, even before. */
public final class Solver {
  private static final int MAX_HISTORY = 4096;
  private static final double EXPLAINING_SECONDS = 20;

  /** What a named heuristic may spend on a warm start, so that one without an end is repeatable. */
  private static final long START_WORK = 100_000;

  private final Problem problem;
  private final SolveOptions options;
  private final @Nullable Schedule start;
  private final Incumbent incumbent;
  private final long noBound;
  private final List<Progress> history = new ArrayList<>();
  private final AtomicBoolean used = new AtomicBoolean();
  private final Budget lifetime;

  /** Ends with the solve's lifetime, or before that when the bounds meet. */
  private final Budget search;

  private volatile long began = System.nanoTime();
  private volatile boolean cancelled;
  private boolean over;
  private volatile String source = "";

  Solver(Problem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
    Methods.requireFit(options.method, problem);
    if (options.startMethod != null) {
      Methods.requireFit(options.startMethod, problem);
    }
    start = options.startSchedule == null ? null : checked(options.startSchedule, problem);
    lifetime = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, options.threads, options.seed);
    search = lifetime.part(Double.MAX_VALUE, Budget.UNLIMITED, options.threads);
    if (options.method instanceof BuiltIn builtIn) {
      String excess = builtIn.excess(problem, lifetime.part(options.seconds, options.work, 1));
      if (excess != null) {
        throw new InputException(excess);
      }
    }
    incumbent = new Incumbent(problem, this::improved);
    noBound = incumbent.lowerBound() < 0 ? incumbent.lowerBound() : Incumbent.INFINITE;
  }

  /** Solves, and returns the best that was found by the first limit, proof or cancellation. */
  public Result run() {
    if (used.getAndSet(true)) {
      throw new IllegalStateException("a solver runs only once");
    }
    began = System.nanoTime();
    Budget budget = search.part(options.seconds, options.work, options.threads);
    boolean outOfMemory = false;
    try {
      if (start != null) {
        incumbent.offer(start, "start");
      }
      new Plan(problem, incumbent, budget).bound();
      warmUp(budget);
      if (!incumbent.isClosed()) {
        options.method.run(problem, incumbent, budget);
      }
      if (incumbent.lowerBound() == Incumbent.INFINITE) {
        double seconds = Math.min(EXPLAINING_SECONDS, budget.secondsLeft());
        incumbent.note(
            Conflict.explain(problem, lifetime.part(seconds, Budget.UNLIMITED, options.threads)));
      }
    } catch (OutOfMemoryError e) {
      outOfMemory = true;
      incumbent.note("Memory ran out, so this is the best found until then.");
    }
    lifetime.cancel();
    synchronized (incumbent) {
      over = true;
      return new Result(
          problem,
          options.method.name(),
          stopReason(budget, outOfMemory),
          incumbent.schedule().orElse(null),
          progress(),
          history,
          incumbent.notes());
    }
  }

  /** Makes {@link #run} return soon, with the best schedule so far. */
  public void cancel() {
    cancelled = true;
    lifetime.cancel();
  }

  /** The current state. */
  public Progress progress() {
    long lower = incumbent.lowerBound();
    long upper = incumbent.upperBound();
    return new Progress(
        (System.nanoTime() - began) / 1e9,
        upper == Incumbent.INFINITE ? null : problem.value(upper),
        lower == Incumbent.INFINITE || lower == noBound ? null : problem.value(lower),
        incumbent.nodes(),
        source,
        incumbent.doneEstimate());
  }

  private void warmUp(Budget budget) {
    if (incumbent.isClosed()) {
      return;
    }
    if (options.startMethod != null) {
      options.startMethod.run(
          problem, incumbent, budget.aside(options.seconds / 10, START_WORK, options.threads));
    } else if (options.warm && options.method.wantsWarmStart()) {
      new Plan(
              problem,
              incumbent,
              budget.aside(options.seconds / 2, Budget.UNLIMITED, options.threads))
          .warmUp();
    }
  }

  private StopReason stopReason(Budget budget, boolean outOfMemory) {
    if (incumbent.isClosed()) {
      return StopReason.PROOF;
    } else if (outOfMemory) {
      return StopReason.MEMORY;
    } else if (cancelled || Thread.currentThread().isInterrupted()) {
      return StopReason.CANCELLED;
    } else if (budget.workLeft() <= 0) {
      return StopReason.WORK_LIMIT;
    }
    return budget.secondsLeft() == 0 ? StopReason.TIME_LIMIT : StopReason.FINISHED;
  }

  /** Called with the incumbent's lock held. */
  private void improved(String by) {
    // An engine that was left behind must not reach the listener.
    if (over) {
      return;
    }
    source = by;
    if (incumbent.isClosed()) {
      search.cancel();
    }
    if (history.size() == MAX_HISTORY) {
      for (int i = MAX_HISTORY - 2; i > 0; i -= 2) {
        history.remove(i);
      }
    }
    Progress now = progress();
    history.add(now);
    options.listener.accept(now);
  }

  private static Schedule checked(Schedule schedule, Problem problem) {
    List<String> violations = Checker.violations(schedule);
    if (!violations.isEmpty()) {
      throw new InputException(
          "the start is not a valid schedule: "
              + violations.get(0)
              + "; correct it or leave it out");
    }
    Schedule shifted = schedule.leftShifted();
    if (shifted.problem() != problem) {
      throw new InputException("the start belongs to another problem; make it for this one");
    }
    return shifted;
  }
}
