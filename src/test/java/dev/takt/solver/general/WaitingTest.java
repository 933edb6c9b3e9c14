package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.factory.Break;
import dev.takt.factory.Link;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

@StatisticsReport(onFailureOnly = true)
class WaitingTest {
  private static final List<Link.Type> TYPES =
      Stream.of(Link.Type.values()).filter(Link.Type::isTimed).toList();

  /** Each operation has its own machine, so the only choice is when it starts. */
  @Property(tries = 300, seed = "1")
  void dispatchFindsTheBestStartsWhereThereIsNoOrderToChoose(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<Objective, Integer> terms = new EnumMap<>(Map.of(Objective.TOTAL_EARLINESS, 2));
    for (Objective term :
        List.of(
            Objective.TOTAL_TARDINESS,
            Objective.TOTAL_COMPLETION,
            Objective.MAKESPAN,
            Objective.MAX_LATENESS)) {
      if (random.nextInt(3) == 0) {
        terms.put(term, random.nextInt(1, 4));
      }
    }
    ProblemBuilder builder = Problem.builder().objective(terms);
    for (int job = 0; job < 4; job++) {
      builder.stage("s" + job, 1);
      ProblemBuilder.Job added = builder.job("j" + job).operation(job, random.nextInt(3));
      added.due(random.nextInt(7)).weight(random.nextInt(4)).earlyWeight(random.nextInt(4));
      if (random.nextInt(5) == 0) {
        added.deadline(random.nextInt(4, 8));
      }
      for (int other = 0; other < job; other++) {
        if (random.nextBoolean()) {
          builder.link(
              new Link(
                  new Link.Point("j" + other, 0),
                  new Link.Point("j" + job, 0),
                  TYPES.get(random.nextInt(TYPES.size())),
                  random.nextInt(-1, 2),
                  random.nextInt(4) == 0 ? 3 : null));
        }
      }
    }
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Dispatch().run(problem, incumbent, new Budget(60, 1, 1, 1));

    Samples.whereKnown(
        TimedOptimum.of(problem, 200_000),
        90,
        optimum ->
            assertThat(incumbent.upperBound())
                .as(RandomFactories.text(problem))
                .isEqualTo(optimum));
  }

  @Test
  void aJobWaitsUntilTheLastWorkingTimeBeforeItsDueDate() {
    ProblemBuilder builder =
        Problem.builder().objective(Objective.TOTAL_EARLINESS).stage("kiln", 1);
    builder.existingStage("kiln").addBreak(new Break(50, 200, List.of()));
    builder.job("A").operation("kiln", 10).due(100).deadline(100);
    Problem problem = builder.build();

    assertThat(
            Takt.solve(problem, SolveOptions.defaults().method("dispatch"))
                .objective()
                .orElseThrow())
        .isEqualByComparingTo("50");
  }
}
