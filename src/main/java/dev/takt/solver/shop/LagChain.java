package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One thread of {@link LagAnnealing}. */
final class LagChain {
  /** As parts of the mean operation. */
  private static final Annealing COOLING = new Annealing(0.3, 0.05);

  private static final int MOVES_PER_OPERATION = 40;

  /**
   * A schedule is justified if it is at most so many mean operations worse than one that would be
   * taken.
   */
  private static final double PROMISING = 1.5;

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

  /** The present schedule's starts, or before there is one the best keys so far. */
  private final long[] current;

  /**
   * The sets of operations that lags tie together both ways and that have no times yet, each before
   * those that it holds up.
   */
  private final Deque<int[]> structures;

  private final IntArrayList timed = new IntArrayList();

  /** The makespan, or before there is a schedule by how much the next structure breaks its lags. */
  private double value = Double.POSITIVE_INFINITY;

  private int culprit = -1;
  private long known = Incumbent.INFINITE;
  private long planned;
  private long done;

  LagChain(
      JobShop shop, long[][] distance, Incumbent incumbent, String name, SplittableRandom random) {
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
    structures =
        Arrays.stream(
                Orders.by(
                    count,
                    op -> IntStream.range(0, count).filter(other -> leads(other, op)).count()))
            .mapToObj(
                op ->
                    IntStream.range(0, count)
                        .filter(other -> leads(op, other) && leads(other, op))
                        .boxed()
                        .toList())
            .distinct()
            .map(ops -> new IntArrayList(ops).toIntArray())
            .collect(Collectors.toCollection(ArrayDeque::new));
    planned = (long) MOVES_PER_OPERATION * count;
  }

  void run(Budget budget) {
    Meter meter = new Meter(budget, 10_000);
    while (!meter.isSpent() && !incumbent.isClosed()) {
      if (incumbent.upperBound() < known && (known == Incumbent.INFINITE || done == 0)) {
        known = incumbent.upperBound();
        Arrays.setAll(current, incumbent.schedule().orElseThrow()::start);
        value = (double) known;
      }
      double temperature = shop.meanTime * COOLING.temperature((double) done / (double) planned);
      if (known == Incumbent.INFINITE) {
        mend(structures.element(), temperature);
      } else {
        improve(temperature);
      }
      meter.add(forward.effort + backward.effort + list.length);
      forward.effort = 0;
      backward.effort = 0;
      if (++done == planned) {
        done = 0;
        planned += planned / 4;
      }
    }
  }

  /** One move towards times for the structure. Once it has them, it goes behind those before it. */
  private void mend(int[] ops, double temperature) {
    perturb(ops, culprit);
    forward.place(ops, true);
    if (forward.violation == 0) {
      long offset = 0;
      for (int op : ops) {
        for (int before : timed.toIntArray()) {
          offset =
              Math.max(
                  offset,
                  current[before]
                      + Math.max(shop.shortest[before], distance[before][op])
                      - forward.start[op]);
        }
      }
      for (int op : structures.remove()) {
        current[op] = forward.start[op] + offset;
        timed.add(op);
      }
      value = Double.POSITIVE_INFINITY;
      culprit = -1;
      if (structures.isEmpty()) {
        incumbent.offer(shop.schedule(current, options), name);
      }
    } else if (Annealing.accepts((double) forward.violation - value, temperature, random)) {
      Arrays.stream(ops).forEach(op -> current[op] = key[op]);
      value = (double) forward.violation;
      culprit = forward.culprit;
    }
  }

  private void improve(double temperature) {
    perturb(list, -1);
    double allowed = value + Annealing.allowedLoss(temperature, random);
    long makespan = forward.place(list, false);
    if (forward.violation == 0 && (double) makespan <= allowed + PROMISING * shop.meanTime) {
      keepIfAllowed(makespan, allowed);
      sortByLatestEnd(forward, mirrored);
      backward.place(mirrored, false);
      if (backward.violation == 0) {
        sortByLatestEnd(backward, list);
        keepIfAllowed(forward.place(list, false), Math.min(allowed, (double) makespan));
      }
    }
  }

  private void keepIfAllowed(long makespan, double allowed) {
    if (forward.violation == 0 && (double) makespan <= allowed) {
      System.arraycopy(forward.start, 0, current, 0, current.length);
      value = (double) makespan;
      known = Math.min(known, makespan);
      if (makespan < incumbent.upperBound()) {
        incumbent.offer(shop.schedule(current, options), name);
      }
    }
  }

  private void sortByLatestEnd(LagScheme placed, int[] order) {
    for (int op = 0; op < key.length; op++) {
      key[op] = -placed.start[op] - shop.shortest[op];
    }
    Orders.mend(order, order.length, key);
  }

  /**
   * Sorts the operations by their present times, of which a few are shifted, often that of the
   * suspect.
   */
  private void perturb(int[] ops, int suspect) {
    System.arraycopy(current, 0, key, 0, key.length);
    do {
      int op = suspect >= 0 && random.nextBoolean() ? suspect : ops[random.nextInt(ops.length)];
      // Near moves are the most likely to gain, and far ones gain the most.
      long by = 1 + (long) (shop.meanTime * Math.pow(0.5 * ops.length, random.nextDouble()) / 2);
      boolean later = random.nextBoolean();
      long time =
          Math.max(
              -shop.problem.horizon(),
              Math.min(shop.problem.horizon(), key[op] + (later ? by : -by)));
      for (int other : ops) {
        key[other] =
            later
                ? Math.max(key[other], time + distance[op][other])
                : Math.min(key[other], time - distance[other][op]);
      }
    } while (random.nextInt(3) == 0);
    Orders.mend(ops, ops.length, key);
  }

  private boolean leads(int op, int other) {
    return distance[op][other] > LagScheme.NONE / 2;
  }

  private static long[][] table(int count, ToLongBiFunction<Integer, Integer> cell) {
    return IntStream.range(0, count)
        .mapToObj(a -> IntStream.range(0, count).mapToLong(b -> cell.applyAsLong(a, b)).toArray())
        .toArray(long[][]::new);
  }
}
