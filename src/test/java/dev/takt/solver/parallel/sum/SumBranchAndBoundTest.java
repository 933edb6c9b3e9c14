package dev.takt.solver.parallel.sum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.BruteForce;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("sampled")
class SumBranchAndBoundTest {
  @Property(tries = 200, seed = "1")
  void theSearchAgreesWithBruteForce(@ForAll long seed) {
    Problem problem = random(seed, 1 + Math.floorMod(seed, 6), 1, false);
    requireExact(problem, BruteForce.optimum(problem));
  }

  @Property(tries = 200, seed = "2")
  void largerProblemsAgreeWithASubsetRecursion(@ForAll long seed) {
    Problem problem = random(seed, 10 + Math.floorMod(seed, 2), 1, false);
    requireExact(problem, bySubsets(problem));
  }

  /** Good prices close most gaps alone, so here the searches get arbitrary ones. */
  @Property(tries = 400, seed = "3")
  void anyPricesGiveAValidBoundAndKeepAnOptimum(@ForAll long seed) {
    Problem problem = random(seed, 9, 1, false);
    long optimum = bySubsets(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumLocalSearch().run(problem, incumbent, new Budget(60, 0, 1, 1));
    LagrangianBound relaxation = prunedAtAnyPrices(problem, optimum, seed);
    assertThat(relaxation.bound(0)).isLessThanOrEqualTo(optimum);
    new SumBranchAndBound().proof(incumbent).close(relaxation, unlimited());
    assertThat(incumbent.upperBound()).isEqualTo(incumbent.lowerBound()).isEqualTo(optimum);
    assertThat(incumbent.notes()).isEmpty();
  }

  /** No local search is here to find the optimum for it. */
  @Property(tries = 400, seed = "5")
  void theSuffixSearchFindsAnOptimumAtItsLimitAndNothingBelow(@ForAll long seed) {
    Problem problem = random(seed, 2 + Math.floorMod(seed, 11), 1, 1, false);
    long optimum = bySubsets(problem);
    LagrangianBound relaxation = prunedAtAnyPrices(problem, optimum, seed);
    for (long limit = optimum - 1; limit <= optimum; limit++) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      assertThat(new SuffixSearch(relaxation, 1 << 24).search(limit, incumbent, unlimited(), ""))
          .isTrue();
      assertThat(incumbent.upperBound()).isEqualTo(limit < optimum ? Incumbent.INFINITE : optimum);
    }
  }

  @Property(tries = 500, seed = "6")
  void theCoarseBoundIsValidAndWithAllJobsExact(@ForAll long seed) {
    Problem problem = random(seed, 8, 2 + Math.floorMod(seed, 5), 1, false);
    long optimum = bySubsets(problem);
    long limit = optimum + Math.floorMod(seed >> 8, 4);
    LagrangianBound relaxation = prunedAtAnyPrices(problem, limit, seed);
    if (relaxation.jobs.machines > 1) {
      SumColumns columns = new SumColumns(relaxation, 1 << 20, unlimited());
      assertThat(columns.enumerate(relaxation.slack(limit))).isTrue();
      CoarsePartition coarse = new CoarsePartition(relaxation, columns, limit, 1 << 24);
      for (int keys = 0; keys < relaxation.jobs.count; keys++) {
        assertThat(coarse.bound(keys, unlimited())).isBetween(relaxation.bound(0), optimum);
      }
      // Large excesses lose their low bits.
      assertThat(coarse.bound(relaxation.jobs.count, unlimited()))
          .isBetween(optimum - (relaxation.slack(limit) >> 24) / relaxation.scale, optimum);
      assertThat(coarse.bound(2, new Budget(60, 0, 1, 1))).isEqualTo(CoarsePartition.STOPPED);
    }
  }

  /** From a poor schedule, so that a bound capped by the incumbent hides no fault. */
  @Property(tries = 500, seed = "7")
  void theAscentNeverPassesTheOptimum(@ForAll long seed) {
    Problem problem = random(seed, 9, 1, false);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumLocalSearch().run(problem, incumbent, new Budget(60, 0, 1, 1));
    PriceAscent ascent = new PriceAscent(new LagrangianBound(new SumJobs(problem)), incumbent, "");
    ascent.start(unlimited());
    ascent.run(unlimited());
    assertThat(incumbent.lowerBound()).isLessThanOrEqualTo(bySubsets(problem));
  }

  @Property(tries = 200, seed = "8")
  void dynasearchFindsTheBestOrderOfTenJobs(@ForAll long seed) {
    Problem problem = random(seed, 10, 1, seed % 3 == 0 ? 1L << 12 : 1, false);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumLocalSearch().run(problem, incumbent, new Budget(60, 0, 1, 1));
    new Dynasearch(new SumJobs(problem), new SplittableRandom(seed))
        .run(incumbent, new Budget(60, 100, 1, 1), "");
    assertThat(incumbent.upperBound()).isEqualTo(bySubsets(problem));
  }

