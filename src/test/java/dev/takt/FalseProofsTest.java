package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.io.ReadOptions;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.testing.BruteForce;
import dev.takt.testing.Command;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems on which a release gave a false optimum, false infeasibility or an abort. */
class FalseProofsTest {
  @ParameterizedTest
  @CsvSource({
    "long-times-auto, --method auto --start none --seed 2, 2177339035",
    "long-times-optimal, --method cp-sat --start none --seed 9, 719851791",
    "long-times-off-by-two, --method cp-sat --start none --seed 6, 105685176",
    "long-times-infeasible, --method cp-sat --start none --seed 4, 5552078311372",
    "long-times-abort, --seed 9, 39376948017",
    "dynamic-precedence-abort, --method cp-sat --start none, 0",
    "kovalyov-xu-optimal, --method kovalyov-xu --seed 7, 2",
    "kovalyov-xu-infeasible, --method kovalyov-xu --start none --seed 7, 486"
  })
  void theRightValueIsProven(String file, String options, String optimum) {
    for (int threads : new int[] {1, 8}) {
      String line =
          "solve src/test/resources/faults/%s.json --json --quiet --threads %d %s"
              .formatted(file, threads, options);
      assertThat(Command.run("", line.split(" ", -1)).expect(0))
          .contains("\"status\": \"optimal\"", "\"objective\": " + optimum + ",")
          .doesNotContain("failed");
    }
  }

  @Test
  void scipsBoundStaysBelowTheOptimum() {
    Problem problem =
        ProblemReader.read(
                "src/test/resources/faults/scip-cuts.json",
                InputStream.nullInputStream(),
                ReadOptions.NONE)
            .problem();
    SolveOptions options =
        SolveOptions.defaults()
            .method("mip-scip")
            .start(Schedule.ofOrder(problem, problem.precedenceOrder()));
    for (int seed = 180; seed < 190; seed++) {
      Result result = Takt.solve(problem, options.seed(seed));
      assertThat(result.notes()).noneMatch(note -> note.contains("failed"));
      assertThat(result.lowerBound().orElseThrow())
          .isLessThanOrEqualTo(new BigDecimal("164.867023"));
    }
  }

  /** Such a deadline makes two big Ms differ by one. */
  @Property(tries = 150, seed = "1")
  void ojAlgoStandsADeadlineThatIsOneShortOfAllWork(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] times = random.longs(random.nextInt(2, 4), 1000, 20_000).toArray();
    ProblemBuilder builder =
        Problem.builder()
            .stage(null, 1)
            .objective(Objective.TOTAL_COMPLETION)
            .permutation(random.nextBoolean());
    Arrays.stream(times).forEach(time -> builder.job(null).operation(0, time));
    builder.existingJob("1").deadline(Arrays.stream(times).sum() - 1);
    Problem problem = builder.build();
    Result result = Takt.solve(problem, SolveOptions.defaults().method("mip").coldStart());
    assertThat(result.notes()).noneMatch(note -> note.contains("failed"));
    assertThat(result.lowerBound().orElseThrow())
        .isEqualByComparingTo(problem.value(BruteForce.optimum(problem)));
  }
}
