package dev.takt.report;

import dev.takt.general.Windows;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.support.Orders;
import java.util.Arrays;
import java.util.BitSet;

/** A chain of operations, each held up by the one before, that ends with the costliest job. */
final class CriticalPath {
  private CriticalPath() {}

  static BitSet of(Schedule schedule) {
    Problem problem = schedule.problem();
    int worst = 0;
    for (int job = 1; job < problem.jobs(); job++) {
      long cost = Windows.cost(problem, job, schedule.jobEnd(job));
      long record = Windows.cost(problem, worst, schedule.jobEnd(worst));
      worst =
          cost > record || (cost == record && schedule.jobEnd(job) > schedule.jobEnd(worst))
              ? job
              : worst;
    }
    int[] byEnd = Orders.by(problem.operations(), schedule::end);
    BitSet path = new BitSet();
    int at = byEnd.length - 1;
    while (problem.job(byEnd[at]) != worst) {
      at--;
    }
    for (int op = byEnd[at]; op >= 0; ) {
      path.set(op);
      while (at >= 0 && schedule.end(byEnd[at]) > schedule.start(op)) {
        at--;
      }
      int cause = -1;
      for (int i = at; i >= 0 && cause < 0 && schedule.end(byEnd[i]) == schedule.start(op); i--) {
        cause = !path.get(byEnd[i]) && holdsUp(schedule, byEnd[i], op) ? byEnd[i] : -1;
      }
      op = cause;
    }
    return path;
  }

  private static boolean holdsUp(Schedule schedule, int earlier, int op) {
    Problem problem = schedule.problem();
    int job = problem.job(op);
    int other = problem.job(earlier);
    return other == job
        || (problem.stage(earlier) == problem.stage(op)
            && schedule.machine(earlier) == schedule.machine(op))
        || Arrays.binarySearch(problem.after(job), other) >= 0
        || Arrays.binarySearch(problem.excludes(job), other) >= 0;
  }
}
