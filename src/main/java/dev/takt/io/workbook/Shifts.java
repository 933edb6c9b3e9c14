package dev.takt.io.workbook;

import dev.takt.factory.Shift;
import dev.takt.io.cells.DateNotation;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.InputException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The working hours, from a sheet of their own or from those of the machines and resources. Rows
 * without a machine hold for every machine that has none of its own.
 */
final class Shifts {
  private static final Set<DayOfWeek> WEEK = Set.of(DayOfWeek.values());

  private final Shop shop;
  private final List<Shift> general = new ArrayList<>();

  /** An empty list is a machine that works at all hours. */
  private final Map<Plant.Stage, Map<String, List<Shift>>> own = new LinkedHashMap<>();

  private Shifts(Shop shop) {
    this.shop = shop;
  }

  static void read(Shop shop) {
    Shifts shifts = new Shifts(shop);
    Stream.of(SheetKind.SHIFTS, SheetKind.MACHINES, SheetKind.RESOURCES)
        .flatMap(shop::sheets)
        .forEach(shifts::read);
    shop.builder.shifts(shifts.general);
    shifts.own.forEach(shifts::apply);
    shifts.noteDates();
  }

  /** A shift on a date reaches less far than a planner may think. */
  private void noteDates() {
    shop.note(
        shop.resources.onlyOnDates(),
        "%s has shifts only on dates, and works at no other time; add a weekly shift if they are extra.",
        "%s have shifts only on dates, and work at no other time; add weekly shifts if those are extra.");
    if (general.stream().anyMatch(Shift::isDated)
        && own.values().stream()
            .flatMap(machines -> machines.values().stream())
            .anyMatch(shifts -> !shifts.stream().allMatch(Shift::isDated))) {
      shop.noteOnce(
          "A shift on a date without a machine is not for those with weekly shifts of their own; name them in a row to add it.");
    }
  }

  private void read(Fields sheet) {
    // A short name is read in the language of all of them.
    Set<String> words =
        sheet.all(Role.DAYS).stream()
            .flatMap(field -> field.column().values().stream())
            .filter(cell -> !DateNotation.isDate(cell))
            .flatMap(cell -> ranges(cell).stream())
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Map<String, DayOfWeek> names = words.isEmpty() ? Map.of() : DateNotation.weekdays(words);
    sheet.table.forEach(row -> read(sheet, row, names));
  }

  private void read(Fields sheet, Row row, Map<String, DayOfWeek> names) {
    String days = sheet.text(Role.DAYS, row);
    String said =
        days + sheet.text(Role.SHIFT, row) + sheet.text(Role.FROM, row) + sheet.text(Role.TO, row);
    if (said.isEmpty() && sheet.kind != SheetKind.SHIFTS) {
      return;
    }
    List<Shift> shifts = new ArrayList<>();
    Optional<Cell> date =
        sheet.cell(DateNotation.isDate(days) ? Role.DAYS : Role.DATE, row, () -> "the shift");
    if (!Words.key(days).equals("always")) {
      Set<DayOfWeek> when = date.isPresent() ? Set.of() : days(sheet, row, names);
      Set<LocalDate> dates =
          date.map(cell -> Set.of(cell.date(false).toLocalDate())).orElse(Set.of());
      if (date.isPresent()
          && !days.isEmpty()
          && !DateNotation.isDate(days)
          && !days(sheet, row, names).equals(Set.of(dates.iterator().next().getDayOfWeek()))) {
        throw date.get().error(", and also the days " + Words.quoted(days) + "; keep one");
      }
      shifts.add(
          new Shift(
              when, hour(sheet, row, Role.FROM), hour(sheet, row, Role.TO), List.of(), dates));
    }
    String place = Site.place(sheet, row);
    List<Resources.Hours> people = shop.resources.hoursAt(sheet, row, shop.plant);
    if (!people.isEmpty()) {
      people.forEach(hours -> hours.shifts().addAll(shifts));
    } else if (shop.plant.meansAll(place)) {
      general.addAll(shifts);
    } else {
      shop.plant.forEachMachine(place, (stage, name) -> of(stage, name).addAll(shifts));
    }
  }

