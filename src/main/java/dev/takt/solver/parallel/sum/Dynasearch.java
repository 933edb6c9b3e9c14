package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Iterated dynasearch for weighted tardiness on one machine without releases. No guarantee. A pass
 * makes the best set of swaps and insertions whose spans do not overlap, found by dynamic
 * programming in O(n³) at worst and mostly near O(n²). A local optimum is left by random swaps.
 * After Congram, Potts and van de Velde (2002), with the insertions of Grosso, Della Croce and
 * Tadei (2004). A unit of work is 1,000 jobs placed.
 */
final class Dynasearch {
  private static final int UNIT = 1000;

  /** The most places that a move spans, so that a pass over many jobs is linear. */
  private static final int SPAN = 200;

  private static final int SWAPS_PER_KICK = 6;
  private static final int KICKS_BEFORE_RETURN = 5;

  private static final byte SWAP = 0;
  private static final byte FIRST_TO_END = 1;
  private static final byte LAST_TO_FRONT = 2;

  private final SumJobs jobs;
  private final SplittableRandom random;
  private final int[] order;
  private final int[] best;

  // The arrays below are by the length of a prefix of the order.
  private final long[] end;
  private final long[] cost;
  private final long[] lateWeight;
  private final long[] least;
  private final int[] spanStart;
  private final byte[] move;

  /** By place: the cost of the jobs behind it, up to the span's end, if it goes behind them. */
  private final long[] advanced;

  private long placed;

  Dynasearch(SumJobs jobs, SplittableRandom random) {
    this.jobs = jobs;
    this.random = random;
    order = new int[jobs.count];
    best = new int[jobs.count];
    advanced = new long[jobs.count];
    end = new long[jobs.count + 1];
    cost = new long[end.length];
    lateWeight = new long[end.length];
    least = new long[end.length];
    spanStart = new int[end.length];
    move = new byte[end.length];
  }

  /** Starts from the incumbent's schedule, and offers each better one. */
  void run(Incumbent incumbent, Budget budget, String source) {
    System.arraycopy(jobs.byStart(incumbent.schedule().orElseThrow()), 0, order, 0, order.length);
    long record = Long.MAX_VALUE;
    for (int kicks = 1; !budget.isSpent() && !incumbent.isClosed(); kicks++) {
      long value = descend(budget);
      if (value <= record) {
        record = value;
        System.arraycopy(order, 0, best, 0, order.length);
        if (value + jobs.fixedCost < incumbent.upperBound()) {
          incumbent.offer(jobs.schedule(new int[][] {best}), source);
        }
      } else if (kicks % KICKS_BEFORE_RETURN == 0) {
        System.arraycopy(best, 0, order, 0, order.length);
      }
      for (int i = 0; i < SWAPS_PER_KICK; i++) {
        int at = random.nextInt(order.length);
        swap(at, random.nextInt(Math.max(0, at - SPAN), Math.min(order.length, at + SPAN)));
      }
    }
  }

  private long descend(Budget budget) {
    long before = Long.MAX_VALUE;
    long value = measure();
    while (value < before && !budget.isSpent()) {
      pass(budget);
      before = value;
      value = measure();
      assert value == least[order.length] || budget.isSpent();
    }
    return value;
  }

  private long measure() {
    for (int at = 0; at < order.length; at++) {
      int job = order[at];
      end[at + 1] = end[at] + jobs.time[job];
      cost[at + 1] = cost[at] + jobs.cost(job, end[at + 1]);
      lateWeight[at + 1] = lateWeight[at] + (end[at + 1] >= jobs.due[job] ? jobs.weight[job] : 0);
    }
    placed += order.length;
    return cost[order.length];
  }

  private void pass(Budget budget) {
    Arrays.fill(advanced, 0);
    int length = 0;
    for (boolean spent = false; length < order.length && !spent; length++) {
      extend(length);
      if (placed >= 8 * UNIT) {
        budget.spend(placed / UNIT);
        placed %= UNIT;
        spent = budget.isSpent();
      }
    }
    for (; length > 0; length = spanStart[length]) {
      apply(move[length], spanStart[length], length - 1);
    }
  }

  /** Finds the best moves within the prefix that ends at this place. */
  private void extend(int to) {
    int last = order[to];
    long finish = end[to + 1];
    least[to + 1] = least[to] + cost[to + 1] - cost[to];
    spanStart[to + 1] = to;
    long delayed = 0;
    for (int from = to - 1; from >= Math.max(0, to - SPAN); from--) {
      int first = order[from];
      long firstAtEnd = jobs.cost(first, finish);
      long lastInFront = jobs.cost(last, end[from] + jobs.time[last]);
      advanced[from] += jobs.cost(last, finish - jobs.time[first]);
      delayed += jobs.cost(first, end[from + 1] + jobs.time[last]);
      consider(FIRST_TO_END, from, to, least[from] + advanced[from] + firstAtEnd);
      consider(LAST_TO_FRONT, from, to, least[from] + lastInFront + delayed);
      long value = least[from] + firstAtEnd + lastInFront;
      long shift = jobs.time[last] - jobs.time[first];
      // Costs are convex, so their tangents bound those of the jobs in between.
      long tangent = cost[to] - cost[from + 1] + shift * (lateWeight[to] - lateWeight[from + 1]);
      if (value + Math.max(0, tangent) < least[to + 1]) {
        for (int at = from + 1; at < to; at++) {
          value += jobs.cost(order[at], end[at + 1] + shift);
        }
        placed += to - from;
        consider(SWAP, from, to, value);
      }
      placed += 4;
    }
  }

  private void consider(byte kind, int from, int to, long value) {
    if (value < least[to + 1]) {
      least[to + 1] = value;
      spanStart[to + 1] = from;
      move[to + 1] = kind;
    }
  }

  private void apply(byte kind, int from, int to) {
    int first = order[from];
    int last = order[to];
    if (kind == FIRST_TO_END) {
      System.arraycopy(order, from + 1, order, from, to - from);
      order[to] = first;
    } else if (kind == LAST_TO_FRONT) {
      System.arraycopy(order, from, order, from + 1, to - from);
      order[from] = last;
    } else {
      swap(from, to);
    }
  }

  private void swap(int a, int b) {
    int job = order[a];
    order[a] = order[b];
    order[b] = job;
  }
}
