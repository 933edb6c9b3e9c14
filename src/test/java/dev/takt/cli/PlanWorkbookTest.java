package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.testing.Command;
import dev.takt.testing.EditedBook;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plan's rows 2 to 4 are A on 'new' at 06:00, A's paint at 06:30, and B on 'old' at 06:00. */
@Tag("extra")
class PlanWorkbookTest {
  private static final String SCHEDULE = "Schedule";

  @TempDir static Path folder;
  private static Path problem;
  private static Path plan;

  @BeforeAll
  static void solve() throws IOException {
    problem =
        Files.writeString(
            folder.resolve("shop.json"),
            """
            {"objective": "total-tardiness", "clock": {"start": "2027-01-04T06:00", "unit": "minutes"},
             "stages": [{"name": "mill", "machines": ["old", "new"]}, {"name": "paint"}],
             "jobs": [
              {"name": "A", "due": 40, "operations": [
                {"name": "face", "step": "010", "stage": "mill", "durations": {"old": 60, "new": 30}},
                {"name": "coat", "step": "020", "stage": "paint", "duration": 20}]},
              {"name": "B", "due": 50, "operations": [{"stage": "mill", "durations": {"old": 45, "new": 40}}]}]}
            """);
    plan = folder.resolve("plan.xlsx");
    run("solve", problem, "--output", plan).expect(0);
  }

  @Test
  void hasDatesOrdersAndAWorkListForEachMachine() throws IOException {
    EditedBook book = new EditedBook(plan);
    assertThat(book.sheets.keySet())
        .containsExactly(
            SCHEDULE,
            "Summary",
            "Orders",
            "1 - mill old",
            "2 - mill new",
            "3 - paint",
            "Why late",
            "Load");
    assertThat(book.rows(SCHEDULE).get(0))
        .map(Object::toString)
        .isEqualTo(
            List.of(
                "job,stage,machine,start,end,format,operation,machineName,startsAt,endsAt,step,status,actual start,actual end,remaining,quantity done,actual machine,keep,asWritten"
                    .split(",")));
    assertThat(book.column(SCHEDULE, "startsAt")).containsExactly(at(6, 0), at(6, 30), at(6, 0));
    assertThat(book.rows("2 - mill new").get(1))
        .startsWith("mill", "new", BigDecimal.ONE, "A", "010", "face", at(6, 0), at(6, 30));
    assertThat(book.rows("Orders").get(1))
        .startsWith("A", at(6, 0), at(6, 50), at(6, 40), BigDecimal.TEN, "late");
    assertThat(book.rows("Orders").get(2))
        .endsWith(BigDecimal.valueOf(-5), "on time", book.column("Orders", "seal").get(1));
  }

  @Test
  void goesBackUnchangedOrSorted() throws IOException {
    EditedBook sorted = new EditedBook(plan);
    Collections.reverse(sorted.rows(SCHEDULE).subList(1, 4));
    for (Path file : List.of(plan, save(sorted))) {
      assertThat(run("check", problem, file).expect(0))
          .startsWith("valid")
          .contains("total-tardiness 10");
      assertThat(run("solve", problem, "--start", file).expect(0)).contains("total-tardiness 10");
      assertThat(replan(file).column(SCHEDULE, "endsAt"))
          .containsExactly(at(6, 30), at(6, 50), at(6, 45));
    }
  }

  @Test
  void anEditedDateOrStartMovesTheOperationAndItsEnd() throws IOException {
    for (EditedBook book :
        List.of(
            edit(3, "startsAt", at(7, 0)),
            edit(3, "startsAt", "2027-01-04 07:00"),
            edit(3, "start", 60),
            edit(3, "start", 60)
                .set(SCHEDULE, 3, "startsAt", at(7, 0))
                .set(SCHEDULE, 3, "endsAt", at(7, 20)))) {
      Path file = save(book);
      assertThat(run("check", problem, file).expect(0))
          .contains("job 'A' at stage 'paint' now starts at", "total-tardiness 40");
      assertThat(replan(file).column(SCHEDULE, "endsAt")).element(1).isEqualTo(at(7, 20));
    }
  }

  @Test
  void anEditedMachineCountsByNameOrNumber() throws IOException {
    for (EditedBook book :
        List.of(edit(4, "machineName", "new"), edit(4, "machine", 2), edit(4, "machine", "new"))) {
      assertThat(run("check", problem, save(book)).expect(1))
          .contains("now runs on machine", "overlaps");
      assertThat(run("solve", problem, "--start", save(book)).expect(2)).contains("overlaps");
      Path file = save(book.set(SCHEDULE, 4, "startsAt", at(6, 30)));
      assertThat(run("check", problem, file).expect(0)).contains("total-tardiness 30");
      EditedBook next = replan(file);
      assertThat(next.column(SCHEDULE, "machineName")).startsWith("new").endsWith("new");
      assertThat(next.column(SCHEDULE, "startsAt")).startsWith(at(6, 0)).endsWith(at(6, 30));
    }
  }

