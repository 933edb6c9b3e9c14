package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.OutputFile;
import dev.takt.problem.InputException;
import dev.takt.report.Figure;
import dev.takt.report.StudyPage;
import dev.takt.study.Instances;
import dev.takt.study.Standings;
import dev.takt.study.StudyFigures;
import dev.takt.study.StudyJson;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where the results of {@code compare} go: its output files and standard output. */
final class StudyOutputs {
  private final List<Path> outputs;
  private final Console console;

  StudyOutputs(List<Path> outputs, Console console) {
    this.outputs = outputs;
    this.console = console;
  }

  /** Refuses files that could not be written later, and returns that for raw rows. */
  @Nullable Path check(List<String> problems) {
    List<Path> inputs =
        problems.stream()
            .flatMap(problem -> Instances.expand(problem).stream())
            .filter(name -> new File(name).exists())
            .map(Path::of)
            .toList();
    Path rawRows = null;
    for (Path output : outputs) {
      if (is(output, ".csv")) {
        if (rawRows != null) {
          throw new InputException(output + ": raw rows go to one file only; give one .csv output");
        }
        rawRows = output;
      } else if (!is(output, ".json") && !is(output, ".html")) {
        throw new InputException(
            output + ": unknown output format; end the name with .csv, .json or .html");
      }
      OutputFile.requireWritable(output, inputs);
    }
    return rawRows;
  }

  private static boolean is(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Writes the files first, so that a blocked pipe cannot cost them. */
  int report(Standings standings, long seed, boolean json) throws IOException {
    int status = standings.hasSchedule() ? Main.SUCCESS : Main.FAILURE;
    for (Path output : outputs.stream().filter(file -> !is(file, ".csv")).toList()) {
      try {
        OutputFile.write(
            output,
            out -> {
              Writer writer = new OutputStreamWriter(out, UTF_8);
              if (is(output, ".json")) {
                StudyJson.write(standings, seed, writer);
              } else {
                StudyPage.write("Comparison of methods", StudyFigures.page(standings), writer);
              }
              writer.flush();
            });
      } catch (InputException e) {
        console.error(String.valueOf(e.getMessage()));
        status = Main.BAD_INPUT;
      }
    }
    if (json) {
      StudyJson.write(standings, seed, console.out);
    } else {
      StudyFigures.tables(standings).forEach(this::print);
    }
    return status;
  }

  private void print(Figure figure) {
    if (figure instanceof Figure.Text text) {
      console.out.println(text.text());
    } else if (figure instanceof Figure.Table source) {
      Table table = new Table();
      table.add(source.header().toArray(String[]::new));
      source.rows().forEach(row -> table.add(row.toArray(String[]::new)));
      console.out.println(source.title());
      table.print(console.out);
    }
    console.out.println();
  }
}
