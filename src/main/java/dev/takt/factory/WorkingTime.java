package dev.takt.factory;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * When a machine works, in ticks: half-open <em>windows</em> that do not touch, of which the last
 * few may repeat for ever. A query costs O(log w) for w stored windows, and {@link #fit} that for
 * each window that is too short.
 */
public final class WorkingTime {
  /** The answer where there is no such time. Adding a time to it does not overflow. */
  public static final long NEVER = 1L << 62;

  /** That of a machine without breaks. */
  public static final WorkingTime ALWAYS =
      new WorkingTime(new long[] {0}, new long[] {NEVER}, 1, 0);

  private final long[] from;
  private final long[] to;

  /** By window, and once more at the end: the work before it. */
  private final long[] before;

  private final int firstRepeated;
  private final long period;
  private final long workInPeriod;
  private final long steadyFrom;
  private final long longestRepeated;
  private final Map<WorkingTime, WorkingTime> intersections = new ConcurrentHashMap<>();

  WorkingTime(long[] from, long[] to, int firstRepeated, long period) {
    this.from = from;
    this.to = to;
    this.firstRepeated = firstRepeated;
    this.period = period;
    before = new long[from.length + 1];
    long longest = 0;
    for (int i = 0; i < from.length; i++) {
      before[i + 1] = before[i] + to[i] - from[i];
      longest = i < firstRepeated ? 0 : Math.max(longest, to[i] - from[i]);
    }
    longestRepeated = longest;
    workInPeriod = before[from.length] - before[firstRepeated];
    int last = from.length - 1;
    steadyFrom =
        period > 0 ? from[firstRepeated] : last < 0 ? 0 : to[last] == NEVER ? from[last] : to[last];
  }

  /**
   * The working time that shifts and breaks leave. Machines that they name are not looked at.
   *
   * @param clock may be null if there are no shifts
   * @param shifts null for all hours
   * @param ticks converts the breaks' times, and those of the clock
   */
  public static WorkingTime of(
      @Nullable Clock clock,
      @Nullable List<Shift> shifts,
      Set<LocalDate> holidays,
      List<Break> breaks,
      ToLongFunction<Number> ticks) {
    WindowCutter cutter = new WindowCutter(breaks, ticks);
    return shifts == null
        ? cutter.allHours()
        : cutter.weekly(Objects.requireNonNull(clock), shifts, holidays);
  }

  /**
   * The time in which both work. They must be of one problem. The answer is kept for the next call.
   */
  public WorkingTime and(WorkingTime other) {
    if (this == ALWAYS || other == ALWAYS || other == this) {
      return this == ALWAYS ? other : this;
    }
    WorkingTime known = intersections.get(other);
    return known != null
        ? known
        : intersections.computeIfAbsent(other, unused -> WindowCutter.common(this, other));
  }

  /** The time after which the windows repeat, or 0 if they do not. */
  public long period() {
    return period;
  }

  /** The working time within one period. */
  public long workInPeriod() {
    return workInPeriod;
  }

  /** From here on the windows only repeat, or nothing changes any more. */
  public long steadyFrom() {
    return steadyFrom;
  }

  /** The working time before that time. */
  public long worked(long time) {
    if (this == ALWAYS) {
      return time;
    }
    long rounds = rounds(time);
    long within = time - rounds * period;
    int i = lastAtMost(from, from.length, within);
    return i < 0 ? 0 : rounds * workInPeriod + before[i] + Math.min(within, to[i]) - from[i];
  }

  /** The earliest time by which the machine has worked so long, which is positive. */
  private long reach(long work) {
    if (work >= NEVER || (period == 0 && work > before[from.length])) {
      return NEVER;
    }
    long rounds =
        work <= before[from.length] ? 0 : (work - 1 - before[firstRepeated]) / workInPeriod;
    if (rounds > 0 && rounds > NEVER / period) {
      return NEVER;
    }
    long rest = work - rounds * workInPeriod;
    int i = lastAtMost(before, from.length, rest - 1);
    return Math.min(NEVER, rounds * period + from[i] + rest - before[i]);
  }

  /** The earliest time by which so much work is done that begins then. */
  public long after(long time, long work) {
    if (this == ALWAYS || work == 0 || time >= NEVER) {
      return Math.min(NEVER, time + work);
    }
    return reach(worked(time) + work);
  }

  /** The latest time from which so much work is done by then; negative if there is none. */
  public long before(long time, long work) {
    if (this == ALWAYS || work == 0) {
      return time - work;
    }
    long rest = worked(time) - work;
    return rest < 0 ? -1 : reach(rest + 1) - 1;
  }

  /** The earliest time, from then on, at which the machine works. */
  public long nextWork(long time) {
    long end = after(time, 1);
    return end >= NEVER ? NEVER : end - 1;
  }

  /** The earliest time, from then on, at which the machine does not work. */
  public long nextBreak(long time) {
    long skipped = rounds(time) * period;
    int i = lastAtMost(from, from.length, time - skipped);
    return i < 0 ? time : Math.min(NEVER, Math.max(time, to[i] + skipped));
  }

  /** The earliest start, from then on, of so much work without a pause. */
  public long fit(long time, long work) {
    if (this == ALWAYS) {
      return Math.min(NEVER, time);
    }
    long start = nextWork(time);
    while (start < NEVER) {
      long end = nextBreak(start);
      if (end - start >= work) {
        return start;
      }
      start = period > 0 && start >= steadyFrom && work > longestRepeated ? NEVER : nextWork(end);
    }
    return NEVER;
  }

  /** About how many windows lie between two times, and no fewer. */
  public long windows(long early, long late) {
    long first = rounds(early);
    long last = rounds(late);
    return 1
        + (last - first) * (from.length - firstRepeated)
        + lastAtMost(from, from.length, late - last * period)
        - lastAtMost(from, from.length, early - first * period);
  }

  private long rounds(long time) {
    return period == 0 || time < steadyFrom ? 0 : (time - steadyFrom) / period;
  }

  private static int lastAtMost(long[] ascending, int length, long value) {
    // Without a branch that the processor could not predict.
    int low = 0;
    for (int size = length; size > 1; size -= size >> 1) {
      low = ascending[low + (size >> 1)] <= value ? low + (size >> 1) : low;
    }
    return length > 0 && ascending[low] <= value ? low : -1;
  }
}
