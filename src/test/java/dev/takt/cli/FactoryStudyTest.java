package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** generate, compare, worst-case and the user's own heuristics, on format 2. */
public class FactoryStudyTest {
  private static final String ORDERS = InOrder.class.getName();

  /** With the setups and the break, A B ends at 10 and B A at 14. */
  private static final String PAINT =
      """
      {"stages": [{"name": "p", "breaks": [{"from": 4, "to": 7}],
                   "setups": [{"families": ["A", "B"], "times": [[0, 1], [6, 0]]}]}],
       "jobs": [{"name": "A", "operations": [{"stage": "p", "duration": 2}]},
                {"name": "B", "operations": [{"stage": "p", "duration": 3}]}]}""";

  @TempDir Path folder;

  /** Offers the jobs in their order, and in reverse. */
  public static class InOrder implements Method {
    @Override
    public String name() {
      return "in-order";
    }

    @Override
    public Features handledFeatures() {
      return Features.FORMAT_2;
    }

    @Override
    public void run(Problem problem, Incumbent incumbent, Budget budget) {
      int last = problem.jobs() - 1;
      Stream.of(
              IntStream.rangeClosed(0, last), IntStream.rangeClosed(0, last).map(job -> last - job))
          .map(order -> Schedule.ofOrder(problem, order.toArray()))
          .filter(schedule -> Checker.violations(schedule).isEmpty())
          .forEach(schedule -> incumbent.offer(schedule, name()));
    }
  }

  /** The same, in both steps of a solve. */
  public static final class InTwoSteps extends InOrder {
    @Override
    public Features handledFeatures() {
      return Features.FORMAT_2.with(Feature.LIMIT);
    }
  }

