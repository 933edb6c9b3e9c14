package dev.takt.problem;

import dev.takt.model.Attribute;
import dev.takt.model.Draft;
import dev.takt.store.Ratio;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** One operation under construction. */
public final class OperationBuilder {
  private static final int MAX_MODES = 1000;
  private static final int MAX_LOTS = 10_000;

  private final ProblemBuilder problem;
  private final int index;
  private final int stage;
  final Draft.Operation stated;

  OperationBuilder(ProblemBuilder problem, int index) {
    this.problem = problem;
    this.index = index;
    stage = problem.draft.operationStage.getInt(index);
    stated = problem.draft.operations.computeIfAbsent(index, unused -> new Draft.Operation());
  }

  /** Sets any attribute of operations that has a key. A flag is 0 or 1. */
  public OperationBuilder set(Attribute attribute, Number value) {
    if (attribute.owner != Attribute.Owner.OPERATION || attribute.key.isEmpty()) {
      throw error("cannot have its " + attribute.words + " set this way; use the method for it");
    }
    if (attribute == Attribute.LOTS
        && (value.doubleValue() != value.intValue()
            || value.intValue() < 1
            || value.intValue() > MAX_LOTS)) {
      throw error("has " + value + " lots; give a whole number from 1 to " + MAX_LOTS);
    }
    Number least =
        attribute == Attribute.MIN_WAIT
            ? problem.resolution.up(value)
            : problem.draft.get(Attribute.MIN_WAIT, index);
    Number most =
        attribute == Attribute.MAX_WAIT
            ? problem.resolution.down(value)
            : problem.draft.get(Attribute.MAX_WAIT, index);
    if (least != null
        && most != null
        && Inputs.span(most, place(), "maxWait").isBelow(Inputs.span(least, place(), "minWait"))) {
      throw error(
          "has the minWait "
              + Ratio.of(least)
              + " above its maxWait "
              + Ratio.of(most)
              + "; correct one");
    }
    problem.set(
        attribute, index, attribute == Attribute.LOTS ? Integer.valueOf(value.intValue()) : value);
    return this;
  }

  /** Sets the name that results and charts show. */
  public OperationBuilder name(String text) {
    stated.name = text;
    return this;
  }

  /** Sets its step on the job's routing, such as "10". Results show it, and it orders nothing. */
  public OperationBuilder step(String text) {
    stated.step = text;
    return this;
  }

  /** Sets the family that decides its setups. The default is the job's. */
  public OperationBuilder family(String text) {
    stated.family = text;
    return this;
  }

  /** Sets whether it may stop for breaks. It keeps its machine and resources meanwhile. */
  public OperationBuilder pauses(boolean may) {
    return set(Attribute.PAUSES, may ? 1 : 0);
  }

  /** Sets the least time from the end of the job's previous operation to this one's start. */
  public OperationBuilder minWait(Number time) {
    return set(Attribute.MIN_WAIT, time);
  }

  /** Sets the most such time. 0 is no-wait. */
  public OperationBuilder maxWait(Number time) {
    return set(Attribute.MAX_WAIT, time);
  }

  /**
   * Makes it hold so much of a resource or skill, which was added before, from its start to its
   * end.
   */
  public OperationBuilder needs(String resource, int amount) {
    stated.needs =
        ModeBuilder.with(
            stated.needs, problem.supplies.needed(resource, amount, this::place, true), amount);
    return this;
  }

  /** Makes it take so much of a material, which was added before, at its start. */
  public OperationBuilder uses(String material, Number amount) {
    new ModeBuilder(problem, stated, this::place).uses(material, amount);
    return this;
  }

  /** Makes it add so much of a material at its end. */
  public OperationBuilder makes(String material, Number amount) {
    new ModeBuilder(problem, stated, this::place).makes(material, amount);
    return this;
  }

  /**
   * Sets the operations of its job, counted from 0, that it follows in place of the previous one.
   */
  public OperationBuilder follows(int... operations) {
    stated.follows = Arrays.stream(operations).sorted().distinct().toArray();
    return this;
  }

  /**
   * Sets the number of equal lots in which the job moves on to it, so that the operations overlap.
   */
  public OperationBuilder lots(int count) {
    return set(Attribute.LOTS, count);
  }

  /** Sets the room that it takes in a batch. The default is 1. */
  public OperationBuilder size(Number room) {
    return set(Attribute.SIZE, room);
  }

