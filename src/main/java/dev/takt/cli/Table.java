package dev.takt.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of equal length, printed in left-aligned columns. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length - 1; i++) {
        out.print(row.get(i) + " ".repeat(widths[i] - row.get(i).length() + 2));
      }
      out.println(row.get(widths.length - 1));
    }
  }
}
