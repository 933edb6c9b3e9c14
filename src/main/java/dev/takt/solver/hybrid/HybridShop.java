package dev.takt.solver.hybrid;

import static dev.takt.problem.Feature.DUE_DATES;
import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.PARALLEL_MACHINES;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.STAGES;
import static dev.takt.problem.Feature.WEIGHTS;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;

/**
 * The array view of a flow shop with identical machines at each stage, under makespan. The reversed
 * view has the stages in the opposite order; its schedules are the mirror images.
 */
public final class HybridShop {
  /** For a method that gives each stage an order of its own. */
  public static final Features FREE_ORDERS =
      Features.of(MAKESPAN, STAGES, PARALLEL_MACHINES, DUE_DATES, WEIGHTS);

  public static final Features FEATURES = FREE_ORDERS.with(PERMUTATION);

  public final Problem problem;
  public final boolean reversed;
  public final int jobs;
  public final int stages;

  /** The machines at each stage of the route, without those that no schedule needs. */
  public final int[] machines;

  /** Durations by stage of the route, then job. A zero needs no machine. */
  public final long[][] time;

  public final long longest;
  public final double meanTime;

  public HybridShop(Problem problem, boolean reversed) {
    FEATURES.require(problem, "the hybrid flow shop view");
    this.problem = problem;
    this.reversed = reversed;
    jobs = problem.jobs();
    stages = problem.stages();
    machines = new int[stages];
    time = new long[stages][jobs];

    long most = 0;
    double total = 0;
    for (int stage = stages - 1; stage >= 0; stage--) {
      machines[stage] = Math.min(jobs, givenMachines(stage));
      for (int job = 0; job < jobs; job++) {
        time[stage][job] = problem.duration(operation(stage, job), 0);

        most = Math.max(most, time[stage][job]);
        total += (double) time[stage][job];
      }
    }
    longest = most;
    meanTime = total / jobs / stages;
  }

  public int operation(int stage, int job) {
    return job * stages + (reversed ? stages - 1 - stage : stage);
  }

  public int givenMachines(int stage) {
    return problem.machines(problem.stage(operation(stage, 0)));
  }
}
