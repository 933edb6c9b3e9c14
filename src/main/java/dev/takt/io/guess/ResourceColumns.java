package dev.takt.io.guess;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The columns that give a row's operations resources: by their names, or as amounts of one. */
final class ResourceColumns {
  private ResourceColumns() {}

  static void propose(Draft sheet) {
    Set<String> listed = sheet.inquiry.resources;
    for (Candidate column : sheet.columns) {
      Column cells = column.cells;
      if (column.isOpen()
          && !column.isStated()
          && listed.contains(cells.label)
          && Holds.COUNT.fits(cells)) {
        column.take(Role.AMOUNT);
      } else if (column.isOpen()
          && !column.isStated()
          && column.says("skill skills qualification")
          && cells.anyMatch(listed::contains)) {
        column.take(Role.RESOURCE);
      } else if (column.isOpen() && column.is(Role.AMOUNT)) {
        if (column.detail().matches("\\d{1,9}") || listed.contains(cells.label)) {
          column.take();
        } else {
          column.ask(
              "holds amounts of a resource whose capacity is not known",
              "list it on a sheet 'Resources'",
              amount(column));
        }
      } else if (cells.filled() > 0
          && !column.isAsked()
          && (column.is(Role.RESOURCE)
              || (column.isOpen() && column.series().is(Role.RESOURCE) && cells.numbers == 0))) {
        proposeNames(column, listed);
      }
    }
  }

  private static Answer amount(Candidate column) {
    return column.as(Role.AMOUNT + ":" + Statement.NUMBER, "if there are N in all");
  }

  private static void proposeNames(Candidate column, Set<String> listed) {
    Column cells = column.cells;
    column.take(Role.RESOURCE);
    if (column.isStated() || cells.allMatch(listed::contains)) {
      return;
    } else if (!column.says("id no nr code")
        && (cells.words == 0 || cells.allMatch(Words::isFlag))) {
      column.askRole(
          "may say which resource is needed, or how many",
          List.of(
              column.as(Role.RESOURCE, "for the first"),
              amount(column),
              column.ignored("if they are never short")));
    }
    // 'Smith, Ann' and 'Smith, Bob' are two people, but 'Ann, Bob' and 'Ann, Cy' three.
    List<String> parts =
        cells.values().stream()
            .flatMap(cell -> Lists.resources(cell, listed::contains).stream())
            .toList();
    if (cells.example.contains(",")
        && cells.allMatch(cell -> Lists.resources(cell, listed::contains).size() == 2)
        && Collections.disjoint(parts, listed)
        && Set.copyOf(parts).size() < parts.size()) {
      column.ask(
          "has cells such as " + Words.quoted(cells.example) + ", which may be one name or two",
          "remove the commas",
          column.as(Role.RESOURCE, "if they are two"));
    }
  }
}
