package dev.takt.io.workbook;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.RowNames;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Table;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Mapping.SheetMapping;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.io.mapping.SheetShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table as the mapping reads it: the columns in use, by their roles. */
final class Fields {
  final Table table;
  final SheetKind kind;
  final SheetShape shape;
  final NumberNotation numbers;
  final Timescale time;
  final List<Field> all = new ArrayList<>();
  final List<Field> units;

  /** The columns that decide nothing, but that work lists show. */
  final List<Column> labels;

  private final Map<Role, Field> byRole = new HashMap<>();

  Fields(Table table, SheetMapping mapping, Timescale time) {
    this.table = table;
    this.time = time;
    kind = mapping.kind();
    shape = mapping.shape();
    numbers = new NumberNotation(table.sheet, mapping.decimal());
    for (ColumnMapping mapped : mapping.columns()) {
      Column column = table.columns.get(mapped.index());

      if (!mapped.role().is(Role.IGNORE) && column.filled() > 0) {
        requireValues(column);
        all.add(Field.of(this, column, mapped));
      }
    }
    all.forEach(field -> byRole.putIfAbsent(field.role(), field));
    units = all(Role.UNIT);
    labels =
        table.columns.stream()
            .filter(
                column ->
                    !column.title.isEmpty()
                        && column.filled() > 0
                        && !column.isHidden()
                        && shape != SheetShape.ROW_PER_STAGE
                        && all.stream()
                            .noneMatch(
                                field ->
                                    field.column() == column
                                        && !field.role().is(Role.PRODUCT, Role.ID)))
            .toList();
  }

  private static void requireValues(Column column) {
    Row row = column.error;
    if (row != null) {
      String fault =
          column.text(row).startsWith("=")
              ? "a formula that was never calculated; open the file in a spreadsheet program and save it"
              : "the error " + column.text(row) + " of a formula; correct the formula";
      throw row.error(
          "the column %s has %s, or write the value", Words.quoted(column.label), fault);
    }
  }

  List<Field> all(Role... roles) {
    return all.stream().filter(field -> field.role().is(roles)).toList();
  }

  @Nullable Field one(Role... roles) {
    return all(roles).stream().findFirst().orElse(null);
  }

  @Nullable Field one(Role role) {
    return byRole.get(role);
  }

  /** The text under that role in a row. Empty if there is no such column. */
  String text(Role role, Row row) {
    Field field = one(role);
    return field == null ? "" : field.text(row);
  }

  /** The cell under that role, if there is one and it says something. */
  Optional<Cell> cell(Role role, Row row, Supplier<String> owner) {
    Field field = one(role);
    return field == null ? Optional.empty() : field.cells(List.of(row), owner).findFirst();
  }

  /** Likewise for several rows about one thing, which must agree. */
  Optional<Cell> cell(Role role, List<Row> rows, Supplier<String> owner) {
    Field field = one(role);
    return field == null ? Optional.empty() : field.cells(rows, owner).reduce(Cell::agreeing);
  }

  /** The names of its jobs, or of the stages if a row is one. */
  RowNames names() {
    List<Column> columns =
        all(shape == SheetShape.ROW_PER_STAGE ? Role.STAGE : Role.JOB).stream()
            .map(Field::column)
            .toList();
    return new RowNames(table, columns, shape == SheetShape.ROW_PER_OPERATION);
  }

  /** The columns that give an operation's time. */
  List<Field> work() {
    return all(Role.DURATION, Role.TIME_PER_PIECE, Role.STAGE_TIME, Role.MACHINE_TIMES);
  }
}
