package dev.takt.cli.option;

import dev.takt.io.Dates;
import dev.takt.io.FactoryOptions;
import dev.takt.io.ReadOptions;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.problem.Loaded;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that complete or change a problem: a mixin for every command that reads one. */
public class ProblemOptions {
  public static final String PROBLEM =
      "A file, a folder of CSV files, - for standard input, or a name from ta001 to ta120.";

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description =
          "makespan, max-lateness, total-tardiness, total-completion, tardy-jobs, total-earliness, total-setup, rejections or changes; or a sum such as '10*total-tardiness+total-setup'.")
  @Nullable String objective;

  @Option(
      names = "--then",
      paramLabel = "NAME",
      description =
          "A further objective, among the schedules that are best on those before. May be repeated.")
  List<String> then = new ArrayList<>();

  @Option(names = "--no-wait", description = "Start each operation as the job's previous one ends.")
  boolean noWait;

  @Option(
      names = "--blocking",
      description = "Let a job keep its machine until its next operation starts.")
  boolean blocking;

  @Option(names = "--pauses", description = "Let every operation stop for breaks.")
  boolean pauses;

  @Option(
      names = "--from",
      paramLabel = "DATETIME",
      description = "Time 0, as in 2027-01-04T06:00, or now.")
  @Nullable String from;

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "The unit of the times: seconds, minutes, hours or days.")
  @Nullable String unit;

  @Option(
      names = "--machines",
      paramLabel = "N[,N...]",
      description = "Machines at every stage, or per stage as in 2,1,3.")
  @Nullable String machines;

  @Option(names = "--no-permutation", description = "Let stages take the jobs in different orders.")
  boolean noPermutation;

  @Option(
      names = "--shop",
      paramLabel = "flow|job|open",
      description = "The kind of shop that a file describes.")
  ReadOptions.@Nullable Shop shop;

  @Option(
      names = "--rows",
      paramLabel = "jobs|machines",
      description = "What the rows of a matrix are.")
  ReadOptions.@Nullable Rows rows;

  @Option(
      names = "--instance",
      paramLabel = "K",
      description = "Which problem of a file with several: its name, or its number from 1.")
  @Nullable String instance;

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description = "A text file's layout, where its content does not show it.")
  @Nullable String layout;

  @Option(
      names = "--relax-precedence",
      description = "Turn precedences into releases and due dates, under max-lateness.")
  boolean relaxPrecedence;

  @Option(
      names = "--column",
      paramLabel = "HEADING=ROLE",
      description = "What a sheet's column holds, such as machine, due or ignore. May be repeated.")
  List<String> roles = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME=KIND",
      description =
          "What a workbook's sheet holds, such as jobs, setups or ignore. May be repeated.")
  List<String> sheets = new ArrayList<>();

  @Option(
      names = "--mapping",
      paramLabel = "MAP.json",
      description = "Read sheets as this file from 'takt show --save-mapping' says.")
  @Nullable String mapping;

  @Option(
      names = "--skip",
      paramLabel = "LABEL",
      description =
          "Leave out the rows with this first cell, or with HEADING=TEXT. May be repeated.")
  List<String> skipped = new ArrayList<>();

  @Option(
      names = "--resolution",
      paramLabel = "TIME",
      description = "Round the times to multiples of this, as in 0.5 or 5min.")
  @Nullable String resolution;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order in a sheet's dates, where 01/02/2027 leaves it open.")
  Dates.@Nullable Order dates;

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      split = ",",
      description = "The columns of a sheet that are stages.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "A sheet's decimal mark, where 1,500 leaves it open.")
  @Nullable Decimal decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, if its bytes do not show it.")
  @Nullable String encoding;

  enum Decimal {
    POINT,
    COMMA
  }

  public Loaded read(String argument, InputStream stdin) {
    return ProblemReader.read(argument, stdin, readOptions());
  }

  public ReadOptions readOptions() {
    return new ReadOptions(
        objective == null ? null : Objective.weighted(objective),
        machineCounts(),
        noPermutation,
        shop,
        rows,
        instance,
        relaxPrecedence,
        sheetOptions(),
        factoryOptions());
  }

  private FactoryOptions factoryOptions() {
    return new FactoryOptions(
        noWait,
        blocking,
        pauses,
        then.stream().map(Objective::weighted).toList(),
        from == null ? null : moment("--from", from),
        unit == null ? null : Dates.unit(unit));
  }

  /** A date and time, or the word now for the present minute. */
  static LocalDateTime moment(String option, String text) {
    return text.strip().equalsIgnoreCase("now") ? Dates.now() : Dates.require(text, false, option);
  }

  private SheetOptions sheetOptions() {
    Character mark = decimal == null ? null : decimal == Decimal.POINT ? '.' : (Character) ',';
    return new SheetOptions(
        Source.encodingNamed(encoding, "--encoding"),
        mark,
        columns.stream().map(String::strip).toList(),
        roles,
        sheets,
        dates,
        layout,
        skipped,
        mapping,
        resolution);
  }

  /** Whether any of these options was given. */
  public boolean isUsed() {
    return !readOptions().equals(ReadOptions.NONE);
  }

  public static void requireOneStdin(String problem, String schedule) {
    if (problem.equals("-") && schedule.equals("-")) {
      throw new InputException(
          "the problem and the schedule cannot both come from standard input; put one in a file");
    }
  }

  private List<Integer> machineCounts() {
    List<Integer> counts = new ArrayList<>();
    for (String part : machines == null ? new String[0] : machines.split(",", -1)) {
      int count;
      try {
        count = Integer.parseInt(part.strip());
      } catch (NumberFormatException e) {
        count = 0;
      }
      if (count < 1) {
        throw new InputException(
            "--machines is '" + machines + "'; give whole numbers from 1, as in 4 or 2,1,3");
      }
      counts.add(count);
    }
    return counts;
  }
}
