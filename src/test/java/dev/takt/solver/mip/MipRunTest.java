package dev.takt.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.StopReason;
import dev.takt.Takt;
import dev.takt.bounds.Windows;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.mip.LinearModel.Column;
import dev.takt.solver.mip.LinearModel.Row;
import dev.takt.solver.mip.MipEngine.Verdict;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MipRunTest {
  private static final Budget AMPLE = new Budget(1e6, Budget.UNLIMITED, 1, 1);

  /** Says what it is told to. Its solution, all zeros, puts the second job first. */
  private record Liar(Verdict verdict, double bound) implements MipEngine {
    @Override
    public Outcome solve(
        LinearModel model, boolean allInteger, Budget budget, Consumer<double[]> solutions) {
      if (verdict == Verdict.OPTIMAL) {
        solutions.accept(new double[model.columns().size()]);
      }
      return new Outcome(verdict, bound, 1);
    }

    @Override
    public void stop() {}
  }

  @ParameterizedTest
  @CsvSource({"INFEASIBLE,0", "OPTIMAL,7", "OPTIMAL,10", "FAILED,9"})
  void aFalseVerdictIsTheEnginesFailure(Verdict verdict, double bound) {
    // The input order takes 7, and the other 9.
    Problem problem = Problem.flowShop(new long[][] {{1, 3}, {4, 2}});
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new MipRun("liar", new Liar(verdict, bound), problem, incumbent, AMPLE).run();
    assertThat(incumbent.notes()).singleElement().asString().startsWith("liar failed");
    assertThat(incumbent.lowerBound()).isZero();
    assertThat(incumbent.schedule().isPresent()).isEqualTo(verdict != Verdict.FAILED);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_003})
  void everyScheduleIsASolutionThatDecodesToNoWorse(long scale) {
    for (long seed = 0; seed < 150; seed++) {
      Problem problem = RandomProblems.mixed(seed, scale);
      List<Schedule> all = new ArrayList<>();
      BruteForce.forEach(problem, all::add);
      for (int i = 0; i < all.size(); i += 1 + all.size() / 5) {
        long value = Checker.objective(all.get(i));
        Windows windows = new Windows(problem, value);
        Grain grain = Grain.safe(problem, windows, value);
        var model =
            new DisjunctiveModel(problem, windows, grain, i % 2 == 0, value, all.get(i), AMPLE);
        List<Column> columns = model.linear.columns();
        assertThat(columns).allMatch(c -> c.lower() <= c.start() && c.start() <= c.upper());
        for (Row row : model.linear.rows()) {
          long sum = 0;
          for (int k = 0; k < row.columns.length; k++) {
            sum += row.factors[k] * columns.get(row.columns[k]).start();
          }
          assertThat(sum).isBetween(row.bound, row.equality ? row.bound : Long.MAX_VALUE);
        }
        assertThat(model.timing.schedule(columns.stream().mapToDouble(Column::start).toArray()))
            .matches(decoded -> decoded != null && Checker.objective(decoded) <= value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mip", "mip-scip"})
  void aWorkLimitEndsTheSearchRepeatably(String method) {
    SolveOptions options = SolveOptions.defaults().method(method).threads(1).workLimit(20);
    Problem problem = shop(8, 3);
    Result first = Takt.solve(problem, options.coldStart());
    Result second = Takt.solve(problem, options.coldStart());
    assertThat(first.stoppedBy()).isEqualTo(StopReason.WORK_LIMIT);
    assertThat(first.nodes()).isBetween(20L, 25L);
    assertThat(first.notes()).noneMatch(note -> note.contains("failed"));
    assertThat(second.objective()).isEqualTo(first.objective());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mip", "mip-scip"})
  void refusesAHugeModelWithItsSize(String method) {
    assertThatThrownBy(() -> Takt.solve(shop(500, 20), SolveOptions.defaults().method(method)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("135,251 variables");
  }

  private static Problem shop(int jobs, int stages) {
    SplittableRandom random = new SplittableRandom(1);
    long[][] durations = new long[jobs][];
    Arrays.setAll(durations, job -> random.longs(stages, 1, 100).toArray());
    return Problem.flowShop(durations);
  }
}
