package dev.takt.io;

import dev.takt.io.Sheet.Row;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches a matrix for a row or column of sums that no label gives away. */
final class Totals {
  private final Headed table;
  private final List<Integer> columns;
  private final int name;
  private final double[] row;
  private final double[] sums;

  /** By column: whether it has been half of every row's sum, that is, the sum of the others. */
  private final boolean[] isSum;

  private @Nullable Row summing;
  private long rows;

  Totals(Headed table, List<Integer> columns, int name) {
    this.table = table;
    this.columns = columns;
    this.name = name;
    row = new double[columns.size()];
    sums = new double[row.length];
    isSum = new boolean[row.length];
    Arrays.fill(isSum, true);
  }

  void add(int index, double value) {
    row[index] = value;
  }

  void endRow(Row ended) {
    double total = Arrays.stream(row).sum();
    boolean sumsAll = rows >= 2 && total > 0;
    for (int i = 0; i < row.length; i++) {
      isSum[i] &= equal(2 * row[i], total);
      sumsAll &= equal(row[i], sums[i]);
      sums[i] += row[i];
    }
    summing = sumsAll ? ended : null;
    rows++;
    Arrays.fill(row, 0);
  }

  /** With so few numbers that it could be chance, nothing is said. */
  void refuseUnlabelled(boolean unconfirmed) {
    if (unconfirmed && summing != null && row.length >= 2) {
      String label = name < 0 ? "" : " '" + summing.cell(name) + "'";
      throw summing.error(
          "the last row"
              + label
              + " is the sum of those above; label it 'total' or remove it, or if it is real, name the stages with --columns");
    }
    for (int i = 0; i < row.length && unconfirmed && row.length >= 3 && rows >= 2; i++) {
      if (isSum[i] && sums[i] > 0) {
        throw table.header.error(
            "column "
                + (columns.get(i) + 1)
                + " ('"
                + table.header.cell(columns.get(i))
                + "') is the sum of the other stages; head it 'total' if so, or else name all stages with --columns");
      }
    }
  }

  private static boolean equal(double a, double b) {
    return Math.abs(a - b) <= 1e-9 * Math.max(a, b);
  }
}
