package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.Link;
import dev.takt.factory.Shift;
import dev.takt.model.Attribute;
import dev.takt.model.Draft;
import dev.takt.model.ProblemData;
import dev.takt.model.Stage;
import dev.takt.store.Decimals;
import dev.takt.store.Ratio;
import dev.takt.store.Relation;
import dev.takt.store.Resolution;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects and validates a {@link Problem}. Add stages, then jobs. Numbers are taken as the
 * decimals that they print as, so {@code 0.1} is exactly one tenth. Every fault is an {@link
 * InputException} that names the job or stage.
 */
public final class ProblemBuilder {
  private static final int MAX_MACHINES = 1_000_000;
  private static final int MAX_OPERATIONS = 50_000_000;

  private static final int MAX_LINKS = 10_000_000;
  private static final int MAX_LEVELS = 10;

  final Draft draft = new Draft();
  final Supplies supplies = new Supplies(draft);
  private final LinkChecks links = new LinkChecks(draft);
  final Int2ObjectOpenHashMap<StageBuilder> stages = new Int2ObjectOpenHashMap<>(0);
  final List<Map<Objective, BigDecimal>> levels =
      new ArrayList<>(List.of(Map.of(Objective.MAKESPAN, BigDecimal.ONE)));
  private JobPairs after = new JobPairs(draft.jobNames, "comes after");
  private final JobPairs excludes = new JobPairs(draft.jobNames, "excludes");

  Resolution resolution = Resolution.EXACT;

  /** Under a resolution, the speeds of each stage that has them. They become rounded durations. */
  private final Map<Integer, List<? extends Number>> speedsToRound = new HashMap<>();

  ProblemBuilder() {}

  /**
   * Rounds all times that are added from here on to multiples of the step: durations, setups, least
   * waits, releases and pins up, due dates, deadlines and longest waits down, and breaks outward. A
   * duration is rounded on each machine, after its speed. A weight keeps six digits or decimals.
   */
  public ProblemBuilder resolution(Number step) {
    Ratio exact = Inputs.span(step, "the problem", "resolution");
    if (exact.top == 0) {
      throw new InputException("the problem has the resolution 0; give a time above 0");
    }
    resolution = new Resolution(exact);
    return this;
  }

  /** Sets the problem's name, which appears in summaries. */
  public ProblemBuilder name(String name) {
    draft.name = name;
    return this;
  }

  /** Sets the objective. The default is the makespan. */
  public ProblemBuilder objective(Objective objective) {
    levels.set(0, Map.of(objective, BigDecimal.ONE));
    return this;
  }

  /** Sets a second objective, to minimise among the schedules that are best on the first. */
  public ProblemBuilder then(@Nullable Objective second) {
    levels.subList(1, levels.size()).clear();
    if (second != null) {
      levels.add(Map.of(second, BigDecimal.ONE));
    }
    return this;
  }

  /**
   * Sets the whole objective: levels, each of which is minimised among the schedules that are best
   * on those before it. A level has a weight above 0 for each of its terms.
   */
  public ProblemBuilder levels(List<? extends Map<Objective, ? extends Number>> weights) {
    if (weights.isEmpty() || weights.size() > MAX_LEVELS) {
      throw new InputException(
          "the objective has "
              + weights.size()
              + " levels; give at least one, and at most "
              + MAX_LEVELS);
    }
    List<Map<Objective, BigDecimal>> checked = weights.stream().map(Inputs::level).toList();
    levels.clear();
    levels.addAll(checked);
    return this;
  }

  /** Sets the first level alone, as weighted terms. */
  public ProblemBuilder objective(Map<Objective, ? extends Number> weights) {
    levels.set(0, Inputs.level(weights));
    return this;
  }

  /** Sets all levels but the first. */
  public ProblemBuilder laterLevels(List<? extends Map<Objective, ? extends Number>> weights) {
    List<Map<Objective, ? extends Number>> all = new ArrayList<>(levels.subList(0, 1));
    all.addAll(weights);
    return levels(all);
  }

