package dev.takt.solver.flowshop.line.exact;

import static dev.takt.testing.RandomLines.bestOfAllOrders;
import static dev.takt.testing.RandomLines.draw;
import static dev.takt.testing.RandomLines.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.arrays.Orders;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.cpsat.Circuit;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.solver.flowshop.line.LineGreedy;
import dev.takt.testing.FlowShops;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LineProofsTest {

  @Property(tries = 300)
  void theTreeProvesTheBestOfAllOrdersInAnyMemory(@ForAll long seed) {
    Problem problem = draw(seed, 7, false);
    Line line = new Line(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    line.offer(Orders.identity(line.jobs), incumbent, "test");
    new LineTree.Run(
            line,
            incumbent,
            new Budget(60, Budget.UNLIMITED, 1 + (int) (seed & 1), 1),
            seed % 3 == 0 ? 300 : 1 << 20,
            0)
        .prove();
    requireProof(incumbent);
  }

  /** Too large for brute force, and large enough for dives. */
  @Property(tries = 6)
  void aColdTreeAgreesWithAWarmOneInLittleMemory(@ForAll long seed) {
    Line line =
        new Line(
            FlowShops.generator(1, 99).generate(12, 4, seed).toBuilder()
                .objective(Objective.TOTAL_COMPLETION)
                .build());
    Incumbent cold = new Incumbent(line.problem, source -> {});
    new LineTree.Run(line, cold, new Budget(60, Budget.UNLIMITED, 2, 1), 1 << 22, 0).prove();
    Incumbent warm = run(new LineGreedy(), line.problem, 2000);
    new LineTree.Run(line, warm, new Budget(60, Budget.UNLIMITED, 1, 1), 5000, 0).prove();
    assertThat(cold.lowerBound())
        .isEqualTo(cold.upperBound())
        .isEqualTo(warm.upperBound())
        .isEqualTo(warm.lowerBound());
  }

  @Property(tries = 100)
  void aStoppedTreeHasAValidBound(@ForAll long seed) {
    Incumbent incumbent = run(new LineTree(), draw(seed, 7, false), 1 + Math.floorMod(seed, 200));
    assertThat(incumbent.notes()).isEmpty();
    assertThat(bestOfAllOrders(incumbent.problem()))
        .isBetween(incumbent.lowerBound(), incumbent.upperBound());
  }

  /** With other weights a table could exceed the makespan. */
  @Property(tries = 200)
  void aTablesWeightsAreAMeanWhateverTheShares(@ForAll long seed) {
    double[] shares =
        new SplittableRandom(seed)
            .ints(4, 1010, 1025)
            .mapToDouble(power -> Math.scalb(1.0, power))
            .toArray();
    int[] weights = Finishes.whole(shares);
    assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
    assertThat(Arrays.stream(weights).sum()).isEqualTo(Finishes.WHOLE);
  }

  @Property(tries = 200)
  void theFrontKeepsOnlyPointsThatNoOtherIsBelowAndCoversTheRest(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = random.nextInt(1, 12);
    long scale = 1L << random.nextInt(60);
    Front front = new Front(width);
    long[][] points = new long[random.nextInt(60)][];
    for (int i = 0; i < points.length; i++) {
      points[i] = random.longs(width, -2, 3).map(value -> value * scale).toArray();
      int at = front.add();
      System.arraycopy(points[i], 0, front.points, at, width);
    }
    int count = front.sift();
    List<long[]> kept = Arrays.stream(front.kept, 0, count).mapToObj(i -> points[i]).toList();
    for (long[] point : points) {
      long below =
          kept.stream()
              .filter(other -> IntStream.range(0, width).allMatch(k -> other[k] <= point[k]))
              .count();
      assertThat(below).isBetween(1L, kept.contains(point) ? 1L : count);
    }
  }

  /**
   * Beyond 64 jobs, the marks of the next jobs take several words. Smith's rule is optimal on the
   * first stage.
   */
  @Test
  void theTreeProvesALongLine() {
    ProblemBuilder builder =
        Problem.builder()
            .permutation(true)
            .objective(Objective.TOTAL_COMPLETION)
            .stage("a", 1)
            .stage("b", 1);
    for (int job = 0; job < 70; job++) {
      builder.job(null).operation("a", job + 1).operation("b", 1);
    }
    Line line = new Line(builder.build());
    Incumbent incumbent = new Incumbent(line.problem, source -> {});
    int[] order = Orders.identity(line.jobs);
    long optimum = value(line.problem, order);
    IntArrays.swap(order, 64, 67);
    line.offer(order, incumbent, "test");
    new LineTree.Run(line, incumbent, new Budget(60, Budget.UNLIMITED, 2, 1), 1 << 20, 0).prove();
    assertThat(incumbent.lowerBound()).isEqualTo(incumbent.upperBound()).isEqualTo(optimum);
  }

  @Property(tries = 80)
  void theTourIsTheBestOfAllOrders(@ForAll long seed) {
    requireProof(run(new NoWaitTour(), draw(seed, 7, true), Budget.UNLIMITED));
  }

  @Property(tries = 40)
  void theCircuitFindsTheBestTourFromAPoorOne(@ForAll long seed) {
    Line line = new Line(draw(seed, 6, true));
    List<Circuit.Arc> arcs = new ArrayList<>();
    for (int from = 0; from <= line.jobs; from++) {
      for (int to = 0; to <= line.jobs; to++) {
        if (from != to) {
          arcs.add(
              new Circuit.Arc(
                  from,
                  to,
                  to == 0 ? line.delivery[from - 1] : line.setup[line.setupsAt(from - 1, to - 1)]));
        }
      }
    }
    long limit =
        Math.min(
            Circuit.LARGEST_LIMIT, value(line.problem, Orders.identity(line.jobs)) + (seed & 1));
    arcs.removeIf(arc -> arc.cost() >= limit);
    assertThat(
            Circuit.search(
                arcs, line.jobs + 1, limit, next -> {}, new Budget(60, Budget.UNLIMITED, 1, 1)))
        .isEqualTo(Math.min(limit, bestOfAllOrders(line.problem)));
  }

  @Property(tries = 50)
  void vectorsAgreeWithSingleLanes(@ForAll long seed) {
    Line line = new Line(draw(seed, 20, false));
    long[] free = new SplittableRandom(seed).longs(line.machines, 0, 50).toArray();
    List<long[][]> results = new ArrayList<>();
    for (NextLanes lanes : List.of(new NextLanes(), NextLanes.best())) {
      NextJobs jobs = new NextJobs(line);
      jobs.load(new BitSet());
      Arrays.setAll(jobs.slope, lane -> lane % 4);
      Arrays.setAll(jobs.setup, cell -> cell % 5);
      Arrays.setAll(jobs.intercept, cell -> cell % 7);
      lanes.sweepNext(jobs, free);
      results.add(
          Stream.of(jobs.start, jobs.end, jobs.others)
              .map(all -> Arrays.copyOf(all, jobs.count))
              .toArray(long[][]::new));
    }
    assertThat(results.get(1)).isDeepEqualTo(results.get(0));
  }

  private static void requireProof(Incumbent incumbent) {
    assertThat(incumbent.notes()).isEmpty();
    assertThat(incumbent.lowerBound())
        .isEqualTo(incumbent.upperBound())
        .isEqualTo(bestOfAllOrders(incumbent.problem()));
  }

  private static Incumbent run(Method method, Problem problem, long work) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    method.run(problem, incumbent, new Budget(60, work, 1, 1));
    return incumbent;
  }
}
