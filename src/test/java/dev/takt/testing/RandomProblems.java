package dev.takt.testing;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;

/** Small random problems that mix every field and objective, with zeros and ties. */
public final class RandomProblems {
  private static final List<List<Number>> SPEEDS =
      List.of(List.of(1, 2), List.of(3, 1), List.of(0.5, 1.5), List.of(2), List.of(2, 1, 2));

  private RandomProblems() {}

  /** At most seven operations of at most 9 units each. */
  public static Problem mixed(long seed) {
    return mixed(seed, 1);
  }

  /** Likewise, with times of about {@code scale} times that, and no common divisor. */
  public static Problem mixed(long seed, long scale) {
    SplittableRandom random = new SplittableRandom(seed);
    Objective objective = List.of(Objective.values()).get(random.nextInt(4));
    ProblemBuilder builder =
        Problem.builder().objective(objective).permutation(random.nextInt(3) == 0);
    int stages = random.nextInt(1, 4);
    for (int stage = 0; stage < stages; stage++) {
      if (random.nextInt(5) == 0) {
        builder.stage(null, SPEEDS.get(random.nextInt(SPEEDS.size())));
      } else {
        builder.stage(null, random.nextInt(3) == 0 ? 2 : 1);
      }
    }
    boolean flow = random.nextInt(3) == 0;
    int fields = random.nextInt(256) & (random.nextBoolean() ? 255 : random.nextInt(256));
    int left = random.nextInt(4, 8);
    for (int j = 0; left >= (flow ? stages : 1) && j < 6; j++) {
      ProblemBuilder.Job job = builder.job(null);
      int count = flow ? stages : Math.min(left, random.nextInt(1, stages + 1));
      left -= count;
      for (int i = 0; i < count; i++) {
        boolean zero = has(fields, 0, random);
        BigDecimal time = BigDecimal.valueOf(zero ? 0 : time(random, 1, 10, scale));
        job.operation(
            flow ? i : random.nextInt(stages),
            has(fields, 1, random) ? time.multiply(new BigDecimal("0.5")) : time);
      }
      job.anyOrder(has(fields, 2, random));
      if (has(fields, 3, random)) {
        job.release(time(random, 0, 10, scale));
      }
      if (has(fields, 4, random)) {
        job.deadline(time(random, 5, 28, scale));
      }
      if (has(fields, 5, random)) {
        job.weight(List.<Number>of(0, 0.5, 2, 3, 5).get(random.nextInt(5)));
      }
      if (j > 0 && has(fields, 6, random)) {
        job.after("" + random.nextInt(1, j + 1));
      }
      if (j > 0 && has(fields, 7, random)) {
        job.excludes("" + random.nextInt(1, j + 1));
      }
      if (j == 0 || random.nextInt(5) > 0) {
        job.due(time(random, -3, 18, scale));
      }
    }
    return builder.build();
  }

  private static boolean has(int fields, int field, SplittableRandom random) {
    return ((fields >> field) & 1) == 1 && random.nextInt(5) < 2;
  }

  private static long time(SplittableRandom random, int from, int to, long scale) {
    return random.nextInt(from, to) * scale + (scale == 1 ? 0 : random.nextInt(3));
  }
}
