package dev.takt.io.text;

import dev.takt.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A cursor over records whose lengths follow from counts within them. Each starts on a new line and
 * ends with a line, which is what shows a wrong count.
 */
final class Records {
  /** Enough to tell a damaged file from one of another layout, without reading all of that. */
  private static final int MAX_FAULTS = 5;

  private final TextRows table;
  private final long count;
  private final String kind;
  private int row;
  private int column;
  private int done;

  /** So many records of this kind fill the table from that row on. */
  Records(TextRows table, int from, long count, String kind) {
    this.table = table;
    this.row = from;
    this.count = count;
    this.kind = kind;
  }

  /**
   * {@link Layout#EXACT} if the parser takes all records, or else a score by those that it takes.
   */
  int fit(Function<Records, ?> parser) {
    int faults = 0;
    while (row < table.rows() && faults < MAX_FAULTS) {
      int start = row;
      try {
        next(parser);
      } catch (InputException e) {
        faults++;
        row = start + 1;
      }
    }
    if (faults == 0 && done == count) {
      return Layout.EXACT;
    }
    return done > 1 ? 2 * done + 3 : 2 * done;
  }

  <T> List<T> read(Function<Records, T> parser) {
    List<T> all = new ArrayList<>();
    while (row < table.rows()) {
      if (done == count) {
        throw table.error(
            row,
            "a row after the header's last " + subject(done) + "; remove it or correct the header");
      }
      all.add(next(parser));
    }
    if (done < count) {
      throw table.error(
          row - 1,
          "the data ends before "
              + subject(done + 1)
              + " of the header's "
              + count
              + "; add the missing rows or correct the header");
    }
    return all;
  }

  private <T> T next(Function<Records, T> parser) {
    column = 0;
    T record = parser.apply(this);
    if (column < table.width(row)) {
      throw error(
          "has more values than its counts call for, from "
              + table.quoted(row, column)
              + " on; correct the counts or the values");
    }
    row++;
    done++;
    return record;
  }

  int row() {
    return row;
  }

  /** Goes on to the next line if this one is used up, unless each record has just one line. */
  Records wrap() {
    if (column == table.width(row) && table.rows() - row > Math.max(1, count - done)) {
      row++;
      column = 0;
    }
    return this;
  }

  /** Goes on to the next line, on which that part of the record is due. */
  Records nextLine(String what) {
    if (column < table.width(row) || row + 1 == table.rows()) {
      throw error("needs a new line for " + what + "; correct its count of modes or its rows");
    }
    row++;
    column = 0;
    return this;
  }

  int whole(String what, long least, long most) {
    int at = take(what);
    long limit = Math.min(most, Integer.MAX_VALUE);
    if (table.whole(row, at) < least || table.whole(row, at) > limit) {
      throw error(
          "has "
              + table.quoted(row, at)
              + " as "
              + what
              + "; give a whole number from "
              + least
              + (limit == Integer.MAX_VALUE && table.whole(row, at) < least ? "" : " to " + limit));
    }
    return (int) table.whole(row, at);
  }

  /** Takes the record's number, which counts from 1. */
  void requireOwnNumber() {
    if (table.whole(row, take("its number")) != done + 1) {
      throw error(
          "is due here, not " + table.quoted(row, column - 1) + "; list each once and in order");
    }
  }

  Number duration() {
    int at = take("a duration");
    Number duration = table.number(row, at);
    if (duration == null) {
      throw error(
          "has " + table.quoted(row, at) + " as a duration; write a number such as 7 or 2.5");
    }
    return duration;
  }

  private int take(String what) {
    if (column == table.width(row)) {
      throw error("ends where " + what + " is due; complete the row or correct its counts");
    }
    return column++;
  }

  InputException error(String fault) {
    return table.error(row, subject(done + 1) + " " + fault);
  }

  private String subject(int number) {
    return kind + " '" + number + "'";
  }
}
