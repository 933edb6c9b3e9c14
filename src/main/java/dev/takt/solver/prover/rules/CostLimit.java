package dev.takt.solver.prover.rules;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;

/** A sum of the jobs' costs that may not pass a limit. Each job may use what the others leave. */
public final class CostLimit extends Rule {
  private final Problem problem;
  private final Objective objective;
  private final long limit;
  private final Point[] ends;
  private final long[] costs;

  /** Takes the end of each job. */
  public CostLimit(Problem problem, Objective objective, long limit, Point[] ends) {
    super(false);
    this.problem = problem;
    this.objective = objective;
    this.limit = limit;
    this.ends = ends;
    costs = new long[ends.length];
  }

  @Override
  void watch(Network network) {
    for (Point end : ends) {
      network.watch(end.variable(), 0);
    }
  }

  @Override
  boolean propagate(Domains domains) {
    long slack = limit;
    for (int job = 0; job < ends.length; job++) {
      costs[job] =
          objective.cost(problem, job, domains.least(ends[job].variable()) + ends[job].offset());
      slack -= costs[job];
    }
    for (int job = 0; slack >= 0 && job < ends.length; job++) {
      Point end = ends[job];
      long most = costs[job] + slack;
      // The test spares most divisions.
      if (objective.cost(problem, job, domains.most(end.variable()) + end.offset()) > most
          && !domains.raise(
              2 * end.variable() + 1, end.offset() - objective.latestEnd(problem, job, most))) {
        return false;
      }
    }
    return slack >= 0;
  }
}
