package dev.takt.io.workbook;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetShape;
import dev.takt.io.mapping.Statement;
import dev.takt.io.mapping.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A column as the mapping reads it.
 *
 * @param detail the text of its unit, or the capacity of the resource whose amounts it holds
 * @param of the label of the column that it belongs to; empty for all
 */
record Field(
    Fields sheet, Column column, Role role, Holds holds, Measure unit, String detail, String of) {
  static Field of(Fields sheet, Column column, ColumnMapping mapped) {
    Holds holds = Vocabulary.of(mapped.role(), sheet.kind).holds();
    Measure unit = mapped.role().is(Role.AMOUNT) ? null : holds.unit(mapped.detail());
    unit = unit == null || mapped.detail().isEmpty() ? Measure.NONE : unit;
    return new Field(sheet, column, mapped.role(), holds, unit, mapped.detail(), mapped.of());
  }

  String title() {
    return column.table.isBare && sheet.shape == SheetShape.ROW_PER_OPERATION
        ? column.label
        : column.title;
  }

  String text(Row row) {
    return column.text(row);
  }

  /** Its cell in a row. The owner is whom the row is about, as in "job 'A'". */
  Cell cell(Row row, Supplier<String> owner) {
    String text = text(row);
    boolean isShown = !text.isEmpty() && !row.cell(column.index).isEmpty() && holds.isNumber();
    Supplier<String> what = () -> owner.get() + " under " + Words.quoted(column.label);
    return new Cell(this, row, isShown ? row.shown(column.index) : text, what);
  }

  /** The cells that say something, of these rows. */
  Stream<Cell> cells(List<Row> rows, Supplier<String> owner) {
    return rows.stream()
        .map(row -> cell(row, owner))
        .filter(
            cell ->
                !cell.text().isEmpty() && !(holds.isNumber() && Words.saysNothing(cell.text())));
  }

  /** The unit of its numbers in a row, for which another column may have a cell. */
  Measure unit(Row row) {
    for (Field units : sheet.units) {
      boolean serves =
          units.of.isEmpty()
              ? (holds == Holds.WORK && unit.time() == null)
                  || (holds == Holds.AMOUNT && sheet.kind.isSite())
              : units.of.equals(column.label);
      if (serves && !units.text(row).isEmpty()) {
        return Objects.requireNonNullElse(holds.unit(units.text(row)), unit).within(unit);
      }
    }
    return unit;
  }

  /** The machines or stages between which its cell leaves a choice. None if it is empty. */
  List<String> places(Row row, Plant plant) {
    String cell = text(row);
    if (cell.isEmpty() || role.is(Role.MACHINE_NAME) || plant.isListed(cell)) {
      return cell.isEmpty() ? List.of() : List.of(cell);
    } else if (role.is(Role.MACHINE_TIMES)) {
      return timed(row).stream().map(Map.Entry::getKey).toList();
    }
    return role.is(Role.MACHINE, Role.STAGE)
        ? Lists.parts(Lists.OR, cell)
        : Lists.choices(
            cell,
            name -> plant.isListed(name) || (!name.equals(cell) && column.values().contains(name)));
  }

  /** The machines that its cell lists, each with its time. */
  List<Map.Entry<String, String>> timed(Row row) {
    List<Map.Entry<String, String>> pairs = Lists.timed(text(row));
    if (pairs.isEmpty() && !text(row).isEmpty()) {
      throw row.error(
          Words.quoted(text(row))
              + " does not give each machine a time; write it as in M1[4], M2[6]");
    }
    return pairs;
  }

  Answer as(Role other, String when) {
    return Answer.of(when, Statement.role(column, other));
  }
}
