package dev.takt.solver.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.bounds.Bounds;
import dev.takt.cli.option.JsonRecipe;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.testing.BruteForce;
import dev.takt.testing.CopyingCluster;
import dev.takt.testing.MediumShops;
import dev.takt.testing.Optimum;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.Samples;
import dev.takt.testing.TimedOptimum;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@StatisticsReport(onFailureOnly = true)
@net.jqwik.api.Tag("extra")
@Tag("extra")
class ProverTest {
  private static final Problem SHOP = MediumShops.jobShop(2, 12, 12, time -> time);

  @Property(tries = 500, seed = "1")
  void agreesWithBruteForceAtAnyMagnitude(@ForAll long seed) {
    Problem problem = RandomProblems.mixed(seed, seed % 3 == 0 ? 1_000_000_007L << 16 : 1);
    if (new Prover().refusal(problem).isEmpty()) {
      requireProof(problem, seed, BruteForce.optimum(problem));
    }
  }

  @Property(tries = 900, seed = "2")
  void agreesWithEveryStartOfAFactory(@ForAll long seed) {
    Problem problem = RandomFactories.tiny(seed).firstStep();
    if (new Prover().refusal(problem).isEmpty()) {
      Samples.whereKnown(
          TimedOptimum.of(problem, 50_000), 85, optimum -> requireProof(problem, seed, optimum));
    }
  }

  @Property(tries = 300, seed = "3")
  void agreesWithEveryScheduleOfAHybridFlowShop(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = hybrid(random, random.nextInt(1, 7), random.nextInt(1, 4));
    Samples.whereKnown(
        Optimum.of(problem, 100_000), 70, optimum -> requireProof(problem, seed, optimum));
  }

