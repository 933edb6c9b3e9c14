package dev.takt.solver.general;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A dispatching rule: the job with the least key goes first. */
final class Priority {
  enum Rule {
    /** The longest path to the end. */
    MOST_WORK,
    /** The longest path to the end, not counting the next operation. */
    LONGEST_TAIL,
    /** The least remaining work per weight. */
    LEAST_WORK,
    /** The shortest next operation per weight. */
    SHORTEST_STEP,
    /** The least latest start that meets the due dates and deadlines. */
    LEAST_SLACK,
    /** The earliest due date or deadline. */
    EARLIEST_DATE,

    /** The least latest start that meets the deadlines. */
    DEADLINE_SLACK,
    /** The earliest deadline. */
    EARLIEST_DEADLINE,
    /** The earliest time of becoming ready. */
    FIRST_COME,
    /** Palmer's (1965) slope: jobs whose operations grow longer go first. */
    SLOPE
  }

  /** No delayed key is above this, and it leaves room for two delays. */
  private static final long LAST = Long.MAX_VALUE - (1L << 61);

  /** Adding this to the bits of a double makes it about a sixteenth larger. */
  private static final double SIXTEENTH = 0x1p48;

  private final Problem problem;
  private final Rule rule;
  private final long[] tail;
  private final double meanLength;

  Priority(Problem problem, Rule rule, IntToLongFunction dates, long[] length) {
    this.problem = problem;
    this.rule = rule;
    meanLength = 1 + Arrays.stream(length).average().orElse(0);
    boolean dues = leading(problem).usesDueDates();
    tail =
        switch (rule) {
          case MOST_WORK, LONGEST_TAIL -> JobChains.tails(problem, length, job -> 0);
          case LEAST_SLACK, EARLIEST_DATE ->
              JobChains.tails(
                  problem,
                  length,
                  job ->
                      Math.min(
                          problem.deadline(job), dues ? dates.applyAsLong(job) : Long.MAX_VALUE));
          case DEADLINE_SLACK, EARLIEST_DEADLINE ->
              JobChains.tails(problem, length, problem::deadline);
          default -> new long[0];
        };
  }

  /**
   * The term that rules should serve: of the first level's, one with due dates, or else one that
   * ends decide.
   */
  static Objective leading(Problem problem) {
    return problem.levels().get(0).terms().stream()
        .map(Level.Term::objective)
        .max(Comparator.comparing(Objective::usesDueDates).thenComparing(Objective::dependsOnEnds))
        .orElseThrow();
  }

  /** The rules worth trying, the most promising first. */
  static List<Rule> rulesFor(Problem problem) {
    List<Rule> rules =
        new ArrayList<>(
            switch (leading(problem)) {
              case MAKESPAN, TOTAL_SETUP, REJECTIONS, CHANGES ->
                  List.of(Rule.MOST_WORK, Rule.LONGEST_TAIL, Rule.FIRST_COME);
              case MAX_LATENESS -> List.of(Rule.EARLIEST_DATE, Rule.LEAST_SLACK, Rule.FIRST_COME);
              case TOTAL_TARDINESS ->
                  List.of(
                      Rule.EARLIEST_DATE, Rule.LEAST_WORK, Rule.LEAST_SLACK, Rule.SHORTEST_STEP);
              case TARDY_JOBS, TOTAL_EARLINESS ->
                  List.of(Rule.EARLIEST_DATE, Rule.LEAST_WORK, Rule.LEAST_SLACK);
              case TOTAL_COMPLETION ->
                  List.of(Rule.LEAST_WORK, Rule.SHORTEST_STEP, Rule.FIRST_COME);
            });
    if (leading(problem) == Objective.MAKESPAN && problem.stages() > 1) {
      rules.add(problem.isPermutation() ? 0 : rules.size(), Rule.SLOPE);
    }
    if (problem.shape().hasDeadlines()) {
      rules.add(0, Rule.EARLIEST_DEADLINE);
      rules.add(Rule.DEADLINE_SLACK);
    }
    return rules;
  }

  /** The key of a job that is ready for this operation, with so much work left, that included. */
  long key(int op, long workLeft, long ready) {
    int job = problem.job(op);
    return switch (rule) {
      case MOST_WORK, LEAST_SLACK, DEADLINE_SLACK -> -tail[job] - workLeft;
      case LONGEST_TAIL, EARLIEST_DATE, EARLIEST_DEADLINE ->
          -tail[job] - workLeft + problem.shortestDuration(op);
      case LEAST_WORK -> perWeight(workLeft, job);
      case SHORTEST_STEP -> perWeight(problem.shortestDuration(op), job);
      case FIRST_COME -> ready;
      case SLOPE -> slope(job);
    };
  }

  /** The key of a whole job, for a permutation shop. */
  long key(int job, long length) {
    return switch (rule) {
      case EARLIEST_DATE, EARLIEST_DEADLINE -> -tail[job];
      default -> key(problem.firstOperation(job), length, problem.release(job));
    };
  }

  /** The key of work that is less urgent by so many ticks. */
  long delayed(long key, double ticks) {
    boolean timed = rule != Rule.LEAST_WORK && rule != Rule.SHORTEST_STEP;
    return Math.min(key, LAST)
        + (long) Math.min(0x1p60, timed ? ticks : ticks / meanLength * SIXTEENTH);
  }

  /** The bits of doubles that are not negative sort as the doubles do. */
  private long perWeight(long work, int job) {
    return problem.weight(job) == 0
        ? Long.MAX_VALUE
        : Double.doubleToLongBits((double) work / problem.weight(job));
  }

  private long slope(int job) {
    int first = problem.firstOperation(job);
    int count = problem.endOperation(job) - first;
    // Sampling keeps the cost constant for very long jobs.
    int stride = 1 + count / 32;
    double sum = 0;
    for (int i = 0; i < count; i += stride) {
      sum +=
          (count - 1.0 - 2.0 * i)
              * problem.shortestDuration(first + i)
              / problem.machines(problem.stage(first + i));
    }
    return (long) sum;
  }
}
