package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.testing.Browser;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  private static final List<String> NAMES = List.of("A&B <1>", "=1+1", "Задание 7");

  @TempDir Path folder;
  private Path problem;
  private String output = "";

  @BeforeEach
  void saveProblem() throws IOException {
    problem =
        Files.writeString(
            folder.resolve("problem.json"),
            """
            {"name": "</title><script>window.hit=1</script>", "objective": "total-tardiness",
             "stages": [{"name": "@cut", "speeds": [3]}, {"name": "paint"}],
             "jobs": [
              {"name": "A&B <1>", "due": 1, "operations": [{"stage": "@cut", "duration": 10}, {"stage": "paint", "duration": 4}]},
              {"name": "=1+1", "operations": [{"stage": "@cut", "duration": 10}, {"stage": "paint", "duration": 2.5}]},
              {"name": "Задание 7", "operations": [{"stage": "@cut", "duration": 11}, {"stage": "paint", "duration": 0}]}]}
            """);
  }

  @Test
  void sheetsKeepNamesAsTextAndAreReadBack() throws IOException {
    for (String name : List.of("plan.csv", "plan.xlsx")) {
      assertThat(run("check", problem, solve(problem, name))).as(output).isZero();
      assertThat(output).contains("total-tardiness 6.333333333");
      assertThat(run("solve", problem, "--start", folder.resolve(name))).isZero();
    }
    assertThat(folder.resolve("plan.csv"))
        .content(UTF_8)
        .contains("\n'=1+1,'@cut,", "\nЗадание 7,paint,")
        .doesNotContain("\n=");
    try (ReadableWorkbook book = new ReadableWorkbook(folder.resolve("plan.xlsx").toFile())) {
      List<Cell> jobs = book.getFirstSheet().read().stream().map(row -> row.getCell(0)).toList();
      assertThat(jobs)
          .allMatch(cell -> cell.getType() == CellType.STRING)
          .extracting(Cell::getText)
          .containsAll(NAMES);
    }
  }

  @Test
  void anEditedSheetHasEachViolationInWords() throws IOException {
    Path shop = Files.writeString(folder.resolve("shop.csv"), "job,cut,paint\nA,4,3\nB,2,5\n");
    Path edited =
        Files.writeString(
            folder.resolve("edited.csv"),
            "Job;Stage;Start;End\nA;cut;0;4\nA;paint;3,5;\nB;cut;3;6\nB;paint;7;12\n");
    assertThat(run("check", shop, edited)).isEqualTo(1);
    assertThat(output)
        .contains("starts at 3.5, before the job leaves stage 'cut'", "overlaps", "has the end 6");
    assertThat(run("solve", shop, "--start", edited)).isEqualTo(2);
    assertThat(run("check", shop, Files.writeString(edited, "job,note\nB,first\nA,\n"))).isZero();
    assertThat(output).contains("makespan 10");
  }

  @Test
  void thePictureShowsNamesAsTyped() throws Exception {
    var picture =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(solve(problem, "plan.svg").toFile());
    assertThat(picture.getDocumentElement().getTextContent())
        .contains(NAMES)
        .contains("late by 6.333333333", ", critical");
    assertThat(picture.getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  void anInfeasibleProblemStillGetsItsFiles() throws IOException {
    Path late = Files.writeString(folder.resolve("late.csv"), "job,cut,deadline\nA,4,3\n");
    assertThat(
            run(
                "solve",
                late,
                "--output",
                folder.resolve("a.html"),
                "--output",
                folder.resolve("a.svg"),
                "--output",
                folder.resolve("a.xlsx")))
        .isEqualTo(1);
    assertThat(folder.resolve("a.html"))
        .content()
        .contains("no schedule exists", "cannot meet its deadline");
    assertThat(folder.resolve("a.xlsx")).isNotEmptyFile();
  }

  @Test
  @Tag("extra")
  void theReportFollowsAJobAndRunsNoName() throws Exception {
    Browser.Loaded page =
        new Browser(folder)
            .load(
                solve(problem, "plan.html"),
                """
                document.querySelector('[data-job="0"] rect').dispatchEvent(new MouseEvent('mouseover', {bubbles: true}));
                const count = (query) => document.querySelectorAll(query).length;
                document.body.dataset.seen = [count('.op'), count('.followed'), count('#trail line'), count('.late'), count('progress'), window.hit].join();
                """);
    assertThat(page.console()).isEmpty();
    assertThat(page.dom())
        .contains("data-seen=\"6,2,1,2,2,\"", "id=\"details\">Job A&amp;B &lt;1&gt; on ");
  }

  @Test
  @Tag("extra")
  void zoomingMakesALargeChartLegible() throws Exception {
    Browser.Loaded page =
        new Browser(folder)
            .load(
                solve("ta111", "large.html", "--method", "neh"),
                """
                const labels = () => document.querySelectorAll('.op text[display="inline"]').length;
                const before = labels();
                for (let i = 0; i < 6; i++) document.getElementById('in').click();
                const view = document.getElementById('view');
                document.body.dataset.seen = [before, labels() > 8000, Math.round(view.scrollWidth / view.clientWidth)].join();
                """);
    assertThat(page.console()).isEmpty();
    assertThat(page.dom().contains("data-seen=\"0,true,64\"")).isTrue();
  }

  private Path solve(Object input, String name, String... more) {
    Path file = folder.resolve(name);
    Object[] args =
        Stream.concat(
                Arrays.stream(new Object[] {"solve", input, "--output", file}), Arrays.stream(more))
            .toArray();
    assertThat(run(args)).as(output).isZero();
    return file;
  }

  private int run(Object... args) {
    Command command = Command.run("", args);
    output = command.output();
    return command.status();
  }
}
