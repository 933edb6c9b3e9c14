package dev.takt.solver.shop;

import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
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
      int from = operation(shop.problem, link.fromJob(), link.from(), link.type().fromEnd());
      int to = operation(shop.problem, link.toJob(), link.to(), link.type().toEnd());
      long offset =
          (link.type().fromEnd() ? shop.shortest[from] : 0)
              - (link.type().toEnd() ? shop.shortest[to] : 0);
      distance[from][to] = Math.max(distance[from][to], link.min() + offset);
      distance[to][from] =
          Math.max(
              distance[to][from],
              link.max() == Problem.FREE ? LagScheme.NONE : -link.max() - offset);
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

  private static int operation(Problem problem, int job, int op, boolean last) {
    return op >= 0 ? op : last ? problem.endOperation(job) - 1 : problem.firstOperation(job);
  }
}
