package dev.takt.cli;

import dev.takt.Replan;
import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Solver;
import dev.takt.Takt;
import dev.takt.cli.option.LimitOptions;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.option.ProofOptions;
import dev.takt.cli.option.ReplanOption;
import dev.takt.cli.option.ReportOptions;
import dev.takt.cli.option.RunOptions;
import dev.takt.cli.option.SparkOption;
import dev.takt.cli.option.StartOption;
import dev.takt.cli.option.StopOptions;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.cli.output.ProgressDisplay;
import dev.takt.cli.output.ReadingNotes;
import dev.takt.cli.output.Summary;
import dev.takt.files.ResultFiles;
import dev.takt.io.OutputFile;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.problem.Loaded;
import dev.takt.io.schedule.ResultJson;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.io.schedule.ScheduleReader.Reading;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.research.study.Contenders;
import dev.takt.search.Method;
import dev.takt.solver.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt solve}. */
@Command(
    description = "Find the best schedule, a lower bound and, where they meet, a proof.",
    footer = {
      "",
      "Ctrl-C prints and writes the best schedule so far.",
      "",
      "Examples:",
      "  takt solve ta021",
      "  takt solve shop.json --time-limit 10 --output plan.json",
      "  takt solve shop.json --method bnb --start plan.json",
      "  takt solve shop.xlsx --start plan.xlsx --now 2027-01-05T10:00 --then changes"
    })
