package dev.takt.io.schedule;

import dev.takt.arrays.Orders;
import dev.takt.factory.Clock;
import dev.takt.factory.WorkingTime;
import dev.takt.io.Cells;
import dev.takt.io.Dates;
import dev.takt.io.json.JsonIn;
import dev.takt.problem.Feature;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.PlanRow;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operations of a result file, and their match with those of the problem. */
final class StatedOperations {
  static final String END_REMEDY =
      "an end follows from the start and the duration, so change one of those, and clear the end";

  private static final BigDecimal NINTH_DECIMAL = BigDecimal.valueOf(1, 9);

  /** What floating point may be off by, as a share of a tick or of the user's unit if less. */
  private static final BigDecimal NOISE = BigDecimal.valueOf(1, 5);

  private final Problem problem;
  private final BigDecimal tick;
  private final BigDecimal noise;
  private final Violations violations;
  private final boolean rounds;
  private final IntArrayList jobs = new IntArrayList();
  private final IntArrayList stages = new IntArrayList();
  private final IntArrayList machines = new IntArrayList();
  private final Cells starts = new Cells();
  private final Cells ends = new Cells();
  private final BitSet hasEnd = new BitSet();
  private boolean empty = true;

  /** By entry: the operation's name, where the problem has names and the file gives one. */
  private final Map<Integer, String> names = new HashMap<>();

  /** By entry of a job in any order: its place in that job, where the file keeps it. */
  private final Int2IntMap visits = new Int2IntOpenHashMap();

  private final Int2ObjectMap<StatedChoices> choices = new Int2ObjectOpenHashMap<>();

  /** The jobs that the file leaves out. */
  final BitSet rejected = new BitSet();

  /** If set, rows go here and are not matched. */
  @Nullable PlanDraft plan;

  /** Whether the file says of some operation what has happened. */
  boolean statesFacts;

  /**
   * One row of a file. Text that it lacks is empty.
   *
   * @param visit its place in its job, or -1 in a file that does not keep it
   */
  record Stated(
      String place,
      String job,
      String stage,
      @Nullable Integer machine,
      BigDecimal start,
      @Nullable BigDecimal end,
      String operation,
      String machineName,
      String startsAt,
      int visit,
      StatedChoices choices,
      StatedHistory history) {}

  StatedOperations(Problem problem, Violations violations) {
    this.problem = problem;
    this.violations = violations;
    tick = problem.time(1);
    noise = NOISE.multiply(BigDecimal.ONE.min(tick).min(problem.value(1)));
    boolean speeds = false;
    for (int stage = 0; stage < problem.stages(); stage++) {
      speeds |= !problem.speeds(stage).isEmpty();
    }
    rounds = speeds || problem.clock().isPresent();
  }

  boolean isEmpty() {
    return empty && rejected.isEmpty();
  }

  /**
   * Floating point excuses a tiny difference. So do speeds and dates, which give times with no
   * finite decimal form.
   */
  boolean same(BigDecimal stated, BigDecimal actual) {
    return stated.compareTo(actual) == 0
        || stated.subtract(actual).abs().compareTo(noise) < 0
        || (rounds
            && Math.max(stated.scale(), actual.scale()) >= 9
            && stated.subtract(actual).abs().compareTo(NINTH_DECIMAL) <= 0);
  }

  /** The nearest tick, if a time differs from it only by floating-point noise. */
  private BigDecimal denoised(BigDecimal time) {
    // Noise needs decimals, and a time that is so large is refused later.
    if (time.scale() < 6 || time.scale() > 400 || time.precision() - time.scale() > 18) {
      return time;
    }
    BigDecimal ticks = time.divide(tick, 0, RoundingMode.HALF_EVEN);
    BigDecimal nearest = ticks.precision() > 18 ? time : problem.time(ticks.longValue());
    return time.subtract(nearest).abs().compareTo(noise) < 0 ? nearest : time;
  }