  /** Sets of more than 64 jobs take several words. Rising due dates make the optimum known. */
  @Property(tries = 10, seed = "9")
  void theSuffixSearchTakesMoreThan64Jobs(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_TARDINESS);
    builder.stage(null, 1);
    long end = 0;
    for (int j = 0; j < 130; j++) {
      ProblemBuilder.Job job = builder.job(null);
      int time = random.nextInt(1, 6);
      end += time;
      job.operation(0, time);
      job.weight(random.nextInt(1, 5));
      job.due(end);
    }
    Problem problem = builder.build();
    LagrangianBound relaxation = new LagrangianBound(new SumJobs(problem));
    relaxation.evaluate();
    relaxation.prune(8);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    assertThat(new SuffixSearch(relaxation, 1 << 26).search(8, incumbent, unlimited(), ""))
        .isTrue();
    assertThat(incumbent.upperBound()).isZero();
  }

  @Property(tries = 200, seed = "10")
  void aProofInShortTurnsEndsAtTheOptimum(@ForAll long seed) {
    Problem problem = random(seed, 10, 1, false);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    SumProof proof = new SumBranchAndBound().proof(incumbent);
    for (long work = 0; work < 1 << 24; work = 2 * work + 1) {
      proof.advance(new Budget(60, work, 1, 1));
    }
    assertThat(incumbent.upperBound())
        .isEqualTo(incumbent.lowerBound())
        .isEqualTo(bySubsets(problem));
  }

  @Example
  void aFewJobsWithLongTimesTakeLittleWork() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_COMPLETION);
    builder.stage(null, 2);
    for (long time : new long[] {400_009, 700_001, 600_011, 500_009}) {
      ProblemBuilder.Job job = builder.job(null);
      job.operation(0, time);
      job.weight(time % 13);
    }
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumBranchAndBound().run(problem, incumbent, new Budget(60, 20_000, 1, 1));
    assertThat(incumbent.lowerBound()).isEqualTo(bySubsets(problem));
  }

  @net.jqwik.api.Tag("extra")
  @Example
  void aProofThatCannotGoOnLeavesItsBudget() {
    Problem problem = random(3, 80, 5, 1, false);
    Budget budget = unlimited();
    new SumBranchAndBound().proof(new Incumbent(problem, source -> {})).advance(budget);
    assertThat(budget.isSpent()).isFalse();
  }

  @Property(tries = 100, seed = "4")
  void localSearchFindsTheBestOfFiveJobsWithReleasesAndHugeTimes(@ForAll long seed) {
    Problem problem = random(seed, 5, seed % 3 == 0 ? 1L << 12 : 1, true);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumLocalSearch().run(problem, incumbent, new Budget(60, 500, 1, seed));
    long optimum = BruteForce.optimum(problem);
    assertThat(incumbent.upperBound()).isBetween(optimum, optimum + optimum / 10);
  }

  @Example
  void aLongHorizonIsRefused() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_COMPLETION);
    builder.stage(null, 2);
    builder.job(null).operation(0, 1L << 50);
    builder.job(null).operation(0, 1);
    assertThat(new SumBranchAndBound().refusal(builder.build()).orElseThrow())
        .contains("shorter times");
  }

  private static Budget unlimited() {
    return new Budget(60, Budget.UNLIMITED, 1, 1);
  }

  /** Pruned twice, at different prices, and as far as the limit allows. */
  private static LagrangianBound prunedAtAnyPrices(Problem problem, long limit, long seed) {
    LagrangianBound relaxation = new LagrangianBound(new SumJobs(problem));
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < 2; round++) {
      Arrays.setAll(
          relaxation.price, job -> random.nextLong(-relaxation.scale, 9 * relaxation.scale));
      assertThat(relaxation.evaluate()).isNotEqualTo(LagrangianBound.NONE);
      relaxation.prune(limit);
    }
    return relaxation;
  }

  private static void requireExact(Problem problem, long optimum) {
    assertThat(new SumBranchAndBound().refusal(problem)).isEmpty();
    for (long work : new long[] {7, Budget.UNLIMITED}) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      new SumBranchAndBound().run(problem, incumbent, new Budget(60, work, 1, 1));
      assertThat(optimum).isBetween(incumbent.lowerBound(), incumbent.upperBound());
      assertThat(incumbent.isClosed() || work < Budget.UNLIMITED).isTrue();
      assertThat(incumbent.notes()).isEmpty();
    }
  }

  private static long bySubsets(Problem problem) {
    long[] single = new long[1 << problem.jobs()];
    long[] load = new long[single.length];
    for (int set = 1; set < single.length; set++) {
      load[set] = load[set & (set - 1)] + problem.work(Integer.numberOfTrailingZeros(set));
      single[set] = Long.MAX_VALUE;
      for (int job = 0; job < problem.jobs(); job++) {
        if ((set >> job & 1) == 1) {
          single[set] =
              Math.min(
                  single[set],
                  single[set ^ (1 << job)] + problem.objective().cost(problem, job, load[set]));
        }
      }
    }
    long[] best = single.clone();
    for (int machine = 1; machine < problem.machines(0); machine++) {
      for (int set = single.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          best[set] = Math.min(best[set], best[set ^ part] + single[part]);
        }
      }
    }
    return best[single.length - 1];
  }

  private static Problem random(long seed, int jobs, long scale, boolean releases) {
    return random(seed, jobs, new SplittableRandom(~seed).nextInt(1, 5), scale, releases);
  }

  private static Problem random(long seed, int jobs, int machines, long scale, boolean releases) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder =
        Problem.builder()
            .objective(
                random.nextInt(4) == 0 ? Objective.TOTAL_COMPLETION : Objective.TOTAL_TARDINESS);
    builder.stage(null, machines);
    int longest = List.of(2, 5, 30).get(random.nextInt(3));
    int span = 2 + jobs * longest / machines / 2;
    long heavy = random.nextInt(5) == 0 ? 1L << 34 : 1;
    boolean weighted = random.nextBoolean();
    for (int j = 0; j < jobs; j++) {
      ProblemBuilder.Job job = builder.job(null);
      job.operation(0, random.nextInt(j == 1 ? 1 : 0, longest + 1) * scale + (scale > 1 ? j : 0));
      job.release(releases ? random.nextInt(span) * scale : 0);
      job.weight(weighted ? random.nextInt(4) * heavy + random.nextInt(2) : 1);
      if (j == 0 || random.nextInt(8) > 0) {
        job.due(random.nextInt(-2, span) * scale);
      }
    }
    return builder.build();
  }
}
