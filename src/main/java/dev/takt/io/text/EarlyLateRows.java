package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.ProblemBuilder;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Biskup and Feldmann's one machine with a common due date: {@code jobs due}, then each job's
 * duration and its weights for earliness and tardiness.
 */
final class EarlyLateRows implements Layout {
  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (hasCommonDueDate(table) || isCollection(table)) {
      return RARE;
    }
    return table.width(0) == 2 && table.whole(0, 0) > 0 && table.number(0, 1) != null
        ? 0
        : NO_HEADER;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    if (isCollection(table)) {
      throw new InputException(
          "is the OR-Library's collection for a common due date, which does not state that date; put one instance's rows under a line 'jobs due'");
    }
    table.requireShape(1, table.whole(0, 0), 3, "job");
    Layout.requireRows(table, Rows.JOBS, options);
    Number due = table.require(0, 1, "the due date");
    builder
        .objective(Map.of(Objective.TOTAL_EARLINESS, 1, Objective.TOTAL_TARDINESS, 1))
        .stage(null, options.machinesAt(0, 1, 1));
    for (int row = 1; row < table.rows(); row++) {
      Number duration = table.require(row, 0, "a duration");
      Number early = table.require(row, 1, "a weight");
      Number late = table.require(row, 2, "a weight");
      table.at(
          row,
          () -> builder.job(null).operation(0, duration).due(due).earlyWeight(early).weight(late));
    }
    if (options.sheet().layout() == null) {
      table.assumed.accept(
          "The header's "
              + table.text(0, 1)
              + " is a due date. If it counts machines, correct it or give --layout tanaka-araki.");
    }
    return "common due date, one row of duration, earliness weight and tardiness weight per job";
  }

  private static boolean hasCommonDueDate(TextRows table) {
    int jobs = table.rows() - 1;
    if (!Layout.hasHeader(table, 2)
        || table.whole(0, 0) != jobs
        || table.rowsOfWidth(1, 3) != jobs) {
      return false;
    }
    // Tanaka and Araki's rows have the same shape, but start with the jobs' numbers.
    long[] first = IntStream.rangeClosed(1, jobs).mapToLong(row -> table.whole(row, 0)).toArray();
    boolean numbered =
        2 * IntStream.range(0, jobs).filter(job -> first[job] == job + 1).count() >= jobs
            || IntStream.range(1, jobs).allMatch(job -> first[job - 1] < first[job])
            || LongStream.of(first).filter(number -> number <= jobs).distinct().count() == jobs;
    // A due date before the end of the shortest job is rather a wrong count of machines.
    return !numbered && LongStream.of(first).anyMatch(duration -> duration < table.whole(0, 1));
  }

  /**
   * The OR-Library's files of them: the count of instances, and each one's count of jobs and rows.
   */
  private static boolean isCollection(TextRows table) {
    if (!Layout.hasSplitHeader(table)) {
      return false;
    }
    long count = table.whole(0, 0);
    long jobs = table.whole(1, 0);
    return table.rowsOfWidth(1, 1) == count
        && table.rowsOfWidth(1, 3) == table.rows() - 1 - count
        && table.rows() - 1 == count * (jobs + 1);
  }
}
