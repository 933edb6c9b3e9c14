package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file as rows of cells, without blank lines and {@code #} comments. */
final class Table {
  private final Cells cells;
  private final IntArrayList first = new IntArrayList();
  private final IntArrayList widths = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();
  private boolean namesDueDates;

  private Table(Cells cells) {
    this.cells = cells;
  }

  static Table read(Source source) throws IOException {
    Table table = new Table(new Cells());
    try (BufferedReader in = source.text()) {
      int line = 0;
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        table.split(text, ++line);
      }
    }
    return table;
  }

  private void split(String text, int line) {
    int start = cells.size();
    int end = text.indexOf('#') < 0 ? text.length() : text.indexOf('#');
    namesDueDates |= text.indexOf("ptime", end) >= 0 && text.indexOf("ddate", end) >= 0;
    int from = 0;
    for (int i = 0; i <= end; i++) {
      if (i == end || text.charAt(i) <= ' ') {
        if (i > from) {
          cells.add(text, from, i);
        }
        from = i + 1;
      }
    }
    if (cells.size() > start) {
      first.add(start);
      widths.add(cells.size() - start);
      lines.add(line);
    }
  }

  /** A table of just these rows. */
  Table select(IntArrayList rows) {
    Table part = new Table(cells);
    part.namesDueDates = namesDueDates;
    for (int i = 0; i < rows.size(); i++) {
      part.first.add(first.getInt(rows.getInt(i)));
      part.widths.add(width(rows.getInt(i)));
      part.lines.add(lines.getInt(rows.getInt(i)));
    }
    return part;
  }

  /** Whether a comment has Tanaka and Araki's column names. */
  boolean namesDueDates() {
    return namesDueDates;
  }

  int rows() {
    return first.size();
  }

  int width(int row) {
    return widths.getInt(row);
  }

  String text(int row, int column) {
    return cells.text(first.getInt(row) + column);
  }

  /** The cell as a whole number, or a negative one if it is none. */
  long whole(int row, int column) {
    return cells.whole(first.getInt(row) + column);
  }

  @Nullable Number number(int row, int column) {
    return cells.number(first.getInt(row) + column);
  }

  /** How many cells of the row are numbers. */
  int numbers(int row) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += number(row, column) == null ? 0 : 1;
    }
    return count;
  }

  boolean startsWith(int row, String word, String next) {
    return width(row) >= 2
        && whole(row, 0) < 0
        && text(row, 0).equalsIgnoreCase(word)
        && text(row, 1).regionMatches(true, 0, next, 0, next.length());
  }

  /** How many rows from that one on have this width. */
  int rowsOfWidth(int from, long width) {
    int count = 0;
    for (int row = from; row < rows(); row++) {
      count += width(row) == width ? 1 : 0;
    }
    return count;
  }

  /** Requires so many rows from that one on, each of this width and about one job or stage. */
  void requireShape(int from, long count, long width, String kind) {
    for (int row = from; row < rows(); row++) {
      if (row - from == count) {
        throw error(
            row,
            "a row more than the header's "
                + count
                + " "
                + kind
                + "s; remove it or correct the header");
      }
      if (width(row) != width) {
        throw error(
            row,
            "the row of "
                + kind
                + " '"
                + (row - from + 1)
                + "' has "
                + width(row)
                + " values, but "
                + width
                + " are expected; complete or shorten it"
                + (from > 0 ? ", or correct the header" : ""));
      }
    }
    if (rows() - from < count) {
      throw error(
          rows() - 1,
          "the data ends after "
              + (rows() - from)
              + " of the header's "
              + count
              + " "
              + kind
              + "s; add the missing rows or correct the header");
    }
  }

  /** Gives the job an operation with this cell as its duration. */
  void addOperation(int row, int column, ProblemBuilder.Job target, int job, int stage) {
    Number duration = number(row, column);
    if (duration == null) {
      throw error(
          row,
          "job '"
              + (job + 1)
              + "' has "
              + quoted(row, column)
              + " at stage '"
              + (stage + 1)
              + "', which is not a number; write durations such as 7 or 2.5, with blanks between them");
    }
    try {
      target.operation(stage, duration);
    } catch (InputException e) {
      throw e.at("line " + lines.getInt(row));
    }
  }

  String quoted(int row, int column) {
    String text = text(row, column);
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  InputException error(int row, String message) {
    return new InputException(message).at("line " + lines.getInt(row));
  }
}
