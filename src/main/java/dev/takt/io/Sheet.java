package dev.takt.io;

import dev.takt.problem.InputException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CSV, TSV or xlsx table as rows of text. It is streamed, and can be read more than once. */
interface Sheet {
  /** A row that is not blank. Its cells have no space around them. */
  record Row(String place, List<String> cells) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    InputException error(String message) {
      return new InputException(message).at(place);
    }
  }

  /** Takes a row, and says whether it wants more. */
  interface Visitor {
    boolean visit(Row row);
  }

  /** The sheet in the source, or null if its text has no separators. */
  static @Nullable Sheet of(Source source, @Nullable Integer instance) throws IOException {
    return XlsxSheet.holds(source) ? new XlsxSheet(source, instance) : CsvSheet.of(source);
  }

  void forEach(Visitor visitor) throws IOException;

  /** For the summary, as in "CSV with semicolons". */
  String description();

  /** Whether the file comes from where 1.500 may mean fifteen hundred. */
  boolean mayGroupWithPoints();

  /** Removes what nobody sees: spaces of any kind, zero-width marks and a stray byte-order mark. */
  static String clean(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isInvisible(cell.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
