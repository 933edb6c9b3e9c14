package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.Samples;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The general exact methods against brute force. */
class ExactMethodsTest {
  @ParameterizedTest
  @CsvSource({
    "auto,1,200",
    "auto,1000000007,60",
    "cp-sat,1,120",
    "cp-sat,1000000007,120",
    "mip,1,60",
    "mip-scip,1,60"
  })
  void agreesWithBruteForce(String method, long scale, int problems) {
    LongStream.range(0, Samples.count(problems))
        .forEach(seed -> agree(method, seed, RandomProblems.mixed(seed, scale)));
  }

  @ParameterizedTest
  @CsvSource({"mip,1000003", "mip,100000000003", "mip-scip,1000003", "mip-scip,100000000003"})
  void floatingPointClaimsNothingFalseOfHugeNumbers(String method, long scale) {
    for (long seed = 0; seed < Samples.count(15); seed++) {
      Problem problem = RandomProblems.mixed(seed, scale);
      long optimum = BruteForce.optimum(problem);
      SolveOptions options = SolveOptions.defaults().method(method);
      Result result = Takt.solve(problem, seed % 2 == 0 ? options : options.coldStart());
      String label = method + " on seed " + seed + ", " + problem + " " + result.notes();
      assertThat(result.notes()).as(label).noneMatch(note -> note.contains("failed"));
      if (result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE) {
        assertThat(result.schedule().map(Checker::objective).orElse(Incumbent.INFINITE))
            .as(label)
            .isEqualTo(optimum);
      } else {
        assertThat(result.notes()).as(label).anyMatch(note -> note.contains("rounded model"));
      }
      if (optimum != Incumbent.INFINITE) {
        assertThat(result.lowerBound().orElseThrow())
            .as(label)
            .isLessThanOrEqualTo(problem.value(optimum));
      }
    }
  }

  private static void agree(String method, long seed, Problem problem) {
    long optimum = BruteForce.optimum(problem);
    SolveOptions options = SolveOptions.defaults().method(method).threads(seed % 3 == 0 ? 1 : 2);
    Result result = Takt.solve(problem, seed % 2 == 0 ? options : options.coldStart());
    String label = method + " on seed " + seed + ", " + problem + " " + result.notes();
    assertThat(result.status())
        .as(label)
        .isEqualTo(optimum == Incumbent.INFINITE ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(result.schedule().map(Checker::objective).orElse(Incumbent.INFINITE))
        .as(label)
        .isEqualTo(optimum);
    assertThat(result.notes()).as(label).noneMatch(note -> note.contains("failed"));
  }
}