  /** Adds a mode, to an operation from {@link ProblemBuilder.Job#operationInModes}. */
  public ModeBuilder mode(Number duration) {
    Map<String, Number> times = problem.roundedByMachine(stage, duration);
    if (!times.isEmpty()) {
      return modeOn(times);
    }
    Draft.Mode mode = new Draft.Mode();
    mode.work = Inputs.span(problem.rounded(stage, duration), place(), "duration");
    return add(mode);
  }

  /** Likewise with its time on each machine that can run it, by name. */
  public ModeBuilder modeOn(Map<String, ? extends Number> durations) {
    return add(problem.timesOn(stage, durations, problem.draft.operationJob.getInt(index)));
  }

  private ModeBuilder add(Draft.Mode mode) {
    List<Draft.Mode> modes = stated.modes;
    if (modes == null) {
      throw error("has both a duration and modes; keep one");
    } else if (modes.size() == MAX_MODES) {
      throw error("has over " + MAX_MODES + " modes; use a skill for a choice among people");
    }
    modes.add(mode);
    int number = modes.size();
    return new ModeBuilder(problem, mode, () -> "mode " + number + " of " + place());
  }

  /** Fixes its start. */
  public OperationBuilder pin(Number start) {
    problem.set(Attribute.PIN, index, start);
    problem.set(Attribute.PINNED_MACHINE, index, 0);
    return this;
  }

  /** Fixes its start and its machine, by name. */
  public OperationBuilder pin(Number start, String machine) {
    return pin(start, machine(machine));
  }

  /** The index of its stage's machine of that name. */
  public int machine(String name) {
    return problem.existingStage(stage).machine(name, place());
  }

  /** Fixes its start and its machine, by index from 0. */
  public OperationBuilder pin(Number start, int machine) {
    known(machine, "is pinned to");
    if (stated.machines.length > 0 && Arrays.binarySearch(stated.machines, machine) < 0) {
      throw error("is pinned to a machine that has no duration for it; pin another, or give one");
    }
    pin(start);
    problem.set(Attribute.PINNED_MACHINE, index, machine + 1);
    return this;
  }

  /**
   * States that it began then, which overrides any pin. With no end or remaining time, it takes as
   * long as its duration says.
   */
  public ActualBuilder began(Number start) {
    problem.set(Attribute.ACTUAL_START, index, start);
    problem.clear(Attribute.ACTUAL_END, index);
    problem.clear(Attribute.REMAINING, index);
    stated.actualMachine = -1;
    stated.actualMode = -1;
    stated.actualMembers = IntList.of();
    return new ActualBuilder(problem, this, index);
  }

  /** States that it will not be done. The job runs as if it were not listed. */
  public OperationBuilder skip() {
    return set(Attribute.SKIP, 1);
  }

  /** Replaces its duration on every machine that can run it, and in every mode. */
  public OperationBuilder duration(Number time) {
    Ratio exact = Inputs.span(problem.resolution.up(time), place(), "duration");
    for (Draft.Mode mode : stated.withModes()) {
      mode.work = exact;
      mode.times = Collections.nCopies(mode.machines.length, exact);
    }
    problem.setDuration(index, stated.modes == null ? exact : 0);
    return this;
  }

  /**
   * Sets what {@link Objective#CHANGES} are counted from.
   *
   * @param machine from 0, or -1 for one that is gone
   * @param duration what it costs to change the machine, or to reject the job
   */
  public OperationBuilder planned(Number start, int machine, Number duration) {
    problem.set(Attribute.PLANNED_START, index, start);
    problem.set(
        Attribute.PLANNED_MACHINE, index, machine == -1 ? 0 : known(machine, "was planned on") + 1);
    problem.set(Attribute.PLANNED_DURATION, index, duration);
    return this;
  }

  /** Lets it count for no changes. */
  public OperationBuilder unplanned() {
    problem.clear(Attribute.PLANNED_START, index);
    return this;
  }

  int known(int machine, String verb) {
    int count = problem.draft.stages.get(stage).machines;
    if (machine < 0 || machine >= count) {
      throw error(verb + " machine " + (machine + 1L) + "; use 1 to " + count);
    }
    return machine;
  }

  String place() {
    return "job '"
        + problem.draft.jobNames.get(problem.draft.operationJob.getInt(index))
        + "' at stage '"
        + problem.draft.stageNames.get(stage)
        + "'";
  }

  InputException error(String message) {
    return new InputException(place() + " " + message);
  }
}
