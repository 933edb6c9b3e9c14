package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Resumable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the makespan under resources and links in time (RCPSP/max), by annealing the list of a
 * {@link LagScheme}, with broken lags as a penalty. A move shifts an operation in time with all
 * that its lags drag along. A good schedule is then pushed to the right and to the left again. No
 * guarantee. The distances cost O(N³) for N operations, and a move O(N²); a unit of work is about
 * 10,000 such steps.
 */
public final class LagAnnealing extends ShopSearch {
  private static final int MOST_OPERATIONS = 600;

  /** As parts of the mean operation. */
  private static final Annealing COOLING = new Annealing(0.3, 0.05);

  private static final int MOVES_PER_OPERATION = 40;

  /**
   * A schedule is justified if it is at most so many mean operations worse than one that would be
   * taken.
   */
  private static final double PROMISING = 1.5;

  /** A broken lag counts so many times its length. */
  private static final double PENALTY = 4;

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
        whole, random -> new Chain(shop, distance, incumbent, name(), random)::run);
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

  /** One thread's search. */
  private static final class Chain {
    private final JobShop shop;
    private final long[][] distance;
    private final Incumbent incumbent;
    private final String name;
    private final SplittableRandom random;
    private final LagScheme forward;
    private final LagScheme backward;
    private final int[] options;
    private final int[] list;
    private final int[] mirrored;
    private final long[] key;

    /** The present schedule's starts, or while that breaks lags the keys that gave it. */
    private final long[] current;

    private double value = Double.POSITIVE_INFINITY;
    private int culprit = -1;
    private long known = Incumbent.INFINITE;
    private long planned;
    private long done;

    Chain(
        JobShop shop,
        long[][] distance,
        Incumbent incumbent,
        String name,
        SplittableRandom random) {
      this.shop = shop;
      this.distance = distance;
      this.incumbent = incumbent;
      this.name = name;
      this.random = random;
      int count = shop.count;
      long[] time = shop.shortest;
      Demands demands = new Demands(shop.problem);
      forward =
          new LagScheme(
              distance, table(count, (a, b) -> distance[b][a]), time, shop.release, demands);
      backward =
          new LagScheme(
              table(count, (a, b) -> distance[b][a] + time[a] - time[b]),
              table(count, (a, b) -> distance[a][b] + time[b] - time[a]),
              time,
              new long[count],
              demands);
      options =
          IntStream.range(0, count)
              .map(op -> shop.options(op) == 0 ? -1 : shop.firstOption[op])
              .toArray();
      list = Orders.identity(count);
      mirrored = Orders.identity(count);
      key = new long[count];
      current = new long[count];
      Arrays.setAll(
          current,
          op ->
              IntStream.range(0, count)
                  .mapToLong(other -> shop.release[other] + distance[other][op])
                  .max()
                  .orElseThrow());
      planned = (long) MOVES_PER_OPERATION * count;
    }

    void run(Budget budget) {
      Meter meter = new Meter(budget, 10_000);
      while (!meter.isSpent() && !incumbent.isClosed()) {
        if (incumbent.upperBound() < known && (culprit >= 0 || done == 0)) {
          known = incumbent.upperBound();
          Arrays.setAll(current, incumbent.schedule().orElseThrow()::start);
          value = (double) known;
          culprit = -1;
        }
        step(shop.meanTime * COOLING.temperature((double) done / (double) planned));
        meter.add(forward.effort + backward.effort);
        forward.effort = 0;
        backward.effort = 0;
        if (++done == planned) {
          done = 0;
          planned += planned / 4;
        }
      }
    }

    private void step(double temperature) {
      System.arraycopy(current, 0, key, 0, key.length);
      do {
        shift(culprit >= 0 && random.nextBoolean() ? culprit : random.nextInt(key.length));
      } while (random.nextInt(3) == 0);
      Orders.mend(list, list.length, key);
      double allowed = value + Annealing.allowedLoss(temperature, random);
      long makespan = forward.place(list);
      if (forward.violation > 0) {
        // Until there is a schedule, nothing but the lags counts.
        double tried = (double) shop.problem.horizon() + PENALTY * (double) forward.violation;
        if (tried <= allowed) {
          keep(key, tried, forward.culprit);
        }
      } else if ((double) makespan <= allowed + PROMISING * shop.meanTime) {
        keepIfAllowed(makespan, allowed);
        sortByLatestEnd(forward, mirrored);
        backward.place(mirrored);
        sortByLatestEnd(backward, list);
        long justified = forward.place(list);
        keepIfAllowed(justified, Math.min(allowed, (double) makespan));
      }
    }

    private void keepIfAllowed(long makespan, double allowed) {
      if (forward.violation == 0 && (double) makespan <= allowed) {
        keep(forward.start, (double) makespan, -1);
        known = Math.min(known, makespan);
        if (makespan < incumbent.upperBound()) {
          incumbent.offer(shop.schedule(current, options), name);
        }
      }
    }

    private void keep(long[] times, double tried, int broken) {
      System.arraycopy(times, 0, current, 0, current.length);
      value = tried;
      culprit = broken;
    }

    private void sortByLatestEnd(LagScheme placed, int[] order) {
      for (int op = 0; op < key.length; op++) {
        key[op] = -placed.start[op] - shop.shortest[op];
      }
      Orders.mend(order, order.length, key);
    }

    /** Near moves are the most likely to gain, and far ones gain the most. */
    private void shift(int op) {
      long by = 1 + (long) (shop.meanTime * Math.pow(0.5 * key.length, random.nextDouble()) / 2);
      boolean later = random.nextBoolean();
      long time =
          Math.max(
              -shop.problem.horizon(),
              Math.min(shop.problem.horizon(), key[op] + (later ? by : -by)));
      for (int other = 0; other < key.length; other++) {
        key[other] =
            later
                ? Math.max(key[other], time + distance[op][other])
                : Math.min(key[other], time - distance[other][op]);
      }
    }

    private static long[][] table(int count, ToLongBiFunction<Integer, Integer> cell) {
      return IntStream.range(0, count)
          .mapToObj(a -> IntStream.range(0, count).mapToLong(b -> cell.applyAsLong(a, b)).toArray())
          .toArray(long[][]::new);
    }
  }
}
