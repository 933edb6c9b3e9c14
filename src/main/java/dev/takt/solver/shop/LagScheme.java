package dev.takt.solver.shop;

import java.util.Arrays;

/**
 * The serial scheme for least and most time lags, forward in time or in its mirror image. An
 * operation that finds room only too late for some before it delays them, and the scheme backs up
 * (Franck, Neumann and Schwindt 2001). A pass costs O(N²) for N operations.
 */
final class LagScheme {
  /** The distance where no path leads. Adding a time to it does not overflow. */
  static final long NONE = -(1L << 60);

  /** For so many back-ups an operation may ask, before it breaks its lags instead. */
  private static final int MOST_BACK_UPS = 8;

  final long[] start;

  /**
   * After a pass: by how much the lags are broken, and the first operation that breaks one, or -1.
   */
  long violation;

  int culprit;
  long effort;

  /**
   * By two operations: the least time from the start of the first to that of the second, and the
   * reverse.
   */
  private final long[][] outOf;

  private final long[][] into;
  private final long[] time;
  private final long[] release;
  private final Demands demands;
  private final long[] least;
  private final int[] backUps;
  private final int[] active;

  LagScheme(long[][] outOf, long[][] into, long[] time, long[] release, Demands demands) {
    this.outOf = outOf;
    this.into = into;
    this.time = time;
    this.release = release;
    this.demands = demands;
    start = new long[time.length];
    least = new long[time.length];
    backUps = new int[time.length];
    active = new int[time.length];
  }

  /**
   * Places these operations in this order, and returns their makespan. Unless it is to measure the
   * violation, it stops at the first.
   */
  long place(int[] list, boolean measures) {
    System.arraycopy(release, 0, least, 0, least.length);
    Arrays.fill(backUps, 0);
    violation = 0;
    culprit = -1;
    for (int at = 0; at < list.length && (measures || violation == 0); at++) {
      int op = list[at];
      long[] from = into[op];
      long[] to = outOf[op];
      long earliest = least[op];
      long latest = Long.MAX_VALUE;
      for (int i = 0; i < at; i++) {
        int other = list[i];
        earliest = Math.max(earliest, start[other] + from[other]);
        latest = Math.min(latest, start[other] - to[other]);
      }
      start[op] = fit(op, earliest, list, at);
      effort += 10 + at;
      if (start[op] > latest && violation == 0 && backUps[op]++ < MOST_BACK_UPS) {
        at = backUp(op, list) - 1;
      } else if (start[op] > latest) {
        violation += start[op] - latest;
        culprit = culprit < 0 ? op : culprit;
      }
    }
    long makespan = 0;
    for (int op : list) {
      makespan = Math.max(makespan, start[op] + time[op]);
    }
    return makespan;
  }

  /**
   * Keeps the operation's start as its least, and returns the first place that is then too early.
   */
  private int backUp(int op, int[] list) {
    for (int other = 0; other < least.length; other++) {
      least[other] = Math.max(least[other], start[op] + outOf[op][other]);
    }
    int at = 0;
    while (start[list[at]] >= least[list[at]]) {
      at++;
    }
    return at;
  }

  private long fit(int op, long earliest, int[] list, int placed) {
    int count = 0;
    for (int i = 0; i < placed; i++) {
      active[count] = list[i];
      count += start[list[i]] + time[list[i]] > earliest ? 1 : 0;
    }
    long begin = earliest;
    for (long point = begin; point < begin + time[op]; ) {
      long freed = fullUntil(op, point, count);
      begin = freed > point ? freed : begin;
      long next = Long.MAX_VALUE;
      for (int i = 0; freed <= point && i < count; i++) {
        next = start[active[i]] > point ? Math.min(next, start[active[i]]) : next;
      }
      point = freed > point ? freed : next;
      effort += 2L * count;
    }
    return begin;
  }

  /**
   * If the operation finds no room at that time, the first end among those that run then; otherwise
   * that time.
   */
  private long fullUntil(int op, long point, int count) {
    long freed = Long.MAX_VALUE;
    long over = 0;
    for (int word = 0; word < demands.words; word++) {
      long use = demands.empty[word] + demands.byMode[op][0][word];
      for (int i = 0; i < count; i++) {
        int other = active[i];
        if (start[other] <= point && point < start[other] + time[other]) {
          use += demands.byMode[other][0][word];
          freed = Math.min(freed, start[other] + time[other]);
        }
      }
      over |= use & demands.carries[word];
    }
    return over == 0 ? point : freed;
  }
}
