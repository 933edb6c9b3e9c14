package dev.takt.model;

import dev.takt.factory.Link;
import java.util.List;

/**
 * A {@link Link} by numbers and in ticks. An operation is -1 for a whole job.
 *
 * @param max may be {@link ProblemData#FREE}
 */
public record Tie(int fromJob, int from, int toJob, int to, Link.Type type, long min, long max) {
  /** The link in a planner's words, as in "the end-start link from job 'A' to job 'B'". */
  public String describe(ProblemData problem) {
    return "the %s link from %s to %s"
        .formatted(type, point(problem, fromJob, from), point(problem, toJob, to));
  }

  /** The same in links without a maximum, which is a negative lag back. None for machines. */
  public List<Tie> leastLags() {
    if (max == ProblemData.FREE) {
      return type.isTimed() ? List.of(this) : List.of();
    }
    Link.Type back =
        switch (type) {
          case END_START -> Link.Type.START_END;
          case START_END -> Link.Type.END_START;
          default -> type;
        };
    return List.of(
        new Tie(fromJob, from, toJob, to, type, min, ProblemData.FREE),
        new Tie(toJob, to, fromJob, from, back, -max, ProblemData.FREE));
  }

  /** The link as a builder takes it. */
  public Link stated(ProblemData problem) {
    return new Link(
        stated(problem, fromJob, from),
        stated(problem, toJob, to),
        type,
        problem.exactTime(min),
        max == ProblemData.FREE ? null : problem.exactTime(max));
  }

  private static Link.Point stated(ProblemData problem, int job, int op) {
    return new Link.Point(
        problem.jobName(job), op < 0 ? Link.WHOLE_JOB : op - problem.firstOperation(job));
  }

  private static String point(ProblemData problem, int job, int op) {
    return (op < 0 ? "" : "operation " + (op - problem.firstOperation(job) + 1) + " of ")
        + "job '"
        + problem.jobName(job)
        + "'";
  }
}
