package dev.takt.io.guess;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Mapping.Basis;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The columns of the sheets about the shop, and what these tell about the sheet of work. */
final class SiteColumns {
  private static final Map<SheetKind, List<Role>> REQUIRED =
      Map.of(
          SheetKind.MACHINES,
          List.of(Role.MACHINE),
          SheetKind.SHIFTS,
          List.of(Role.FROM, Role.TO),
          SheetKind.DOWNTIME,
          List.of(Role.FROM),
          SheetKind.HOLIDAYS,
          List.of(Role.DATE),
          SheetKind.RESOURCES,
          List.of(Role.RESOURCE),
          SheetKind.MATERIALS,
          List.of(Role.MATERIAL),
          SheetKind.DELIVERIES,
          List.of(Role.MATERIAL, Role.DATE, Role.QUANTITY),
          SheetKind.SETTINGS,
          List.of(Role.SETTING));

  private SiteColumns() {}

  static void propose(Draft sheet, Draft work) {
    if (sheet.kind == SheetKind.MACHINES) {
      proposeMachines(sheet, work);
    } else if (sheet.kind == SheetKind.SETUPS) {
      proposeSetups(sheet);
    } else if (sheet.kind == SheetKind.RESOURCES) {
      takeName(sheet.open(Role.RESOURCE), Role.RESOURCE, work);
    } else if (sheet.kind == SheetKind.HOLIDAYS
        && sheet.columns.stream().anyMatch(column -> column.cells.dates > 0)) {
      sheet
          .unstated(column -> column.cells.dates == 0 && column.holds() == Holds.DATE)
          .forEach(column -> column.leaveOut("a note", Basis.HEADING));
    }
    sheet.unstated(column -> column.is(Role.SHIFT)).forEach(SiteColumns::judgeShift);
    Leftovers.takeHeaded(sheet, role -> !role.is(Role.IGNORE));
    List<Role> missing =
        REQUIRED.getOrDefault(sheet.kind, List.of()).stream()
            .filter(role -> !sheet.has(role))
            .toList();
    for (Candidate column : sheet.open(each -> true)) {
      boolean isNote =
          column.is(Role.IGNORE) && column.cells.dates == 0 && !column.says("status state week");
      if (column.isStated()
          ? column.is(Role.IGNORE)
          : isNote || (missing.isEmpty() && column.key().matches("name|id"))) {
        column.leaveOut(column.isStated() ? "as asked" : "a note", Basis.HEADING);
      } else if (column.heading.hints().contains(Role.SPEED) && column.unit.isByAmount()) {
        column.ask(
            "is a rate, and no factor of speed",
            "put it among the operations, beside a quantity",
            column.ignored(""));
      } else if (sheet.kind == SheetKind.RESOURCES
          && column.cells.words > 0
          && column.cells.allMatch(Words::isFlag)) {
        column.ask(
            "says yes or no, as for a skill",
            "name each one's skills in a column 'skills'",
            column.ignored(Answer.NO_BEARING));
      } else if (sheet.kind == SheetKind.MACHINES && column.is(Role.RESOURCE)) {
        column.ask(
            "names who or what the machine's work needs",
            "put it among the operations",
            column.ignored(Answer.NO_BEARING));
      } else {
        Stream<Role> free = sheet.roles().stream().filter(role -> !sheet.has(role));
        Role[] likely = Stream.concat(missing.stream(), free).toArray(Role[]::new);
        column.askRole("is not known on a sheet of " + sheet.kind, likely);
      }
    }
    for (Role role : missing) {
      if (!sheet.has(role)) {
        throw sheet.table.header.error("no column is headed '%s' and filled; add one", role);
      }
    }
    learn(sheet, sheet.inquiry);
  }

  /** A shift's name says nothing about its hours. */
  private static void judgeShift(Candidate column) {
    if (column.sheet.has(Role.FROM, Role.TO)) {
      column.leaveOut("a note", Basis.GUESS);
    } else if (!column.cells.anyMatch(cell -> Lists.UNTIL.matcher(cell).find())) {
      column.ask(
          "gives no hours",
          "write them as in 6:00-14:00",
          column.ignored("if a sheet 'Shifts' has them"));
    }
  }

