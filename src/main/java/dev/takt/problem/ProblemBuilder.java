package dev.takt.problem;

import dev.takt.factory.Clock;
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
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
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

  private static final int MAX_RESOURCES = 10_000;
  private static final int MAX_CAPACITY = 1_000_000_000;

  final Draft draft = new Draft();
  final Int2ObjectOpenHashMap<StageBuilder> stages = new Int2ObjectOpenHashMap<>(0);
  private final List<Map<Objective, BigDecimal>> levels =
      new ArrayList<>(List.of(Map.of(Objective.MAKESPAN, BigDecimal.ONE)));
  private Links after = new Links("comes after");
  private final Links excludes = new Links("excludes");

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
    if (weights.isEmpty() || weights.stream().anyMatch(Map::isEmpty)) {
      throw new InputException(
          "the objective has a level without terms, or none; give at least one");
    }
    List<Map<Objective, BigDecimal>> checked = new ArrayList<>();
    for (Map<Objective, ? extends Number> level : weights) {
      Map<Objective, BigDecimal> terms = new EnumMap<>(Objective.class);
      level.forEach(
          (term, weight) -> {
            if (Inputs.span(weight, "the term " + term, "weight").top == 0) {
              throw new InputException("the term " + term + " has the weight 0; leave it out");
            }
            terms.put(term, Ratio.decimal(weight));
          });
      checked.add(terms);
    }
    levels.clear();
    levels.addAll(checked);
    return this;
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
    if (capacity < 0 || capacity > MAX_CAPACITY) {
      throw new InputException(
          "resource '" + name + "' has the capacity " + capacity + "; give 0 to " + MAX_CAPACITY);
    }
    if (draft.capacities.size() == MAX_RESOURCES) {
      throw new InputException("there are over " + MAX_RESOURCES + " resources; merge some");
    }
    Inputs.add(draft.resourceNames, "resource", name);
    draft.capacities.add(capacity);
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
              draft.stageNames.get(stage), draft.stages.get(stage).machines, resolution));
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
    after = new Links(after.verb);
    return this;
  }

  /** Returns the problem. The builder can be changed and built again. */
  public Problem build() {
    try {
      CrossChecks.before(this);
      for (int stage : stages.keySet()) {
        StageBuilder given = stages.get(stage);
        draft.stages.set(stage, draft.stages.get(stage).with(given.rules(), given.names));
      }
      draft.gainsByDelay = false;
      for (Map<Objective, BigDecimal> level : levels) {
        draft.gainsByDelay |= level.containsKey(Objective.TOTAL_EARLINESS);
      }
      Relation links = after.resolve(false);
      int[] order = links.isEmpty() ? new int[0] : Precedence.order(links, draft.jobNames);
      return CrossChecks.after(
          new Problem(new ProblemData(draft, links, excludes.resolve(true), order), levels));
    } catch (ArithmeticException e) {
      throw new InputException.TooManyDigits(
          "the times are too large or have too many decimals for exact 64-bit arithmetic;"
              + " use a coarser unit, or round the durations, weights or speeds");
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
      int at = stageIndex(stage);
      if (durations.isEmpty()) {
        throw error("at stage '" + stage + "' has no machine in its durations; name at least one");
      }
      String subject = "job '" + draft.jobNames.get(job) + "'";
      Map<Integer, Ratio> byMachine = new TreeMap<>();
      Ratio longest = Ratio.of(0);
      for (Map.Entry<String, ? extends Number> entry : durations.entrySet()) {
        int machine = existingStage(at).machine(entry.getKey(), subject);
        Ratio time = Inputs.span(resolution.up(entry.getValue()), subject, "duration");
        byMachine.put(machine, time);
        longest = longest.isBelow(time) ? time : longest;
      }
      Draft.Operation operation = add(at, longest).lastOperation().stated;
      operation.machines = new IntArrayList(byMachine.keySet()).toIntArray();
      operation.times = List.copyOf(byMachine.values());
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

    /** Adds the job's next operation, at the stage of that index, from 0. */
    public Job operation(int stage, Number time) {
      if (stage < 0 || stage >= draft.stageNames.size()) {
        throw error("names stage index " + stage + "; use 0 to " + (draft.stageNames.size() - 1));
      }
      List<? extends Number> speeds = speedsToRound.isEmpty() ? null : speedsToRound.get(stage);
      if (speeds == null || speeds.stream().distinct().count() == 1) {
        return add(stage, resolution.up(time, speeds == null ? 1 : speeds.get(0)));
      }
      Map<String, Number> times = new HashMap<>();
      for (int machine = 0; machine < speeds.size(); machine++) {
        times.put(
            existingStage(stage).names.get(machine), resolution.up(time, speeds.get(machine)));
      }
      return operationOn(draft.stageNames.get(stage), times);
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

  /** Pairs of jobs. One whose second job is not yet known waits by name. */
  private final class Links {
    private final String verb;
    private final LongArrayList pairs = new LongArrayList();
    private final IntArrayList waitingJob = new IntArrayList();
    private final List<String> waitingName = new ArrayList<>();

    Links(String verb) {
      this.verb = verb;
    }

    void add(int job, String name) {
      int other = draft.jobNames.indexOf(name);
      if (other == job) {
        throw new InputException(
            "job '"
                + name
                + "' "
                + verb
                + " itself, a cycle: "
                + name
                + " -> "
                + name
                + "; remove that");
      } else if (other >= 0) {
        pairs.add(Relation.pair(job, other));
      } else {
        waitingJob.add(job);
        waitingName.add(name);
      }
    }

    Relation resolve(boolean symmetric) {
      LongArrayList all = new LongArrayList(pairs);
      for (int i = 0; i < waitingJob.size(); i++) {
        int other = draft.jobNames.indexOf(waitingName.get(i));
        if (other < 0) {
          throw new InputException(
              "job '%s' %s the unknown job '%s'; correct the name or add that job"
                  .formatted(draft.jobNames.get(waitingJob.getInt(i)), verb, waitingName.get(i)));
        }
        all.add(Relation.pair(waitingJob.getInt(i), other));
      }
      for (int i = symmetric ? all.size() - 1 : -1; i >= 0; i--) {
        all.add(Long.rotateLeft(all.getLong(i), 32));
      }
      return new Relation(draft.jobNames.size(), all);
    }
  }
}
