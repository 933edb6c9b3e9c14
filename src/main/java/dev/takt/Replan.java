package dev.takt;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.EarlierPlan;
import dev.takt.replan.PlanDiff;
import dev.takt.replan.PlanRow;
import dev.takt.replan.ReplanOptions;
import dev.takt.replan.Replanner;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;

/**
 * A problem as it stands at some time, while a plan is under way. What is reported is a fact. What
 * else the plan starts before then has begun, as far as the facts allow, and nothing else starts
 * before then. Jobs that the plan lacks are new, and those that the problem lacks are gone.
 */
public final class Replan {
  final Replanner work;

  /**
   * One operation of the plan.
   *
   * @param machine within the stage, from 0
   * @param start in the user's unit
   */
  public record Entry(String job, String stage, int machine, Number start) {}

  /** Rows that also keep all else that their file says. */
  private static final class Entries extends AbstractList<Entry> {
    final EarlierPlan plan;

    Entries(EarlierPlan plan) {
      this.plan = plan;
    }

    @Override
    public Entry get(int index) {
      PlanRow row = plan.rows().get(index);
      return new Entry(row.job(), row.stage(), Math.max(0, row.machine()), row.start());
    }

    @Override
    public int size() {
      return plan.rows().size();
    }
  }

  private Replan(Problem problem, EarlierPlan plan, ReplanOptions options) {
    work = new Replanner(problem, plan, options);
  }

  /** Takes a plan that was made for this problem or for an earlier state of it. */
  public static Replan of(Problem problem, Schedule plan, Number now) {
    return of(problem, plan, ReplanOptions.at(now));
  }

  /** Likewise with reports, a freeze or edits to keep. */
  public static Replan of(Problem problem, Schedule plan, ReplanOptions options) {
    return new Replan(problem, EarlierPlan.of(plan, problem), options);
  }

  /**
   * Likewise from rows. A job's rows at one stage are matched with its operations there in time
   * order.
   */
  public static Replan of(Problem problem, List<Entry> plan, Number now) {
    return of(problem, plan, ReplanOptions.at(now));
  }

  /** Likewise with reports, a freeze or edits to keep. */
  public static Replan of(Problem problem, List<Entry> plan, ReplanOptions options) {
    return new Replan(problem, whole(plan), options);
  }

  /** What differs between two plans of the problem, or of earlier states of it. */
  public static PlanDiff diff(Problem problem, List<Entry> older, List<Entry> newer) {
    return PlanDiff.of(problem, whole(older), whole(newer));
  }

  /** A plan as rows. A copy of the list has only what an entry holds. */
  public static List<Entry> entries(EarlierPlan plan) {
    return new Entries(plan);
  }

  /** The problem with what has happened, and its present time. Begun operations are also pinned. */
  public Problem problem() {
    return work.problem();
  }

  /**
   * The rest of the plan, mended and with the new jobs fitted in, if that gives a valid schedule.
   */
  public Optional<Schedule> start() {
    return Optional.ofNullable(work.start());
  }

  /** What the plan, the problem and the reports leave open or disagree on, and how it was taken. */
  public List<String> assumptions() {
    return work.assumptions();
  }

  /** Solves the problem from the start. The result has the assumptions, and {@link Result#diff}. */
  public Result solve(SolveOptions options) {
    return Takt.solve(problem(), start().map(options::start).orElse(options)).withReplan(this);
  }

  private static EarlierPlan whole(List<Entry> plan) {
    return plan instanceof Entries read
        ? read.plan
        : new EarlierPlan(
            plan.stream()
                .map(entry -> new PlanRow(entry.job, entry.stage, entry.machine, entry.start))
                .toList(),
            null,
            List.of(),
            List.of());
  }
}
