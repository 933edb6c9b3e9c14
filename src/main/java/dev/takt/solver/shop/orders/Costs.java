package dev.takt.solver.shop.orders;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.solver.shop.JobShop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the searches of an order book minimise: a sum over the jobs that is close to the objective,
 * has few ties, and charges for missed deadlines. A limit on another objective becomes deadlines.
 */
final class Costs {
  /** A missed deadline costs so many times what the same delay of the heaviest job does. */
  private static final double PENALTY = 30;

  /** Under tardy-jobs: the part of a late job's cost that depends on how late it is. */
  private static final double GRADED = 0.5;

  /** In mean operations: how far below a maximum the search aims. */
  private static final double AIM = 3;

  final long[] deadline;

  /** By job: what a tick of lateness costs, and from when on. */
  final double[] weight;

  final long[] due;

  /** A typical loss from a bad move. */
  final double scale;

  final boolean counts;
  private final Problem problem;
  private final double length;
  private final double penalty;

  /** A maximum is replaced by the tardiness against a value a little below the schedule's. */
  Costs(JobShop shop, @Nullable Schedule best, long lower) {
    problem = shop.problem;
    Objective objective = problem.objective();
    counts = objective == Objective.TARDY_JOBS;
    length = 4 * shop.meanTime;
    long aim =
        objective.isSum()
            ? 0
            : best == null ? lower : Checker.objective(best) - (long) (AIM * shop.meanTime);
    deadline = new long[problem.jobs()];
    weight = new double[deadline.length];
    due = new long[deadline.length];
    Objective limited = problem.limited().orElse(null);
    for (int job = 0; job < deadline.length; job++) {
      deadline[job] = Math.min(problem.deadline(job), 1L << 61);
      if (limited != null) {
        long allowed =
            !limited.isSum()
                ? problem.limit()
                : best == null ? 0 : limited.cost(problem, job, best.jobEnd(job));
        deadline[job] = Math.min(deadline[job], limited.latestEnd(problem, job, allowed));
      }
      weight[job] = (double) objective.factor(problem, job) / (counts ? length : 1);
      due[job] = Math.min(objective.target(problem, job), 1L << 60) + aim;
    }
    double mean = Arrays.stream(weight).average().orElse(0);
    scale = shop.meanTime * (mean > 0 ? mean : 1);
    penalty = PENALTY * Math.max(Arrays.stream(weight).max().orElse(0), scale / shop.meanTime);
  }

  double of(int job, long end) {
    double late = (double) larger(0, end - due[job]);
    double own = counts && late > 0 ? length * (1 + GRADED * late / (late + length)) : late;
    return weight[job] * own
        + (end > deadline[job] ? penalty * ((double) (end - deadline[job]) + length / 4) : 0);
  }

  /** The objective with the jobs' last operations ending so; infinite if a deadline is missed. */
  long value(long[] end) {
    long value = problem.objective().noCost();
    for (int job = 0; job < due.length; job++) {
      long own = end[problem.endOperation(job) - 1];
      if (own > Math.min(deadline[job], problem.horizon())) {
        return Incumbent.INFINITE;
      }
      value = problem.objective().combine(value, problem.objective().cost(problem, job, own));
    }
    return value;
  }

  double total(long[] end) {
    double total = 0;
    for (int job = 0; job < due.length; job++) {
      total += of(job, end[problem.endOperation(job) - 1]);
    }
    return total;
  }
}
