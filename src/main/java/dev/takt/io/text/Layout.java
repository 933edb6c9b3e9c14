package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;

/** One way to lay a problem out as rows of numbers. {@link Layouts} lists them all. */
interface Layout {
  /** Captions or the like name the layout, even if the table is damaged. */
  int NAMED = Integer.MAX_VALUE;

  /** The table has exactly the shape of a common layout, or a pattern that is hardly chance. */
  int FIRM = NAMED - 1;

  /** The table is a rectangle, and {@code --rows} says how to read it. */
  int TOLD = NAMED - 2;

  /** The table fits exactly, as a small one of a common layout may by chance. */
  int EXACT = NAMED - 3;

  /** The table has exactly the shape of a layout that any other exact fit goes before. */
  int RARE = NAMED - 4;

  /** The table fits, but that says little. */
  int LOOSE = NAMED - 5;

  /** The table does not start as the layout does, so {@link #read} must not be called. */
  int NO_HEADER = -1;

  /**
   * How well the table fits: a constant, or about twice the rows that are right. The best fit reads
   * the table, so a damaged file is reported in the terms of the layout that it is nearest to.
   */
  int fit(TextRows table, ReadOptions options);

  /** Fills the builder, and returns in words what was read. */
  String read(TextRows table, ReadOptions options, ProblemBuilder builder);

  /** Whether the first row is so many values: counts of jobs and machines, then seeds or bounds. */
  static boolean hasHeader(TextRows table, int width) {
    boolean has = table.width(0) == width && table.whole(0, 0) > 0 && table.whole(0, 1) > 0;
    for (int column = 2; has && column < width; column++) {
      has = table.number(0, column) != null || table.text(0, column).equalsIgnoreCase("nan");
    }
    return has;
  }

  /** Whether the counts of jobs and machines have a line each, and rows follow. */
  static boolean hasSplitHeader(TextRows table) {
    return table.rows() > 2
        && table.width(0) == 1
        && table.width(1) == 1
        && table.whole(0, 0) > 0
        && table.whole(1, 0) > 0;
  }

  /** The fit of the rows below a one-line header to the shape that it promises. */
  static int fitBelowHeader(TextRows table, long rows, long width) {
    int right = table.rowsOfWidth(1, width);
    boolean complete = table.rows() - 1 == rows;
    return complete && right == rows ? FIRM : 1 + 2 * right + (complete ? 1 : 0);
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

  /** Adds the one stage of a shop whose durations are by machine. */
  static void addNamedMachines(TextRows table, ReadOptions options, ProblemBuilder builder) {
    long machines = table.whole(0, 1);
    if (machines > Integer.MAX_VALUE) {
      throw table.error(0, table.quoted(0, 1) + " machines are too many; correct the header");
    }
    if (options.machinesAt(0, 1, (int) machines) != machines) {
      throw table.error(
          0, "the durations are for these " + machines + " machines; leave --machines out");
    }
    table.at(0, () -> builder.stage("shop", (int) machines));
  }

  static ProblemBuilder.Job addJob(ProblemBuilder builder, ReadOptions options) {
    return builder.job(null).anyOrder(options.shop() == Shop.OPEN);
  }

  /** Frees the order of the numbered jobs that were added. */
  static void openShop(ProblemBuilder builder, long jobs, ReadOptions options) {
    if (options.shop() != null && options.shop() != Shop.OPEN) {
      throw new InputException("--shop contradicts --layout open-shop; leave one of them out");
    }
    builder.permutation(false);
    for (long job = 1; job <= jobs; job++) {
      builder.existingJob(Long.toString(job)).anyOrder(true);
    }
  }

  /** Refuses a {@code --rows} that contradicts the header. */
  static void requireRows(TextRows table, Rows actual, ReadOptions options) {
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
