package dev.takt.check;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** The order, the waits and the lots within a job, and its line. */
final class RouteCheck {
  private RouteCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int job = schedule.choices.rejected.nextClearBit(0);
        job < problem.jobs();
        job = schedule.choices.rejected.nextClearBit(job + 1)) {
      int first = problem.firstOperation(job);
      if (problem.isAnyOrder(job)) {
        int[] ops = IntStream.range(first, problem.endOperation(job)).toArray();
        IntArrays.mergeSort(ops, schedule::compareTimes);
        schedule.requireDisjoint(
            ops, 0, ops.length, false, () -> "the job can be in only one place");
      }
      for (int op = first; op < problem.endOperation(job); op++) {
        if (problem.statesFollows(op)) {
          for (int before : problem.predecessors(op)) {
            checkWait(schedule, before, op);
          }
        } else if (op > first && !problem.isAnyOrder(job)) {
          checkWait(schedule, op - 1, op);
        }
        if (problem.isSameLine() && schedule.machine[op] != schedule.machine[first]) {
          schedule.report(
              "%s is on line %d, but the job's first operation is on line %d",
              schedule.name(op), schedule.machine[op] + 1, schedule.machine[first] + 1);
        }
      }
    }
  }

  private static void checkWait(Subject schedule, int before, int op) {
    ProblemData problem = schedule.problem;
    long wait = schedule.start[op] - schedule.end(before);
    if (problem.lots(op) > 1 && wait <= problem.maxWait(op)) {
      checkLots(schedule, before, op);
    } else if (wait < 0) {
      schedule.reportStart(
          op,
          ", before the job leaves stage '%s' at %s"
              .formatted(
                  problem.stageName(problem.stage(before)), problem.when(schedule.end(before))));
    } else if (wait < problem.minWait(op) || wait > problem.maxWait(op)) {
      schedule.report(
          "%s starts %s after the job's previous operation ends, but %s",
          schedule.name(op),
          problem.howLong(wait),
          wait < problem.minWait(op)
              ? "must wait at least " + problem.howLong(problem.minWait(op))
              : "may wait at most " + problem.howLong(problem.maxWait(op)));
    }
  }

  /** Each lot has the least wait. */
  private static void checkLots(Subject schedule, int before, int op) {
    ProblemData problem = schedule.problem;
    String stage = problem.stageName(problem.stage(before));
    long lot = schedule.duration(before) / problem.lots(op);
    long first =
        problem.minWait(op)
            + (problem.pauses(before)
                ? schedule.calendar(before).end(schedule.start[before], lot)
                : schedule.start[before] + lot);
    long last = problem.minWait(op) + schedule.end(before);
    long left =
        problem.pauses(op)
            ? schedule.calendar(op).worked(last, schedule.end(op))
            : schedule.end(op) - last;
    if (schedule.start[op] < first) {
      schedule.reportStart(
          op,
          ", before its first lot comes from stage '%s' at %s"
              .formatted(stage, problem.when(first)));
    } else if (schedule.end(op) < last || left < schedule.duration(op) / problem.lots(op)) {
      schedule.report(
          "%s leaves no time for its last lot, which comes from stage '%s' at %s",
          schedule.span(op), stage, problem.when(last));
    }
  }
}