  /** Ties the times to the calendar. {@link Clock#time} turns a date into a time. */
  public ProblemBuilder clock(Clock clock) {
    draft.clock = clock;
    return this;
  }

  /** Sets the working hours of all stages that have none of their own. They need a clock. */
  public ProblemBuilder shifts(List<Shift> shifts) {
    draft.shifts = Inputs.checked(shifts, "the problem");
    return this;
  }

  /** Adds a date on which no shift starts. */
  public ProblemBuilder holiday(LocalDate date) {
    draft.holidays.add(date);
    return this;
  }

  /** Sets the present, before which only pinned operations start. */
  public ProblemBuilder now(Number time) {
    draft.now = Inputs.span(resolution.up(time), "the problem", "present time");
    return this;
  }

  /** Adds a renewable resource, such as a crew or a set of tools. */
  public ProblemBuilder resource(String name, int capacity) {
    supplies.addResource(name, capacity, IntList.of());
    return this;
  }

  /** Adds a skill: a need for it is met from any of these resources, which were added before. */
  public ProblemBuilder skill(String name, List<String> anyOf) {
    supplies.addSkill(name, anyOf);
    return this;
  }

  /** Sets when a resource works. Without shifts it works at all hours but for its breaks. */
  public ProblemBuilder resourceHours(String name, List<Shift> shifts, List<Break> breaks) {
    supplies.setHours(name, shifts, breaks, resolution);
    return this;
  }

  /** Adds a material, with its stock at time 0. */
  public ProblemBuilder material(String name, Number stock) {
    supplies.addMaterial(name, stock);
    return this;
  }

  /** Adds so much to a material's stock at that time. */
  public ProblemBuilder delivery(String material, Number at, Number amount) {
    supplies.addDelivery(material, resolution.up(at), amount);
    return this;
  }

  /** Adds a link between jobs and operations that were added before. */
  public ProblemBuilder link(Link link) {
    if (draft.links.size() == MAX_LINKS) {
      throw new InputException(
          "there are over " + MAX_LINKS + " links; leave out those that others imply");
    }
    draft.links.add(links.checked(link, resolution));
    return this;
  }

  /**
   * Sets whether a job uses the machine of the same number at every stage. The default is false.
   */
  public ProblemBuilder sameLine(boolean same) {
    draft.sameLine = same;
    return this;
  }

  /** Sets whether all stages must take the jobs in one order. The default is false. */
  public ProblemBuilder permutation(boolean permutation) {
    draft.permutation = permutation;
    return this;
  }

  /** Adds a stage of identical machines. A null name gives it its number, from 1. */
  public ProblemBuilder stage(@Nullable String name, int machines) {
    return addStage(name, machines, List.of());
  }

  /** Adds a stage with one machine per speed. An operation takes its duration over the speed. */
  public ProblemBuilder stage(@Nullable String name, List<? extends Number> speeds) {
    if (resolution.step() == null
        || speeds.stream()
            .anyMatch(
                speed -> !(speed.doubleValue() > 0 && Double.isFinite(speed.doubleValue())))) {
      return addStage(name, speeds.size(), speeds);
    }
    speedsToRound.put(draft.stageNames.size(), List.copyOf(speeds));
    return addStage(name, speeds.size(), List.of());
  }

  /** Returns the stage of that name, to give it machine names, setups, breaks and the like. */
  public StageBuilder existingStage(String name) {
    int stage = draft.stageNames.indexOf(name);
    if (stage < 0) {
      throw new InputException("there is no stage '" + name + "'; add it first");
    }
    return existingStage(stage);
  }

  /** Likewise by index, from 0. */
  public StageBuilder existingStage(int stage) {
    if (stage < 0 || stage >= draft.stageNames.size()) {
      throw new InputException("there is no stage with the index " + stage + "; add it first");
    }
    if (!stages.containsKey(stage)) {
      stages.put(
          stage,
          new StageBuilder(
              draft.stageNames.get(stage), draft.stages.get(stage).machines, resolution, supplies));
    }
    return stages.get(stage);
  }

