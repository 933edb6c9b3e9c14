package dev.takt.problem;

import dev.takt.model.Attribute;
import dev.takt.model.ProblemData;
import dev.takt.store.Unit;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * A term of an objective: what each job costs, and how the costs combine. A job without a due date
 * is never late or early.
 */
public enum Objective {
  /** The end of the last job. */
  MAKESPAN("makespan", Feature.MAKESPAN),
  /** The largest end less due date, which may be negative. */
  MAX_LATENESS("max-lateness", Feature.MAX_LATENESS),
  /** The weighted sum of the time by which jobs end after their due dates. */
  TOTAL_TARDINESS("total-tardiness", Feature.TOTAL_TARDINESS),
  /** The weighted sum of the jobs' ends. */
  TOTAL_COMPLETION("total-completion", Feature.TOTAL_COMPLETION),
  /** The sum of the weights of the jobs that end after their due dates. */
  TARDY_JOBS("tardy-jobs", Feature.TARDY_JOBS),
  /** The sum of the time by which jobs end before their due dates. No file states it yet. */
  TOTAL_EARLINESS("total-earliness", Feature.TOTAL_EARLINESS);

  private final String label;

  private final Feature feature;

  Objective(String label, Feature feature) {
    this.label = label;
    this.feature = feature;
  }

  /** Returns the objective with the name that files and the command line use. */
  public static Objective named(String name) {
    List<Objective> known =
        List.of(MAKESPAN, MAX_LATENESS, TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS);
    for (Objective objective : known) {
      if (objective.label.equalsIgnoreCase(name.strip())) {
        return objective;
      }
    }
    throw new InputException("unknown objective '" + name + "'; use one of " + known);
  }

  /** Whether this is a weighted sum over the jobs, and not a maximum. */
  public boolean isSum() {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS -> false;
      case TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS, TOTAL_EARLINESS -> true;
    };
  }

  /** Whether a later end never lowers it. Only then are schedules shifted left. */
  public boolean isRegular() {
    return this != TOTAL_EARLINESS;
  }

  Unit unit(ProblemData problem) {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS, TOTAL_EARLINESS -> problem.tick();
      case TOTAL_TARDINESS, TOTAL_COMPLETION ->
          problem.tick().times(problem.unit(Attribute.WEIGHT));
      case TARDY_JOBS -> problem.unit(Attribute.WEIGHT);
    };
  }

  /** The feature of a problem with this objective. */
  public Feature feature() {
    return feature;
  }

  /** Whether due dates count. */
  public boolean usesDueDates() {
    return switch (this) {
      case MAKESPAN, TOTAL_COMPLETION -> false;
      case MAX_LATENESS, TOTAL_TARDINESS, TARDY_JOBS, TOTAL_EARLINESS -> true;
    };
  }

  /** The time that the job's end is measured from; {@code Long.MAX_VALUE} if it never counts. */
  public long target(Problem problem, int job) {
    return usesDueDates() ? problem.due(job) : 0;
  }

  /** What the job's cost is multiplied by: its scaled weight where weights count, or else 1. */
  public long factor(Problem problem, int job) {
    return isSum() && isRegular() ? problem.weight(job) : 1;
  }

  /** What the job costs if it ends then, which is at most the problem's horizon. */
  public long cost(Problem problem, int job, long end) {
    return switch (this) {
      case MAKESPAN -> end;
      case MAX_LATENESS -> problem.hasDue(job) ? end - problem.due(job) : noCost();
      case TOTAL_TARDINESS -> problem.weight(job) * Math.max(0, end - problem.due(job));
      case TOTAL_COMPLETION -> problem.weight(job) * end;
      case TARDY_JOBS -> end > problem.due(job) ? problem.weight(job) : 0;
      case TOTAL_EARLINESS -> problem.hasDue(job) ? Math.max(0, problem.due(job) - end) : 0;
    };
  }

  /**
   * The latest end at which the job costs no more than this, which it can cost; {@code
   * Long.MAX_VALUE} for any.
   */
  public long latestEnd(Problem problem, int job, long cost) {
    long target = target(problem, job);
    long factor = factor(problem, job);

    return switch (this) {
      case MAKESPAN, MAX_LATENESS, TOTAL_TARDINESS, TOTAL_COMPLETION ->
          target == Long.MAX_VALUE || factor == 0 ? Long.MAX_VALUE : target + cost / factor;
      case TARDY_JOBS -> cost < factor ? target : Long.MAX_VALUE;
      case TOTAL_EARLINESS -> Long.MAX_VALUE;
    };
  }

  /** The cost of no jobs. */
  public long noCost() {
    return isSum() ? 0 : Long.MIN_VALUE;
  }

  /** The cost of two groups of jobs together. */
  public long combine(long some, long others) {
    return isSum() ? some + others : Math.max(some, others);
  }

  /** The objective if the jobs end at these times. */
  public long value(Problem problem, IntToLongFunction endOfJob) {
    long value = noCost();
    for (int job = 0; job < problem.jobs(); job++) {
      value = combine(value, cost(problem, job, endOfJob.applyAsLong(job)));
    }
    return value;
  }

  @Override
  public String toString() {
    return label;
  }
}