  private static void learn(Draft sheet, Inquiry inquiry) {
    switch (sheet.kind) {
      case MACHINES -> {
        addNames(sheet.all(Role.MACHINE, Role.STAGE), inquiry.places);
        inquiry.hasSetups |= sheet.has(Role.CHANGEOVER);
        inquiry.hasBatches |= sheet.has(new Role("batch"));
      }
      case SETUPS -> {
        addNames(sheet.all(Role.FROM, Role.TO), inquiry.families);
        inquiry.families.removeIf(name -> Words.isIn("every", name) || Words.isIn("first", name));
        inquiry.hasSetups = true;
      }
      case RESOURCES -> {
        addNames(sheet.all(Role.RESOURCE), inquiry.resources);
        sheet
            .all(new Role("skills"))
            .forEach(
                column ->
                    column
                        .cells
                        .values()
                        .forEach(cell -> inquiry.resources.addAll(Lists.parts(Lists.ANY, cell))));
      }
      case MATERIALS, DELIVERIES -> addNames(sheet.all(Role.MATERIAL), inquiry.materials);
      case SETTINGS -> {
        Column names = sheet.all(Role.SETTING).get(0).cells;
        for (Candidate value : sheet.all(Role.VALUE)) {
          sheet
              .table
              .rows()
              .filter(row -> !value.cells.text(row).isEmpty())
              .forEach(
                  row ->
                      inquiry.settingsSheet.put(Words.key(names.text(row)), value.cells.text(row)));
        }
      }
      default -> {}
    }
  }

  private static void addNames(List<Candidate> columns, Set<String> names) {
    columns.forEach(column -> names.addAll(column.cells.values()));
  }

  /**
   * Gives the role to the one of an id and a name that the operations use. False if there is none.
   */
  private static boolean takeName(List<Candidate> names, Role role, Draft work) {
    Set<String> used = new HashSet<>(work.table.header.cells());
    if (names.size() > 1) {
      for (Candidate column : work.all(Role.MACHINE, Role.STAGE, Role.RESOURCE)) {
        column.cells.values().forEach(cell -> used.addAll(Lists.parts(Lists.ANY, cell)));
      }
    }
    Comparator<Candidate> use =
        Comparator.comparing(Candidate::isStated)
            .thenComparing(column -> column.cells.values().stream().filter(used::contains).count());
    names.stream().max(use).ifPresent(best -> best.take(role));
    names.stream()
        .filter(column -> column.isOpen() && !column.isStated())
        .forEach(column -> column.leaveOut("another name", Basis.GUESS));
    return !names.isEmpty();
  }

  private static void proposeMachines(Draft sheet, Draft work) {
    for (Candidate column : sheet.unstated(each -> each.key().equals("machines"))) {
      if (!sheet.has(Role.COUNT) && column.cells.index > 0 && column.cells.words == 0) {
        column.take(Role.COUNT);
      }
    }
    // Beside a machine, a work centre is its stage.
    List<Candidate> centres = MachineColumns.workCentres(sheet);
    if (centres.size() < sheet.open(Role.MACHINE).size() && !sheet.has(Role.STAGE)) {
      takeName(centres, Role.STAGE, work);
    }
    if (!takeName(sheet.open(Role.MACHINE), Role.MACHINE, work)
        && !takeName(sheet.unstated(each -> each.key().matches("name|id")), Role.MACHINE, work)) {
      takeName(sheet.open(Role.STAGE), Role.MACHINE, work);
    }
  }

  /** Setups are a list of changes, or a matrix with a column for each next family. */
  private static void proposeSetups(Draft sheet) {
    Measure ofSheet = Heading.of(sheet.table.name()).unit();
    if (sheet.has(Role.TIME) || (sheet.has(Role.FROM) && sheet.has(Role.TO))) {
      Draft.spread(ofSheet, sheet.all(Role.TIME));
      return;
    }
    Candidate labels =
        sheet.has(Role.FROM, Role.TO)
            ? sheet.one(Role.FROM, Role.TO)
            : sheet.first(each -> !each.is(Role.MACHINE));
    List<Candidate> times =
        new ArrayList<>(sheet.open(each -> each != labels && each.cells.numbers > 0));
    times.removeIf(each -> each.isStated() ? !each.is(Role.SETUP_TO) : each.is(Role.MACHINE));
    if (labels != null
        && times.stream().anyMatch(column -> labels.cells.values().contains(column.title()))) {
      String firstWord = Words.split(labels.title()).stream().findFirst().orElse("");
      if (!labels.isStated() && Heading.of(firstWord, sheet.kind).role().is(Role.TO)) {
        labels.ask(
            "may head the families that follow, or those that come before",
            labels.as(Role.TO, "if each row is the one that follows"),
            labels.as(Role.FROM, "if each column is"));
      }
      labels.take(labels.is(Role.TO) ? Role.TO : Role.FROM);
      times.forEach(column -> column.take(Role.SETUP_TO));
      Draft.spread(labels.heading.unit(), times);
      Draft.spread(ofSheet, times);
    }
  }
}
