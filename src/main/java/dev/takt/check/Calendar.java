package dev.takt.check;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.model.ProblemData;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/**
 * How long a machine, together with some resources, has worked by any time. A sweep over the starts
 * and ends of its shifts and breaks gives that up to a week past the last break or holiday, and
 * later weeks repeat that one. Every other answer is a bisection on this one function.
 */
final class Calendar {
  /** Later than any start plus any duration. */
  static final long NEVER = 4 * ProblemData.LONGEST_TIME;

  /** Work goes on while the level is above 0, and any one break takes it there. */
  private static final long BREAK = -1;

  private final long[] times;
  private final long[] workedBy;
  private final boolean[] worksFrom;
  private long regularFrom;
  private long week;

  /** A machine with neither shifts nor breaks. */
  Calendar() {
    times = new long[1];
    workedBy = new long[1];
    worksFrom = new boolean[] {true};
  }

  /**
   * One machine's or resource's hours. Without {@code inShifts}, it works at all hours but for its
   * breaks.
   */
  record Hours(boolean inShifts, List<Shift> shifts, List<Break> breaks) {}

  /** Counts the time in which all work. */
  Calendar(ProblemData problem, List<Hours> all) {
    Map<Long, Long> changes = new TreeMap<>(Map.of(0L, 1L));
    for (Hours hours : all) {
      for (Break span : hours.breaks) {
        add(changes, problem.ticks(span.from()), problem.ticks(span.to()), BREAK);
        regularFrom = Math.max(regularFrom, problem.ticks(span.to()));
      }
    }
    if (all.stream().anyMatch(Hours::inShifts)) {
      addShifts(problem, all.stream().filter(Hours::inShifts).map(Hours::shifts).toList(), changes);
    }
    times = changes.keySet().stream().mapToLong(Long::longValue).toArray();
    workedBy = new long[times.length];
    worksFrom = new boolean[times.length];
    long level = 0;
    int i = 0;
    for (long change : changes.values()) {
      workedBy[i] = i == 0 ? 0 : workedBy[i - 1] + (level > 0 ? times[i] - times[i - 1] : 0);
      level += change;
      worksFrom[i++] = level > 0;
    }
  }

  /** The time outside each list of shifts is a break. */
  private void addShifts(ProblemData problem, List<List<Shift>> lists, Map<Long, Long> changes) {
    Clock clock = problem.clock().orElseThrow();
    long day = problem.ticks(clock.time(clock.start().plusDays(1)));
    long days = regularFrom / day + 1;
    List<LocalDate> dates = new ArrayList<>(problem.holidays());
    lists.forEach(shifts -> shifts.forEach(shift -> dates.addAll(shift.dates())));
    for (LocalDate date : dates) {
      // A shift that starts on it could reach into the day after.
      days = Math.max(days, date.toEpochDay() - clock.start().toLocalDate().toEpochDay() + 2);
    }
    regularFrom = days * day;
    week = 7 * day;
    for (List<Shift> shifts : lists) {
      long running = 0;
      long since = 0;
      for (Map.Entry<Long, Long> change : shiftChanges(problem, shifts, days + 8, day).entrySet()) {
        if (running == 0) {
          add(changes, since, change.getKey(), BREAK);
        }
        running += change.getValue();
        since = change.getKey();
      }
      changes.merge(since, BREAK, Long::sum);
    }
  }

  /** By time, up to that day: how many more shifts run from then on. */
  private static Map<Long, Long> shiftChanges(
      ProblemData problem, List<Shift> shifts, long days, long day) {
    Clock clock = problem.clock().orElseThrow();
    LocalDate today = clock.start().toLocalDate();
    Set<LocalDate> holidays = Set.copyOf(problem.holidays());
    Map<Long, Long> changes = new TreeMap<>();
    for (Shift shift : shifts) {
      long from = problem.ticks(clock.time(today.atTime(shift.from())));
      long to = problem.ticks(clock.time(today.atTime(shift.to())));
      for (long i = -1; i <= days; i++) {
        LocalDate date = today.plusDays(i);
        if (shift.isDated()
            ? shift.dates().contains(date)
            : shift.days().contains(date.getDayOfWeek()) && !holidays.contains(date)) {
          add(changes, i * day + from, (to > from ? i : i + 1) * day + to, 1);
        }
      }
    }
    return changes;
  }

  private static void add(Map<Long, Long> changes, long from, long to, long amount) {
    changes.merge(Math.max(0, from), amount, Long::sum);
    changes.merge(Math.max(0, to), -amount, Long::sum);
  }

  /** The working time between two times. Before time 0, which no start may be, it all counts. */
  long worked(long from, long to) {
    return workedBy(to) - workedBy(from);
  }

  /** When so much work is done that begins then, or {@link #NEVER}. */
  long end(long start, long work) {
    return first(start + work, time -> worked(start, time) >= work);
  }

  /** The first time from then on at which the machine does not work. */
  long nextStop(long start) {
    return first(start, time -> worked(start, time + 1) <= time - start);
  }

  private long workedBy(long time) {
    if (week > 0 && time > regularFrom + week) {
      long weeks = (time - regularFrom) / week;
      return workedBy(time - weeks * week) + weeks * worked(regularFrom, regularFrom + week);
    }
    int found = Arrays.binarySearch(times, time);
    int i = found >= 0 ? found : -found - 2;
    return i < 0 ? time : workedBy[i] + (worksFrom[i] ? time - times[i] : 0);
  }

  /** The first time from then on for a test that, once it holds, holds for good. */
  private static long first(long from, LongPredicate holds) {
    long low = from - 1;
    long high = from;
    for (long step = 1; high < NEVER && !holds.test(high); step = Math.min(2 * step, NEVER / 4)) {
      low = high;
      high = Math.min(NEVER, high + step);
    }
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
