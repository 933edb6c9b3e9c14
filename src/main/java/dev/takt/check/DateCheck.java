package dev.takt.check;

import dev.takt.model.ProblemData;

/** Releases, deadlines, pins and the present time. */
final class DateCheck {
  private DateCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int job = 0; job < problem.jobs(); job++) {
      if (schedule.choices.rejected.get(job) || schedule.openStart(job) == Long.MAX_VALUE) {
        continue;
      }
      if (schedule.openStart(job) < problem.release(job)) {
        schedule.report(
            "job '%s' starts at %s, before its release at %s",
            problem.jobName(job),
            problem.when(schedule.openStart(job)),
            problem.when(problem.release(job)));
      }
      if (problem.hasDeadline(job) && schedule.jobEnd(job) > problem.deadline(job)) {
        schedule.report(
            "job '%s' ends at %s, after its deadline at %s",
            problem.jobName(job),
            problem.when(schedule.jobEnd(job)),
            problem.when(problem.deadline(job)));
      }
    }
    for (int op = 0; op < problem.operations(); op++) {
      if (!schedule.isPlaced(op)) {
        continue;
      }
      // Beside facts, only an actual start puts work in the past.
      boolean pinned =
          problem.pin(op) != ProblemData.FREE
              && (problem.pin(op) >= problem.now() || !problem.facts().any());
      if (pinned && schedule.start[op] != problem.pin(op)) {
        schedule.reportStart(op, ", but is pinned to " + problem.when(problem.pin(op)));
      } else if (!pinned && problem.now() > 0 && schedule.start[op] < problem.now()) {
        schedule.reportStart(op, ", which is past: it is now " + problem.when(problem.now()));
      }
      if (pinned
          && problem.pinnedMachine(op) >= 0
          && schedule.machine[op] != problem.pinnedMachine(op)) {
        schedule.report(
            "%s is on %s, but is pinned to '%s'",
            schedule.name(op),
            schedule.machineName(op),
            problem.machineName(problem.stage(op), problem.pinnedMachine(op)));
      }
    }
  }
}
