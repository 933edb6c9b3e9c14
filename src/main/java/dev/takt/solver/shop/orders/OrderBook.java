package dev.takt.solver.shop.orders;

import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.solver.shop.JobShop;
import dev.takt.solver.shop.ShopSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Schedules order books of any size, under any objective. It prices machine time with {@link
 * TimePrices}, searches the parameters of the rule of {@link AtcRule}, and then improves the best
 * list window by window with a {@link WindowSearch}. No guarantee. A unit of work is about 1,000
 * operations timed.
 */
public final class OrderBook extends ShopSearch {
  static final String NAME = "order-book";

  public OrderBook() {
    super(
        NAME,
        "tuned tardiness rules and a search of time windows, for many orders",
        JobShop.FEATURES.with(
            Feature.TOTAL_TARDINESS,
            Feature.TOTAL_COMPLETION,
            Feature.TARDY_JOBS,
            Feature.DEADLINES,
            Feature.SECOND_OBJECTIVE,
            Feature.LIMIT,
            Feature.RESOURCES));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    if (problem.operations() >= 1 << 24
        || Arrays.stream(ListDecoder.units(problem)).asLongStream().sum()
            > ListDecoder.MOST_UNITS) {
      return "fewer operations, and resources with capacities of at most "
          + ListDecoder.MOST_UNITS
          + " in all";
    }
    return super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return new BookSearch(shop, incumbent, whole);
  }
}
