package dev.takt.cli;

import dev.takt.classic.QuadraticModel;
import dev.takt.cli.option.JsonOption;
import dev.takt.cli.option.ProblemInput;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.option.ProofOptions;
import dev.takt.cli.output.CertificateVerdict;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.cli.output.QuadraticListing;
import dev.takt.cli.output.ReadingNotes;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.json.JsonOut;
import dev.takt.io.problem.Loaded;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.io.schedule.ScheduleReader.Reading;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.Actual;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.Replanner;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt check}. */
@Command(description = "Check a schedule against a problem, and print its objective.")
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "1",
      paramLabel = "SCHEDULE",
      description =
          "A JSON, CSV or xlsx schedule, a job order, a solver's solution of an exported model, or - for standard input.")
  String scheduleFile = "";

  @Option(
      names = "--quadratic",
      description =
          "Also print the quadratic model's constraints, with their values at the schedule.")
  boolean quadratic;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Also replay this certificate, which must prove the schedule optimal.")
  @Nullable Path certificate;

  @Option(
      names = "--start",
      paramLabel = "PLAN",
      description = "The earlier plan, from which the objective changes is counted.")
  @Nullable String earlier;

  @Mixin JsonOption report;
  @Mixin ProblemInput problem;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ProblemOptions.requireOneStdin(problem.name, scheduleFile);
    if (report.json && (quadratic || certificate != null)) {
      throw new InputException(
          "--json covers only the schedule; leave it out with --quadratic or --certificate");
    }
    Loaded loaded = problem.read(console.in);
    Problem target = loaded.problem();
    if (certificate != null) {
      ProofOptions.requireCertifiable(target);
    }
    QuadraticModel model = quadratic ? new QuadraticModel(target) : null;
    Source source = Source.of(scheduleFile, console.in);
    SheetOptions sheet = problem.readOptions().sheet();
    Reading reading = ScheduleReader.read(source, target, sheet, console::error);
    boolean takesFacts = reading.statesFacts() && !reading.violations().isEmpty();
    EarlierPlan plan =
        reading.statesFacts() || earlier != null
            ? ScheduleReader.readPlan(source, target, sheet, note -> {})
            : EarlierPlan.NONE;
    if (reading.statesFacts()
        && !takesFacts
        && plan.actuals().stream().anyMatch(actual -> actual.state() != Actual.State.SKIPPED)) {
      console.error(
          "only the plan is checked, not the reports typed into it; solve --start reads those");
    }
    if (takesFacts || earlier != null) {
      target =
          Replanner.asStatedBy(
              target,
              plan,
              earlier == null
                  ? EarlierPlan.NONE
                  : ScheduleReader.readPlan(
                      Source.of(earlier, console.in), target, sheet, console::error));
      reading = ScheduleReader.read(source, target, sheet, note -> {});
    }
    int status = report.json ? printJson(reading) : printVerdict(target, reading);
    Schedule schedule = reading.schedule();
    if (certificate != null && schedule != null && status == Exit.SUCCESS) {
      status = CertificateVerdict.print(target, schedule, certificate, console.out);
    }
    if (model != null) {
      QuadraticListing.print(target, model, reading.schedule(), console.out);
    }
    // Scripts read the verdict from the first line.
    console.out.flush();
    ReadingNotes.print(loaded, console);
    if (takesFacts) {
      console.err.println(
          "Assumed: What the schedule's file says has happened by "
              + target.when(target.now())
              + " is true.");
    }
    return status;
  }

  private int printJson(Reading reading) {
    Schedule schedule = reading.violations().isEmpty() ? reading.schedule() : null;
    console.out.println(
        "{\"format\": 1, \"valid\": %s, \"objective\": %s, \"violations\": %s}"
            .formatted(
                schedule != null,
                JsonOut.number(
                    schedule == null
                        ? null
                        : schedule.problem().value(Checker.objective(schedule))),
                reading.violations().stream().map(JsonOut::quote).toList()));
    return schedule == null ? Exit.FAILURE : Exit.SUCCESS;
  }

  private int printVerdict(Problem target, Reading reading) {
    Schedule schedule = reading.schedule();
    if (schedule == null || !reading.violations().isEmpty()) {
      console.out.println("invalid schedule for " + target + ":");
      for (String violation : reading.violations()) {
        console.out.println("  " + violation);
      }
      return Exit.FAILURE;
    }
    String values =
        schedule.problem().levels().stream()
            .map(
                level ->
                    level
                        + " "
                        + (!ScheduleReader.isKnown(target, level)
                            ? "unknown without --start"
                            : level.value(Checker.objective(schedule, level)).toPlainString()))
            .collect(Collectors.joining(", then "));
    console.out.println("valid schedule for " + target + ": " + values);
    return Exit.SUCCESS;
  }
}
