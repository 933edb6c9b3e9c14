package dev.takt.io;

import dev.takt.io.Sheet.Row;
import dev.takt.problem.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A sheet's header, below any title, and the rows under it. */
final class Headed {
  private static final int TITLE_ROWS = 50;

  final Row header;
  final List<Role> roles;

  /** Whether the header was made up, for a sheet of bare numbers. */
  final boolean isBare;

  private final Sheet sheet;
  private final int skipped;

  Headed(Sheet sheet) throws IOException {
    this.sheet = sheet;
    List<Row> top = new ArrayList<>();
    sheet.forEach(row -> top.add(row) && top.size() < TITLE_ROWS);
    int index = headerIndex(top);
    isBare = index < 0;
    int first = 0;
    while (isBare && first < top.size() && top.get(first).filled() < 2) {
      first++;
    }
    if (first == top.size()) {
      throw new InputException("holds no table; give a header row and a row per job");
    }
    header =
        isBare
            ? new Row(
                top.get(first).place(), top.get(first).cells().stream().map(cell -> "").toList())
            : top.get(index);
    skipped = isBare ? first : index + 1;
    roles = header.cells().stream().map(Role::of).toList();
  }

  /** The column with that role, or -1. Two are an error. */
  int column(Role role) {
    int first = roles.indexOf(role);
    int last = roles.lastIndexOf(role);
    if (first != last) {
      throw header.error(
          "the columns '"
              + header.cell(first)
              + "' and '"
              + header.cell(last)
              + "' mean the same; remove or rename one");
    }
    return first;
  }

  /** Visits the rows below the header, without repeats of it. */
  void forEach(Consumer<Row> visitor) throws IOException {
    int[] seen = {0};
    sheet.forEach(
        row -> {
          if (seen[0]++ >= skipped && !row.cells().equals(header.cells())) {
            visitor.accept(row);
          }
          return true;
        });
  }

  /**
   * The header is the row above the first one with numbers, unless an earlier row is as wide as the
   * table and has a known heading: stages may be named by numbers, and a title may hold one.
   */
  private static int headerIndex(List<Row> top) {
    int width = top.stream().mapToInt(Row::filled).max().orElse(0);
    Integer worded = null;
    for (int i = 0; i < top.size(); i++) {
      Row row = top.get(i);
      boolean numbers = row.cells().stream().anyMatch(Notation::isNumeric);
      boolean wide = row.filled() >= Math.max(2, width - 1) || (row.filled() >= 2 && !numbers);
      if (row.filled() >= 2 && wide && !numbers) {
        worded = i;
      } else if (wide
          && worded == null
          && (isLabel(row) || hasEmptyCorner(top, i))
          && !precedesHeader(top, i)) {
        return i;
      } else if (numbers && row.filled() >= 2 && !precedesHeader(top, i)) {
        break;
      }
      if (worded != null
          && worded == i
          && (known(row) >= 2 || (isLabel(row) && row.filled() == width))
          && !precedesHeader(top, i)) {
        break;
      }
    }
    return worded == null ? -1 : worded;
  }

  /** Whether the row numbers the columns, beside an empty cell above the rows' own labels. */
  private static boolean hasEmptyCorner(List<Row> top, int index) {
    Row row = top.get(index);
    long from = Notation.whole(row.cell(1));
    return row.cell(0).isEmpty()
        && (from == 0 || from == 1)
        && Notation.whole(row.cell(2)) == from + 1
        && index + 1 < top.size()
        && !top.get(index + 1).cell(0).isEmpty();
  }

  private static boolean isLabel(Row row) {
    @Nullable String first =
        row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(null);
    return first != null && List.of(Role.JOB, Role.ID, Role.STAGE).contains(Role.of(first));
  }

  /**
   * Whether a later row of words alone has a known heading, so that this one is part of a title.
   */
  private static boolean precedesHeader(List<Row> top, int index) {
    return top.stream()
        .skip(index + 1L)
        .limit(8)
        .anyMatch(
            row ->
                row.filled() >= Math.max(2, top.get(index).filled())
                    && isLabel(row)
                    && (row.cells().stream().noneMatch(Notation::isNumeric)
                        || (top.get(index).filled() == 2
                            && known(top.get(index)) < 2
                            && row.filled() > 3)));
  }

  private static long known(Row row) {
    return row.cells().stream().filter(cell -> Role.of(cell) != Role.UNKNOWN).count();
  }
}
