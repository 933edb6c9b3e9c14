package dev.takt.io;

import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.ProblemBuilder;

/** The OR-Library's and VRF's layout: for each job a row of (machine from 0, duration) pairs. */
final class PairRows implements Layout {
  @Override
  public int fit(Table table) {
    return Layout.hasHeader(table, 2)
        ? Layout.fitBelowHeader(table, table.whole(0, 0), 2 * table.whole(0, 1))
        : 0;
  }

  @Override
  public String read(Table table, ReadOptions options, ProblemBuilder builder) {
    table.requireShape(1, table.whole(0, 0), 2 * table.whole(0, 1), "job");
    Layout.requireRows(table, Rows.JOBS, options);
    int stages = table.width(1) / 2;
    boolean oneRoute = checkRoutes(table, stages, options);
    Layout.addStages(builder, stages, oneRoute, options);
    for (int row = 1; row < table.rows(); row++) {
      ProblemBuilder.Job job = Layout.addJob(builder, options);
      for (int i = 0; i < stages; i++) {
        table.addOperation(row, 2 * i + 1, job, row - 1, (int) table.whole(row, 2 * i));
      }
    }
    return "OR-Library layout, one row of (machine, duration) pairs per job";
  }

  /** Returns whether all jobs take the same route. */
  private static boolean checkRoutes(Table table, int stages, ReadOptions options) {
    boolean same = true;
    int[] seenInRow = new int[stages];
    for (int row = 1; row < table.rows(); row++) {
      for (int i = 0; i < stages; i++) {
        long machine = table.whole(row, 2 * i);
        if (machine < 0 || machine >= stages || seenInRow[(int) machine] == row) {
          throw table.error(
              row,
              "job '"
                  + row
                  + "' has the machine "
                  + table.quoted(row, 2 * i)
                  + " in pair "
                  + (i + 1)
                  + "; name each machine from 0 to "
                  + (stages - 1)
                  + " once");
        }
        seenInRow[(int) machine] = row;
        same &= machine == table.whole(1, 2 * i);
      }
      if (!same && options.shop() == Shop.FLOW) {
        throw table.error(
            row,
            "job '"
                + row
                + "' takes another route than job '1', so this is no flow shop; leave --shop flow out");
      }
    }
    return same;
  }
}
