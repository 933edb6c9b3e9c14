package dev.takt.report;

import dev.takt.problem.Problem;
import dev.takt.replan.PlanDiff;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** What differs between two plans, in sentences and tables. */
public final class Changes {
  private static final int NAMED = 5;

  private Changes() {}

  /** By label: what moved, and which orders that helped or hurt. */
  public static Map<String, String> sentences(Problem problem, PlanDiff diff) {
    List<PlanDiff.Move> open = diff.moved().stream().filter(PlanDiff.Move::isOpen).toList();
    long elsewhere = open.stream().filter(move -> move.oldMachine() != move.newMachine()).count();
    BigDecimal farthest =
        open.stream().map(move -> move.shift().abs()).reduce(BigDecimal.ZERO, BigDecimal::max);
    int past = diff.moved().size() - open.size();
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "Moved",
        String.format(
                Locale.ROOT, "%,d of %s", open.size(), Words.count(diff.open(), "open operation"))
            + (farthest.signum() == 0 ? "" : ", by up to " + Words.roughly(problem, farthest))
            + (elsewhere == 0 ? "" : "; " + elsewhere + " to another machine")
            + "."
            + (past == 0
                ? ""
                : " " + Words.count(past, "operation") + " began otherwise than planned."));
    long later = diff.jobs().stream().filter(job -> job.shift().signum() > 0).count();
    String text =
        (diff.jobs().isEmpty()
                ? "None ends at another time."
                : "Later: " + later + ". Earlier: " + (diff.jobs().size() - later) + ".")
            + listed(
                "Now late",
                names(
                    problem,
                    diff,
                    job -> job.wasLateBy().signum() == 0 && job.isLateBy().signum() > 0))
            + listed(
                "No longer late",
                names(
                    problem,
                    diff,
                    job -> job.wasLateBy().signum() > 0 && job.isLateBy().signum() == 0))
            + listed("New", diff.added())
            + listed("Gone", diff.removed());
    lines.put("Orders", text);
    return lines;
  }

  /** At most so many operations that moved, the farthest first. */
  public static Figure.Table moves(Problem problem, PlanDiff diff, int most) {
    List<List<String>> rows = new ArrayList<>();
    for (PlanDiff.Move move : diff.moved().subList(0, Math.min(most, diff.moved().size()))) {
      int op = move.operation();
      IntFunction<String> machine =
          on ->
              on < 0 || on >= problem.machines(problem.stage(op))
                  ? "one that is gone"
                  : Words.machine(problem, problem.stage(op), on);
      rows.add(
          List.of(
              problem.jobName(problem.job(op)),
              (problem.operationStep(op) + " " + problem.operationName(op)).strip(),
              machine.apply(move.newMachine())
                  + (move.oldMachine() == move.newMachine()
                      ? ""
                      : ", was " + machine.apply(move.oldMachine())),
              Words.when(problem, move.oldStart()),
              Words.when(problem, move.newStart()),
              shift(problem, move.shift()) + (move.isOpen() ? "" : " (actual)")));
    }
    return new Figure.Table(
        title("Operations that moved", diff.moved().size(), most),
        List.of("Job", "Step", "Machine", "Old start", "New start", "Moved"),
        rows);
  }

  /** At most so many orders that end at another time, first those whose lateness changes most. */
  public static Figure.Table jobs(Problem problem, PlanDiff diff, int most) {
    List<List<String>> rows =
        diff.jobs().stream()
            .sorted(
                Comparator.<PlanDiff.JobShift, BigDecimal>comparing(
                        job -> job.isLateBy().subtract(job.wasLateBy()).abs())
                    .thenComparing(job -> job.shift().abs())
                    .reversed())
            .limit(most)
            .map(
                job ->
                    List.of(
                        problem.jobName(job.job()),
                        job.due() == null ? "" : Words.when(problem, job.due()),
                        Words.when(problem, job.oldEnd()),
                        Words.when(problem, job.newEnd()),
                        shift(problem, job.shift()),
                        effect(problem, job)))
            .toList();
    return new Figure.Table(
        title("Orders that end at another time", diff.jobs().size(), most),
        List.of("Job", "Due", "Old end", "New end", "Ends", "Effect"),
        rows);
  }

  private static String effect(Problem problem, PlanDiff.JobShift job) {
    int change = job.isLateBy().compareTo(job.wasLateBy());
    String state =
        job.isLateBy().signum() == 0 ? "on time" : Words.length(problem, job.isLateBy()) + " late";
    return job.due() == null
        ? ""
        : change == 0 ? "still on time" : (change > 0 ? "hurt: " : "helped: ") + state;
  }

  private static String shift(Problem problem, BigDecimal time) {
    return time.signum() == 0
        ? "same time"
        : Words.length(problem, time.abs()) + (time.signum() > 0 ? " later" : " earlier");
  }

  private static String title(String what, int count, int most) {
    return what + ": " + count + (count > most ? ", the first " + most : "");
  }

  private static List<String> names(
      Problem problem, PlanDiff diff, Predicate<PlanDiff.JobShift> wanted) {
    return diff.jobs().stream().filter(wanted).map(job -> problem.jobName(job.job())).toList();
  }

  static String listed(String label, List<String> names) {
    return names.isEmpty()
        ? ""
        : " "
            + label
            + ": "
            + String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
            + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more." : ".");
  }
}
