package dev.takt.cli;

import dev.takt.io.Loaded;
import dev.takt.io.ProblemReader;
import dev.takt.io.ReadOptions;
import dev.takt.io.SheetOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that complete or change a problem: a mixin for every command that reads one. */
final class ProblemOptions {
  static final String PROBLEM = "A file, - for standard input, or a name from ta001 to ta120.";

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "makespan, max-lateness, total-tardiness or total-completion.")
  @Nullable String objective;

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
      description = "Which problem of a file with several, from 1.")
  @Nullable Integer instance;

  @Option(
      names = "--relax-precedence",
      description = "Turn precedences into releases and due dates, under max-lateness.")
  boolean relaxPrecedence;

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
      description = "The text's encoding, if it is not UTF or Windows-1251 or -1252.")
  @Nullable String encoding;

  enum Decimal {
    POINT,
    COMMA
  }

  Loaded read(String argument, InputStream stdin) {
    return ProblemReader.read(argument, stdin, readOptions());
  }

  ReadOptions readOptions() {
    Objective goal = objective == null ? null : Objective.named(objective);
    return new ReadOptions(
        goal,
        machineCounts(),
        noPermutation,
        shop,
        rows,
        instance,
        relaxPrecedence,
        sheetOptions());
  }

  private SheetOptions sheetOptions() {
    Character mark = decimal == null ? null : decimal == Decimal.POINT ? '.' : (Character) ',';
    try {
      return new SheetOptions(
          encoding == null ? null : Charset.forName(encoding).name(),
          mark,
          columns.stream().map(String::strip).toList());
    } catch (UnsupportedCharsetException | IllegalCharsetNameException e) {
      throw new InputException(
          "--encoding '" + encoding + "' is unknown; use one such as UTF-8 or windows-1250");
    }
  }

  /** Whether any of these options was given. */
  boolean isUsed() {
    return objective != null
        || machines != null
        || noPermutation
        || shop != null
        || rows != null
        || instance != null
        || relaxPrecedence;
  }

  static void requireOneStdin(String problem, String schedule) {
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
