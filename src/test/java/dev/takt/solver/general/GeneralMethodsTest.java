package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.bounds.Bounds;
import dev.takt.bounds.EnergeticBound;
import dev.takt.bounds.TightWindows;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounds and heuristics against brute force. */
@Tag("sampled")
class GeneralMethodsTest {
  private static final int PROBLEMS = Samples.count(250);

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_000_007, 1L << 44})
  void boundsAndSchedulesEncloseTheOptimum(long scale) {
    int missed = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Problem problem =
          seed % 5 == 0 ? hybrid(seed, 3, 2, scale) : RandomProblems.mixed(seed, scale);
      missed += enclose(problem, "seed " + seed + ", " + problem) ? 0 : 1;
    }
    assertThat(missed).as("optima that local search missed").isLessThan(PROBLEMS / 20);
  }

  @Test
  void nothingOverflowsAtTheLargestHorizon() {
    for (int seed = 0; seed < 60; seed++) {
      enclose(hybrid(seed, 3, 2, (1L << 60) / 100), "seed " + seed);
    }
  }

  @Test
  void energeticReasoningSeesWhatTotalWorkDoesNot() {
    ProblemBuilder builder = Problem.builder().stage(null, 2);
    builder.job(null).operation(0, 4).deadline(5);
    builder.job(null).operation(0, 4).deadline(5);
    builder.job(null).operation(0, 1).release(2).deadline(3);
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    EnergeticBound.tighten(problem, incumbent, work(100));
    assertThat(Bounds.of(problem)).isLessThan(Incumbent.INFINITE);
    assertThat(incumbent.lowerBound()).isEqualTo(Incumbent.INFINITE);
  }

  @Test
  void localSearchImprovesOnDispatchingAndRepeats() {
    Problem problem = hybrid(4, 12, 5, 1);
    long[] values = new long[3];
    for (int i = 0; i < values.length; i++) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      (i == 0 ? new Dispatch() : new LocalSearch()).run(problem, incumbent, work(500));
      values[i] = incumbent.upperBound();
    }
    assertThat(values[1]).isEqualTo(values[2]).isLessThan(values[0]);
  }

  /** Returns whether local search found the optimum. An invalid schedule throws when offered. */
  private static boolean enclose(Problem problem, String label) {
    List<Schedule> all = new ArrayList<>();
    BruteForce.forEach(problem, all::add);
    long optimum = all.stream().mapToLong(Checker::objective).min().orElse(Incumbent.INFINITE);
    assertThat(Bounds.of(problem)).as(label).isLessThanOrEqualTo(optimum);
    Incumbent bounds = new Incumbent(problem, source -> {});
    EnergeticBound.tighten(problem, bounds, work(500));
    assertThat(bounds.lowerBound()).as(label).isLessThanOrEqualTo(optimum);
    TightWindows windows = new TightWindows(problem, optimum, work(500));
    windows.shave();
    assertThat(all.stream().filter(schedule -> Checker.objective(schedule) == optimum))
        .as(label)
        .allMatch(schedule -> holds(windows, schedule));
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, work(0));
    assertThat(incumbent.schedule().isPresent() || problem.shape().hasDeadlines())
        .as(label)
        .isTrue();
    new Dispatch().run(problem, incumbent, work(100));
    new LocalSearch().run(problem, incumbent, work(6));
    assertThat(incumbent.upperBound()).as(label).isGreaterThanOrEqualTo(optimum);
    return incumbent.upperBound() == optimum;
  }

  private static boolean holds(TightWindows windows, Schedule schedule) {
    boolean holds = !windows.isEmpty();
    for (int op = 0; op < schedule.problem().operations(); op++) {
      holds &=
          windows.earliestStart(op) <= schedule.start(op)
              && schedule.end(op) <= windows.latestEnd(op);
    }
    return holds;
  }

  private static Problem hybrid(long seed, int jobs, int stages, long scale) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder =
        Problem.builder().objective(seed % 2 == 0 ? Objective.MAKESPAN : Objective.MAX_LATENESS);
    for (int stage = 0; stage < stages; stage++) {
      builder.stage(null, random.nextInt(1, 4));
    }
    for (int j = 0; j < jobs; j++) {
      ProblemBuilder.Job job =
          builder
              .job(null)
              .release(random.nextLong(9 * scale))
              .due(random.nextLong(-90 * scale, 90 * scale));
      for (int stage = 0; stage < stages; stage++) {
        job.operation(stage, random.nextLong(15 * scale));
      }
    }
    return builder.build();
  }

  private static Budget work(long units) {
    return new Budget(600, units, 1, 1);
  }
}
