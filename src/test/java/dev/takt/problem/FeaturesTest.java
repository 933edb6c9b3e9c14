package dev.takt.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.io.ReadOptions;
import dev.takt.io.json.ProblemJson;
import dev.takt.io.problem.ProblemReader;
import dev.takt.model.Attribute;
import dev.takt.testing.BruteForce;
import dev.takt.testing.FeatureSamples;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What must be told of every new feature. Each test fails until it has been. RemainderTest does the
 * same for facts.
 */
@Tag("sampled")
class FeaturesTest {
  @Test
  void theModelsOwnToolsTakeEveryFeature() {
    assertThat(Features.SOLVABLE.list()).containsExactly(Feature.values());
    assertThat(Features.GENERAL.with(Feature.FACTS)).isEqualTo(Features.SOLVABLE);
  }

  @Test
  void theDefaultOfUsersMethodsNeverGrows() {
    assertThat(Features.FORMAT_1)
        .hasToString(
            "[makespan, max-lateness, total-tardiness, total-completion, stages, routes, any-order,"
                + " parallel-machines, speeds, permutation, releases, due-dates, deadlines, weights, precedences, exclusions]");
    assertThat(Feature.values().length).isLessThanOrEqualTo(Long.SIZE);
  }

  /** A new way to state something needs a {@link Feature}, or no gate would know of it. */
  @Test
  void allThatTheBuilderStatesHasAFeature() {
    assertThat(
            Stream.of(
                    ProblemBuilder.class,
                    ProblemBuilder.Job.class,
                    StageBuilder.class,
                    OperationBuilder.class,
                    ModeBuilder.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(method -> method.getName()))
        .containsExactlyInAnyOrder(
            "name",
            "objective",
            "permutation",
            "stage",
            "stage",
            "job",
            "existingJob",
            "resolution",
            "clearPrecedences",
            "build",
            "operation",
            "operation",
            "release",
            "due",
            "deadline",
            "weight",
            "anyOrder",
            "after",
            "excludes",
            "then",
            "levels",
            "set",
            "set",
            "clock",
            "shifts",
            "holiday",
            "now",
            "resource",
            "existingStage",
            "existingStage",
            "existingOperation",
            "operationOn",
            "lastOperation",
            "family",
            "machineNames",
            "changeover",
            "setups",
            "addBreak",
            "shifts",
            "blocking",
            "name",
            "family",
            "step",
            "pauses",
            "minWait",
            "maxWait",
            "needs",
            "pin",
            "pin",
            "pin",
            "objective",
            "laterLevels",
            "skill",
            "resourceHours",
            "material",
            "delivery",
            "link",
            "sameLine",
            "operationInModes",
            "earlyWeight",
            "rejectCost",
            "setupNeeds",
            "batch",
            "uses",
            "makes",
            "follows",
            "lots",
            "size",
            "mode",
            "modeOn",
            "needs",
            "uses",
            "makes",
            "began",
            "skip",
            "duration",
            "planned",
            "unplanned",
            "machine",
            "label",
            "state",
            "setupsFromAbsent");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"LIMIT", "FACTS"})
  void aCopyAndAFileKeepTheFeature(Feature feature) {
    for (Problem problem : FeatureSamples.around(feature, 20).toList()) {

      byte[] file = ProblemJson.text(problem).getBytes(UTF_8);
      Problem read =
          ProblemReader.read("-", new ByteArrayInputStream(file), ReadOptions.NONE).problem();
      for (Problem twin : List.of(read, problem.toBuilder().build())) {
        assertThat(twin.features()).isEqualTo(problem.features());
        assertThat(ProblemJson.text(twin).getBytes(UTF_8)).isEqualTo(file);
        assertThat(value(twin)).isEqualTo(value(problem));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FACTS")
  void everyLeftShiftedScheduleIsValidAndEndsByTheHorizon(Feature feature) {
    for (Problem problem : FeatureSamples.around(feature, Samples.count(8)).toList()) {
      forSomeSchedules(
          problem,
          schedule -> {
            assertThat(Checker.violations(schedule)).isEmpty();
            assertThat(Checker.violations(schedule.normalised())).isEmpty();
            assertThat(Checker.objective(schedule))
                .isGreaterThanOrEqualTo(Checker.objective(schedule.normalised()))
                .isEqualTo(
                    problem
                        .levels()
                        .get(0)
                        .sum(
                            term ->
                                term.value(
                                    problem,
                                    schedule::jobEnd,
                                    schedule.choices().rejected,
                                    term == Objective.CHANGES
                                        ? changes(schedule)
                                        : LongStream.of(schedule.setups()).sum())));
            assertThat(IntStream.range(0, problem.jobs()).mapToLong(schedule.leftShifted()::jobEnd))
                .allMatch(end -> end <= problem.horizon());
          });
    }
  }

  private static long changes(Schedule schedule) {
    Problem problem = schedule.problem();
    return IntStream.range(0, problem.operations())
        .filter(op -> problem.plannedStart(op) != Problem.FREE)
        .mapToLong(
            op ->
                schedule.isLeftOut(op)
                    ? problem.get(Attribute.PLANNED_DURATION, op)
                    : problem.change(op, schedule.machine(op), schedule.start(op)))
        .sum();
  }

  private static String value(Problem problem) {
    long optimum = FeatureSamples.optimum(problem);
    return optimum == Long.MAX_VALUE
        ? "infeasible"
        : problem.value(optimum).stripTrailingZeros().toPlainString();
  }

  @Test
  void everyFeatureHasSamples() {
    assertThat(Features.GENERAL.list())
        .allMatch(feature -> FeatureSamples.around(feature, 3).count() == 3);
  }

  @Test
  void aCopyOfSomeJobsDropsTheirLinksToTheOthers() {
    Problem problem = FeatureSamples.with(Set.of(Feature.PRECEDENCES, Feature.EXCLUSIONS), 1);
    Problem part = problem.toBuilder(job -> job != 1).build();
    assertThat(part.features()).isEqualTo(Features.of(Feature.MAKESPAN));
    assertThat(part.jobName(1)).isEqualTo("3");
  }

  private static void forSomeSchedules(Problem problem, Consumer<Schedule> visitor) {
    if (Features.FORMAT_1.covers(problem)) {
      BruteForce.forEach(problem, visitor);
    } else {
      TimedOptimum.of(problem, Long.MAX_VALUE, visitor);
    }
  }
}
