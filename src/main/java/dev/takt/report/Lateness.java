package dev.takt.report;

import dev.takt.arrays.Orders;
import dev.takt.bounds.Windows;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.timing.Placer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The late jobs, each with where its time goes and whether it would be late even alone. */
public final class Lateness {
  private static final int MOST_LISTED = 500;

  /** The problem without its facts, in which begun work still holds what it does. */
  private final Problem open;

  private final Windows windows;
  private final Placer placer;

  private Lateness(Problem problem) {
    open = problem.remaining();
    windows = new Windows(open, Incumbent.INFINITE);
    placer = Placer.filling(open);
  }

  /** The latest first. */
  static int[] jobs(Schedule schedule) {
    int[] late =
        IntStream.range(0, schedule.problem().jobs())
            .filter(job -> Colouring.tardiness(schedule, job) > 0)
            .toArray();
    return Arrays.stream(Orders.by(late.length, i -> -Colouring.tardiness(schedule, late[i])))
        .map(i -> late[i])
        .toArray();
  }

  public static Figure.Table table(Schedule schedule) {
    Problem problem = schedule.problem();
    int[] late = jobs(schedule);
    List<List<String>> rows = new ArrayList<>();
    if (late.length > 0) {
      Lateness alone = new Lateness(problem);
      Waits waits = new Waits(schedule);
      for (int job : Arrays.copyOf(late, Math.min(late.length, MOST_LISTED))) {
        String causes =
            waits.of(job).entrySet().stream()
                .sorted(
                    Map.Entry.<String, Long>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(cause -> cause.getKey() + " " + Words.length(problem, cause.getValue()))
                .collect(Collectors.joining("; "));
        rows.add(
            List.of(
                problem.jobName(job),
                Words.when(problem, problem.due(job)),
                Words.when(problem, schedule.jobEnd(job)),
                Words.length(problem, Colouring.tardiness(schedule, job)),
                schedule.jobEnd(job) <= problem.now()
                    ? "it has ended"
                    : alone.verdict(problem.jobName(job)),
                causes));
      }
    }
    return new Figure.Table(
        "Late jobs: "
            + late.length
            + (late.length > rows.size() ? ", the latest " + rows.size() : ""),
        List.of("Job", "Due", "End", "Late by", "Late even alone", "Where its time goes"),
        rows);
  }

  /** Yes rests on a bound, and no on a schedule of the job with those that it comes after. */
  private String verdict(String name) {
    int job = open.jobIndex(name);
    if (windows.earliestJobEnd(job) > open.due(job)) {
      return "yes, by at least " + Words.length(open, windows.earliestJobEnd(job) - open.due(job));
    }
    double amongPins = placer.violation();
    BitSet needed = new BitSet();
    needed.set(job);
    int[] order = open.precedenceOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      if (needed.get(order[i])) {
        Arrays.stream(open.after(order[i])).forEach(needed::set);
      }
    }
    Arrays.stream(order).filter(needed::get).forEach(placer::placeJob);
    boolean isValid = placer.violation() <= amongPins;
    long end = placer.jobEnd(job);
    placer.undoTo(0);
    return !isValid
        ? "unknown"
        : end <= open.due(job)
            ? "no"
            : "likely, by about " + Words.length(open, end - open.due(job));
  }
}