  @Test
  void anEditAfterNowIsSaidToBeAHint() throws IOException {
    assertThat(run("solve", problem, "--start", save(edit(3, "start", 60)), "--now", 10).expect(0))
        .contains("now starts at 60", "only a hint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Schedule     | 4 | machineName | newer            | has no machine 'newer'
          Schedule     | 4 | machine     | 3                | has no machine '3'
          Schedule     | 3 | machineName | new              | has no machine 'new'
          Schedule     | 3 | startsAt    | soon             | 'soon'
          Schedule     | 3 | startsAt    | 07:00            | a time without a day
          Schedule     | 3 | startsAt    | 01/04/2027 07:00 | --dates
          Schedule     | 3 | endsAt      | 2027-01-04 09:00 | an end follows from the start
          Schedule     | 3 | end         | 99               | an end follows from the start
          Schedule     | 3 | operation   | polish           | it comes from the problem
          Schedule     | 3 | step        | 030              | it comes from the problem
          Schedule     | 4 | job         | C                | job 'C'
          3 - paint    | 2 | Start       | 2027-01-04 07:00 | only shows the plan
          1 - mill old | 2 | Machine     | new              | only shows the plan
          Orders       | 2 | Due         | 2027-01-05       | only shows the plan
          """)
  void anEditThatCannotCountIsRefused(
      String sheet, int row, String heading, String value, String message) throws IOException {
    assertRefused(save(new EditedBook(plan).set(sheet, row, heading, value)), message);
  }

  @Test
  void editsThatConflictAreRefused() throws IOException {
    assertRefused(
        save(edit(3, "start", 60).set(SCHEDULE, 3, "startsAt", at(7, 30))),
        "clear the one that is not meant");
    assertRefused(
        save(edit(4, "machine", 2).set(SCHEDULE, 4, "machineName", "newer")),
        "clear the one that is not meant");
  }

  @Test
  void withoutItsHiddenColumnARowMustAgreeWithItself() throws IOException {
    assertRefused(
        save(edit(3, "asWritten", "").set(SCHEDULE, 3, "startsAt", at(7, 0))),
        "clear the one that is not meant");
  }

  @Test
  void aWorkListMayBeDeletedButNotItsRows() throws IOException {
    EditedBook book = new EditedBook(plan);
    book.sheets.remove("3 - paint");
    assertThat(run("check", problem, save(book)).expect(0)).startsWith("valid");
    book.rows("Orders").remove(1);
    assertRefused(save(book), "has lost rows");
  }

  @Test
  void aDateMayFallBetweenTheProblemsUnits() throws IOException {
    Path hours =
        Files.writeString(
            folder.resolve("hours.json"), Files.readString(problem).replace("minutes", "hours"));
    Path file = folder.resolve("hours.xlsx");
    run("solve", hours, "--output", file).expect(0);
    new EditedBook(file).set(SCHEDULE, 4, "startsAt", at(6, 10)).save(file);
    assertThat(run("check", hours, file).expect(0)).contains("now starts at 2027-01-04T06:10");
    assertThat(run("solve", hours, "--start", file, "--now", 1).expect(0))
        .contains("2027-01-06T03:10");
  }

  @Test
  void anotherClockIsRefused() throws IOException {
    Path moved =
        Files.writeString(
            folder.resolve("moved.json"), Files.readString(problem).replace("T06:00", "T07:00"));
    assertThat(run("check", moved, plan).expect(2))
        .contains("keep the clock that it was made with");
  }

  @Test
  void aPlanMayBeTypedWithMachinesDaysAndTimesOfDay() throws IOException {
    Path typed =
        Files.writeString(
            folder.resolve("typed.csv"),
            """
            Order no;Machine;Date;Start;End;Remark
            A;new;04.01.2027;06:00;06:30;
            A;paint;04.01.2027;07:00;07:20;rush
            B;old;04.01.2027;06:00;06:45;
            """);
    assertThat(run("check", problem, typed, "--dates", "dmy").expect(0))
        .contains("total-tardiness 40", "not read: the column 'Remark'");
  }

  @Test
  void anyNameGivesATabAndManyMachinesShareOne() throws IOException {
    assertThat(tabs(List.of("a/b", "A:B?", "x".repeat(40))))
        .containsExactly("1 - a b", "2 - A B", "3 - " + "x".repeat(27));
    assertThat(tabs(IntStream.range(0, 61).mapToObj(i -> "m" + i).toList()))
        .containsExactly("Work lists");
  }

  private static List<String> tabs(List<String> stages) throws IOException {
    Path line =
        Files.writeString(
            folder.resolve("line.json"),
            "{\"stages\": [%s], \"jobs\": [{\"name\": \"A\", \"operations\": [%s]}]}"
                .formatted(
                    each(stages, "{\"name\": \"%s\"}"),
                    each(stages, "{\"stage\": \"%s\", \"duration\": 1}")));
    Path file = folder.resolve("line.xlsx");
    run("solve", line, "--output", file).expect(0);
    run("check", line, file).expect(0);
    return new EditedBook(file).sheets.keySet().stream().skip(3).toList();
  }

  private static String each(List<String> names, String format) {
    return names.stream().map(format::formatted).collect(Collectors.joining(","));
  }

  private static void assertRefused(Path file, String message) {
    Command check = run("check", problem, file);
    assertThat(check.status()).as(check.output()).isPositive();
    assertThat(check.output()).contains(message);
    assertThat(run("solve", problem, "--start", file).expect(2)).contains(message);
    assertThat(run("solve", problem, "--start", file, "--now", 0).expect(2)).contains(message);
  }

  /** By 09:00 all has started, so the new plan shows what was read. */
  private static EditedBook replan(Path file) throws IOException {
    Path next = folder.resolve("next.xlsx");
    run("solve", problem, "--start", file, "--now", "2027-01-04T09:00", "--output", next).expect(0);
    return new EditedBook(next);
  }

  private static EditedBook edit(int row, String heading, Object value) throws IOException {
    return new EditedBook(plan).set(SCHEDULE, row, heading, value);
  }

  private static Path save(EditedBook book) throws IOException {
    return book.save(folder.resolve("edited.xlsx"));
  }

  private static LocalDateTime at(int hour, int minute) {
    return LocalDateTime.of(2027, 1, 4, hour, minute);
  }

  private static Command run(Object... arguments) {
    return Command.run("", arguments);
  }
}
