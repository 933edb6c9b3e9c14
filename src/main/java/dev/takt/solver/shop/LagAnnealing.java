package dev.takt.solver.shop;

import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.timing.Lag;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the makespan under resources and links in time (RCPSP/max), by annealing the list of a
 * {@link LagScheme}. For a first schedule it takes each cycle structure alone, since they can then
 * run one after the other. A move shifts an operation in time with all that its lags drag along. A
 * good schedule is then pushed to the right and to the left again. No guarantee. The distances cost
 * O(N³) for N operations, and a move O(N²); a unit of work is about 10,000 such steps.
 */
public final class LagAnnealing extends ShopSearch {
  private static final int MOST_OPERATIONS = 600;

  public LagAnnealing() {
    super(
        "lag-lists",
        "anneals activity lists for projects with least and most time lags",
        JobShop.ROUTED
            .without(Feature.MAX_LATENESS)
            .with(Feature.PRECEDENCES, Feature.RESOURCES, Feature.TIME_LAGS));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.links().isEmpty() || problem.operations() > MOST_OPERATIONS
        ? "links, and at most " + MOST_OPERATIONS + " operations"
        : super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    long[][] distance = distances(shop);
    if (IntStream.range(0, shop.count).anyMatch(op -> distance[op][op] > 0)) {
      // The lags alone allow no schedule.
      return part -> {};
    }
    return Resumable.onEachThread(
        whole, random -> new LagChain(shop, distance, incumbent, name(), random)::run);
  }

  /** The longest paths from start to start (Floyd 1962). It stops at a cycle of positive length. */
  private static long[][] distances(JobShop shop) {
    long[][] distance = new long[shop.count][shop.count];
    for (int op = 0; op < shop.count; op++) {
      Arrays.fill(distance[op], LagScheme.NONE);
      distance[op][op] = 0;
      for (int next : shop.next[op] < shop.count ? new int[] {op + 1} : shop.later[op]) {
        distance[op][next] = shop.shortest[op] + shop.wait[next];
      }
    }
    for (Tie link : shop.problem.links()) {
      for (Lag lag : Lag.of(shop.problem, link)) {
        long offset =
            (lag.fromEnd() ? shop.shortest[lag.from()] : 0)
                - (lag.toEnd() ? shop.shortest[lag.to()] : 0);
        distance[lag.from()][lag.to()] =
            Math.max(distance[lag.from()][lag.to()], lag.least() + offset);
      }
    }
    for (int via = 0;
        via < shop.count && IntStream.range(0, shop.count).allMatch(op -> distance[op][op] == 0);
        via++) {
      for (long[] row : distance) {
        for (int to = 0; row[via] > LagScheme.NONE / 2 && to < shop.count; to++) {
          row[to] =
              distance[via][to] > LagScheme.NONE / 2
                  ? Math.max(row[to], row[via] + distance[via][to])
                  : row[to];
        }
      }
    }
    return distance;
  }
}
