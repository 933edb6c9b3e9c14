package dev.takt.check;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.model.ProblemData;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/**
 * How long a machine has worked by any time. A sweep over the starts and ends of its shifts and
 * breaks gives that up to a week past the last break or holiday, and later weeks repeat that one.
 * Every other answer is a bisection on this one function.
 */
final class Calendar {
  /** Later than any start plus any duration. */
  static final long NEVER = 4 * ProblemData.LONGEST_TIME;

  /** A break outweighs any number of shifts. */
  private static final long BREAK = -(1L << 32);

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

  /** Without {@code inShifts}, the machine works at all hours but for its breaks. */
  Calendar(ProblemData problem, boolean inShifts, List<Shift> shifts, List<Break> breaks) {
    Map<Long, Long> changes = new TreeMap<>(Map.of(0L, inShifts ? 0L : 1L));
    for (Break span : breaks) {
      add(changes, problem.ticks(span.from()), problem.ticks(span.to()), BREAK);
      regularFrom = Math.max(regularFrom, problem.ticks(span.to()));
    }
    if (inShifts) {
      addShifts(problem, shifts, changes);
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

  private void addShifts(ProblemData problem, List<Shift> shifts, Map<Long, Long> changes) {
    Clock clock = problem.clock().orElseThrow();
    LocalDate today = clock.start().toLocalDate();
    long day = problem.ticks(clock.time(clock.start().plusDays(1)));
    long days = regularFrom / day + 1;
    for (LocalDate holiday : problem.holidays()) {
      // A shift that would start on it could reach into the day after.
      days = Math.max(days, holiday.toEpochDay() - today.toEpochDay() + 2);
    }
    regularFrom = days * day;
    week = 7 * day;
    Set<LocalDate> holidays = Set.copyOf(problem.holidays());
    for (Shift shift : shifts) {
      long from = problem.ticks(clock.time(today.atTime(shift.from())));
      long to = problem.ticks(clock.time(today.atTime(shift.to())));
      for (long i = -1; i <= days + 8; i++) {
        LocalDate date = today.plusDays(i);
        if (shift.days().contains(date.getDayOfWeek()) && !holidays.contains(date)) {
          add(changes, i * day + from, (to > from ? i : i + 1) * day + to, 1);
        }
      }
    }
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
