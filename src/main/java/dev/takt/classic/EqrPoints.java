package dev.takt.classic;

import dev.takt.arrays.Orders;
import dev.takt.classic.QuadraticModel.Constraint;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Vectors of starts, measured in mean durations: how they are drawn, and rounded to schedules. */
final class EqrPoints {
  final QuadraticModel model;
  final List<Constraint> arcs = new ArrayList<>();
  final double[] length;
  final double unit;
  private final Problem problem;

  EqrPoints(Problem problem) {
    this.problem = problem;
    model = new QuadraticModel(problem);
    model.forEachLinear(arcs::add);
    length = new double[problem.operations()];
    Arrays.setAll(length, op -> (double) problem.duration(op, 0));
    double mean = Arrays.stream(length).average().orElse(0);
    unit = mean > 0 ? mean : 1;
    Arrays.setAll(length, op -> length[op] / unit);
  }

  double[] of(Schedule schedule) {
    double[] x = new double[length.length];
    Arrays.setAll(x, op -> (double) schedule.start(op) / unit);
    return x;
  }

  /** Starts each job, or each operation of a free job, at a random time within a machine's load. */
  double[] random(SplittableRandom random) {
    double[] x = new double[length.length];
    for (int op = 0; op < x.length; op++) {
      int job = problem.job(op);
      if (problem.isAnyOrder(job) || op == problem.firstOperation(job)) {
        x[op] =
            (double) problem.release(job) / unit
                + random.nextDouble() * x.length / problem.stages();
      }
    }
    keepArcs(x);
    return x;
  }

  /** Orders operations by their midpoints, or for a common order jobs by their mean midpoint. */
  Schedule round(double[] point) {
    double[] middle = point.clone();
    keepArcs(middle);
    Arrays.setAll(middle, op -> middle[op] + length[op] / 2);
    return problem.isPermutation() ? roundJobs(middle) : roundOperations(middle);
  }

  private void keepArcs(double[] x) {
    for (Constraint arc : arcs) {
      x[arc.second()] = Math.max(x[arc.second()], x[arc.first()] + length[arc.first()] + 1e-9);
    }
  }

  private Schedule roundJobs(double[] middle) {
    double[] key = new double[problem.jobs()];
    Arrays.setAll(
        key,
        job ->
            Arrays.stream(middle, problem.firstOperation(job), problem.endOperation(job))
                .average()
                .orElse(0));
    return Schedule.ofOrder(problem, sorted(key));
  }

  private Schedule roundOperations(double[] middle) {
    long[] start = new long[middle.length];
    long[] jobFree = new long[problem.jobs()];
    long[] machineFree = new long[problem.stages()];
    for (int op : sorted(middle)) {
      int job = problem.job(op);
      long time = Math.max(jobFree[job], problem.release(job));
      for (int other : problem.after(job)) {
        time = Math.max(time, jobFree[other]);
      }
      if (problem.work(op) > 0) {
        for (int other : problem.excludes(job)) {
          time = Math.max(time, jobFree[other]);
        }
        time = Math.max(time, machineFree[problem.stage(op)]);
        machineFree[problem.stage(op)] = time + problem.duration(op, 0);
      }
      start[op] = time;
      jobFree[job] = time + problem.duration(op, 0);
    }
    return Schedule.of(problem, start, new int[start.length]);
  }

  private static int[] sorted(double[] key) {
    return Orders.sorted(key.length, (a, b) -> Double.compare(key[a], key[b]));
  }
}