  /** Adds a job. A null name gives it its number, from 1. */
  public Job job(@Nullable String name) {
    return new Job(Inputs.add(draft.jobNames, "job", name));
  }

  /** Returns the job of that name that was added before, to change it. */
  public Job existingJob(String name) {
    int job = draft.jobNames.indexOf(name);
    if (job < 0) {
      throw new InputException("there is no job '" + name + "'; add it first");
    }
    return new Job(job);
  }

  /**
   * Returns an operation by the order in which all were added, from 0. After {@link
   * Problem#toBuilder()} that is its number in the problem.
   */
  public OperationBuilder existingOperation(int index) {
    if (index < 0 || index >= draft.operationJob.size()) {
      throw new InputException("there is no operation with the index " + index + "; add it first");
    }
    return new OperationBuilder(this, index);
  }

  /** Removes all precedences. */
  public ProblemBuilder clearPrecedences() {
    after = new JobPairs(draft.jobNames, after.verb);
    return this;
  }

  /** Returns the problem. The builder can be changed and built again. */
  public Problem build() {
    try {
      CrossChecks.before(this);
      for (int stage : stages.keySet()) {
        draft.stages.set(stage, stages.get(stage).appliedTo(draft.stages.get(stage)));
        for (Map.Entry<Integer, Map<String, Map<String, Number>>> machine :
            stages.get(stage).setupsFromAbsent.entrySet()) {
          draft.setupsFromAbsent.put(List.of(stage, machine.getKey()), machine.getValue());
        }
        if (!stages.get(stage).states.isEmpty()) {
          draft.states.put(stage, stages.get(stage).states);
        }
      }
      draft.gainsByDelay = false;
      for (Map<Objective, BigDecimal> level : levels) {
        draft.gainsByDelay |=
            level.containsKey(Objective.TOTAL_EARLINESS) || level.containsKey(Objective.CHANGES);
      }
      Relation earlier = after.resolve(false);
      int[] order = earlier.isEmpty() ? new int[0] : Precedence.order(earlier, draft.jobNames);
      return CrossChecks.after(
          new Problem(new ProblemData(draft, earlier, excludes.resolve(true), order), levels));
    } catch (ArithmeticException e) {
      throw new InputException.TooManyDigits(
          "the times are too large or have too many decimals for exact 64-bit arithmetic;"
              + " use a coarser unit, or round the durations, weights or speeds"
              + (draft.materials.isEmpty() ? "" : ", or the amounts of materials")
              + (draft.attributes.containsKey(Attribute.LOTS)
                  ? ", or use fewer different numbers of lots"
                  : ""));
    }
  }

  private ProblemBuilder addStage(@Nullable String name, int count, List<? extends Number> speeds) {
    String place = "stage '" + (name == null ? draft.stageNames.size() + 1 : name) + "'";
    if (count < 1 || count > MAX_MACHINES) {
      throw new InputException(place + " has " + count + " machines; give 1 to " + MAX_MACHINES);
    }
    try {
      List<BigDecimal> exact = new ArrayList<>();
      for (Number speed : speeds) {
        exact.add(Ratio.decimal(speed));
        if (Ratio.decimal(speed).signum() <= 0) {
          throw new InputException(place + " has the speed " + speed + "; give one above 0");
        }
      }
      Stage stage = new Stage(count, exact);
      Inputs.add(draft.stageNames, "stage", name);
      draft.stages.add(stage);
      return this;
    } catch (ArithmeticException e) {
      throw new InputException.TooManyDigits(place + " has a speed with too many digits; round it");
    }
  }

  /**
   * A duration at the stage, rounded after the speed if all of its machines have one that was set
   * aside.
   */
  Number rounded(int stage, Number time) {
    List<? extends Number> speeds = speedsToRound.isEmpty() ? null : speedsToRound.get(stage);
    return resolution.up(time, speeds == null ? 1 : speeds.get(0));
  }

