package dev.takt.parallel;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import dev.takt.support.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Exact search for weighted tardiness or completion on identical machines. After the Lagrangian
 * bound of {@link SumRelaxation}, it lists the job sets whose reduced cost is within the gap and
 * partitions the jobs into them, for rising limits. That is exponential, and needs at most 64 jobs
 * and room for the sets; otherwise the bound stands and {@link SumLocalSearch} gets the time.
 */
public final class SumSearch extends BuiltIn {
  private static final int MAX_JOBS = 1000;
  private static final int BYTES_PER_SET = 96;
  private static final int STEPS = 5000;

  /** Creates the method. */
  public SumSearch() {
    super("bnb", "", Parameters.NONE.whole("memory", 512, 1, 1 << 20));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String lack = SumJobs.needs(problem);
    if (lack != null) {
      return lack;
    }
    if (problem.shape().hasReleases() || problem.jobs() > MAX_JOBS) {
      return "no releases and at most " + MAX_JOBS + " jobs for a sum objective";
    }
    return SumRelaxation.fits(new SumJobs(problem))
        ? null
        : "shorter times or smaller weights for its time-indexed tables";
  }

  @Override
  protected Kind kind() {
    return Kind.EXACT;
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    SumJobs jobs = new SumJobs(problem);
    SumLocalSearch heuristic = new SumLocalSearch();
    long work = incumbent.schedule().isEmpty() ? 0 : (long) jobs.count * jobs.count * 8;
    heuristic.run(
        problem, incumbent, budget.part(budget.secondsLeft() / 4, work, budget.threads()));
    if (jobs.count == 0) {
      incumbent.offerBound(jobs.fixedCost, name());
      return;
    }
    SumRelaxation relaxation = new SumRelaxation(jobs);
    relaxation.ascend(STEPS, incumbent, budget, name());
    if (jobs.count <= SumColumns.MAX_JOBS) {
      close(relaxation, incumbent, budget);
    }
    if (!budget.isSpent() && !incumbent.isClosed()) {
      incumbent.note("bnb cannot search this problem in full, so it went on with local search.");
      heuristic.run(problem, incumbent, budget);
    }
  }

  /** Searches up to rising limits, so that a stopped run has raised the bound. */
  void close(SumRelaxation relaxation, Incumbent incumbent, Budget budget) {
    long memory =
        Math.min((long) settings().getInt("memory") << 20, Runtime.getRuntime().maxMemory() / 3);
    int capacity = (int) Math.min(1 << 26, memory / BYTES_PER_SET);
    long stride = Math.max(1, (incumbent.upperBound() - incumbent.lowerBound()) / 16);
    for (; !budget.isSpent() && !incumbent.isClosed(); stride += (stride + 1) / 2) {
      long limit = Math.min(incumbent.upperBound(), incumbent.lowerBound() + stride) - 1;
      SumColumns columns = new SumColumns(relaxation, capacity, budget);
      if (!columns.enumerate(relaxation.slack(limit))
          || !new SumPartition(relaxation, columns, incumbent, budget, name()).search(limit)) {
        return;
      }
      incumbent.offerBound(Math.min(limit + 1, incumbent.upperBound()), name());
      // Rising limits find no schedule before the last, so local search gets a growing share.
      Budget share = budget.part(Double.MAX_VALUE, columns.excess.size(), budget.threads());
      new SumLocalSearch().run(incumbent.schedule().orElseThrow().problem(), incumbent, share);
    }
  }
}
