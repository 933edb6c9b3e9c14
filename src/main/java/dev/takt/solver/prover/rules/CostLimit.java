package dev.takt.solver.prover.rules;

import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;

/**
 * A weighted sum of regular terms that may not pass a limit. Each job may use what the others
 * leave.
 */
public final class CostLimit extends Rule {
  private final Problem problem;
  private final Level.Term[] terms;
  private final long limit;
  private final Point[] ends;

  /** By term: its least value, and each job's least cost. */
  private final long[] values;

  private final long[][] costs;

  /** Takes the end of each job. */
  public CostLimit(Problem problem, Level level, long limit, Point[] ends) {
    super(false);
    this.problem = problem;
    terms = level.terms().toArray(new Level.Term[0]);
    this.limit = limit;
    this.ends = ends;
    values = new long[terms.length];
    costs = new long[terms.length][ends.length];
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
    for (int term = 0; term < terms.length; term++) {
      Objective objective = terms[term].objective();
      long value = objective.noCost();
      for (int job = 0; job < ends.length; job++) {
        costs[term][job] =
            objective.cost(problem, job, domains.least(ends[job].variable()) + ends[job].offset());
        value = objective.combine(value, costs[term][job]);
      }
      values[term] = value == Long.MIN_VALUE ? 0 : value;
      slack -= terms[term].coefficient() * values[term];
    }
    for (int job = 0; slack >= 0 && job < ends.length; job++) {
      Point end = ends[job];
      // The test spares most divisions.
      if (rise(job, domains.most(end.variable()) + end.offset()) > slack
          && !domains.raise(
              2 * end.variable() + 1, end.offset() - latestEnd(domains, job, slack))) {
        return false;
      }
    }
    return slack >= 0;
  }

  /** How much the sum grows if the job alone ends later, at that time. */
  private long rise(int job, long end) {
    long rise = 0;
    for (int term = 0; term < terms.length; term++) {
      long base = base(term, job);
      rise +=
          terms[term].coefficient()
              * (Math.max(base, terms[term].objective().cost(problem, job, end)) - base);
    }
    return rise;
  }

  /** What the job may cost in the term without raising it. */
  private long base(int term, int job) {
    return terms[term].objective().isSum() ? costs[term][job] : values[term];
  }

  /** Bisects if there are several terms. The job's window reaches beyond the result. */
  private long latestEnd(Domains domains, int job, long slack) {
    if (terms.length == 1) {
      return terms[0].objective().latestEnd(problem, job, base(0, job) + slack);
    }
    long fits = domains.least(ends[job].variable()) + ends[job].offset();
    for (long late = domains.most(ends[job].variable()) + ends[job].offset(); late - fits > 1; ) {
      long middle = fits + (late - fits) / 2;
      boolean isWithin = rise(job, middle) <= slack;
      fits = isWithin ? middle : fits;
      late = isWithin ? late : middle;
    }
    return fits;
  }
}
