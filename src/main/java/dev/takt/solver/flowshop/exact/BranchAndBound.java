package dev.takt.solver.flowshop.exact;

import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import dev.takt.solver.flowshop.Search;
import java.util.concurrent.locks.LockSupport;

/**
 * Depth-first branch-and-bound for F|prmu|Cmax that fixes jobs at both ends and picks the side at
 * each node, with the one-machine bound (Gmys, Mezmaz, Melab and Tuyttens 2020). Exact. A node
 * costs O(nm), and a thread holds O(n² + nm) numbers. A unit of work is one expanded node.
 *
 * <p>Without the permutation rule it finds the best permutation schedule and offers no bound.
 */
public final class BranchAndBound extends FlowShopMethod {
  static final String NAME = "bnb";

  private final Journal<Snapshot> journal;

  public BranchAndBound() {
    this(Journal.none());
  }

  /** Creates the method for one problem, whose search the journal keeps. */
  public BranchAndBound(Journal<Snapshot> journal) {
    super(
        Kind.EXACT, NAME, "branch-and-bound on vector instructions and all cores", Parameters.NONE);
    this.journal = journal;
  }

  @Override
  public boolean restricts(Problem problem) {
    return !problem.isPermutation() && problem.stages() > 1;
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    Proof proof = new Proof(shop, incumbent, budget, journal);
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Search worker = proof.newWorker();
          while (!budget.isSpent() && !proof.isOver()) {
            if (worker.step() == 0) {
              LockSupport.parkNanos(100_000);
            }
          }
        });
    proof.saveIfDue(true);
  }
}
