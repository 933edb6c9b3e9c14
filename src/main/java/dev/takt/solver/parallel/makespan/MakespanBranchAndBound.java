package dev.takt.solver.parallel.makespan;

import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;

import dev.takt.bounds.TightWindows;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Parameters;
import dev.takt.solver.parallel.TaskGraph;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound for one stage under makespan or maximum lateness, with precedences, releases,
 * deadlines, exclusions and speeds. Exact. It runs a {@link LimitSearch} at the lower bound, just
 * below the incumbent and between the two, in short restarts that keep their dead states. Branching
 * is by points in time, and dominance by cut sets, after Demeulemeester and Herroelen (1992). A
 * node costs O(n) plus the arcs of the available tasks, and is a unit of work.
 *
 * <p>It stays beside the prover, which leaves most hard task graphs on two machines open.
 */
public final class MakespanBranchAndBound extends BuiltIn {
  /** The search recurses a few frames per task, and its set-up is quadratic. */
  private static final int MAX_TASKS = 1000;

  private static final int TARGETS = 3;

  public MakespanBranchAndBound() {
    super(
        Kind.EXACT,
        "bnb",
        "",
        TaskGraph.CONSTRAINTS.with(MAKESPAN, MAX_LATENESS),
        Parameters.NONE.whole("memory", 512, 1, 1 << 20));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.jobs() > MAX_TASKS
        ? "one stage with at most " + MAX_TASKS + " jobs"
        : TaskGraph.needs(problem);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    TaskGraph graph = new TaskGraph(problem);
    Map<Long, Optional<LimitSearch>> trials = new ConcurrentHashMap<>();
    long total =
        Math.min((long) settings().getInt("memory") << 20, Runtime.getRuntime().maxMemory() / 3);
    long memory = total / (TARGETS * Math.max(2L, budget.threads()));
    Workers.run(
        budget.threads(), budget, thread -> work(graph, incumbent, budget, trials, memory, thread));
  }

  private void work(
      TaskGraph graph,
      Incumbent incumbent,
      Budget budget,
      Map<Long, Optional<LimitSearch>> trials,
      long memory,
      int thread) {
    SplittableRandom random = new SplittableRandom(31 * budget.seed() + thread);
    Map<Long, LimitSearch.Attempt[]> attempts = new HashMap<>();
    for (int turn = 0; !budget.isSpent() && !incumbent.isClosed(); turn++) {
      long[] targets = targets(incumbent);
      attempts
          .keySet()
          .removeIf(old -> old != targets[0] && old != targets[1] && old != targets[2]);
      trials.keySet().removeIf(old -> old != targets[0] && old != targets[1] && old != targets[2]);
      long target = targets[turn % TARGETS];
      LimitSearch trial =
          trials.computeIfAbsent(target, limit -> trial(graph, limit, budget)).orElse(null);
      if (trial == null) {
        LimitSearch.refute(incumbent, target, name());
        continue;
      }
      int direction = (budget.threads() == 1 ? turn : thread) % 2;
      LimitSearch.Attempt[] both =
          attempts.computeIfAbsent(target, limit -> new LimitSearch.Attempt[2]);
      if (both[direction] == null) {
        both[direction] = trial.new Attempt(direction, incumbent, budget, memory);
      }
      both[direction].run(random, name());
    }
  }

  private static long[] targets(Incumbent incumbent) {
    long upper = incumbent.upperBound();
    if (upper == Incumbent.INFINITE) {
      return new long[] {upper, upper, upper};
    }
    long lower = Math.min(incumbent.lowerBound(), upper - 1);
    return new long[] {upper - 1, lower, lower + (upper - lower) / 2};
  }

  /** Empty if the windows alone show that nothing is within the limit. */
  private static Optional<LimitSearch> trial(TaskGraph graph, long limit, Budget budget) {
    TightWindows windows =
        new TightWindows(graph.problem, limit, budget.aside(Double.MAX_VALUE, 5000, 1));
    return windows.isEmpty()
        ? Optional.empty()
        : Optional.of(new LimitSearch(graph, limit, windows));
  }
}
