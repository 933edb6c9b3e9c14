package dev.takt.solver.flowshop.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.runtime.Vectors;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.testing.FlowShops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("extra")
class TreeTest {
  private static final long[] MAGNITUDES = {1, 5, 99, 2400, 100_000_000, 1L << 52};

  @Example
  void theTestsRunOnVectors() {
    assertThat(Vectors.AVAILABLE).isTrue();
  }

  @Property(tries = 400, seed = "1")
  void everyKernelAgreesWithBruteForceOnOneThreadAndSeveral(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times =
        FlowShops.random(
            random,
            random.nextInt(1, 9),
            random.nextInt(1, 7),
            MAGNITUDES[random.nextInt(MAGNITUDES.length)]);
    FlowShop shop = new FlowShop(Problem.flowShop(times));
    long optimum = FlowShops.optimum(times);
    for (Lanes lanes : fitting(shop)) {
      for (int threads : new int[] {1, 3}) {
        Incumbent incumbent = started(shop);
        Tree tree =
            search(shop, incumbent, lanes, List.of(Subproblem.ROOT), threads, Budget.UNLIMITED);
        assertThat(tree.isExhausted()).isTrue();
        assertThat(shop.problem.value(tree.cutoff()).longValueExact())
            .as("%s", lanes)
            .isEqualTo(optimum);
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void allKernelsWalkTheSameTree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] sizes = {12, 15, 16, 17, 31, 32, 33, 48, 65};
    int jobs = sizes[random.nextInt(sizes.length)];
    long most = random.nextBoolean() ? 28_000 / (jobs + 8) * 3 / 2 : MAGNITUDES[random.nextInt(5)];
    FlowShop shop =
        new FlowShop(Problem.flowShop(FlowShops.random(random, jobs, random.nextInt(2, 9), most)));
    List<String> walks = new ArrayList<>();
    for (Lanes lanes : fitting(shop)) {
      Incumbent incumbent = started(shop);
      Tree tree = search(shop, incumbent, lanes, List.of(Subproblem.ROOT), 1, 5000);
      walks.add(
          tree.nodes()
              + " "
              + incumbent.upperBound()
              + " "
              + tree.open().stream().map(open -> Arrays.hashCode(open.moves)).toList().hashCode());
    }
    assertThat(walks).hasSizeGreaterThan(1).containsOnly(walks.get(0));
  }

  @Property(tries = 30, seed = "3")
  void openSubproblemsHoldTheRestOfTheProof(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FlowShop shop = new FlowShop(Problem.flowShop(FlowShops.uniform(seed, 12, 8)));
    Incumbent whole = started(shop);
    search(shop, whole, Lanes.SCALAR, List.of(Subproblem.ROOT), 1, Budget.UNLIMITED);
    Incumbent pieced = started(shop);
    List<Subproblem> open = List.of(Subproblem.ROOT);
    while (!open.isEmpty()) {
      Lanes lanes = List.of(Lanes.values()).get(random.nextInt(4));
      open =
          search(shop, pieced, lanes, open, random.nextInt(1, 4), random.nextInt(1, 3000)).open();
      open = open.stream().map(each -> new Subproblem(each.moves(), each.share())).toList();
    }
    assertThat(pieced.upperBound()).isEqualTo(whole.upperBound());
  }

  @Example
  void threadsShareOneTreeWithoutLossOrRepetition() {
    FlowShop shop = new FlowShop(Problem.flowShop(FlowShops.uniform(5, 15, 15)));
    Incumbent optimal = started(shop);
    search(shop, optimal, Lanes.SHORT, List.of(Subproblem.ROOT), 1, Budget.UNLIMITED);
    Tree alone = search(shop, optimal, Lanes.SHORT, List.of(Subproblem.ROOT), 1, Budget.UNLIMITED);
    Tree shared = search(shop, optimal, Lanes.SHORT, List.of(Subproblem.ROOT), 8, Budget.UNLIMITED);
    assertThat(shared.nodes()).isEqualTo(alone.nodes()).isGreaterThan(10_000);
    assertThat(shared.doneShare()).isGreaterThan(0.999999);
  }

  private static List<Lanes> fitting(FlowShop shop) {
    Lanes narrowest = Lanes.narrowest(shop, started(shop).upperBound());
    return List.of(Lanes.values()).stream()
        .filter(lanes -> lanes.compareTo(narrowest) >= 0)
        .toList();
  }

  private static Incumbent started(FlowShop shop) {
    Incumbent incumbent = new Incumbent(shop.problem, source -> {});
    shop.offer(Orders.identity(shop.jobs), incumbent, "test");
    return incumbent;
  }

  private static Tree search(
      FlowShop shop,
      Incumbent incumbent,
      Lanes lanes,
      List<Subproblem> open,
      int threads,
      long work) {
    Budget budget = new Budget(600, work, threads, 1);
    Tree tree =
        new Tree(shop, incumbent, budget, incumbent.upperBound(), lanes, somePairs(shop), open);
    Workers.run(
        threads,
        budget,
        thread -> {
          Search worker = tree.newWorker();
          while (!budget.isSpent() && !tree.isExhausted()) {
            if (worker.step() == 0) {
              LockSupport.parkNanos(20_000);
            }
          }
        });
    return tree;
  }

  /**
   * Pairs that depend only on the shop: none at some depths, and an odd or even number at others.
   */
  private static LearntPairs somePairs(FlowShop shop) {
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(shop.time));
    int[][] pairs = new int[shop.jobs][];
    for (int depth = 0; depth < pairs.length; depth++) {
      pairs[depth] = new int[shop.machines == 1 ? 0 : 2 * random.nextInt(5)];
      for (int i = 0; i < pairs[depth].length; i += 2) {
        pairs[depth][i] = random.nextInt(shop.machines - 1);
        pairs[depth][i + 1] = random.nextInt(pairs[depth][i] + 1, shop.machines);
      }
    }
    return new LearntPairs(shop, pairs);
  }

  @Example
  void learntPairsShrinkTheTreeOfAMixedShop() {
    FlowShop shop = new FlowShop(FlowShops.mixed(1, 14, 12));
    long optimum = Checker.objective(Takt.solve(shop.problem).schedule().orElseThrow());
    LearntPairs pairs = new LearntPairs(shop);
    long plain = nodes(shop, pairs, optimum);
    pairs.learn(500, optimum, new Budget(600, Budget.UNLIMITED, 1, 1));
    assertThat(nodes(shop, pairs, optimum))
        .isLessThan(plain / 2)
        .isEqualTo(nodes(shop, new LearntPairs(shop, pairs.machines()), optimum));
  }

  private static long nodes(FlowShop shop, LearntPairs pairs, long cutoff) {
    Walker walker =
        new Walker(shop, Lanes.SHORT.kernel(shop, cutoff), pairs, () -> cutoff, order -> {});
    walker.load(Subproblem.ROOT);
    return walker.walk(Long.MAX_VALUE, Long.MAX_VALUE);
  }
}
