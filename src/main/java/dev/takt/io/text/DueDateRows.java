package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.Objective;
import dev.takt.problem.ProblemBuilder;
import java.util.stream.Stream;

/**
 * Tanaka and Araki's layout for total tardiness on identical machines: {@code jobs machines}, then
 * each job's number, duration and due date.
 */
final class DueDateRows implements Layout {
  private static final int WIDTH = 3;

  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (!Layout.hasHeader(table, 2)) {
      return NO_HEADER;
    }
    if (table.namesDueDates()) {
      return NAMED;
    }
    long jobs = table.whole(0, 0);
    // In one or two rows, a first column that counts up is mere chance.
    if (mayBeMatrix(table, options)
        && (options.rows() != null || options.shop() != null || jobs < 3)) {
      return 0;
    }
    int numbered = 0;
    for (int row = 1; row < table.rows(); row++) {
      numbered += table.width(row) == WIDTH && table.whole(row, 0) == row ? 1 : 0;
    }
    return numbered == jobs && numbered == table.rows() - 1 ? NAMED : 2 * numbered;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    table.requireShape(1, table.whole(0, 0), WIDTH, "job");
    if (mayBeMatrix(table, options)) {
      throw table.error(
          0,
          "the rows can be a flow shop's durations, or each job's number, duration and due date (Tanaka-Araki);"
              + " give --rows jobs for the first, or --objective total-tardiness for the second");
    }
    Layout.requireRows(table, Rows.JOBS, options);
    if (table.whole(0, 1) > Integer.MAX_VALUE) {
      throw table.error(0, table.quoted(0, 1) + " machines are too many; correct the header");
    }
    builder.objective(Objective.TOTAL_TARDINESS);
    builder.stage(null, options.machinesAt(0, 1, (int) table.whole(0, 1)));
    for (int row = 1; row < table.rows(); row++) {
      Number duration = table.number(row, 1);
      Number due = table.number(row, 2);
      if (table.whole(row, 0) < 0 || duration == null || due == null) {
        throw table.error(
            row,
            "job "
                + table.quoted(row, 0)
                + " needs a whole number, a duration and a due date; write them as in 1 85 417");
      }
      String name = table.text(row, 0);
      table.at(row, () -> builder.job(name).operation(0, duration).due(due));
    }
    return "Tanaka-Araki layout, one row of number, duration and due date per job";
  }

  /** With three machines the shape is also a flow shop's, and the options can settle which. */
  private static boolean mayBeMatrix(TextRows table, ReadOptions options) {
    return table.whole(0, 1) == WIDTH
        && !table.namesDueDates()
        && options.sheet().layout() == null
        && Stream.ofNullable(options.objective())
            .noneMatch(
                terms ->
                    terms.containsKey(Objective.TOTAL_TARDINESS)
                        || terms.containsKey(Objective.MAX_LATENESS));
  }
}
