package dev.takt.cli;

import dev.takt.cli.option.GeneratorOptions;
import dev.takt.cli.option.LimitOptions;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.option.Ranges;
import dev.takt.cli.option.ReportOptions;
import dev.takt.cli.option.RunOptions;
import dev.takt.cli.option.SparkOption;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.StudyOutputs;
import dev.takt.cli.output.Text;
import dev.takt.problem.InputException;
import dev.takt.research.study.ClusterEvaluator;
import dev.takt.research.study.Contenders;
import dev.takt.research.study.Instances;
import dev.takt.research.study.Referee;
import dev.takt.research.study.RowFile;
import dev.takt.research.study.Settings;
import dev.takt.research.study.Standings;
import dev.takt.research.study.Study;
import dev.takt.solver.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt compare}. */
@Command(
    description = "Measure methods against proven optima, on files or random problems.",
    footer = {
      "",
      "Ctrl-C prints what there is. The same command goes on from its .csv output.",
      "",
      "Examples:",
      "  takt compare --method neh,cds --jobs 5..9 --stages 2..12 --count 100",
      "  takt compare ta001 ta002 --method bnb --start none,neh"
    })
final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "PROBLEM",
      description = "Files, folders, - for standard input, or names from ta001 to ta120.")
  List<String> problems = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "A,B",
      description = "Names from 'takt methods', class names, or exec:COMMAND. May be repeated.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "X,Y",
      description = "Warm starts to compare: auto, none or heuristics.")
  List<String> starts = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "RANGE",
      description = "Jobs of random problems, as in 5..9, 10..50:10 or 5,10.")
  @Nullable String jobs;

  @Option(names = "--stages", paramLabel = "RANGE", description = "Stages of random problems.")
  @Nullable String stages;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Random problems per cell (default: 100).")
  @Nullable Integer count;

  @Mixin LimitOptions limits = new LimitOptions("10");

  @Option(
      names = "--proof-limit",
      paramLabel = "SECONDS",
      description = "Time for proving each optimum (default: the time limit).")
  @Nullable String proofLimit;

  @Mixin RunOptions run;

  @Mixin ReportOptions report;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Also write raw rows (.csv), the figures (.json) or a report (.html). May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Mixin GeneratorOptions generatorOptions;
  @Mixin ProblemOptions problemOptions;
  @Mixin SparkOption spark;

  private double nextTick = 1;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (methods.isEmpty()) {
      throw new InputException("no methods to compare; add them, as in --method neh,palmer");
    }
    run.check();
    Settings settings =
        new Settings(
            split("--method", methods),
            split("--start", starts),
            limits.seconds(),
            limits.workLimit,
            LimitOptions.seconds(
                "--proof-limit", proofLimit == null ? limits.timeLimit : proofLimit),
            run.seed);
    StudyOutputs files = new StudyOutputs(outputs, console);
    Path rawRows = files.check(problems);
    Standings standings;
    try (Referee referee = new Referee(settings);
        Cluster cluster = spark.connect()) {
      Instances instances = instances();
      standings = new Standings(referee.labels(), instances.size());
      try (RowFile file =
          rawRows == null ? null : new RowFile(rawRows, instances.fingerprint(settings))) {
        if (file != null) {
          file.resume(standings);
        }
        if (standings.done() > 0 && !report.quiet) {
          console.err.println(
              "Going on from " + Text.count(standings.done(), "instance") + " in " + rawRows);
        }
        Study study =
            cluster == null
                ? new Study(instances, referee, run.threads)
                : ClusterEvaluator.study(instances, settings, cluster);
        console.signals.onSignal(study::cancel);
        study.run(
            standings.done(),
            rows -> {
              standings.add(rows);
              if (file != null) {
                file.add(rows);
              }
            },
            () -> tick(standings.done(), instances.size(), file));
      } finally {
        if (console.isTerminal && !report.quiet) {
          console.redraw("");
        }
      }
    }
    return files.report(standings, run.seed, report.json);
  }

  /** Splits at commas, except within a command, which runs to the end of its option. */
  private static List<String> split(String option, List<String> values) {
    List<String> specs = new ArrayList<>();
    for (String value : values) {
      for (String rest = value; rest != null; ) {
        String[] parts = rest.strip().split(",", Contenders.isProgram(rest) ? 1 : 2);
        String name = parts[0].strip();
        if (name.isEmpty() || specs.contains(name)) {
          throw new InputException(
              option
                  + " has "
                  + (name.isEmpty() ? "an empty name" : "'" + name + "' twice")
                  + "; give each name once");
        }
        specs.add(name);
        rest = parts.length > 1 ? parts[1] : null;
      }
    }
    return specs;
  }

  private Instances instances() {
    if (!problems.isEmpty()) {
      if (generatorOptions.isUsed() || jobs != null || stages != null || count != null) {
        throw new InputException(
            "both problems and options for random problems are given; leave out one of them");
      }
      return Instances.files(problems, console.in, problemOptions.readOptions(), run.seed);
    }
    if (jobs == null) {
      throw new InputException(
          "no problems; name files or folders, or a grid as in --jobs 5..9 --stages 2..4");
    }
    if (stages == null) {
      throw new InputException(
          "--jobs needs --stages; add it, as in --stages 2..4, or --stages 1 for parallel machines");
    }
    if (count != null && count < 1) {
      throw new InputException("--count is " + count + "; give 1 or more");
    }
    return Instances.grid(
        generatorOptions.generator(problemOptions.readOptions()),
        Ranges.parse("--jobs", jobs),
        Ranges.parse("--stages", stages),
        count == null ? 100 : count,
        run.seed);
  }

  private void tick(long done, long planned, @Nullable RowFile file) {
    if (file != null) {
      file.flush();
    }
    if (!report.quiet && console.seconds() >= nextTick) {
      nextTick = console.seconds() + (console.isTerminal ? 0.2 : 5);
      String line =
          Text.seconds(console.seconds())
              + "  "
              + Text.grouped(done)
              + " of "
              + Text.count(planned, "instance");
      if (console.isTerminal) {
        console.redraw(line);
      } else {
        console.err.println(line);
      }
    }
  }
}
