package dev.takt.check;

import dev.takt.model.ProblemData;

/** Operations start in working time, and only those that may pause meet a break. */
final class CalendarCheck {
  private CalendarCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int op = 0; op < problem.operations(); op++) {
      if ((problem.stops(problem.stage(op)) || schedule.needs(op).size() > 0)
          && schedule.duration(op) > 0) {
        long start = schedule.start[op];
        long unbroken = problem.pauses(op) ? 1 : schedule.duration(op);
        Calendar calendar = schedule.calendar(op);
        if (calendar.worked(start, start + unbroken) == unbroken) {
          continue;
        }
        long stop = calendar.nextStop(start);
        String idle = schedule.idle(op, schedule.needs(op), schedule.choices.members(op), stop);
        if (stop == start) {
          schedule.reportStart(op, ", when " + idle + " does not work");
        } else {
          schedule.report(
              "%s may not pause, but %s stops work at %s",
              schedule.span(op), idle, problem.when(stop));
        }
      }
    }
  }
}
