package dev.takt.solver.flowshop.line;

import static dev.takt.testing.RandomLines.bestOfAllOrders;
import static dev.takt.testing.RandomLines.draw;
import static dev.takt.testing.RandomLines.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {

  @Property(tries = 100)
  void anOrdersValueIsThatOfItsCheckedSchedule(@ForAll long seed) {
    requireCheckedValue(draw(seed, 12, false), seed);
  }

  private static void requireCheckedValue(Problem problem, long seed) {
    int[] order = Orders.identity(problem.jobs());
    Orders.shuffle(order, new SplittableRandom(seed));
    Incumbent incumbent = new Incumbent(problem, source -> {});
    assertThat(new Line(problem).offer(order, incumbent, "test"))
        .isEqualTo(incumbent.upperBound())
        .isEqualTo(value(problem, order));
  }

  @ParameterizedTest
  @ValueSource(longs = {-6872, 65113, 117689})
  void jobsOfLengthZeroKeepTheirPlaceInAnOrder(long seed) {
    for (int mostJobs : new int[] {5, 12}) {
      requireCheckedValue(draw(seed, mostJobs, false), seed);
    }
  }

  @Property(tries = 100)
  void theLanesFindTheBestPlace(@ForAll long seed) {
    CoarseLine shop = new CoarseLine(new Line(draw(seed, 40, false)));
    Places places = new Places(shop);
    places.load(Orders.identity(shop.jobs));
    int job = places.remove(Math.floorMod(seed, shop.jobs));
    float least = Float.POSITIVE_INFINITY;
    for (int place = 0; place < shop.jobs; place++) {
      places.insert(place, job);
      least = Math.min(least, places.costUpTo(shop.jobs));
      places.remove(place);
    }
    places.insertBest(job, 0, places.size, -1, 0);
    assertThat(places.cost).isEqualTo(least).isEqualTo(places.costUpTo(shop.jobs));
  }

  @Property(tries = 50)
  void vectorsAgreeWithSingleLanes(@ForAll long seed) {
    CoarseLine shop = new CoarseLine(new Line(draw(seed, 16, false)));
    SplittableRandom random = new SplittableRandom(seed);
    int[] states = random.ints((long) CoarseLine.LANES * shop.machines, 0, 50).toArray();
    float[] weights = new float[shop.machines];
    Arrays.fill(weights, 0.5f);
    List<List<Object>> results = new ArrayList<>();
    for (LineLanes lanes : List.of(new LineLanes(), LineLanes.best())) {
      int[] own = states.clone();
      float[] costs = new float[CoarseLine.LANES];
      float[] rates = new float[CoarseLine.LANES];
      int setups = shop.setup.length == 0 ? LineLanes.NO_SETUP : 0;
      lanes.sweepStates(shop, 0, setups, own, CoarseLine.LANES, costs);
      lanes.sweepJobs(new JobColumns(shop, 0), 0, setups, states, 0, weights, rates);
      results.add(List.of(Arrays.toString(own), Arrays.toString(costs), Arrays.toString(rates)));
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"beam", "iterated-greedy"})
  void aHeuristicFindsTheBestOrderOfNearlyEverySmallLine(String name) {
    long found =
        LongStream.range(0, 40)
            .mapToObj(seed -> draw(seed, 7, false))
            .filter(
                problem ->
                    run(name.equals("beam") ? new LineBeam() : new LineGreedy(), problem, 2000)
                            .upperBound()
                        == bestOfAllOrders(problem))
            .count();
    assertThat(found).isGreaterThanOrEqualTo(36);
  }

  private static Incumbent run(Method method, Problem problem, long work) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    method.run(problem, incumbent, new Budget(60, work, 1, 1));
    return incumbent;
  }
}
