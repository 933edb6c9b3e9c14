package dev.takt.cli.option;

import dev.takt.cli.output.Console;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.io.schedule.ScheduleReader.Reading;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.research.study.Contenders;
import java.io.File;

/** What {@code --start} names: auto, none, a heuristic or a file. */
public final class StartOption {
  private StartOption() {}

  /** Whether it names a file. Refuses one that does not exist. */
  public static boolean isFile(String start) {
    if (start.equals("auto") || start.equals("none") || Contenders.isKnown(start)) {
      return false;
    } else if (!start.equals("-") && !new File(start).exists()) {
      throw new InputException(
          "--start '"
              + start
              + "' is neither a file nor a method; give auto, none, a file, or a name from"
              + " 'takt methods'");
    }
    return true;
  }

  /** Reads the file, and refuses a schedule that is not valid. */
  public static Schedule read(String start, Problem problem, SheetOptions sheet, Console console) {
    return valid(
        start, ScheduleReader.read(Source.of(start, console.in), problem, sheet, console::error));
  }

  /** The schedule that was read from that file, which must be valid. */
  public static Schedule valid(String start, Reading plan) {
    Schedule schedule = plan.schedule();
    if (schedule == null || !plan.violations().isEmpty()) {
      throw new InputException(
          start
              + ": the start is not a valid schedule: "
              + plan.violations().get(0)
              + (plan.violations().get(0).contains("; ") ? "" : "; correct it or leave it out"));
    }
    return schedule;
  }
}
