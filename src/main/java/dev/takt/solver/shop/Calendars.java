package dev.takt.solver.shop;

import dev.takt.problem.Problem;

/**
 * One thread's view of the machines' working times. A query near the machine's last one costs O(1).
 */
public final class Calendars {
  private final WorkingWindows[] hours;
  private final Problem problem;
  private final int[] cursor;

  public Calendars(JobShop shop) {
    hours = shop.hours;
    problem = shop.problem;
    cursor = new int[hours.length];
  }

  /** The first window that ends after that time, or the number of windows. */
  private int seek(int machine, long time) {
    long[] to = hours[machine].to;
    int at = cursor[machine];
    while (at > 0 && to[at - 1] > time) {
      at--;
    }
    while (at < to.length && to[at] <= time) {
      at++;
    }
    cursor[machine] = at;
    return at;
  }

  /** When so much work is done that begins then. */
  public long after(int machine, long time, long work) {
    if (work == 0) {
      return time;
    }
    WorkingWindows own = hours[machine];
    long left = work;
    for (int at = seek(machine, time); at < own.to.length; at++) {
      long start = Math.max(time, own.from[at]);
      if (start + left <= own.to[at]) {
        return start + left;
      }
      left -= own.to[at] - start;
    }
    return own.source.after(time, work);
  }

  /** The latest time from which so much work is done by then, or less than 0. */
  public long before(int machine, long time, long work) {
    WorkingWindows own = hours[machine];
    if (own.to.length == 0 || time >= own.to[own.to.length - 1]) {
      return own.source.before(time, work);
    }
    long left = work;
    for (int at = seek(machine, time); at >= 0 && left > 0; at--) {
      long end = Math.min(time, own.to[at]);
      if (end - left >= own.from[at]) {
        return end - left;
      }
      left -= Math.max(0, end - own.from[at]);
    }
    return Math.min(time, left > 0 ? -left : time);
  }

  /** The operation's earliest start from then on. */
  public long fit(int machine, int op, long time, long work) {
    WorkingWindows own = hours[machine];
    for (int at = seek(machine, time); at < own.to.length; at++) {
      long start = Math.max(time, own.from[at]);
      if (start + work <= own.to[at] || problem.pauses(op)) {
        return start;
      }
    }
    return own.source.fit(time, problem.pauses(op) ? 1 : work);
  }

  /** The machine's working time before then. */
  public long worked(int machine, long time) {
    WorkingWindows own = hours[machine];
    if (own.to.length == 0 || time >= own.to[own.to.length - 1]) {
      return own.source.worked(time);
    }
    int at = seek(machine, time);
    return own.worked[at] + Math.max(0, time - own.from[at]);
  }
}