  /**
   * The rounded time on each machine, if they have different speeds that were set aside; else none.
   */
  Map<String, Number> roundedByMachine(int stage, Number time) {
    List<? extends Number> speeds = speedsToRound.isEmpty() ? null : speedsToRound.get(stage);
    if (speeds == null || speeds.stream().distinct().count() == 1) {
      return Map.of();
    }
    Map<String, Number> times = new HashMap<>();
    for (int machine = 0; machine < speeds.size(); machine++) {
      times.put(existingStage(stage).names.get(machine), resolution.up(time, speeds.get(machine)));
    }
    return times;
  }

  /** A job's times on the named machines of a stage. */
  Draft.Mode timesOn(int stage, Map<String, ? extends Number> durations, int job) {
    String subject = "job '" + draft.jobNames.get(job) + "'";
    if (durations.isEmpty()) {
      throw new InputException(
          subject
              + " at stage '"
              + draft.stageNames.get(stage)
              + "' has no machine in its durations; name at least one");
    }
    Draft.Mode mode = new Draft.Mode();
    Map<Integer, Ratio> byMachine = new TreeMap<>();
    for (Map.Entry<String, ? extends Number> entry : durations.entrySet()) {
      int machine = existingStage(stage).machine(entry.getKey(), subject);
      Ratio time = Inputs.span(resolution.up(entry.getValue()), subject, "duration");
      byMachine.put(machine, time);
      mode.work = mode.work.isBelow(time) ? time : mode.work;
    }
    mode.machines = new IntArrayList(byMachine.keySet()).toIntArray();
    mode.times = List.copyOf(byMachine.values());
    return mode;
  }

  /** Rounds and stores an attribute of the job or operation with that index. */
  void set(Attribute attribute, int index, Number value) {
    if (!draft.attributes.containsKey(attribute)) {
      draft.attributes.put(attribute, new Decimals());
    }
    Number rounded = attribute.kind.round(value, resolution);
    boolean negative = attribute != Attribute.DUE && rounded.doubleValue() < 0;
    if (negative
        || !Objects.requireNonNull(draft.attributes.get(attribute)).trySet(index, rounded)) {
      String place =
          attribute.owner == Attribute.Owner.JOB
              ? "job '" + draft.jobNames.get(index) + "'"
              : existingOperation(index).place();
      throw badNumber(place + " has the " + attribute.words + " " + rounded, negative);
    }
  }

  void clear(Attribute attribute, int index) {
    Decimals column = draft.attributes.get(attribute);
    if (column != null) {
      column.clear(index);
    }
  }

  void setDuration(int index, Number time) {
    if (!draft.duration.trySet(index, time)) {
      throw badNumber(existingOperation(index).place() + " has the duration " + time, false);
    }
  }

  private static InputException badNumber(String subject, boolean negative) {
    return negative
        ? new InputException(subject + ", which is negative; give 0 or more")
        : new InputException.TooManyDigits(
            subject
                + ", which is not a number of at most 18 digits beside the others; round it or use a coarser unit");
  }

  /** One job under construction. */
  public final class Job {
    private final int job;

    /** The builder's index of the operation that was last added through this object. */
    private int last = -1;

    private Job(int job) {
      this.job = job;
    }

    /** Adds the job's next operation, at the stage of that name. */
    public Job operation(String stage, Number duration) {
      return operation(stageIndex(stage), duration);
    }

    /** Adds the job's next operation, with its time on each machine that can run it, by name. */
    public Job operationOn(String stage, Map<String, ? extends Number> durations) {
      Draft.Mode times = timesOn(stageIndex(stage), durations, job);
      Draft.Operation operation = add(stageIndex(stage), times.work).lastOperation().stated;
      operation.machines = times.machines;
      operation.times = times.times;
      return this;
    }

