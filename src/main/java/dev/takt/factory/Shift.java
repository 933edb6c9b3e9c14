package dev.takt.factory;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Working hours, every week or on some dates. A {@code to} that is not after {@code from} is on the
 * next day.
 *
 * @param days those on which the shift starts
 * @param machines those that it is for, by name; empty for all
 * @param dates in place of days; such a shift is worked on a holiday too
 */
public record Shift(
    Set<DayOfWeek> days,
    LocalTime from,
    LocalTime to,
    List<String> machines,
    Set<LocalDate> dates) {
  /** Copies the collections. */
  public Shift {
    days = Set.copyOf(days);
    machines = List.copyOf(machines);
    dates = Set.copyOf(dates);
  }

  /** A weekly shift. */
  public Shift(Set<DayOfWeek> days, LocalTime from, LocalTime to, List<String> machines) {
    this(days, from, to, machines, Set.of());
  }

  /** Whether it is worked on dates, and not every week. */
  public boolean isDated() {
    return !dates.isEmpty();
  }

  /** A shift for all machines, from Monday to Friday. */
  public static Shift weekdays(LocalTime from, LocalTime to) {
    return new Shift(EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY), from, to, List.of());
  }
}
