package dev.takt.io;

import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.ProblemBuilder;

/** One way to lay a problem out as rows of numbers. {@link TextReader} lists them all. */
interface Layout {
  /** The table has exactly this layout's shape. */
  int EXACT = Integer.MAX_VALUE;

  /**
   * How well the table fits: 0 for not at all, or up to {@link #EXACT}. The best fit reads the
   * table, so a damaged file is reported in the terms of the layout that it is nearest to.
   */
  int fit(Table table);

  /** Fills the builder, and returns in words what was read. */
  String read(Table table, ReadOptions options, ProblemBuilder builder);

  /** Whether the first row is so many numbers, starting with counts of jobs and machines. */
  static boolean hasHeader(Table table, int width) {
    return table.width(0) == width
        && table.whole(0, 0) > 0
        && table.whole(0, 1) > 0
        && table.numbers(0) == width;
  }

  /** The fit of the rows below a one-line header to the shape that it promises. */
  static int fitBelowHeader(Table table, long rows, long width) {
    int right = table.rowsOfWidth(1, width);
    boolean complete = table.rows() - 1 == rows;
    return complete && right == rows ? EXACT : 1 + 2 * right + (complete ? 1 : 0);
  }

  /** Adds numbered stages. A flow shop of single machines is a permutation shop by default. */
  static void addStages(ProblemBuilder builder, int stages, boolean oneRoute, ReadOptions options) {
    boolean single = true;
    for (int stage = 0; stage < stages; stage++) {
      int machines = options.machinesAt(stage, stages, 1);
      builder.stage(null, machines);
      single &= machines == 1;
    }
    builder.permutation(oneRoute && single && options.allowsPermutation());
  }

  static ProblemBuilder.Job addJob(ProblemBuilder builder, ReadOptions options) {
    return builder.job(null).anyOrder(options.shop() == Shop.OPEN);
  }

  /** Refuses a {@code --rows} that contradicts the header. */
  static void requireRows(Table table, Rows actual, ReadOptions options) {
    if (options.rows() != null && options.rows() != actual) {
      throw table.error(
          0,
          "by this header there is "
              + describe(actual)
              + ", which --rows contradicts; leave --rows out, or correct the header");
    }
  }

  static String describe(Rows rows) {
    return rows == Rows.JOBS ? "one row per job" : "one row per machine";
  }
}
