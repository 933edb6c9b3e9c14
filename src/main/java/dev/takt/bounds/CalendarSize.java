package dev.takt.bounds;

import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How much working time a constraint model can hold. */
public final class CalendarSize {
  /** The windows of working time that a model may hold, counted for each operation and group. */
  private static final double MOST_WINDOWS = 400_000;

  /** With setups a window costs literals, and not just a hole in a domain. */
  private static final int SETUP_WINDOW = 8;

  private CalendarSize() {}

  /** The latest time, and no less than the least, up to which a model can hold the working time. */
  public static long affordableHorizon(Problem problem, Windows windows, long least) {
    long horizon = windows.horizon();
    while (horizon > least && windowCount(problem, windows, horizon) > MOST_WINDOWS) {
      horizon = least + (horizon - least) / 2;
    }
    return horizon;
  }

  /** Whether the working time up to then is far more than a model can hold. */
  public static boolean isTooLong(Problem problem, Windows windows, long horizon) {
    return windowCount(problem, windows, horizon) > 10 * MOST_WINDOWS;
  }

  /** Refuses an export whose calendar is too long. */
  public static void requireFit(Problem problem, Windows windows) {
    if (isTooLong(problem, windows, windows.horizon())) {
      throw new InputException(
          "the calendar up to the horizon has too many breaks for a model; give the jobs deadlines");
    }
  }

  private static double windowCount(Problem problem, Windows windows, long horizon) {
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    double count = 0;
    for (int op = 0; op < problem.operations(); op++) {
      int stage = problem.stage(op);
      long latest =
          Math.max(
              windows.earliestStart(op), Math.min(horizon, windows.latestJobEnd(problem.job(op))));
      for (int i = 0;
          problem.stops(stage) && i < (distinct.get(stage) ? problem.usefulOptions(op) : 1);
          i++) {
        long own =
            problem
                .workingTime(stage, problem.option(op, i))
                .windows(windows.earliestStart(op), latest);
        count += (double) own * (problem.longestSetup(stage) > 0 ? SETUP_WINDOW : 1);
      }
    }
    return count + resourceWindows(problem, windows, horizon);
  }

  /**
   * About one list of windows for each resource, and for each mode that can meet a resource's
   * hours.
   */
  private static double resourceWindows(Problem problem, Windows windows, long horizon) {
    double count = 0;
    for (int resource = 0; resource < problem.resources(); resource++) {
      count =
          Math.max(
              count,
              problem.resource(resource).stops()
                  ? (double)
                      problem
                          .resourceHours(resource)
                          .windows(0, Math.min(horizon, windows.horizon()))
                  : 0);
    }
    return count == 0
        ? 0
        : count
            * (problem.resources()
                + IntStream.range(0, problem.operations())
                    .filter(problem::meetsResourceHours)
                    .map(problem::modes)
                    .sum());
  }
}