  /** Shifts on dates are extra, so a machine that has only such keeps the general ones. */
  private List<Shift> withGeneral(@Nullable List<Shift> listed) {
    if (listed == null) {
      return general;
    }
    return areOnlyDated(listed)
        ? Stream.concat(general.stream(), listed.stream()).toList()
        : listed;
  }

  static boolean areOnlyDated(List<Shift> shifts) {
    return !shifts.isEmpty() && shifts.stream().allMatch(Shift::isDated);
  }

  private List<Shift> of(Plant.Stage stage, String machine) {
    return own.computeIfAbsent(stage, key -> new HashMap<>())
        .computeIfAbsent(machine, key -> new ArrayList<>());
  }

  private static LocalTime hour(Fields sheet, Row row, Role role) {
    return sheet
        .cell(role, row, () -> "the shift")
        .or(() -> sheet.cell(Role.SHIFT, row, () -> "the shift").map(span -> end(span, role)))
        .orElseThrow(
            () -> row.error("the shift has no time under '" + role + "'; write one such as 6:00"))
        .hour();
  }

  private static Cell end(Cell span, Role side) {
    String[] ends = Lists.UNTIL.split(span.text(), -1);
    if (ends.length != 2) {
      throw span.error("; write its hours as in 6:00-14:00");
    }
    return span.part(ends[side.is(Role.FROM) ? 0 : 1]);
  }

  /** The first and last day of each range in a cell. */
  private static List<List<String>> ranges(String cell) {
    String ranges =
        cell.replaceAll("(?i)^(daily|all|every ?day|always)$", "")
            .replaceAll("(?i)weekdays", "Mon-Fri")
            .replaceAll("(?i)weekends?", "Sat-Sun")
            .replaceAll("(?i) (to|bis|t/m) | ?[-\u2013] ?", "-");
    return Stream.of(ranges.split("[,;|/ ]+", -1))
        .filter(part -> !part.isEmpty())
        .map(part -> List.of(part.split("-", 2)))
        .toList();
  }

  private static Set<DayOfWeek> days(Fields sheet, Row row, Map<String, DayOfWeek> names) {
    String cell = sheet.text(Role.DAYS, row);
    List<List<String>> ranges = ranges(cell);
    if (ranges.isEmpty()
        ? cell.isEmpty() && sheet.one(Role.DAYS, Role.DATE) != null
        : names.isEmpty()) {
      throw row.error(
          "the days are %s, which this sheet leaves open; write all days in one language, as in Mon-Fri or Sat, Sun, or 'always' for no shifts",
          Words.quoted(cell));
    }
    Set<DayOfWeek> found = ranges.isEmpty() ? WEEK : EnumSet.noneOf(DayOfWeek.class);
    for (List<String> ends : ranges) {
      DayOfWeek day = Objects.requireNonNull(names.get(ends.get(0)));
      for (found.add(day); day != names.get(ends.get(ends.size() - 1)); found.add(day)) {
        day = day.plus(1);
      }
    }
    return found;
  }

  private void apply(Plant.Stage stage, Map<String, List<Shift>> byMachine) {
    Map<List<Shift>, List<String>> alike = new LinkedHashMap<>();
    for (String name : stage.machines) {
      alike.computeIfAbsent(withGeneral(byMachine.get(name)), key -> new ArrayList<>()).add(name);
    }
    List<Shift> all = new ArrayList<>();
    alike.forEach(
        (shifts, names) -> {
          if (alike.size() > 1 && shifts.isEmpty()) {
            if (shop.sheets(SheetKind.HOLIDAYS).findAny().isPresent()) {
              throw new InputException(
                  "'%s' has no shifts, but others of its stage do, so it would stop on holidays; give it the shift Mon-Sun from 0:00 to 24:00"
                      .formatted(names.get(0)));
            }
            all.add(new Shift(WEEK, LocalTime.MIDNIGHT, LocalTime.MIDNIGHT, names));
          }
          List<String> machines = alike.size() > 1 ? names : List.of();
          shifts.forEach(
              each ->
                  all.add(new Shift(each.days(), each.from(), each.to(), machines, each.dates())));
        });
    shop.builder.existingStage(stage.index).shifts(all);
  }
}
