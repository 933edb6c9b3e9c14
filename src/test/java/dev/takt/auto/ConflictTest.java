package dev.takt.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.Shift;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictTest {
  @ParameterizedTest
  @CsvSource({"60, true", "2399, true", "2400, false"})
  void theProofForOneJobMayOutlastItsPhase(int wait, boolean impossible) {
    ProblemBuilder builder =
        Problem.builder().clock(new Clock(LocalDateTime.of(2027, 1, 4, 0, 0), Clock.Unit.MINUTES));
    for (DayOfWeek day : List.of(DayOfWeek.MONDAY, DayOfWeek.WEDNESDAY)) {
      Shift shift = new Shift(Set.of(day), LocalTime.of(6, 0), LocalTime.of(14, 0), List.of());
      builder.stage(day.name(), 1).existingStage(day.name()).shifts(List.of(shift));
    }
    builder.job("hasty").operation(0, 17).operation(1, 10).lastOperation().maxWait(wait);
    builder.job("patient").operation(0, 17).operation(1, 10);
    Budget whole = new Budget(600, Budget.UNLIMITED, 1, 1);

    assertThat(Conflict.hasImpossiblePart(builder.build(), whole.part(600, 1, 1), whole))
        .isEqualTo(impossible);
  }

  @ParameterizedTest
  @CsvSource({"3, true", "4, false"})
  void aCycleStructureIsTriedAlone(int longestLag, boolean impossible) {
    ProblemBuilder builder = Problem.builder().stage("press", 1);
    List.of("a", "b", "free").forEach(name -> builder.job(name).operation(0, 4));
    builder.link(
        new Link(
            new Link.Point("a", 0), new Link.Point("b", 0), Link.Type.START_START, 0, longestLag));
    Budget budget = new Budget(600, Budget.UNLIMITED, 1, 1);

    assertThat(Conflict.hasImpossiblePart(builder.build(), budget, budget)).isEqualTo(impossible);
  }
}
