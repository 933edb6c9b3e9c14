package dev.takt.io.workbook;

import dev.takt.factory.Break;
import dev.takt.factory.Shift;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Crews, operators, their skills, and tools. Without a sheet that lists them, each name is one of
 * its kind.
 */
final class Resources {
  private static final Pattern TRAILING =
      Pattern.compile("(?<name>.{1,200}?)(?: [x×*] ?| ?[:=] ?| ?\\()(?<amount>\\d{1,9})\\)?");
  private static final Pattern LEADING =
      Pattern.compile("(?<amount>\\d{1,9})(?: ?[x×*])? (?<name>.+)");
  private static final Pattern CHOICE = Pattern.compile("(?i)[|/%]| or ");

  /** As in 'Ann, Bob or Cy'. */
  private static final Pattern LISTED_CHOICE =
      Pattern.compile(
          "(?i)(?:^|[+&;])(?:(?! %1$s )[^+&;,]){1,200},[^+&;]{0,200} %1$s "
              .formatted(Lists.OR_WORD));

  private final ProblemBuilder builder;
  private final Spellings spellings = new Spellings("resources");
  private final Set<String> known = new LinkedHashSet<>();
  private final Map<String, Hours> hours = new LinkedHashMap<>();
  private @Nullable String listedOn;

  /** When a resource works. Without shifts it always does. */
  record Hours(List<Shift> shifts, List<Break> breaks) {}

  Resources(ProblemBuilder builder) {
    this.builder = builder;
  }

  void read(Fields sheet) {
    Map<String, List<String>> skills = new LinkedHashMap<>();
    sheet.table.forEach(
        row -> {
          String name = sheet.text(Role.RESOURCE, row);
          Optional<Cell> capacity =
              sheet.cell(new Role("capacity"), row, () -> "the resource " + Words.quoted(name));
          add(name, capacity.map(Cell::count).orElse(1));
          for (String skill : Lists.parts(Lists.ANY, sheet.text(new Role("skills"), row))) {
            if (!Words.saysNothing(skill)) {
              skills.computeIfAbsent(spellings.check(skill), each -> new ArrayList<>()).add(name);
            }
          }
        });
    skills.forEach((skill, members) -> sheet.table.header.run(() -> addSkill(skill, members)));
    listedOn = sheet.table.name();
  }

  private void add(String name, int capacity) {
    builder.resource(spellings.check(name), capacity);
    known.add(name);
  }

  private void addSkill(String name, List<String> members) {
    builder.skill(name, members);
    known.add(name);
  }

  /**
   * The hours of the resources that a row about the shop names. None if it is about machines, as a
   * name that is both is unless it stands in a column of people.
   */
  List<Hours> hoursAt(Fields sheet, Row row, Plant plant) {
    String own = sheet.text(Role.RESOURCE, row);
    String place = Site.place(sheet, row);
    if (!own.isEmpty() && !place.isEmpty()) {
      throw row.error(
          "the row names both a machine and a person; give each a row of its own, or remove a column");
    }
    String cell = own + place;
    List<String> names = known.contains(cell) ? List.of(cell) : Lists.parts(Lists.ANY, cell);
    if (own.isEmpty()
        && (plant.knows(cell)
            || !known.containsAll(names)
            || names.stream().anyMatch(plant::knows))) {
      return List.of();
    }
    if (!known.containsAll(names)) {
      throw row.error(
          "no operation needs %s; correct the name, list it on a sheet 'Resources', or remove the column if the row is for machines",
          Words.quoted(cell));
    }
    return names.stream()
        .map(
            name ->
                hours.computeIfAbsent(
                    name, each -> new Hours(new ArrayList<>(), new ArrayList<>())))
        .toList();
  }

  boolean knows(String name) {
    return known.contains(name);
  }

  /** Those that work on some dates, and in no weekly shift. */
  List<String> onlyOnDates() {
    return hours.entrySet().stream()
        .filter(own -> Shifts.areOnlyDated(own.getValue().shifts))
        .map(Map.Entry::getKey)
        .toList();
  }

