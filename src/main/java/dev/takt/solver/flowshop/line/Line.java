package dev.takt.solver.flowshop.line;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A flow shop with one machine at each stage, as arrays. After some jobs, its <em>state</em> is the
 * last of them and when each machine is free.
 *
 * <p>Where no job may wait, a job's start decides all its times. The line is then one machine with
 * no durations, whose setups are the least distances between starts, and each job's length follows
 * as its delivery time.
 */
public final class Line {
  /** What the arrays state. Maximum waits must all be 0. */
  public static final Features FEATURES =
      Features.of(
          Feature.MAKESPAN,
          Feature.MAX_LATENESS,
          Feature.TOTAL_TARDINESS,
          Feature.TOTAL_COMPLETION,
          Feature.TARDY_JOBS,
          Feature.STAGES,
          Feature.PERMUTATION,
          Feature.RELEASES,
          Feature.DUE_DATES,
          Feature.WEIGHTS,
          Feature.SETUPS,
          Feature.BLOCKING,
          Feature.MAX_WAITS);

  private static final long MOST_SETUPS = 20_000_000;

  public final Problem problem;
  public final Objective objective;
  public final int jobs;
  public final int machines;

  /** At job × machines + machine. */
  public final long[] time;

  /** At ((previous job + 1) × jobs + job) × machines + machine; empty without setups. */
  public final long[] setup;

  public final boolean[] blocks;
  public final long[] release;
  public final long[] delivery;
  public final boolean isNoWait;

  public Line(Problem problem) {
    FEATURES.require(problem, "the view of a line");
    this.problem = problem;
    objective = problem.objective();
    jobs = problem.jobs();
    isNoWait = problem.features().contains(Feature.MAX_WAITS);
    int stages = problem.stages();
    machines = isNoWait ? 1 : stages;
    time = new long[jobs * machines];
    blocks = new boolean[machines];
    release = IntStream.range(0, jobs).mapToLong(problem::release).toArray();
    delivery = new long[jobs];
    setup = new long[hasSetups(problem) ? (jobs + 1) * jobs * machines : 0];
    if (isNoWait) {
      measureDistances();
      return;
    }
    Arrays.setAll(time, op -> problem.duration(op, 0));
    IntStream.range(0, machines).forEach(k -> blocks[k] = problem.blocks(k));
    Arrays.setAll(
        setup,
        at ->
            problem.setup(
                at < time.length ? -1 : (at / time.length - 1) * stages + at % stages,
                at % time.length,
                0));
  }

  private static boolean hasSetups(Problem problem) {
    return problem.features().contains(Feature.SETUPS)
        || problem.features().contains(Feature.MAX_WAITS);
  }

  /** What a problem with the right features still needs, or null. */
  static @Nullable String lack(Problem problem) {
    Features features = problem.features();
    boolean noWait = features.contains(Feature.MAX_WAITS);
    if (noWait
        && IntStream.range(0, problem.operations())
            .anyMatch(op -> op % problem.stages() > 0 && problem.maxWait(op) != 0)) {
      return "no maximum waits, or one of 0 at every step";
    } else if (hasZeros(problem)
        && (features.contains(Feature.SETUPS) || features.contains(Feature.BLOCKING))) {
      return "durations above 0 beside setups or blocking";
    } else if (hasSetups(problem)
        && (long) problem.jobs() * (noWait ? problem.jobs() : problem.operations()) > MOST_SETUPS) {
      return "fewer jobs beside setups or no-wait";
    }
    return null;
  }

  private static boolean hasZeros(Problem problem) {
    return IntStream.range(0, problem.operations()).anyMatch(op -> problem.work(op) == 0);
  }

  /** Whether some job order is a best schedule, so that a bound on all orders holds. */
  public static boolean ordersSuffice(Problem problem) {
    boolean noPassing =
        problem.features().contains(Feature.MAX_WAITS)
            || IntStream.range(0, problem.stages() - 1).allMatch(problem::blocks);
    return problem.isPermutation() || (noPassing && !hasZeros(problem));
  }

  private void measureDistances() {
    int stages = problem.stages();
    long[] offset = new long[problem.operations()];
    long[] end = new long[offset.length];
    for (int op = 0; op < offset.length; op++) {
      offset[op] = delivery[op / stages];
      end[op] = offset[op] + problem.duration(op, 0);
      delivery[op / stages] = end[op];
    }
    for (int before = -1; before < jobs; before++) {
      for (int job = 0; job < jobs; job++) {
        long distance = 0;
        for (int k = 0; k < stages; k++) {
          int previous = before < 0 ? -1 : before * stages + k;
          distance =
              Math.max(
                  distance,
                  (before < 0 ? 0 : end[previous])
                      + problem.setup(previous, job * stages + k, 0)
                      - offset[job * stages + k]);
        }
        setup[(before + 1) * jobs + job] = distance;
      }
    }
  }

  /** Where the setups before a job begin, behind another or behind -1. */
  public int setupsAt(int before, int job) {
    return ((before + 1) * jobs + job) * machines;
  }

  /** Moves the state behind one more job, and returns the job's end. */
  public long append(long[] free, int before, int job) {
    long end = release[job];
    int row = setup.length == 0 ? -1 : setupsAt(before, job);
    for (int k = 0; k < machines; k++) {
      long start = larger(end, free[k] + (row < 0 ? 0 : setup[row + k]));
      if (k > 0 && blocks[k - 1]) {
        free[k - 1] = start;
      }
      end = start + time[job * machines + k];
      free[k] = end;
    }
    return end + delivery[job];
  }

  long value(int[] order) {
    long[] free = new long[machines];
    long value = objective.noCost();
    for (int i = 0; i < order.length; i++) {
      value =
          objective.combine(
              value,
              objective.cost(
                  problem, order[i], append(free, i == 0 ? -1 : order[i - 1], order[i])));
    }
    return value;
  }

  /** Offers the order's schedule if it is better, and returns its value. */
  public long offer(int[] order, Incumbent incumbent, String source) {
    long value = value(order);
    if (value < incumbent.upperBound()) {
      int stages = problem.stages();
      long[] start = new long[problem.operations()];
      long[] free = new long[machines];
      for (int i = 0; i < jobs; i++) {
        int before = i == 0 ? -1 : order[i - 1];
        long ready = release[order[i]];
        for (int k = 0, op = order[i] * stages; k < stages; k++, op++) {
          start[op] =
              k >= machines
                  ? ready
                  : Math.max(
                      ready,
                      free[k] + (setup.length == 0 ? 0 : setup[setupsAt(before, order[i]) + k]));
          ready = start[op] + problem.duration(op, 0);
        }
        append(free, before, order[i]);
      }
      incumbent.offer(Schedule.of(problem, start, new int[start.length], order), source);
    }
    return value;
  }

  /** The order of the best schedule's starts, or null without one. */
  int @Nullable [] order(Incumbent incumbent) {
    return incumbent
        .schedule()
        .map(best -> best.sequence().orElseGet(() -> Orders.by(jobs, best::jobStart)))
        .orElse(null);
  }
}
