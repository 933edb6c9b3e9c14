package dev.takt.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.general.Windows;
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

class SumSearchTest {
  @Property(tries = 300, seed = "1")
  void theSearchAgreesWithBruteForce(@ForAll long seed) {
    Problem problem = random(seed, 1 + Math.floorMod(seed, 6), 1, false);
    requireExact(problem, BruteForce.optimum(problem));
  }

  @Property(tries = 300, seed = "2")
  void largerProblemsAgreeWithASubsetRecursion(@ForAll long seed) {
    Problem problem = random(seed, 10 + Math.floorMod(seed, 2), 1, false);
    requireExact(problem, bySubsets(problem));
  }

  /** Good prices close most gaps alone, so here the enumeration gets arbitrary ones. */
  @Property(tries = 500, seed = "3")
  void anyPricesGiveAValidBoundAndKeepAnOptimum(@ForAll long seed) {
    Problem problem = random(seed, 9, 1, false);
    SumJobs jobs = new SumJobs(problem);
    SumRelaxation relaxation = new SumRelaxation(jobs);
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(
        relaxation.price, job -> random.nextLong(-relaxation.scale, 9 * relaxation.scale));
    long optimum = bySubsets(problem);
    assertThat(relaxation.evaluate())
        .isLessThanOrEqualTo((optimum - jobs.fixedCost) * relaxation.scale);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new SumLocalSearch().run(problem, incumbent, new Budget(60, 0, 1, 1));
    new SumSearch().close(relaxation, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    assertThat(incumbent.upperBound()).isEqualTo(incumbent.lowerBound()).isEqualTo(optimum);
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
    assertThat(new SumSearch().refusal(builder.build()).orElseThrow()).contains("shorter times");
  }

  private static void requireExact(Problem problem, long optimum) {
    assertThat(new SumSearch().refusal(problem)).isEmpty();
    for (long work : new long[] {7, Budget.UNLIMITED}) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      new SumSearch().run(problem, incumbent, new Budget(60, work, 1, 1));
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
                  single[set], single[set ^ (1 << job)] + Windows.cost(problem, job, load[set]));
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
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder =
        Problem.builder()
            .objective(
                random.nextInt(4) == 0 ? Objective.TOTAL_COMPLETION : Objective.TOTAL_TARDINESS);
    int machines = random.nextInt(1, 5);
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
