package dev.takt.solver.shop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import java.util.List;

/**
 * Minimises makespan or maximum lateness in job shops and flexible shops, by {@link Tabu} search
 * within an {@link Evolution}. No guarantee. An iteration costs O(N) for N operations.
 */
public final class TabuSearch extends ShopSearch {
  private static final List<Integer> BEAM_WIDTHS = List.of(32, 1000);
  private static final double BEAM_SHARE = 0.35;

  public TabuSearch() {
    super(
        "tabu",
        "tabu search with path relinking for job shops and flexible shops",
        JobShop.FEATURES);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    Evolution evolution =
        new Evolution(shop, incumbent, whole, name(), random -> new Tabu(shop, random));
    if (TimeBeam.suits(shop, incumbent.lowerBound())) {
      for (int width : BEAM_WIDTHS) {
        evolution.seed(
            () ->
                new TimeBeam(shop, incumbent.lowerBound())
                    .run(width, BEAM_SHARE, whole.part(whole.secondsLeft(), whole.workLeft(), 1)));
      }
    }
    return evolution;
  }
}