  /** Only shops beyond brute force branch on a workload. */
  @Test
  void agreesWithCpSatOnLargerHybridFlowShops() {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Problem problem = hybrid(random, random.nextInt(7, 11), random.nextInt(2, 5));
      Result peer =
          Takt.solve(problem, SolveOptions.defaults().method("cp-sat").threads(1).workLimit(500));
      if (peer.status() == Status.OPTIMAL) {
        requireProof(problem, seed, Checker.objective(peer.schedule().orElseThrow()));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(25);
  }

  @Test
  void clauseLearningIsStillAName() {
    Problem problem = MediumShops.draw(MediumShops.Kind.HYBRID, 1);
    Result result = Takt.solve(problem, SolveOptions.defaults().method("clause-learning"));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.method()).isEqualTo("clause-learning");
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithCpSatWhereItMustRestart(MediumShops.Kind kind) {
    Problem problem = MediumShops.draw(kind, 1);
    Result other = Takt.solve(problem, SolveOptions.defaults().method("cp-sat").threads(2));
    assertThat(other.status()).isEqualTo(Status.OPTIMAL);
    requireProof(problem, 1, Checker.objective(other.schedule().orElseThrow()));
  }

  @Test
  void everyLaneWidthSearchesTheSameTree() {
    Problem problem = MediumShops.jobShop(5, 10, 10, time -> time);
    assertThat(
            Arrays.stream(LaneWidth.values())
                .map(width -> prove(problem, width).nodes())
                .distinct())
        .singleElement()
        .matches(nodes -> nodes > 1000);
  }

  @Test
  void longNoisyTimesDoNotBlowUpTheTree() {
    double ratio = 1;
    for (int seed = 1; seed <= 4; seed++) {
      SplittableRandom noise = new SplittableRandom(seed);
      Problem plain = MediumShops.jobShop(seed, 11, 11, time -> time);
      Problem noisy = MediumShops.jobShop(seed, 11, 11, time -> 1000 * time + noise.nextInt(1000));
      ratio *=
          (double) prove(noisy, LaneWidth.SHORT).nodes() / prove(plain, LaneWidth.SHORT).nodes();
    }
    assertThat(Math.pow(ratio, 0.25)).isLessThan(2);
  }

  @Test
  void aMachineMayHaveAnyNumberOfOperations() {
    ProblemBuilder builder = Problem.builder().stage(null, 1).stage(null, 1);
    SplittableRandom random = new SplittableRandom(1);
    for (int job = 0; job < 150; job++) {
      builder.job(null).operation(job % 2, random.nextInt(1, 9)).operation(1 - job % 2, 4);
    }
    Problem problem = builder.build();
    Incumbent incumbent = prove(problem, LaneWidth.SHORT);
    assertThat(incumbent.upperBound()).isEqualTo(Bounds.of(problem));
  }

  @Test
  void aStoppedProofHasRaisedTheBound() {
    Problem problem = MediumShops.jobShop(7, 15, 15, time -> time);
    SolveOptions options = SolveOptions.defaults().method("bnb").threads(1);
    Result sooner = Takt.solve(problem, options.workLimit(1));
    Result later = Takt.solve(problem, options.workLimit(30_000));
    assertThat(later.lowerBound().orElseThrow()).isGreaterThan(sooner.lowerBound().orElseThrow());
    assertThat(Takt.solve(problem, options.workLimit(30_000)).lowerBound())
        .isEqualTo(later.lowerBound());
  }

  @Test
  void aClusterProvesAndRecordsTheSameOptimum() {
    long optimum = prove(SHOP, LaneWidth.SHORT).upperBound();
    Transcript transcript = new Transcript();
    Incumbent incumbent = onCluster(Integer.MAX_VALUE, transcript);
    assertThat(incumbent.lowerBound()).isEqualTo(optimum);
    assertThat(Proofs.check(SHOP, Proofs.certificate(SHOP, transcript))).isEqualTo(optimum);
    // A round that is cancelled is lost, and proves nothing.
    Incumbent cancelled = onCluster(2, new Transcript());
    assertThat(cancelled.isClosed()).isFalse();
    assertThat(optimum).isBetween(cancelled.lowerBound(), cancelled.upperBound());
  }

  private static Problem hybrid(SplittableRandom random, int jobs, int stages) {
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < stages; stage++) {
      builder.stage(null, random.nextInt(1, 4));
    }
    int least = random.nextInt(3);
    long most = new long[] {3, 8, 21, jobs < 7 ? 1L << 55 : 21}[random.nextInt(4)];
    for (int j = 0; j < jobs; j++) {
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < stages; stage++) {
        job.operation(stage, random.nextLong(least, most));
      }
    }
    return builder.build();
  }

  private static Incumbent onCluster(int rounds, Transcript transcript) {
    Incumbent incumbent = new Incumbent(SHOP, source -> {});
    new Prover(
            Journal.none(),
            transcript,
            new ClusterSearchers(new CopyingCluster(3, rounds), JsonRecipe.of(SHOP), 20))
        .run(SHOP, incumbent, new Budget(600, Budget.UNLIMITED / 4, 1, 1));
    return incumbent;
  }

  private static Incumbent prove(Problem problem, LaneWidth width) {
    Shop shop = new Shop(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Budget budget = new Budget(600, 1_000_000_000, 1, 1);
    new Proof(
            shop,
            incumbent,
            budget,
            Journal.none(),
            null,
            ratings -> new Threads(shop, width, ratings, 1))
        .advance(budget, 1);
    assertThat(incumbent.isClosed()).isTrue();
    return incumbent;
  }

  private static void requireProof(Problem problem, long seed, long optimum) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Proofs.interrupted(problem, incumbent, new Budget(600, 2_000_000, seed % 4 == 1 ? 2 : 1, seed));
    assertThat(incumbent.notes()).isEmpty();
    assertThat(incumbent.lowerBound())
        .as(ProblemJson.text(problem))
        .isEqualTo(incumbent.upperBound())
        .isEqualTo(optimum);
  }
}
