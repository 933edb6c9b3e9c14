package dev.takt.report;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.timing.LeftShift;
import java.util.BitSet;

/** A chain of operations, each held up by the one before, that ends with the costliest job. */
final class CriticalPath {
  private CriticalPath() {}

  /** Empty if no chain accounts for that job's end, since the job could end earlier. */
  static BitSet of(Schedule schedule) {
    Problem problem = schedule.problem();
    if (problem.facts().any()) {
      BitSet path = new BitSet();
      of(problem.remainder().open(schedule)).stream()
          .map(problem.remainder()::source)
          .filter(op -> op >= 0)
          .forEach(path::set);
      return path;
    }
    int worst = schedule.choices().rejected.nextClearBit(0);
    if (worst == problem.jobs()) {
      return new BitSet();
    }
    for (int job = worst + 1; job < problem.jobs(); job++) {
      if (schedule.isRejected(job)) {
        continue;
      }
      long cost = problem.objective().cost(problem, job, schedule.jobEnd(job));
      long record = problem.objective().cost(problem, worst, schedule.jobEnd(worst));
      worst =
          cost > record || (cost == record && schedule.jobEnd(job) > schedule.jobEnd(worst))
              ? job
              : worst;
    }
    int last = problem.endOperation(worst) - 1;
    while (schedule.end(last) < schedule.jobEnd(worst)) {
      last--;
    }
    LeftShift shift = new LeftShift(schedule, problem, 1);
    return shift.run() < 0 && shift.starts()[last] == schedule.start(last)
        ? shift.causesOf(last)
        : new BitSet();
  }
}
