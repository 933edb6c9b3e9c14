package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.bounds.Bounds;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

/** Everything that takes a factory, against the oracle that enumerates times. */
@StatisticsReport(onFailureOnly = true)
class FactoryAgreementTest {
  private static final long NODES = 100_000;

  private int secondsCompared;
  private int secondsSkipped;

  @Test
  void theExactMethodsProveTheOptimum() {
    int count = Samples.count(150);
    Map<String, Integer> proven = new TreeMap<>();
    for (long seed = 0, done = 0; done < count; seed++) {
      Problem problem = RandomFactories.tiny(seed);
      OptionalLong optimum = TimedOptimum.of(problem, NODES);
      done += optimum.isPresent() ? 1 : 0;
      for (String method : List.of("auto", "cp-sat", "mip-scip", "mip")) {
        if (optimum.isPresent() && Takt.method(method).refusal(problem).isEmpty()) {
          SolveOptions options = SolveOptions.defaults().method(method).threads(1);
          requireRight(
              Takt.solve(problem, seed % 2 == 0 ? options.coldStart() : options),
              optimum.getAsLong());
          proven.merge(method, 1, Integer::sum);
        }
      }
    }
    assertThat(secondsCompared).isGreaterThan(Math.max(count / 20, 4 * secondsSkipped));
    assertThat(proven.get("mip")).isGreaterThan(count / 3);
  }

  private void requireRight(Result result, long optimum) {
    Problem problem = result.problem();
    String label = result.method() + " " + result.notes() + " on " + ProblemJson.text(problem);
    assertThat(result.status())
        .as(label)
        .isEqualTo(optimum == Incumbent.INFINITE ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(result.notes()).as(label).noneMatch(note -> note.contains("failed"));
    Schedule schedule = result.schedule().orElse(null);
    if (schedule != null) {
      assertThat(Checker.objective(schedule)).as(label).isEqualTo(optimum);
      assertThat(TimedOptimum.accepts(schedule)).as(label).isTrue();
      requireNoEarlierStart(schedule, label);
      if (problem.then().isPresent()) {
        assertThat(result.then().orElseThrow().status()).as(label).isEqualTo(Status.OPTIMAL);
        OptionalLong known = TimedOptimum.of(problem.secondStep(optimum), NODES);
        secondsCompared += known.isPresent() ? 1 : 0;
        secondsSkipped += known.isPresent() ? 0 : 1;
        known.ifPresent(
            second ->
                assertThat(Checker.objective(schedule, problem.then().orElseThrow()))
                    .as(label)
                    .isEqualTo(second));
      }
    }
  }

  /** Under the permutation rule or where a job in any order blocks, only orders are kept. */
  private static void requireNoEarlierStart(Schedule schedule, String label) {
    Problem problem = schedule.problem();
    Features has = problem.features();
    boolean ordered =
        Features.FORMAT_1.covers(problem)
            || problem.isPermutation()
            || (has.contains(Feature.ANY_ORDER) && has.contains(Feature.BLOCKING));
    for (int op = 0; op < problem.operations() && !ordered; op++) {
      for (long time = 0; time < schedule.start(op); time++) {
        assertThat(Checker.violations(moved(schedule, op, schedule.machine(op), time)))
            .as("%s: %d could start at %d", label, op, time)
            .isNotEmpty();
      }
    }
  }

  @Property(tries = 600, seed = "1")
  void theCheckerAgreesWithTheOracleNearValidSchedules(@ForAll long seed) {
    Problem problem = RandomFactories.tiny(seed);
    SplittableRandom random = new SplittableRandom(seed);
    TimedOptimum.of(
        problem,
        2000,
        valid -> {
          assertThat(Checker.violations(valid)).isEmpty();
          Schedule shifted = valid.leftShifted();
          assertThat(TimedOptimum.accepts(shifted)).isTrue();
          assertThat(Checker.objective(shifted, Objective.MAKESPAN))
              .isLessThanOrEqualTo(problem.horizon());
          for (int i = 0; i < 8; i++) {
            int op = random.nextInt(problem.operations());
            Schedule changed =
                moved(
                    shifted,
                    op,
                    random.nextInt(problem.machines(problem.stage(op))),
                    Math.max(0, shifted.start(op) + random.nextInt(-3, 4)));
            List<String> faults = Checker.violations(changed);
            if (!faults.isEmpty()
                || Checker.objective(changed, Objective.MAKESPAN) <= problem.horizon()) {
              assertThat(faults.isEmpty())
                  .as("%s in %s", faults, ProblemJson.text(problem))
                  .isEqualTo(TimedOptimum.accepts(changed));
            }
          }
        });
  }

  @Property(tries = 1500, seed = "2")
  void noBoundPassesTheOptimum(@ForAll long seed) {
    Problem problem = RandomFactories.tiny(seed);
    Samples.whereKnown(
        TimedOptimum.of(problem, 10_000),
        75,
        optimum ->
            assertThat(Bounds.of(problem))
                .as(ProblemJson.text(problem))
                .isLessThanOrEqualTo(optimum));
  }

  /** The incumbent refuses an invalid schedule, so ending is most of the test. */
  @Property(tries = 400, seed = "3")
  void theHeuristicsOfferValidSchedulesAboveTheBound(@ForAll long seed) {
    Problem problem = RandomFactories.draw(seed, 40, 0, new BitSet());
    Result result =
        Takt.solve(problem, SolveOptions.defaults().method("local-search").threads(1).workLimit(8));
    assertThat(result.notes())
        .as(ProblemJson.text(problem))
        .noneMatch(note -> note.contains("failed"));
    for (Schedule schedule : result.schedule().stream().toList()) {
      assertThat(Checker.violations(schedule)).isEmpty();
      for (int op = 0;
          op < problem.operations() && !Features.FORMAT_1.covers(problem.firstStep());
          op++) {
        assertThat(
                Checker.violations(
                    moved(schedule, op, schedule.machine(op), schedule.start(op) - 1)))
            .as("operation %d", op)
            .isNotEmpty();
      }
    }
    boolean mayFail =
        Stream.of(Feature.PINS, Feature.DEADLINES, Feature.SHIFTS, Feature.SETUPS)
            .anyMatch(problem.features()::contains);
    assertThat(mayFail || result.schedule().isPresent()).as(ProblemJson.text(problem)).isTrue();
  }

  @Property(tries = 400, seed = "4")
  void filesAndCopiesKeepAFactory(@ForAll long seed) {
    Problem problem = RandomFactories.draw(seed, 12, 0, new BitSet());
    String file = ProblemJson.text(problem);
    Problem read = ProblemFiles.parse(file, ProblemFileOptions.defaults());
    for (Problem twin : List.of(read, problem.toBuilder().build())) {
      assertThat(ProblemJson.text(twin)).isEqualTo(file);
      assertThat(twin.features()).isEqualTo(problem.features());
      assertThat(
              Bounds.of(twin) == Incumbent.INFINITE
                  || twin.value(Bounds.of(twin)).compareTo(problem.value(Bounds.of(problem))) == 0)
          .as(file)
          .isTrue();
    }
  }

  private static Schedule moved(Schedule schedule, int op, int machine, long start) {
    long[] starts =
        IntStream.range(0, schedule.problem().operations()).mapToLong(schedule::start).toArray();
    int[] machines = IntStream.range(0, starts.length).map(schedule::machine).toArray();
    starts[op] = start;
    machines[op] = machine;
    return Schedule.of(schedule.problem(), starts, machines);
  }
}
