package dev.takt.bench;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.Locale;
import java.util.SplittableRandom;

/** Benchmarks of the hybrid flow shop methods. */
final class HybridBench {
  private HybridBench() {}

  /** Times {@code sevastyanov} on 2,000 random jobs and 10 stages. */
  static void sevastyanov() {
    SplittableRandom random = new SplittableRandom(1);
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < 10; stage++) {
      builder.stage(null, random.nextInt(2, 6));
    }
    for (int i = 0; i < 2000; i++) {
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < 10; stage++) {
        job.operation(stage, random.nextInt(1, 100));
      }
    }
    Problem problem = builder.build();
    long began = System.nanoTime();
    Result result = Takt.solve(problem, SolveOptions.defaults().method("sevastyanov"));
    System.out.printf(
        Locale.ROOT,
        "2000 x 10: makespan %s in %.2f s %s%n",
        result.objective().orElseThrow(),
        (System.nanoTime() - began) / 1e9,
        result.notes());
  }
}
