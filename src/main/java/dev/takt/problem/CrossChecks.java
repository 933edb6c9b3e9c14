package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.MachineState;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Attribute;
import dev.takt.model.Draft;
import dev.takt.model.Resource;
import dev.takt.store.Ratio;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    checkOperations(builder);
    if (draft.attributes.containsKey(Attribute.REJECT_COST)
        && builder.levels.stream().noneMatch(level -> level.containsKey(Objective.REJECTIONS))) {
      throw new InputException(
          "some job has a rejectCost, but the objective does not count rejections; add that term, as in total-tardiness+rejections, or remove the cost");
    }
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
      IntStream.range(0, problem.operations()).forEach(op -> checkOperation(problem, op));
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
    checkDates(draft, draft.shifts, "the problem");
    for (int i = 0; i < draft.resources.size(); i++) {
      Resource resource = draft.resources.get(i);
      checkHours(
          draft,
          resource.shifts(),
          resource.breaks(),
          "resource '" + draft.resourceNames.get(i) + "'");
    }
    for (StageBuilder stage : builder.stages.values()) {
      StageRules rules = stage.rules();
      checkHours(
          draft,
          Objects.requireNonNullElse(rules.shifts(), draft.shifts),
          rules.breaks(),
          stage.place);
    }
  }

  private static void checkHours(
      Draft draft, List<Shift> shifts, List<Break> breaks, String place) {
    if (!shifts.isEmpty() && draft.clock == null) {
      throw needsClock(place + " has shifts");
    } else if (!shifts.isEmpty()
        || (draft.clock != null && draft.resources.stream().anyMatch(Resource::stops))) {
      breaks.forEach(span -> requireNear(draft, span.to(), place + " has a break"));
      checkDates(draft, shifts, place);
    }
  }

  private static void checkDates(Draft draft, List<Shift> shifts, String place) {
    for (Shift shift : shifts) {
      for (LocalDate date : shift.dates()) {
        requireNear(
            draft,
            Objects.requireNonNull(draft.clock).time(date.atStartOfDay()),
            place + " has a shift");
      }
    }
  }

  private static void checkOperations(ProblemBuilder builder) {
    Draft draft = builder.draft;
    int[] visits = new int[draft.operations.isEmpty() ? 0 : draft.jobNames.size()];
    for (int i = 0; visits.length > 0 && i < draft.operationJob.size(); i++) {
      visits[draft.operationJob.getInt(i)]++;
    }
    int[] places = new int[visits.length];
    for (int i = 0; visits.length > 0 && i < draft.operationJob.size(); i++) {
      int job = draft.operationJob.getInt(i);
      int place = places[job]++;
      Draft.Operation given = draft.operations.get(i);
      String fault = given == null ? null : fault(draft, i, given, place, visits[job]);
      if (fault != null) {
        throw builder.existingOperation(i).error(fault);
      }
    }
  }

  /** What is wrong with an operation at that place in a job of so many. */
  private static @Nullable String fault(
      Draft draft, int index, Draft.Operation given, int place, int visits) {
    boolean free = draft.anyOrder.get(draft.operationJob.getInt(index)) && visits > 1;
    boolean waits =
        draft.get(Attribute.MIN_WAIT, index) != null
            || draft.get(Attribute.MAX_WAIT, index) != null;
    boolean lots = Objects.requireNonNullElse(draft.get(Attribute.LOTS, index), 1).intValue() > 1;
    if (given.modes != null && given.modes.isEmpty()) {
      return "has no modes; give at least one";
    } else if (free && (waits || lots || given.follows != null)) {
      return "has %s, but the job runs in any order; remove %s or anyOrder"
          .formatted(waits ? "a wait" : lots ? "lots" : "follows", waits ? "the wait" : "that");
    } else if (given.follows == null) {
      return place > 0 || !(waits || lots)
          ? null
          : waits
              ? "has a wait, but it is the job's first operation; put the wait on the later of the two operations, or use a release"
              : "has lots, but it is the job's first operation; put them on the later of the two operations";
    }
    for (int other : given.follows) {
      if (other < 0 || other >= visits || other == place) {
        return "follows operation %d, %s; give the numbers of other operations of its job, from 1 to %d"
            .formatted(
                other + 1L, other == place ? "which is itself" : "which the job lacks", visits);
      }
    }
    return given.follows.length == 0 && (waits || lots)
        ? "has " + (waits ? "a wait" : "lots") + ", but follows no operation; remove that"
        : null;
  }

  private static void checkOperation(Problem problem, int op) {
    String fault = fault(problem, op);
    if (fault != null) {
      throw new InputException(
          "job '%s' at stage '%s' %s"
              .formatted(
                  problem.jobName(problem.job(op)), problem.stageName(problem.stage(op)), fault));
    }
  }

  private static @Nullable String fault(Problem problem, int op) {
    int stage = problem.stage(op);
    Number size = problem.stated(Attribute.SIZE, op).orElse(null);
    if (problem.facts().hasBegun(op) && faultOfFact(problem, op) != null) {
      return faultOfFact(problem, op);
    } else if (problem.statesFollows(op) && problem.routes().isInCycle(op)) {
      return "follows operations that form a cycle; remove one from its follows";
    } else if (size != null && !problem.batches(stage)) {
      return "has a size, but the stage runs no batches; give the stage a batch, or remove the size";
    } else if (problem.batches(stage) && problem.size(op) > problem.batchCapacity(stage)) {
      return "has the size %s, but a batch there holds only %s; split the job, or raise the stage's batch"
          .formatted(
              Ratio.of(Objects.requireNonNullElse(size, 1)),
              problem.batch(stage).orElseThrow().toPlainString());
    } else if (problem.lots(op) > 1
        && (problem.batches(stage)
            || Arrays.stream(problem.predecessors(op))
                .map(problem::stage)
                .anyMatch(problem::batches))) {
      return "has lots, but a batch starts and ends as a whole; remove the lots";
    } else if (problem.hasModes(op)
        && IntStream.range(0, problem.modes(op))
            .noneMatch(mode -> problem.isWithinCapacities(op, mode))) {
      return "needs more of some resource than its capacity in every mode; lower a need, or raise the capacity";
    } else if (problem.pinnedMachine(op) >= 0 && !problem.canRun(op, problem.pinnedMachine(op))) {
      return "is pinned to a machine that has no duration for it; pin another, or give one";
    }
    return null;
  }

  private static @Nullable String faultOfFact(Problem problem, int op) {
    long start = problem.facts().start(op);
    long end = problem.get(Attribute.ACTUAL_END, op);
    long last = end == Problem.FREE ? start : end;
    if (problem.facts().isSkipped(op)) {
      return "is skipped, but has an actual start; keep one";
    } else if (end < start) {
      return "ended at %s, before its actual start at %s; correct one"
          .formatted(problem.when(end), problem.when(start));
    } else if (end != Problem.FREE && problem.get(Attribute.REMAINING, op) % Problem.FREE > 0) {
      return "has both an actual end and a remaining time; keep one";
    }
    return last <= problem.now()
        ? null
        : "%s at %s, but it is only %s now; correct the time, or give a later now"
            .formatted(
                end == Problem.FREE ? "began" : "ended",
                problem.when(last),
                problem.when(problem.now()));
  }

  /** A misspelt family would silently need no setups. */
  private static void checkFamilies(Problem problem) {
    Set<String> listed = new HashSet<>();
    for (int stage = 0; stage < problem.stages(); stage++) {
      problem.rules(stage).setups().forEach(table -> listed.addAll(table.families()));
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (MachineState state : problem.facts().states(stage).values()) {
        if (problem.rules(stage).needsListedFamilies()
            && state.family() != null
            && state.setups().isEmpty()
            && !listed.contains(state.family())) {
          throw new InputException(
              "a machine of stage '%s' is set up for the unknown family '%s', which no setup table lists; correct it, or add it to a table"
                  .formatted(problem.stageName(stage), state.family()));
        }
      }
    }
    for (int op = 0; op < problem.operations(); op++) {
      if (problem.rules(problem.stage(op)).needsListedFamilies()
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
