package dev.takt;

import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.Orders;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Explains an infeasible problem by a small set of jobs that already conflict. It drops ever
 * smaller runs of jobs, each only if the rest is proven infeasible. Given time, no single job can
 * be dropped from the result.
 */
final class Conflict {
  private static final int MAX_NAMED = 30;

  private Conflict() {}

  static String explain(Problem problem, Budget budget) {
    IntArrayList jobs = IntArrayList.wrap(Orders.identity(problem.jobs()));
    for (int run = Integer.highestOneBit(jobs.size()); run >= 1; run /= 2) {
      for (int from = 0; from < jobs.size() && !budget.isSpent(); ) {
        IntArrayList rest = new IntArrayList(jobs);
        rest.removeElements(from, Math.min(from + run, jobs.size()));
        if (!rest.isEmpty() && isInfeasible(only(problem, rest), budget)) {
          jobs = rest;
        } else {
          from += run;
        }
      }
    }
    String names =
        jobs.intStream()
            .limit(MAX_NAMED)
            .mapToObj(job -> "'" + problem.jobName(job) + "'")
            .collect(Collectors.joining(", "));
    if (jobs.size() == 1) {
      return "Job " + names + " cannot meet its deadline, even alone.";
    }
    String more = jobs.size() > MAX_NAMED ? " and " + (jobs.size() - MAX_NAMED) + " more" : "";
    return "Jobs "
        + names
        + more
        + " cannot all meet their deadlines, even without the other jobs.";
  }

  private static boolean isInfeasible(Problem part, Budget whole) {
    Budget budget = whole.part(whole.secondsLeft() / 4, Budget.UNLIMITED, whole.threads());
    Incumbent[] state = new Incumbent[1];
    state[0] =
        new Incumbent(
            part,
            source -> {
              if (state[0].schedule().isPresent() || state[0].isClosed()) {
                budget.cancel();
              }
            });
    new Plan(part, state[0], budget).bound();
    if (part.shape().hasDeadlines() && !budget.isSpent()) {
      Methods.AUTO.run(part, state[0], budget);
    }
    return state[0].lowerBound() == Incumbent.INFINITE;
  }

  /** The problem with only these jobs, in ticks and under makespan. */
  private static Problem only(Problem problem, IntList jobs) {
    ProblemBuilder builder = Problem.builder().permutation(problem.isPermutation());
    for (int stage = 0; stage < problem.stages(); stage++) {
      List<? extends Number> speeds = problem.speeds(stage);
      if (speeds.isEmpty()) {
        builder.stage(null, problem.machines(stage));
      } else {
        builder.stage(null, speeds);
      }
    }
    BitSet kept = new BitSet();
    jobs.forEach(kept::set);
    for (int job : jobs) {
      ProblemBuilder.Job copy =
          builder
              .job(problem.jobName(job))
              .anyOrder(problem.isAnyOrder(job))
              .release(problem.release(job));
      if (problem.hasDeadline(job)) {
        copy.deadline(problem.deadline(job));
      }
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        copy.operation(problem.stage(op), problem.work(op));
      }
      for (int other : problem.after(job)) {
        if (kept.get(other)) {
          copy.after(problem.jobName(other));
        }
      }
      for (int other : problem.excludes(job)) {
        if (kept.get(other)) {
          copy.excludes(problem.jobName(other));
        }
      }
    }
    return builder.build();
  }
}
