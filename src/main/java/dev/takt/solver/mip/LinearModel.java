package dev.takt.solver.mip;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.ArrayList;
import java.util.List;

/** A mixed-integer model with whole coefficients, for any engine. It minimises its first column. */
public final class LinearModel {
  /** The index of the column that is minimised. */
  public static final int OBJECTIVE = 0;

  /** A variable. {@code start} is its value in the warm start, if the model has one. */
  public record Column(String name, long lower, long upper, boolean integer, long start) {}

  /** A sum of columns that is at least {@code bound}, or equal to it. */
  public static final class Row {
    public final int[] columns;
    public final long[] factors;
    public final long bound;
    public final boolean equality;

    private Row(Sum sum, long bound, boolean equality) {
      sum.terms.values().removeIf((long factor) -> factor == 0);
      columns = sum.terms.keySet().toIntArray();
      factors = sum.terms.values().toLongArray();
      this.bound = bound - sum.constant;
      this.equality = equality;
    }
  }

  /** A linear expression under construction. */
  static final class Sum {
    private final Int2LongLinkedOpenHashMap terms = new Int2LongLinkedOpenHashMap(4);
    private long constant;

    Sum plus(long value) {
      constant += value;
      return this;
    }

    Sum plus(long factor, int column) {
      terms.addTo(column, factor);
      return this;
    }

    boolean hasColumns() {
      return !terms.isEmpty();
    }

    Sum plus(long factor, Sum other) {
      if (factor != 0) {
        for (Int2LongMap.Entry term : other.terms.int2LongEntrySet()) {
          plus(factor * term.getLongValue(), term.getIntKey());
        }
      }
      return plus(factor * other.constant);
    }

    Sum minus(Sum other) {
      return plus(-1, other);
    }
  }

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final boolean warm;

  LinearModel(boolean warm) {
    this.warm = warm;
  }

  /** The variables. */
  public List<Column> columns() {
    return columns;
  }

  /** The constraints. */
  public List<Row> rows() {
    return rows;
  }

  /** Whether the columns' start values are a solution. */
  public boolean isWarm() {
    return warm;
  }

  int column(String name, long lower, long upper, boolean integer, long start) {
    columns.add(new Column(name, lower, upper, integer, start));
    return columns.size() - 1;
  }

  int binary(String name, boolean start) {
    return column(name, 0, 1, true, start ? 1 : 0);
  }

  void atLeast(Sum sum, long bound) {
    Row row = new Row(sum, bound, false);
    if (row.columns.length > 0) {
      rows.add(row);
    } else if (row.bound > 0) {
      // No file format has a row without a column, so another impossible one stands in.
      atLeast(new Sum().plus(1, OBJECTIVE), columns.get(OBJECTIVE).upper + 1);
    }
  }

  void exactly(Sum sum, long value) {
    rows.add(new Row(sum, value, true));
  }
}
