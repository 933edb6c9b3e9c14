package dev.takt.model;

import dev.takt.arrays.Orders;
import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.store.Exact;
import dev.takt.store.Relation;
import dev.takt.store.Unit;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** What only some operations have. Its needs are those that all of its modes have. */
  private record Details(String name, String step, @Nullable String family, Amounts needs) {
    static final Details NONE = new Details("", "", null, Amounts.NONE);
  }

  private final String name;
  private final boolean permutation;
  private final boolean sameLine;
  private final @Nullable Clock clock;
  private final List<Shift> shifts;
  private final List<LocalDate> holidays;
  private final long now;
  private final Names resourceNames;
  private final Resource[] resources;
  private final List<Material> materials;
  private final List<Tie> links;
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
  private final Details[] details;
  private final SparseRows durations;

  // By operation, and empty if none has any.
  private final Mode[][] modes;
  private final Amounts[] uses;
  private final Amounts[] makes;

  /** The operations that follow others than their job's previous one. */
  private final Int2ObjectMap<int[]> follows;

  private final Int2ObjectMap<Map<String, String>> labels;
  private final Facts facts;
  private final Map<List<Integer>, Map<String, Map<String, Number>>> setupsFromAbsent;

  /**
   * Throws ArithmeticException if the numbers do not fit.
   *
   * @param precedenceOrder empty without precedences
   */
  public ProblemData(Draft draft, Relation after, Relation excludes, int[] precedenceOrder) {
    name = draft.name;
    permutation = draft.permutation;
    sameLine = draft.sameLine;
    clock = draft.clock;
    shifts = draft.shifts;
    holidays = List.copyOf(draft.holidays);
    resourceNames = draft.resourceNames.copy();
    resources = draft.resources.toArray(new Resource[0]);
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
    now = Facts.present(times.ticks(draft.now), times);
    labels = new Int2ObjectOpenHashMap<>(0);
    for (int job : draft.labels.keySet()) {
      labels.put(job, Collections.unmodifiableMap(new LinkedHashMap<>(draft.labels.get(job))));
    }
    materials = Material.all(draft, times);
    links = draft.links.stream().map(this::tie).toList();
    details = new Details[draft.operations.isEmpty() ? 0 : count];
    durations = new SparseRows(details.length);
    modes =
        new Mode
            [draft.operations.values().stream().anyMatch(given -> given.modes != null) ? count : 0]
            [0];
    uses = new Amounts[materials.isEmpty() ? 0 : count];
    makes = new Amounts[uses.length];
    follows = new Int2ObjectOpenHashMap<>(0);
    Arrays.fill(details, Details.NONE);
    Arrays.fill(uses, Amounts.NONE);
    Arrays.fill(makes, Amounts.NONE);
    Map<Amounts, Amounts> shared = new HashMap<>();
    for (int op = 0; op < details.length; op++) {
      Draft.Operation given = draft.operations.get(order[op]);
      if (given != null) {
        Amounts needs =
            given.modes == null ? Amounts.of(given.needs) : addModes(op, given, given.modes);
        details[op] =
            new Details(
                given.name, given.step, given.family, shared.computeIfAbsent(needs, same -> same));
        add(op, given);
      }
      durations.endRow(op);
    }
    setupsFromAbsent = new HashMap<>();
    for (Map.Entry<List<Integer>, Map<String, Map<String, Number>>> machine :
        draft.setupsFromAbsent.entrySet()) {
      setupsFromAbsent.put(machine.getKey(), Map.copyOf(machine.getValue()));
    }
    facts = new Facts(this, draft, order);
  }

  private void add(int op, Draft.Operation given) {
    for (int i = 0; i < given.machines.length; i++) {
      durations.add(given.machines[i], times.ticks(given.times.get(i)));
    }
    if (uses.length > 0) {
      uses[op] = Material.units(given.uses, materials);
      makes[op] = Material.units(given.makes, materials);
    }
    int own = first[jobOf[op]];
    if (given.follows != null
        && !Arrays.equals(given.follows, op == own ? new int[0] : new int[] {op - 1 - own})) {
      follows.put(op, Arrays.stream(given.follows).map(place -> own + place).toArray());
    }
  }

  /** The operation itself gets the least that its modes take. Returns the least that they need. */
  private Amounts addModes(int op, Draft.Operation given, List<Draft.Mode> stated) {
    modes[op] =
        stated.stream().map(mode -> new Mode(mode, given, times, materials)).toArray(Mode[]::new);
    Map<Integer, Long> shortest = new TreeMap<>();
    Amounts least = modes[op][0].needs;
    for (Mode mode : modes[op]) {
      times.duration[op] = Math.max(times.duration[op], mode.work);
      least = least.merge(mode.needs, Math::min);
      for (int i = 0; i < mode.machines.length; i++) {
        shortest.merge(mode.machines[i], mode.times[i], Math::min);
      }
    }
    if (stated.stream().allMatch(mode -> mode.machines.length > 0)) {
      shortest.forEach(durations::add);
    }
    return least;
  }

  private Tie tie(Link link) {
    int from = jobNames.indexOf(link.from().job());
    int to = jobNames.indexOf(link.to().job());
    return new Tie(
        from,
        operationAt(from, link.from()),
        to,
        operationAt(to, link.to()),
        link.type(),
        times.ticks(link.min()),
        link.max() == null ? FREE : times.ticks(link.max()));
  }

  /** A job of one operation is that operation. */
  private int operationAt(int job, Link.Point point) {
    return point.operation() == Link.WHOLE_JOB && first[job + 1] - first[job] > 1
        ? -1
        : first[job] + Math.max(0, point.operation());
  }

  /** Shares the other's data. */
  protected ProblemData(ProblemData other) {
    name = other.name;
    permutation = other.permutation;
    sameLine = other.sameLine;
    clock = other.clock;
    shifts = other.shifts;
    holidays = other.holidays;
    now = other.now;
    resourceNames = other.resourceNames;
    resources = other.resources;
    materials = other.materials;
    links = other.links;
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
    details = other.details;
    durations = other.durations;
    modes = other.modes;
    uses = other.uses;
    makes = other.makes;
    follows = other.follows;
    labels = other.labels;
    facts = other.facts;
    setupsFromAbsent = other.setupsFromAbsent;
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

  /**
   * Whether a job uses the machine of the same number at every stage. A common order then holds
   * within each such line.
   */
  public boolean isSameLine() {
    return sameLine;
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

  /** What has happened by then. */
  public Facts facts() {
    return facts;
  }

  /** The number of resources. */
  public int resources() {
    return resources.length;
  }

  /** The resource's name. */
  public String resourceName(int resource) {
    return resourceNames.get(resource);
  }

  /** How much of the resource there is at any time. */
  public int capacity(int resource) {
    return resources[resource].capacity();
  }

  /** The resource's members and working hours. */
  public Resource resource(int resource) {
    return resources[resource];
  }

  /** The index of the resource of that name, or -1. */
  public int resourceIndex(String name) {
    return resourceNames.indexOf(name);
  }

  /** Whether some resource is a skill. */
  public boolean hasSkills() {
    for (Resource resource : resources) {
      if (resource.isSkill()) {
        return true;
      }
    }
    return false;
  }

  /** The materials. */
  public List<Material> materials() {
    return materials;
  }

  /** The links between operations or jobs, beside the precedences. */
  public List<Tie> links() {
    return links;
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

  /** What each of the stage's setups holds. */
  public Amounts setupNeeds(int stage) {
    return stages[stage].setupNeeds;
  }

  /**
   * The machine's setups after families that no job has, by those and then by the next. The empty
   * name stands for any other. Only a replan looks at them.
   */
  public Map<String, Map<String, Number>> setupsFromAbsent(int stage, int machine) {
    return setupsFromAbsent.isEmpty()
        ? Map.of()
        : setupsFromAbsent.getOrDefault(List.of(stage, machine), Map.of());
  }

  /** Whether the setups of some stage hold resources. */
  public boolean hasSetupNeeds() {
    for (int stage = 0; resources.length > 0 && stage < stages.length; stage++) {
      if (setupNeeds(stage).size() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the stage's machines run batches. */
  public boolean batches(int stage) {
    return stages[stage].batch != null;
  }

  /** The most that a batch holds, in the user's unit, if the stage runs batches. */
  public Optional<BigDecimal> batch(int stage) {
    return Optional.ofNullable(stages[stage].batch);
  }

  /**
   * The shifts that hold at the stage; none if it works at all hours. Dated ones replace no others.
   */
  public List<Shift> shiftsAt(int stage) {
    List<Shift> own = rules(stage).shifts();
    return own == null
        ? shifts
        : own.isEmpty() || !own.stream().allMatch(Shift::isDated)
            ? own
            : Stream.concat(shifts.stream(), own.stream()).toList();
  }

  /** Whether the stage has breaks or shifts. */
  public boolean stops(int stage) {
    StageRules rules = rules(stage);
    return !rules.breaks().isEmpty()
        || !Objects.requireNonNullElse(rules.shifts(), shifts).isEmpty();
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

  /** Whether the job has a cost of rejection, and has not begun. */
  public boolean isRejectable(int job) {
    boolean may = get(Attribute.REJECT_COST, job) != FREE;
    if (may && facts.any()) {
      return facts.latest(job) < 0 && !facts.skipsJob(job);
    }
    for (int op = first[job]; may && now > 0 && op < first[job + 1]; op++) {
      may = pin(op) >= now;
    }
    return may;
  }

  /** What work lists show of the job, such as its product, by heading. It decides nothing. */
  public Map<String, String> labels(int job) {
    return labels.getOrDefault(job, Map.of());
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

  /** Whether some operation {@link #statesFollows(int)}. */
  public boolean statesFollows() {
    return !follows.isEmpty();
  }

  /** Whether the operation follows others than its job's previous one. */
  public boolean statesFollows(int operation) {
    return !follows.isEmpty() && follows.containsKey(operation);
  }

  /** The operations of its job that it follows, ascending. There are none in a job in any order. */
  public int[] predecessors(int operation) {
    if (statesFollows(operation)) {
      return follows.get(operation).clone();
    }
    int job = job(operation);
    return operation == first[job] || isAnyOrder(job)
        ? IntArrays.EMPTY_ARRAY
        : new int[] {operation - 1};
  }

  /** The room that the operation takes in a batch, as the user gave it. */
  public BigDecimal givenSize(int operation) {
    return unit(Attribute.SIZE).toDecimal(get(Attribute.SIZE, operation));
  }

  /** The number of equal lots in which its job moves on to it. */
  public int lots(int operation) {
    return (int) get(Attribute.LOTS, operation);
  }

  /** The operation's name, which may be empty. */
  public String operationName(int operation) {
    return details(operation).name;
  }

  /** The operation's step on its job's routing, such as "10", which may be empty. */
  public String operationStep(int operation) {
    return details(operation).step;
  }

  /** The family that the operation itself was given. */
  public Optional<String> ownFamily(int operation) {
    return Optional.ofNullable(details(operation).family);
  }

  /** The operation's family, else its job's, else its job's name. */
  public String family(int operation) {
    String own = details(operation).family;
    String named = own != null ? own : jobFamilies.get(job(operation));
    return named != null ? named : jobName(job(operation));
  }

  /** The family that the operation or its job was given. */
  public Optional<String> statedFamily(int operation) {
    return ownFamily(operation).or(() -> jobFamily(job(operation)));
  }

  /** Whether some operation states modes. */
  public boolean hasModes() {
    return modes.length > 0;
  }

  /**
   * Whether the operation states modes. Questions that name no mode are then answered with the
   * least that any mode takes.
   */
  public boolean hasModes(int operation) {
    return modes.length > 0 && modes[operation].length > 0;
  }

  /** The number of its modes, which is 1 if it states none. */
  public int modes(int operation) {
    return hasModes(operation) ? modes[operation].length : 1;
  }

  /** One of the modes that it states. */
  public Mode mode(int operation, int mode) {
    return modes[operation][mode];
  }

  /** Whether the mode has a duration on that machine. */
  public boolean canRun(int operation, int mode, int machine) {
    return hasModes(operation)
        ? mode(operation, mode).canRun(stages[stageOf[operation]], machine)
        : canRun(operation, machine);
  }

  /** The working time that the mode takes on a machine that can run it. */
  public long duration(int operation, int mode, int machine) {
    return hasModes(operation)
        ? mode(operation, mode).duration(stages[stageOf[operation]], machine)
        : duration(operation, machine);
  }

  /** The working time that the mode takes on the fastest machine for it. */
  public long shortestDuration(int operation, int mode) {
    return hasModes(operation)
        ? mode(operation, mode).shortest(stages[stageOf[operation]])
        : shortestDuration(operation);
  }

  /** The resources that it holds in that mode. */
  public Amounts needs(int operation, int mode) {
    return hasModes(operation) ? mode(operation, mode).needs : details(operation).needs;
  }

  /** The materials that it takes at its start in that mode. */
  public Amounts uses(int operation, int mode) {
    return hasModes(operation)
        ? mode(operation, mode).uses
        : uses.length == 0 ? Amounts.NONE : uses[operation];
  }

  /** The materials that it adds at its end in that mode. */
  public Amounts makes(int operation, int mode) {
    return hasModes(operation)
        ? mode(operation, mode).makes
        : makes.length == 0 ? Amounts.NONE : makes[operation];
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
    if (hasModes(operation)) {
      long least = longestDuration(operation);
      for (int mode = 0; mode < modes[operation].length; mode++) {
        least =
            canRun(operation, mode, machine)
                ? Math.min(least, duration(operation, mode, machine))
                : least;
      }
      return least;
    } else if (!listsMachines(operation)) {
      return stages[stageOf[operation]].duration(work(operation), machine);
    }
    int index = durations.find(operation, machine);
    return index < 0 ? work(operation) : durations.value(operation, index);
  }

  /** The working time that the operation takes on the fastest machine for it. */
  public long shortestDuration(int operation) {
    if (hasModes(operation)) {
      long least = Long.MAX_VALUE;
      for (int mode = 0; mode < modes[operation].length; mode++) {
        least = Math.min(least, shortestDuration(operation, mode));
      }
      return least;
    }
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
    if (hasModes(operation)) {
      long most = 0;
      for (Mode mode : modes[operation]) {
        most = Math.max(most, mode.longest(stages[stageOf[operation]]));
      }
      return most;
    }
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

  /**
   * Its start in the plan that changes are counted from, or {@link #FREE} if it counts for none.
   */
  public long plannedStart(int operation) {
    return states(Attribute.PLANNED_START) && facts.isOpen(operation)
        ? get(Attribute.PLANNED_START, operation)
        : FREE;
  }

  /** Its machine in that plan, or -1. */
  public int plannedMachine(int operation) {
    return (int) get(Attribute.PLANNED_MACHINE, operation) - 1;
  }

  /** The number of resources that the operation needs. */
  public int needs(int operation) {
    return details(operation).needs.size();
  }

  /** One of those resources. */
  public int neededResource(int operation, int index) {
    return details(operation).needs.key(index);
  }

  /** How much it needs of that one, which is at least 1. */
  public int neededAmount(int operation, int index) {
    return (int) details(operation).needs.value(index);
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
            && !attribute.kind.scales(attribute.fallback))) {
      return Optional.empty();
    }
    Number value = unit(attribute).toExact(get(attribute, index));
    return attribute.kind.scales(attribute.fallback) && Exact.same(value, 1)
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
    boolean bare = clock == null && now == 0 && resources.length == 0 && jobFamilies.isEmpty();
    bare &= !sameLine && materials.isEmpty() && links.isEmpty() && !states(Attribute.REJECT_COST);
    for (Stage stage : stages) {
      bare &= stage.rules.isEmpty() && stage.batch == null;
    }
    return bare && details.length == 0 && !facts.any();
  }

  /** Converts ticks to the user's unit: exactly, or else to at least nine decimals. */
  public BigDecimal time(long ticks) {
    return times.tick.toDecimal(ticks);
  }

  /** Converts a time that the problem states, such as a break's start, to ticks. */
  public long ticks(Number time) {
    return times.ticks(time);
  }

  /** Converts any time to ticks, rounding up. */
  public long ticksUpTo(Number time) {
    return times.tick.stepsUpTo(time, LONGEST_TIME);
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

  private Details details(int operation) {
    return details.length == 0 ? Details.NONE : details[operation];
  }
}