    /** Adds the job's next operation, whose times come with {@link OperationBuilder#mode}. */
    public Job operationInModes(String stage) {
      add(stageIndex(stage), 0).lastOperation().stated.modes = new ArrayList<>();
      return this;
    }

    /** Returns the operation that was last added here, to give it waits, needs and the like. */
    public OperationBuilder lastOperation() {
      if (last < 0) {
        throw error("was given no operation here; add one first");
      }
      return existingOperation(last);
    }

    /** Sets the family of its operations, which decides their setups. The default is its name. */
    public Job family(String name) {
      draft.jobFamilies.put(job, name);
      return this;
    }

    /** Sets a text that work lists show of the job, such as its product or its customer. */
    public Job label(String heading, String text) {
      draft.labels.computeIfAbsent(job, unused -> new LinkedHashMap<>()).put(heading, text);
      return this;
    }

    /** Adds the job's next operation, at the stage of that index, from 0. */
    public Job operation(int stage, Number time) {
      if (stage < 0 || stage >= draft.stageNames.size()) {
        throw error("names stage index " + stage + "; use 0 to " + (draft.stageNames.size() - 1));
      }
      Map<String, Number> times = roundedByMachine(stage, time);
      return times.isEmpty()
          ? add(stage, rounded(stage, time))
          : operationOn(draft.stageNames.get(stage), times);
    }

    private Job add(int stage, Number time) {
      if (draft.operationJob.size() == MAX_OPERATIONS) {
        throw error("passes the limit of " + MAX_OPERATIONS + " operations; split the problem");
      }
      boolean negative = time.doubleValue() < 0;
      if (negative || !draft.duration.trySet(draft.operationJob.size(), time)) {
        throw badNumber(
            "job '%s' has the duration %s at stage '%s'"
                .formatted(draft.jobNames.get(job), time, draft.stageNames.get(stage)),
            negative);
      }
      last = draft.operationJob.size();
      draft.operationJob.add(job);
      draft.operationStage.add(stage);
      return this;
    }

    /** Sets any attribute of jobs. A flag is 0 or 1. */
    public Job set(Attribute attribute, Number value) {
      if (attribute.owner != Attribute.Owner.JOB) {
        throw error("cannot have the " + attribute.words + "; give it to an operation");
      }
      ProblemBuilder.this.set(attribute, job, value);
      return this;
    }

    /** Sets the earliest start. The default is 0. */
    public Job release(Number time) {
      return set(Attribute.RELEASE, time);
    }

    /** Sets the due date, which is soft and may be negative. */
    public Job due(Number time) {
      return set(Attribute.DUE, time);
    }

    /** Sets the deadline, by which the job must end. */
    public Job deadline(Number time) {
      return set(Attribute.DEADLINE, time);
    }

    /** Sets the weight in the objectives that are sums. The default is 1. */
    public Job weight(Number factor) {
      return set(Attribute.WEIGHT, factor);
    }

    /** Sets what each unit of earliness costs. The default is 1. */
    public Job earlyWeight(Number factor) {
      return set(Attribute.EARLY_WEIGHT, factor);
    }

    /** Lets the job be left out, at this cost. The objective must count rejections. */
    public Job rejectCost(Number cost) {
      return set(Attribute.REJECT_COST, cost);
    }

    /** Sets whether the operations may run in any order, though still one at a time. */
    public Job anyOrder(boolean free) {
      draft.anyOrder.set(job, free);
      return this;
    }

    /** Makes the job start only once the named one has ended. That job may be added later. */
    public Job after(String other) {
      after.add(job, other);
      return this;
    }

    /** Keeps the operations of this job and the named one from overlapping. */
    public Job excludes(String other) {
      excludes.add(job, other);
      return this;
    }

    private int stageIndex(String stage) {
      int index = draft.stageNames.indexOf(stage);
      if (index < 0) {
        throw error("names the unknown stage '" + stage + "'; add it to the stages");
      }
      return index;
    }

    private InputException error(String message) {
      return new InputException("job '" + draft.jobNames.get(job) + "' " + message);
    }
  }
}
