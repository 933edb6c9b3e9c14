package dev.takt.cli;

import dev.takt.cli.option.JsonOption;
import dev.takt.cli.option.ProblemInput;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.output.Columns;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.io.Source;
import dev.takt.io.schedule.DiffJson;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.PlanDiff;
import dev.takt.report.Changes;
import dev.takt.report.Figure;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt diff}. */
@Command(description = "Show what moved between two plans, and which orders end later or earlier.")
final class DiffCommand implements Callable<Integer> {
  private static final int MOST_LISTED = 40;

  private final Console console;

  @Parameters(index = "1", paramLabel = "OLD", description = "A JSON, CSV or xlsx plan.")
  String older = "";

  @Parameters(index = "2", paramLabel = "NEW", description = "A later plan, likewise.")
  String newer = "";

  @Option(
      names = "--all",
      description = "List all rows, and not only the first " + MOST_LISTED + " of each table.")
  boolean all;

  @Mixin JsonOption report;
  @Mixin ProblemInput problem;

  DiffCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ProblemOptions.requireOneStdin(problem.name, older);
    ProblemOptions.requireOneStdin(problem.name, newer);
    ProblemOptions.requireOneStdin(older, newer);
    Problem target = problem.read(console.in).problem();
    PlanDiff diff = PlanDiff.of(target, read(older, target), read(newer, target));
    if (diff.compared() == 0) {
      throw new InputException(
          "the two plans share no operation of the problem; give the problem that they were made for, or a later state of it");
    } else if (report.json) {
      DiffJson.write(target, diff, console.out);
      return Exit.SUCCESS;
    }
    Columns sentences = new Columns();
    Changes.sentences(target, diff).forEach(sentences::add);
    sentences.print(console.out);
    int most = all ? Integer.MAX_VALUE : MOST_LISTED;
    for (Figure.Table table :
        List.of(Changes.jobs(target, diff, most), Changes.moves(target, diff, most))) {
      if (!table.rows().isEmpty()) {
        console.out.println("\n" + table.title());
        Columns rows = new Columns();
        Stream.concat(Stream.of(table.header()), table.rows().stream())
            .forEach(row -> rows.add(row.toArray(new String[0])));
        rows.print(console.out);
      }
    }
    return Exit.SUCCESS;
  }

  private EarlierPlan read(String file, Problem target) {
    return ScheduleReader.readPlan(
        Source.of(file, console.in), target, problem.readOptions().sheet(), console::error);
  }
}
