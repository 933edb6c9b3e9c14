package dev.takt.solver.flowshop.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.runtime.Vectors;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.testing.FlowShops;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HeuristicKernelsTest {
  private static final long[] MAGNITUDES = {1, 99, 5000, 1L << 50};

  @Property(tries = 50, seed = "1")
  void bothBeamKernelsGiveTheSameCosts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FlowShop shop = new FlowShop(Problem.flowShop(FlowShops.uniform(seed, 9, 7)));
    BeamGuide guide =
        new BeamGuide(shop, new CoarseTimes(shop, BeamSeries.LONGEST), BeamWeights.FITTED);
    guide.adapt(3, random.doubles(7, 10, 500).toArray());
    int[] time = random.ints(2 * BeamKernel.GROUP * 7, 0, 100).toArray();
    int[] ready = random.ints(7, 0, 300).toArray();
    int[] room = random.ints(7, 400, 900).toArray();
    int end = BeamKernel.GROUP + random.nextInt(1, BeamKernel.GROUP + 1);
    float[][] costs = new float[2][2 * BeamKernel.GROUP];
    new BeamKernel().rate(time, BeamKernel.GROUP, end, ready, room, guide, costs[0]);
    Vectors.load("solver.flowshop.heuristic.VectorBeamKernel", BeamKernel.class)
        .rate(time, BeamKernel.GROUP, end, ready, room, guide, costs[1]);
    assertThat(costs[1]).startsWith(Arrays.copyOf(costs[0], end));
  }

  @Property(tries = 40, seed = "2")
  void withoutNoiseEachLaneMovesItsJobToTheBestPlace(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(2, 9);
    FlowShop shop =
        new FlowShop(Problem.flowShop(FlowShops.random(random, jobs, random.nextInt(1, 5), 99)));
    OrderLanes lanes =
        Vectors.load(
            "solver.flowshop.heuristic.VectorOrderLanes",
            OrderLanes.class,
            shop,
            new CoarseTimes(shop, Short.MAX_VALUE));
    int[] order = Orders.identity(jobs);
    for (int lane = 0; lane < lanes.count(); lane++) {
      Orders.shuffle(order, random);
      lanes.set(lane, order);
    }
    for (int move = 0; move < 5; move++) {
      lanes.copy(random.nextInt(lanes.count()), random.nextInt(lanes.count()));
      int position = random.nextInt(jobs);
      long[] best =
          IntStream.range(0, lanes.count())
              .mapToLong(lane -> bestMove(shop, lanes.order(lane), position))
              .toArray();
      lanes.move(position, new short[jobs * lanes.count()], 0);
      for (int lane = 0; lane < lanes.count(); lane++) {
        assertThat(lanes.order(lane)).containsExactlyInAnyOrder(order);
        assertThat(shop.makespan(lanes.order(lane)))
            .isEqualTo(best[lane])
            .isEqualTo(lanes.makespan(lane));
      }
    }
  }

  @Property(tries = 100, seed = "3")
  void noOrderPassesTheLimitInCoarseTimes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long most = MAGNITUDES[random.nextInt(MAGNITUDES.length)];
    FlowShop shop = new FlowShop(Problem.flowShop(FlowShops.random(random, 12, 5, most)));
    long[] coarse = Arrays.stream(new CoarseTimes(shop, 1000).time).asLongStream().toArray();
    int[] order = Orders.identity(12);
    Orders.shuffle(order, random);
    assertThat(FlowShop.makespan(coarse, 5, order)).isLessThanOrEqualTo(1000);
  }

  @Property(tries = 12, seed = "4")
  void annealingComesWithinRoundingOfTheOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times = FlowShops.random(random, 7, 4, MAGNITUDES[random.nextInt(MAGNITUDES.length)]);
    FlowShop shop = new FlowShop(Problem.flowShop(times));
    Incumbent incumbent = new Incumbent(shop.problem, source -> {});
    shop.offer(Orders.identity(7), incumbent, "");
    Budget budget = new Budget(60, 3000, 1, seed);
    Search search = new PopulationAnnealing(shop, incumbent, budget, 0);
    while (!budget.isSpent()) {
      search.step();
    }
    assertThat(shop.problem.value(incumbent.upperBound()).doubleValue())
        .isLessThanOrEqualTo(1.002 * (double) FlowShops.optimum(times));
  }

  private static long bestMove(FlowShop shop, int[] order, int position) {
    long best = Long.MAX_VALUE;
    for (int place = 0; place < order.length; place++) {
      IntArrayList moved = new IntArrayList(order);
      moved.add(place, moved.removeInt(position));
      best = Math.min(best, shop.makespan(moved.toIntArray()));
    }
    return best;
  }
}
