package dev.takt.classic;

import static dev.takt.testing.HybridShops.random;
import static dev.takt.testing.HybridShops.shop;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.hybrid.HybridShop;
import dev.takt.solver.hybrid.Rerouting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SevastyanovTest {

  @Property(tries = 500, seed = "4")
  void sevastyanovKeepsItsPrefixPropertyAndBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(1, random.nextBoolean() ? 10 : 150);
    assertGuarantee(random(random, jobs, random.nextInt(1, 9), random.nextInt(1, 6)));
  }

  @Example
  void sevastyanovRepairsInputOrdersThatBreakTheBound() {
    for (int stages = 2; stages <= 6; stages++) {
      for (int machines = 1; machines <= 3; machines++) {
        long[][] times = new long[200 * stages][stages];
        for (int job = 0; job < times.length; job++) {
          Arrays.fill(times[job], 1);
          times[job][job / 200] = 1L << 40;
        }
        // Every job is slow at one stage, and those slow at the first stage come first.
        int count = machines;
        Problem problem = shop(times, IntStream.range(0, stages).map(s -> count).toArray());
        HybridShop shop = new HybridShop(problem, false);
        int[] input = Orders.identity(shop.jobs);
        assertThat(Sevastyanov.isBalanced(shop, input)).isFalse();
        assertThat(Checker.objective(Sevastyanov.schedule(shop, input)))
            .isGreaterThan(Sevastyanov.guarantee(shop));
        assertGuarantee(problem);
      }
    }
  }

  @Example
  void theNoteGivesTheBoundOfAPermutationShop() {
    Problem problem = Problem.flowShop(new long[][] {{3, 0, 2}, {1, 4, 2}, {5, 1, 0}, {1, 1, 1}});
    assertThat(run(new Sevastyanov(), problem, 1).notes().get(0))
        .contains("at most 50,", "H = 10 ", "h = 5.");
  }

  @Example
  void aSpentBudgetGivesAScheduleButNoGuarantee() {
    Problem problem = random(new SplittableRandom(5), 300, 4, 3);
    for (Method method : new Method[] {new Sevastyanov(), new Rerouting()}) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      method.run(problem, incumbent, new Budget(0, Budget.UNLIMITED, 1, 1));
      assertThat(incumbent.schedule()).isPresent();
      assertThat(incumbent.notes()).noneMatch(note -> note.contains("guarantees"));
    }
  }

  private static void assertGuarantee(Problem problem) {
    HybridShop shop = new HybridShop(problem, false);
    Steinitz steinitz = new Steinitz(Sevastyanov.vectors(shop));
    assertThat(steinitz.arrange(new Budget(600, 1, 1, 1))).isTrue();
    assertThat(Sevastyanov.isBalanced(shop, steinitz.order)).isTrue();
    Incumbent incumbent = run(new Sevastyanov(), problem, 1);
    assertThat(incumbent.upperBound()).isLessThanOrEqualTo(Sevastyanov.guarantee(shop));
    assertThat(incumbent.notes().get(0)).contains("guarantees");
  }

  private static Incumbent run(Method method, Problem problem, long work) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    method.run(problem, incumbent, new Budget(600, work, 1, 1));
    return incumbent;
  }
}
