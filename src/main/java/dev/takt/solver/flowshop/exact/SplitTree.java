package dev.takt.solver.flowshop.exact;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import dev.takt.solver.flowshop.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Branch-and-bound for F|prmu|Cmax where long jobs decide the makespan. Those lie in the middle of
 * a good order, and a tree that fixes the ends meets them only after all orders of the short ones.
 * This one works as quicksort does. A node is a list of sets of jobs. The longest job that is not
 * alone splits its set, and each other job there is dealt to the part before it or behind it. The
 * bound is the longest path that crosses each set as a {@link MachinePair} does. Exact, on one
 * thread. Dealing a job costs O(m²) and is a node and a unit of work; a finished split costs
 * O(nm²).
 */
public final class SplitTree {
  /** The source of its schedules and bounds. */
  public static final String NAME = "split-tree";

  /** The recursion takes up to n²/2 frames, and the tables nm² numbers. */
  private static final int MOST_JOBS = 100;

  private static final int MOST_MACHINES = 60;

  private final FlowShop shop;
  private final int machines;
  private final LongSupplier cutoff;
  private final Consumer<int[]> onSchedule;
  private final List<MachinePair> pairs = new ArrayList<>();
  private final int[] byLength;

  /** Each job's set: the rank of the job that made it, times 3, plus 0, 1 or 2 by its place. */
  private final int[] setOf;

  /** By set: the longest path through it from machine u to machine v, at u * machines + v. */
  private final long[][] crossing;

  /** By rank: the sets in order before that job splits its own, and the paths down that job. */
  private final int[][] lists;

  private final long[][] paths;
  private final long[] heads;
  private final long[] tails;
  private Budget budget = new Budget(0, 0, 1, 1);
  private long nodesLeft;
  private long effort;

  /** Every order that beats the cutoff goes to {@code onSchedule}, which must lower the cutoff. */
  SplitTree(FlowShop shop, LongSupplier cutoff, Consumer<int[]> onSchedule) {
    this.shop = shop;
    this.cutoff = cutoff;
    this.onSchedule = onSchedule;
    machines = shop.machines;
    for (int u = 0; u < machines; u++) {
      for (int v = u; v < machines; v++) {
        pairs.add(new MachinePair(shop, u, v));
      }
    }
    byLength = Orders.by(shop.jobs, job -> -shop.length[job]);
    setOf = new int[shop.jobs];
    crossing = new long[3 * shop.jobs + 1][machines * machines];
    lists = new int[shop.jobs + 1][shop.jobs];
    paths = new long[shop.jobs][machines * machines];
    heads = new long[machines];
    tails = new long[machines];
  }

  /** Whether two machines explain more of the gap above the one-machine bound than they leave. */
  static boolean suits(FlowShop shop, long cutoff) {
    if (shop.jobs > MOST_JOBS || shop.machines > MOST_MACHINES || !shop.ordersSuffice()) {
      return false;
    }
    long bound = shop.lowerBound();
    return cutoff - bound <= (bound - Subproblem.ROOT.bound(shop)) / 4;
  }

  /**
   * Searches from the root. Returns the nodes if no order is below the cutoff, or -1 if stopped.
   */
  long search(long mostNodes, Budget limits) {
    budget = limits;
    nodesLeft = mostNodes;
    effort = 0;
    int all = crossing.length - 1;
    Arrays.fill(setOf, all);
    cross(all);
    lists[0][0] = all;
    return split(0, 1) ? mostNodes - nodesLeft : -1;
  }

  /** Roughly the nanoseconds of the latest search. */
  long effort() {
    return effort;
  }

  /** Takes the list at that rank, of that size. Returns false if stopped. */
  private boolean split(int rank, int size) {
    int[] list = lists[rank];
    int job = byLength[Math.min(rank, shop.jobs - 1)];
    int at = 0;
    while (list[at] != setOf[job]) {
      at++;
    }
    long bound = bound(list, size, at);
    if (bound >= cutoff.getAsLong()) {
      return true;
    }
    if (rank == shop.jobs) {
      offer(list, bound);
      return true;
    }
    long[] path = paths[rank];
    int set = setOf[job];
    setOf[job] = 3 * rank + 1;
    for (MachinePair pair : pairs) {
      long length = heads[pair.first] + tails[pair.second];
      for (int k = pair.first; k <= pair.second; k++) {
        length += time(job, k);
      }
      for (int other = 0; other < setOf.length; other++) {
        length +=
            setOf[other] == set ? Math.min(time(other, pair.first), time(other, pair.second)) : 0;
      }
      path[pair.first * machines + pair.second] = length;
    }
    cross(setOf[job]);
    boolean complete = deal(rank, size, at, rank + 1);
    setOf[job] = set;
    return complete;
  }

