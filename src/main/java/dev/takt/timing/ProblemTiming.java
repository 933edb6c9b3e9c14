package dev.takt.timing;

import dev.takt.factory.Break;
import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Choices;
import dev.takt.model.ProblemData;
import dev.takt.model.Resource;
import dev.takt.store.Unit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem's data with what methods work out from it: working time, setups and ends. The checker
 * uses none of this.
 */
public class ProblemTiming extends ProblemData {
  /**
   * @param hours by machine, where the last holds for all further ones
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record StageTiming(
      SetupTimes setups, WorkingTime[] hours, List<WorkingTime> distinctHours) {
    static final StageTiming PLAIN =
        new StageTiming(
            SetupTimes.NONE, new WorkingTime[] {WorkingTime.ALWAYS}, List.of(WorkingTime.ALWAYS));
  }

  private final StageTiming[] stages;
  private final int[] useful;
  private final Routes routes;
  private final long[] batchCapacities;

  /** By resource. Empty if all work at all hours. */
  private final WorkingTime[] resourceHours;

  /** By operation. Empty without setups. */
  private final int[] families;

  private final Map<String, Integer> familyNumbers;
  private final BegunWork begun;

  /** Throws ArithmeticException if a time does not fit. */
  protected ProblemTiming(ProblemData data) {
    super(data);
    stages = new StageTiming[stages()];
    useful = new int[stages.length];
    routes = new Routes(data);
    batchCapacities = batchCapacities(data);
    resourceHours = resourceHours(data);
    Map<String, Integer> numbers = new HashMap<>();
    boolean setups = false;
    for (int stage = 0; stage < stages.length; stage++) {
      stages[stage] = StageTiming.PLAIN;
      if (stops(stage) || !rules(stage).isEmpty() || !facts().states(stage).isEmpty()) {
        useful[stage] = namedMachines(stage);
        WorkingTime[] hours = hours(stage, Math.min(machines(stage), useful[stage] + 1));
        stages[stage] =
            new StageTiming(
                new SetupTimes(data, stage, numbers),
                hours,
                Arrays.stream(hours).distinct().toList());
        setups |= mindsFamilies(stage);
      }
    }
    families = new int[setups ? operations() : 0];
    for (int op = 0; op < families.length; op++) {
      families[op] = numbers.computeIfAbsent(family(op), name -> numbers.size());
    }
    int[] visits = new int[stages.length];
    for (int op = 0; op < operations(); op++) {
      visits[stage(op)]++;
      if (listsMachines(op) || pinnedMachine(op) >= 0) {
        useful[stage(op)] = Math.max(useful[stage(op)], option(op, options(op) - 1) + 1);
      }
      useful[stage(op)] = Math.max(useful[stage(op)], plannedMachine(op) + 1);
      for (int mode = 0; hasModes(op) && mode < modes(op); mode++) {
        useful[stage(op)] =
            Math.max(
                useful[stage(op)],
                Arrays.stream(mode(op, mode).listedMachines()).max().orElse(-1) + 1);
      }
    }
    if (isSameLine()) {
      // Lines are alike only beyond all that tells machines apart at any stage.
      for (int stage = 0; stage < stages.length; stage++) {
        useful[0] =
            Math.max(useful[0], hasIdenticalMachines(stage) ? useful[stage] : machines(stage));
      }
      Arrays.fill(useful, useful[0]);
      Arrays.fill(visits, jobs());
    }
    for (int stage = 0; stage < stages.length; stage++) {
      int enough = hasIdenticalMachines(stage) ? useful[stage] + visits[stage] : machines(stage);
      useful[stage] = Math.max(1, Math.min(machines(stage), enough));
    }
    familyNumbers = numbers;
    begun = new BegunWork(this);
  }

  /** Shares the other's data. */
  protected ProblemTiming(ProblemTiming other) {
    super(other);
    stages = other.stages;
    useful = other.useful;
    routes = other.routes;
    batchCapacities = other.batchCapacities;
    resourceHours = other.resourceHours;
    families = other.families;
    familyNumbers = other.familyNumbers;
    begun = other.begun;
  }

