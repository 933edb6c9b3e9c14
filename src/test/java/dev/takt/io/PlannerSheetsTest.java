package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each {@link SheetCase}. */
@Tag("extra")
class PlannerSheetsTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> aSheetIsReadRightlyOrAskedAbout() throws IOException {
    return SheetCase.all().stream()
        .map(each -> DynamicTest.dynamicTest(each.title(), () -> check(each)));
  }

  private void check(SheetCase sheet) throws IOException {
    for (Path file : sheet.files(scratch)) {
      String said = require(file, sheet.options(), sheet.outcome());
      for (String sentence : sheet.marked("!!")) {
        assertThat(said).containsPattern("\"assumed\": \\[[^\\]]*" + Pattern.quote(sentence));
      }
      for (String line : sheet.marked("->")) {
        String[] answer = line.split(" => ", 2);
        // What follows a + is offered too, but for another question or in a list of roles.
        String[] options = answer[0].split(" \\+ ", 2);
        assertThat(said)
            .contains(
                options[0]
                    .replaceAll("amount:\\d+", "amount:N")
                    .replaceAll("(--from|--unit|--instance|--machines) .*", "$1"));
        require(file, sheet.options() + " " + String.join(" ", options), answer[1]);
      }
    }
    for (String line : sheet.marked("~>")) {
      String[] parts = line.replace("\\n", "\n").split(" ~> | => ", 3);
      assertThat(sheet.text()).contains(parts[0]);
      Path file = SheetCase.write(sheet.text().replace(parts[0], parts[1]), scratch).get(0);
      require(file, sheet.options(), parts[2]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          machine-id.csv |  | 6
          immediate-predecessors.csv | --machines 3 | 9
          successors.csv | --machines 3 | 9
          quantity-per-piece.csv |  | 110
          either-machine-cell.csv |  | 7
          either-machine-rows.csv |  | 7
          machine-time-pairs.csv |  | 14
          route-column.csv |  | 14
          routes-and-times.xlsx |  | 14
          transport-time.csv |  | 11
          operator.csv |  | 8
          taillard-job-shop.txt |  | 125
          taillard-job-shop-bare.txt |  | 125
          uneven-routes.txt |  | 8
          uneven-routes-terminated.txt |  | 8
          machines-from-1.txt |  | 125
          stage-id.csv |  | 7
          cycle-time.csv |  | 100
          routing-id.csv |  | 6
          calendar-due.csv | --from 2027-01-05 --objective max-lateness | -16
          days-unit.csv | --machines 3 | 8
          finish-start.csv | --machines 3 | 10
          fixed-setup.csv |  | 9
          job-without-work.csv |  | 7
          flexible.fjs |  | 9
          project.sm |  | 7
          openpyxl-formula.xlsx |  | never calculated
          xlsxwriter-formula.xlsx |  | never calculated
          unclosed-quote.csv |  | never closed
          time-tenths.xlsx |  | 7
          time-mm.xlsx |  | 295
          time-cjk32.xlsx |  | 295
          date-cjk31.xlsx |  | 295
          date-iso.xlsx |  | 295
          no-styles.xlsx |  | 295
          merged.xlsx |  | a merged cell
          """)
  void filesThatWereMisread(String file, String options, String outcome) {
    require(Path.of("src/test/resources/faults", file), options == null ? "" : options, outcome);
  }

  @Test
  void aCellBeyondTheHeaderIsASlipInCsvAndAColumnInAWorkbook() throws IOException {
    List<Path> files = SheetCase.write("job,machine,time\na,saw,2,5", scratch);
    require(files.get(0), "", "put quotes around a cell");
    require(files.get(1), "", "column 4 has numbers of unknown meaning");
    require(SheetCase.write("job,machine,time\na,saw,\"2,5\"", scratch).get(0), "", "2.5");
    require(SheetCase.write("job,machine,time\na,saw,2,,call Ann", scratch).get(1), "", "2");
  }

  @Test
  void namesThatDifferOnlyInNormalisationAreOne() throws IOException {
    require(
        Files.writeString(
            scratch.resolve("a.csv"), "job,machine,time\na,S\u00e4ge,3\nb,Sa\u0308ge,4\n"),
        "",
        "7");
  }

  @Test
  void aSheetSolvedForMakespanSaysHowManyJobsAreLate() {
    assertThat(
            Command.run(
                    "job,machine,time,due\na,saw,4,1\nb,saw,4,9\n",
                    new Object[] {"solve", "-", "--quiet"})
                .expect(0))
        .contains("1 of 2", "--objective total-tardiness");
  }

  @Test
  void aLinkedJobWithoutADurationIsNamed() {
    assertThat(
            Command.run(
                    "task,duration,predecessors\nsurvey,,\ndig,3,survey\nspare,,\n",
                    new Object[] {"solve", "-", "--quiet", "--machines", "2"})
                .expect(0))
        .contains(
            "Job 'survey' has no work, so it takes no time.",
            "Job 'spare' has no work, so it is left out.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transfer lots/a,saw,1,/a,mill,1,4 | ,,Mon-Fri | last row have no effect
          operator/a,saw,1,Ann | ,Ann,2027-01-09 | only on dates
          operator/a,saw,1,Ann | saw,,Mon-Fri,6:00,14:00/,,2027-01-09 | name them in a row
          """)
  void aRowThatReachesLessFarThanItSeemsIsNoted(String work, String shifts, String note)
      throws IOException {
    String sheets =
        "-- Operations/job,machine,hours,%s/-- Shifts/machine,operator,days,from,to/%s,6:00,14:00";
    Path file = SheetCase.write(sheets.formatted(work, shifts).replace('/', '\n'), scratch).get(0);
    assertThat(SheetCase.run("solve", file, "--quiet --from 2027-01-04T06:00").expect(0))
        .contains(note);
  }

  /** Returns the output. */
  private static String require(Path file, String options, String outcome) {
    Command command = SheetCase.run("solve", file, "--json --quiet --threads 1 " + options);
    if (outcome.matches("-?[\\d.]+")) {
      return assertThat(command.expect(0))
          .contains("\"status\": \"optimal\"", "\"objective\": " + outcome + ",")
          .actual();
    }
    String said = command.expect(2);
    long lines = said.lines().count();
    return assertThat(said)
        .contains(outcome, lines == 1 ? "" : "leaves " + (lines - 1) + " questions")
        .actual();
  }
}
