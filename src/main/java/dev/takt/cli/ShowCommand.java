package dev.takt.cli;

import dev.takt.cli.option.ProblemInput;
import dev.takt.cli.output.Columns;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.cli.output.ReadingNotes;
import dev.takt.cli.output.Summary;
import dev.takt.cli.output.Text;
import dev.takt.files.ProblemFiles;
import dev.takt.io.OutputFile;
import dev.takt.io.cells.Words;
import dev.takt.io.json.ProblemJson;
import dev.takt.io.mapping.Mapping;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Mapping.SheetMapping;
import dev.takt.io.mapping.Role;
import dev.takt.io.problem.Inspection;
import dev.takt.io.problem.Loaded;
import dev.takt.model.Material;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code takt show}. */
@Command(
    description = "Show what Takt understands of a file, column by column.",
    footer = {
      "",
      "Examples:",
      "  takt show orders.xlsx",
      "  takt show orders.csv --column Anlage=machine --output orders.json",
      "  takt show week-1.csv --column Anlage=machine --save-mapping weekly.json"
    })
final class ShowCommand implements Callable<Integer> {
  private final Console console;

  @Option(names = "--output", paramLabel = "FILE", description = "Also write it as a JSON problem.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print it as a JSON problem instead.")
  boolean json;

  @Option(
      names = "--save-mapping",
      paramLabel = "MAP.json",
      description = "Write how its sheets are read, with any open questions, for --mapping.")
  @Nullable Path mapping;

  @Mixin ProblemInput problem;

  ShowCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (output != null) {
      OutputFile.requireProblemFile(output, List.of(problem.name));
    }
    if (mapping != null) {
      OutputFile.requireWritable(mapping, OutputFile.inputs(List.of(problem.name)));
      OutputFile.requireApart(mapping, output == null ? List.of() : List.of(output));
    }
    Inspection found = Inspection.of(problem.name, console.in, problem.readOptions());
    found.mapping().filter(any -> !json).ifPresent(this::print);
    if (mapping != null) {
      found.save(mapping);
      console.out.flush();
      console.err.println(
          "Wrote the mapping to "
              + mapping
              + (found.questions().isEmpty() ? "" : ", with guesses to confirm or correct"));
    }
    Loaded loaded = found.loaded();
    if (output != null) {
      ProblemFiles.write(loaded.problem(), output);
    }
    if (json) {
      // A time that no file can state must be refused before half of the text is out.
      ProblemJson.write(loaded.problem(), Writer.nullWriter());
      ProblemJson.write(loaded.problem(), console.out);
      ReadingNotes.print(loaded, console);
    } else {
      print(loaded);
    }
    return Exit.SUCCESS;
  }

  private void print(Mapping found) {
    List<SheetMapping> sheets =
        found.sheets().stream().filter(sheet -> !sheet.columns().isEmpty()).toList();
    for (SheetMapping sheet : sheets) {
      if (sheets.size() > 1) {
        console.out.println("Sheet '" + sheet.name() + "': " + sheet.kind());
      }
      Columns lines = new Columns();
      lines.add("Column", "Example", "Read as");
      for (ColumnMapping column : sheet.columns()) {
        boolean isOpen = found.question(sheet.name(), column.label()).isPresent();
        lines.add(
            column.label().replaceAll("\\s+", " "),
            example(column),
            isOpen ? "in doubt" : meaning(column));
      }
      lines.print(console.out);
      console.out.println();
    }
  }

  private static String example(ColumnMapping column) {
    String text = column.example().replaceAll("\\s+", " ");
    return text.length() > 24 ? text.substring(0, 21) + "..." : text;
  }

  private static String meaning(ColumnMapping column) {
    return column.role().is(Role.IGNORE)
        ? "left out" + (column.note().isEmpty() ? "" : ": " + column.note())
        : column.meaning() + (column.of().isEmpty() ? "" : " of " + Words.quoted(column.of()));
  }

  private void print(Loaded loaded) {
    Problem read = loaded.problem();
    Columns facts = new Columns();
    facts.add("Read", loaded.description());
    loaded.account().assumed().forEach(each -> facts.add("Assumed", each));
    facts.add("Problem", read + ", " + Summary.size(read));
    facts.add("Objective", read.objectiveText());
    read.clock().ifPresent(clock -> facts.add("Clock", clock.unit() + " from " + clock.start()));
    if (read.isPermutation()) {
      facts.add("Order", "all stages take the jobs in one order; --no-permutation frees them");
    }
    if (read.resources() > 0) {
      facts.add(
          "Resources",
          Words.quoted(
              IntStream.range(0, read.resources())
                  .mapToObj(i -> read.resourceName(i) + " x" + read.capacity(i))
                  .toList(),
              12));
    }
    if (!read.materials().isEmpty()) {
      facts.add(
          "Materials", Words.quoted(read.materials().stream().map(Material::name).toList(), 12));
    }
    if (!read.links().isEmpty()) {
      facts.add("Links", Text.grouped(read.links().size()));
    }
    loaded.account().notes().forEach(note -> facts.add("Note", note));
    facts.print(console.out);
  }
}
