package dev.takt.problem;

import dev.takt.model.Attribute;
import dev.takt.model.ProblemData;
import dev.takt.store.Unit;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * A term of an objective: what each job costs, and how the costs combine. A job without a due date
 * is never late or early, and a rejected one counts only for its rejection.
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
  /** The sum of the time by which jobs end before their due dates, each times its early weight. */
  TOTAL_EARLINESS("total-earliness", Feature.TOTAL_EARLINESS),
  /** The working time of all setups. */
  TOTAL_SETUP("total-setup", Feature.TOTAL_SETUP),
  /** The sum of the rejected jobs' costs. */
  REJECTIONS("rejections", Feature.REJECTIONS),
  /**
   * The sum, over the open operations of an earlier plan, of how far the start moves, plus the
   * planned duration if the machine changes. A rejected one counts its duration.
   */
  CHANGES("changes", Feature.CHANGES);

  private final String label;

  private final Feature feature;

  Objective(String label, Feature feature) {
    this.label = label;
    this.feature = feature;
  }

  /** Returns the objective with the name that files and the command line use. */
  public static Objective named(String name) {
    List<Objective> known = List.of(values());
    for (Objective objective : known) {
      if (objective.label.equalsIgnoreCase(name.strip())) {
        return objective;
      }
    }
    throw new InputException("unknown objective '" + name + "'; use one of " + known);
  }

  /**
   * Reads weighted terms as {@link Level#toString} writes them, such as {@code
   * 10*total-tardiness+total-setup}.
   */
  public static Map<Objective, BigDecimal> weighted(String sum) {
    Map<Objective, BigDecimal> weights = new EnumMap<>(Objective.class);
    for (String term : sum.isEmpty() ? new String[0] : sum.split("\\+", -1)) {
      String[] parts = term.split("\\*", 2);
      try {
        BigDecimal weight = parts.length == 1 ? BigDecimal.ONE : new BigDecimal(parts[0].strip());
        if (weights.put(named(parts[parts.length - 1]), weight) != null) {
          throw new InputException(
              "the objective '" + sum + "' has a term twice; give each one weight");
        }
      } catch (NumberFormatException e) {
        throw new InputException(
            "the term '"
                + term.strip()
                + "' has no number before its *; write it as in 2.5*total-tardiness");
      }
    }
    return Inputs.level(weights);
  }

  /** Whether the jobs' ends decide it. */
  public boolean dependsOnEnds() {
    return this != TOTAL_SETUP && this != REJECTIONS && this != CHANGES;
  }

  /** Whether this is a weighted sum over the jobs, and not a maximum. */
  public boolean isSum() {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS -> false;
      case TOTAL_TARDINESS,
          TOTAL_COMPLETION,
          TARDY_JOBS,
          TOTAL_EARLINESS,
          TOTAL_SETUP,
          REJECTIONS,
          CHANGES ->
          true;
    };
  }

  /** Whether a later end never lowers it. Only then are schedules shifted left. */
  public boolean isRegular() {
    return this != TOTAL_EARLINESS && this != CHANGES;
  }

  Unit unit(ProblemData problem) {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS, TOTAL_SETUP, CHANGES -> problem.tick();
      case TOTAL_EARLINESS -> problem.tick().times(problem.unit(Attribute.EARLY_WEIGHT));
      case REJECTIONS -> problem.unit(Attribute.REJECT_COST);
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
      case MAKESPAN, TOTAL_COMPLETION, TOTAL_SETUP, REJECTIONS, CHANGES -> false;
      case MAX_LATENESS, TOTAL_TARDINESS, TARDY_JOBS, TOTAL_EARLINESS -> true;
    };
  }

  /** The time that the job's end is measured from; {@code Long.MAX_VALUE} if it never counts. */
  public long target(Problem problem, int job) {
    return usesDueDates() ? problem.due(job) : 0;
  }

  /** What the job's cost is multiplied by: its scaled weight where weights count, or else 1. */
  public long factor(Problem problem, int job) {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS, TOTAL_SETUP, CHANGES -> 1;
      case TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS -> problem.weight(job);
      case TOTAL_EARLINESS -> problem.get(Attribute.EARLY_WEIGHT, job);
      case REJECTIONS -> problem.isRejectable(job) ? problem.get(Attribute.REJECT_COST, job) : 0;
    };
  }

  /** What the job costs if it ends then, which is at most the problem's horizon. */
  public long cost(Problem problem, int job, long end) {
    return switch (this) {
      case MAKESPAN -> end;
      case MAX_LATENESS -> problem.hasDue(job) ? end - problem.due(job) : noCost();
      case TOTAL_TARDINESS -> problem.weight(job) * Math.max(0, end - problem.due(job));
      case TOTAL_COMPLETION -> problem.weight(job) * end;
      case TARDY_JOBS -> end > problem.due(job) ? problem.weight(job) : 0;
      case TOTAL_EARLINESS ->
          problem.hasDue(job) ? factor(problem, job) * Math.max(0, problem.due(job) - end) : 0;
      case TOTAL_SETUP, REJECTIONS, CHANGES -> 0;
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
      case TOTAL_EARLINESS, TOTAL_SETUP, REJECTIONS, CHANGES -> Long.MAX_VALUE;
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

  /**
   * The objective if these jobs are rejected, the others end at these times, and the setups or the
   * changes sum to so much. A maximum over no jobs is 0.
   */
  public long value(Problem problem, IntToLongFunction endOfJob, BitSet rejected, long sum) {
    if (this == TOTAL_SETUP || this == CHANGES) {
      return sum;
    }
    long value = noCost();
    for (int job = 0; job < problem.jobs(); job++) {
      if (!rejected.get(job)) {
        value = combine(value, cost(problem, job, endOfJob.applyAsLong(job)));
      } else if (this == REJECTIONS) {
        value += factor(problem, job);
      }
    }
    return value == Long.MIN_VALUE ? 0 : value;
  }

  /** What the jobs cost if all of them end at these times. */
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
