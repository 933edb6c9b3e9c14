package dev.takt.bench;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.classic.SortingRule;
import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.FlowShop;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The two sorting rules on 10,000 jobs and 1,000 stages, in process and from a cold start. */
final class SortingBench {
  private SortingBench() {}

  static void run() {
    SplittableRandom random = new SplittableRandom(1);
    Problem problem =
        Problem.flowShop(
            Stream.generate(() -> random.longs(1000, 1, 51).toArray())
                .limit(10_000)
                .toArray(long[][]::new));
    for (SortingRule rule : SortingRule.all()) {
      if (List.of("frontal", "lexicographic").contains(rule.name())) {
        System.gc();
        long began = System.nanoTime();
        int[] order = rule.order(new FlowShop(problem));
        double seconds = (System.nanoTime() - began) / 1e9;
        double whole = Takt.solve(problem, SolveOptions.defaults().method(rule)).seconds();
        System.out.printf(
            "%s orders %d jobs in %.3f s; a solve with its check takes %.2f s%n",
            rule.name(), order.length, seconds, whole);
      }
    }
  }
}
