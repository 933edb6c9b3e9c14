package dev.takt.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of equal length, printed in left-aligned columns. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(String... cells) {
    List<String> row = new ArrayList<>();
    for (String cell : cells) {
      row.add(Console.escaped(cell, ""));
    }
    rows.add(row);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public void print(PrintWriter out) {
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