  void read(JsonIn in) throws IOException {
    in.object("an operation");
    String job = null;
    String stage = null;
    Integer machine = null;
    BigDecimal start = null;
    BigDecimal end = null;
    String operation = "";
    String machineName = "";
    String startsAt = "";
    StatedChoices chosen = StatedChoices.NONE;
    StatedHistory history = StatedHistory.NONE;
    while (in.nextKey()) {
      switch (in.isNull() ? "" : in.key()) {
        case "job" -> job = in.name();
        case "stage" -> stage = in.name();
        case "machine" -> {
          if (in.isText() && !problem.isBare()) {
            machineName = in.name();
          } else {
            machine = in.integer();
          }
        }
        case "machineName" -> machineName = in.name();
        case "operation" -> operation = in.name();
        case "startsAt" -> startsAt = in.name();
        case "start" -> start = in.number();
        case "end" -> end = in.number();
        default -> {
          StatedHistory more = history.read(in);
          if (more != null) {
            history = more;
          } else if (problem.isBare()) {
            in.skip();
          } else {
            chosen = chosen.read(in);
          }
        }
      }
    }
    if (job == null || stage == null || start == null) {
      throw in.error("the operation is incomplete; give its \"job\", \"stage\" and \"start\"");
    }
    add(
        new Stated(
            "line " + in.line(),
            job,
            stage,
            machine,
            start,
            end,
            operation,
            machineName,
            startsAt,
            -1,
            chosen,
            history));
  }

  void add(Stated row) {
    empty = false;
    int job = problem.jobIndex(row.job);
    int stage = problem.stageIndex(row.stage);
    statesFacts |= row.history.status() != PlanRow.Status.OPEN || row.history.isKept();
    if (row.visit > 0 && job >= 0 && !isInTimeOrder(job) && plan == null) {
      visits.put(jobs.size(), row.visit);
    }
    if (plan != null) {
      plan.add(
          row,
          denoised(row.start),
          at ->
              job < 0 && row.machine == null && problem.machineIndex(at, row.machineName) < 0
                  ? -1
                  : machine(row, at));
    } else if (job < 0 || stage < 0) {
      violations.add(
          row.place
              + " names the unknown "
              + (job < 0 ? "job '" + row.job : "stage '" + row.stage)
              + "'");
    } else {
      hasEnd.set(jobs.size(), row.end != null);
      if (!row.operation.isEmpty() && !problem.routes().isSequence(job)) {
        names.put(jobs.size(), row.operation);
      }
      if (!row.choices.equals(StatedChoices.NONE)) {
        choices.put(jobs.size(), row.choices);
      }
      jobs.add(job);
      stages.add(stage);
      machines.add(machine(row, stage));
      starts.add(denoised(row.start).toString());
      ends.add(denoised(row.end == null ? row.start : row.end).toString());
    }
    checkDate(row);
  }

  /** Whether the job's visits to a stage can only start in their order. */
  private boolean isInTimeOrder(int job) {
    return problem.routes().isSequence(job) && !problem.facts().any();
  }

  /** A row may give the machine's number, its name or both. */
  private int machine(Stated row, int stage) {
    int named = problem.machineIndex(stage, row.machineName);
    if (row.machine == null && named < 0 && !row.machineName.isEmpty()) {
      throw new InputException(
              "stage '"
                  + row.stage
                  + "' has no machine '"
                  + row.machineName
                  + "'; give its name or its number within the stage, from 1")
          .at(row.place);
    } else if (row.machine == null && named < 0 && problem.machines(stage) > 1) {
      throw new InputException(
              "stage '" + row.stage + "' has several machines; give the operation's \"machine\"")
          .at(row.place);
    } else if (row.machine == null) {
      return Math.max(0, named);
    } else if (plan != null
        && (named >= 0 || (problem.namesMachines(stage) && !row.machineName.isEmpty()))) {
      // The stage's machines may have been renumbered since, and this one may be gone.
      return named;
    } else if ((problem.namesMachines(stage) || named >= 0)
        && !row.machineName.isEmpty()
        && named != row.machine - 1) {
      violations.add(twoMachines(row.place, row.machine, row.machineName));
    }
    return row.machine - 1;
  }