final class SolveCommand implements Callable<Integer> {
  private final Console console;
  private final List<Method> contenders = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of 'takt methods', a Java class, or exec:COMMAND (default: auto).")
  String method = "auto";

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the method, as METHOD:NAME=VALUE does. May be repeated.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "START",
      description =
          "The warm start: auto (default), none, a heuristic's name, or a file with a schedule, a job order or a solver's solution.")
  String start = "auto";

  @Mixin ReportOptions report;

  @Option(names = "--json-progress", description = "Show each improvement as a line of JSON.")
  boolean jsonProgress;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the result: .json, .csv, .xlsx, .svg or .html. May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Mixin LimitOptions limits = new LimitOptions("60");
  @Mixin RunOptions run;

  @Parameters(index = "0", paramLabel = "PROBLEM", description = ProblemOptions.PROBLEM)
  String problem = "";

  private final StopOptions stops = new StopOptions();
  private final ReplanOption replan = new ReplanOption();
  private final ProofOptions proof = new ProofOptions();
  private final SparkOption spark = new SparkOption();
  private final ProblemOptions reading = new ProblemOptions();

  SolveCommand(Console console) {
    this.console = console;
  }

  /** Mixins for a command line that needs them. Modelling them takes a fifth of an easy solve. */
  List<Object> rareOptions() {
    return List.of(stops, replan, proof, spark, reading);
  }

  @Override
  public Integer call() throws IOException {
    try {
      return readAndSolve();
    } finally {
      contenders.forEach(Contenders::close);
    }
  }

  private Method contender(String spec) {
    Method named = Contenders.named(spec);
    contenders.add(named);
    return named;
  }

  private int readAndSolve() throws IOException {
    // Every mistake in the options shows before a long read.
    Method chosen = chosenMethod();
    SolveOptions options = stops.apply(run.apply(limits.apply(SolveOptions.defaults(), 0)));
    boolean startIsFile = StartOption.isFile(start);
    if (start.equals("none")) {
      options = options.coldStart();
    } else if (!start.equals("auto") && !startIsFile) {
      options = options.start(contender(start));
    }
    checkFiles(startIsFile);

    Loaded read = reading.read(problem, console.in);
    outputs.forEach(output -> ResultFiles.requireFit(read.problem(), output));
    Loaded loaded = read;
    SheetOptions sheet = reading.readOptions().sheet();
    Source plan = startIsFile ? Source.of(start, console.in) : null;
    Set<String> remarks = new LinkedHashSet<>();
    Reading given =
        plan == null || replan.isNeeded(read.problem())
            ? null
            : ScheduleReader.read(plan, read.problem(), sheet, remarks::add);
    // A report that was passed over may be why the plan looks good, so the result lists it.
    List<String> unused = new ArrayList<>();
    Replan present = null;
    if (given == null ? replan.isNeeded(read.problem()) : given.statesFacts()) {
      present = replan.apply(read.problem(), plan, console.in, sheet, remarks::add, unused::add);
      remarks.addAll(unused);
      loaded = read.with(present.problem());
      options = present.start().map(options::start).orElse(options);
      if (plan != null && present.start().isEmpty()) {
        remarks.add(
            "The rest of the plan does not fit the problem as it is now, so only what has started is kept.");
      }
    }
    remarks.forEach(console::error);

    if (present == null && given != null) {
      options = options.start(StartOption.valid(start, given));
    }
    proof.prepare(loaded.problem(), chosen, spark.master != null, console);
    Schedule resumed = proof.resumedSchedule(loaded.problem());
    if (resumed != null && start.equals("auto")) {
      options = options.start(resumed);
    }
    console.onInputRead.run();
    Result result;
    try (Cluster cluster = spark.connect()) {
      options = options.method(proof.adapt(chosen, loaded.problem(), cluster));
      result = solve(loaded.problem(), limits.apply(options, console.seconds()));
    }
    Result told =
        result
            .withNotes(ReadingNotes.of(loaded, result))
            .withAssumptions(
                Stream.concat(
                        loaded.account().assumed().stream(),
                        unused.stream().map(line -> line + "."))
                    .toList());
    int status = report(loaded, present == null ? told : told.withReplan(present));
    console.out.flush();
    proof.finish(result, limits.seconds() - console.seconds(), run.threads, console);
    return status;
  }

  private Method chosenMethod() {
    Method chosen = contender(method);
    for (String parameter : parameters) {
      String[] setting = parameter.split("=", 2);
      if (setting.length < 2) {
        throw new InputException("--param '" + parameter + "' has no value; write NAME=VALUE");
      }
      chosen = chosen.with(setting[0].strip(), setting[1]);
    }
    return chosen;
  }

  private void checkFiles(boolean startIsFile) {
    ProblemOptions.requireOneStdin(problem, start);
    if (replan.actuals != null) {
      ProblemOptions.requireOneStdin(problem, replan.actuals);
      ProblemOptions.requireOneStdin(start, replan.actuals);
    }
    List<Path> inputs =
        OutputFile.inputs(
            Stream.of(problem, startIsFile ? start : null, replan.actuals)
                .filter(Objects::nonNull)
                .toList());
    for (Path output : outputs) {
      ResultFiles.Format unused = ResultFiles.Format.of(output);
      OutputFile.requireWritable(output, inputs);
    }
    // No file of the proof may be an input, an output or the other one.
    List<Path> taken = new ArrayList<>(outputs);
    for (Path file : proof.files()) {
      OutputFile.requireWritable(file, inputs);
      OutputFile.requireApart(file, taken);
      taken.add(file);
    }
  }

  private Result solve(Problem target, SolveOptions options) {
    try (ProgressDisplay display = new ProgressDisplay(console, jsonProgress)) {
      Solver solver = Takt.solver(target, report.quiet ? options : options.listener(display));
      console.signals.onSignal(solver::cancel);
      if (!report.quiet) {
        display.watch(solver);
      }
      return solver.run();
    }
  }

  /** Writes the files first, so that a blocked pipe cannot cost them. */
  private int report(Loaded loaded, Result result) throws IOException {
    double seconds = console.seconds();
    int status = result.schedule().isPresent() ? Exit.SUCCESS : Exit.FAILURE;
    try {
      for (Path output : outputs) {
        try {
          ResultFiles.write(result, output, seconds);
        } catch (InputException e) {
          console.error(String.valueOf(e.getMessage()));
          status = Exit.BAD_INPUT;
        }
      }
    } finally {
      if (report.json) {
        ResultJson.write(result, seconds, console.out);
      } else {
        new Summary(console.out).print(loaded.description(), result, seconds);
      }
    }
    return status;
  }
}