  private static String takt(int status, String stdin, String words, Object... more) {
    return Command.run(
            stdin, Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more)).toArray())
        .expect(status);
  }

  private static Problem generate(String options) {
    return ProblemFiles.parse(
        takt(0, "", "generate --jobs 6 --stages 3 " + options), ProblemFileOptions.defaults());
  }

  /** The outcome, objective, best value and whether that is proven, by row. */
  private List<String> rows(String problem, String options, Object... more) throws IOException {
    Path file = folder.resolve("rows.csv");
    Files.deleteIfExists(file);
    takt(
        0,
        problem,
        "compare --quiet --threads 1 " + options,
        Stream.concat(Stream.of(more), Stream.of("--output", file)).toArray());
    return Pattern.compile(
            ",(solved|unfit|wrong|infeasible|missing|late),([^,]*),([^,]*),[^,]*,(true|false),")
        .matcher(Files.readString(file))
        .results()
        .map(row -> String.join(" ", row.group(1), row.group(2), row.group(3), row.group(4)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "--shape flexible, MACHINE_CHOICES",
    "--shape hybrid --machine-choices 1..2, MACHINE_CHOICES",
    "--families 3, SETUPS",
    "--setups 1..9, SETUPS",
    "--shifts 2, SHIFTS",
    "--shifts 3 --unit hours, SHIFTS",
    "--breaks 2, BREAKS",
    "--shifts 1 --pauses --durations 400..900, PAUSES",
    "--min-waits 1..9, MIN_WAITS",
    "--max-waits 0..9, MAX_WAITS",
    "--no-wait, MAX_WAITS",
    "--blocking, BLOCKING",
    "--crews 2 --crew-size 1, RESOURCES",
    "--objective tardy-jobs, DUE_DATES",
    "--then max-lateness, SECOND_OBJECTIVE"
  })
  void generatesEachFeature(String options, Feature feature) {
    Problem problem = generate(options);
    assertThat(problem.features().list()).contains(feature);
    assertThat(Checker.violations(Schedule.ofOrder(problem, Orders.identity(6)))).isEmpty();
  }

  @Test
  void rulesLeaveASeedsDurationsAndRoutes() {
    Function<Problem, List<String>> work =
        problem ->
            IntStream.range(0, 18)
                .mapToObj(op -> problem.stage(op) + " " + problem.time(problem.work(op)))
                .toList();
    assertThat(
            work.apply(generate("--shape job --families 3 --crews 2 --breaks 1 --min-waits 0..5")))
        .isEqualTo(work.apply(generate("--shape job")));
  }

  @ParameterizedTest
  @CsvSource({
    "--shifts 4, from 1 to 3",
    "--shifts 1 --durations 481, add --pauses",
    "--crew-size 2, add --crews",
    "--machine-choices 0..2, from 1",
    "--shape open --min-waits 3, another --shape",
    "--no-wait --max-waits 3, leave one out",
    "--shape flexible --speeds 2, use --machines"
  })
  void refusesRulesThatCannotHold(String options, String remedy) {
    assertThat(takt(2, "", "generate --jobs 6 --stages 3 " + options)).contains(remedy);
  }

  @Test
  void judgesOrdersAndTimedSchedules() throws IOException {
    String timed =
        "exec+format-2:echo '{\"operations\": [{\"job\": \"A\", \"stage\": \"p\", \"machine\": 1, \"start\": 0}, {\"job\": \"B\", \"stage\": \"p\", \"machine\": 1, \"start\": %d}]}'";
    assertThat(
            rows(
                PAINT,
                "- --method " + ORDERS,
                "--method=exec+setups+breaks:echo B, A",
                "--method=exec+setups:echo A B",
                "--method=" + timed.formatted(8),
                "--method=" + timed.formatted(3)))
        .containsExactly(
            "solved 10 10 true",
            "solved 14 10 true",
            "unfit  10 true",
            "solved 10 10 true",
            "wrong  10 true");
  }

  @Test
  void aProgramGetsFormat2OnlyIfItAsks() throws IOException {
    assertThat(takt(2, PAINT, "solve -", "--method=exec:echo A B"))
        .contains("does not take setups or breaks", "exec+setups+breaks:COMMAND");
    assertThat(takt(2, PAINT, "solve -", "--method=exec+limit:echo A B"))
        .contains("cannot ask for 'limit'");
    String dated =
        takt(
            0,
            "",
            "generate --jobs 3 --stages 2 --releases 5 --due-range 1 --from 2027-01-04 --unit hours");
    Path seen = folder.resolve("seen");
    String command = ":head -n 1 > '" + seen + "'; echo 1 2 3";
    takt(0, dated, "solve -", "--method=exec+format-2" + command);
    assertThat(Files.readString(seen))
        .contains("\"format\": 2", "\"release\": \"2027-01-04T05:00\"");
    takt(0, dated, "solve -", "--method=exec" + command);
    assertThat(Files.readString(seen).strip())
        .isEqualTo(
            takt(0, "", "generate --jobs 3 --stages 2 --releases 5 --due-range 1")
                .replaceAll("\n *", ""));
  }

  @Test
  void aSecondObjectiveNeedsAMethodThatTakesItsLimit() throws IOException {
    String solve = "solve - --then total-completion";
    assertThat(takt(2, PAINT, solve, "--method=" + ORDERS))
        .contains("in-order cannot", "Feature.LIMIT");
    assertThat(takt(2, PAINT, solve, "--method=exec+format-2:echo A B"))
        .contains("does not take a second objective");
    assertThat(
            takt(
                0,
                PAINT,
                solve,
                "--method=dispatch",
                "--work-limit=10",
                "--start=exec+format-2:echo A B"))
        .contains("total-completion 12");
    assertThat(takt(0, PAINT, solve, "--method=" + InTwoSteps.class.getName()))
        .contains("makespan 10", "total-completion 12");
    assertThat(
            rows(
                PAINT,
                "- --then total-completion --method " + ORDERS + "," + InTwoSteps.class.getName()))
        .containsExactly("unfit  10 true", "solved 10 10 true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--shape flexible --families 2 --shifts 2 --crews 1", "--then total-completion"})
  void comparesOnGeneratedFactories(String options) throws IOException {
    assertThat(
            rows(
                "",
                "--jobs 4 --stages 2 --count 2 "
                    + options
                    + " --method "
                    + InTwoSteps.class.getName()))
        .hasSize(2)
        .allMatch(row -> row.matches("solved \\d+ \\d+ true"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"- --durations 1..9", "--jobs 3 --stages 2 --shape flexible --families 2"})
  void solveConfirmsAWorstCase(String options) {
    Path file = folder.resolve("worst.json");
    takt(
        0,
        PAINT,
        "worst-case --threads 1 --work-limit 15 " + options,
        "--method=" + ORDERS,
        "--output=" + file);
    Problem worst = ProblemFiles.read(file);
    SolveOptions one = SolveOptions.defaults().threads(1);
    assertThat(worst.features().list()).contains(Feature.SETUPS);
    assertThat(worst.name())
        .endsWith(
            "makespan %s, proven optimum %s"
                .formatted(
                    Takt.solve(worst, one.method(new InOrder())).objective().orElseThrow(),
                    Takt.solve(worst, one).objective().orElseThrow()));
  }

  @Test
  void aWorstCaseSkipsDurationsThatLeaveNoSchedule() {
    String tight = PAINT.replace("\"name\": \"A\"", "\"name\": \"A\", \"deadline\": 4");
    assertThat(
            takt(
                0,
                tight,
                "worst-case - --durations 1..9 --threads 1 --work-limit 20",
                "--method=exec+format-2:while read -r p; do echo A B; done"))
        .contains("0.00% above");
  }

  @Test
  void aWorstCaseSearchesTheDurationsOfModesAndNamesAWeightedObjective() {
    String modes =
        """
        {"objective": {"makespan": 2}, "stages": [{"name": "p"}],
         "jobs": [{"name": "A", "operations": [{"stage": "p", "modes": [{"duration": 5}, {"duration": 2}]}]}]}""";
    assertThat(
            takt(
                0,
                modes,
                "worst-case - --durations 7..7 --threads 1 --work-limit 3",
                "--method=dispatch"))
        .contains("proven optimum  2*makespan 14", "7/7");
  }

  @Test
  void lotsThatNoOperationCanTakeAreRefused() {
    assertThat(takt(2, "", "generate --jobs 2 --stages 3 --side-by-side --lots 2"))
        .contains("no operation can take lots");
  }
}
