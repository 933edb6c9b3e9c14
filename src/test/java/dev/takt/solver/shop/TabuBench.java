package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.solver.Meter;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The speed of one thread's tabu search, in runs from random starts on generated shops. */
public final class TabuBench {
  private TabuBench() {}

  public static void run(double seconds) {
    rate(shop(15, 15, 1), 2);
    for (int[] size : new int[][] {{15, 15, 1}, {30, 20, 1}, {100, 20, 1}, {30, 10, 3}}) {
      System.out.printf(
          "%d jobs, %d stages of %d: %.0f iterations a second%n",
          size[0], size[1], size[2], rate(shop(size[0], size[1], size[2]), seconds));
    }
  }

  private static double rate(JobShop shop, double seconds) {
    SplittableRandom random = new SplittableRandom(1);
    Tabu tabu = new Tabu(shop, random);
    Budget budget = new Budget(seconds, Budget.UNLIMITED, 1, 1);
    long began = System.nanoTime();
    long iterations = 0;
    while (!budget.isSpent()) {
      Individual start = Offspring.random(shop, random);
      tabu.improve(start.list(), start.options(), new Meter(budget, 1000), 0);
      iterations += tabu.iteration - 1;
    }
    return 1e9 * (double) iterations / (double) (System.nanoTime() - began);
  }

  static JobShop shop(int jobs, int stages, int machines) {
    SplittableRandom random = new SplittableRandom(jobs);
    ProblemBuilder builder = Problem.builder();
    IntStream.range(0, stages).forEach(stage -> builder.stage(null, machines));
    int[] route = Orders.identity(stages);
    for (int i = 0; i < jobs; i++) {
      ProblemBuilder.Job job = builder.job(null);
      Orders.shuffle(route, random);
      for (int stage : route) {
        job.operation(stage, random.nextInt(1, 100));
      }
    }
    return new JobShop(builder.build(), null);
  }
}
