package dev.takt.solver.shop;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.solver.parallel.TaskGraph;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises makespan or maximum lateness under resources, modes, budgets and skills, by an {@link
 * Evolution} of activity lists with {@link Justification}. No guarantee. A schedule costs O(N²) at
 * worst for N operations.
 */
public final class ActivityLists extends ShopSearch {
  public ActivityLists() {
    super(
        "activity-lists",
        "evolves activity lists with forward-backward improvement, for resources",
        JobShop.ROUTED.with(
            Feature.PRECEDENCES,
            Feature.RESOURCES,
            Feature.PERMUTATION,
            Feature.MODES,
            Feature.MATERIALS,
            Feature.SKILLS));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    if (problem.isPermutation()
        && (!problem.shape().isOneStage() || TaskGraph.needs(problem) != null)) {
      return "no permutation rule that restricts it";
    }
    if (!Rosters.suit(problem)) {
      return "fewer than 64 members of skills, each with the capacity 1";
    }
    if (!hasOnlyBudgets(problem)) {
      return "materials that are neither delivered nor made";
    }
    return (long) problem.operations() * (problem.stages() + problem.resources()) > 20_000_000
        ? "fewer stages and resources"
        : super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return new Evolution(shop, incumbent, whole, name(), random -> new Justification(shop, random));
  }

  private static boolean hasOnlyBudgets(Problem problem) {
    return problem.materials().isEmpty()
        || (problem.materials().stream().allMatch(material -> material.deliveries().isEmpty())
            && IntStream.range(0, problem.operations())
                .allMatch(
                    op ->
                        IntStream.range(0, problem.modes(op))
                            .allMatch(mode -> problem.makes(op, mode).size() == 0)));
  }
}
