package dev.takt.cli.output;

import dev.takt.io.json.JsonOut;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.research.worst.WorstCase.Finding;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What {@code worst-case} found, as text or JSON. */
public final class WorstCaseListing {
  /** The instance, with a name that states the finding. */
  public final Problem problem;

  private final String method;
  private final Finding worst;
  private final long instances;

  public WorstCaseListing(String method, Finding worst, long instances) {
    this.method = method;
    this.worst = worst;
    this.instances = instances;
    problem =
        worst.problem(
            "worst case of %s: %s %s, proven optimum %s"
                .formatted(
                    method, worst.optimal().problem().levels().get(0), objective(), optimum()));
  }

  /** In each mode, one for each listed machine, or one for all. */
  public static Stream<BigDecimal> durations(Problem problem, int op) {
    return IntStream.range(0, problem.modes(op))
        .boxed()
        .flatMap(mode -> ticks(problem, op, mode).mapToObj(problem::time));
  }

  private static LongStream ticks(Problem problem, int op, int mode) {
    int[] listed =
        problem.hasModes(op) ? problem.mode(op, mode).listedMachines() : problem.listedMachines(op);
    return listed.length > 0
        ? Arrays.stream(listed).mapToLong(machine -> problem.duration(op, mode, machine))
        : LongStream.of(problem.hasModes(op) ? problem.mode(op, mode).work : problem.work(op));
  }

  public void printJson(PrintWriter out) throws IOException {
    out.printf(
        Locale.ROOT,
        "{\"format\": 1, \"error\": %s, \"objective\": %s, \"optimum\": %s, \"instances\": %d,%n"
            + "\"sequence\": %s, \"optimalSequence\": %s,%n\"problem\": ",
        worst.error(),
        objective(),
        optimum(),
        instances,
        jsonOrder(worst.heuristic()),
        jsonOrder(worst.optimal()));
    ProblemJson.write(problem, out);
    out.println("}");
  }

  public void printText(PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%s is %.2f%% above the optimum on the worst of %,d instances%n"
            + "heuristic       %s %s%s%nproven optimum  %s %s%s%n%n"
            + "Durations, one row per job:%n",
        method,
        100 * worst.error(),
        instances,
        problem.levels().get(0),
        objective(),
        textOrder(worst.heuristic()),
        problem.levels().get(0),
        optimum(),
        textOrder(worst.optimal()));
    for (int op = 0; op < problem.operations(); op++) {
      out.printf(
          " %4s",
          durations(problem, op).map(BigDecimal::toPlainString).collect(Collectors.joining("/")));
      if (op + 1 == problem.endOperation(problem.job(op))) {
        out.println();
      }
    }
  }

  private String objective() {
    return worst.heuristic().problem().value(worst.objective()).toPlainString();
  }

  private String optimum() {
    return worst.optimal().problem().value(worst.optimum()).toPlainString();
  }

  private static String textOrder(Schedule schedule) {
    return order(schedule).map(names -> ", order " + String.join(" ", names)).orElse("");
  }

  private static String jsonOrder(Schedule schedule) {
    return order(schedule)
        .map(
            names -> names.stream().map(JsonOut::quote).collect(Collectors.joining(", ", "[", "]")))
        .orElse("null");
  }

  private static Optional<List<String>> order(Schedule schedule) {
    return schedule
        .sequence()
        .map(order -> Arrays.stream(order).mapToObj(schedule.problem()::jobName).toList());
  }
}
