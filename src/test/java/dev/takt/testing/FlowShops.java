package dev.takt.testing;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.research.study.FactoryRules;
import dev.takt.research.study.Generator;
import dev.takt.research.study.Uniform;
import java.util.List;
import java.util.SplittableRandom;

/** Random flow shops, and their optima by enumeration. Shares nothing with the solver. */
public final class FlowShops {
  private FlowShops() {}

  /** Durations up to {@code most}, often with zeros and ties. One row per job. */
  public static long[][] random(SplittableRandom random, int jobs, int machines, long most) {
    int style = random.nextInt(4);
    long[][] times = new long[jobs][machines];
    for (long[] row : times) {
      for (int k = 0; k < machines; k++) {
        row[k] =
            switch (style) {
              case 0 -> random.nextInt(3) == 0 ? 0 : random.nextLong(most + 1);
              case 1 -> Math.max(0, most - random.nextInt(3));
              default -> random.nextLong(most + 1);
            };
      }
    }
    return times;
  }

  /** Durations uniform in 1 to 99. */
  public static long[][] uniform(long seed, int jobs, int machines) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times = new long[jobs][];
    for (int job = 0; job < jobs; job++) {
      times[job] = random.longs(machines, 1, 100).toArray();
    }
    return times;
  }

  /** The least makespan over all job orders. */
  public static long optimum(long[][] times) {
    return complete(times, 0, new long[times[0].length]);
  }

  private static long complete(long[][] times, int used, long[] free) {
    long best = used == (1 << times.length) - 1 ? free[free.length - 1] : Long.MAX_VALUE;
    for (int job = 0; job < times.length; job++) {
      if (((used >> job) & 1) == 0) {
        long[] next = free.clone();
        for (int k = 0; k < next.length; k++) {
          next[k] = Math.max(next[k], k == 0 ? 0 : next[k - 1]) + times[job][k];
        }
        best = Math.min(best, complete(times, used | (1 << job), next));
      }
    }
    return best;
  }

  /** A shop whose durations lie near the mean of their job's and their machine's size. */
  public static Problem mixed(long seed, int jobs, int machines) {
    return correlated(Generator.Correlation.MIXED, seed, jobs, machines);
  }

  /** A generated shop with durations from 1 to 99. */
  public static Problem correlated(
      Generator.Correlation correlation, long seed, int jobs, int machines) {
    return generator(1, 99, correlation).generate(jobs, machines, seed);
  }

  /** Permutation flow shops under makespan, with uniform durations. */
  public static Generator generator(int shortest, int longest) {
    return generator(shortest, longest, Generator.Correlation.NONE);
  }

  private static Generator generator(int shortest, int longest, Generator.Correlation correlation) {
    return new Generator(
        Generator.Kind.FLOW,
        new Uniform(shortest, longest),
        correlation,
        List.of(),
        List.of(),
        Objective.weighted("makespan"),
        true,
        null,
        null,
        null,
        0,
        FactoryRules.NONE);
  }
}
