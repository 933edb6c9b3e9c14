package dev.takt.replan;

import dev.takt.model.Attribute;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.store.Exact;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operations of which something is reported, by the problem, the earlier plan or the shop, with
 * what the reports leave out filled in.
 */
final class Reports {
  /** By operation. Null for one that is not known to have begun. */
  final @Nullable Run[] runs;

  final BitSet skipped = new BitSet();

  /** Those that are reported not to have begun. */
  final BitSet waiting = new BitSet();

  /** The new durations of some that have not begun. */
  final Map<Integer, Number> shortened = new TreeMap<>();

  /** By stage and machine: the reported starts. */
  private final Map<List<Integer>, TreeSet<Long>> starts = new HashMap<>();

  /** Likewise those that the plan did not know of. */
  private final Map<List<Integer>, TreeSet<Long>> newStarts = new HashMap<>();

  private final Problem problem;
  private final Matching matching;
  private final long now;
  private final Assumptions assumed;

  /** Those whose ends nobody has reported. */
  private final BitSet endless = new BitSet();

  /** Takes the reports in the order in which later ones count. */
  Reports(Problem problem, Matching matching, List<Actual> actuals, long now, Assumptions assumed) {
    this.problem = problem;
    this.matching = matching;
    this.now = now;
    this.assumed = assumed;
    runs = new Run[problem.operations()];
    Map<Integer, Actual> merged = new TreeMap<>();
    Stream.of(
            IntStream.range(0, runs.length).mapToObj(this::carried),
            IntStream.range(0, runs.length).mapToObj(this::stated),
            actuals.stream())
        .flatMap(each -> each)
        .filter(Objects::nonNull)
        .forEach(actual -> merged.merge(actual.operation(), actual, Actual::updated));
    merged.values().forEach(this::take);
    for (Run run : runs) {
      if (run != null && run.hasMachine && run.duration(problem) > 0) {
        starts.computeIfAbsent(run.place(problem), unused -> new TreeSet<>()).add(run.start);
        if (isNews(run)) {
          newStarts.computeIfAbsent(run.place(problem), unused -> new TreeSet<>()).add(run.start);
        }
      }
    }
    endless.stream()
        .mapToObj(op -> Objects.requireNonNull(runs[op]))
        .forEach(run -> run.endBy(nextStart(run)));
  }

  /**
   * The first reported start on its machine after its own, or {@link Problem#FREE}. What an earlier
   * replan let overlap does not count.
   */
  long nextStart(Run run) {
    TreeSet<Long> own = (matching.hadBegun(run.op) ? newStarts : starts).get(run.place(problem));
    return Objects.requireNonNullElse(
        own == null || !run.hasMachine ? null : own.higher(run.start), Problem.FREE);
  }

  /** Takes what comes before a newly reported step as done by then. */
  void inferEarlierSteps() {
    long[] doneBy = new long[runs.length];
    Arrays.fill(doneBy, Problem.FREE);
    for (int job = 0; job < problem.jobs(); job++) {
      int[] order = problem.routes().order(job);
      boolean planned = matching.hasJob(job);
      for (int i = order.length - 1; i >= 0; i--) {
        int op = order[i];
        PlanRow row = matching.rows[op];
        // A step that the plan lacks is new work.
        if (runs[op] == null
            && doneBy[op] != Problem.FREE
            && !skipped.get(op)
            && !waiting.get(op)
            && (row != null || !planned)) {
          infer(op, row, doneBy[op]);
        }
        Run run = runs[op];
        if (run != null && endless.get(op)) {
          run.endBy(doneBy[op]);
        }

        for (int before : problem.lots(op) > 1 ? IntArrays.EMPTY_ARRAY : problem.predecessors(op)) {
          doneBy[before] =
              Math.min(
                  doneBy[before],
                  run != null && (doneBy[op] != Problem.FREE || isNews(run))
                      ? run.start
                      : doneBy[op]);
        }
      }
    }
  }

  /** Lets the work go on from its start as the row says, or else as its duration does. */
  void follow(Run run, @Nullable PlanRow row, long duration) {
    PlanRow.Standing was =
        row == null || problem.ticksUpTo(row.start()) != run.start
            ? PlanRow.Standing.NONE
            : row.standing();
    if (was.rest() != null) {
      long from = was.resumes() == null ? run.start : problem.ticksUpTo(was.resumes());
      // Without a report, a duration that has grown since counts.
      long least =
          was.status() == PlanRow.Status.ASSUMED_BEGUN
              ? duration - (run.hours.worked(from) - run.hours.worked(run.start))
              : 0;
      run.work(from, Math.max(least, problem.ticksUpTo(was.rest())), now);
    } else if (was.status().hasBegun()
        && row != null
        && row.end() != null
        && problem.ticksUpTo(row.end()) <= now) {
      run.endBy(problem.ticksUpTo(row.end()));
    } else {
      run.work(run.start, duration, now);
    }
  }

  /** Whether the plan did not have its start as reported. */
  private boolean isNews(Run run) {
    PlanRow row = matching.rows[run.op];
    return row == null
        || problem.ticksUpTo(row.start()) != run.start
        || (row.standing().status() != PlanRow.Status.BEGUN
            && row.standing().status() != PlanRow.Status.DONE);
  }

