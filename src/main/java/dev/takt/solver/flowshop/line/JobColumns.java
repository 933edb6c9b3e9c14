package dev.takt.solver.flowshop.line;

import dev.takt.arrays.Orders;
import dev.takt.problem.Objective;
import java.util.Arrays;

/**
 * A {@link CoarseLine} with a job in each lane, in groups that lie machine by machine. Jobs that
 * are likely to come at the same time share a group, so that the groups empty one after another. A
 * maximum becomes a sum here: no cost under makespan, and tardiness against an aim under lateness.
 */
final class JobColumns {
  /** By column. */
  final int[] job;

  final int[] time;

  /**
   * A block like that of the times for each previous column, after one for none. Without setups,
   * zeros.
   */
  final int[] setup;

  final int[] release;
  final int[] due;
  final float[] weight;
  final int cap;

  /** Takes the best objective so far, or a guess at it. */
  JobColumns(CoarseLine shop, long best) {
    int columns = CoarseLine.padded(shop.jobs);
    int machines = shop.machines;
    Objective objective = shop.line.objective;
    job =
        Orders.by(
            shop.jobs,
            each ->
                shop.release[each]
                    + (objective.usesDueDates()
                        ? shop.due[each]
                        : Arrays.stream(shop.time, each * machines, (each + 1) * machines)
                            .asLongStream()
                            .sum()));
    time = new int[columns * machines];
    setup = new int[shop.setup.length == 0 ? CoarseLine.LANES : (shop.jobs + 1) * time.length];
    release = new int[columns];
    due = new int[columns];
    weight = new float[columns];
    cap = shop.cap;
    int aim =
        objective == Objective.MAX_LATENESS
            ? (int) (((best + shop.latestDue) >> shop.shift) - (long) shop.cycleTime)
            : 0;
    // A late job counts like some jobs' worth of lateness, so that one guide suits both.
    double factor =
        objective == Objective.MAKESPAN
            ? 0
            : objective == Objective.TARDY_JOBS
                ? 4 * shop.cycleTime
                : shop.isSum ? 1 : shop.jobs / 4.0;
    for (int column = 0; column < shop.jobs; column++) {
      release[column] = shop.release[job[column]];
      due[column] = shop.due[job[column]] + aim;
      weight[column] = (float) (factor * shop.weight[job[column]]);
      for (int k = 0; k < machines; k++) {
        int cell =
            column / CoarseLine.LANES * CoarseLine.LANES * machines
                + k * CoarseLine.LANES
                + column % CoarseLine.LANES;
        time[cell] = shop.time[job[column] * machines + k];
        for (int before = -1; shop.setup.length > 0 && before < shop.jobs; before++) {
          setup[(before + 1) * time.length + cell] =
              shop.setup[shop.line.setupsAt(before < 0 ? -1 : job[before], job[column]) + k];
        }
      }
    }
  }
}
