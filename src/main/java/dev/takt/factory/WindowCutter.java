package dev.takt.factory;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Lays out shifts day by day, and cuts breaks out of them. */
final class WindowCutter {
  private static final int WEEK = 7;

  private final ToLongFunction<Number> ticks;
  private final List<long[]> breaks = new ArrayList<>();

  WindowCutter(List<Break> given, ToLongFunction<Number> ticks) {
    this.ticks = ticks;
    for (Break each : given) {
      add(ticks.applyAsLong(each.from()), ticks.applyAsLong(each.to()), breaks);
    }
  }

  WorkingTime allHours() {
    return breaks.isEmpty()
        ? WorkingTime.ALWAYS
        : steady(cut(List.of(new long[] {0, WorkingTime.NEVER})));
  }

  WorkingTime weekly(Clock clock, List<Shift> shifts, Set<LocalDate> holidays) {
    long day = ticks.applyAsLong(clock.time(clock.start().plusDays(1)));
    LocalDate today = clock.start().toLocalDate();
    long days = 0;
    for (long[] span : breaks) {
      days = Math.max(days, span[1] / day + 1);
    }
    Set<LocalDate> irregular = new HashSet<>(holidays);
    shifts.forEach(shift -> irregular.addAll(shift.dates()));
    for (LocalDate date : irregular) {
      days = Math.max(days, ChronoUnit.DAYS.between(today, date) + 2);
    }
    List<long[]> spans = new ArrayList<>();
    for (Shift shift : shifts) {
      long from = ticks.applyAsLong(clock.time(today.atTime(shift.from())));
      long to = ticks.applyAsLong(clock.time(today.atTime(shift.to())));
      // Two whole weeks follow all that is irregular, so that a window starts in the first.
      for (long i = -1; i <= days + 2 * WEEK + 1; i++) {
        LocalDate date = today.plusDays(i);
        if (shift.dates().contains(date)
            || (shift.days().contains(date.getDayOfWeek()) && !holidays.contains(date))) {
          long midnight = Math.multiplyExact(i + 2, day) - 2 * day;
          add(midnight + from, midnight + (to > from ? to : to + day), spans);
        }
      }
    }
    return repeating(cut(merged(spans)), days * day, WEEK * day);
  }

  /** The time in which both work. */
  static WorkingTime common(WorkingTime some, WorkingTime other) {
    long regular = Math.max(some.steadyFrom(), other.steadyFrom());
    long period = Math.max(some.period(), other.period());
    List<long[]> windows = new ArrayList<>();
    for (long time = 0; time <= regular + 2 * period; ) {
      long from = Math.max(some.nextWork(time), other.nextWork(time));
      long to =
          from >= WorkingTime.NEVER ? from : Math.min(some.nextBreak(from), other.nextBreak(from));
      add(from, to, windows);
      time = to;
    }
    return period == 0 ? steady(windows) : repeating(windows, regular, period);
  }

  /** Takes windows that are regular after that time, for two periods. */
  private static WorkingTime repeating(List<long[]> windows, long regular, long period) {
    int first = 0;
    while (first < windows.size() && windows.get(first)[0] <= regular) {
      first++;
    }
    if (first == windows.size() || windows.get(first)[0] > regular + period) {
      // The shifts leave no gap, or else there are none.
      List<long[]> kept = windows.subList(0, first);
      if (first > 0 && kept.get(first - 1)[1] >= regular + period) {
        kept.get(first - 1)[1] = WorkingTime.NEVER;
      }
      return first == 1 && kept.get(0)[0] == 0 && kept.get(0)[1] == WorkingTime.NEVER
          ? WorkingTime.ALWAYS
          : steady(kept);
    }
    long end = windows.get(first)[0] + period;
    List<long[]> kept = windows.stream().filter(window -> window[0] < end).toList();
    return new WorkingTime(column(kept, 0), column(kept, 1), first, period);
  }

  private static WorkingTime steady(List<long[]> windows) {
    return new WorkingTime(column(windows, 0), column(windows, 1), windows.size(), 0);
  }

  private List<long[]> cut(List<long[]> windows) {
    List<long[]> gaps = merged(breaks);
    List<long[]> left = new ArrayList<>();
    int next = 0;
    for (long[] window : windows) {
      while (next < gaps.size() && gaps.get(next)[1] <= window[0]) {
        next++;
      }
      long from = window[0];
      for (int i = next; i < gaps.size() && gaps.get(i)[0] < window[1]; i++) {
        add(from, gaps.get(i)[0], left);
        from = gaps.get(i)[1];
      }
      add(from, window[1], left);
    }
    return left;
  }

  private static List<long[]> merged(List<long[]> spans) {
    spans.sort(Comparator.comparingLong(span -> span[0]));
    List<long[]> merged = new ArrayList<>();
    for (long[] span : spans) {
      long[] last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && span[0] <= last[1]) {
        last[1] = Math.max(last[1], span[1]);
      } else {
        merged.add(span.clone());
      }
    }
    return merged;
  }

  /** Adds the part of the span from time 0 on, if there is one. */
  private static void add(long from, long to, List<long[]> spans) {
    if (Math.max(0, from) < to) {
      spans.add(new long[] {Math.max(0, from), to});
    }
  }

  private static long[] column(List<long[]> spans, int side) {
    return spans.stream().mapToLong(span -> span[side]).toArray();
  }
}
