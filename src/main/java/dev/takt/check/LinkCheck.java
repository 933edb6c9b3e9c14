package dev.takt.check;

import dev.takt.factory.Link;
import dev.takt.model.Facts;
import dev.takt.model.ProblemData;
import dev.takt.model.Tie;

/** The precedences, exclusions and links between jobs. */
final class LinkCheck {
  private LinkCheck() {}

  static void run(Subject schedule) {
    ProblemData problem = schedule.problem;
    for (int job = 0; job < problem.jobs(); job++) {
      if (schedule.choices.rejected.get(job)) {
        continue;
      }
      for (int other : problem.facts().after(job)) {
        if (schedule.openStart(job) < schedule.jobEnd(other)) {
          schedule.report(
              "job '%s' starts at %s, but comes after job '%s', which ends at %s",
              problem.jobName(job),
              problem.when(schedule.openStart(job)),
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
    for (Tie link : problem.links()) {
      if (!isLeftOut(schedule, link.fromJob(), link.from())
          && !isLeftOut(schedule, link.toJob(), link.to())) {
        checkLink(schedule, link);
      }
    }
  }

  private static void checkLink(Subject schedule, Tie link) {
    ProblemData problem = schedule.problem;
    boolean fromIsFact = isFact(problem, link.fromJob(), link.from(), link.type().fromEnd());
    boolean toIsFact = isFact(problem, link.toJob(), link.to(), link.type().toEnd());
    if (fromIsFact && toIsFact) {
      return;
    } else if (link.type().isTimed()) {
      long from = time(schedule, link.fromJob(), link.from(), link.type().fromEnd());
      long to = time(schedule, link.toJob(), link.to(), link.type().toEnd());
      long lag = to - from;
      // A limit that it is too late to keep is a fact.
      if ((lag < link.min() && !(toIsFact && to - problem.now() < link.min()))
          || (lag > link.max() && !(fromIsFact && problem.now() - from > link.max()))) {
        schedule.report(
            "%s spans %s, but %s",
            link.describe(problem),
            problem.howLong(lag),
            lag < link.min()
                ? "must span at least " + problem.howLong(link.min())
                : "may span at most " + problem.howLong(link.max()));
      }
    } else if ((schedule.machine[link.from()] == schedule.machine[link.to()])
        != (link.type() == Link.Type.SAME_MACHINE)) {
      schedule.report(
          "%s is broken: they are on %s and %s",
          link.describe(problem),
          schedule.machineName(link.from()),
          schedule.machineName(link.to()));
    }
  }

  private static boolean isLeftOut(Subject schedule, int job, int op) {
    return op < 0 ? schedule.choices.rejected.get(job) : schedule.isLeftOut(op);
  }

  private static boolean isFact(ProblemData problem, int job, int op, boolean end) {
    Facts facts = problem.facts();
    return facts.any()
        && (op >= 0 ? facts.hasBegun(op) : end ? !facts.hasOpen(job) : facts.latest(job) >= 0);
  }

  private static long time(Subject schedule, int job, int op, boolean end) {
    if (op < 0) {
      return end ? schedule.jobEnd(job) : schedule.jobStart(job);
    }
    return end ? schedule.end(op) : schedule.start[op];
  }

  private static void checkExclusion(Subject schedule, int job, int other) {
    ProblemData problem = schedule.problem;
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (schedule.isPlaced(a)
            && schedule.isPlaced(b)
            && Math.max(schedule.start[a], schedule.start[b])
                < Math.min(schedule.end(a), schedule.end(b))) {
          schedule.report(
              "%s overlaps %s, but the two jobs exclude each other",
              schedule.span(a), schedule.span(b));
        }
      }
    }
  }
}
