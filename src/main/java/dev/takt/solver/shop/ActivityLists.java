package dev.takt.solver.shop;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.solver.parallel.TaskGraph;
import org.jspecify.annotations.Nullable;

/**
 * Minimises makespan or maximum lateness under resources, by an {@link Evolution} of activity lists
 * with {@link Justification}. No guarantee. A schedule costs O(N²) at worst for N operations.
 */
public final class ActivityLists extends ShopSearch {
  public ActivityLists() {
    super(
        "activity-lists",
        "evolves activity lists with forward-backward improvement, for resources",
        JobShop.ROUTED.with(Feature.PRECEDENCES, Feature.RESOURCES, Feature.PERMUTATION));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    if (problem.isPermutation()
        && (!problem.shape().isOneStage() || TaskGraph.needs(problem) != null)) {
      return "no permutation rule that restricts it";
    }
    return (long) problem.operations() * (problem.stages() + problem.resources()) > 20_000_000
        ? "fewer stages and resources"
        : super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return new Evolution(shop, incumbent, whole, name(), random -> new Justification(shop, random));
  }
}
