package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class CompareTest {
  private static final String GRID = "--method palmer,bnb --jobs 5..6 --stages 3 --count 10 --json";
  @TempDir Path folder;

  private static String run(int status, String arguments) {
    return Command.run("", ("compare --quiet " + arguments).split(" ", -1))
        .expect(status)
        .replaceAll("\"meanSeconds.*", "");
  }

  @Test
  void resultsDependOnTheSeedAndNotOnThreads() {
    assertThat(run(0, GRID + " --threads 1"))
        .isEqualTo(run(0, GRID + " --threads 3"))
        .isNotEqualTo(run(0, GRID + " --seed 2"))
        .contains("\"shareOptimal\" : 1.0");
  }

  @Test
  void aTornFileIsContinuedAndAForeignOneIsLeftAlone() throws IOException {
    Path csv = folder.resolve("rows.csv");
    String whole = run(0, GRID + " --output " + csv);
    Files.writeString(csv, Files.readString(csv).substring(0, 1500));
    assertThat(run(0, GRID + " --output " + csv)).isEqualTo(whole);
    assertThat(Files.readAllLines(csv)).hasSize(41);
    String before = Files.readString(csv);
    assertThat(run(2, GRID + " --seed 2 --output " + csv)).contains("left as it is");
    assertThat(csv).hasContent(before);
  }

  @Test
  void unfitMethodsAndUnprovenOptimaAreShown() {
    Path page = folder.resolve("report.html");
    assertThat(run(0, "ta021 --method neh,in-tree --proof-limit 0 --output " + page))
        .contains("unfit", "not proven", "%*");
    assertThat(page).content().contains("Performance profile");
  }

  @Test
  void startsAreCompared() {
    assertThat(run(0, "--method bnb --start none,neh --jobs 6 --stages 3 --count 3"))
        .contains("bnb from none", "bnb from neh");
  }

  @Test
  void badRangesAreRefused() {
    assertThat(run(2, "--method neh --jobs 9..5 --stages 2")).contains("--jobs is '9..5'");
  }

  /** Fails on five jobs, and otherwise claims that a poor schedule is optimal. */
  public static final class Boaster implements Method {
    @Override
    public String name() {
      return "boaster";
    }

    @Override
    public void run(Problem problem, Incumbent incumbent, Budget budget) {
      if (problem.jobs() == 5) {
        throw new ArithmeticException("five");
      }
      Takt.method("frontal").run(problem, incumbent, budget);
      incumbent.offerBound(incumbent.upperBound(), name());
    }
  }

  @Test
  void aUsersMethodProvesNothingAndItsFailuresAreCounted() {
    String grid = " --jobs 5,7 --stages 4 --count 5 --json";
    assertThat(run(0, "--method " + Boaster.class.getName() + grid))
        .contains("\"missing\" : 5", "ArithmeticException: five")
        .doesNotContain("\"shareOptimal\" : 1.0");
  }

  @Test
  void zeroOptimaHaveNoRelativeError() {
    assertThat(run(0, "--method neh --jobs 3 --stages 2 --count 2 --durations 0..0 --json"))
        .contains("\"errorUndefined\" : 2", "\"meanError\" : null");
  }
}
