package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.SolveOptions;
import dev.takt.claims.GraphRuns;
import dev.takt.claims.Paper;
import dev.takt.claims.Papers;
import dev.takt.claims.Verdicts;
import dev.takt.io.OutputFile;
import dev.takt.problem.InputException;
import dev.takt.search.Budget;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt claims}. */
@Command(description = "Rerun the papers' examples and experiments, and judge their claims.")
final class ClaimsCommand implements Callable<Integer> {
  private static final double SECONDS_BETWEEN_LINES = 5;

  private final Console console;
  private double lastLine;

  @Parameters(
      arity = "0..1",
      paramLabel = "PAPER",
      description = "A paper's first author, as in kosolap (default: all papers).")
  @Nullable String key;

  @Option(names = "--full", description = "Use the full sample sizes. Takes minutes.")
  boolean full;

  @Option(
      names = "--graphs",
      paramLabel = "FOLDER",
      description = "A folder with STG graphs of 100 and 300 tasks, at any depth.")
  @Nullable Path graphs;

  @Option(names = "--json", description = "Print JSON instead of text.")
  boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write a .json, .csv, .md or .html file. May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--seed", paramLabel = "N", description = "Seed for the samples (default: 1).")
  long seed = 1;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  ClaimsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    List<Paper> papers = key == null ? Papers.all() : List.of(Papers.named(key));
    // Refuses the counts that solve refuses.
    var unused = SolveOptions.defaults().threads(threads);
    List<Path> inputs = graphs == null ? List.of() : GraphRuns.files(graphs);
    Verdicts verdicts = new Verdicts(command(), papers.size());
    List<OutputFile.Content> contents = new ArrayList<>();
    for (Path output : outputs) {
      contents.add(content(output, verdicts));
      OutputFile.requireWritable(output, inputs);
    }
    Budget budget = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, threads, seed);
    console.signals.onSignal(budget::cancel);
    console.onInputRead.run();
    try {
      for (Paper paper : papers) {
        Paper.Findings findings =
            paper.run(new Paper.Setting(full, graphs, budget, line -> progress(paper, line)));
        if (budget.isCancelled()) {
          throw new CancellationException();
        }
        verdicts.add(paper, findings);
        if (!json) {
          console.out.print(Verdicts.text(paper, findings));
          console.out.flush();
        }
      }
    } catch (CancellationException e) {
      console.error("interrupted; only the finished papers are reported");
    }
    if (json) {
      verdicts.json(console.out);
    } else {
      console.out.println(verdicts.summary());
    }
    for (int i = 0; i < outputs.size(); i++) {
      OutputFile.write(outputs.get(i), contents.get(i));
    }
    return Main.SUCCESS;
  }

  /** The options that decide the figures, without this machine's paths. */
  private String command() {
    return "./takt claims"
        + (key == null ? "" : " " + key)
        + (full ? " --full" : "")
        + (graphs == null ? "" : " --graphs FOLDER")
        + (" --seed " + seed);
  }

  private synchronized void progress(Paper paper, String line) {
    if (!quiet && console.seconds() - lastLine >= SECONDS_BETWEEN_LINES) {
      lastLine = console.seconds();
      console.err.println(Text.seconds(lastLine) + "  " + paper.key() + ": " + line);
    }
  }

  private static OutputFile.Content content(Path path, Verdicts verdicts) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    Format format =
        switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
          case ".json" -> verdicts::json;
          case ".csv" -> verdicts::csv;
          case ".md" -> verdicts::markdown;
          case ".html" -> verdicts::html;
          default ->
              throw new InputException("has no known extension; use .json, .csv, .md or .html")
                  .at(path.toString());
        };
    return stream -> {
      Writer out = new OutputStreamWriter(stream, UTF_8);
      format.write(out);
      out.flush();
    };
  }

  private interface Format {
    void write(Writer out) throws IOException;
  }
}
