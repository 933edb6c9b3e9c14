package dev.takt.solver.shop;

import dev.takt.model.Amounts;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Operations;
import dev.takt.solver.Resumable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Minimises makespan or maximum lateness in a flexible job shop with workers, by {@link
 * Reassignment} within an {@link Evolution}. No guarantee. A move costs O(N) for N operations.
 */
public final class WorkerSearch extends ShopSearch {
  public WorkerSearch() {
    super(
        "workers",
        "annealing with path relinking for flexible job shops with workers",
        JobShop.ROUTED.with(
            Feature.SPEEDS, Feature.MACHINE_CHOICES, Feature.RESOURCES, Feature.MODES));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    boolean suits = problem.hasModes();
    for (int op = 0; suits && op < problem.operations(); op++) {
      int stage = problem.stage(op);
      suits =
          problem.shortestDuration(op) > 0
              && (problem.machines(stage) == 1
                  || distinct.get(stage)
                  || !problem.hasIdenticalMachines(stage));
      for (int mode = 0; mode < problem.modes(op); mode++) {
        Amounts needs = problem.needs(op, mode);
        suits &= needs.size() == 0 || (needs.size() == 1 && problem.capacity(needs.key(0)) == 1);
      }
    }
    return suits
        ? super.needs(problem)
        : "modes that each need at most one resource of the capacity 1, machines that differ, and no operation of length 0";
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return new Evolution(shop, incumbent, whole, name(), random -> new Reassignment(shop, random));
  }
}
