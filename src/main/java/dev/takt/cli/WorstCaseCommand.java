package dev.takt.cli;

import dev.takt.SolveOptions;
import dev.takt.io.ProblemJson;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Method;
import dev.takt.study.Contenders;
import dev.takt.study.Uniform;
import dev.takt.study.WorstCase;
import dev.takt.study.WorstCase.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code takt worst-case}. */
@Command(
    description = "Search for the flow shop on which a heuristic is furthest from the optimum.",
    footer = {
      "",
      "Ctrl-C prints and writes the worst instance so far.",
      "",
      "Example:",
      "  takt worst-case --method neh --jobs 6 --stages 3 --output worst.json"
    })
final class WorstCaseCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--method",
      required = true,
      paramLabel = "NAME",
      description = "One of 'takt methods', a Java class, or exec:COMMAND.")
  String method = "";

  @Option(names = "--jobs", required = true, paramLabel = "N", description = "The number of jobs.")
  int jobs;

  @Option(
      names = "--stages",
      required = true,
      paramLabel = "M",
      description = "The number of stages.")
  int stages;

  @Option(
      names = "--durations",
      paramLabel = "LO..HI",
      description = "The range of durations (default: 1..50).")
  String durations = "1..50";

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop after this time (default: 10).")
  String timeLimit = "10";

  @Option(
      names = "--work-limit",
      paramLabel = "N",
      description = "Stop after N instances. Repeatable results with --threads 1.")
  long workLimit = Budget.UNLIMITED;

  @Option(
      names = "--method-work-limit",
      paramLabel = "N",
      description = "The heuristic's steps on each instance (default: 100000).")
  long methodWork = 100_000;

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--seed", paramLabel = "N", description = "Seed for random choices (default: 1).")
  long seed = 1;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Save the instance as a .json problem file.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  WorstCaseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    // The limits have the ranges that they have in a solve.
    SolveOptions unused =
        SolveOptions.defaults().threads(threads).workLimit(workLimit).workLimit(methodWork);
    Budget budget =
        new Budget(LimitOptions.seconds("--time-limit", timeLimit), workLimit, threads, seed);
    if (output != null) {
      GenerateCommand.requireProblemFile(output);
    }
    Method heuristic = Contenders.named(method);
    WorstCase search;
    Finding worst;
    try {
      search =
          new WorstCase(
              heuristic, methodWork, jobs, stages, Uniform.parse("--durations", durations));
      console.signals.onSignal(budget::cancel);
      worst = search.search(budget).orElse(null);
    } finally {
      Contenders.close(heuristic);
    }
    if (worst == null) {
      console.error(
          "no instance was both scheduled and proven in time; raise --time-limit, or lower --jobs or --method-work-limit");
      return Main.FAILURE;
    }
    Problem problem =
        worst.problem(
            "worst case of %s: makespan %s, proven optimum %s"
                .formatted(method, makespan(worst), optimum(worst)));
    try {
      if (output != null) {
        GenerateCommand.save(problem, output);
      }
    } finally {
      if (json) {
        printJson(worst, problem, search.instances());
      } else {
        printText(worst, problem, search.instances());
      }
    }
    return Main.SUCCESS;
  }

  private void printJson(Finding worst, Problem problem, long instances) throws IOException {
    console.out.printf(
        Locale.ROOT,
        "{\"format\": 1, \"error\": %s, \"objective\": %s, \"optimum\": %s, \"instances\": %d,%n"
            + "\"sequence\": [\"%s\"], \"optimalSequence\": [\"%s\"],%n\"problem\": ",
        worst.error(),
        makespan(worst),
        optimum(worst),
        instances,
        order(worst.heuristic(), "\", \""),
        order(worst.optimal(), "\", \""));
    ProblemJson.write(problem, console.out);
    console.out.println("}");
  }

  private void printText(Finding worst, Problem problem, long instances) {
    console.out.printf(
        Locale.ROOT,
        "%s is %.2f%% above the optimum on the worst of %,d instances%n"
            + "heuristic       makespan %s, order %s%nproven optimum  makespan %s, order %s%n%n"
            + "Durations, one row per job:%n",
        method,
        100 * worst.error(),
        instances,
        makespan(worst),
        order(worst.heuristic(), " "),
        optimum(worst),
        order(worst.optimal(), " "));
    for (int op = 0; op < problem.operations(); op++) {
      console.out.printf(" %4s", problem.time(problem.work(op)).toPlainString());
      if (problem.stage(op) == stages - 1) {
        console.out.println();
      }
    }
    console.out.println(
        output == null ? "\nAdd --output FILE.json to save it." : "\nSaved as " + output);
  }

  private static String makespan(Finding worst) {
    return worst.heuristic().problem().value(worst.makespan()).toPlainString();
  }

  private static String optimum(Finding worst) {
    return worst.optimal().problem().value(worst.optimum()).toPlainString();
  }

  private static String order(Schedule schedule, String separator) {
    return String.join(
        separator,
        Arrays.stream(schedule.sequence().orElseThrow())
            .mapToObj(schedule.problem()::jobName)
            .toList());
  }
}
