package dev.takt.check;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** The order and the waits within a job, and the precedences and exclusions between jobs. */
final class LinkCheck {
  private LinkCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int job = 0; job < problem.jobs(); job++) {
      int first = problem.firstOperation(job);
      if (problem.isAnyOrder(job)) {
        int[] ops = IntStream.range(first, problem.endOperation(job)).toArray();
        IntArrays.mergeSort(ops, schedule::compareTimes);
        schedule.requireDisjoint(ops, 0, ops.length, () -> "the job can be in only one place");
      } else {
        for (int op = first + 1; op < problem.endOperation(job); op++) {
          checkWait(schedule, op);
        }
      }
      for (int other : problem.after(job)) {
        if (schedule.jobStart(job) < schedule.jobEnd(other)) {
          schedule.report(
              "job '%s' starts at %s, but comes after job '%s', which ends at %s",
              problem.jobName(job),
              problem.when(schedule.jobStart(job)),
              problem.jobName(other),
              problem.when(schedule.jobEnd(other)));
        }
      }
      for (int other : problem.excludes(job)) {
        if (other > job) {
          checkExclusion(schedule, job, other);
        }
      }
    }
  }

  private static void checkWait(Subject schedule, int op) {
    ProblemData problem = schedule.problem;
    long wait = schedule.start[op] - schedule.end(op - 1);
    if (wait < 0) {
      schedule.reportStart(
          op,
          ", before the job leaves stage '%s' at %s"
              .formatted(
                  problem.stageName(problem.stage(op - 1)), problem.when(schedule.end(op - 1))));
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

  private static void checkExclusion(Subject schedule, int job, int other) {
    ProblemData problem = schedule.problem;
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (Math.max(schedule.start[a], schedule.start[b])
            < Math.min(schedule.end(a), schedule.end(b))) {
          schedule.report(
              "%s overlaps %s, but the two jobs exclude each other",
              schedule.span(a), schedule.span(b));
        }
      }
    }
  }
}
