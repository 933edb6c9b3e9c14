package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link SumBranchAndBound}, which can be stopped and taken up again. Rough prices are
 * often enough for the search, so {@link PriceAscent}, the search and {@link SumLocalSearch} take
 * turns of doubling length.
 */
public final class SumProof {
  private static final int BYTES_PER_SET = 96;
  private static final int STOPPED = -1;

  private final SumJobs jobs;
  private final Incumbent incumbent;
  private final long memory;
  private final String source;
  private @Nullable PriceAscent ascent;
  private long turn = 10_000;

  /** The upper bound at which the search was out of reach. A better schedule may mend that. */
  private long gaveUpAt = -1;

  SumProof(Incumbent incumbent, long memory, String source) {
    this.incumbent = incumbent;
    this.memory = memory;
    this.source = source;
    jobs = new SumJobs(incumbent.problem());
  }

  /** Goes on until the bounds meet, the budget is spent or it can get no further. */
  public void advance(Budget budget) {
    PriceAscent prices = ascent == null ? begin(budget) : ascent;
    while (prices != null && isOpen(budget) && gaveUpAt != incumbent.upperBound()) {
      prices.run(budget.part(Double.MAX_VALUE, turn, 1));
      long upper = incumbent.upperBound();
      if (isOpen(budget) && (jobs.machines == 1 || jobs.count <= SumColumns.MAX_JOBS)) {
        long work = prices.isDone() ? Budget.UNLIMITED : turn / 4;
        close(prices.settle(budget), budget.part(Double.MAX_VALUE, work, budget.threads()));
      }
      if (isOpen(budget) && prices.isDone()) {
        gaveUpAt = upper;
      } else if (isOpen(budget)) {
        improve(turn / 4, budget);
        turn *= 2;
      }
    }
  }

  private boolean isOpen(Budget budget) {
    return !budget.isSpent() && !incumbent.isClosed();
  }

  /** Gives a schedule even if the budget is spent, and the tables only if they are needed. */
  private @Nullable PriceAscent begin(Budget budget) {
    long work =
        incumbent.schedule().isEmpty()
            ? 0
            : Math.min(8L * jobs.count * jobs.count, budget.workLeft() / 4);
    improve(work, budget.part(budget.secondsLeft() / 4, Budget.UNLIMITED, budget.threads()));
    if (jobs.count == 0) {
      incumbent.offerBound(jobs.fixedCost, source);
    } else if (isOpen(budget)) {
      ascent = new PriceAscent(new LagrangianBound(jobs), incumbent, source);
      ascent.start(budget);
    }
    return ascent;
  }

  /**
   * Searches a pruned relaxation up to rising limits, so that a stopped run has raised the bound.
   */
  void close(LagrangianBound relaxation, Budget budget) {
    long stride = Math.max(1, (incumbent.upperBound() - incumbent.lowerBound()) / 16);
    for (; !budget.isSpent() && !incumbent.isClosed(); stride += (stride + 1) / 2) {
      long limit = Math.min(incumbent.upperBound(), incumbent.lowerBound() + stride) - 1;
      int sets =
          relaxation.jobs.machines == 1
              ? sequence(relaxation, limit, budget)
              : partition(relaxation, limit, budget);
      if (sets == STOPPED) {
        return;
      }
      incumbent.offerBound(Math.min(limit + 1, incumbent.upperBound()), source);
      // Rising limits find no schedule before the last, so local search gets a growing share.
      improve(sets / 8, budget);
    }
  }

  /** Searches one machine within the limit. Returns how many sets that took, or STOPPED. */
  private int sequence(LagrangianBound relaxation, long limit, Budget budget) {
    SuffixSearch search = new SuffixSearch(relaxation, memory);
    return search.search(limit, incumbent, budget, source) ? search.size() : STOPPED;
  }

  /** The same for several machines. */
  private int partition(LagrangianBound relaxation, long limit, Budget budget) {
    long slack = relaxation.slack(limit);
    if (slack < 0) {
      return 0;
    }
    SumColumns columns =
        new SumColumns(relaxation, (int) Math.min(1 << 26, memory / BYTES_PER_SET), budget);
    if (!columns.enumerate(slack)) {
      return STOPPED;
    }
    int sets = columns.excess.size();
    CoarsePartition coarse = new CoarsePartition(relaxation, columns, limit, memory / 2);
    SumPartition partition =
        new SumPartition(relaxation, columns, coarse, incumbent, budget, source);
    return partition.search(limit) ? sets : STOPPED;
  }

  private void improve(long work, Budget budget) {
    Budget share = budget.part(Double.MAX_VALUE, work, budget.threads());
    new SumLocalSearch().run(incumbent.problem(), incumbent, share);
  }
}