  private void infer(int op, @Nullable PlanRow row, long doneBy) {
    Run run = new Run(problem, op, -1, row);
    run.isAssumed = true;
    boolean inTime = row != null && problem.ticksUpTo(row.start()) < doneBy;
    run.start =
        row != null && inTime
            ? problem.ticksUpTo(row.start())
            : Math.max(0, run.hours.before(doneBy, run.duration(problem)));
    follow(run, row, run.duration(problem));
    if (row == null || !row.standing().status().hasBegun()) {
      assumed.add(
          inTime && run.end <= doneBy ? Assumptions.Kind.AS_PLANNED : Assumptions.Kind.IMPLIED, op);
    }
    run.endBy(doneBy);
    runs[op] = run;
  }

  private @Nullable Actual carried(int op) {
    PlanRow row = matching.rows[op];
    if (row == null) {
      return null;
    }
    return switch (row.standing().status()) {
      case DONE -> Actual.of(op, Actual.State.DONE);
      case BEGUN -> new Actual(op, Actual.State.UNSTATED, -1, row.start(), null, null);
      default ->
          row.isEdited() && problem.ticksUpTo(row.start()) < now
              ? new Actual(op, Actual.State.UNSTATED, -1, row.start(), null, null)
              : null;
    };
  }

  private @Nullable Actual stated(int op) {
    if (problem.facts().isOpen(op)) {
      return null;
    }
    return problem.facts().isSkipped(op)
        ? Actual.of(op, Actual.State.SKIPPED)
        : new Actual(
            op,
            Actual.State.UNSTATED,
            -1,
            problem.exactTime(problem.facts().start(op)),
            problem.stated(Attribute.ACTUAL_END, op).orElse(null),
            problem.stated(Attribute.REMAINING, op).orElse(null));
  }

  private void take(Actual actual) {
    int op = actual.operation();
    PlanRow row = matching.rows[op];
    Number remaining = actual.remaining();
    boolean hasBegun =
        actual.state() != Actual.State.UNSTATED
            || actual.start() != null
            || actual.end() != null
            || (row != null && problem.ticksUpTo(row.start()) < now)
            || (remaining != null && Exact.isZero(remaining));
    if (actual.state() == Actual.State.SKIPPED) {
      skipped.set(op);
    } else if (hasBegun
        && (actual.state() != Actual.State.NOT_BEGUN || problem.facts().hasBegun(op))) {
      runs[op] = begin(actual, row);
    } else {
      waiting.set(op);
      if (remaining != null) {
        shortened.put(op, remaining);
        assumed.add(Assumptions.Kind.SHORTENED, op);
      }
    }
  }

  private Run begin(Actual actual, @Nullable PlanRow row) {
    int op = actual.operation();
    Run run = new Run(problem, op, actual.machine(), row);
    long end = actual.end() == null ? now : past(op, "ended", actual.end());
    long remaining = actual.remaining() == null ? -1 : problem.ticksUpTo(actual.remaining());
    if (actual.start() != null) {
      run.start = past(op, "began", actual.start());
    } else if (row != null
        && (problem.ticksUpTo(row.start()) < end
            || (row.standing().status().hasBegun() && problem.ticksUpTo(row.start()) == end))) {
      run.start = problem.ticksUpTo(row.start());
    } else {
      boolean ended = actual.end() != null || actual.state() == Actual.State.DONE;
      run.start =
          Math.max(
              0,
              run.hours.before(
                  end,
                  remaining >= 0
                      ? Math.max(0, run.duration(problem) - remaining)
                      : ended ? run.duration(problem) : 0));
      assumed.add(Assumptions.Kind.NO_START, op);
    }
    if (actual.end() != null || remaining == 0) {
      run.end = end;
    } else if (remaining > 0) {
      run.remaining = remaining;
    } else {
      follow(run, row, run.duration(problem));
      endless.set(op, isNews(run) || row == null || row.standing().status() != PlanRow.Status.DONE);

      if (actual.state() == Actual.State.DONE) {
        run.endBy(now);
      } else if (!run.isRunning()
          && actual.state() == Actual.State.BEGUN
          && run.duration(problem) > 0) {
        run.work(now, (run.duration(problem) + 3) / 4, now);
        endless.clear(op);
        assumed.add(Assumptions.Kind.OVERDUE, op);
      } else if (!run.isRunning() && isNews(run)) {
        assumed.add(Assumptions.Kind.NO_END, op);
      }
    }
    return run;
  }

  /** A time before the clock's start counts as 0. */
  private long past(int op, String verb, Number time) {
    if (problem.ticksUpTo(time) > now) {
      throw new InputException(
          "job %s %s at %s, but it is only %s now; correct the time, or give a later now"
              .formatted(
                  Assumptions.name(problem, op),
                  verb,
                  problem.when(problem.ticksUpTo(time)),
                  problem.when(now)));
    }
    return Math.max(0, problem.ticksUpTo(time));
  }
}
