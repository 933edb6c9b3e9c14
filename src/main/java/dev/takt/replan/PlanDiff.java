package dev.takt.replan;

import dev.takt.problem.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What differs between two plans. Times are in the user's unit.
 *
 * @param compared how many operations both plans have
 * @param open how many of those the newer plan has yet to begin
 * @param moved those with another start or machine, the farthest first
 * @param jobs those that end at another time, the latest first
 * @param added the jobs that only the newer plan has
 * @param removed those that only the older has
 */
public record PlanDiff(
    int compared,
    int open,
    List<PlanDiff.Move> moved,
    List<PlanDiff.JobShift> jobs,
    List<String> added,
    List<String> removed) {
  /**
   * One operation of the problem. Machines count from 0, and -1 is one that is gone.
   *
   * @param isOpen whether it has yet to begin; otherwise it went otherwise than planned
   */
  public record Move(
      int operation,
      BigDecimal oldStart,
      BigDecimal newStart,
      int oldMachine,
      int newMachine,
      boolean isOpen) {
    /** How much later it starts. */
    public BigDecimal shift() {
      return newStart.subtract(oldStart);
    }
  }

  /** One job of the problem, with its due date if it has one. */
  public record JobShift(int job, BigDecimal oldEnd, BigDecimal newEnd, @Nullable BigDecimal due) {
    /** How much later it ends. */
    public BigDecimal shift() {
      return newEnd.subtract(oldEnd);
    }

    /** How late it was in the older plan, or 0. */
    public BigDecimal wasLateBy() {
      return lateness(oldEnd);
    }

    /** Likewise in the newer. */
    public BigDecimal isLateBy() {
      return lateness(newEnd);
    }

    private BigDecimal lateness(BigDecimal end) {
      return due == null ? BigDecimal.ZERO : end.subtract(due).max(BigDecimal.ZERO);
    }
  }

  /** Compares two plans, which need not be valid for the problem. */
  public static PlanDiff of(Problem stated, EarlierPlan older, EarlierPlan newer) {
    Problem problem =
        stated.withTicksFor(
            Stream.of(older, newer)
                .flatMap(plan -> plan.rows().stream())
                .flatMap(row -> Stream.of(row.start(), Objects.requireNonNullElse(row.end(), 0))));
    @Nullable PlanRow[] before = new Matching(problem, older).rows;
    @Nullable PlanRow[] after = new Matching(problem, newer).rows;
    long now = newer.now() == null ? problem.now() : problem.ticksUpTo(newer.now());
    List<Move> moved = new ArrayList<>();
    int compared = 0;
    int open = 0;
    for (int op = 0; op < before.length; op++) {
      PlanRow was = before[op];
      PlanRow is = after[op];
      if (was != null && is != null) {
        long start = problem.ticksUpTo(is.start());
        boolean isOpen = start >= now && !is.standing().status().hasBegun();
        compared++;
        open += isOpen ? 1 : 0;
        if (start != problem.ticksUpTo(was.start()) || was.machine() != is.machine()) {
          moved.add(
              new Move(
                  op,
                  problem.time(problem.ticksUpTo(was.start())),
                  problem.time(start),
                  was.machine(),
                  is.machine(),
                  isOpen));
        }
      }
    }
    moved.sort(Comparator.comparing(move -> move.shift().abs().negate()));
    List<JobShift> jobs = new ArrayList<>();
    for (int job = 0; job < problem.jobs(); job++) {
      long was = end(problem, job, before);
      long is = end(problem, job, after);
      if (was >= 0 && is >= 0 && was != is) {
        jobs.add(
            new JobShift(
                job,
                problem.time(was),
                problem.time(is),
                problem.hasDue(job) ? problem.time(problem.due(job)) : null));
      }
    }
    jobs.sort(Comparator.comparing(job -> job.shift().negate()));
    return new PlanDiff(
        compared,
        open,
        List.copyOf(moved),
        List.copyOf(jobs),
        only(newer, older),
        only(older, newer));
  }

  /** -1 if the plan lacks the job. */
  private static long end(Problem problem, int job, @Nullable PlanRow[] rows) {
    long latest = -1;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      PlanRow row = rows[op];
      if (row != null) {
        Run run = new Run(problem, op, -1, row);
        latest =
            Math.max(
                latest,
                row.end() != null
                    ? problem.ticksUpTo(row.end())
                    : problem.end(
                        op,
                        run.hours,
                        run.duration(problem),
                        Math.max(0, problem.ticksUpTo(row.start()))));
      }
    }
    return latest;
  }

  private static List<String> only(EarlierPlan plan, EarlierPlan other) {
    Set<String> known = other.rows().stream().map(PlanRow::job).collect(Collectors.toSet());
    return plan.rows().stream()
        .map(PlanRow::job)
        .distinct()
        .filter(job -> !known.contains(job))
        .toList();
  }
}
