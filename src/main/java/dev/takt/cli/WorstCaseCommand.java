package dev.takt.cli;

import dev.takt.SolveOptions;
import dev.takt.cli.option.GeneratorOptions;
import dev.takt.cli.option.JsonOption;
import dev.takt.cli.option.LimitOptions;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.option.RunOptions;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.cli.output.WorstCaseListing;
import dev.takt.files.ProblemFiles;
import dev.takt.io.OutputFile;
import dev.takt.io.ReadOptions;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.research.study.Contenders;
import dev.takt.research.study.Uniform;
import dev.takt.research.worst.WorstCase;
import dev.takt.research.worst.WorstCase.Finding;
import dev.takt.search.Budget;
import dev.takt.search.Method;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt worst-case}. */
@Command(
    description = "Search for the durations with which a heuristic is furthest from the optimum.",
    footer = {
      "",
      "Ctrl-C prints and writes the worst instance so far.",
      "",
      "Examples:",
      "  takt worst-case --method neh --jobs 6 --stages 3 --output worst.json",
      "  takt worst-case --method dispatch --jobs 5 --stages 3 --families 3 --blocking"
    })
final class WorstCaseCommand implements Callable<Integer> {
  private static final Uniform DURATIONS = new Uniform(1, 50);

  private final Console console;

  @Option(
      names = "--method",
      required = true,
      paramLabel = "NAME",
      description = "One of 'takt methods', a Java class, or exec:COMMAND.")
  String method = "";

  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM",
      description = "A problem to keep but for its durations, in place of --jobs and --stages.")
  @Nullable String file;

  @Option(names = "--jobs", paramLabel = "N", description = "The number of jobs.")
  @Nullable Integer jobs;

  @Option(names = "--stages", paramLabel = "M", description = "The number of stages.")
  @Nullable Integer stages;

  @Mixin LimitOptions limits = new LimitOptions("10");

  @Option(
      names = "--method-work-limit",
      paramLabel = "N",
      description = "The heuristic's steps on each instance (default: 100000).")
  long methodWork = 100_000;

  @Mixin RunOptions run;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Save the instance as a .json problem file.")
  @Nullable Path output;

  @Mixin JsonOption report;
  @Mixin GeneratorOptions generatorOptions;
  @Mixin ProblemOptions problemOptions;

  WorstCaseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    // The limits have the ranges that they have in a solve.
    long workLimit = Objects.requireNonNullElse(limits.work(), Budget.UNLIMITED);
    SolveOptions unused =
        run.apply(SolveOptions.defaults()).workLimit(workLimit).workLimit(methodWork);
    Budget budget = new Budget(limits.seconds(), workLimit, run.threads, run.seed);
    if (output != null) {
      OutputFile.requireProblemFile(output, Stream.ofNullable(file).toList());
    }
    Method heuristic = Contenders.named(method);
    WorstCase search;
    Finding worst;
    try {
      search = search(heuristic);
      console.signals.onSignal(budget::cancel);
      worst = search.search(budget).orElse(null);
    } finally {
      Contenders.close(heuristic);
    }
    if (worst == null) {
      console.error(
          "no instance was both scheduled and proven in time, with an optimum above 0; raise --time-limit, or lower --jobs or --method-work-limit");
      return Exit.FAILURE;
    }
    WorstCaseListing listing = new WorstCaseListing(method, worst, search.instances());
    try {
      if (output != null) {
        ProblemFiles.write(listing.problem, output);
      }
    } finally {
      if (report.json) {
        listing.printJson(console.out);
      } else {
        listing.printText(console.out);
        console.out.println(
            output == null ? "\nAdd --output FILE.json to save it." : "\nSaved as " + output);
      }
    }
    return Exit.SUCCESS;
  }

  private WorstCase search(Method heuristic) {
    ReadOptions read = problemOptions.readOptions();
    if (!read.factory().then().isEmpty()) {
      throw new InputException("worst-case measures one objective; leave --then out");
    }
    if (file != null) {
      if (jobs != null || stages != null || generatorOptions.isUsedBeyondDurations()) {
        throw new InputException(
            "both a problem and options for random problems are given; leave out one of them");
      }
      Problem given = problemOptions.read(file, console.in).problem();
      return WorstCase.like(given, heuristic, methodWork, generatorOptions.durations(range(given)));
    }
    if (jobs == null || stages == null) {
      throw new InputException("no problem; give a size as in --jobs 6 --stages 3, or name a file");
    }
    Uniform durations = generatorOptions.durations(DURATIONS);
    if (!generatorOptions.isUsedBeyondDurations() && !problemOptions.isUsed()) {
      return new WorstCase(heuristic, methodWork, jobs, stages, durations);
    }
    Problem drawn = generatorOptions.generator(read, durations).generate(jobs, stages, run.seed);
    return WorstCase.like(drawn, heuristic, methodWork, durations);
  }

  /** The whole numbers around the problem's durations. */
  private static Uniform range(Problem problem) {
    DoubleSummaryStatistics all =
        IntStream.range(0, problem.operations())
            .boxed()
            .flatMap(op -> WorstCaseListing.durations(problem, op))
            .mapToDouble(BigDecimal::doubleValue)
            .summaryStatistics();
    return new Uniform(
        (int) Math.min(1e9, all.getMin()), (int) Math.min(1e9, Math.ceil(all.getMax())));
  }
}