  void applyHours() {
    hours.forEach((name, own) -> builder.resourceHours(name, own.shifts, own.breaks));
  }

  /** The amounts by resource that a cell such as 'Ann or Bob, crane' names. */
  Map<String, Integer> in(String cell) {
    Map<String, Integer> needs = new LinkedHashMap<>();
    parts(cell).forEach(part -> need(part, needs));
    return needs;
  }

  private List<String> parts(String cell) {
    if (!known.contains(cell) && LISTED_CHOICE.matcher(cell).find()) {
      throw new InputException(
          Words.quoted(cell)
              + " may or may not be one choice; write 'or' between all of which one will do, and + between those that are all needed");
    }
    return Lists.resources(cell, known::contains);
  }

  /** The amounts by resource that the rows of one operation need. */
  Map<String, Integer> of(Fields sheet, List<Row> rows) {
    if (sheet.one(Role.RESOURCE) == null && sheet.one(Role.AMOUNT) == null) {
      return Map.of();
    }
    List<Map<String, Integer>> needs = rows.stream().map(row -> of(sheet, row)).distinct().toList();
    if (needs.size() > 1) {
      throw new InputException(
          "the rows of one operation need different resources, which a sheet cannot state; give all its machines the same");
    }
    return needs.get(0);
  }

  private Map<String, Integer> of(Fields sheet, Row row) {
    Map<String, Integer> needs = new LinkedHashMap<>();
    for (Field field : sheet.all(Role.AMOUNT)) {
      String name = field.column().label;
      if (!known.contains(name)) {
        add(name, Integer.parseInt(field.detail()));
      }
      field
          .cells(List.of(row), () -> "the row")
          .map(cell -> Words.isFlag(cell.text()) ? cell.flag() ? 1 : 0 : cell.count())
          .filter(amount -> amount > 0)
          .forEach(amount -> needs.put(name, amount));
    }
    for (Field field : sheet.all(Role.RESOURCE)) {
      for (String part : parts(field.text(row))) {
        // Operator 1 is not tool 1.
        boolean isNumber = NumberNotation.whole(part) >= 0 && !known.contains(part);
        need(isNumber ? field.column().label + " " + part : part, needs);
      }
    }
    return needs;
  }

  /** Adds one part of a cell, such as 'crew x2', to the amounts by resource. */
  private void need(String part, Map<String, Integer> amounts) {
    Matcher counted =
        Stream.of(TRAILING, LEADING)
            .map(form -> form.matcher(part))
            .filter(form -> !known.contains(part) && form.matches())
            .findFirst()
            .orElse(null);
    String name = counted == null ? part : counted.group("name");
    int amount = counted == null ? 1 : Integer.parseInt(counted.group("amount"));
    List<String> members = Lists.parts(Lists.ANY, name);
    if (!known.contains(name)
        && members.size() > 1
        && (!name.contains("/") || (listedOn != null && known.containsAll(members)))) {
      members.forEach(this::meet);
      addSkill(name, members);
    } else if (!known.contains(name) && listedOn == null && amount > 1) {
      throw new InputException(
          Words.quoted(part)
              + " needs several of a kind; give their capacity on a sheet 'Resources', or write the name without the number");
    }
    meet(name);
    amounts.merge(name, amount, (a, b) -> (int) Math.min(Integer.MAX_VALUE, (long) a + b));
  }

  private void meet(String name) {
    if (known.contains(name)) {
      return;
    } else if (CHOICE.matcher(name).find()) {
      throw new InputException(
          Words.quoted(name)
              + " looks like a choice or a share of resources; write 'or' between those of which one will do, and + between those that are all needed");
    } else if (listedOn != null) {
      throw new InputException(
          "there is no resource or skill %s; use one of %s, or add it to the sheet '%s'"
              .formatted(Words.quoted(name), Words.quoted(known, 20), listedOn));
    }
    add(name, 1);
  }
}
