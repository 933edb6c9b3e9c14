package dev.takt.report;

import dev.takt.Result;
import dev.takt.Status;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.PlanDiff;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What a planner wants to know first, in a sentence each. */
public final class Overview {
  private Overview() {}

  /**
   * The sentences by their labels. Without a clock, there are only those on what a replan has
   * changed.
   */
  public static Map<String, String> of(Result result) {
    Map<String, String> lines = new LinkedHashMap<>();
    Schedule schedule = result.schedule().orElse(null);
    plan(result).ifPresent(sentence -> lines.put("Plan", sentence));
    PlanDiff diff = result.diff().orElse(null);
    if (schedule != null && diff != null) {
      lines.putAll(Changes.sentences(result.problem(), diff));
      Set<String> added = Set.copyOf(diff.added());
      List<String> late =
          Arrays.stream(Lateness.jobs(schedule))
              .mapToObj(result.problem()::jobName)
              .filter(added::contains)
              .toList();
      lines.merge("Orders", Changes.listed("New and late", late), String::concat);
    }
    if (schedule != null) {
      new WeeklyLoad(schedule)
          .bottleneck()
          .ifPresent(sentence -> lines.put("Bottleneck", sentence));
    }
    return lines;
  }

  /** The first of those sentences. Empty without a clock. */
  static Optional<String> plan(Result result) {
    String none =
        result.status() == Status.INFEASIBLE
            ? "None keeps all rules; the note says which conflict."
            : "None was found in the time given.";
    return result
        .problem()
        .clock()
        .map(clock -> result.schedule().map(Overview::orders).orElse(none));
  }

  private static String orders(Schedule schedule) {
    Problem problem = schedule.problem();
    int[] late = Lateness.jobs(schedule);
    long count =
        IntStream.range(0, problem.jobs()).filter(job -> !schedule.isRejected(job)).count();
    long rejected =
        IntStream.range(0, problem.jobs())
            .filter(job -> schedule.isRejected(job) && !problem.facts().skipsJob(job))
            .count();
    String orders = Words.count(count, "order");
    String verdict =
        late.length > 0
            ? "%d of %s late, %sby %s (%s)"
                .formatted(
                    late.length,
                    orders,
                    late.length > 1 ? "the worst " : "",
                    Words.roughly(problem, problem.time(Colouring.tardiness(schedule, late[0]))),
                    problem.jobName(late[0]))
            : problem.features().contains(Feature.DUE_DATES) ? "0 of " + orders + " late" : orders;
    return verdict
        + (rejected > 0 ? ", and " + rejected + " rejected" : "")
        + ". The last ends "
        + Words.when(problem, Checker.objective(schedule, Objective.MAKESPAN))
        + ".";
  }
}
