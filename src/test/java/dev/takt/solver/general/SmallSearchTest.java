package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.io.ReadOptions;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.RandomTasks;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@net.jqwik.api.Tag("sampled")
class SmallSearchTest {
  @Property(tries = 800, seed = "1")
  void agreesWithBruteForce(@ForAll long seed) {
    long scale = seed % 3 == 0 ? 1_000_000_007L << 16 : 1;
    Objective objective = List.of(Objective.values()).get(Math.floorMod(seed >> 8, 4));
    Problem problem =
        seed % 2 == 0
            ? RandomProblems.mixed(seed, scale)
            : RandomTasks.mixed(seed, 6, objective, scale);
    if (new SmallSearch().refusal(problem).isEmpty()) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      new SmallSearch().run(problem, incumbent, new Budget(600, Budget.UNLIMITED, 1, 1));
      assertThat(incumbent.lowerBound())
          .isEqualTo(incumbent.upperBound())
          .isEqualTo(BruteForce.optimum(problem));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "two-machines-long-job.json, 468",
    "long-and-short-jobs.txt, 2730",
    "three-jobs-weighted.json, 27804524",
    "tiny-with-huge-times.json, 144115188075855878",
    "twelve-jobs-speeds.json, 126.666666667"
  })
  void easyProblemsAreProvenNativelyWithLittleWork(String file, BigDecimal optimum) {
    Problem problem =
        ProblemReader.read(
                "src/test/resources/faults/" + file,
                InputStream.nullInputStream(),
                ReadOptions.NONE)
            .problem();
    Result result = Takt.solve(problem, SolveOptions.defaults().threads(1).workLimit(100_000));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isEqualByComparingTo(optimum);
    assertThat(result.history()).noneMatch(step -> step.source().equals("cp-sat"));
  }
}
