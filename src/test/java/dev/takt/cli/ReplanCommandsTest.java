package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Replan;
import dev.takt.files.ProblemFiles;
import dev.takt.files.ScheduleFiles;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.replan.PlanDiff;
import dev.takt.testing.Command;
import dev.takt.testing.EditedBook;
import dev.takt.testing.Shell;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replans as a planner runs them. The plans under replan/ are as format 2's release wrote them. */
class ReplanCommandsTest {
  private static final Path FILES = Path.of("src/test/resources/replan");
  private static final String NOW = "--now=2027-03-01T11:00";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rush-needs-washout, wash-plan.xlsx, 10:00, 120",
    "breakdown, breakdown-plan.xlsx, 08:00, 4200",
    "overrun, monday-plan.xlsx, 11:00, 450"
  })
  void aReplanKnowsWhatHasHappened(String problem, String plan, String time, int tardiness) {
    Path next = folder.resolve("next.xlsx");
    assertThat(
            run(
                    "solve",
                    FILES.resolve(problem),
                    "--start",
                    FILES.resolve(plan),
                    "--now=2027-03-01T" + time,
                    "--output",
                    next)
                .expect(0))
        .contains("Status       optimal", "total-tardiness " + tardiness + "\n");
    assertThat(run("check", FILES.resolve(problem), next).expect(0))
        .contains("total-tardiness " + tardiness);
  }

  @Test
  void aProblemStatesItsFacts() throws IOException {
    Path problem = FILES.resolve("model-actuals.json");
    Path result = folder.resolve("result.json");
    assertThat(run("solve", problem, "--output", result).expect(0))
        .contains("makespan 16", "optimal");
    assertThat(run("check", problem, result).expect(0)).contains("makespan 16");
    Files.writeString(
        result,
        Files.readString(result).replace("\"start\": 13, \"end\": 16", "\"start\": 5, \"end\": 8"));
    assertThat(run("check", problem, result).expect(1)).contains("which is past");
  }

  @Test
  void methodsAreListedForWhatIsLeftToPlan() {
    assertThat(Command.run("", new String[] {"methods", "instances/tuesday.json"}).expect(0))
        .contains("auto runs the plan 'factory'")
        .doesNotContain("actual times");
  }

  @Test
  void theChartShowsThePresent() throws IOException {
    Path chart = folder.resolve("plan.svg");
    Command.run("", new String[] {"solve", "instances/tuesday.json", "--output", chart.toString()})
        .expect(0);
    assertThat(chart).content().contains("class=\"now\"", "dashed line is now");
  }

  @Test
  void aRushOrderMovesLittle() throws IOException {
    Path problem = FILES.resolve("rush-order.json");
    Path plan = FILES.resolve("rush-order-plan.json");
    Path next = folder.resolve("next.json");
    assertThat(
            run(
                    "solve",
                    problem,
                    "--start",
                    plan,
                    "--now=2027-03-02T10:00",
                    "--then=changes",
                    "--threads=1",
                    "--work-limit=10000",
                    "--quiet",
                    "--output",
                    next)
                .expect(0))
        .startsWith("Plan         0 of 151 orders late.")
        .contains("New: RUSH-1.");
    Problem read = ProblemFiles.read(problem);
    PlanDiff diff =
        Replan.diff(read, ScheduleFiles.readPlan(plan, read), ScheduleFiles.readPlan(next, read));
    assertThat(diff.open()).isEqualTo(705);
    assertThat(diff.moved())
        .filteredOn(
            move -> move.shift().abs().doubleValue() > 60 || move.oldMachine() != move.newMachine())
        .hasSizeLessThanOrEqualTo(705 / 5);
    assertThat(
            run("diff", problem, plan, next, "--json")
                .expect(0)
                .lines()
                .filter(line -> line.contains("oldStart")))
        .hasSameSizeAs(diff.moved());
    assertThat(run("check", problem, next, "--then=changes", "--start", plan).expect(0))
        .containsPattern("then changes \\d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void aMachineKeepsItsColourWhenTheLastOrderOfItIsGone(String format) throws IOException {
    Path shop = copy("rush-needs-washout");
    Path plan = folder.resolve("plan." + format);
    edit(shop, "Operations", "K2,Filler,black,60\nRUSH,Filler,white,60\n", "");
    edit(shop, "Orders", "(?s)K2.*", "");
    run("solve", shop, "--output", plan).expect(0);
    edit(shop, "Operations", "K1,Filler,black", "RUSH,Filler,white");
    edit(shop, "Orders", "K1.*", "RUSH,,2027-03-01 11:00");
    assertThat(run("solve", shop, "--start", plan, "--now=2027-03-01T10:00").expect(0))
        .contains("total-tardiness 120")
        .doesNotContain("longest setup");
    assertThat(
            run("solve", shop, "--start", FILES.resolve("wash-plan.xlsx"), "--now=2027-03-01T10:00")
                .expect(0))
        .contains("total-tardiness 120", "longest setup");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "xlsx"})
  void aSetupThatThePlanHasBegunGoesOn(String format) {
    Path shop = FILES.resolve("rush-needs-washout");
    Path plan = folder.resolve("plan." + format);
    Path next = folder.resolve("next." + format);
    run(
            "solve",
            shop,
            "--start",
            FILES.resolve("wash-plan.xlsx"),
            "--now=2027-03-01T10:00",
            "--output",
            plan)
        .expect(0);
    assertThat(run("solve", shop, "--start", plan, NOW, "--output", next).expect(0))
        .contains("total-tardiness 120", "0 of 2 open");
    assertThat(run("solve", shop, "--start", next, "--now=2027-03-01T11:30").expect(0))
        .contains("total-tardiness 120", "0 of 2 open");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Job,Step,Actual start,Remaining~B,20,2027-03-01 07:10,2 h        | B +L1.L2 +L1 +2027-03-01T07:10 +2027-03-01T13:00 +20 +turn +begun
      Order;Operation;Actual end~B;turn;01.03.2027 09:30              | B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T09:30 +20 +turn +done
      job,step,quantity,quantity done~B,020,40,20                     | B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T13:15
      job,step,remaining (h)~B,20,0.5                                 | B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T11:30
      job,step,% done~B,20,90                                         | B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T11:27
      job,step,machine,start,end~C,20,L2,2027-03-01 09:00,2027-03-01 10:00 | C +L1.L2 +L2 +2027-03-01T09:00 +2027-03-01T10:00
      job,step,status~C,10,not started                                | C +Saw +Saw +2027-03-01T11:00
      job,step,status~A,10,running | Running past its usual duration
      job,step,status,% done~b,20,done,95 | B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T11:00 +20 +turn +done
      job,step,actual machine,hours left~B,20,l2,1 | B +L1.L2 +L2 +2027-03-01T07:00 +2027-03-01T12:00
      job,step,remaining~Y,10,5 | Assumed[\\s\\S]*the report on 'Y'
      job,step,status~A,30,skip                                       | 0 of 3 orders late
      job,step,remaining~C,30,10                                      | Shortened but not begun
      job,step,actual start~C,30,2027-03-01 10:50                     | Done, since a later step has begun: 1 operation, 'C' step 20
      job,step,actual end~Z,10,2027-03-01 07:00                       | not in the problem, so not used: the report on 'Z'
      """)
  void reportsAreReadAsPeopleTypeThem(String sheet, String expected) throws IOException {
    assertThat(report(sheet).expect(0)).containsPattern(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      job,step,actual end~B,20,2027-03-01 12:00                        | but it is only 2027-03-01T11:00 now
      job,step,actual start,actual end~B,20,2027-03-01 09:00,2027-03-01 08:00 | line 2: the actual end is before
      job,step,actual end,remaining~B,20,2027-03-01 09:00,30           | both an actual end and a remaining time
      job,step,actual start~B,20,09:00                                 | a time without a day
      job,actual start~B,2027-03-01 09:00                              | 3 operations that fit the row
      job,step,remaining~B,20,30~B,20,40                               | the same operation as line 2
      job,step,status,remaining~B,20,done,30 | both the status done and a remaining time
      job,step,% done~B,20,0.5 | a fraction or a percentage
      job,step,actual machine,remaining~B,20,L3,5 | give one of 'L1'
      job,step,remaining~B,20,soon                                     | the remaining time is 'soon'
      job,step,quantity done~B,20,5                                    | has no quantity
      job,step,status~B,20,maybe                                       | the status 'maybe' is unknown
      job,step,machine,remaining~B,20,L9,5                             | has no machine 'L9'
      job,step,remark~B,20,late                                        | no column reports anything
      """)
  void aReportThatCannotBeMeantIsRefused(String sheet, String message) throws IOException {
    assertThat(report(sheet).expect(2)).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void reportsAndSkipsHoldInTheNextReplan(String format) throws IOException {
    Path next = folder.resolve("next." + format);
    report(
            "job,step,actual start,remaining,status~B,20,2027-03-01 07:10,150,~A,30,,,skip~C,30,,10,",
            "--output",
            next)
        .expect(0);
    assertThat(
            run("solve", FILES.resolve("overrun"), "--start", next, "--now=2027-03-01T12:00")
                .expect(0))
        .containsPattern("B +L1.L2 +L1 +2027-03-01T07:10 +2027-03-01T13:30")
        .doesNotContainPattern("A +Mill")
        .contains("shortened");
    assertThat(run("check", FILES.resolve("overrun"), next).expect(0))
        .contains("What the schedule's file says has happened");
  }

  @Test
  void workThatNobodyReportedTakesADurationThatHasGrown() throws IOException {
    Path shop = copy("overrun");
    Path next = folder.resolve("next.xlsx");
    run(
            "solve",
            shop,
            "--start",
            FILES.resolve("monday-plan.xlsx"),
            "--now=2027-03-01T09:00",
            "--then=changes",
            "--actuals",
            Files.writeString(folder.resolve("saw.csv"), "job,step,status\nA,10,done"),
            "--output",
            next)
        .expect(0);
    edit(shop, "Operations", "L2,270", "L2,330");
    assertThat(run("solve", shop, "--start", next, "--now=2027-03-01T09:30").expect(0))
        .containsPattern("B +L1.L2 +L1 +2027-03-01T07:00 +2027-03-01T12:30");
  }

  /** A link in its place would keep the searches for job shops from the problem. */
  @Test
  void aJobWaitsForItsBegunWorkByARelease() {
    ProblemBuilder shop = Problem.builder().stage("a", 1).stage("b", 1).stage("c", 1).now(2);
    ProblemBuilder.Job job = shop.job("A");
    job.operation("a", 5).lastOperation().began(0).remaining(3);
    job.operation("b", 1).operation("c", 1);
    assertThat(shop.build().remaining().features().list())
        .contains(Feature.RELEASES)
        .doesNotContain(Feature.TIME_LAGS);
  }

  @Test
  void frozenWorkGoesBeforeARushOrder() throws IOException {
    String problem =
        "{'objective': 'total-tardiness', 'stages': [{'name': 's'}], 'jobs': [%s]}"
            .formatted(
                Stream.of("A", "B", "C", "R")
                    .map(
                        job ->
                            "{'name': '%s', 'due': %d, 'operations': [{'stage': 's', 'duration': 5}]}"
                                .formatted(job, job.equals("R") ? 10 : 99))
                    .collect(Collectors.joining(",")))
            .replace('\'', '"');
    Path plan = Files.writeString(folder.resolve("plan.csv"), "job,start\nA,0\nB,5\nC,10\n");
    assertThat(
            Command.run(problem, new Object[] {"solve", "-", "--start", plan, "--now=2"}).expect(0))
        .contains("total-tardiness 0");
    assertThat(
            Command.run(
                    problem, new Object[] {"solve", "-", "--start", plan, "--now=2", "--freeze=4"})
                .expect(0))
        .contains("total-tardiness 5", "Frozen");
  }

  @Test
  void aMoveByHandIsKeptAndStaysKept() throws IOException {
    Path shop = FILES.resolve("overrun");
    Path plan = folder.resolve("plan.xlsx");
    Path next = folder.resolve("next.xlsx");
    run("solve", shop, "--output", plan).expect(0);
    new EditedBook(plan)
        .set("Schedule", 8, "startsAt", LocalDateTime.of(2027, 3, 1, 6, 0))
        .save(plan);
    assertThat(run("solve", shop, "--start", plan, "--keep=edited", "--output", next).expect(0))
        .containsPattern("C +Saw +Saw +2027-03-01T06:00");
    assertThat(run("solve", shop, "--start", next).expect(0))
        .containsPattern("C +Saw +Saw +2027-03-01T06:00");
    new EditedBook(next)
        .set("Schedule", 4, "startsAt", LocalDateTime.of(2027, 3, 1, 7, 0))
        .save(plan);
    assertThat(run("solve", shop, "--start", plan, "--keep=edited").expect(0))
        .contains("These edits cannot be kept", "only hints: 'A' step 30")
        .containsPattern("C +Saw +Saw +2027-03-01T06:00");
  }

  @Test
  void aDeadlineThatABreakdownTakesIsSaidToBeLost() throws IOException {
    Path shop = copy("breakdown");
    edit(shop, "Jobs", "Order,Due\nA,2027-03-01 09:00", "Order,Deadline\nA,2027-03-01 09:00");
    edit(shop, "Operations", "L1.L2", "L1");
    edit(shop, "Settings", "total-tardiness", "makespan");
    assertThat(
            run(
                    "solve",
                    shop,
                    "--start",
                    FILES.resolve("breakdown-plan.xlsx"),
                    "--now=2027-03-01T08:00")
                .expect(0))
        .contains(
            "These deadlines can no longer be kept, and count only as due dates: 'B' by 2027-03-03T00:00.")
        .containsPattern("A +L1 +L1 +2027-03-01T06:00");
  }

  @Test
  void oneOrderOfAProductIsPinnedShortenedAndSkipped() throws IOException {
    Path shop = Files.createDirectory(folder.resolve("products"));
    Files.writeString(
        shop.resolve("Operations.csv"),
        """
        Product,Step,Machine,Duration (min),Operator,Fixed start,Skip
        Shaft,10,Saw,30,Ann,,
        Shaft,20,Lathe,60,,,
        W1,10,,,,2027-03-01 09:00,
        W2,20,,15,,,
        W3,20,,,,,yes
        W0,20,,15,,,
        """);
    Files.writeString(
        shop.resolve("Orders.csv"),
        "Order,Product,Customer,Due\nW1,Shaft,Acme,2027-03-01 10:00\nW2,Shaft,Bolt,2027-03-01 06:45\nW3,Shaft,Bolt,2027-03-02\n");
    Path plan = folder.resolve("plan.xlsx");
    assertThat(
            run(
                    "solve",
                    shop,
                    "--from=2027-03-01T06:00",
                    "--objective=total-tardiness",
                    "--output",
                    plan)
                .expect(0))
        .contains("does not list 'W0'")
        .containsPattern("W1 +Saw +Saw +2027-03-01T09:00")
        .containsPattern("W2 +Lathe +Lathe +2027-03-01T06:30 +2027-03-01T06:45")
        .doesNotContainPattern("W3 +Lathe");
    EditedBook book = new EditedBook(plan);
    assertThat(book.rows("1 - Saw").get(0))
        .containsSubsequence("Job", "Product", "Start", "End", "Operator", "Due", "Customer");
    assertThat(book.column("1 - Saw", "Operator")).containsOnly("Ann");
    assertThat(book.column("1 - Saw", "Customer")).containsExactly("Bolt", "Bolt", "Acme");
    assertThat(book.column("Why late", "Where its time goes"))
        .containsExactly("waiting for a pinned start 2 h; work 1 h 30 min; waiting for Saw 1 h");
    assertThat(book.column("Why late", "Late even alone"))
        .containsExactly("yes, by at least 30 min");
  }

  @Test
  void aProblemsSheetStatesFactsAndWhatAMachineIsSetUpFor() throws IOException {
    Path shop = copy("rush-needs-washout");
    Files.writeString(shop.resolve("Machines.csv"), "Machine,Set up for\nFiller,white\n");
    Files.writeString(
        shop.resolve("Operations.csv"),
        "Order,Machine,Family,Duration (min),Actual start,Actual end\nK1,Filler,black,60,2027-03-01 06:10,2027-03-01 07:30\nK2,Filler,black,60,,\nRUSH,Filler,white,60,,\n");
    assertThat(run("solve", shop, "--now=2027-03-01T10:00").expect(0))
        .contains("total-tardiness 0")
        .containsPattern("K1 +Filler +Filler +2027-03-01T06:10 +2027-03-01T07:30");
  }

  @Test
  @Tag("extra")
  void theWorkbookGoesThroughLibreOfficeWithActualsTypedIn()
      throws IOException, InterruptedException {
    Path shop = FILES.resolve("overrun");
    Path plan = folder.resolve("plan.xlsx");
    run(
            "solve",
            shop,
            "--start",
            FILES.resolve("monday-plan.xlsx"),
            "--now=2027-03-01T07:30",
            "--output",
            plan)
        .expect(0);
    new EditedBook(office("xlsx", office("ods", plan)))
        .set("Schedule", 6, "actual start", LocalDateTime.of(2027, 3, 1, 7, 10))
        .set("Schedule", 6, "remaining", new BigDecimal("150"))
        .save(plan);
    for (String format : List.of("xlsx", "csv")) {
      Path saved = office(format, office("ods", plan));
      assertThat(run("solve", shop, "--start", saved, "--actuals", saved, NOW).expect(0))
          .containsPattern("B +L1.L2 +L1 +2027-03-01T07:10 +2027-03-01T13:30")
          .doesNotContain("now starts at");
    }
  }

  private Path office(String format, Path file) throws IOException, InterruptedException {
    Shell.run(
        folder,
        "soffice",
        "-env:UserInstallation=" + folder.resolve("profile").toUri(),
        "--headless",
        "--convert-to",
        format,
        "--outdir",
        folder.resolve("office"),
        file);
    return folder.resolve("office/plan." + format);
  }

  private Command report(String sheet, Object... more) throws IOException {
    Path actuals = Files.writeString(folder.resolve("actuals.csv"), sheet.replace('~', '\n'));
    return run(
        Stream.concat(
                Stream.of(
                    "solve",
                    FILES.resolve("overrun"),
                    "--start",
                    FILES.resolve("monday-plan.xlsx"),
                    NOW,
                    "--dates=dmy",
                    "--actuals",
                    actuals),
                Stream.of(more))
            .toArray());
  }

  private Path copy(String name) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    try (Stream<Path> sheets = Files.list(FILES.resolve(name))) {
      for (Path sheet : sheets.toList()) {
        Files.writeString(copy.resolve(sheet.getFileName()), Files.readString(sheet));
      }
    }
    return copy;
  }

  private static void edit(Path shop, String sheet, String pattern, String text)
      throws IOException {
    Path file = shop.resolve(sheet + ".csv");
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, text));
  }

  private static Command run(Object... arguments) {
    return Command.run("", arguments);
  }
}
