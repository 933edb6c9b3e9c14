package dev.takt.check;

import dev.takt.model.Facts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Begun operations are where the facts say, and open ones wait for their rests. No rule binds a
 * fact.
 */
final class FactCheck {
  private FactCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    Facts facts = problem.facts();
    for (int op = 0; facts.any() && op < problem.operations(); op++) {
      if (facts.hasBegun(op)) {
        checkBegun(schedule, op);
      } else if (!schedule.isLeftOut(op)) {
        checkOpen(schedule, op);
      }
    }
  }

  private static void checkBegun(Subject schedule, int op) {
    ProblemData problem = schedule.problem;
    int machine = problem.facts().way(op).machine();
    if (schedule.start[op] != problem.facts().start(op) || schedule.machine[op] != machine) {
      schedule.reportStart(
          op,
          " on %s, but it began at %s on '%s'"
              .formatted(
                  schedule.machineName(op),
                  problem.when(problem.facts().start(op)),
                  problem.machineName(problem.stage(op), machine)));
    }
  }

  private static void checkOpen(Subject schedule, int op) {
    ProblemData problem = schedule.problem;
    int job = problem.job(op);
    int last = schedule.past.last(problem.stage(op), schedule.machine[op]);
    if (last >= 0
        && schedule.duration(op) > 0
        && schedule.start[op] < Math.max(schedule.end(last), schedule.release(last))) {
      schedule.reportStart(
          op,
          ", but job '%s' is on %s until %s"
              .formatted(
                  problem.jobName(problem.job(last)),
                  schedule.machineName(op),
                  problem.when(Math.max(schedule.end(last), schedule.release(last)))));
    }
    IntStream rivals =
        Arrays.stream(problem.work(op) > 0 ? problem.excludes(job) : IntArrays.EMPTY_ARRAY);
    IntStream.concat(rivals, IntStream.of(job).filter(problem::isAnyOrder))
        .flatMap(
            other -> IntStream.range(problem.firstOperation(other), problem.endOperation(other)))
        .filter(
            other -> problem.facts().hasBegun(other) && schedule.start[op] < schedule.end(other))
        .forEach(other -> schedule.reportStart(op, ", but must wait for " + schedule.span(other)));
    for (int before : problem.facts().openAncestors(op)) {
      if (schedule.start[op] < schedule.end(before)) {
        schedule.reportStart(op, ", but must wait for " + schedule.span(before));
      }
    }
  }
}
