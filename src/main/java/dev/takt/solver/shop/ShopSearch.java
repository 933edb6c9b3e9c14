package dev.takt.solver.shop;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.solver.Searching;
import dev.takt.solver.general.Dispatch;
import dev.takt.solver.general.LocalSearch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the methods on a {@link JobShop} share: they start from the dispatching rules' schedule. */
public abstract class ShopSearch extends Searching {
  protected ShopSearch(String name, String description, Features features) {
    super(name, description, features);
  }

  protected abstract Resumable begin(JobShop shop, Incumbent incumbent, Budget whole);

  @Override
  protected @Nullable String needs(Problem problem) {
    return JobShop.lack(problem);
  }

  @Override
  public final Resumable begin(Incumbent incumbent, Budget whole) {
    Problem problem = incumbent.problem();
    if (incumbent.schedule().isEmpty()) {
      new Dispatch().run(incumbent, whole.part(0, 0, 1), whole);
    }
    Schedule origin = incumbent.schedule().orElse(null);
    JobShop shop =
        origin == null
                && Stream.of(Feature.PINS, Feature.BLOCKING).anyMatch(problem.features()::contains)
            ? null
            : new JobShop(problem, origin);
    return shop != null && shop.isWorkable()
        ? begin(shop, incumbent, whole)
        : part -> new LocalSearch().run(problem, incumbent, part);
  }
}
