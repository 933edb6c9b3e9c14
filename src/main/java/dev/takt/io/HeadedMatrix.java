package dev.takt.io;

import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.ProblemBuilder;

/** A matrix under Taillard's five numbers, or under {@code jobs machines} and lying either way. */
final class HeadedMatrix implements Layout {
  @Override
  public int fit(Table table) {
    return Math.max(fit(table, Rows.JOBS), fit(table, Rows.MACHINES));
  }

  private static int fit(Table table, Rows rows) {
    boolean byJob = rows == Rows.JOBS;
    return Layout.hasHeader(table, 2) || (!byJob && Layout.hasHeader(table, 5))
        ? Layout.fitBelowHeader(table, table.whole(0, byJob ? 0 : 1), table.whole(0, byJob ? 1 : 0))
        : 0;
  }

  @Override
  public String read(Table table, ReadOptions options, ProblemBuilder builder) {
    long jobs = table.whole(0, 0);
    long stages = table.whole(0, 1);
    int byJob = fit(table, Rows.JOBS);
    int byMachine = fit(table, Rows.MACHINES);
    Rows rows = byJob >= byMachine ? Rows.JOBS : Rows.MACHINES;
    if (byJob == byMachine && options.rows() != null) {
      rows = options.rows();
    } else if (byJob == byMachine && byJob == EXACT && jobs > 1) {
      if (options.shop() == Shop.OPEN) {
        BareMatrix.fill(table, 1, Rows.JOBS, options, builder);
        return "open shop layout, square matrix taken as one row per job";
      }
      throw table.error(
          0,
          "a square matrix can be read either way; give --rows jobs or --rows machines, or --shop open for an open shop");
    }
    if (rows == Rows.JOBS) {
      table.requireShape(1, jobs, stages, "job");
    } else {
      table.requireShape(1, stages, jobs, "stage");
    }
    Layout.requireRows(table, rows, options);
    BareMatrix.fill(table, 1, rows, options, builder);
    return (rows == Rows.JOBS ? "matrix, " : "Taillard layout, ") + Layout.describe(rows);
  }
}
