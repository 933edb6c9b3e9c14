package dev.takt.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final Problem CROSSING = Problem.flowShop(new long[][] {{1, 4}, {4, 1}});

  @Test
  void machinesJobsAndTheCommonOrderAreChecked() {
    assertThat(faults(CROSSING, 0, 1, 1, 5)).isEmpty();
    assertThat(faults(CROSSING, 0, 0, 1, 5))
        .singleElement()
        .asString()
        .contains("before the job leaves");
    assertThat(faults(CROSSING, 0, 1, 0, 5))
        .singleElement()
        .asString()
        .contains("overlaps", "machine 1");
    assertThat(faults(CROSSING, 0, 6, 1, 5))
        .singleElement()
        .asString()
        .contains("one order", "'1'", "'2'");
    assertThat(faults(CROSSING, -1, 1, 1, 5))
        .singleElement()
        .asString()
        .contains("before its release");
    assertThat(faults(CROSSING, 0, 1, 1, Long.MAX_VALUE))
        .singleElement()
        .asString()
        .contains("out of range");
    assertThat(
            Checker.violations(
                Schedule.of(CROSSING, new long[] {0, 1, 1, 5}, new int[] {0, 1, 0, 0})))
        .singleElement()
        .asString()
        .contains("machine 2");
  }

  @Test
  void aZeroLengthOperationNeedsNoMachineButKeepsTheCommonOrder() {
    ProblemBuilder builder = Problem.builder().stage("s", 1);
    builder.job("A").operation("s", 3);
    builder.job("B").operation("s", 0).release(1);
    assertThat(faults(builder.build(), 0, 1)).isEmpty();
    assertThat(faults(builder.permutation(true).build(), 0, 1)).hasSize(1);
    assertThat(faults(builder.build(), 0, 3)).isEmpty();
    assertThat(faults(builder.build(), 1, 1)).isEmpty();
  }

  @Test
  void sideConstraintsAreChecked() {
    ProblemBuilder builder = Problem.builder().stage("a", 1).stage("b", 1).stage("c", 1);
    builder.job("A").anyOrder(true).operation("a", 2).operation("b", 1).deadline(5);
    builder.job("B").operation("c", 1).excludes("A");
    builder.job("C").operation("c", 1).after("A");
    Problem problem = builder.build();
    assertThat(faults(problem, 2, 0, 1, 4)).isEmpty();
    assertThat(faults(problem, 2, 3, 1, 4)).singleElement().asString().contains("only one place");
    assertThat(faults(problem, 2, 0, 3, 4)).singleElement().asString().contains("exclude");
    assertThat(faults(problem, 2, 0, 1, 3)).singleElement().asString().contains("comes after");
    assertThat(faults(problem, 4, 0, 1, 6)).singleElement().asString().contains("deadline");
  }

  @Test
  void startsBetweenTicksAreCheckedExactlyAndShiftBack() {
    Schedule.Builder builder = Schedule.builder(CROSSING);
    List<String> starts = List.of("0.5", "1.5", "1.5", "5.75");
    for (int op = 0; op < 4; op++) {
      builder.place(op, 0, new BigDecimal(starts.get(op)));
    }
    Schedule fine = builder.build();
    assertThat(Checker.violations(fine)).isEmpty();
    assertThat(fine.problem().value(Checker.objective(fine))).isEqualByComparingTo("6.75");
    assertThat(fine.leftShifted().problem()).isSameAs(CROSSING);
    assertThat(Checker.objective(fine.leftShifted())).isEqualTo(6);
    assertThat(Checker.violations(builder.place(2, 0, new BigDecimal("1.4999999999")).build()))
        .hasSize(1);
  }

  @Test
  void nineDecimalsStandForARecurringTime() {
    ProblemBuilder builder = Problem.builder().stage("s", List.of(3));
    builder.job("A").operation("s", 1);
    builder.job("B").operation("s", 1);
    Problem problem = builder.build();
    Schedule schedule =
        Schedule.builder(problem).place(1, 0, new BigDecimal("0.333333333")).build();
    assertThat(schedule.problem()).isSameAs(problem);
    assertThat(Checker.violations(schedule)).isEmpty();
  }

  private static List<String> faults(Problem problem, long... starts) {
    return Checker.violations(Schedule.of(problem, starts, new int[starts.length]));
  }
}