  /**
   * How many of the stage's machines, from the first on, any schedule can make do with. Nothing
   * tells the others apart, and there are not enough operations to need them.
   */
  public int usefulMachines(int stage) {
    return useful[stage];
  }

  /** How many of the operation's {@link #options}, from the first on, are useful machines. */
  public int usefulOptions(int operation) {
    return Math.min(options(operation), useful[stage(operation)]);
  }

  /** The time before which the operation cannot start, whatever the other operations do. */
  public long earliestStart(int operation) {
    return Math.max(release(job(operation)), pin(operation) == FREE ? now() : pin(operation));
  }

  /** When the machine works. Machines with the same shifts and breaks share one object. */
  public WorkingTime workingTime(int stage, int machine) {
    WorkingTime[] hours = stages[stage].hours;
    return hours[Math.min(machine, hours.length - 1)];
  }

  /** When the resource works. A skill always does. */
  public WorkingTime resourceHours(int resource) {
    return resourceHours.length == 0 ? WorkingTime.ALWAYS : resourceHours[resource];
  }

  /** When the stage's machine, the needed resources and the members of skills all work. */
  public WorkingTime workingTime(int stage, int machine, Amounts needs, int[] members) {
    WorkingTime hours = workingTime(stage, machine);
    for (int i = 0; resourceHours.length > 0 && i < needs.size() + members.length; i++) {
      hours =
          hours.and(resourceHours[i < members.length ? members[i] : needs.key(i - members.length)]);
    }
    return hours;
  }

  /** When the operation can work on that machine, under these choices. */
  public WorkingTime workingTime(int operation, int machine, Choices choices) {
    return resourceHours.length == 0
        ? workingTime(stage(operation), machine)
        : workingTime(
            stage(operation),
            machine,
            needs(operation, choices.mode(operation)),
            choices.members(operation));
  }

