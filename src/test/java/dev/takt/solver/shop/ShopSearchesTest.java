package dev.takt.solver.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.bounds.TimePrices;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomShops;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The incumbent checks every offer, so an invalid schedule fails any of these. */
@StatisticsReport(onFailureOnly = true)
@net.jqwik.api.Tag("extra")
@Tag("extra")
class ShopSearchesTest {
  private static final int PROBLEMS = Samples.count(24);

  @ParameterizedTest
  @ValueSource(strings = {"tabu", "activity-lists", "order-book", "load-annealing", "reinsertion"})
  void findsTheOptimumOfNearlyEveryTinyShop(String name) {
    int tried = 0;
    int found = 0;
    for (long seed = 0; seed < PROBLEMS; seed++) {
      Problem problem = draw(name, seed, 4, 2);
      OptionalLong optimum =
          isHuge(problem) ? OptionalLong.empty() : TimedOptimum.of(problem, 100_000);
      if (optimum.isPresent() && Takt.method(name).refusal(problem).isEmpty()) {
        Incumbent incumbent = run(name, problem, 100, 1);
        assertThat(optimum.getAsLong())
            .as("seed %d", seed)
            .isBetween(incumbent.lowerBound(), incumbent.upperBound());
        tried++;
        found += incumbent.upperBound() == optimum.getAsLong() ? 1 : 0;
      }
    }
    assertThat(tried).isGreaterThan(PROBLEMS / 3);
    assertThat(found).isGreaterThanOrEqualTo(tried * 17 / 20);
  }

