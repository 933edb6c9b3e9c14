package dev.takt.solver.hybrid;

import dev.takt.runtime.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The state of one {@link Rerouting} search: each operation's start on a grid of time slots, where
 * a stage may hold more jobs than it has machines. A slot's cost is that of an augmented
 * Lagrangian: its price plus its overflow, and never below zero.
 */
final class PricedSlots {
  /** The cost of one job too many in one slot is 1 shifted left by this. */
  private static final int SHIFT = 10;

  /** A stage's last machine costs this much less than one job too many. */
  private static final int DISCOUNT = 150;

  /** Beside the rate at which overflow raises a price: how free machines and time lower it. */
  private static final double RELIEF = 0.65;

  private static final double FORGETTING = 0.006;

  /** Longer durations are rounded, so that the mean one has at most this many slots. */
  private static final int SLOTS_PER_OPERATION = 64;

  private static final long MOST_SLOTS = 1 << 22;

  /** By stage and job. */
  final long[][] start;

  private final HybridShop shop;
  private final SplittableRandom random;
  private final long slot;
  private final int[][] time;
  private final int[] length;
  private final int near;
  private final int shortest;
  private final int longest;

  /** By stage and slot. The cost is for one more job, and counts as 0 where it is negative. */
  private final int[][] price;

  private final int[][] cost;

  /** By stage and total delay: the least cost so far with exactly that delay, and with at most. */
  private final int[][] exactly;

  private final int[][] atMost;
  private final int[] sums;
  private final RouteKernel kernel;
  private int horizon;

  /** Makes room for schedules that are no longer than this one. */
  PricedSlots(StageOrders plan, SplittableRandom random) {
    shop = plan.shop;
    this.random = random;
    slot =
        1 + Math.max((long) shop.meanTime / SLOTS_PER_OPERATION, plan.makespan / mostSlots(shop));
    start = new long[shop.stages][shop.jobs];
    time = new int[shop.stages][shop.jobs];
    length = new int[shop.jobs];
    for (int stage = 0; stage < shop.stages; stage++) {
      for (int job = 0; job < shop.jobs; job++) {
        time[stage][job] = slots(shop.time[stage][job]);
        length[job] += time[stage][job];
      }
    }
    near = 1 + (int) (0.4 * shop.meanTime / slot);
    shortest = Arrays.stream(length).max().orElse(0);
    // Rounding can lengthen a job by a slot at each stage.
    longest = slots(plan.makespan) + shop.stages + 1;
    price = new int[shop.stages][longest + RouteKernel.PADDING];
    cost = new int[shop.stages][longest + RouteKernel.PADDING];
    exactly = new int[shop.stages][longest + RouteKernel.PADDING];
    atMost = new int[shop.stages + 1][longest + RouteKernel.PADDING];
    sums = new int[longest + RouteKernel.PADDING];
    // A small shop is done before vector code would be compiled.
    kernel =
        Vectors.AVAILABLE && shop.jobs > 20
            ? Vectors.load("solver.hybrid.VectorRouteKernel", RouteKernel.class)
            : new RouteKernel();
  }

  /** Takes the plan's starts, and keeps the prices. */
  void load(StageOrders plan) {
    for (int stage = 0; stage < shop.stages; stage++) {
      int empty = ((1 - shop.machines[stage]) << SHIFT) - DISCOUNT;
      for (int t = 0; t <= longest; t++) {
        cost[stage][t] = price[stage][t] + empty;
      }
    }
    for (int job = 0; job < shop.jobs; job++) {
      long ready = 0;
      for (int stage = 0; stage < shop.stages; stage++) {
        start[stage][job] = Math.max(ready, (plan.end[stage][job] - shop.time[stage][job]) / slot);
        ready = start[stage][job] + time[stage][job];
      }
      occupy(job, 1 << SHIFT);
    }
  }

  /** Later routes end by this time, in ticks, if the longest job can. */
  void endAt(long ticks) {
    horizon = Math.min(longest, Math.max(shortest, slots(ticks)));
  }

  /** Gives the job its cheapest route within a window around the present one. */
  void reroute(int job) {
    occupy(job, -(1 << SHIFT));
    int reach = random.nextInt(6) == 0 ? 32 * near : near;
    int last = shop.stages - 1;
    int from = (int) Math.min(Math.max(0, start[0][job] - reach), horizon - length[job]);
    int to = (int) Math.min(horizon, start[last][job] + time[last][job] + reach);
    int delay = to - from - length[job];
    int earliest = from;
    for (int stage = 0; stage <= last; stage++) {
      int duration = time[stage][job];
      kernel.sum(cost[stage], earliest, delay + duration, sums);
      kernel.extend(atMost[stage], sums, duration, delay + 1, exactly[stage], atMost[stage + 1]);
      earliest += duration;
    }
    boolean early = random.nextBoolean();
    for (int stage = last; stage >= 0; stage--) {
      earliest -= time[stage][job];
      delay = cheapest(stage, delay, early);
      start[stage][job] = (long) earliest + delay;
    }
    occupy(job, 1 << SHIFT);
  }

  /** Moves each slot's price by its overflow, or by its free machines. */
  void reprice(double rate) {
    int step = (int) (rate * (1 << SHIFT));
    int relief = (int) (RELIEF * step);
    int decay = (int) (rate * FORGETTING * (1 << 14));
    for (int stage = 0; stage < shop.stages; stage++) {
      int[] prices = price[stage];
      int[] costs = cost[stage];
      for (int t = 0; t < horizon; t++) {
        int old = prices[t];
        int overflow = (costs[t] - old + DISCOUNT - (1 << SHIFT)) >> SHIFT;
        int change = Math.max(0, overflow) * step + Math.min(0, overflow) * relief;
        int raised = Math.max(0, Math.min(1 << 23, old - ((old * decay) >> 14) + change));
        costs[t] += raised - old;
        prices[t] = raised;
      }
    }
  }

  /** The first or the last of the cheapest delays up to the given one. */
  private int cheapest(int stage, int mostDelay, boolean first) {
    int[] least = atMost[stage + 1];
    int best = least[mostDelay];
    int delay = mostDelay;
    if (first) {
      for (int low = 0; low < delay; ) {
        int middle = (low + delay) >>> 1;
        low = least[middle] > best ? middle + 1 : low;
        delay = least[middle] > best ? delay : middle;
      }
    }
    while (exactly[stage][delay] != best) {
      delay--;
    }
    return delay;
  }

  private void occupy(int job, int change) {
    for (int stage = 0; stage < shop.stages; stage++) {
      int[] costs = cost[stage];
      int from = (int) start[stage][job];
      for (int t = from, end = from + time[stage][job]; t < end; t++) {
        costs[t] += change;
      }
    }
  }

  private int slots(long ticks) {
    return (int) ((ticks + slot / 2) / slot);
  }

  private static long mostSlots(HybridShop shop) {
    return Math.max(1, MOST_SLOTS / shop.stages);
  }
}
