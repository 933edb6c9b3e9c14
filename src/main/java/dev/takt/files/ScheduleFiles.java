package dev.takt.files;

import dev.takt.Replan;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.Actual;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Reads schedules and plans: a JSON result, a CSV or xlsx sheet, a job order, or another solver's
 * solution of a model from {@link ModelFiles}.
 */
public final class ScheduleFiles {
  /** What a check found. */
  public static final class Verdict {
    private final ScheduleReader.Reading reading;

    private Verdict(ScheduleReader.Reading reading) {
      this.reading = reading;
    }

    /**
     * The schedule, if nothing is wrong with the file. Its times are as stated, in the ticks of
     * {@link Schedule#problem}.
     */
    public Optional<Schedule> schedule() {
      return Optional.ofNullable(reading.violations().isEmpty() ? reading.schedule() : null);
    }

    /**
     * What is wrong with the schedule, or with what the file claims of it, in a planner's words.
     */
    public List<String> violations() {
      return List.copyOf(reading.violations());
    }
  }

  private ScheduleFiles() {}

  /** Reads a schedule and checks it. Only a file that cannot be parsed is an exception. */
  public static Verdict check(Path file, Problem problem) {
    return Input.read(file, checker(problem));
  }

  /** Likewise from a stream. */
  public static Verdict check(InputStream in, Problem problem) {
    return Input.read(in, checker(problem));
  }

  /**
   * Reads the rows of a plan for {@link Replan#of(Problem, List, Number)}. It may have been made
   * for an earlier state of the problem.
   */
  public static List<Replan.Entry> readPlan(Path file, Problem problem) {
    return readPlan(file, problem, note -> {});
  }

  /** Likewise, and tells how edited rows were understood. */
  public static List<Replan.Entry> readPlan(Path file, Problem problem, Consumer<String> notes) {
    return Input.read(file, planReader(problem, notes));
  }

  /** Likewise from a stream. */
  public static List<Replan.Entry> readPlan(InputStream in, Problem problem) {
    return Input.read(in, planReader(problem, note -> {}));
  }

  /**
   * Reads what the shop reports, for {@link ReplanOptions#withActuals}: a sheet of its own, or a
   * plan's workbook with its columns filled in. The listener hears of what is not used.
   */
  public static List<Actual> readActuals(Path file, Problem problem, Consumer<String> notes) {
    return Input.read(
        file,
        (operand, in) ->
            List.copyOf(
                ScheduleReader.readActuals(
                    Source.of(operand, in), problem, SheetOptions.NONE, notes)));
  }

  private static BiFunction<String, InputStream, Verdict> checker(Problem problem) {
    return (operand, in) -> new Verdict(ScheduleReader.read(Source.of(operand, in), problem));
  }

  private static BiFunction<String, InputStream, List<Replan.Entry>> planReader(
      Problem problem, Consumer<String> notes) {
    return (operand, in) ->
        Replan.entries(
            ScheduleReader.readPlan(Source.of(operand, in), problem, SheetOptions.NONE, notes));
  }
}
