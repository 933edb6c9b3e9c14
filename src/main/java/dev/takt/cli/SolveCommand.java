package dev.takt.cli;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Solver;
import dev.takt.Takt;
import dev.takt.io.Loaded;
import dev.takt.io.OutputFile;
import dev.takt.io.ResultJson;
import dev.takt.io.ScheduleReader;
import dev.takt.io.ScheduleReader.Reading;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Method;
import dev.takt.study.Contenders;
import dev.takt.support.Cluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
      "  takt solve shop.json --method bnb --start plan.json"
    })
final class SolveCommand implements Callable<Integer> {
  private final Console console;
  private final List<Method> contenders = new ArrayList<>();

  @Parameters(paramLabel = "PROBLEM", description = ProblemOptions.PROBLEM)
  String problem = "";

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
          "The warm start: auto (default), none, a heuristic's name, or a file with a schedule or"
              + " a job order.")
  String start = "auto";

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the result: .json, .csv, .xlsx, .svg or .html. May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Mixin LimitOptions limits;
  @Mixin ProofOptions proof;
  @Mixin SparkOption spark;
  @Mixin ProblemOptions problemOptions;

  SolveCommand(Console console) {
    this.console = console;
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
    SolveOptions options = limits.apply(SolveOptions.defaults(), 0);
    boolean startIsFile = false;
    if (start.equals("none")) {
      options = options.coldStart();
    } else if (!start.equals("auto")) {
      startIsFile = !Contenders.isKnown(start);
      options = startIsFile ? options : options.start(contender(start));
    }
    checkFiles(startIsFile);

    Loaded loaded = problemOptions.read(problem, console.in);
    outputs.forEach(output -> Outputs.requireFit(output, loaded.problem()));
    if (startIsFile) {
      options = options.start(readStart(loaded.problem()));
    }
    proof.prepare(loaded.problem(), chosen, spark.master != null, console);
    Schedule resumed = proof.resumedSchedule(loaded.problem());
    if (resumed != null && start.equals("auto")) {
      options = options.start(resumed);
    }
    console.onInputRead.run();
    Result result;
    try (Cluster cluster = spark.connect()) {
      options = options.method(proof.adapt(chosen, cluster));
      result = solve(loaded.problem(), limits.apply(options, console.seconds()));
    }
    int status = report(loaded, result);
    console.out.flush();
    proof.finish(result, limits.rest(console.seconds()), console);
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
    if (startIsFile && !start.equals("-") && !new File(start).exists()) {
      throw new InputException(
          "--start '"
              + start
              + "' is neither a file nor a method; give auto, none, a file, or a name from"
              + " 'takt methods'");
    }
    List<Path> inputs = new ArrayList<>();
    for (String input : startIsFile ? List.of(problem, start) : List.of(problem)) {
      if (new File(input).exists()) {
        inputs.add(Path.of(input));
      }
    }
    for (Path output : outputs) {
      Outputs.require(output, inputs);
    }
    // No file of the proof may be an input, an output or the other one.
    List<Path> taken = new ArrayList<>(outputs);
    for (Path file : proof.files()) {
      OutputFile.requireWritable(file, inputs);
      if (taken.stream()
          .anyMatch(
              other ->
                  other.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()))) {
        throw new InputException(file + " is named for two purposes; give each its own file");
      }
      taken.add(file);
    }
  }

  private Schedule readStart(Problem target) {
    Reading reading = ScheduleReader.read(Source.of(start, console.in), target);
    Schedule schedule = reading.schedule();
    if (schedule == null || !reading.violations().isEmpty()) {
      throw new InputException(
          start
              + ": the start is not a valid schedule: "
              + reading.violations().get(0)
              + "; correct it or leave it out");
    }
    return schedule;
  }

  private Result solve(Problem target, SolveOptions options) {
    try (ProgressDisplay display = new ProgressDisplay(console)) {
      Solver solver = Takt.solver(target, quiet ? options : options.listener(display));
      console.signals.onSignal(solver::cancel);
      if (!quiet) {
        display.watch(solver);
      }
      return solver.run();
    }
  }

  /** Writes the files first, so that a blocked pipe cannot cost them. */
  private int report(Loaded loaded, Result result) throws IOException {
    double seconds = console.seconds();
    int status = result.schedule().isPresent() ? Main.SUCCESS : Main.FAILURE;
    try {
      for (Path output : outputs) {
        try {
          Outputs.write(output, result, seconds);
        } catch (InputException e) {
          console.error(String.valueOf(e.getMessage()));
          status = Main.BAD_INPUT;
        }
      }
    } finally {
      if (json) {
        ResultJson.write(result, seconds, console.out);
      } else {
        new Summary(console.out).print(loaded.description(), result, seconds);
      }
    }
    return status;
  }
}
