package dev.takt.solver.flowshop;

import dev.takt.arrays.Orders;
import java.util.ArrayList;
import java.util.List;

/**
 * The two-machine bound (Lageweg, Lenstra and Rinnooy Kan 1978). Only two machines keep their
 * capacity, so those between them become a lag, and Johnson's rule with lags (Mitten 1959) orders
 * any set of jobs best. The critical path runs along the first machine, down one job, and along the
 * second. O(n log n) to make, and O(n) for a node.
 */
public final class MachinePair {
  /** Jobs times pairs: making more would take a noticeable time. */
  private static final int MOST_ENTRIES = 400_000;

  public final int first;
  public final int second;

  /** The jobs in Johnson's order, which the other arrays follow. */
  public final int[] order;

  /** What a path gains by passing the job on the first machine instead of the second. */
  public final long[] shift;

  /** What a path gains by going down the job: its work from the first machine up to the second. */
  public final long[] descent;

  /** Takes two places on the route, the earlier first. */
  public MachinePair(FlowShop shop, int first, int second) {
    this.first = first;
    this.second = second;
    long[] down = new long[shop.jobs];
    long[] gain = new long[shop.jobs];
    long[] key = new long[shop.jobs];
    for (int job = 0, row = 0; job < key.length; job++, row += shop.machines) {
      for (int k = first; k < second; k++) {
        down[job] += shop.time[row + k];
      }
      gain[job] = shop.time[row + first] - shop.time[row + second];
      key[job] = gain[job] < 0 ? down[job] : Long.MAX_VALUE - (down[job] - gain[job]);
    }
    order = Orders.by(key.length, job -> key[job]);
    shift = new long[key.length];
    descent = new long[key.length];
    for (int i = 0; i < key.length; i++) {
      shift[i] = gain[order[i]];
      descent[i] = down[order[i]];
    }
  }

  /** All pairs or, in a very large shop, those among evenly spread machines. */
  public static List<MachinePair> candidates(FlowShop shop) {
    int count =
        (int)
            Math.min(
                shop.machines,
                Math.max(
                    2, Math.sqrt(2.0 * MOST_ENTRIES / Math.max(shop.jobs, shop.time.length / 20))));
    List<MachinePair> pairs = new ArrayList<>();
    for (long a = 0; a < count; a++) {
      for (long b = a + 1; b < count; b++) {
        pairs.add(
            new MachinePair(
                shop,
                (int) (a * (shop.machines - 1) / (count - 1)),
                (int) (b * (shop.machines - 1) / (count - 1))));
      }
    }
    return pairs;
  }

  /**
   * The most that a path through the free jobs gains over the one along the second machine.
   *
   * @param free by job, all ones if it is free and 0 if not
   */
  public long gain(long[] free) {
    long gain = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      long mask = free[order[i]];
      long over = gain + ((shift[i] - descent[i]) & mask);
      // The larger of passing the job and going down it, without a branch.
      gain = (descent[i] & mask) + (over & ~(over >> 63));
    }
    return gain;
  }
}
