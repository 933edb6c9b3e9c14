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
      if (problem.isAnyOrder(job) && problem.facts().hasOpen(job)) {
        int[] ops =
            IntStream.range(first, problem.endOperation(job)).filter(schedule::isPlaced).toArray();
        IntArrays.mergeSort(ops, schedule::compareTimes);
        schedule.requireDisjoint(
            ops, 0, ops.length, false, () -> "the job can be in only one place");
      }
      int line = problem.isSameLine() ? schedule.line(job) : 0;
      for (int op = first; op < problem.endOperation(job); op++) {
        if (!schedule.isPlaced(op)) {
          continue;
        } else if (problem.statesFollows(op) || problem.facts().any()) {
          for (int before : problem.facts().predecessors(op)) {
            checkWait(schedule, before, op);
          }
        } else if (op > first && !problem.isAnyOrder(job)) {
          checkWait(schedule, op - 1, op);
        }
        if (problem.isSameLine() && schedule.machine[op] != line) {
          schedule.report(
              "%s is on line %d, but the job's %s operation is on line %d",
              schedule.name(op),
              schedule.machine[op] + 1,
              problem.facts().latest(job) < 0 ? "first" : "latest",
              line + 1);
        }
      }
    }
  }

  private static void checkWait(Subject schedule, int before, int op) {
    ProblemData problem = schedule.problem;
    long wait = schedule.start[op] - schedule.end(before);
    // A wait that has already lasted too long is a fact.
    long most =
        problem.facts().hasBegun(before)
                && problem.now() - schedule.end(before) > problem.maxWait(op)
            ? ProblemData.FREE
            : problem.maxWait(op);
    if (problem.facts().lots(op) > 1 && wait <= most) {
      checkLots(schedule, before, op);
    } else if (wait < 0) {
      schedule.reportStart(
          op,
          ", before the job leaves stage '%s' at %s"
              .formatted(
                  problem.stageName(problem.stage(before)), problem.when(schedule.end(before))));
    } else if (wait < problem.minWait(op) || wait > most) {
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
    boolean begun = problem.facts().hasBegun(before);
    long first = problem.minWait(op) + firstLot(schedule, before, problem.lots(op));
    long last = problem.minWait(op) + schedule.end(before);
    long left =
        problem.pauses(op) && !begun
            ? schedule.calendar(op).worked(last, schedule.end(op))
            : schedule.end(op) - last;
    if (schedule.start[op] < first) {
      schedule.reportStart(
          op,
          ", before its first lot comes from stage '%s' at %s"
              .formatted(stage, problem.when(first)));
    } else if (schedule.end(op) < last
        || left
            < (begun ? problem.shortestDuration(op) : schedule.duration(op)) / problem.lots(op)) {
      schedule.report(
          "%s leaves no time for its last lot, which comes from stage '%s' at %s",
          schedule.span(op), stage, problem.when(last));
    }
  }

  private static long firstLot(Subject schedule, int op, int lots) {
    if (!schedule.problem.facts().hasBegun(op)) {
      long lot = schedule.duration(op) / lots;
      return schedule.problem.pauses(op)
          ? schedule.calendar(op).end(schedule.start[op], lot)
          : schedule.start[op] + lot;
    }
    long whole = schedule.problem.facts().duration(op);
    long done = whole - schedule.past.left[op];
    return done < whole / lots
        ? schedule.past.calendar(op).end(schedule.past.resume[op], whole / lots - done)
        : Math.min(schedule.end(op), schedule.start[op] + whole / lots);
  }
}
