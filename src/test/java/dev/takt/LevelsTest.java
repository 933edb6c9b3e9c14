package dev.takt;

import static dev.takt.problem.Objective.MAKESPAN;
import static dev.takt.problem.Objective.TARDY_JOBS;
import static dev.takt.problem.Objective.TOTAL_COMPLETION;
import static dev.takt.problem.Objective.TOTAL_EARLINESS;
import static dev.takt.problem.Objective.TOTAL_TARDINESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

/** Objectives of several levels, of weighted terms, and with a term that a later end lowers. */
@net.jqwik.api.Tag("sampled")
@StatisticsReport(onFailureOnly = true)
class LevelsTest {
  @Property(tries = 60, seed = "1")
  void autoProvesEachLevelAsTheOracleDoes(@ForAll long seed) {
    Problem problem =
        RandomFactories.withLevels(RandomFactories.draw(seed, 4, 0, new BitSet()), seed);
    String label = RandomFactories.text(problem);
    Result result = Takt.solve(problem, SolveOptions.defaults().threads(1));
    Problem step = problem;
    for (int level = 0; level < problem.levels().size(); level++) {
      OptionalLong optimum = TimedOptimum.of(step, 200_000);
      Samples.whereKnown(optimum, 85, known -> {});
      if (optimum.isEmpty()) {
        return;
      } else if (optimum.getAsLong() == Incumbent.INFINITE) {
        assertThat(result.status()).as(label).isEqualTo(Status.INFEASIBLE);
        return;
      }
      assertThat(result.level(level).status()).as(label).isEqualTo(Status.OPTIMAL);
      assertThat(result.level(level).objective())
          .as(label)
          .hasValue(step.value(optimum.getAsLong()));
      step = step.levels().size() > 1 ? step.secondStep(optimum.getAsLong()) : step;
    }
    assertThat(TimedOptimum.accepts(result.schedule().orElseThrow())).as(label).isTrue();
  }

  @Test
  void aScheduleIsShiftedLeftOnlyIfNoTermGainsFromALaterEnd() {
    for (boolean early : List.of(false, true)) {
      Problem problem = twoJobs().objective(early ? TOTAL_EARLINESS : TOTAL_TARDINESS).build();
      Incumbent incumbent = new Incumbent(problem, source -> {});
      incumbent.offer(Schedule.of(problem, new long[] {5, 8}, new int[2]), "test");
      assertThat(incumbent.schedule().orElseThrow().start(0)).isEqualTo(early ? 5 : 0);
    }
  }

  @Test
  void termsOfDifferentUnitsAddUpExactly() {
    ProblemBuilder builder =
        twoJobs().levels(List.of(Map.of(TARDY_JOBS, 0.25, MAKESPAN, 1.5, TOTAL_COMPLETION, 1)));
    builder.existingJob("B").weight(0.1).due(4);
    Problem problem = builder.build();
    Schedule schedule = Schedule.ofOrder(problem, new int[] {0, 1});
    assertThat(problem.levels()).hasToString("[1.5*makespan+total-completion+0.25*tardy-jobs]");
    assertThat(problem.value(Checker.objective(schedule))).isEqualByComparingTo("11.025");
  }

  @Test
  void aStartBetweenTicksKeepsItsLimit() {
    Problem step =
        twoJobs()
            .levels(List.of(Map.of(MAKESPAN, 2, TARDY_JOBS, 1), Map.of(TOTAL_COMPLETION, 1)))
            .build()
            .secondStep(11);
    Schedule.Builder rows = Schedule.builder(step).place(0, 0, BigDecimal.ZERO);
    assertThat(Checker.violations(rows.place(1, 0, new BigDecimal("3.5")).build())).isEmpty();
    assertThat(Checker.violations(rows.place(1, 0, new BigDecimal("3.75")).build()))
        .containsExactly("its 2*makespan+tardy-jobs is 11.5, above the limit of 11");
  }

  @Test
  void badWeightsAreRefused() {
    assertThatThrownBy(() -> twoJobs().levels(List.of(Map.of(MAKESPAN, -1))))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> twoJobs().levels(List.of(Map.of(MAKESPAN, 0))))
        .hasMessageContaining("leave it out");
    assertThatThrownBy(() -> twoJobs().levels(List.of())).hasMessageContaining("at least one");
    assertThatThrownBy(
            () -> twoJobs().levels(List.of(Map.of(MAKESPAN, 1e18, TARDY_JOBS, 1))).build())
        .hasMessageContaining("too large");
  }

  private static ProblemBuilder twoJobs() {
    ProblemBuilder builder = Problem.builder().stage(null, 1);
    builder.job("A").operation(0, 3).due(9);
    builder.job("B").operation(0, 2).due(10);
    return builder;
  }
}