  static String twoMachines(String place, int number, String name) {
    return "%s has the machine %s, but the machineName '%s'; clear the one that is not meant"
        .formatted(place, number, name);
  }

  /** A time for a message, with its date if there is a clock. */
  String when(BigDecimal time) {
    return time.toPlainString()
        + problem
            .clock()
            .flatMap(clock -> clock.date(time))
            .map(date -> " (" + date + ")")
            .orElse("");
  }

  /** An edit of only one of the two, or a clock that has moved since, must not pass unseen. */
  private void checkDate(Stated row) {
    Clock clock = problem.clock().orElse(null);
    LocalDateTime stated = clock == null ? null : Dates.parse(row.startsAt, false);
    LocalDateTime meant = clock == null ? null : clock.date(row.start).orElse(null);
    if (stated != null && meant != null && Duration.between(stated, meant).abs().toMillis() > 1) {
      violations.add(
          "%s has the start %s, which is %s by the problem's clock, but startsAt is %s; correct the plan, or keep the clock that it was made with"
              .formatted(row.place, row.start.toPlainString(), meant, stated));
    }
  }

  /** The schedule, or null if an operation is missing. */
  @Nullable Schedule schedule() {
    int[] entryOf = match();
    Schedule.Builder builder = Schedule.builder(problem);
    boolean complete = true;
    rejected.stream().forEach(builder::reject);
    for (int op = 0; op < entryOf.length; op++) {
      if (rejected.get(problem.job(op))) {
        if (entryOf[op] >= 0) {
          violations.add(
              name(problem.job(op), problem.stage(op)) + " has a row, but the job is rejected");
          entryOf[op] = -1;
        }
      } else if (problem.facts().isSkipped(op)) {
        entryOf[op] = -1;
      } else if (entryOf[op] < 0) {
        violations.add(name(problem.job(op), problem.stage(op)) + " is missing");
        complete = false;
      } else {
        builder.place(op, machines.getInt(entryOf[op]), start(entryOf[op]));
        if ((problem.hasModes() || !choices.isEmpty()) && problem.facts().isOpen(op)) {
          choices
              .getOrDefault(entryOf[op], StatedChoices.NONE)
              .apply(problem, op, name(problem.job(op), problem.stage(op)), builder, violations);
        }
      }
    }
    Schedule schedule = builder.build();
    // The ends in a batch depend on all of its rows.
    boolean hasEnds =
        !problem.features().contains(Feature.BATCHES) || (complete && hasMachines(schedule));
    for (int op = 0; hasEnds && op < entryOf.length; op++) {
      int entry = entryOf[op];
      if (entry >= 0
          && hasEnd.get(entry)
          && problem.canRun(op, schedule.mode(op), machines.getInt(entry))
          && schedule.end(op) < WorkingTime.NEVER) {
        BigDecimal end = schedule.problem().time(schedule.end(op));
        if (!same(end(entry), end)) {
          violations.add(
              name(problem.job(op), problem.stage(op))
                  + " has the end "
                  + when(end(entry))
                  + ", but its start and duration give "
                  + when(end)
                  + "; "
                  + END_REMEDY);
        }
      }
    }
    return complete ? schedule : null;
  }

  /** Without its machine an operation has no end. The checker reports that. */
  static boolean hasMachines(Schedule schedule) {
    Problem problem = schedule.problem();
    return IntStream.range(0, problem.operations())
            .allMatch(
                op ->
                    schedule.isLeftOut(op)
                        || problem.facts().hasBegun(op)
                        || problem.canRun(op, schedule.mode(op), schedule.machine(op)))
        && IntStream.range(0, problem.operations())
            .allMatch(op -> schedule.end(op) < WorkingTime.NEVER);
  }

