package dev.takt.model;

import dev.takt.arrays.Orders;
import dev.takt.factory.Clock;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.store.Exact;
import dev.takt.store.Relation;
import dev.takt.store.Unit;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem states: its operations, the machines that can run them, the resources that they
 * hold and the links in time between them. Immutable. What is not stated costs no memory.
 *
 * <p>Operations are numbered job by job, so those of a job run from {@link #firstOperation} up to
 * {@link #endOperation}. Times are whole numbers of ticks. A tick divides all times of the problem
 * and may be longer or shorter than the user's unit: {@link #time} converts.
 */
public class ProblemData {
  /** The answer where there is no such date, limit or pin. */
  public static final long FREE = Long.MAX_VALUE;

  /** No time passes this, so that sums of a few times cannot overflow. */
  public static final long LONGEST_TIME = 1L << 60;

  private record Labels(String name, String step, @Nullable String family) {
    static final Labels NONE = new Labels("", "", null);
  }

  private final String name;
  private final boolean permutation;
  private final @Nullable Clock clock;
  private final List<Shift> shifts;
  private final List<LocalDate> holidays;
  private final long now;
  private final Names resourceNames;
  private final int[] capacities;
  private final Names stageNames;
  private final Stage[] stages;
  private final Names jobNames;
  private final BitSet anyOrder;
  private final Int2ObjectMap<String> jobFamilies;
  private final Relation after;
  private final Relation excludes;
  private final int[] precedenceOrder;
  private final int[] first;
  private final int[] jobOf;
  private final int[] stageOf;
  private final Times times;
  private final Labels[] labels;
  private final SparseRows durations;
  private final SparseRows needs;

  /**
   * Throws ArithmeticException if the numbers do not fit.
   *
   * @param precedenceOrder empty without precedences
   */
  public ProblemData(Draft draft, Relation after, Relation excludes, int[] precedenceOrder) {
    name = draft.name;
    permutation = draft.permutation;
    clock = draft.clock;
    shifts = draft.shifts;
    holidays = List.copyOf(draft.holidays);
    resourceNames = draft.resourceNames.copy();
    capacities = draft.capacities.toIntArray();
    stageNames = draft.stageNames.copy();
    stages = draft.stages.toArray(new Stage[0]);
    jobNames = draft.jobNames.copy();
    anyOrder = (BitSet) draft.anyOrder.clone();
    jobFamilies = draft.jobFamilies.clone();
    this.after = after;
    this.excludes = excludes;
    this.precedenceOrder = precedenceOrder;
    int count = draft.operationJob.size();
    first = new int[jobNames.size() + 1];
    for (int i = 0; i < count; i++) {
      first[draft.operationJob.getInt(i) + 1]++;
    }
    for (int job = 0; job < jobNames.size(); job++) {
      first[job + 1] += first[job];
    }
    jobOf = new int[count];
    stageOf = new int[count];
    int[] next = first.clone();
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int op = next[draft.operationJob.getInt(i)]++;
      order[op] = i;
      jobOf[op] = draft.operationJob.getInt(i);
      stageOf[op] = draft.operationStage.getInt(i);
    }
    times = new Times(draft, order);
    now = times.ticks(draft.now);
    labels = new Labels[draft.operations.isEmpty() ? 0 : count];
    durations = new SparseRows(labels.length);
    needs = new SparseRows(labels.length);
    for (int op = 0; op < labels.length; op++) {
      Draft.Operation given = draft.operations.get(order[op]);
      labels[op] = given == null ? Labels.NONE : new Labels(given.name, given.step, given.family);
      if (given != null) {
        for (int i = 0; i < given.machines.length; i++) {
          durations.add(given.machines[i], times.ticks(given.times.get(i)));
        }
        given.needs.forEach(needs::add);
      }
      durations.endRow(op);
      needs.endRow(op);
    }
  }

  /** Shares the other's data. */
  protected ProblemData(ProblemData other) {
    name = other.name;
    permutation = other.permutation;
    clock = other.clock;
    shifts = other.shifts;
    holidays = other.holidays;
    now = other.now;
    resourceNames = other.resourceNames;
    capacities = other.capacities;
    stageNames = other.stageNames;
    stages = other.stages;
    jobNames = other.jobNames;
    anyOrder = other.anyOrder;
    jobFamilies = other.jobFamilies;
    after = other.after;
    excludes = other.excludes;
    precedenceOrder = other.precedenceOrder;
    first = other.first;
    jobOf = other.jobOf;
    stageOf = other.stageOf;
    times = other.times;
    labels = other.labels;
    durations = other.durations;
    needs = other.needs;
  }

  /** The name, which may be empty. */
  public String name() {
    return name;
  }

  /**
   * Whether all stages take the jobs in one order. On a stage with one machine each job then ends
   * before the next starts; on a stage with several, the jobs start in that order.
   */
  public boolean isPermutation() {
    return permutation;
  }

  /** The clock, if times are tied to the calendar. */
  public Optional<Clock> clock() {
    return Optional.ofNullable(clock);
  }

  /** The shifts of the stages that have none of their own. */
  public List<Shift> shifts() {
    return shifts;
  }

  /** The dates on which no shift starts, ascending. */
  public List<LocalDate> holidays() {
    return holidays;
  }

  /** The time before which only pinned operations start. */
  public long now() {
    return now;
  }

  /** The number of resources. */
  public int resources() {
    return capacities.length;
  }

  /** The resource's name. */
  public String resourceName(int resource) {
    return resourceNames.get(resource);
  }

  /** How much of the resource there is at any time. */
  public int capacity(int resource) {
    return capacities[resource];
  }

  /** The number of stages. */
  public int stages() {
    return stages.length;
  }

  /** The stage's name. */
  public String stageName(int stage) {
    return stageNames.get(stage);
  }

  /** The index of the stage of that name, or -1. */
  public int stageIndex(String name) {
    return stageNames.indexOf(name);
  }

  /** The number of machines at the stage. */
  public int machines(int stage) {
    return stages[stage].machines;
  }

  /** The speeds of the stage's machines, or an empty list if it was given none. */
  public List<BigDecimal> speeds(int stage) {
    return stages[stage].speeds;
  }

  /** Whether all machines of the stage are equally fast. */
  public boolean hasIdenticalMachines(int stage) {
    return stages[stage].fastest == stages[stage].slowest;
  }

  /** What the stage was given, in the user's unit. */
  public StageRules rules(int stage) {
    return stages[stage].rules;
  }

  /** The shifts that hold at the stage; none if it works at all hours. */
  public List<Shift> shiftsAt(int stage) {
    return Objects.requireNonNullElse(rules(stage).shifts(), shifts);
  }

  /** Whether the stage has breaks or shifts. */
  public boolean stops(int stage) {
    return !rules(stage).breaks().isEmpty() || !shiftsAt(stage).isEmpty();
  }

  /** The machine's name, which is its number from 1 unless it was given another. */
  public String machineName(int stage, int machine) {
    return stages[stage].machineNames.get(machine);
  }

  /** The index of the stage's machine of that name, or -1. */
  public int machineIndex(int stage, String name) {
    return stages[stage].machineNames.indexOf(name);
  }

  /** Whether the stage's machines have names other than their numbers. */
  public boolean namesMachines(int stage) {
    return !stages[stage].machineNames.areNumbers();
  }

  /** The number of jobs. */
  public int jobs() {
    return first.length - 1;
  }

  /** The job's name. */
  public String jobName(int job) {
    return jobNames.get(job);
  }

  /** The index of the job of that name, or -1. */
  public int jobIndex(String name) {
    return jobNames.indexOf(name);
  }

  /** The job's first operation. */
  public int firstOperation(int job) {
    return first[job];
  }

  /** One past the job's last operation. */
  public int endOperation(int job) {
    return first[job + 1];
  }

  /** Whether the job has several operations that may run in any order. */
  public boolean isAnyOrder(int job) {
    return anyOrder.get(job) && first[job + 1] - first[job] > 1;
  }

  /** The job's earliest start. */
  public long release(int job) {
    return get(Attribute.RELEASE, job);
  }

  /** Whether the job has a due date. */
  public boolean hasDue(int job) {
    return due(job) != FREE;
  }

  /** The job's due date, or {@link #FREE}. */
  public long due(int job) {
    return get(Attribute.DUE, job);
  }

  /** Whether the job has a deadline. */
  public boolean hasDeadline(int job) {
    return deadline(job) != FREE;
  }

  /** The job's deadline, or {@link #FREE}. */
  public long deadline(int job) {
    return get(Attribute.DEADLINE, job);
  }

  /** The job's weight, scaled to a whole number as all other weights are. */
  public long weight(int job) {
    return get(Attribute.WEIGHT, job);
  }

  /** The job's weight as the user gave it. */
  public BigDecimal givenWeight(int job) {
    return unit(Attribute.WEIGHT).toDecimal(weight(job));
  }

  /** The family that the job was given. */
  public Optional<String> jobFamily(int job) {
    return Optional.ofNullable(jobFamilies.get(job));
  }

  /** The jobs that must end before this one starts, in ascending order. */
  public int[] after(int job) {
    return after.of(job);
  }

  /** The jobs that may not run beside this one, in ascending order. The relation is symmetric. */
  public int[] excludes(int job) {
    return excludes.of(job);
  }

  /** All jobs, each later than those it comes after, and otherwise in input order. */
  public int[] precedenceOrder() {
    return after.isEmpty() ? Orders.identity(jobs()) : precedenceOrder.clone();
  }

  /** The number of operations of all jobs. */
  public int operations() {
    return jobOf.length;
  }

  /** The operation's job. */
  public int job(int operation) {
    return jobOf[operation];
  }

  /** The operation's stage. */
  public int stage(int operation) {
    return stageOf[operation];
  }

  /** The operation's name, which may be empty. */
  public String operationName(int operation) {
    return labels(operation).name;
  }

  /** The operation's step on its job's routing, such as "10", which may be empty. */
  public String operationStep(int operation) {
    return labels(operation).step;
  }

  /** The family that the operation itself was given. */
  public Optional<String> ownFamily(int operation) {
    return Optional.ofNullable(labels(operation).family);
  }

  /** The operation's family, else its job's, else its job's name. */
  public String family(int operation) {
    String own = labels(operation).family;
    String named = own != null ? own : jobFamilies.get(job(operation));
    return named != null ? named : jobName(job(operation));
  }

  /** Whether the operation lists its machines, each with a time. */
  public boolean listsMachines(int operation) {
    return durations.size(operation) > 0;
  }

  /** The machines that the operation lists, ascending, whatever its pin. */
  public int[] listedMachines(int operation) {
    return IntStream.range(0, durations.size(operation))
        .map(i -> durations.key(operation, i))
        .toArray();
  }

  /** Whether the operation has a duration on that machine of its stage, whatever its pin. */
  public boolean canRun(int operation, int machine) {
    return listsMachines(operation)
        ? durations.find(operation, machine) >= 0
        : machine >= 0 && machine < machines(stage(operation));
  }

  /** The number of machines that the operation may take, given its durations and its pin. */
  public int options(int operation) {
    return pinnedMachine(operation) >= 0
        ? 1
        : listsMachines(operation) ? durations.size(operation) : machines(stage(operation));
  }

  /** One of those machines. They ascend. */
  public int option(int operation, int index) {
    return pinnedMachine(operation) >= 0
        ? pinnedMachine(operation)
        : listsMachines(operation) ? durations.key(operation, index) : index;
  }

  /** The operation's duration at speed 1, or the longest of its durations by machine. */
  public long work(int operation) {
    return times.duration[operation];
  }

  /** The working time that the operation takes on a machine that {@link #canRun} it. */
  public long duration(int operation, int machine) {
    if (!listsMachines(operation)) {
      return stages[stageOf[operation]].duration(work(operation), machine);
    }
    int index = durations.find(operation, machine);
    return index < 0 ? work(operation) : durations.value(operation, index);
  }

  /** The working time that the operation takes on the fastest machine for it. */
  public long shortestDuration(int operation) {
    long shortest =
        listsMachines(operation)
            ? work(operation)
            : duration(operation, stages[stageOf[operation]].fastest);
    for (int i = 0; i < durations.size(operation); i++) {
      shortest = Math.min(shortest, durations.value(operation, i));
    }
    return shortest;
  }

  /** The working time that the operation takes on the slowest machine for it. */
  public long longestDuration(int operation) {
    return listsMachines(operation)
        ? work(operation)
        : duration(operation, stages[stageOf[operation]].slowest);
  }

  /** Whether the operation may stop for breaks. */
  public boolean pauses(int operation) {
    return get(Attribute.PAUSES, operation) != 0;
  }

  /** The least time from the end of the job's previous operation to this one's start. */
  public long minWait(int operation) {
    return get(Attribute.MIN_WAIT, operation);
  }

  /** The most such time, or {@link #FREE}. */
  public long maxWait(int operation) {
    return get(Attribute.MAX_WAIT, operation);
  }

  /** The operation's fixed start, or {@link #FREE}. */
  public long pin(int operation) {
    return get(Attribute.PIN, operation);
  }

  /** The operation's fixed machine, or -1. */
  public int pinnedMachine(int operation) {
    return (int) get(Attribute.PINNED_MACHINE, operation) - 1;
  }

  /** The number of resources that the operation needs. */
  public int needs(int operation) {
    return needs.size(operation);
  }

  /** One of those resources. */
  public int neededResource(int operation, int index) {
    return needs.key(operation, index);
  }

  /** How much it needs of that one, which is at least 1. */
  public int neededAmount(int operation, int index) {
    return (int) needs.value(operation, index);
  }

  /** The attribute of the job or operation with that index, in its {@link #unit}. */
  public long get(Attribute attribute, int index) {
    long[] column = times.column(attribute);
    return column.length == 0 ? attribute.fallback : column[index];
  }

  /** The attribute in the user's unit, if it is not the default. */
  public Optional<Number> stated(Attribute attribute, int index) {
    if (!states(attribute)
        || (get(attribute, index) == attribute.fallback
            && attribute.kind != Attribute.Kind.FACTOR)) {
      return Optional.empty();
    }
    Number value = unit(attribute).toExact(get(attribute, index));
    return attribute.kind == Attribute.Kind.FACTOR && Exact.same(value, 1)
        ? Optional.empty()
        : Optional.of(value);
  }

  /** Whether the attribute is not the default somewhere. */
  public boolean states(Attribute attribute) {
    return count(attribute) > 0;
  }

  /** How many jobs or operations there are to look at for the attribute: 0 unless it is stated. */
  public int count(Attribute attribute) {
    return times.column(attribute).length;
  }

  /** What the number 1 stands for in the attribute. For a time that is the tick. */
  public Unit unit(Attribute attribute) {
    return Objects.requireNonNull(times.units.get(attribute));
  }

  /**
   * Whether there is nothing but stages, jobs and their dates: no clock, family or other detail.
   */
  public boolean isBare() {
    boolean bare = clock == null && now == 0 && capacities.length == 0 && jobFamilies.isEmpty();
    for (Stage stage : stages) {
      bare &= stage.rules.isEmpty();
    }
    return bare && labels.length == 0;
  }

  /** Converts ticks to the user's unit: exactly, or else to at least nine decimals. */
  public BigDecimal time(long ticks) {
    return times.tick.toDecimal(ticks);
  }

  /** Converts a time that the problem states, such as a break's start, to ticks. */
  public long ticks(Number time) {
    return times.ticks(time);
  }

  /** Like {@link #time}, but never rounded, for a builder to take. */
  public Number exactTime(long ticks) {
    return times.tick.toExact(ticks);
  }

  /** The time that a number from a file stands for, if {@link #time} had rounded it. */
  public Number exactTime(BigDecimal stated) {
    long seconds = clock == null ? 1 : clock.unit().seconds();
    for (Unit unit : List.of(times.tick, new Unit(BigInteger.ONE, BigInteger.valueOf(seconds)))) {
      try {
        long[] steps = unit.toSteps(stated);
        if (steps[1] == 1) {
          return unit.toExact(steps[0]);
        }
      } catch (ArithmeticException e) {
        // Whoever takes the number reports its size.
      }
    }
    return stated;
  }

  /** The time as people read it: a date and time if there is a clock, or else a number. */
  public String when(long ticks) {
    BigDecimal time = time(ticks);
    return clock()
        .flatMap(known -> known.date(time))
        .map(LocalDateTime::toString)
        .orElseGet(time::toPlainString);
  }

  /** A span of time as people read it, with the clock's unit if there is one. */
  public String howLong(long ticks) {
    return time(ticks).toPlainString() + (clock == null ? "" : " " + clock.unit());
  }

  /** The length of a tick. */
  public Unit tick() {
    return times.tick;
  }

  private Labels labels(int operation) {
    return labels.length == 0 ? Labels.NONE : labels[operation];
  }
}
