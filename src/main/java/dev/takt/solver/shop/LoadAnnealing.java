package dev.takt.solver.shop;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the makespan of parallel machines with setups and their own durations, where every job
 * is one operation that is there from the start. A machine's end is then just its load, so a move
 * is judged in O(1) for each place that it tries. No guarantee.
 *
 * <p>It stays beside {@link TabuSearch}, which is some percent worse on these problems.
 */
public final class LoadAnnealing extends ShopSearch {
  public LoadAnnealing() {
    super(
        "load-annealing",
        "simulated annealing for parallel machines with setups or their own durations",
        Subsets.FEATURES);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.operations() > problem.jobs()
        ? "one operation for each job"
        : super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return Resumable.onEachThread(
        whole, random -> new Loads(shop, incumbent, whole, random, name())::run);
  }
}
