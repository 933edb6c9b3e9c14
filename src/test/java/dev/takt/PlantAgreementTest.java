package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.takt.bounds.Bounds;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.files.ResultFiles;
import dev.takt.io.Source;
import dev.takt.io.json.ProblemJson;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.model.Choices;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Everything that takes the rules of format 3, against the oracle that enumerates times and
 * choices.
 */
@StatisticsReport(onFailureOnly = true)
class PlantAgreementTest {
  private static final long NODES = 60_000;

  @Test
  void theExactMethodsProveTheOptimum() {
    agree(0, Samples.count(120));
  }

  @Test
  @org.junit.jupiter.api.Tag("extra")
  void theyDoSoOnTwoThousandMore() {
    agree(1_000_000, 2000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bnb", "mip", "mip-scip"})
  void theProverAndTheMipProveWhatTheyTake(String name) {
    Method method = Takt.method(name);
    Set<Feature> unseen = EnumSet.copyOf(method.handledFeatures().list());
    unseen.removeAll(Features.FORMAT_2.with(Feature.LIMIT).list());
    for (long seed = 0, left = Samples.count(150); left > 0; seed++) {
      Problem problem = RandomFactories.plant(seed, 5);
      boolean isTaken = !Features.FORMAT_2.covers(problem) && method.refusal(problem).isEmpty();
      OptionalLong optimum = isTaken ? TimedOptimum.of(problem, NODES) : OptionalLong.empty();
      if (optimum.isPresent()) {
        SolveOptions options = SolveOptions.defaults().method(name).threads(1).coldStart();
        requireRight(
            Takt.solve(problem, options),
            optimum.getAsLong(),
            seed + ": " + RandomFactories.text(problem));
        unseen.removeAll(
            optimum.getAsLong() == Incumbent.INFINITE ? List.of() : problem.features().list());
        left--;
      }
    }
    assertThat(unseen).isEmpty();
  }

  @Property(tries = 500, seed = "1")
  void theCheckerAgreesWithTheOracleNearValidSchedules(@ForAll long seed) {
    Problem problem = RandomFactories.plant(seed, 5);
    SplittableRandom random = new SplittableRandom(seed);
    String label = RandomFactories.text(problem);
    TimedOptimum.of(
        problem,
        1500,
        valid -> {
          assertThat(Checker.violations(valid)).as(label).isEmpty();
          Schedule shifted = valid.leftShifted();
          assertThat(Checker.violations(shifted)).as(label).isEmpty();
          assertThat(TimedOptimum.accepts(shifted)).as(label).isTrue();
          assertThat(Checker.objective(shifted, Objective.MAKESPAN))
              .as(label)
              .isLessThanOrEqualTo(problem.horizon());
          for (int i = 0; i < 8; i++) {
            Schedule changed = changed(shifted, random);
            List<String> faults = Checker.violations(changed);
            if (!faults.isEmpty()
                || Checker.objective(changed, Objective.MAKESPAN) <= problem.horizon()) {
              assertThat(faults.isEmpty())
                  .as("%s in %s", faults, label)
                  .isEqualTo(TimedOptimum.accepts(changed));
            }
          }
        });
  }

  @Property(tries = 800, seed = "2")
  void noBoundPassesTheOptimum(@ForAll long seed) {
    Problem problem = RandomFactories.plant(seed, 4);
    Samples.whereKnown(
        TimedOptimum.of(problem, 5000),
        60,
        optimum ->
            assertThat(Bounds.of(problem))
                .as(RandomFactories.text(problem))
                .isLessThanOrEqualTo(optimum));
  }

  /** The incumbent refuses an invalid schedule, so ending is most of the test. */
  @Property(tries = 500, seed = "3")
  void theHeuristicsOfferValidSchedulesAboveTheBound(@ForAll long seed) {
    Problem problem = RandomFactories.plant(seed, seed % 2 == 0 ? 30 : 9).currentStep();
    String label = RandomFactories.text(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    incumbent.offerBound(Bounds.of(problem), "bounds");
    assertThatCode(
            () -> Takt.method("local-search").run(problem, incumbent, new Budget(60, 12, 1, seed)))
        .as(label)
        .doesNotThrowAnyException();
    assertThat(incumbent.notes()).as(label).isEmpty();
    boolean mayFail =
        Stream.of(
                Feature.PINS,
                Feature.DEADLINES,
                Feature.SHIFTS,
                Feature.RESOURCE_HOURS,
                Feature.SETUPS,
                Feature.MATERIALS,
                Feature.TIME_LAGS,
                Feature.MACHINE_LINKS,
                Feature.SAME_LINE,
                Feature.SKILLS,
                Feature.FOLLOWS,
                Feature.LOTS)
            .anyMatch(problem.features()::contains);
    assertThat(mayFail || incumbent.schedule().isPresent()).as(label).isTrue();
  }

  @Property(tries = 300, seed = "4")
  void filesAndCopiesKeepAProblem(@ForAll long seed) {
    Problem problem = RandomFactories.plant(seed, 12);
    String file = ProblemJson.text(problem);
    Problem read = ProblemFiles.parse(file, ProblemFileOptions.defaults());
    for (Problem twin : List.of(read, problem.toBuilder().build())) {
      assertThat(ProblemJson.text(twin)).isEqualTo(file);
      assertThat(twin.features()).isEqualTo(problem.features());
      assertThat(Bounds.of(twin)).as(file).isEqualTo(Bounds.of(problem));
    }
  }

  @Property(tries = 100, seed = "5")
  void everyFileOfAResultIsWrittenAndReadBack(@ForAll long seed) throws IOException {
    Problem problem = RandomFactories.plant(seed, 9);
    Result result =
        Takt.solve(problem, SolveOptions.defaults().method("local-search").threads(1).workLimit(4));
    for (ResultFiles.Format format :
        result.schedule().isEmpty() ? new ResultFiles.Format[0] : ResultFiles.Format.values()) {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      ResultFiles.write(result, format, file);
      if (format != ResultFiles.Format.SVG && format != ResultFiles.Format.HTML) {
        ScheduleReader.Reading read =
            ScheduleReader.read(
                Source.of("-", new ByteArrayInputStream(file.toByteArray())), problem);
        assertThat(read.violations())
            .as("%s of %s", format, RandomFactories.text(problem))
            .isEmpty();
        assertThat(Checker.objective(read.schedule()))
            .isEqualTo(Checker.objective(result.schedule().orElseThrow()));
      }
    }
  }

  /** Every second solve is cold. */
  private static void agree(long first, int count) {
    Map<Feature, Integer> seen = new EnumMap<>(Feature.class);
    for (long seed = first, done = 0; done < count; seed++) {
      Problem problem = RandomFactories.plant(seed, seed % 3 == 0 ? 5 : 4);
      OptionalLong optimum = TimedOptimum.of(problem, NODES);
      for (String method : optimum.isEmpty() ? List.<String>of() : List.of("auto", "cp-sat")) {
        SolveOptions options = SolveOptions.defaults().method(method).threads(1);
        String label = method + " on " + seed + ": " + RandomFactories.text(problem);
        requireRight(
            Takt.solve(problem, seed % 2 == 0 ? options.coldStart() : options),
            optimum.getAsLong(),
            label);
      }
      if (optimum.isPresent()) {
        done++;
        problem
            .features()
            .list()
            .forEach(
                feature ->
                    seen.merge(
                        feature, optimum.getAsLong() == Incumbent.INFINITE ? 0 : 1, Integer::sum));
      }
    }
    assertThat(Features.GENERAL.without(Feature.LIMIT).list())
        .allMatch(
            feature ->
                Features.FORMAT_2.contains(feature) || seen.getOrDefault(feature, 0) > count / 50,
            "is in some that have a schedule");
  }

  private static void requireRight(Result result, long optimum, String label) {
    assertThat(result.status())
        .as(label)
        .isEqualTo(optimum == Incumbent.INFINITE ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(result.notes()).as(label).noneMatch(note -> note.contains("failed"));
    for (Schedule schedule : result.schedule().stream().toList()) {
      assertThat(Checker.objective(schedule)).as(label).isEqualTo(optimum);
      assertThat(TimedOptimum.accepts(schedule)).as(label).isTrue();
      if (result.then().isPresent()) {
        TimedOptimum.of(result.problem().secondStep(optimum), NODES)
            .ifPresent(
                second ->
                    assertThat(Checker.objective(schedule, result.problem().levels().get(1)))
                        .as(label)
                        .isEqualTo(second));
      }
    }
  }

  /** The schedule with one of its decisions drawn anew. */
  private static Schedule changed(Schedule schedule, SplittableRandom random) {
    Problem problem = schedule.problem();
    long[] starts = IntStream.range(0, problem.operations()).mapToLong(schedule::start).toArray();
    int[] machines = IntStream.range(0, starts.length).map(schedule::machine).toArray();
    Choices choices = schedule.choices();
    int op = random.nextInt(starts.length);
    int kind = random.nextInt(8);
    if (kind == 0 && problem.hasModes()) {
      choices.mode[op] = random.nextInt(problem.modes(op));
    } else if (kind == 1 && problem.hasSkills()) {
      choices.members[op] = random.ints(random.nextInt(3), 0, 4).toArray();
    } else if (kind == 2 && problem.hasSetupNeeds()) {
      choices.setupStart[op] = starts[op] - random.nextInt(6);
    } else if (kind == 3) {
      choices.rejected.flip(problem.job(op));
    } else {
      starts[op] = Math.max(0, starts[op] + random.nextInt(-3, 4));
      machines[op] = random.nextInt(problem.machines(problem.stage(op)));
    }
    return Schedule.of(problem, starts, machines, choices);
  }
}
