package dev.takt.io.text;

import dev.takt.io.ReadOptions;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.problem.ProblemBuilder;

/**
 * Naderi and Ruiz's distributed flow shop: the header, the count of factories, and a row of
 * durations or pairs per job.
 */
final class DistributedRows implements Layout {
  @Override
  public int fit(TextRows table, ReadOptions options) {
    if (!Layout.hasHeader(table, 2)
        || table.rows() < 3
        || table.width(1) != 1
        || table.whole(1, 0) < 1) {
      return NO_HEADER;
    }
    long jobs = table.whole(0, 0);
    long machines = table.whole(0, 1);
    int right = Math.max(table.rowsOfWidth(2, machines), table.rowsOfWidth(2, 2 * machines));
    return machines < 2
        ? 0
        : right == jobs && table.rows() - 2 == jobs ? RARE : table.isJoined() ? 0 : 2 * right + 3;
  }

  @Override
  public String read(TextRows table, ReadOptions options, ProblemBuilder builder) {
    long machines = table.whole(0, 1);
    boolean pairs = table.rowsOfWidth(2, 2 * machines) > table.rowsOfWidth(2, machines);
    table.requireShape(2, table.whole(0, 0), pairs ? 2 * machines : machines, "job");
    Layout.requireRows(table, Rows.JOBS, options);
    int lines = (int) Math.min(Integer.MAX_VALUE, table.whole(1, 0));
    for (int stage = 0; stage < machines; stage++) {
      int count = options.machinesAt(stage, (int) machines, lines);
      table.at(1, () -> builder.stage(null, count));
    }
    builder.sameLine(true).permutation(options.allowsPermutation());
    for (int row = 2; row < table.rows(); row++) {
      ProblemBuilder.Job job = Layout.addJob(builder, options);
      for (int stage = 0; stage < machines; stage++) {
        if (pairs
            && (table.whole(row, 2 * stage) != stage + table.whole(2, 0)
                || table.whole(2, 0) > 1)) {
          throw table.error(
              row,
              "job '"
                  + (row - 1)
                  + "' has "
                  + table.quoted(row, 2 * stage)
                  + " as a machine; a distributed flow shop lists them all in order");
        }
        table.addOperation(row, pairs ? 2 * stage + 1 : stage, job, row - 2, stage);
      }
    }
    if (pairs && lines == machines && options.sheet().layout() == null) {
      // Unrelated machines repeat their count where this layout has its factories.
      table.assumed.accept(
          "The second line counts factories. If these are unrelated machines, give --layout setups-unrelated.");
    }
    return "distributed flow shop with "
        + lines
        + (lines == 1 ? " factory" : " factories")
        + ", one row per job";
  }
}
