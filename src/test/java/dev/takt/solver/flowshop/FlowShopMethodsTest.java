package dev.takt.solver.flowshop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.StopReason;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.exact.Kernel;
import dev.takt.testing.FlowShops;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("extra")
class FlowShopMethodsTest {
  private static final SolveOptions ONE = SolveOptions.defaults().threads(1);

  @Property(tries = 300, seed = "1")
  void everyMethodBracketsTheOptimumAndExactOnesProveIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long most = new long[] {2, 99, 1L << 52}[random.nextInt(3)];
    long[][] times = FlowShops.random(random, random.nextInt(1, 9), random.nextInt(1, 6), most);
    long optimum = FlowShops.optimum(times);
    Problem problem = Problem.flowShop(times);
    SolveOptions options = SolveOptions.defaults().threads(random.nextInt(1, 4));
    for (SolveOptions exact :
        List.of(options, options.method("bnb"), options.method("bnb").coldStart())) {
      Result result = Takt.solve(problem, exact);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(value(result)).isEqualTo(optimum);
      assertThat(result.history())
          .allSatisfy(
              step ->
                  assertThat(step.lowerBound().orElseThrow().longValueExact())
                      .isLessThanOrEqualTo(optimum));
    }
    for (String method : List.of("neh", "iterated-greedy", "beam", "bnb")) {
      Result result =
          Takt.solve(problem, options.method(method).coldStart().workLimit(random.nextInt(1, 200)));
      assertThat(optimum).isBetween(bound(result), value(result));
    }
  }

  @Property(tries = 100, seed = "2")
  void nehMatchesItsPlainDefinition(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.flowShop(FlowShops.random(random, random.nextInt(1, 20), 5, 20));
    FlowShop shop = new FlowShop(problem);
    IntArrayList order = new IntArrayList();
    for (int job : Orders.by(shop.jobs, j -> -shop.length[j])) {
      int[] places =
          Orders.by(
              order.size() + 1,
              place -> {
                IntArrayList trial = new IntArrayList(order);
                trial.add(place, job);
                return shop.makespan(trial.toIntArray());
              });
      order.add(places[0], job);
    }
    assertThat(sequence(Takt.solve(problem, ONE.method("neh")))).isEqualTo(order.toIntArray());
  }

  @Property(tries = 20, seed = "3")
  void anUnlimitedBeamFindsTheOptimum(@ForAll long seed) {
    long[][] times = FlowShops.uniform(seed, 8, 6);
    assertThat(value(Takt.solve(Problem.flowShop(times), ONE.method("beam"))))
        .isEqualTo(FlowShops.optimum(times));
  }

  @Example
  void theBoundOfAStoppedSearchRisesWithItsWork() {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 40, 15));
    long root = bound(Takt.solve(problem, ONE.method("neh")));
    Result early = Takt.solve(problem, ONE.method("bnb").coldStart().workLimit(100_000));
    Result late = Takt.solve(problem, ONE.method("bnb").coldStart().workLimit(2_000_000));
    assertThat(late.stoppedBy()).isEqualTo(StopReason.WORK_LIMIT);
    assertThat(late.nodes()).isBetween(2_000_000L, 2_000_000L + Kernel.WIDTH);
    assertThat(bound(early)).isGreaterThan(root).isLessThan(bound(late));
  }

  @Example
  void oneThreadASeedAndAWorkLimitRepeat() {
    Problem problem = Problem.flowShop(FlowShops.uniform(2, 30, 10));
    for (String method : List.of("auto", "bnb", "beam", "iterated-greedy")) {
      SolveOptions options = ONE.method(method).workLimit(20_000).seed(7);
      int[] first = sequence(Takt.solve(problem, options));
      for (int run = 0; run < 4; run++) {
        assertThat(sequence(Takt.solve(problem, options))).as(method).isEqualTo(first);
      }
    }
  }

  @Example
  void scalingTheDurationsScalesTheOptimumAndKeepsTheTree() {
    long[][] times = FlowShops.uniform(3, 10, 5);
    Result plain = Takt.solve(Problem.flowShop(times), ONE);
    for (long factor : new long[] {1440, 1_000_000_000}) {
      long[][] scaled =
          Arrays.stream(times)
              .map(row -> Arrays.stream(row).map(t -> t * factor).toArray())
              .toArray(long[][]::new);
      Result result = Takt.solve(Problem.flowShop(scaled), ONE);
      assertThat(value(result)).isEqualTo(value(plain) * factor);
      assertThat(result.nodes()).isEqualTo(plain.nodes());
    }
  }

  @Example
  void thousandsOfJobsAreSearched() {
    Result result =
        Takt.solve(Problem.flowShop(FlowShops.uniform(4, 2000, 3)), ONE.method("bnb").coldStart());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  private static long value(Result result) {
    return result.objective().orElseThrow().longValueExact();
  }

  private static long bound(Result result) {
    return result.lowerBound().orElseThrow().longValueExact();
  }

  private static int[] sequence(Result result) {
    return result.schedule().orElseThrow().sequence().orElseThrow();
  }
}
