package dev.takt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.testing.RandomFactories;
import java.math.BigDecimal;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class CriticalPathTest {
  @Test
  void followsASetupAcrossABreak() {
    Problem problem =
        Factories.read(
            Factories.CALENDAR
                + """
                , 'stages': [{'name': 'a', 'changeover': 30}],
                'jobs': [{'operations': [{'stage': 'a', 'duration': 470}]}, {'operations': [{'stage': 'a', 'duration': 5}]}]
                """);
    assertThat(path(problem, 0, 1460)).containsExactly(0, 1);
  }

  @Test
  void stopsAtAnOperationThatOnlyItsShiftHoldsUp() {
    Problem problem =
        Factories.read(
            Factories.CALENDAR
                + """
                , 'stages': [{'name': 'a'}],
                'jobs': [{'operations': [{'stage': 'a', 'duration': 480}]}, {'release': 470, 'operations': [{'stage': 'a', 'duration': 20}]}]
                """);
    assertThat(path(problem, 0, 1440)).containsExactly(1);
  }

  @Test
  void followsABlockedMachineToWhatKeepsItsJobThere() {
    Problem problem =
        Factories.read(
            """
            'stages': [{'name': 'a', 'blocking': true}, {'name': 'b'}],
            'jobs': [{'operations': [{'stage': 'b', 'duration': 9}]},
              {'operations': [{'stage': 'a', 'duration': 2}, {'stage': 'b', 'duration': 1}]},
              {'operations': [{'stage': 'a', 'duration': 5}]}]
            """);
    assertThat(path(problem, 0, 0, 9, 9)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void followsAMaximumWaitToTheLaterOperation() {
    Problem problem =
        Factories.read(
            """
            'stages': [{'name': 'a'}, {'name': 'b'}],
            'jobs': [{'operations': [{'stage': 'b', 'duration': 9}]},
              {'operations': [{'stage': 'a', 'duration': 2}, {'stage': 'b', 'duration': 1, 'maxWait': 0}]},
              {'operations': [{'stage': 'a', 'duration': 5}]}]
            """);
    assertThat(path(problem, 0, 7, 9, 9)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void blamesAResourceOnlyIfItRanOut() {
    String shop =
        """
        'resources': [{'name': 'crew', 'capacity': ROOM}], 'stages': [{'name': 'a'}, {'name': 'b'}],
        'jobs': [{'operations': [{'stage': 'a', 'duration': 4, 'needs': {'crew': 1}}]},
          {'operations': [{'stage': 'b', 'duration': 3, 'needs': {'crew': 1}}]}]
        """;
    assertThat(path(Factories.read(shop.replace("ROOM", "1")), 0, 4)).containsExactly(0, 1);
    assertThat(path(Factories.read(shop.replace("ROOM", "2")), 0, 4)).isEmpty();
  }

  @Test
  void accountsForTheSchedulesOfRandomFactories() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = RandomFactories.draw(seed, 20, 0, new BitSet());
      // Across a break, a maximum wait can make two operations each other's only cause.
      if (!problem.features().contains(Feature.MAX_WAITS)
          || !problem.features().contains(Feature.PAUSES)) {
        String name = "seed " + seed;
        Factories.solve(problem)
            .schedule()
            .ifPresent(schedule -> assertThat(path(schedule)).as(name).isNotEmpty());
      }
    }
  }

  private static int[] path(Problem problem, long... starts) {
    Schedule.Builder builder = Schedule.builder(problem);
    for (int op = 0; op < starts.length; op++) {
      builder.place(op, 0, BigDecimal.valueOf(starts[op]));
    }
    Schedule schedule = builder.build();
    assertThat(Checker.violations(schedule)).isEmpty();
    return path(schedule);
  }

  private static int[] path(Schedule schedule) {
    return CriticalPath.of(schedule).stream().toArray();
  }
}