  @ParameterizedTest
  @CsvSource({
    "tabu, 25, 4",
    "activity-lists, 25, 4",
    "order-book, 90, 4",
    "load-annealing, 30, 1",
    "reinsertion, 12, 4"
  })
  void beatsDispatchingOnManyLargerShops(String name, int jobs, int steps) {
    int better = 0;
    for (long seed = 0; seed < PROBLEMS; seed++) {
      Problem problem = draw(name, seed, jobs, steps);
      if (Takt.method(name).refusal(problem).isEmpty()) {
        Incumbent incumbent = run(name, problem, 400, 1 + (int) seed % 3);
        assertThat(incumbent.notes())
            .as("seed %d", seed)
            .noneMatch(note -> note.contains("failed"));
        better += incumbent.upperBound() < run("dispatch", problem, 1000, 1).upperBound() ? 1 : 0;
      }
    }
    // On the plainer draws, dispatching is often optimal.
    assertThat(better).isGreaterThan(PROBLEMS / 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tabu", "activity-lists", "order-book", "load-annealing", "reinsertion"})
  void oneThreadWithAWorkLimitRepeats(String name) {
    Problem problem = draw(name, 7, 40, 4);
    assertThat(starts(run(name, problem, 800, 1))).isEqualTo(starts(run(name, problem, 800, 1)));
  }

  @Test
  void localSearchImprovesAShopThatIsTooLargeForOneModel() {
    Features rules =
        Features.of(
            Feature.TOTAL_COMPLETION,
            Feature.STAGES,
            Feature.RELEASES,
            Feature.MAX_WAITS,
            Feature.BLOCKING,
            Feature.BREAKS,
            Feature.PRECEDENCES,
            Feature.SPEEDS);
    int better = 0;
    for (long seed = 0; seed < PROBLEMS / 12; seed++) {
      Problem problem = RandomShops.draw(rules, seed, 250, 3, false);
      Incumbent incumbent = run("dispatch", problem, 1, 1);
      long before = incumbent.upperBound();
      Takt.method("lns").run(problem, incumbent, new Budget(60, 500, 1, 1));
      assertThat(incumbent.lowerBound()).isZero();
      better += incumbent.upperBound() < before ? 1 : 0;
    }
    assertThat(better).isGreaterThan(PROBLEMS / 40);
  }

  @Property(tries = 150)
  void subsetsProveTheOptimum(@ForAll long seed) {
    Problem problem = RandomShops.draw(Subsets.FEATURES, seed, 1 + (int) (seed & 3), 1, false);
    Incumbent incumbent = run("subsets", problem, Budget.UNLIMITED, 1);
    assertThat(incumbent.isClosed()).isTrue();
    Samples.whereKnown(
        TimedOptimum.of(problem, 200_000),
        90,
        optimum -> assertThat(incumbent.upperBound()).isEqualTo(optimum));
  }

  @Test
  void pricesNeverPassTheOptimumAndOftenMeetIt() {
    int tight = 0;
    int skipped = 0;
    for (long seed = 0; seed < 3L * PROBLEMS; seed++) {
      Problem problem = RandomShops.draw(TimePrices.FEATURES, seed, 4, 2, false);
      Incumbent incumbent = run("dispatch", problem, 1, 1);
      TimePrices.run(incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
      OptionalLong known = TimedOptimum.of(problem, 100_000);
      long optimum = known.orElse(incumbent.upperBound());
      skipped += known.isPresent() ? 0 : 1;
      assertThat(incumbent.notes()).as("seed %d", seed).isEmpty();
      assertThat(incumbent.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
      tight += optimum > 0 && incumbent.lowerBound() == optimum ? 1 : 0;
    }
    assertThat(skipped).isLessThan(2 * PROBLEMS);
    assertThat(tight).isGreaterThan(PROBLEMS / 2);
  }

  @Property(tries = 60)
  void calendarsAgreeWithTheWorkingTime(@ForAll long seed) {
    JobShop shop =
        new JobShop(
            RandomShops.draw(
                Features.of(Feature.MAKESPAN, Feature.SHIFTS, Feature.BREAKS), seed, 1, 1, false),
            null);
    Calendars calendars = new Calendars(shop);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; shop.stops && i < 200; i++) {
      WorkingTime hours = shop.hours[0].source;
      long time = random.nextInt(i % 20 == 0 ? 200_000 : 300);
      long work = random.nextInt(1, 40);
      assertThat(calendars.after(0, time, work)).isEqualTo(hours.after(time, work));
      assertThat(Math.max(-1, calendars.before(0, time, work))).isEqualTo(hours.before(time, work));
      assertThat(calendars.fit(0, 0, time, work % 14 + 1))
          .isEqualTo(hours.fit(time, work % 14 + 1));
      assertThat(calendars.worked(0, time)).isEqualTo(hours.worked(time));
    }
  }

  @Property(tries = 60)
  void movesKeepWhatAFreshLoadComputes(@ForAll long seed) {
    Problem problem = RandomShops.draw(JobShop.FEATURES, seed, 10, 4, true);
    JobShop shop = new JobShop(problem, run("dispatch", problem, 1, 1).schedule().orElseThrow());
    SplittableRandom random = new SplittableRandom(seed);
    Individual first = Offspring.random(shop, random);
    Sequences moved = new Sequences(shop);
    Sequences fresh = new Sequences(shop);
    moved.load(first.list(), first.options());
    for (int i = 0; i < 100; i++) {
      int op = random.nextInt(shop.count);
      int option =
          shop.options(op) == 0 ? -1 : shop.firstOption[op] + random.nextInt(shop.options(op));
      int machine = option < 0 ? 0 : shop.optionMachine[option];
      int at = random.nextInt(moved.size[machine] + 1);
      int[] on = moved.on[machine];
      if (option >= 0
          && on[at] != op
          && on[at + 1] != op
          && moved.mayFollow(op, on[at])
          && moved.mayPrecede(op, on[at + 1])) {
        moved.move(op, option, on[at]);
        fresh.load(moved.order, moved.option);
        assertThat(moved.end).isEqualTo(fresh.end);
        assertThat(moved.tail).isEqualTo(fresh.tail);
      }
    }
    assertThat(
            Checker.violations(
                shop.schedule(
                    IntStream.range(0, shop.count).mapToLong(moved::start).toArray(),
                    moved.option)))
        .isEmpty();
  }

  @Test
  void theBeamPacksLongJobsIntoFullMachines() {
    SplittableRandom random = new SplittableRandom(1);
    ProblemBuilder builder = Problem.builder();
    IntStream.range(0, 6).forEach(stage -> builder.stage(null, 1));
    // In each period the jobs are dealt to the machines anew, so nothing is ever idle.
    List<ProblemBuilder.Job> jobs = Stream.generate(() -> builder.job(null)).limit(6).toList();
    int[] stages = Orders.identity(6);
    long total = 0;
    for (int period = 0; period < 20; period++) {
      Orders.shuffle(stages, random);
      long time = random.nextInt(1, 99);
      IntStream.range(0, 6).forEach(job -> jobs.get(job).operation(stages[job], time));
      total += time;
    }
    Problem problem = builder.build();
    JobShop shop = new JobShop(problem, null);
    assertThat(TimeBeam.suits(shop, total)).isTrue();
    Individual best = new TimeBeam(shop, total).run(4, 1, new Budget(60, Budget.UNLIMITED, 1, 1));
    Sequences graph = new Sequences(shop);
    graph.load(best.list(), best.options());
    assertThat(graph.value).isEqualTo(total);
  }

  @Test
  void aBeamThatCannotAffordItsWidthNarrowsAndFinishes() {
    JobShop shop = TabuBench.shop(15, 15, 1);
    Budget ample = new Budget(60, 1_000_000, 1, 1);
    new TimeBeam(shop, 1000).run(200, 1, ample);
    long needed = 1_000_000 - ample.workLeft();
    assertThat(needed).isGreaterThan(300);
    assertThat(new TimeBeam(shop, 1000).run(200, 1, new Budget(60, needed / 3, 1, 1))).isNotNull();
  }

  private static boolean isHuge(Problem problem) {
    return problem.horizon() > 1 << 30;
  }

  private static Problem draw(String name, long seed, int jobs, int steps) {
    return RandomShops.draw(
        Takt.method(name).handledFeatures(),
        seed,
        jobs,
        name.equals("load-annealing") ? 1 : steps,
        !name.equals("reinsertion"));
  }

  private static List<Long> starts(Incumbent incumbent) {
    Schedule best = incumbent.schedule().orElseThrow();
    return IntStream.range(0, best.problem().operations()).mapToObj(best::start).toList();
  }

  private static Incumbent run(String name, Problem problem, long work, int threads) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Takt.method(name).run(problem, incumbent, new Budget(60, work, threads, 1));
    return incumbent;
  }
}