  /** Deals the jobs of the set at that place, from the one of rank {@code from} on. */
  private boolean deal(int rank, int size, int at, int from) {
    int set = lists[rank][at];
    int next = from;
    while (next < shop.jobs && setOf[byLength[next]] != set) {
      next++;
    }
    if (next == shop.jobs) {
      return split(rank + 1, replace(rank, size, at));
    }
    if (nodesLeft == 0 || budget.isSpent()) {
      return false;
    }
    nodesLeft--;
    budget.spend(1);
    effort += 3L * machines * machines;
    int job = byLength[next];
    long before = shift(paths[rank], job, 1, 0);
    long behind = shift(paths[rank], job, -1, 0);
    boolean complete = true;
    for (int turn = 0, sign = before <= behind ? 1 : -1;
        turn < 2 && complete;
        turn++, sign = -sign) {
      if ((sign == 1 ? before : behind) < cutoff.getAsLong()) {
        setOf[job] = 3 * rank + 1 - sign;
        shift(paths[rank], job, sign, 1);
        complete = deal(rank, size, at, next + 1);
        shift(paths[rank], job, sign, -1);
      }
    }
    setOf[job] = set;
    return complete;
  }

  /**
   * Returns the longest path if the job goes before (sign 1) or behind (-1), and adds what each
   * path gains by that so many times. Until then it counts on the machine where it is shorter.
   */
  private long shift(long[] path, int job, int sign, int times) {
    long longest = 0;
    for (int u = 0; u < machines; u++) {
      long first = time(job, u);
      for (int v = u; v < machines; v++) {
        long gain = Math.max(0, sign * (first - time(job, v)));
        longest = Math.max(longest, path[u * machines + v] + gain);
        path[u * machines + v] += times * gain;
      }
    }
    return longest;
  }

  /** Makes the next rank's list, with the parts in place of their set, and returns its size. */
  private int replace(int rank, int size, int at) {
    int[] list = lists[rank + 1];
    System.arraycopy(lists[rank], 0, list, 0, at);
    int end = at;
    for (int set = 3 * rank; set < 3 * rank + 3; set++) {
      if (set == 3 * rank + 1 || cross(set)) {
        list[end++] = set;
      }
    }
    System.arraycopy(lists[rank], at + 1, list, end, size - at - 1);
    return end + size - at - 1;
  }

  /** Computes the paths through a set, unless it is empty, and says whether it has jobs. */
  private boolean cross(int set) {
    int members = 0;
    for (int each : setOf) {
      members += each == set ? 1 : 0;
    }
    for (int p = 0; p < pairs.size() && members > 0; p++) {
      MachinePair pair = pairs.get(p);
      long gain = 0;
      long load = 0;
      for (int i = setOf.length - 1; i >= 0; i--) {
        if (setOf[pair.order[i]] == set) {
          gain = Math.max(gain + pair.shift[i], pair.descent[i]);
          load += time(pair.order[i], pair.second);
        }
      }
      crossing[set][pair.first * machines + pair.second] = gain + load;
    }
    effort += (long) pairs.size() * shop.jobs;
    return members > 0;
  }

  /** The longest path through the list. Leaves the paths up to that place, and from behind it. */
  private long bound(int[] list, int size, int at) {
    Arrays.fill(heads, 0);
    Arrays.fill(tails, 0);
    for (int i = 0; i < at; i++) {
      for (int v = machines - 1; v >= 0; v--) {
        long longest = 0;
        for (int u = 0; u <= v; u++) {
          longest = Math.max(longest, heads[u] + crossing[list[i]][u * machines + v]);
        }
        heads[v] = longest;
      }
    }
    long bound = 0;
    for (int i = size - 1; i >= at; i--) {
      for (int u = 0; u < machines; u++) {
        long longest = 0;
        for (int v = u; v < machines; v++) {
          longest = Math.max(longest, crossing[list[i]][u * machines + v] + tails[v]);
        }
        if (i > at) {
          tails[u] = longest;
        } else {
          bound = Math.max(bound, heads[u] + longest);
        }
      }
    }
    effort += (long) size * pairs.size();
    return bound;
  }

  /** With every job alone, the bound is the makespan. */
  private void offer(int[] list, long makespan) {
    int[] order = new int[shop.jobs];
    Arrays.setAll(order, i -> byLength[list[i] / 3]);
    onSchedule.accept(order);
    if (cutoff.getAsLong() > makespan) {
      throw new IllegalStateException("the search and the checker disagree on a makespan");
    }
  }

  private long time(int job, int machine) {
    return shop.time[job * machines + machine];
  }
}
