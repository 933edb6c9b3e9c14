package dev.takt.testing;

import dev.takt.arrays.Orders;
import dev.takt.factory.SetupTable;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Seeded permutation flow shops under every objective and rule, and their optima by brute force.
 */
public final class RandomLines {
  private static final List<String> FAMILIES = List.of("a", "b", "c", "d");

  private RandomLines() {}

  public static long bestOfAllOrders(Problem problem) {
    return best(problem, Orders.identity(problem.jobs()), 0);
  }

  private static long best(Problem problem, int[] order, int fixed) {
    long least = fixed == order.length ? value(problem, order) : Long.MAX_VALUE;
    for (int i = fixed; i < order.length; i++) {
      IntArrays.swap(order, fixed, i);
      least = Math.min(least, best(problem, order, fixed + 1));
      IntArrays.swap(order, fixed, i);
    }
    return least;
  }

  /** From the problem's own rules, with nothing of the methods' arrays. */
  public static long value(Problem problem, int[] order) {
    int stages = problem.stages();
    long[] free = new long[stages];
    long[] start = new long[stages];
    long[] ends = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      int first = order[i] * stages;
      long end = problem.release(order[i]);
      for (int k = 0; k < stages; k++) {
        start[k] =
            Math.max(
                end,
                free[k] + problem.setup(i == 0 ? -1 : order[i - 1] * stages + k, first + k, 0));
        end = start[k] + problem.work(first + k);
      }
      for (int k = stages - 1; k >= 0; k--) {
        if (k + 1 < stages && problem.maxWait(first + k + 1) == 0) {
          start[k] = start[k + 1] - problem.work(first + k);
        }
        free[k] = problem.blocks(first + k) ? start[k + 1] : start[k] + problem.work(first + k);
      }
      ends[order[i]] = end;
    }
    return problem.objective().value(problem, job -> ends[job]);
  }

  /** With zeros where they are taken, many ties, and sometimes nearly equal huge times. */
  public static Problem draw(long seed, int mostJobs, boolean isTour) {
    SplittableRandom random = new SplittableRandom(seed);
    long scale = random.nextInt(4) == 0 ? 1L << random.nextInt(10, 44) : 1;
    int range = random.nextBoolean() ? 3 : 30;
    LongSupplier time = () -> scale * random.nextInt(range) + (scale > 1 ? random.nextInt(3) : 0);
    int stages = random.nextInt(2, 5);
    int jobs = random.nextInt(mostJobs / 2, mostJobs + 1);
    boolean setups = random.nextInt(3) == 0;
    boolean blocking = random.nextInt(3) == 0;
    boolean noWait = isTour || random.nextInt(5) == 0;
    boolean releases = !isTour && random.nextInt(3) == 0;
    boolean weights = random.nextBoolean();
    ProblemBuilder builder =
        Problem.builder()
            .permutation(true)
            .objective(isTour ? Objective.MAKESPAN : objective(random));
    Supplier<List<Number>> row =
        () -> Stream.<Number>generate(time::getAsLong).limit(FAMILIES.size()).toList();
    for (int stage = 0; stage < stages; stage++) {
      builder.stage(null, 1);
      if (setups) {
        builder
            .existingStage(stage)
            .setups(
                new SetupTable(
                    FAMILIES,
                    Stream.generate(row).limit(FAMILIES.size()).toList(),
                    row.get(),
                    List.of()));
      }
      if (blocking && random.nextInt(4) > 0) {
        builder.existingStage(stage).blocking(true);
      }
    }
    for (int index = 0; index < jobs; index++) {
      ProblemBuilder.Job job =
          builder
              .job(null)
              .weight(weights ? random.nextInt(4) : 1)
              .release(releases ? 2 * time.getAsLong() : 0);
      if (index == 0 || random.nextInt(8) > 0) {
        job.due(jobs * time.getAsLong() - scale);
      }
      if (setups) {
        job.family(FAMILIES.get(random.nextInt(FAMILIES.size())));
      }
      for (int stage = 0; stage < stages; stage++) {
        job.operation(stage, time.getAsLong() + (setups || blocking ? 1 : 0));
        if (noWait && stage > 0) {
          job.lastOperation().maxWait(0);
        }
      }
    }
    return builder.build();
  }

  /** Named one by one, so that a seed draws the same problem on another release's jars, or none. */
  private static Objective objective(SplittableRandom random) {
    List<Objective> all =
        List.of(
            Objective.MAKESPAN,
            Objective.MAX_LATENESS,
            Objective.TOTAL_TARDINESS,
            Objective.TOTAL_COMPLETION,
            Objective.TARDY_JOBS);
    return all.get(random.nextInt(all.size()));
  }
}
