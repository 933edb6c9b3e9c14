package dev.takt.cli;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Solver;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.auto.WarmStart;
import dev.takt.cli.option.LimitOptions;
import dev.takt.cli.option.ProblemInput;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.option.RunOptions;
import dev.takt.cli.option.StartOption;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.cli.output.ReadingNotes;
import dev.takt.files.ModelFiles;
import dev.takt.files.ModelFiles.Format;
import dev.takt.files.ModelFiles.MipSolver;
import dev.takt.io.OutputFile;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.research.study.Contenders;
import dev.takt.search.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code takt export}. */
@Command(
    description = "Write a problem's mathematical model for another solver.",
    footer = {
      "",
      "'takt check' and --start read the solver's solution.",
      "",
      "Examples:",
      "  takt export ta001 --model minizinc --start auto --output ta001.mzn",
      "  takt export ta001 --model mip --output ta001.lp --start neh \\",
      "    --start-output start.sol --for highs"
    })
final class ExportCommand implements Callable<Integer> {
  private static final String SOLVERS = "highs, scip, cbc, gurobi or cplex";

  private final Console console;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "NAME",
      description = "cp-sat, minizinc, mip or quadratic.")
  String model = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description =
          "By extension: .pb, .pbtxt or .txt for cp-sat; .mzn for minizinc; .lp or .mps for mip; .lp for quadratic.")
  Path output = Path.of("");

  @Option(
      names = "--start",
      paramLabel = "START",
      description =
          "The warm start, which also bounds the model: auto, none, a heuristic's name, or a file"
              + " (default: none, or auto with --start-output).")
  @Nullable String start;

  @Option(
      names = "--start-output",
      paramLabel = "FILE",
      description = "Write the start of a mip model. The other models hold theirs.")
  @Nullable Path startOutput;

  @Option(
      names = "--for",
      paramLabel = "SOLVER",
      description = "Whose start that is: " + SOLVERS + ".")
  @Nullable String solver;

  @Mixin LimitOptions limits = new LimitOptions("10");
  @Mixin RunOptions run;
  @Mixin ProblemInput problem;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    model = model.toLowerCase(Locale.ROOT);
    Format format = format();
    String source = start != null ? start : startOutput == null ? "none" : "auto";
    MipSolver recipient = recipient(source);
    SolveOptions options = run.apply(limits.apply(SolveOptions.defaults(), 0));
    boolean isFile = StartOption.isFile(source);
    ProblemOptions.requireOneStdin(problem.name, source);
    List<Path> inputs =
        OutputFile.inputs(isFile ? List.of(problem.name, source) : List.of(problem.name));
    OutputFile.requireWritable(output, inputs);
    if (startOutput != null) {
      OutputFile.requireWritable(startOutput, inputs);
      OutputFile.requireApart(startOutput, List.of(output));
    }
    Problem target = ReadingNotes.print(problem.read(console.in), console);
    ModelFiles.requireFit(target, format, !source.equals("none"));
    if (source.equals("none")) {
      ModelFiles.write(target, format, output);
    } else {
      Schedule schedule =
          isFile
              ? StartOption.read(source, target, problem.readOptions().sheet(), console)
              : find(source, target, options);
      if (schedule == null) {
        return Exit.FAILURE;
      }
      ModelFiles.writeWarm(schedule, format, output);
      if (startOutput != null && recipient != null) {
        ModelFiles.writeStart(schedule, recipient, startOutput);
        adviseOnName(startOutput, recipient);
      }
      console.out.println(
          "The start has the %s %s."
              .formatted(
                  target.levels().get(0),
                  target.value(Checker.objective(schedule.normalised())).toPlainString()));
    }
    target.levels().stream()
        .skip(1)
        .forEach(then -> console.error("the model has only the first objective, and not " + then));
    return Exit.SUCCESS;
  }

  private void adviseOnName(Path file, MipSolver recipient) {
    String expected =
        switch (recipient) {
          case SCIP -> ".sol";
          case GUROBI, CPLEX -> ".mst";
          case HIGHS, CBC -> "";
        };
    if (!expected.isEmpty() && !List.of(expected, ".sol").contains(OutputFile.extension(file))) {
      console.error(
          "%s tells a file's kind by its name, so end %s with %s"
              .formatted(solver, file, expected));
    }
  }

  /** Null, after a message, if the method finds no schedule. */
  private @Nullable Schedule find(String source, Problem target, SolveOptions options) {
    boolean brief = source.equals("auto") && limits.timeLimit == null && limits.work() == null;
    Method method = brief ? new WarmStart() : Contenders.named(source);
    try {
      Solver search = Takt.solver(target.firstStep(), options.method(method));
      console.signals.onSignal(search::cancel);
      Result result = search.run();
      if (result.schedule().isEmpty()) {
        console.error(
            result.status() == Status.INFEASIBLE
                ? "the problem has no schedule, so there is no start; run solve to see why"
                : "no start was found; raise --time-limit, name another method, or give --start none");
      }
      return result.schedule().map(schedule -> schedule.in(target)).orElse(null);
    } finally {
      Contenders.close(method);
    }
  }

  private @Nullable MipSolver recipient(String source) {
    if (startOutput == null && solver == null) {
      return null;
    } else if (!model.equals("mip")) {
      throw new InputException(
          "--start-output and --for are for the mip model; a cp-sat or minizinc model holds its --start itself");
    } else if (startOutput == null) {
      throw new InputException(
          "--for needs --start-output; add it, as in --start-output start.sol");
    } else if (solver == null) {
      throw new InputException("--start-output needs --for; add it with " + SOLVERS);
    } else if (source.equals("none")) {
      throw new InputException(
          "--start none leaves nothing for --start-output; leave out one of them");
    }
    try {
      return MipSolver.valueOf(solver.strip().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException("unknown solver '" + solver + "'; use " + SOLVERS);
    }
  }

  private Format format() {
    List<String> known =
        switch (model) {
          case "cp-sat" -> List.of(".pb", ".pbtxt", ".txt");
          case "minizinc" -> List.of(".mzn");
          case "mip" -> List.of(".lp", ".mps");
          case "quadratic" -> List.of(".lp");
          default ->
              throw new InputException(
                  "unknown model '" + model + "'; use cp-sat, minizinc, mip or quadratic");
        };
    String extension = OutputFile.extension(output);
    if (!known.contains(extension)) {
      throw new InputException(
          "%s: unknown format for the %s model; end the name with %s"
              .formatted(output, model, String.join(" or ", known)));
    }
    return switch (extension) {
      case ".pb" -> Format.CP_SAT_BINARY;
      case ".mzn" -> Format.MINIZINC;
      case ".mps" -> Format.MIP_MPS;
      case ".lp" -> model.equals("mip") ? Format.MIP_LP : Format.QUADRATIC_LP;
      default -> Format.CP_SAT_TEXT;
    };
  }
}
