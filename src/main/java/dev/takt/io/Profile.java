package dev.takt.io;

import dev.takt.io.Sheet.Row;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a first pass shows about each column: enough to tell durations from ids and totals. */
final class Profile {
  private static final Pattern ATTEMPT =
      Pattern.compile(
          "(?iu)[\\d.,:]{1,20}\\h?(s|sec|second|m|min|minute|h|hr|hour|std|d|day|мин|ч)s?\\.?(\\h?\\d.*)?"
              + "|=.+|#[A-Z/0]{3,7}[!?]?");

  final int width;
  final long[] numbers;
  final long[] words;

  /** Words that were meant as durations, such as "5 min" or a failed formula. */
  final long[] attempts;

  /** Whether the column's cells are whole numbers that rise from row to row, and by exactly one. */
  final boolean[] rises;

  final boolean[] counts;
  long rows;
  long summaries;
  @Nullable Row first;
  @Nullable Row last;

  Profile(Headed table, Notation notation) throws IOException {
    width = table.header.cells().size();
    numbers = new long[width];
    words = new long[width];
    attempts = new long[width];
    rises = new boolean[width];
    counts = new boolean[width];
    Arrays.fill(rises, true);
    Arrays.fill(counts, true);
    table.forEach(
        row -> {
          if (!isSummary(row)) {
            observe(row, table, notation);
          } else {
            summaries++;
          }
        });
  }

  /** Whether the row is labelled as totals or averages, or is a comment. */
  static boolean isSummary(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        boolean comment = cell.startsWith("# ") && row.filled() == 1;
        return comment
            || (!Character.isDigit(cell.charAt(cell.length() - 1)) && Role.of(cell) == Role.TOTAL);
      }
    }
    return false;
  }

  private void observe(Row row, Headed table, Notation notation) {
    for (int column = width; column < row.cells().size(); column++) {
      if (!row.cell(column).isEmpty()) {
        throw row.error(
            "the row has more cells than the header; add a heading, or put quotes around a cell with a separator in it, such as 2,5");
      }
    }
    for (int column = 0; column < width; column++) {
      String cell = row.cell(column);
      Role role = table.roles.get(column);
      if (Notation.isNumeric(cell)) {
        numbers[column]++;
        if (role.isTime() || role == Role.WEIGHT || role == Role.UNKNOWN) {
          notation.observe(cell);
        }
      } else if (!Notation.isBlank(cell)) {
        words[column]++;
        attempts[column] += role == Role.UNKNOWN && ATTEMPT.matcher(cell).matches() ? 1 : 0;
      }
      long value = Notation.whole(cell);
      long step = last == null ? 1 : value - Notation.whole(last.cell(column));
      rises[column] &= value >= 0 && step > 0;
      counts[column] &= value >= 0 && step == 1;
    }
    first = first == null ? row : first;
    last = row;
    rows++;
  }
}