  /** Takes the jobs that may be rejected and have no row as rejected, and returns their names. */
  List<String> rejectAbsent() {
    BitSet present = new BitSet();
    jobs.forEach(present::set);
    IntStream.range(0, problem.jobs())
        .filter(job -> !present.get(job) && problem.isRejectable(job))
        .forEach(rejected::set);
    return rejected.stream().mapToObj(problem::jobName).toList();
  }

  /** Each operation's entry, or -1. A job's visits to one stage are matched in time order. */
  private int[] match() {
    int[] entries = Orders.sorted(jobs.size(), this::compare);
    int[] ops =
        Orders.sorted(
            problem.operations(),
            (a, b) ->
                visitOf(a) != visitOf(b)
                    ? Long.compare(visitOf(a), visitOf(b))
                    : Boolean.compare(problem.facts().isSkipped(a), problem.facts().isSkipped(b)));
    int[] entryOf = new int[ops.length];
    Arrays.fill(entryOf, -1);
    int next = 0;
    for (int entry : entries) {
      long visit = visitStated(entry);
      while (next < ops.length && (visitOf(ops[next]) < visit || entryOf[ops[next]] >= 0)) {
        next++;
      }
      if (next < ops.length && visitOf(ops[next]) == visit) {
        entryOf[choose(entry, ops, next, entryOf)] = entry;
      } else {
        boolean known = next > 0 && visitOf(ops[next - 1]) == visit;
        violations.add(
            name(jobs.getInt(entry), stages.getInt(entry))
                + (known ? " is repeated" : " is not an operation of the problem"));
      }
    }
    return entryOf;
  }

  /**
   * In a job of any order, time says nothing about which visit is which, but name and length do.
   */
  private int choose(int entry, int[] ops, int first, int[] entryOf) {
    if (!problem.routes().isSequence(jobs.getInt(entry))
        && !problem.facts().any()
        && hasEnd.get(entry)
        && hasMachine(entry)) {
      BigDecimal length = end(entry).subtract(start(entry));
      for (int i = first; i < ops.length && visitOf(ops[i]) == visitStated(entry); i++) {
        int op = ops[i];
        if (entryOf[op] < 0
            && problem.canRun(op, machines.getInt(entry))
            && names
                .getOrDefault(entry, problem.operationName(op))
                .equals(problem.operationName(op))
            && (problem.pauses(op)
                || problem.hasModes(op)
                || problem.batches(problem.stage(op))
                || same(length, problem.time(problem.duration(op, machines.getInt(entry)))))) {
          return op;
        }
      }
    }
    return ops[first];
  }

  private int compare(int a, int b) {
    int order = Long.compare(visitStated(a), visitStated(b));
    order = order != 0 ? order : Integer.compare(visits.get(a), visits.get(b));
    if (order == 0 && !problem.isBare() && !isInTimeOrder(jobs.getInt(a))) {
      // Visits of one length may differ in their rules, and results list them in the job's order.
      return Integer.compare(a, b);
    }
    order = order != 0 ? order : start(a).compareTo(start(b));
    return order != 0 ? order : end(a).compareTo(end(b));
  }

  private long visitOf(int op) {
    return (long) problem.job(op) << 32 | problem.stage(op);
  }

  private long visitStated(int entry) {
    return (long) jobs.getInt(entry) << 32 | stages.getInt(entry);
  }

  private boolean hasMachine(int entry) {
    return machines.getInt(entry) >= 0
        && machines.getInt(entry) < problem.machines(stages.getInt(entry));
  }

  private BigDecimal start(int entry) {
    return Objects.requireNonNull(starts.decimal(entry));
  }

  private BigDecimal end(int entry) {
    return Objects.requireNonNull(ends.decimal(entry));
  }

  private String name(int job, int stage) {
    return "job '" + problem.jobName(job) + "' at stage '" + problem.stageName(stage) + "'";
  }
}
