package dev.takt.solver.parallel.sum;

import static dev.takt.problem.Feature.RELEASES;
import static dev.takt.problem.Feature.TOTAL_COMPLETION;
import static dev.takt.problem.Feature.TOTAL_TARDINESS;

import dev.takt.arrays.Orders;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.parallel.TaskGraph;
import java.util.Arrays;

/**
 * The array view of independent jobs on identical machines under a sum objective. It holds the jobs
 * of positive length, by due date; the others run at their releases, for a fixed cost. A completion
 * time is a tardiness against the due date 0.
 */
final class SumJobs {
  static final Features FEATURES =
      TaskGraph.PLAIN.with(TOTAL_TARDINESS, TOTAL_COMPLETION, RELEASES);

  final int count;
  final int machines;
  final long[] time;
  final long[] release;
  final long[] weight;
  final long[] due;
  final long fixedCost;
  final long load;
  final long longest;
  private final Problem problem;
  private final int[] original;

  SumJobs(Problem problem) {
    FEATURES.require(problem, "the view of a sum on one stage");
    this.problem = problem;
    boolean completion = problem.objective() == Objective.TOTAL_COMPLETION;
    original =
        Arrays.stream(
                Orders.by(problem.jobs(), job -> completion ? problem.work(job) : problem.due(job)))
            .filter(job -> problem.work(job) > 0)
            .toArray();
    count = original.length;
    machines = Math.min(count, problem.machines(0));
    time = Arrays.stream(original).mapToLong(problem::shortestDuration).toArray();
    release = Arrays.stream(original).mapToLong(problem::release).toArray();
    weight = Arrays.stream(original).mapToLong(problem::weight).toArray();
    due =
        Arrays.stream(original)
            .mapToLong(job -> problem.objective().target(problem, job))
            .toArray();
    load = Arrays.stream(time).sum();
    longest = Arrays.stream(time).max().orElse(0);
    long fixed = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      fixed +=
          problem.work(job) == 0 ? problem.objective().cost(problem, job, problem.release(job)) : 0;
    }
    fixedCost = fixed;
  }

  long cost(int job, long end) {
    return end > due[job] ? weight[job] * (end - due[job]) : 0;
  }

  /** The index of the problem's job, for each job of this view. */
  int original(int job) {
    return original[job];
  }

  /** The jobs in the order of their starts. */
  int[] byStart(Schedule schedule) {
    return Orders.by(count, job -> schedule.start(original[job]));
  }

  /** The schedule with one sequence per machine. */
  Schedule schedule(int[][] sequences) {
    long[] start = new long[problem.jobs()];
    int[] machine = new int[problem.jobs()];
    Arrays.setAll(start, problem::release);
    for (int on = 0; on < sequences.length; on++) {
      long now = 0;
      for (int job : sequences[on]) {
        now = Math.max(now, release[job]);
        start[original[job]] = now;
        machine[original[job]] = on;
        now += time[job];
      }
    }
    return Schedule.of(problem, start, machine);
  }
}
