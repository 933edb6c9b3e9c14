package dev.takt;

import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.general.Dispatch;
import dev.takt.store.Ratio;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as it stands at some time, while a plan is under way. What the plan starts before then
 * is pinned, and nothing else starts before then. Jobs that the plan lacks are new, and those that
 * the problem lacks are gone.
 */
public final class Replan {
  /** Only a search around the pins can take this long, and the hint is not worth more. */
  private static final double HINT_SECONDS = 2;

  private final Problem problem;
  private final @Nullable Schedule start;

  /**
   * One operation of the plan.
   *
   * @param machine within the stage, from 0
   * @param start in the user's unit
   */
  public record Entry(String job, String stage, int machine, Number start) {}

  private Replan(Problem problem, @Nullable Schedule start) {
    this.problem = problem;
    this.start = start;
  }

  /** Takes a plan that was made for this problem or for an earlier state of it. */
  public static Replan of(Problem problem, Schedule plan, Number now) {
    Problem old = plan.problem();
    return of(
        problem,
        IntStream.range(0, old.operations())
            .filter(op -> !plan.isRejected(old.job(op)))
            .mapToObj(
                op ->
                    new Entry(
                        old.jobName(old.job(op)),
                        old.stageName(old.stage(op)),
                        plan.machine(op),
                        old.exactTime(plan.start(op))))
            .toList(),
        now);
  }

  /**
   * Likewise from rows. A job's rows at one stage are matched with its operations there in time
   * order.
   */
  public static Replan of(Problem problem, List<Entry> plan, Number now) {
    // An entry has no mode and no members, so begun work could change them.
    Features.GENERAL.without(Feature.MODES, Feature.SKILLS).require(problem, "replanning");
    ProblemBuilder builder = problem.toBuilder().now(now);
    @Nullable Entry[] entries = match(problem, plan, now);
    for (int op = 0; op < entries.length; op++) {
      Entry entry = entries[op];
      if (entry != null && isPast(entry, now)) {
        builder.existingOperation(op).pin(entry.start, entry.machine);
      }
    }
    Problem present = builder.build();
    return new Replan(present, hint(present, builder, entries));
  }

  /** The problem with its pins and its present time. */
  public Problem problem() {
    return problem;
  }

  /** The rest of the plan with the new jobs fitted in, if that is still valid. */
  public Optional<Schedule> start() {
    return Optional.ofNullable(start);
  }

  private static boolean isPast(Entry entry, Number now) {
    try {
      return Ratio.of(entry.start).isBelow(Ratio.of(now));
    } catch (ArithmeticException e) {
      throw new InputException(
          "the plan starts job '"
              + entry.job
              + "' at "
              + entry.start
              + ", which has too many digits; round it");
    }
  }

  private static @Nullable Entry[] match(Problem problem, List<Entry> plan, Number now) {
    @Nullable Entry[] entries = new Entry[problem.operations()];
    List<Entry> byTime =
        plan.stream()
            .sorted(Comparator.comparingDouble(entry -> entry.start.doubleValue()))
            .toList();
    for (Entry entry : plan) {
      if (problem.jobIndex(entry.job) >= 0
          && !problem.routes().isSequence(problem.jobIndex(entry.job))) {
        // There time says nothing about which visit is which, but the order of the rows does.
        assign(problem, entry, entries, now);
      }
    }
    for (Entry entry : byTime) {
      if (problem.jobIndex(entry.job) >= 0
          && problem.routes().isSequence(problem.jobIndex(entry.job))) {
        assign(problem, entry, entries, now);
      }
    }
    return entries;
  }

  private static void assign(Problem problem, Entry entry, @Nullable Entry[] entries, Number now) {
    int job = problem.jobIndex(entry.job);
    int stage = problem.stageIndex(entry.stage);
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      if (entries[op] == null && problem.stage(op) == stage) {
        entries[op] = entry;
        return;
      }
    }
    if (isPast(entry, now)) {
      throw new InputException(
          "the plan has started job '%s' at stage '%s', but the job has no such operation; restore it, or remove it from the plan"
              .formatted(entry.job, entry.stage));
    }
  }

  /** A whole plan as it is. Otherwise pins all of it, dispatches the rest, and lets the pins go. */
  private static @Nullable Schedule hint(
      Problem present, ProblemBuilder builder, @Nullable Entry[] entries) {
    try {
      Schedule.Builder copy = Schedule.builder(present);
      boolean whole = true;
      for (int op = 0; op < entries.length; op++) {
        Entry entry = entries[op];
        if (entry == null || !present.canRun(op, entry.machine)) {
          whole = false;
        } else {
          copy.place(op, entry.machine, Ratio.decimal(entry.start));
          if (present.pin(op) == Problem.FREE) {
            builder.existingOperation(op).pin(entry.start, entry.machine);
          }
        }
      }
      if (!whole || !Checker.violations(copy.build()).isEmpty()) {
        Problem frozen = builder.build();
        Incumbent found = new Incumbent(frozen, source -> {});
        new Dispatch().run(frozen, found, new Budget(HINT_SECONDS, 4, 1, 1));
        Schedule filled = found.schedule().orElse(null);
        if (filled == null) {
          return null;
        }
        long[] setups = filled.setups();
        for (int op = 0; op < entries.length; op++) {
          copy.place(op, filled.machine(op), frozen.time(filled.start(op)));
          if (setups[op] > 0) {
            copy.setupStart(op, frozen.time(filled.setupStart(op, setups[op])));
          }
          if (filled.isRejected(present.job(op))) {
            copy.reject(present.job(op));
          }
        }
      }
      Schedule schedule = copy.build();
      return Checker.violations(schedule).isEmpty() ? schedule.normalised() : null;
    } catch (InputException e) {
      // The plan's later times are too fine to use, and they are only a hint.
      return null;
    }
  }
}
