package dev.takt.solver.shop.orders;

import dev.takt.search.Budget;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.shop.JobShop;
import dev.takt.solver.shop.ListMove;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One thread's simulated annealing on a window of a list that an {@link ListDecoder} times. A move
 * times the window from its first change on and a margin behind it, and the {@link MarginalCosts}
 * stands for all the rest. So its cost does not grow with the schedule.
 */
final class WindowSearch {
  /** The state is saved before every so many operations. */
  private static final int STRIDE = 16;

  // The chances that a move changes the machine, is a swap, goes past one more rival, or seeks the
  // same family.
  private static final double MACHINE_CHANGES = 0.4;
  private static final double SWAPS = 0.4;
  private static final double FAR = 0.5;
  private static final double KIN = 0.3;

  /** Within a window, as parts of its first temperature. */
  private static final Annealing COOLING = new Annealing(1, 0.1);

  final ListDecoder timed;
  final int[] list;
  final int[] options;

  /** Where its latest window lay. */
  int middle;

  private final JobShop shop;
  private final SplittableRandom random;
  private final MarginalCosts marginal;
  private final int[] keptList;
  private final int[] keptOptions;
  private final long[] keptEnd;
  private final int[] bestList;
  private final int[] bestOptions;
  private final ListMove listMove;
  private Saved kept = new Saved(0, 0, 0);
  private Saved tried = kept;
  private Costs costs;
  private int from;
  private int to;
  private int end;
  private int firstChange;
  private int lastChange;

  /** The appender's state, and the cost so far, at each stride. */
  private static final class Saved {
    final long[] free;
    final int[] last;
    final double[] cost;

    Saved(int strides, int units, int machines) {
      free = new long[strides * units];
      last = new int[strides * machines];
      cost = new double[strides];
    }
  }

  WindowSearch(JobShop shop, Costs costs, SplittableRandom random) {
    this.shop = shop;
    this.costs = costs;
    this.random = random;
    timed = new ListDecoder(shop);
    marginal = new MarginalCosts(shop, timed);
    list = new int[shop.count];
    options = new int[shop.count];
    keptList = new int[shop.count];
    keptOptions = new int[shop.count];
    keptEnd = new long[shop.count];
    bestList = new int[shop.count];
    bestOptions = new int[shop.count];
    listMove = new ListMove(shop);
  }

  /** Times the positions in that range, behind what is placed. */
  void place(int first, int bound) {
    for (int i = first; i < bound; i++) {
      timed.place(list[i], options[list[i]]);
    }
  }

  /** Leaves the best that it found in the list and the options, within the window only. */
  void anneal(Costs now, int first, int bound, int margin, long moves, double heat, Meter meter) {
    costs = now;
    from = first;
    to = bound;
    end = Math.min(shop.count, bound + margin);
    int strides = (end - from) / STRIDE + 1;
    if (kept.cost.length < strides) {
      kept = new Saved(strides, timed.free.length, shop.machines);
      tried = new Saved(strides, timed.free.length, shop.machines);
    }
    timed.reset();
    place(0, from);
    save(kept, 0, 0);
    place(from, end);
    marginal.of(list, options, end, costs);
    meter.add(3L * shop.count);
    firstChange = from;
    lastChange = to - 1;
    double cost = evaluate(meter);
    keep();
    double least = cost;
    remember(list, options, bestList, bestOptions, from, to);
    double temperature = heat * costs.scale;
    double factor = COOLING.temperature(1.0 / (double) moves);
    for (long move = 0; move < moves && !meter.isSpent(); move++, temperature *= factor) {
      meter.add(8);
      if (!propose()) {
        continue;
      }
      double next = evaluate(meter);
      if (Annealing.accepts(next - cost, temperature, random)) {
        cost = next;
        keep();
        if (cost < least) {
          least = cost;
          remember(list, options, bestList, bestOptions, from, to);
        }
      } else {
        revert();
      }
    }
    firstChange = from;
    assert cost == evaluate(new Meter(new Budget(1, 1, 1, 1), 1));
    remember(bestList, bestOptions, list, options, from, to);
    timed.reset();
    place(0, to);
    IntArrays.mergeSort(list, from, to, (a, b) -> Long.compare(timed.start[a], timed.start[b]));
  }

  /** Takes what lies outside the window from another list. */
  void takeOutside(int[] other, int[] itsOptions, int first, int bound) {
    remember(other, itsOptions, list, options, 0, first);
    remember(other, itsOptions, list, options, bound, list.length);
  }

  private static void remember(
      int[] list, int[] options, int[] listCopy, int[] optionsCopy, int first, int bound) {
    for (int i = first; i < bound; i++) {
      listCopy[i] = list[i];
      optionsCopy[list[i]] = options[list[i]];
    }
  }

