package dev.takt.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.classic.QuadraticModel.Constraint;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.testing.FlowShops;
import dev.takt.testing.RandomProblems;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class QuadraticModelTest {
  private static final Problem PAPER =
      Problem.flowShop(new long[][] {{5, 8, 1}, {4, 4, 9}, {7, 1, 4}, {2, 8, 4}, {3, 5, 1}});

  private static List<Constraint> rows(Problem problem) {
    QuadraticModel model = new QuadraticModel(problem);
    List<Constraint> rows = new ArrayList<>();
    model.forEachLinear(rows::add);
    model.forEachQuadratic(rows::add);
    assertThat(model.constraints()).isEqualTo(rows.size());
    return rows;
  }

  @Test
  void countsFollowThePapersFormulas() {
    for (int n = 1; n < 7; n++) {
      for (int m = 1; m < 7; m++) {
        assertThat(rows(Problem.flowShop(FlowShops.uniform(1, n, m))))
            .hasSize(n * m * (n + 1) / 2 - n);
        ProblemBuilder open = Problem.builder();
        for (int stage = 0; stage < m; stage++) {
          open.stage(null, 1);
        }
        for (int j = 0; j < n; j++) {
          ProblemBuilder.Job job = open.job(null).anyOrder(true);
          for (int stage = 0; stage < m; stage++) {
            job.operation(stage, 1);
          }
        }
        assertThat(rows(open.build())).hasSize(n * m * (m + n - 2) / 2);
      }
    }
  }

  @Test
  void reproducesTables3And4() {
    long[] starts = {6, 14, 23, 2, 10, 14, 11, 22, 24, 0, 2, 10, 18, 23, 28};
    Schedule schedule = Schedule.of(PAPER, starts, new int[15]);
    int[] values =
        rows(PAPER).stream().mapToInt(row -> row.value(schedule).intValueExact()).toArray();
    assertThat(Arrays.copyOfRange(values, 0, 10)).containsExactly(3, 1, 4, 0, 4, 1, 0, 0, 2, 0);
    assertThat(Arrays.copyOfRange(values, 10, 20))
        .containsExactly(0, 0, 44, 105, 80, 0, 228, 162, 0, 336);
    assertThat(Arrays.copyOfRange(values, 20, 30))
        .containsExactly(0, 0, 80, 14, 104, 0, 162, 252, 0, 338);
    assertThat(Arrays.copyOfRange(values, 30, 40))
        .containsExactly(0, 0, 126, 24, 14, 0, 75, 180, 0, 266);
  }

  @Test
  void holdsExactlyWhereTheCheckerAccepts() {
    SplittableRandom random = new SplittableRandom(1);
    int valid = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Problem problem = RandomProblems.mixed(seed);
      if (!QuadraticModel.FEATURES.covers(problem)
          || problem.isPermutation()
          || problem.shape().hasDeadlines()) {
        continue;
      }
      List<Constraint> rows = rows(problem);
      for (int trial = 0; trial < 50; trial++) {
        long[] starts = new long[problem.operations()];
        Arrays.setAll(
            starts,
            op -> problem.release(problem.job(op)) + random.nextLong(2 * problem.horizon() + 1));
        Schedule schedule = Schedule.of(problem, starts, new int[starts.length]);
        boolean holds = rows.stream().allMatch(row -> row.value(schedule).signum() >= 0);
        assertThat(holds).as("seed %s", seed).isEqualTo(Checker.violations(schedule).isEmpty());
        valid += holds ? 1 : 0;
      }
    }
    assertThat(valid).isGreaterThan(100);
  }

  @Test
  void refusesSeveralMachines() {
    ProblemBuilder builder = Problem.builder().stage("cut", 2);
    builder.job(null).operation(0, 1);
    assertThatThrownBy(() -> new QuadraticModel(builder.build()))
        .hasMessageContaining("does not take several machines at a stage");
  }

  @Test
  void theExampleIsCurrent() throws IOException {
    StringWriter out = new StringWriter();
    QuadraticModel.export(PAPER, out);
    assertThat(out.toString()).isEqualTo(Files.readString(Path.of("models/quadratic-example.lp")));
  }
}
