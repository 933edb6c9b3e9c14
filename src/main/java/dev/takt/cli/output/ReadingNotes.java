package dev.takt.cli.output;

import dev.takt.Result;
import dev.takt.io.problem.Loaded;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a user must hear with a result about the file that it came from. */
public final class ReadingNotes {
  private ReadingNotes() {}

  /** For a command that prints no summary. Returns the problem. */
  public static Problem print(Loaded loaded, Console console) {
    loaded.account().assumed().forEach(each -> console.err.println("Assumed: " + each));
    loaded.account().notes().forEach(console.err::println);
    return loaded.problem();
  }

  public static List<String> of(Loaded loaded, Result result) {
    List<String> notes = new ArrayList<>(loaded.account().notes());
    Problem problem = result.problem();
    boolean overlooks =
        loaded.isSheet()
            && problem.objective() == Objective.MAKESPAN
            && problem.then().isEmpty()
            && problem.levels().get(0).terms().size() == 1
            && problem.features().contains(Feature.DUE_DATES);
    result
        .schedule()
        .filter(schedule -> overlooks)
        .ifPresent(schedule -> notes.add(lateJobs(schedule)));
    return notes;
  }

  private static String lateJobs(Schedule schedule) {
    Problem problem = schedule.problem();
    long late =
        IntStream.range(0, problem.jobs())
            .filter(job -> problem.hasDue(job) && schedule.jobEnd(job) > problem.due(job))
            .count();
    return "%d of %s %s late. The makespan does not mind due dates; --objective total-tardiness does."
        .formatted(late, Text.count(problem.jobs(), "job"), late == 1 ? "is" : "are");
  }
}