  private void save(Saved into, int stride, double cost) {
    System.arraycopy(timed.free, 0, into.free, stride * timed.free.length, timed.free.length);
    if (shop.hasSetups) {
      System.arraycopy(timed.last, 0, into.last, stride * shop.machines, shop.machines);
    }
    into.cost[stride] = cost;
  }

  private double evaluate(Meter meter) {
    int stride = (firstChange - from) / STRIDE;
    int units = timed.free.length;
    System.arraycopy(kept.free, stride * units, timed.free, 0, units);
    if (shop.hasSetups) {
      System.arraycopy(kept.last, stride * shop.machines, timed.last, 0, shop.machines);
    }
    double cost = kept.cost[stride];
    meter.add(end - from - (long) stride * STRIDE);
    for (int i = from + stride * STRIDE; i < end; i++) {
      if ((i - from) % STRIDE == 0 && i < to) {
        save(tried, (i - from) / STRIDE, cost);
      }
      int op = list[i];
      long ends = timed.place(op, options[op]);
      if (shop.next[op] == shop.count) {
        cost += costs.of(shop.problem.job(op), ends);
      }
      if (marginal.slope[op] > 0) {
        cost += marginal.ofEnd(op, ends);
      }
    }
    for (int unit = 0; end < shop.count && unit < units; unit++) {
      cost += marginal.unitPrice[unit] * (double) (timed.free[unit] - kept.free[unit]);
    }
    return cost;
  }

  private void keep() {
    int stride = (firstChange - from) / STRIDE;
    int strides = (to - 1 - from) / STRIDE + 1 - stride;
    int units = timed.free.length;
    System.arraycopy(tried.free, stride * units, kept.free, stride * units, strides * units);
    System.arraycopy(
        tried.last,
        stride * shop.machines,
        kept.last,
        stride * shop.machines,
        strides * shop.machines);
    System.arraycopy(tried.cost, stride, kept.cost, stride, strides);
    remember(list, options, keptList, keptOptions, firstChange, lastChange + 1);
    for (int i = from + stride * STRIDE; i < to; i++) {
      keptEnd[list[i]] = timed.end[list[i]];
    }
  }

  private void revert() {
    remember(keptList, keptOptions, list, options, firstChange, lastChange + 1);
    for (int i = firstChange; i < to; i++) {
      timed.end[list[i]] = keptEnd[list[i]];
    }
  }

  /** False if it found nothing to change. */
  private boolean propose() {
    int at = random.nextInt(from, to);
    int op = list[at];
    if (options[op] < 0) {
      return false;
    }
    firstChange = at;
    lastChange = at;
    int old = options[op];
    boolean changesMachine =
        shop.options(op) > 1
            && !shop.isPool[shop.problem.stage(op)]
            && random.nextDouble() < MACHINE_CHANGES;
    if (changesMachine) {
      options[op] =
          shop.firstOption[op]
              + (old - shop.firstOption[op] + 1 + random.nextInt(shop.options(op) - 1))
                  % shop.options(op);
    }
    int step = random.nextBoolean() ? 1 : -1;
    int other = rival(at, step);
    if (other < 0 || (changesMachine && random.nextInt(4) == 0)) {
      return changesMachine;
    }
    int partner = list[other];
    boolean swaps = random.nextDouble() < SWAPS;
    firstChange = Math.min(at, other);
    lastChange = Math.max(at, other);
    listMove.carry(list, at, other, step, null);
    if (swaps) {
      int where = other;
      while (list[where] != partner) {
        where -= step;
      }
      listMove.carry(list, where, at, -step, null);
      int taken =
          changesMachine
              ? Arrays.binarySearch(
                  shop.optionMachine,
                  shop.firstOption[partner],
                  shop.firstOption[partner + 1],
                  shop.optionMachine[old])
              : -1;
      options[partner] = taken >= 0 ? taken : options[partner];
    }
    return true;
  }

  /** The position of a near operation at the same station, often one of the same family; or -1. */
  private int rival(int at, int step) {
    int op = list[at];
    int machine = shop.optionMachine[options[op]];
    boolean byNeed = timed.firstNeed[op] < timed.firstNeed[op + 1] && random.nextInt(3) == 0;
    int station =
        byNeed
            ? timed.needStation[random.nextInt(timed.firstNeed[op], timed.firstNeed[op + 1])]
            : -1;
    boolean kin = shop.hasSetups && !byNeed && random.nextDouble() < KIN;
    int found = -1;
    for (int i = at + step; i >= from && i < to; i += step) {
      int other = list[i];
      if (byNeed
          ? needs(other, station)
          : options[other] >= 0
              && shop.optionMachine[options[other]] == machine
              && (!kin || shop.family(other) == shop.family(op))) {
        found = i;
        if (random.nextDouble() >= FAR) {
          break;
        }
      }
    }
    return found;
  }

  private boolean needs(int op, int station) {
    for (int need = timed.firstNeed[op]; need < timed.firstNeed[op + 1]; need++) {
      if (timed.needStation[need] == station) {
        return true;
      }
    }
    return false;
  }
}
