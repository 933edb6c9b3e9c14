package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Draft;
import dev.takt.model.Material;
import dev.takt.store.Ratio;
import dev.takt.timing.BegunWork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shop of a {@link Remainder}: its machines and stocks as begun work leaves them, and a stage
 * for the jobs that only stand for facts.
 */
final class RemainderShop {
  /**
   * With none of these, a wait for the machine can be part of its first setup. Then methods that
   * take no breaks still apply.
   */
  private static final List<Feature> NEED_BREAKS =
      List.of(Feature.BREAKS, Feature.SHIFTS, Feature.TOTAL_SETUP, Feature.SETUP_NEEDS);

  private final Problem problem;
  private final BegunWork begun;
  private final ProblemBuilder builder;

  /** The begun operations whose rests hold resources. */
  private final int[] holders;

  private int past = -1;

  RemainderShop(Problem problem, ProblemBuilder builder) {
    this.problem = problem;
    this.builder = builder;
    begun = problem.begun();
    holders =
        IntStream.range(0, problem.operations())
            .filter(op -> problem.facts().hasBegun(op) && begun.holds(op).size() > 0)
            .toArray();
    List<Map<String, Integer>> families =
        Stream.<Map<String, Integer>>generate(LinkedHashMap::new).limit(problem.stages()).toList();
    for (int op = 0; op < problem.operations(); op++) {
      if (problem.facts().isOpen(op) || (problem.facts().hasBegun(op) && begun.blocks(op))) {
        families.get(problem.stage(op)).putIfAbsent(problem.family(op), op);
      }
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (int machine = 0;
          machine < problem.machines(stage) && !families.get(stage).isEmpty();
          machine++) {
        prepare(stage, machine, families.get(stage));
      }
    }
    IntStream.range(0, problem.materials().size()).forEach(this::takeStock);
  }

  /** The last tick that the machine of a blocking operation works before it is free. */
  long lastTick(int op) {
    int machine = problem.facts().way(op).machine();
    return problem
        .workingTime(problem.stage(op), machine)
        .before(begun.free(problem.stage(op), machine), 1);
  }

  /**
   * The stage for jobs of one operation that stands for a fact. Its first machine is for those of
   * length 0.
   */
  int past() {
    past = past >= 0 ? past : addStage(1 + holders.length);
    return past;
  }

  /** Adds a stage that always works, and returns its index. */
  int addStage(int machines) {
    int stage = builder.draft.stages.size();
    builder.stage(unused(stage, problem::stageIndex), machines);
    if (!problem.shifts().isEmpty()) {
      builder.existingStage(stage).shifts(List.of());
    }
    return stage;
  }

  /** Adds a job that costs nothing. */
  ProblemBuilder.Job addJob() {
    return builder.job(unused(builder.draft.jobNames.size(), problem::jobIndex)).weight(0);
  }

  /** Gives each rest that holds resources a pinned job that does so. */
  void holdResources() {
    for (int i = 0; i < holders.length; i++) {
      int op = holders[i];
      Amounts held = begun.holds(op);
      WorkingTime hours =
          IntStream.range(0, held.size())
              .mapToObj(at -> problem.resourceHours(held.key(at)))
              .reduce(WorkingTime.ALWAYS, WorkingTime::and);
      OperationBuilder holder =
          addJob()
              .operation(
                  past(),
                  problem.exactTime(hours.worked(begun.end(op)) - hours.worked(begun.resume(op))))
              .lastOperation()
              .pauses(true)
              .pin(problem.exactTime(begun.resume(op)), 1 + i);
      IntStream.range(0, held.size())
          .forEach(at -> holder.needs(problem.resourceName(held.key(at)), (int) held.value(at)));
    }
  }

  private static String unused(int number, ToIntFunction<String> index) {
    String name = "past " + number;
    while (index.applyAsInt(name) >= 0) {
      name += "'";
    }
    return name;
  }

  /** Takes an operation for each of the stage's families. */
  private void prepare(int stage, int machine, Map<String, Integer> families) {
    int last = begun.last(stage, machine);
    boolean blocked = last >= 0 && begun.blocks(last);
    boolean setups = problem.longestSetup(stage) > 0;
    long from = blocked ? lastTick(last) : begun.free(stage, machine);
    if (!setups && from <= problem.now()) {
      return;
    }
    List<String> name = List.of(problem.machineName(stage, machine));
    boolean breaks = NEED_BREAKS.stream().anyMatch(problem.features()::contains);
    if (breaks && from > 0) {
      builder.existingStage(stage).addBreak(new Break(0, problem.exactTime(from), name));
    }
    if (setups || !breaks) {
      MachineState state = begun.state(stage, machine);
      List<Number> initial =
          families.values().stream()
              .map(
                  op ->
                      problem.exactTime(
                          (breaks ? 0 : from) + (blocked ? 0 : problem.setup(state, op, machine))))
              .toList();
      builder
          .existingStage(stage)
          .setupsFirst(new SetupTable(List.copyOf(families.keySet()), List.of(), initial, name));
    }
  }

  /** What begun work has used is gone, but no more than there was. */
  private void takeStock(int index) {
    Material material = problem.materials().get(index);
    List<Material.Delivery> arrivals = new ArrayList<>(material.deliveries());
    long stock = material.stock();
    for (int op = 0; op < problem.operations(); op++) {
      if (problem.facts().hasBegun(op)) {
        int mode = problem.facts().way(op).mode();
        stock -= problem.uses(op, mode).get(index);
        arrivals.add(new Material.Delivery(begun.end(op), problem.makes(op, mode).get(index)));
      }
    }
    List<Draft.Delivery> later = new ArrayList<>();
    for (Material.Delivery arrival : arrivals) {
      if (arrival.at() <= problem.now()) {
        stock += arrival.amount();
      } else if (arrival.amount() > 0) {
        later.add(
            new Draft.Delivery(
                Ratio.of(problem.exactTime(arrival.at())), material.stated(arrival.amount())));
      }
    }
    builder.draft.materials.set(index, new Draft.Stock(material.stated(Math.max(0, stock)), later));
  }
}
