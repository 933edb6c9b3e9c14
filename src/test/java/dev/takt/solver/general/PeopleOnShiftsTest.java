package dev.takt.solver.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Schedule;
import org.junit.jupiter.api.Test;

class PeopleOnShiftsTest {
  private static final String WELDERS =
      """
      {"clock": {"start": "2027-03-01T06:00", "unit": "minutes"},
       "resources": [{"name": "Ann", "capacity": 1, "shifts": [{"from": "06:00", "to": "14:00"}]},
                     {"name": "Bob", "capacity": 1, "shifts": [{"from": "%s", "to": "22:00"}]},
                     {"name": "welder", "anyOf": ["Ann", "Bob"]}],
       "stages": [{"name": "weld", "machines": 2}], "jobs": [%s]}
      """;

  @Test
  void workWaitsForTheNextShiftRatherThanPauseOvernight() {
    Schedule schedule =
        dispatch(
            "14:00",
            """
            {"release": 470, "operations": [{"stage": "weld", "duration": 60, "pauses": true, "needs": {"welder": 1}}]}
            """);
    assertThat(schedule.problem().time(schedule.end(0))).isEqualByComparingTo("540");
  }

  @Test
  void aPinLeavesThePersonWhomALaterPinNames() {
    Schedule schedule =
        dispatch(
            "06:00",
            """
            {"operations": [{"stage": "weld", "duration": 60, "needs": {"welder": 1}, "pin": {"start": 0, "machine": 1}}]},
            {"operations": [{"stage": "weld", "duration": 60, "needs": {"Ann": 1}, "pin": {"start": 30, "machine": 2}}]}
            """);
    assertThat(schedule.members(0)).containsExactly(1);
  }

  private static Schedule dispatch(String bobStarts, String jobs) {
    return Takt.solve(
            ProblemFiles.parse(WELDERS.formatted(bobStarts, jobs), ProblemFileOptions.defaults()),
            SolveOptions.defaults().method("dispatch"))
        .schedule()
        .orElseThrow();
  }
}
