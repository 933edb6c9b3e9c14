package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Best-known values, seeds, limits and tables. NEH gives 1286 on ta001, whose optimum is 1278. */
class PaperStudyTest {
  private static final String NEH = "ta001 ta002 --method neh --proof-limit 0";

  @TempDir Path folder;

  private static String compare(int status, String words, Object... more) {
    return Command.run(
            "",
            Stream.concat(Stream.of(("compare --quiet " + words).split(" ")), Stream.of(more))
                .toArray())
        .expect(status);
  }

  private static double number(String json, String key) {
    return Double.parseDouble(
        Pattern.compile("\"" + key + "\" : ([^,\\s]+)")
            .matcher(json)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("known.csv"), text.replace('~', '\n'));
  }

  @Test
  void taillardsValuesAreBuiltInForHisProblemsAlone() {
    Path markdown = folder.resolve("t.md");
    Path latex = folder.resolve("t.tex");
    compare(0, "ta001..ta020 --method neh --proof-limit 0 --output", markdown, "--output", latex);
    assertThat(markdown)
        .content()
        .contains("| 20x5 | 3.30 |\n| 20x10 | 4.60 |\n| all | 3.95 |", "finished 20");
    assertThat(latex).content().contains("{lr}", "values, \\%}", "20x10 & 4.60 \\\\\n");
    for (String change : List.of("--no-wait", "--objective total-completion", "--no-permutation")) {
      assertThat(compare(0, "ta001 --method dispatch --proof-limit 0 --json " + change))
          .contains("\"meanDeviation\" : null");
    }
  }

  @Test
  void aFileHasThemOnlyIfItIsTheProblemOfItsName() throws IOException {
    Command.run("", new Object[] {"show", "ta001", "--output", folder.resolve("ta001.json")})
        .expect(0);
    Files.copy(folder.resolve("ta001.json"), folder.resolve("ta002.json"));
    assertThat(compare(0, "--method neh --proof-limit 0", folder))
        .contains("leave out the 1 of 2 instances", "0.63");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Table 3,~,~instance,best_known~ta001,1280~ta002,1360~ta003,~ta004,infeasible",
        "\uFEFFInstance;Lower bound;Best known\r~TA001;;1280\r~ta002;1000,5;1360,0\r~;;\r~",
        "# From a paper~best_known\tinstance~1280\tta001~1360\tta002~1360\tta002"
      })
  void aTableGivesTheMeanDeviation(String text) throws IOException {
    assertThat(number(compare(0, NEH + " --json --best-known", table(text)), "meanDeviation"))
        .isCloseTo((6.0 / 1280 + 5.0 / 1360) / 2, within(1e-12));
  }

  @Test
  void aTableMayLieAmongItsProblems() throws IOException {
    Files.copy(Path.of("instances/kosolap-5x3.txt"), folder.resolve("small.txt"));
    assertThat(
            compare(
                0,
                "--method bnb --json --best-known",
                table("instance,best_known~small,29"),
                folder))
        .contains("\"meanDeviation\" : 0.0", "\"instances\" : 1");
  }

  @Test
  void aScheduleBelowAKnownValueIsMarkedAndSaved() throws IOException {
    Path known = table("instance,best_known~ta001,1300~ta002,1359");
    assertThat(compare(0, NEH + " --best-known", known, "--output", folder.resolve("rows.csv")))
        .contains("-0.32!")
        .containsPattern("ta001 +neh +1286 +1300");
    Path saved = folder.resolve("records/ta001-1286.json");
    assertThat(folder.resolve("records").toFile().list()).containsExactly("ta001-1286.json");
    assertThat(Command.run("", new Object[] {"check", "ta001", saved}).expect(0))
        .contains("makespan 1286");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "instance,best_known~ta001,1200|the lower bound 1278 is above the best-known value 1200",
        "instance,best_known,lower_bound~ta001,1400,1300|1286 is below the table's lower bound 1300"
      })
  void aContradictionStopsTheStudyUntilTheTableIsMended(String text, String message)
      throws IOException {
    Path rows = folder.resolve("rows.csv");
    for (int run = 0; run < 2; run++) {
      assertThat(compare(1, NEH + " --output", rows, "--best-known", table(text)))
          .contains("Stopped after 1 of 2", "stopped at ta001: ", message);
    }
    assertThat(
            compare(
                0,
                NEH + " --output",
                rows,
                "--best-known",
                table("instance,best_known~ta001,1278")))
        .contains("Instances: 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,value~ta001,3|must name the columns",
        "instance,best_known~ta001,many|not a number",
        "instance,best_known~ta001,1300~ta001,1301|second value",
        "instance,best_known,lower_bound~ta001,1300,1301|lower_bound is above",
        "instance,best_known~ft10,930|no value for ta001"
      })
  void aFaultyTableIsRefused(String text, String message) throws IOException {
    assertThat(compare(2, NEH + " --best-known", table(text))).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "--seeds 0,give 1 to",
    "--work-limit lots,or none",
    "--time-per-operation 0,above 0",
    "--time-per-operation 1 --time-limit 3,only limit",
    "--time-per-operation 1 --work-limit 3,only limit"
  })
  void faultyLimitsAreRefused(String options, String message) {
    assertThat(compare(2, NEH + " " + options)).contains(message);
  }

  @Test
  void seedsDifferAndATornFileOfThemIsContinued() throws IOException {
    Path rows = folder.resolve("rows.csv");
    String study =
        "ta021..ta023 --method neh,iterated-greedy --work-limit 3 --seeds 4 --proof-limit 0 --json --output";
    String whole = compare(0, study, rows).replaceAll("\"meanSeconds.*", "");
    assertThat(whole).contains("\"runs\" : 12", "\"work-limit\" : 12");
    List<String> lines = Files.readAllLines(rows);
    assertThat(lines).hasSize(25);
    assertThat(lines.subList(5, 9).stream().map(line -> line.split(",", -1)[8]).distinct())
        .hasSizeGreaterThan(1);
    Files.write(rows, lines.subList(0, 14));
    assertThat(compare(0, study, rows).replaceAll("\"meanSeconds.*", "")).isEqualTo(whole);
    assertThat(Files.readAllLines(rows))
        .hasSize(25)
        .startsWith(lines.subList(0, 9).toArray(String[]::new));
    assertThat(compare(2, study.replace("seeds 4", "seeds 3"), rows)).contains("left as it is");
  }

  @Test
  void everyReportSaysWhichLimitEndedTheRuns() {
    String study = "ta021 --method iterated-greedy --proof-limit 0 ";
    Path page = folder.resolve("report.html");
    assertThat(compare(0, study + "--time-limit 60 --output", page))
        .contains("work-limit 1", "give --work-limit none");
    assertThat(page).content().contains("work-limit 1", "Gap over time");
    assertThat(compare(0, study + "--time-limit 0.05 --work-limit none"))
        .containsPattern("0.05 s +none +time-limit 1");
    assertThat(compare(0, study + "--time-per-operation 0.1"))
        .containsPattern("0.1 ms an operation +none +time-limit 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"job --stages 4", "task-graph --stages 6 --crews 2"})
  void optimaOfOtherShopsAreProven(String shape) {
    assertThat(compare(0, "--method dispatch --jobs 7 --count 3 --json --shape " + shape))
        .contains("\"unproven\" : 0");
  }
}
