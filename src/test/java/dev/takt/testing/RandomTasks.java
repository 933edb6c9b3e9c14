package dev.takt.testing;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.List;
import java.util.SplittableRandom;

/** Random problems of one stage, with zeros and ties. */
public final class RandomTasks {
  private RandomTasks() {}

  /** Any mix of speeds, releases, due dates, deadlines, precedences and exclusions. */
  public static Problem mixed(long seed, int jobs, Objective objective, long scale) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective(objective);
    int machines = random.nextInt(1, 4);
    if (random.nextInt(4) == 0) {
      builder.stage(null, random.ints(machines, 1, 4).boxed().toList());
    } else {
      builder.stage(null, machines);
    }
    int longest = List.of(2, 4, 9).get(random.nextInt(3));
    int span = 2 + jobs * longest / machines / 2;
    boolean zeros = random.nextInt(3) == 0;
    boolean releases = random.nextBoolean();
    boolean deadlines = random.nextInt(4) == 0;
    double arcs = random.nextInt(3) * 0.15;
    double exclusions = random.nextInt(4) == 0 ? 0.2 : 0;
    for (int j = 0; j < jobs; j++) {
      ProblemBuilder.Job job = builder.job(null);
      long duration = random.nextInt(zeros ? 0 : 1, longest + 1) * scale;
      job.operation(0, duration + (duration > 0 && scale > 1 ? random.nextInt(2) : 0));
      job.release(releases ? random.nextInt(span) * scale : 0);
      if (j == 0 || random.nextInt(6) > 0) {
        job.due(random.nextInt(-2, span + 2) * scale);
      }
      if (deadlines && random.nextBoolean()) {
        job.deadline(random.nextInt(span / 2 + longest, 2 * span + longest) * scale);
      }
      for (int other = 1; other <= j; other++) {
        if (random.nextDouble() < arcs) {
          job.after("" + other);
        } else if (random.nextDouble() < exclusions) {
          job.excludes("" + other);
        }
      }
    }
    return builder.build();
  }
}
