package dev.takt.research.study;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Solver;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.research.study.Row.Outcome;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.flowshop.FlowShop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs every contender on an instance, and then seeks the optimum. Rows depend only on the settings
 * and the instance.
 */
public final class Referee implements Evaluator, AutoCloseable {
  /** Ends heuristics that have no end of their own at a repeatable point. */
  private static final long HEURISTIC_WORK = 1000;

  private static final int SMALL_FLOW_SHOP = 14;
  private static final double GRACE_SECONDS = 1;

  /** Threads cannot be killed, so a method that never returns must not get ever more of them. */
  private static final int MAX_STUCK = 8;

  private final Settings settings;
  private final Map<String, Method> methods = new LinkedHashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Method bnb = Takt.method("bnb");
  private final Set<Solver> running = ConcurrentHashMap.newKeySet();
  private final ExecutorService guests = Executors.newCachedThreadPool(Study::daemon);
  private volatile boolean cancelled;

  /** A method with one start. It is trusted if both are built in. */
  private record Entry(String label, SolveOptions options, boolean trusted, Set<Solver> stuck) {}

  private record Attempt(
      Outcome outcome, @Nullable Result result, double seconds, String message) {}

  /** Resolves the names, and refuses those that are unknown. */
  public Referee(Settings settings) {
    this.settings = settings;
    try {
      boolean anyExact = settings.methods().stream().map(this::method).anyMatch(Method::isExact);
      for (String spec : settings.methods()) {
        boolean takesStarts = !settings.starts().isEmpty() && (!anyExact || method(spec).isExact());
        for (String start : takesStarts ? settings.starts() : List.of("auto")) {
          entries.add(entry(takesStarts ? spec + " from " + start : spec, spec, start));
        }
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The contenders' names, in the order of an instance's rows. */
  public List<String> labels() {
    return entries.stream().map(Entry::label).toList();
  }

  @Override
  public List<List<Row>> evaluate(List<Instance> batch) {
    return batch.stream().map(this::rows).toList();
  }

  @Override
  public void cancel() {
    cancelled = true;
    running.forEach(Solver::cancel);
  }

  @Override
  public void close() {
    guests.shutdownNow();
    methods.values().forEach(Contenders::close);
  }

  private Method method(String spec) {
    return methods.computeIfAbsent(spec, Contenders::named);
  }

  private Entry entry(String label, String spec, String start) {
    SolveOptions options = limited(settings.seconds()).method(method(spec));
    Long work = settings.work();
    if (work != null) {
      options = options.workLimit(work);
    } else if (!method(spec).isExact()) {
      options = options.workLimit(HEURISTIC_WORK);
    }
    if (start.equals("none")) {
      options = options.coldStart();
    } else if (!start.equals("auto")) {
      options = options.start(method(start));
    }
    return new Entry(
        label, options, isBuiltIn(spec) && isBuiltIn(start), ConcurrentHashMap.newKeySet());
  }

  private boolean isBuiltIn(String spec) {
    return spec.equals("none")
        || !(method(spec) instanceof Guest || method(spec) instanceof Program);
  }

  private static SolveOptions limited(double seconds) {
    return SolveOptions.defaults().threads(1).timeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }

  private List<Row> rows(Instance instance) {
    Problem problem = instance.problem();
    List<Attempt> attempts = new ArrayList<>();
    Result leader = null;
    Result proof = null;
    for (Entry entry : entries) {
      Attempt attempt = attempt(entry, problem, instance.seed());
      attempts.add(attempt);
      Result result = attempt.result();
      if (result != null && result.objective().isPresent()) {
        if (leader == null
            || result.objective().get().compareTo(leader.objective().orElseThrow()) < 0) {
          leader = result;
        }
        if (entry.trusted() && result.status() == Status.OPTIMAL) {
          proof = result;
        }
      }
    }
    // A proof that another contender's schedule contradicts is worth nothing.
    Result reference =
        proof != null && leader != null && proof.objective().equals(leader.objective())
            ? proof
            : reference(problem, leader, instance.seed());
    boolean infeasible = reference.status() == Status.INFEASIBLE;
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Attempt attempt = attempts.get(i);
      Result result = attempt.result();
      boolean excused = infeasible && result != null;
      rows.add(
          new Row(
              instance.name(),
              problem.jobs(),
              problem.stages(),
              entries.get(i).label(),
              excused ? Outcome.INFEASIBLE : attempt.outcome(),
              result == null ? null : result.objective().orElse(null),
              reference.objective().orElse(null),
              reference.lowerBound().orElse(null),
              reference.status() == Status.OPTIMAL,
              attempt.seconds(),
              result == null ? 0 : result.nodes(),
              result == null ? "" : result.stoppedBy().toString(),
              excused ? "the problem has no schedule" : attempt.message()));
    }
    return rows;
  }

  /** Rows measure the first objective, so the second gets none of this time. */
  private Result reference(Problem given, @Nullable Result leader, long seed) {
    Problem problem = given.firstStep();
    SolveOptions options = limited(settings.proofSeconds()).seed(seed);
    if (problem.jobs() <= SMALL_FLOW_SHOP && FlowShop.isTextbook(problem)) {
      options = options.method(bnb).coldStart();
    }
    return run(
        Takt.solver(
            problem,
            leader == null ? options : options.start(leader.schedule().orElseThrow().in(problem))));
  }

  private Attempt attempt(Entry entry, Problem problem, long seed) {
    long began = System.nanoTime();
    Outcome outcome = Outcome.UNFIT;
    String message;
    try {
      Solver solver = Takt.solver(problem, entry.options().seed(seed));
      outcome = Outcome.MISSING;
      Result result = entry.trusted() ? run(solver) : runGuarded(solver, entry.stuck());
      return result.schedule().isPresent()
          ? new Attempt(Outcome.SOLVED, result, result.seconds(), "")
          : new Attempt(Outcome.MISSING, result, result.seconds(), "gave no schedule");
    } catch (TimeoutException e) {
      outcome = Outcome.LATE;
      message = String.valueOf(e.getMessage());
    } catch (ExecutionException | RuntimeException e) {
      Throwable cause = e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e;
      message = String.valueOf(cause.getMessage());
      if (cause instanceof BadAnswer bad) {
        outcome = bad.outcome();
      } else if (cause instanceof Incumbent.BadOffer) {
        outcome = Outcome.WRONG;
      } else if (!(cause instanceof InputException)) {
        outcome = Outcome.MISSING;
        message = cause.toString();
      }
    }
    return new Attempt(outcome, null, (System.nanoTime() - began) / 1e9, message);
  }

  /** Runs a user's method on a thread that can be left behind. */
  private Result runGuarded(Solver solver, Set<Solver> stuck)
      throws ExecutionException, TimeoutException {
    stuck.retainAll(running);
    if (stuck.size() >= MAX_STUCK) {
      throw new TimeoutException(
          "was not run, as " + MAX_STUCK + " late runs have still not ended");
    }
    Future<Result> future = guests.submit(() -> run(solver));
    try {
      return future.get((long) ((settings.seconds() + GRACE_SECONDS) * 1e3), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      stuck.add(solver);
      throw new TimeoutException("was still running a second after its time limit");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      solver.cancel();
      future.cancel(true);
    }
  }

  private Result run(Solver solver) {
    running.add(solver);
    try {
      if (cancelled) {
        solver.cancel();
      }
      return solver.run();
    } finally {
      running.remove(solver);
    }
  }
}
