package dev.takt.problem;

import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Attribute;
import dev.takt.model.Draft;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The faults of a problem that no single call to its builder shows. */
final class CrossChecks {
  /** Shifts are laid out day by day up to the last break or holiday. */
  private static final int CALENDAR_YEARS = 100;

  /** Methods keep some numbers for each machine that a schedule could use. */
  private static final int MOST_USEFUL_MACHINES = 100_000_000;

  private CrossChecks() {}

  /** Those that would keep the problem from being made. */
  static void before(ProblemBuilder builder) {
    Draft draft = builder.draft;
    if (draft.stages.isEmpty() || draft.jobNames.size() == 0) {
      throw new InputException(
          "the problem has no "
              + (draft.jobNames.size() == 0 ? "jobs" : "stages")
              + "; give at least one");
    }
    BitSet busy = new BitSet();
    for (int i = 0; i < draft.operationJob.size(); i++) {
      busy.set(draft.operationJob.getInt(i));
    }
    if (busy.nextClearBit(0) < draft.jobNames.size()) {
      throw new InputException(
          "job '"
              + draft.jobNames.get(busy.nextClearBit(0))
              + "' has no operations; give it one or remove it");
    }
    checkCalendar(builder);
    checkWaits(builder);
  }

  static Problem after(Problem problem) {
    if (problem.terms().contains(Objective.MAX_LATENESS) && !problem.states(Attribute.DUE)) {
      throw new InputException(
          "no job has a due date, so max-lateness has no value; add due dates or use makespan");
    }
    long machines = 0;
    for (int stage = 0; stage < problem.stages(); stage++) {
      machines += problem.usefulMachines(stage);
    }
    if (machines > MOST_USEFUL_MACHINES) {
      throw new InputException(
          "the stages have "
              + machines
              + " machines that could be used; give at most "
              + MOST_USEFUL_MACHINES);
    }
    if (!problem.isBare()) {
      checkFamilies(problem);
    }
    return problem;
  }

  private static void checkCalendar(ProblemBuilder builder) {
    Draft draft = builder.draft;
    if (draft.clock == null && (!draft.shifts.isEmpty() || !draft.holidays.isEmpty())) {
      throw needsClock("the problem has " + (draft.shifts.isEmpty() ? "holidays" : "shifts"));
    }
    for (Shift shift : draft.shifts) {
      for (String name : shift.machines()) {
        if (IntStream.range(0, draft.stages.size())
            .allMatch(stage -> builder.existingStage(stage).names.indexOf(name) < 0)) {
          throw new InputException(
              "a shift names the unknown machine '" + name + "'; use a name from some stage");
        }
      }
    }
    for (LocalDate holiday : draft.holidays) {
      requireNear(
          draft,
          Objects.requireNonNull(draft.clock).time(holiday.atStartOfDay()),
          "a holiday lies");
    }
    for (StageBuilder stage : builder.stages.values()) {
      StageRules rules = stage.rules();
      if (!Objects.requireNonNullElse(rules.shifts(), draft.shifts).isEmpty()) {
        if (draft.clock == null) {
          throw needsClock(stage.place + " has shifts");
        }
        rules.breaks().forEach(span -> requireNear(draft, span.to(), stage.place + " has a break"));
      }
    }
  }

  private static void checkWaits(ProblemBuilder builder) {
    Draft draft = builder.draft;
    int[] visits = new int[draft.operations.isEmpty() ? 0 : draft.jobNames.size()];
    for (int i = 0; visits.length > 0 && i < draft.operationJob.size(); i++) {
      visits[draft.operationJob.getInt(i)]++;
    }
    BitSet begun = new BitSet();
    for (int i = 0; visits.length > 0 && i < draft.operationJob.size(); i++) {
      int job = draft.operationJob.getInt(i);
      if (draft.get(Attribute.MIN_WAIT, i) != null || draft.get(Attribute.MAX_WAIT, i) != null) {
        if (draft.anyOrder.get(job) && visits[job] > 1) {
          throw builder
              .existingOperation(i)
              .error("has a wait, but the job runs in any order; remove the wait or anyOrder");
        } else if (!begun.get(job)) {
          throw builder
              .existingOperation(i)
              .error(
                  "has a wait, but it is the job's first operation; put the wait on the later of the two operations, or use a release");
        }
      }
      begun.set(job);
    }
  }

  /** A misspelt family would silently need no setups. */
  private static void checkFamilies(Problem problem) {
    Set<String> listed = new HashSet<>();
    for (int stage = 0; stage < problem.stages(); stage++) {
      problem.rules(stage).setups().forEach(table -> listed.addAll(table.families()));
    }
    for (int op = 0; op < problem.operations(); op++) {
      StageRules rules = problem.rules(problem.stage(op));
      if (!rules.setups().isEmpty()
          && rules.changeover() == null
          && problem.work(op) > 0
          && (problem.ownFamily(op).isPresent() || problem.jobFamily(problem.job(op)).isPresent())
          && !listed.contains(problem.family(op))) {
        throw new InputException(
            ("job '%s' has the unknown family '%s', which no setup table lists; correct it, add it to"
                    + " a table of stage '%s', or give that stage a changeover, which may be 0")
                .formatted(
                    problem.jobName(problem.job(op)),
                    problem.family(op),
                    problem.stageName(problem.stage(op))));
      }
    }
  }

  private static void requireNear(Draft draft, Number time, String subject) {
    Clock clock = Objects.requireNonNull(draft.clock);
    if (time.doubleValue() > clock.time(clock.start().plusYears(CALENDAR_YEARS)).doubleValue()) {
      throw new InputException(
          "%s over %s years after the clock's start; give a nearer date"
              .formatted(subject, CALENDAR_YEARS));
    }
  }

  private static InputException needsClock(String subject) {
    return new InputException(subject + ", but there is no clock; add one with a start and a unit");
  }
}
