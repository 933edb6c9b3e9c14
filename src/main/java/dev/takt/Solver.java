package dev.takt;

import dev.takt.auto.Auto;
import dev.takt.auto.Conflict;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Level;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.general.Compaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One solve. One thread calls {@link #run}; any thread may watch or cancel it, even before. */
public final class Solver {
  private static final int MAX_HISTORY = 4096;
  private static final double EXPLAINING_SECONDS = 20;

  /** What a named heuristic may spend on a warm start, so that one without an end is repeatable. */
  private static final long START_WORK = 100_000;

  // Shares of the time limit. Takt's own warm start ends by itself, so its share is only a guard.
  private static final double WARM_START_SHARE = 0.5;
  private static final double NAMED_START_SHARE = 0.1;

  /**
   * What the first of two objectives may use. Its proof ends sooner, or would not end in the rest
   * either.
   */
  private static final double FIRST_SHARE = 0.8;

  /** Moving operations into gaps may run so long past the limit. */
  private static final double COMPACTING_SECONDS = 0.3;

  private static final double RESERVED_SECONDS_EACH = 1.5e-5;

  private final Problem stated;

  /** The stated problem, or its remainder if it has facts. */
  private final Problem given;

  /** The given problem under its first objective alone. */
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

  private final EarlyStop earlyStop;
  private volatile long began = System.nanoTime();
  private volatile boolean cancelled;
  private boolean over;
  private volatile @Nullable Solver second;
  private volatile String source = "";

  Solver(Problem stated, SolveOptions options) {
    this.stated = stated;
    given = stated.remaining();
    problem = given.currentStep();
    this.options = options;
    Methods.requireFit(options.method, given);
    if (given != problem) {
      Methods.requireFit(options.method, given.secondStep(0));
    }
    if (options.startMethod != null) {
      Methods.requireFit(options.startMethod, problem);
    }
    start =
        options.startSchedule == null
            ? null
            : open(checked(options.startSchedule, stated)).in(problem);
    lifetime = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, options.threads, options.seed);
    search = lifetime.part(Double.MAX_VALUE, Budget.UNLIMITED, options.threads);
    earlyStop = new EarlyStop(options, search);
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
    Budget whole = lifetime.part(options.seconds, options.work, options.threads);
    double share = given == problem ? 1 : FIRST_SHARE;
    long work =
        given == problem || !whole.limitsWork()
            ? options.work
            : 1 + (long) (share * (double) options.work);
    Budget budget =
        search.part(
            share * options.seconds - Math.min(reserve(), options.seconds / 4),
            work,
            options.threads);
    Caveats.of(given == stated ? problem : stated).forEach(incumbent::note);
    StopReason reason;
    Schedule schedule;
    Result then = null;
    try {
      solve(budget);
      if (given != problem && incumbent.schedule().isEmpty() && !incumbent.isClosed()) {
        // Without a schedule there is no second step to save time for.
        whole.spend(work - budget.workLeft());
        budget = search.part(whole.secondsLeft(), whole.workLeft(), options.threads);
        work = budget.workLeft();
        options.method.run(problem, incumbent, budget);
      }
      reason = stopReason(budget);
      if (incumbent.lowerBound() == Incumbent.INFINITE) {
        double seconds = Math.min(EXPLAINING_SECONDS, whole.secondsLeft());
        incumbent.note(
            Conflict.explain(
                given == stated ? problem : stated,
                lifetime.part(seconds, Budget.UNLIMITED, options.threads)));
      }
      schedule = incumbent.schedule().orElse(null);
      if (schedule != null && given != problem) {
        whole.spend(work - budget.workLeft());
        then = solveSecond(schedule, whole);
        schedule = then.schedule().orElse(schedule).in(problem);
        incumbent.offer(schedule, source);
        reason = incumbent.isClosed() ? then.stoppedBy() : reason;
      } else if (schedule != null && Compaction.suits(problem)) {
        schedule = compacted(schedule, whole);
      }
    } catch (OutOfMemoryError e) {
      reason = StopReason.MEMORY;
      schedule = incumbent.schedule().orElse(null);
      incumbent.note("Memory ran out, so this is the best found until then.");
    } finally {
      lifetime.cancel();
    }
    return result(schedule, reason, then);
  }

  private void solve(Budget budget) {
    earlyStop.start();
    if (start != null) {
      incumbent.offer(start, "start");
    }
    Auto.bound(problem, incumbent, budget);
    warmUp(budget);
    if (!incumbent.isClosed()) {
      options.method.run(problem, incumbent, budget);
    }
  }

  private Schedule compacted(Schedule schedule, Budget whole) {
    // Beginning and ending a pass cannot be stopped.
    double seconds = whole.secondsLeft() + COMPACTING_SECONDS - reserve() / 2;
    Budget time = new Budget(seconds, Budget.UNLIMITED, 1, 1);
    Schedule compact = Compaction.of(schedule, () -> time.isSpent() || cancelled);
    if (compact != schedule) {
      incumbent.offer(compact, source);
    }
    return compact;
  }

  /** The seconds that a factory's last schedule needs for its checks and its compaction. */
  private double reserve() {
    return Compaction.suits(problem) ? RESERVED_SECONDS_EACH * problem.operations() : 0;
  }

  private Result solveSecond(Schedule first, Budget left) {
    search.cancel();
    Problem step = given.secondStep(Checker.objective(first));
    SolveOptions rest = options.continuedFrom(first.in(step), left.secondsLeft(), left.workLeft());
    Solver solver;
    try {
      solver = new Solver(step, rest);
    } catch (InputException e) {
      incumbent.note(
          "Too little time was left for the model of "
              + options.method.name()
              + ", so auto took the second objective.");
      solver = new Solver(step, rest.method(Methods.AUTO));
    }
    second = solver;
    if (cancelled) {
      solver.cancel();
    }
    Result result = solver.run();
    result.notes().forEach(incumbent::note);
    incumbent.addNodes(result.nodes());
    return result;
  }

  private Result result(@Nullable Schedule last, StopReason reason, @Nullable Result step) {
    synchronized (incumbent) {
      over = true;
      // An engine that was left behind may have offered a better one since.
      boolean stands = last != null && Checker.objective(last) == incumbent.upperBound();
      Schedule schedule = stands ? last : incumbent.schedule().orElse(null);
      boolean proven = incumbent.isClosed();
      List<Result.Then> later = new ArrayList<>();
      for (Level level : given.levels().subList(1, given.levels().size())) {
        Result.Then found = step == null ? null : step.level(later.size());
        boolean optimal = proven && stands && found != null && found.status() == Status.OPTIMAL;
        later.add(
            new Result.Then(
                level.terms().get(0).objective(),
                schedule == null
                    ? (proven ? Status.INFEASIBLE : Status.UNKNOWN)
                    : optimal ? Status.OPTIMAL : Status.FEASIBLE,
                Optional.ofNullable(schedule)
                    .map(best -> level.value(Checker.objective(best, level))),
                found == null ? Optional.empty() : found.lowerBound()));
      }
      return new Result(
          stated,
          options.method.name(),
          proven && step == null ? StopReason.PROOF : reason,
          schedule == null ? null : whole(schedule.in(given)),
          progress(),
          history,
          incumbent.notes(),
          proven,
          later);
    }
  }

  private Schedule open(Schedule schedule) {
    return given == stated ? schedule : stated.remainder().open(schedule);
  }

  /** The checker knows nothing of the remainder, so it also checks that. */
  private Schedule whole(Schedule schedule) {
    if (given == stated) {
      return schedule;
    }
    Schedule whole = stated.remainder().whole(schedule);
    List<String> violations = Checker.violations(whole);
    if (!violations.isEmpty()
        || stated
                .value(Checker.objective(whole))
                .compareTo(given.value(Checker.objective(schedule)))
            != 0) {
      throw new IllegalStateException(
          "the remainder's schedule does not hold for the whole problem: " + violations);
    }
    return whole;
  }

  /** Makes {@link #run} return soon, with the best schedule so far. */
  public void cancel() {
    cancelled = true;
    lifetime.cancel();
    Solver running = second;
    if (running != null) {
      running.cancel();
    }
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
          problem,
          incumbent,
          budget.aside(NAMED_START_SHARE * options.seconds, START_WORK, options.threads));
    } else if (options.warm && options.method.wantsWarmStart()) {
      Auto.warmUp(
          problem,
          incumbent,
          budget.aside(WARM_START_SHARE * options.seconds, Budget.UNLIMITED, options.threads));
    }
  }

  private StopReason stopReason(Budget budget) {
    StopReason early = earlyStop.reason();
    if (incumbent.isClosed()) {
      return StopReason.PROOF;
    } else if (early != null) {
      return early;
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
    earlyStop.improved(incumbent.upperBound(), now);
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
    Schedule shifted = schedule.normalised();
    if (shifted.problem() != problem) {
      throw new InputException("the start belongs to another problem; make it for this one");
    }
    return shifted;
  }
}
