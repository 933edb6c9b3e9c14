package dev.takt.solver.flowshop.line;

import dev.takt.arrays.Orders;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Pace;
import dev.takt.solver.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Forward beam search (Libralesso, Focke, Secardin and Jost 2022) for any objective. Narrow passes
 * first fit the {@link Guide} to the problem, by an evolution strategy. Ever wider ones follow, of
 * which the last is sized to end with the budget. No guarantee. A pass of width w costs O(wn²m /
 * lanes), and a unit of work is about 1,000 operations timed.
 */
public final class LineBeam extends LineMethod {
  /** The part of the budget for fitting the guide. */
  private static final double FITTING = 0.25;

  private static final int GENERATIONS = 40;
  private static final int GENERATION = 16;
  private static final int PARENTS = 4;
  private static final double WIDEST_SPREAD = 0.7;
  private static final double NARROWEST_SPREAD = 0.2;
  private static final int MOST_FITTING_WIDTH = 64;
  private static final double GROWTH = 6;

  public LineBeam() {
    super("beam", "beam search of growing width, until the limit", Parameters.NONE);
  }

  @Override
  protected void solve(Line line, Incumbent incumbent, Budget budget) {
    CoarseLine shop = new CoarseLine(line);
    LineNeh.start(shop, incumbent, budget, name());
    if (budget.isSpent() || incumbent.isClosed()) {
      return;
    }
    JobColumns columns = new JobColumns(shop, incumbent.upperBound());
    double[] numbers = fit(shop, columns, incumbent, budget);
    // Beyond the number of sets with a last job, no pass is wider.
    double widest =
        Math.min(
            Math.scalb((double) shop.jobs, shop.jobs - 1),
            Math.min(
                Integer.MAX_VALUE / 4.0 / Math.max(shop.jobs, shop.machines),
                Runtime.getRuntime().maxMemory()
                    / 3.0
                    / (double) ForwardPass.bytesPerNode(shop, budget.threads())));
    Guide guide = new Guide(shop, columns);
    Pace pace = new Pace(budget);
    for (double width = Math.min(widest, 4 * MOST_FITTING_WIDTH);
        width >= 1 && !budget.isSpent() && !incumbent.isClosed(); ) {
      double began = pace.done();
      line.offer(
          new ForwardPass(shop, columns, guide, (int) width, budget.threads()).run(numbers, budget),
          incumbent,
          name());
      double affordable = 0.85 * width * (1 - pace.done()) / Math.max(1e-9, pace.done() - began);
      // The last pass but one leaves a full step of growth to the last.
      double wanted =
          Math.min(
              widest,
              affordable <= 1.5 * GROWTH * width
                  ? affordable
                  : Math.min(GROWTH * width, affordable / GROWTH));
      width = wanted > 1.2 * width || (wanted < widest && wanted > width / 2) ? wanted : 0;
    }
  }

  private double[] fit(CoarseLine shop, JobColumns columns, Incumbent incumbent, Budget budget) {
    SplittableRandom random = new SplittableRandom(budget.seed());
    Pace pace = new Pace(budget);
    int threads = Math.min(GENERATION, budget.threads());
    List<Guide> guides = Stream.generate(() -> new Guide(shop, columns)).limit(threads).toList();
    double[] mean = new double[Guide.NUMBERS];
    int width = 2;
    for (int generation = 0;
        generation < GENERATIONS && pace.done() < FITTING && !incumbent.isClosed();
        generation++) {
      double done = Math.max(pace.done() / FITTING, (double) generation / GENERATIONS);
      double spread = WIDEST_SPREAD * Math.pow(NARROWEST_SPREAD / WIDEST_SPREAD, done);
      double[][] trials = new double[GENERATION][Guide.NUMBERS];
      for (int i = 0; i < GENERATION; i++) {
        for (int at = 0; at < mean.length; at++) {
          trials[i][at] =
              i % 2 == 0
                  ? mean[at] + spread * random.nextGaussian()
                  : 2 * mean[at] - trials[i - 1][at];
        }
      }
      long[] values = new long[GENERATION];
      Arrays.fill(values, Incumbent.INFINITE);
      int[][] orders = new int[GENERATION][];
      int now = width;
      double began = pace.done();
      Workers.run(
          threads,
          budget,
          thread -> {
            ForwardPass pass = new ForwardPass(shop, columns, guides.get(thread), now, 1);
            for (int i = thread; i < GENERATION && (i == 0 || !budget.isSpent()); i += threads) {
              orders[i] = pass.run(trials[i], budget);
              values[i] = shop.line.value(orders[i]);
            }
          });
      int[] ranked = Orders.by(GENERATION, i -> values[i]);
      shop.line.offer(orders[ranked[0]], incumbent, name());
      Arrays.setAll(
          mean,
          at ->
              Arrays.stream(ranked, 0, PARENTS)
                  .mapToDouble(i -> trials[i][at])
                  .average()
                  .orElseThrow());
      boolean hasTime =
          2 * (pace.done() - began) * (GENERATIONS - generation) < FITTING - pace.done();
      width = hasTime ? Math.min(MOST_FITTING_WIDTH, 2 * width) : width;
    }
    return mean;
  }
}