  /** Whether the hours of some resource can hold the operation up. */
  public boolean meetsResourceHours(int operation) {
    for (int mode = 0; resourceHours.length > 0 && mode < modes(operation); mode++) {
      Amounts needs = needs(operation, mode);
      for (int i = 0; i < needs.size(); i++) {
        Resource resource = resource(needs.key(i));
        if (resource.stops()
            || resource.members().intStream().anyMatch(member -> resource(member).stops())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the operation can meet a break, of its stage or of a resource. */
  public boolean mayStop(int operation) {
    return stops(stage(operation)) || meetsResourceHours(operation);
  }

  /** Whether there is enough of each resource for the mode alone. */
  public boolean isWithinCapacities(int operation, int mode) {
    Amounts needs = needs(operation, mode);
    for (int i = 0; i < needs.size(); i++) {
      if (needs.value(i) > capacity(needs.key(i))) {
        return false;
      }
    }
    return true;
  }

  /** The materials that some mode of the operation uses or makes, ascending. */
  public int[] materialsOf(int operation) {
    Amounts named = Amounts.NONE;
    for (int mode = 0; !materials().isEmpty() && mode < modes(operation); mode++) {
      named =
          named.merge(uses(operation, mode), Math::max).merge(makes(operation, mode), Math::max);
    }
    return IntStream.range(0, named.size()).map(named::key).toArray();
  }

  /** The resources that some skill lists, each once. */
  public int[] membersOfSkills() {
    return IntStream.range(0, resources())
        .flatMap(skill -> resource(skill).members().intStream())
        .distinct()
        .toArray();
  }

  /** The resources that can meet a need for this one: a skill's members, or else itself. */
  public IntList providers(int resource) {
    return resource(resource).isSkill() ? resource(resource).members() : IntList.of(resource);
  }

  /** Whether the operation may need a resource. */
  public boolean needsInSomeMode(int operation) {
    boolean some = false;
    for (int mode = 0; mode < modes(operation); mode++) {
      some |= needs(operation, mode).size() > 0;
    }
    return some;
  }

  /** Whether the operation, or one of its modes, has durations by machine. */
  public boolean listsMachinesInSomeMode(int operation) {
    boolean some = listsMachines(operation);
    for (int mode = 0; hasModes(operation) && mode < modes(operation); mode++) {
      some |= mode(operation, mode).listedMachines().length > 0;
    }
    return some;
  }

  /** When the operations that have begun end. */
  public BegunWork begun() {
    return begun;
  }

  /** The order within the jobs. */
  public Routes routes() {
    return routes;
  }

  /** The room that the operation takes in a batch, scaled as all sizes are. */
  public long size(int operation) {
    return get(Attribute.SIZE, operation);
  }

  /** The room in a batch, for a stage that runs them. */
  public long batchCapacity(int stage) {
    return batchCapacities[stage];
  }

  /** Whether the two operations' families let them share a batch. */
  public boolean mayShareBatch(int operation, int other) {
    return family(operation).equals(family(other))
        || statedFamily(operation).isEmpty()
        || statedFamily(other).isEmpty();
  }

  /** The different working times of the stage's machines. */
  public List<WorkingTime> workingTimes(int stage) {
    return stages[stage].distinctHours;
  }

  /** No setup at the stage is longer; 0 if it has none. */
  public long longestSetup(int stage) {
    return stages[stage].setups.longest();
  }

  /** The setup before an operation, behind another or, for -1, at the machine's start. */
  public long setup(int previous, int operation, int machine) {
    return families.length == 0
        ? 0
        : stages[stage(operation)].setups.between(
            machine, previous < 0 ? SetupTimes.NOTHING : families[previous], families[operation]);
  }

  /** The setup before the operation, if it is the machine's first from that state. */
  public long setup(MachineState state, int operation, int machine) {
    Number stated = state.setups().get(family(operation));
    if (stated != null || families.length == 0) {
      return stated == null ? 0 : ticksUpTo(stated);
    }
    // A family that nothing else names has a number of its own.
    int from =
        state.family() == null
            ? SetupTimes.NOTHING
            : familyNumbers.getOrDefault(state.family(), familyNumbers.size());
    return stages[stage(operation)].setups.between(machine, from, families[operation]);
  }

  /** Whether it can matter what the stage's machines are set up for. */
  public boolean mindsFamilies(int stage) {
    return longestSetup(stage) > 0 || !rules(stage).setups().isEmpty();
  }

  /** What the operation adds to {@code changes} if it starts then on that machine. */
  public long change(int operation, int machine, long start) {
    long planned = plannedStart(operation);
    return planned == FREE
        ? 0
        : Math.abs(start - planned)
            + (machine == plannedMachine(operation)
                ? 0
                : get(Attribute.PLANNED_DURATION, operation));
  }

  /** When that setup is done, if the machine is free from then on. */
  public long afterSetup(int previous, int operation, int machine, long free) {
    return workingTime(stage(operation), machine).after(free, setup(previous, operation, machine));
  }

  /** A number from 0 that operations of one family share. Without any setups it is 0. */
  public int familyNumber(int operation) {
    return families.length == 0 ? 0 : families[operation];
  }

  /** Whether the operation keeps its machine until its job's next starts, if one follows. */
  public boolean blocks(int operation) {
    return rules(stage(operation)).blocking()
        && work(operation) > 0
        && (routes.overlaps(job(operation))
            ? routes.successors(operation).length > 0
            : operation + 1 < endOperation(job(operation)) || isAnyOrder(job(operation)));
  }

  /** When the operation ends if it starts then, with its pauses. */
  public long end(int operation, int machine, long start) {
    long duration = duration(operation, machine);
    return pauses(operation)
        ? workingTime(stage(operation), machine).after(start, duration)
        : start + duration;
  }

  /** Likewise for so much work within these hours. */
  public long end(int operation, WorkingTime hours, long duration, long start) {
    return pauses(operation) ? hours.after(start, duration) : start + duration;
  }

  /** The earliest start from then on that the machine's breaks allow, or WorkingTime.NEVER. */
  public long nextStart(int operation, int machine, long time) {
    return nextStart(
        operation, workingTime(stage(operation), machine), duration(operation, machine), time);
  }

  /** Likewise for so much work within these hours. */
  public long nextStart(int operation, WorkingTime hours, long duration, long time) {
    return duration == 0 ? time : hours.fit(time, pauses(operation) ? 1 : duration);
  }

  /** The time from which a start makes the operation end no sooner than this. May be negative. */
  public long startToEndFrom(int operation, int machine, long end) {
    return startToEndFrom(
        operation, workingTime(stage(operation), machine), duration(operation, machine), end);
  }

  /** Likewise for so much work within these hours. */
  public long startToEndFrom(int operation, WorkingTime hours, long duration, long end) {
    return pauses(operation) && duration > 0 ? hours.before(end - 1, duration) + 1 : end - duration;
  }

  /** The time from which a start makes the operation begin its last lot no sooner than this. */
  public long startToLastLotFrom(int operation, WorkingTime hours, long duration, long time) {
    return duration == 0
        ? time
        : startToEndFrom(operation, hours, duration - duration / lots(operation) + 1, time + 1);
  }

  private static long[] batchCapacities(ProblemData data) {
    long[] capacities = new long[data.isBare() ? 0 : data.stages()];
    long total = 0;
    for (int op = 0; op < data.count(Attribute.SIZE); op++) {
      total = Math.addExact(total, data.get(Attribute.SIZE, op));
    }
    Unit unit = data.unit(Attribute.SIZE);
    for (int stage = 0; stage < capacities.length; stage++) {
      BigDecimal room =
          data.batch(stage)
              .orElse(BigDecimal.ZERO)
              .multiply(new BigDecimal(unit.denominator))
              .divideToIntegralValue(new BigDecimal(unit.numerator));
      capacities[stage] =
          room.min(BigDecimal.valueOf(Math.max(total, data.operations()))).longValueExact();
    }
    return capacities;
  }

  private static WorkingTime[] resourceHours(ProblemData data) {
    Map<List<Object>, WorkingTime> distinct = new HashMap<>();
    WorkingTime[] hours = new WorkingTime[data.resources()];
    boolean stops = false;
    for (int i = 0; i < hours.length; i++) {
      Resource resource = data.resource(i);
      stops |= resource.stops();
      hours[i] =
          !resource.stops()
              ? WorkingTime.ALWAYS
              : distinct.computeIfAbsent(
                  List.of(resource.shifts(), resource.breaks()),
                  key ->
                      WorkingTime.of(
                          data.clock().orElse(null),
                          resource.shifts().isEmpty() ? null : resource.shifts(),
                          Set.copyOf(data.holidays()),
                          resource.breaks(),
                          data::ticks));
    }
    return stops ? hours : new WorkingTime[0];
  }

  /** One past the last machine that a shift, a break or a setup table names. */
  private int namedMachines(int stage) {
    return Stream.of(
            shiftsAt(stage).stream().map(Shift::machines),
            rules(stage).breaks().stream().map(Break::machines),
            rules(stage).setups().stream().map(SetupTable::machines))
        .flatMap(lists -> lists.flatMap(List::stream))
        .mapToInt(name -> machineIndex(stage, name) + 1)
        .max()
        .orElse(0);
  }

  private WorkingTime[] hours(int stage, int count) {
    Map<List<Object>, WorkingTime> distinct = new HashMap<>();
    WorkingTime[] hours = new WorkingTime[count];
    for (int machine = 0; machine < count; machine++) {
      String name = machineName(stage, machine);
      Predicate<List<String>> covers = list -> list.isEmpty() || list.contains(name);
      List<Shift> own =
          shiftsAt(stage).stream().filter(shift -> covers.test(shift.machines())).toList();
      List<Break> breaks =
          rules(stage).breaks().stream().filter(span -> covers.test(span.machines())).toList();
      hours[machine] =
          distinct.computeIfAbsent(
              List.of(own, breaks),
              key ->
                  WorkingTime.of(
                      clock().orElse(null),
                      shiftsAt(stage).isEmpty() ? null : own,
                      Set.copyOf(holidays()),
                      breaks,
                      this::ticks));
    }
    return hours;
  }
}
