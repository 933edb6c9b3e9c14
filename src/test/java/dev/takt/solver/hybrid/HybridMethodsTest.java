package dev.takt.solver.hybrid;

import static dev.takt.testing.HybridShops.random;
import static dev.takt.testing.HybridShops.shop;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.runtime.Vectors;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.BruteForce;
import dev.takt.testing.FlowShops;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HybridMethodsTest {
  @Property(tries = 60, seed = "1")
  void reroutingFindsTheOptimumOfSmallShops(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = random(random, random.nextInt(1, 5), random.nextInt(1, 3), 2);
    assertThat(run(new Rerouting(), problem, 2000).upperBound())
        .isEqualTo(BruteForce.optimum(problem));
  }

  @Property(tries = 30, seed = "2")
  void reroutingRepeatsAndClaimsNoBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = random(random, random.nextInt(2, 40), random.nextInt(1, 6), 20);
    Incumbent first = run(new Rerouting(), problem, 300);
    assertThat(starts(run(new Rerouting(), problem, 300))).isEqualTo(starts(first));
    assertThat(first.lowerBound()).isZero();
  }

  @Property(tries = 3, seed = "5")
  void reroutingBeatsTheBeamThatItStartsFrom(@ForAll long seed) {
    Problem problem = shop(FlowShops.uniform(seed, 20, 6), new int[] {3, 3, 4, 3, 2, 3});
    HybridShop shop = new HybridShop(problem, false);
    StageOrders plan = new StageOrders(shop);

    long dispatched = plan.makespan;
    assertThat(
            new HybridBeam(shop, HybridBeam.Weights.FITTED)
                .pass(64, dispatched, plan, new Budget(600, 1, 1, 1)))
        .isTrue();
    assertThat(Checker.violations(plan.schedule())).isEmpty();
    assertThat(plan.makespan).isLessThan(dispatched);
    assertThat(run(new Rerouting(), problem, 30_000).upperBound()).isLessThan(plan.makespan);
  }

  @Property(tries = 100, seed = "6")
  void bothRouteKernelsGiveTheSameNumbers(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int delays = random.nextInt(1, 70);
    int duration = random.nextInt(20);
    int size = 3 + delays + duration + RouteKernel.PADDING;
    int[] costs = random.ints(size, -1000, random.nextBoolean() ? 1000 : 1 << 30).toArray();
    int[] before = random.ints(size, 0, 5000).toArray();
    RouteKernel[] kernels = {
      new RouteKernel(), Vectors.load("solver.hybrid.VectorRouteKernel", RouteKernel.class)
    };
    int[][] exactly = new int[2][size];
    int[][] atMost = new int[2][size];
    for (int i = 0; i < 2; i++) {
      int[] sums = new int[size];
      kernels[i].sum(costs, 3, delays - 1 + duration, sums);
      kernels[i].extend(before, sums, duration, delays, exactly[i], atMost[i]);
    }
    assertThat(exactly[1]).startsWith(Arrays.copyOf(exactly[0], delays));
    assertThat(atMost[1]).startsWith(Arrays.copyOf(atMost[0], delays));
  }

  private static Incumbent run(Method method, Problem problem, long work) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    method.run(problem, incumbent, new Budget(600, work, 1, 1));
    return incumbent;
  }

  private static long[] starts(Incumbent incumbent) {
    var schedule = incumbent.schedule().orElseThrow();
    return IntStream.range(0, schedule.problem().operations()).mapToLong(schedule::start).toArray();
  }
}
