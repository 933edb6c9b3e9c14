package dev.takt.bench;

import dev.takt.Takt;
import dev.takt.research.study.Generator;
import dev.takt.research.study.Uniform;
import dev.takt.research.worst.WorstCase;
import dev.takt.search.Budget;
import dev.takt.testing.FlowShops;

/** The worst error of lexicographic on 6 x 3: by random sampling, and by search. */
final class WorstCaseBench {
  private WorstCaseBench() {}

  static void run(double seconds) {
    WorstCase study =
        new WorstCase(Takt.method("lexicographic"), Budget.UNLIMITED, 6, 3, new Uniform(1, 50));
    double searched =
        study.search(new Budget(seconds, Budget.UNLIMITED, 2, 1)).orElseThrow().error();
    System.out.printf(
        "search, %.0f s, %d instances: %.2f%%%n", seconds, study.instances(), 100 * searched);
    Generator generator = FlowShops.generator(1, 50);
    Budget unlimited = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, 1, 1);
    double sampled = 0;
    for (int seed = 0; seed < 100_000; seed++) {
      sampled =
          Math.max(
              sampled,
              study.measure(generator.generate(6, 3, seed), unlimited).orElseThrow().error());
    }
    System.out.printf("100,000 random instances: %.2f%%%n", 100 * sampled);
  }
}
