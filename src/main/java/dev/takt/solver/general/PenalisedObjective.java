package dev.takt.solver.general;

import dev.takt.bounds.JobChains;
import dev.takt.model.Attribute;
import dev.takt.problem.Checker;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.timing.Placer;
import dev.takt.timing.Timeline;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a search minimises over the schedules in a {@link Placer}: the objective, with its many ties
 * broken and broken rules charged. It keeps the best valid schedule until that is offered.
 */
final class PenalisedObjective {
  /** A broken rule costs this many times what the same delay of all jobs would. */
  private static final double PENALTY = 8;

  /** The weight of the measure that breaks ties. */
  private static final double TIES = 0.1;

  /** In mean jobs: the delay that is charged for breaking any rule at all. */
  private static final double LEAST_VIOLATION = 0.125;

  private final Problem problem;
  private final Level level;
  private final Placer placer;
  private final Incumbent incumbent;
  private final String source;
  private final double meanLength;
  private final double penalty;
  private final ToLongFunction<Objective> valueOfTerm = this::value;
  private final IntToLongFunction ends = this::end;
  private @Nullable Schedule record;
  private long recordValue = Incumbent.INFINITE;

  PenalisedObjective(Placer placer, Incumbent incumbent, String source) {
    this.placer = placer;
    this.incumbent = incumbent;
    this.source = source;
    problem = incumbent.problem();
    level = problem.levels().get(0);
    meanLength = 1 + Arrays.stream(JobChains.lengths(problem)).average().orElse(0);
    double weights = 1 + IntStream.range(0, problem.jobs()).mapToDouble(problem::weight).sum();
    penalty =
        PENALTY
            * level.terms().stream()
                .mapToDouble(
                    term ->
                        (double) term.coefficient()
                            * weight(term.objective(), weights)
                            / ticksPerUnit(term.objective()))
                .sum();
  }

  /** What a delay of all jobs by one tick may add to the term, at least. */
  private double weight(Objective term, double weights) {
    if (term == Objective.REJECTIONS || term == Objective.TOTAL_EARLINESS) {
      return 1
          + IntStream.range(0, problem.jobs())
              .mapToDouble(job -> (double) term.factor(problem, job))
              .sum();
    }
    return term.isSum() ? weights : 1;
  }

  /** The penalised value of what the placer holds now. */
  double evaluate() {
    Level.Term first = level.terms().get(0);
    double broken = placer.violation();
    double ties = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      long end = end(job);
      broken += (double) Math.max(0, placer.jobEnd(job) - problem.deadline(job));
      if (!first.objective().isSum()) {
        ties += (double) end / problem.jobs();
      } else if (first.objective() == Objective.TARDY_JOBS && end > problem.due(job)) {
        double late = (double) (end - problem.due(job));
        ties += (double) problem.weight(job) * late / (late + meanLength);
      }
    }
    for (Level limited : problem.limits()) {
      double excess = Math.max(0, (double) limited.sum(valueOfTerm) - (double) limited.limit());
      broken += excess * ticksPerUnit(limited.terms().get(0).objective());
    }
    long value = level.sum(valueOfTerm);
    if (broken == 0 && value < Math.min(recordValue, incumbent.upperBound())) {
      record = placed();
      recordValue = value;
    }
    return (double) value
        + TIES * ties * (double) first.coefficient()
        + (broken == 0 ? 0 : penalty * (broken + LEAST_VIOLATION * meanLength));
  }

  /**
   * Where waiting may pay, offers the placer's schedule with its best starts and returns that.
   * Otherwise, or if a rule is broken, returns null.
   */
  @Nullable Schedule retimed() {
    if (problem.isRegular()) {
      return null;
    }
    Schedule placed = placed();
    if (!Checker.violations(placed).isEmpty()) {
      return null;
    }
    Schedule best = Waiting.improve(placed);
    if (Checker.objective(best) < incumbent.upperBound()) {
      incumbent.offer(best, source);
    }
    return best;
  }

  /** What the placer holds now, valid or not. */
  Schedule placed() {
    return Schedule.of(
        problem, placer.timeline.start, placer.timeline.machine, placer.timeline.choices);
  }

  /** Whether the best schedule that is not yet offered meets the bound. */
  boolean isOptimal() {
    return recordValue <= incumbent.lowerBound();
  }

  /** Offers the best schedule that was evaluated since the last call. */
  void offer() {
    // Doubles may have rounded a limit's excess away, and ends past the horizon were cut.
    if (record != null
        && recordValue < incumbent.upperBound()
        && (problem.limits().isEmpty() || Checker.violations(record).isEmpty())) {
      incumbent.offer(record, source);
    }
    record = null;
    recordValue = Incumbent.INFINITE;
  }

  /** A late job is taken to be as bad as a delay by a job's length. */
  private double ticksPerUnit(Objective term) {
    return term == Objective.TARDY_JOBS || term == Objective.REJECTIONS ? meanLength : 1;
  }

  private long value(Objective term) {
    return term.value(
        problem,
        ends,
        placer.timeline.choices.rejected,
        term == Objective.TOTAL_SETUP
            ? placer.timeline.setupTime()
            : term == Objective.CHANGES ? changes() : 0);
  }

  private long changes() {
    long sum = 0;
    for (int op = 0; op < problem.operations(); op++) {
      sum += change(op);
    }
    return sum;
  }

  /** What the operation adds to the changes, as it is placed. */
  long change(int op) {
    Timeline timeline = placer.timeline;
    if (!timeline.choices.rejected.get(problem.job(op))) {
      return problem.change(
          op, timeline.machine[op], Math.min(timeline.start[op], problem.horizon()));
    }
    return problem.plannedStart(op) == Problem.FREE
        ? 0
        : problem.get(Attribute.PLANNED_DURATION, op);
  }

  /** A schedule that is not left-shifted may pass the horizon, beyond which costs overflow. */
  private long end(int job) {
    return Math.min(placer.jobEnd(job), problem.horizon());
  }
}
