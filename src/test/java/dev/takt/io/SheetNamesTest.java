package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.io.cells.Spelling;
import dev.takt.io.schedule.ResultSheets;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.testing.Command;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("extra")
class SheetNamesTest {
  private static final String[] PIECES =
      (" /\t/\n/\r/\r\n/\0/\0a\0a\0a\0a\0a\0a/\1/\37/\177/\u0085/\u00a0/\u200b/\u2028/\ufeff/\uffff"
              + "/\ud800/\udc00/?/'/\"/,/;;;;;;/|/=/-/#/# /&/<]]>/_/_x0041_/_x005F_/_x0001_/_x0000_"
              + "/_xD800_/_x0000/x0041_/a/A/1/01/1.0/job/start/sep=;/цех")
          .split("/");

  @Property(tries = 200, seed = "1")
  void anyNamesComeBackFromBothSheets(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = shop(names(random, 6), names(random, 2));
    Result result = Takt.solve(problem, SolveOptions.defaults().method("neh").threads(1));
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    ByteArrayOutputStream xlsx = new ByteArrayOutputStream();
    ResultSheets.writeCsv(result, csv);
    ResultSheets.writeXlsx(result, 0, xlsx);
    for (ByteArrayOutputStream sheet : List.of(csv, xlsx)) {
      var reading =
          ScheduleReader.read(
              Source.of("-", new ByteArrayInputStream(sheet.toByteArray())), problem);
      assertThat(reading.violations()).as(csv::toString).isEmpty();
      Schedule written = result.schedule().orElseThrow();
      for (int op = 0; op < problem.operations(); op++) {
        assertThat(reading.schedule().start(op)).isEqualTo(written.start(op));
      }
    }
  }

  @Example
  void escapesOnlyWhatTheFormatNeeds() {
    assertThat(Spelling.XLSX.of(" a\1_x0041_")).isEqualTo(" a_x0001__x005F_x0041_");
    assertThat(Spelling.CSV.of(" a\1_x0041_")).isEqualTo(" a\1_x0041_");
  }

  @Example
  void releasedSheetsWithOddNamesOpen() {
    String stem = "src/test/resources/format-1/odd-names.";
    for (String kind : List.of("csv", "xlsx")) {
      Command.run("", new Object[] {"check", stem + "json", stem + kind}).expect(0);
    }
  }

  @Example
  void aTrimmedNameCountsUnlessItFitsSeveral() {
    Source order = Source.ofText("order", "job,remark\na,x\n b ,y\n");
    assertThat(ScheduleReader.read(order, shop(List.of(" a", "b"), List.of("s"))).violations())
        .isEmpty();
    assertThat(
            ScheduleReader.read(order, shop(List.of(" a", "a ", "b"), List.of("s"))).violations())
        .contains("the sequence names the unknown job 'a'");
  }

  /** Few pieces at a time, so that the names are nearly alike. */
  private static List<String> names(SplittableRandom random, int count) {
    List<String> pieces = random.ints(4, 0, PIECES.length).mapToObj(i -> PIECES[i]).toList();
    Set<String> names = new LinkedHashSet<>();
    while (names.size() < count) {
      StringBuilder name = new StringBuilder();
      random
          .ints(random.nextInt(1, 4), 0, 5)
          .forEach(i -> name.append(i == 4 ? "a" : pieces.get(i)));
      if (!name.toString().isBlank()) {
        names.add(name.toString());
      }
    }
    return List.copyOf(names);
  }

  private static Problem shop(List<String> jobs, List<String> stages) {
    ProblemBuilder shop = Problem.builder();
    stages.forEach(stage -> shop.stage(stage, 1));
    int duration = 0;
    for (String name : jobs) {
      ProblemBuilder.Job job = shop.job(name);
      for (String stage : stages) {
        job.operation(stage, ++duration);
      }
    }
    return shop.build();
  }
}
