package dev.takt.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ProblemTest {
  @Test
  void decimalsAndSpeedsAreExact() {
    ProblemBuilder builder = Problem.builder().stage("s", List.of(3, 0.5));
    builder.job("A").operation("s", 0.1).release(2.25);
    Problem problem = builder.build();
    assertThat(problem.time(problem.duration(0, 0))).hasToString("0.033333333");
    assertThat(problem.time(problem.duration(0, 1))).hasToString("0.2");
    assertThat(problem.time(problem.release(0))).hasToString("2.25");
    assertThat(problem).hasToString("Q2|rj|Cmax");
  }

  @Test
  void weightsScaleTheObjective() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_COMPLETION).stage("s", 1);
    builder.job("A").operation("s", 10).weight(0.25);
    builder.job("B").operation("s", 20);
    Problem problem = builder.build();
    assertThat(problem.value(Checker.objective(Schedule.ofOrder(problem, new int[] {0, 1}))))
        .isEqualByComparingTo("32.5");
    assertThat(problem).hasToString("1||sum wjCj");
  }

  @Test
  void shapesAreNamed() {
    assertThat(Problem.flowShop(new long[][] {{1, 2, 3}})).hasToString("F3|prmu|Cmax");
    ProblemBuilder builder = Problem.builder().stage("a", 1).stage("b", 1);
    builder.job("A").operation("b", 1).operation("a", 1);
    assertThat(builder.build()).hasToString("F2||Cmax");
    ProblemBuilder.Job second = builder.job("B").operation("a", 1).operation("b", 1);
    assertThat(builder.build()).hasToString("J2||Cmax");
    second.anyOrder(true).after("A");
    assertThat(builder.build()).hasToString("X2|prec|Cmax");
  }

  @Test
  void faultsNameTheirCause() {
    refused(b -> b.job("A").operation("s", -3), "'A'", "-3", "'s'", "negative");
    refused(b -> b.job("A").operation("t", 1), "unknown stage 't'");
    refused(b -> b.job("A"), "'A' has no operations");
    refused(b -> {}, "no jobs");
    refused(b -> b.job("A").operation("s", Double.NaN), "NaN");
    refused(b -> b.job("A").operation("s", 1).after("Z"), "unknown job 'Z'");
    refused(b -> b.stage("s", 1), "two stages");
    refused(b -> b.existingStage("t"), "no stage 't'");
    refused(b -> b.existingStage(1), "no stage with the index 1");
    refused(b -> b.job("A").lastOperation(), "'A'", "no operation");
    refused(b -> b.job("A").operation(1, 1), "stage index 1");
    refused(b -> b.job("A").operationOn("s", Map.of()), "no machine");
    refused(
        b ->
            b.job("A")
                .anyOrder(true)
                .operation("s", 1)
                .operation("s", 1)
                .lastOperation()
                .minWait(1),
        "has a wait",
        "any order");
    List<Shift> days =
        List.of(
            new Shift(EnumSet.allOf(DayOfWeek.class), LocalTime.MIN, LocalTime.NOON, List.of()));
    refused(b -> b.shifts(days).job("A").operation("s", 1), "has shifts", "no clock");
    refused(
        b -> {
          b.job("A").operation("s", 1);
          b.existingStage(0).shifts(days);
        },
        "'s' has shifts",
        "no clock");
    Clock clock = new Clock(LocalDate.of(2027, 1, 4).atStartOfDay(), Clock.Unit.HOURS);
    refused(
        b -> b.clock(clock).holiday(LocalDate.of(2227, 1, 4)).job("A").operation("s", 1),
        "over 100 years");
    refused(b -> b.stage("t", List.of(0)), "speed 0");
    refused(b -> b.job("A").operation("s", 1).operation("s", Long.MAX_VALUE), "too large");
    refused(
        b -> b.objective(Objective.MAX_LATENESS).job("A").operation("s", 1),
        "no job has a due date");
    refused(
        b -> {
          b.job("A").operation("s", 3).after("C");
          b.job("B").operation("s", 4);
          b.job("C").operation("s", 2).after("A").after("B");
        },
        "A -> C -> A");
    refused(
        b -> {
          b.job(null).operation("s", 1);
          b.job("1");
        },
        "two jobs are named '1'");
  }

  private static void refused(Consumer<ProblemBuilder> fault, String... words) {
    assertThatThrownBy(
            () -> {
              ProblemBuilder builder = Problem.builder().stage("s", 2);
              fault.accept(builder);
              builder.build();
            })
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
