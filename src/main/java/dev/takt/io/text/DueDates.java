package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The due dates of Vallada, Ruiz and Minella's flow shops, for total tardiness. As a layout they
 * are a line between a header of two lines and a row per job; with as many jobs as machines,
 * Naderi's machines per stage have the same shape. Or they are a section {@code Reldue} below any
 * layout.
 */
final class DueDates implements Layout {
  private static final int DUE = 2;

  /** Up to here, or up to the number of jobs, a value is an ordinary count of machines. */
  static final int USUAL_MACHINES = 5;

  /** Beyond here, and beyond the number of jobs, it is none. */
  private static final int MOST_MACHINES = 100;

  private static final Pattern SECTION = Pattern.compile("reldue ?:?");
  private static final Pattern WINDOWS = Pattern.compile("ddw ?:?");

  /** The row of the caption {@code Reldue}, or -1. */
  static int section(TextRows table) {
    return table.find(SECTION);
  }

  /**
   * Gives the builder's jobs the section's rows of release, due date, earliness weight and
   * tardiness weight, where -1 stands for none.
   */
  static String readSection(TextRows table, int caption, ProblemBuilder builder) {
    if (table.find(WINDOWS) >= 0) {
      throw table.error(
          table.find(WINDOWS),
          "this is a shop with due windows (DDW), which Takt does not take; remove this section to minimise tardiness alone");
    }
    Problem shop = builder.build();
    table.requireShape(caption + 1, shop.jobs(), 4, "job");
    boolean due = false;
    boolean early =
        IntStream.rangeClosed(1, shop.jobs())
            .anyMatch(
                job -> table.require(caption + job, 2, "an earliness weight").doubleValue() > 0);
    for (int job = 0; job < shop.jobs(); job++) {
      int row = caption + 1 + job;

      ProblemBuilder.Job target = builder.existingJob(shop.jobName(job));
      set(table, row, 0, "a release", target::release);
      due |= set(table, row, 1, "a due date", target::due);
      set(table, row, 3, "a weight", target::weight);
      if (early && !set(table, row, 2, "an earliness weight", target::earlyWeight)) {
        target.earlyWeight(0);
      }
    }
    if (due) {
      builder.objective(
          Objective.weighted(early ? "total-tardiness+total-earliness" : "total-tardiness"));
    }
    return ", and releases, due dates and weights under Reldue";
  }

  private static boolean set(
      TextRows table, int row, int column, String what, Consumer<Number> to) {
    Number value = table.require(row, column, what);
    boolean given = value.doubleValue() != -1;
    if (given) {
      table.at(row, () -> to.accept(value));
    }
    return given;
  }

  static boolean rulesOutMachines(TextRows table) {
    boolean noCount =
        IntStream.range(0, table.width(DUE)).anyMatch(job -> table.whole(DUE, job) < 1);
    return table.width(DUE) == table.whole(0, 0)
        && exceeds(table, noCount ? USUAL_MACHINES : MOST_MACHINES);
  }

  private static boolean exceeds(TextRows table, int limit) {
    return IntStream.range(0, table.width(DUE))
        .anyMatch(job -> table.whole(DUE, job) > Math.max(limit, table.width(DUE)));
  }

  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (!Layout.hasSplitHeader(table)) {
      return NO_HEADER;
    }
    long jobs = table.whole(0, 0);
    int right = table.rowsOfWidth(DUE + 1, table.whole(1, 0)) + (table.width(DUE) == jobs ? 1 : 0);
    boolean complete = table.rows() - DUE - 1 == jobs;
    if (complete && right == jobs + 1) {
      return exceeds(table, USUAL_MACHINES) ? FIRM : EXACT;
    }
    return 1 + 2 * right + (complete ? 1 : 0);
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    long jobs = table.whole(0, 0);
    if (table.width(DUE) != jobs) {
      throw table.error(
          DUE,
          "this line has "
              + table.width(DUE)
              + " due dates for "
              + jobs
              + " jobs; give one for each, or correct the header");
    }
    table.requireShape(DUE + 1, jobs, table.whole(1, 0), "job");
    Layout.requireRows(table, Rows.JOBS, options);
    Matrix.fill(table, DUE + 1, Rows.JOBS, options, builder);
    for (int job = 0; job < jobs; job++) {
      String name = Integer.toString(job + 1);
      Number due = table.require(DUE, job, "a due date");
      table.at(DUE, () -> builder.existingJob(name).due(due));
    }
    builder.objective(Objective.TOTAL_TARDINESS);
    return "flow shop with a line of due dates, one row per job";
  }
}
