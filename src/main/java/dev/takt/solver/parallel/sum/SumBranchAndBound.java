package dev.takt.solver.parallel.sum;

import static dev.takt.problem.Feature.TOTAL_COMPLETION;
import static dev.takt.problem.Feature.TOTAL_TARDINESS;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Parameters;
import dev.takt.solver.parallel.TaskGraph;
import org.jspecify.annotations.Nullable;

/**
 * Exact search for weighted tardiness or completion on identical machines. It raises the {@link
 * LagrangianBound} and searches what lies within its gap, for rising limits: one machine by {@link
 * SuffixSearch}, and several by listing job sets and partitioning the jobs into them. That is
 * exponential, and needs room for the sets and, on several machines, at most 64 jobs; otherwise the
 * bound stands and {@link SumLocalSearch} gets the time.
 */
public final class SumBranchAndBound extends BuiltIn {
  private static final int MAX_JOBS = 1000;

  public SumBranchAndBound() {
    super(
        Kind.EXACT,
        "bnb",
        "",
        TaskGraph.PLAIN.with(TOTAL_TARDINESS, TOTAL_COMPLETION),
        Parameters.NONE.whole("memory", 512, 1, 1 << 20));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String lack = TaskGraph.needs(problem);
    if (lack != null) {
      return lack;
    }
    if (problem.jobs() > MAX_JOBS) {
      return "at most " + MAX_JOBS + " jobs for a sum objective";
    }
    return LagrangianBound.fits(new SumJobs(problem))
        ? null
        : "shorter times or smaller weights for its time-indexed tables";
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    proof(incumbent).advance(budget);
    if (!budget.isSpent() && !incumbent.isClosed()) {
      incumbent.note("bnb cannot search this problem in full, so it went on with local search.");
      new SumLocalSearch().run(problem, incumbent, budget);
    }
  }

  /**
   * A run for a caller that takes turns with other methods.
   *
   * @throws IllegalArgumentException if the method refuses the incumbent's problem
   */
  public SumProof proof(Incumbent incumbent) {
    refusal(incumbent.problem())
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(name() + " " + reason);
            });
    long memory =
        Math.min((long) settings().getInt("memory") << 20, Runtime.getRuntime().maxMemory() / 3);
    return new SumProof(incumbent, memory, name());
  }
}
