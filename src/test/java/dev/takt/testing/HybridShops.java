package dev.takt.testing;

import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.SplittableRandom;

/** Hybrid flow shops for tests. */
public final class HybridShops {
  private HybridShops() {}

  /** Zeros, ties, huge values, and equal or nearly equal jobs. */
  public static Problem random(SplittableRandom random, int jobs, int stages, int machines) {
    long most = new long[] {1, 3, 99, 1L << 48}[random.nextInt(4)];
    int kinds = random.nextBoolean() ? jobs : random.nextInt(1, 4);
    int noise = random.nextInt(1, 3);
    long[][] times = new long[jobs][stages];
    for (int job = 0; job < jobs; job++) {
      for (int stage = 0; stage < stages; stage++) {
        times[job][stage] =
            job < kinds
                ? random.nextLong(most + 1)
                : times[job % kinds][stage] + random.nextInt(noise);
      }
    }
    return shop(times, random.ints(stages, 1, machines + 1).toArray());
  }

  public static Problem shop(long[][] times, int[] machines) {
    ProblemBuilder builder = Problem.builder();
    for (int count : machines) {
      builder.stage(null, count);
    }
    for (long[] row : times) {
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < row.length; stage++) {
        job.operation(stage, row[stage]);
      }
    }
    return builder.build();
  }
}
