package dev.takt;

import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.PlanDiff;
import dev.takt.replan.PlanRow;
import dev.takt.replan.Replanner;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of a solve. Immutable. Values are in the user's unit. */
public final class Result {
  private final Problem problem;
  private final String method;
  private final StopReason stoppedBy;
  private final @Nullable Schedule schedule;
  private final Progress last;
  private final List<Progress> history;
  private final List<String> notes;
  private final List<String> assumed;
  private final boolean proven;
  private final List<Then> later;
  private final @Nullable Replanner replan;

  /**
   * How a level of the objective came out. Its bound holds for the schedules that are best on the
   * levels before it.
   *
   * @param name the level's first term
   * @param status optimal only if the levels before it are too
   */
  public record Then(
      Objective name,
      Status status,
      Optional<BigDecimal> objective,
      Optional<BigDecimal> lowerBound) {}

  Result(
      Problem problem,
      String method,
      StopReason stoppedBy,
      @Nullable Schedule schedule,
      Progress last,
      List<Progress> history,
      List<String> notes,
      boolean proven,
      List<Then> later) {
    this.proven = proven;
    this.later = List.copyOf(later);
    this.problem = problem;
    this.method = method;
    this.stoppedBy = stoppedBy;
    this.schedule = schedule;
    this.last = last;
    this.history = List.copyOf(history);
    this.notes = notes;
    assumed = List.of();
    replan = null;
  }

  private Result(
      Result other, List<String> notes, List<String> assumed, @Nullable Replanner replan) {
    this.replan = replan;
    proven = other.proven;
    later = other.later;
    problem = other.problem;
    method = other.method;
    stoppedBy = other.stoppedBy;
    schedule = other.schedule;
    last = other.last;
    history = other.history;
    this.notes = notes;
    this.assumed = assumed;
  }

  /** The same result with more notes before its own, such as remarks on the file that was read. */
  public Result withNotes(List<String> more) {
    return new Result(this, Stream.concat(more.stream(), notes.stream()).toList(), assumed, replan);
  }

  /**
   * The same result, with what was assumed in reading its problem. The files that it goes to show
   * that.
   */
  public Result withAssumptions(List<String> more) {
    return new Result(this, notes, Stream.concat(assumed.stream(), more.stream()).toList(), replan);
  }

  /**
   * The same result, as the outcome of that replan. The files that it goes to show what moved, and
   * let the next replan go on from it.
   */
  public Result withReplan(Replan origin) {
    if (origin.problem() != problem) {
      throw new InputException("the result is not of the replan's problem; solve that one");
    }
    return new Result(
        this,
        notes,
        Stream.concat(assumed.stream(), origin.assumptions().stream()).toList(),
        origin.work);
  }

  /** What the schedule changes in the earlier plan, if {@link #withReplan} was told. */
  public Optional<PlanDiff> diff() {
    return replan == null || schedule == null ? Optional.empty() : replan.diff(schedule);
  }

  /** How far the operation has come. */
  public PlanRow.Standing standing(int operation) {
    return replan == null ? Replanner.standing(problem, operation) : replan.standing(operation);
  }

  /** What the machines are set up for at the present time, where the problem has facts. */
  public List<EarlierPlan.State> states() {
    return replan == null ? EarlierPlan.states(problem, problem) : replan.states();
  }

  /**
   * What the problem's file left open and how it was taken, if {@link #withAssumptions} was told.
   */
  public List<String> assumptions() {
    return assumed;
  }

  /** The problem that was solved. */
  public Problem problem() {
    return problem;
  }

  /** The name of the method that was asked for. */
  public String method() {
    return method;
  }

  /** What was established. */
  public Status status() {
    if (proven) {
      return schedule == null ? Status.INFEASIBLE : Status.OPTIMAL;
    }
    return schedule == null ? Status.UNKNOWN : Status.FEASIBLE;
  }

  /** Why the solve ended. */
  public StopReason stoppedBy() {
    return stoppedBy;
  }

  /**
   * The best schedule, which has passed the checker. Under a regular objective it is left-shifted.
   */
  public Optional<Schedule> schedule() {
    return Optional.ofNullable(schedule);
  }

  /** The best schedule's objective. */
  public Optional<BigDecimal> objective() {
    return last.objective();
  }

  /** A value that no schedule is below. Empty for an infeasible problem. */
  public Optional<BigDecimal> lowerBound() {
    return last.lowerBound();
  }

  /** The distance between objective and bound, over the larger of their magnitudes. */
  public OptionalDouble gap() {
    return last.gap();
  }

  /** The outcome for the second objective, if the problem has one. */
  public Optional<Then> then() {
    return later.stream().findFirst();
  }

  /** The outcome for one of the problem's levels, counted from 0. */
  public Then level(int index) {
    return index == 0
        ? new Then(problem.objective(), status(), objective(), lowerBound())
        : later.get(index - 1);
  }

  /** The time that the solve took. */
  public double seconds() {
    return last.seconds();
  }

  /** The search nodes of the exact methods. */
  public long nodes() {
    return last.nodes();
  }

  /** The improvements of the schedule and the bound, in order. A long run keeps a sample. */
  public List<Progress> history() {
    return history;
  }

  /** Sentences for the user: guarantees, caveats, failures and the reason for infeasibility. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return problem
        + ": "
        + status()
        + objective().map(value -> " " + value.toPlainString()).orElse("");
  }

  /**
   * Each term of the objective's levels with its value, before any weight. Empty without a
   * schedule.
   */
  public Map<Objective, BigDecimal> terms() {
    Map<Objective, BigDecimal> values = new LinkedHashMap<>();
    for (Level level : problem.levels()) {
      for (Level.Term term : level.terms()) {
        schedule()
            .ifPresent(
                best ->
                    values.put(
                        term.objective(),
                        problem.value(
                            term.objective(), Checker.objective(best, term.objective()))));
      }
    }
    return values;
  }

  /** The names of the jobs that the schedule leaves out. */
  public List<String> rejected() {
    return schedule().stream()
        .flatMap(
            best ->
                IntStream.range(0, problem.jobs())
                    .filter(job -> best.isRejected(job) && !problem.facts().skipsJob(job))
                    .mapToObj(problem::jobName))
        .toList();
  }
}
