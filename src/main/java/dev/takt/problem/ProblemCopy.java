package dev.takt.problem;

import dev.takt.factory.MachineState;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Amounts;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.Material;
import dev.takt.model.Mode;
import dev.takt.model.Resource;
import dev.takt.model.Tie;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The one way to copy a problem: into a builder, in the user's unit. */
final class ProblemCopy {
  /**
   * The attributes of an operation's work, and those of its place in its job, which are all others.
   */
  private static final List<Attribute> WORK = List.of(Attribute.PAUSES, Attribute.SIZE);

  private static final List<Attribute> TIMES =
      Attribute.withKeys(Attribute.Owner.OPERATION).stream()
          .filter(each -> !WORK.contains(each))
          .toList();

  private final Problem problem;
  private final BiPredicate<Feature, Integer> keepsRule;
  private final boolean dropsSetups;
  private final ProblemBuilder builder = Problem.builder();

  ProblemCopy(Problem problem, BiPredicate<Feature, Integer> keepsRule) {
    this.problem = problem;
    this.keepsRule = keepsRule;
    dropsSetups =
        IntStream.range(0, problem.stages())
            .anyMatch(
                stage ->
                    !problem.rules(stage).setups().isEmpty()
                        && !keepsRule.test(Feature.SETUPS, stage));
  }

  /** All but the jobs, their links and the machines' states. */
  ProblemBuilder shop() {
    builder
        .name(problem.name())
        .levels(problem.levels().stream().map(Level::weights).toList())
        .permutation(problem.isPermutation())
        .sameLine(problem.isSameLine() && keepsRule.test(Feature.SAME_LINE, 0))
        .shifts(problem.shifts());
    problem.clock().ifPresent(builder::clock);
    problem.holidays().forEach(builder::holiday);
    if (problem.now() > 0 && (problem.facts().any() || keepsRule.test(Feature.NOW, 0))) {
      builder.now(problem.exactTime(problem.now()));
    }
    copySupplies();
    for (int stage = 0; stage < problem.stages(); stage++) {
      copyStage(stage);
    }
    return builder;
  }

  ProblemBuilder of(IntPredicate keeps) {
    shop();
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (Map.Entry<Integer, MachineState> state : problem.facts().states(stage).entrySet()) {
        builder
            .existingStage(stage)
            .state(problem.machineName(stage, state.getKey()), state.getValue());
      }
      for (int on = 0;
          !problem.rules(stage).setups().isEmpty() && on < problem.machines(stage);
          on++) {
        for (Map.Entry<String, Map<String, Number>> from :
            problem.setupsFromAbsent(stage, on).entrySet()) {
          builder
              .existingStage(stage)
              .setupsFromAbsent(problem.machineName(stage, on), from.getKey(), from.getValue());
        }
      }
    }
    for (int job = 0; job < problem.jobs(); job++) {
      if (keeps.test(job)) {
        ProblemBuilder.Job copy = builder.job(problem.jobName(job));
        copyFields(job, copy);
        Arrays.stream(problem.after(job))
            .filter(keeps)
            .mapToObj(problem::jobName)
            .forEach(copy::after);
        Arrays.stream(problem.excludes(job))
            .filter(keeps)
            .mapToObj(problem::jobName)
            .forEach(copy::excludes);
      }
    }
    for (int i = 0; i < problem.links().size(); i++) {
      Tie link = problem.links().get(i);
      if (keeps.test(link.fromJob())
          && keeps.test(link.toJob())
          && keepsRule.test(link.type().isTimed() ? Feature.TIME_LAGS : Feature.MACHINE_LINKS, i)) {
        builder.link(link.stated(problem));
      }
    }
    return builder;
  }

  private void copySupplies() {
    for (int i = 0; i < problem.resources(); i++) {
      Resource resource = problem.resource(i);
      if (resource.isSkill()) {
        builder.skill(
            problem.resourceName(i),
            resource.members().intStream().mapToObj(problem::resourceName).toList());
      } else {
        builder.resource(problem.resourceName(i), resource.capacity());
      }
      if (resource.stops() && keepsRule.test(Feature.RESOURCE_HOURS, i)) {
        builder.resourceHours(problem.resourceName(i), resource.shifts(), resource.breaks());
      }
    }
    for (int i = 0; i < problem.materials().size(); i++) {
      Material material = problem.materials().get(i);
      if (keepsRule.test(Feature.MATERIALS, i)) {
        builder.material(material.name(), material.stated(material.stock()));
        material
            .deliveries()
            .forEach(
                each ->
                    builder.delivery(
                        material.name(),
                        problem.exactTime(each.at()),
                        material.stated(each.amount())));
      }
    }
  }

  private void copyNeeds(Amounts needs, BiConsumer<String, Integer> target) {
    for (int i = 0; i < needs.size(); i++) {
      if (keepsRule.test(Feature.RESOURCES, needs.key(i))) {
        target.accept(problem.resourceName(needs.key(i)), (int) needs.value(i));
      }
    }
  }

  private void copyMaterials(Amounts amounts, BiConsumer<String, Number> target) {
    for (int i = 0; i < amounts.size(); i++) {
      if (keepsRule.test(Feature.MATERIALS, amounts.key(i))) {
        Material material = problem.materials().get(amounts.key(i));
        target.accept(material.name(), material.stated(amounts.value(i)));
      }
    }
  }

  private void copyMode(int op, int index, OperationBuilder operation) {
    Mode mode = problem.mode(op, index);
    int[] machines = mode.listedMachines();
    ModeBuilder copy =
        machines.length == 0
            ? operation.mode(problem.exactTime(mode.work))
            : operation.modeOn(times(op, index, machines));
    copyNeeds(mode.needs, copy::needs);
    copyMaterials(mode.uses, copy::uses);
    copyMaterials(mode.makes, copy::makes);
  }

  private Map<String, Number> times(int op, int mode, int[] machines) {
    Map<String, Number> times = new HashMap<>();
    for (int machine : machines) {
      times.put(
          problem.machineName(problem.stage(op), machine),
          problem.exactTime(problem.duration(op, mode, machine)));
    }
    return times;
  }

  private void copyStage(int stage) {
    if (problem.speeds(stage).isEmpty()) {
      builder.stage(problem.stageName(stage), problem.machines(stage));
    } else {
      builder.stage(problem.stageName(stage), problem.speeds(stage));
    }
    problem.batch(stage).ifPresent(size -> builder.existingStage(stage).batch(size));
    if (problem.setupNeeds(stage).size() > 0 && keepsRule.test(Feature.SETUP_NEEDS, stage)) {
      copyNeeds(problem.setupNeeds(stage), builder.existingStage(stage)::setupNeeds);
    }
    StageRules rules = problem.rules(stage);
    if (rules.isEmpty() && problem.shifts().isEmpty()) {
      return;
    }
    StageBuilder copy = builder.existingStage(stage);
    if (!rules.machineNames().isEmpty()) {
      copy.machineNames(rules.machineNames());
    }
    copy.blocking(rules.blocking() && keepsRule.test(Feature.BLOCKING, stage));
    if (keepsRule.test(Feature.SETUPS, stage)) {
      // A family that only a dropped table lists must not look misspelt.
      Optional.ofNullable(
              dropsSetups && !rules.setups().isEmpty() && rules.changeover() == null
                  ? Integer.valueOf(0)
                  : rules.changeover())
          .ifPresent(copy::changeover);
      rules.setups().forEach(copy::setups);
    }
    if (keepsRule.test(Feature.BREAKS, stage)) {
      rules.breaks().forEach(copy::addBreak);
    }
    Optional.ofNullable(keepsRule.test(Feature.SHIFTS, stage) ? rules.shifts() : List.<Shift>of())
        .ifPresent(copy::shifts);
  }

  private void copyFields(int job, ProblemBuilder.Job copy) {
    copy.anyOrder(problem.isAnyOrder(job));
    problem.jobFamily(job).ifPresent(copy::family);
    problem.labels(job).forEach(copy::label);
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      copyOperation(op, copy);
      if (!problem.isBare()) {
        copyTimes(op, copy);
      }
    }
    for (Attribute attribute : Attribute.withKeys(Attribute.Owner.JOB)) {
      kept(attribute, job).ifPresent(value -> copy.set(attribute, value));
    }
  }

  /**
   * Adds the operation with all that does not tie it to a time or to others of its job. One with
   * nothing to copy gets no builder, which would cost memory.
   */
  void copyOperation(int op, ProblemBuilder.Job job) {
    int stage = problem.stage(op);
    if (problem.hasModes(op)) {
      job.operationInModes(problem.stageName(stage));
      for (int mode = 0; mode < problem.modes(op); mode++) {
        copyMode(op, mode, job.lastOperation());
      }
    } else if (problem.listsMachines(op)) {
      job.operationOn(problem.stageName(stage), times(op, 0, problem.listedMachines(op)));
    } else {
      job.operation(stage, problem.exactTime(problem.work(op)));
    }
    if (!problem.isBare()) {
      copyDetails(op, job);
    }
  }

  private void copyDetails(int op, ProblemBuilder.Job job) {
    if (!problem.operationName(op).isEmpty() || !problem.operationStep(op).isEmpty()) {
      job.lastOperation().name(problem.operationName(op)).step(problem.operationStep(op));
    }
    problem.ownFamily(op).ifPresent(family -> job.lastOperation().family(family));
    copy(op, job, WORK);
    if (problem.plannedStart(op) != Problem.FREE) {
      job.lastOperation()
          .planned(
              problem.exactTime(problem.plannedStart(op)),
              problem.plannedMachine(op),
              problem.exactTime(problem.get(Attribute.PLANNED_DURATION, op)));
    }
    if (!problem.hasModes(op)) {
      copyNeeds(
          problem.needs(op, 0), (resource, amount) -> job.lastOperation().needs(resource, amount));
      copyMaterials(
          problem.uses(op, 0), (material, amount) -> job.lastOperation().uses(material, amount));
      copyMaterials(
          problem.makes(op, 0), (material, amount) -> job.lastOperation().makes(material, amount));
    }
  }

  void copy(int op, ProblemBuilder.Job job, List<Attribute> attributes) {
    for (Attribute attribute : attributes) {
      kept(attribute, op).ifPresent(value -> job.lastOperation().set(attribute, value));
    }
  }

  void copyPin(int op, ProblemBuilder.Job job) {
    Number pin = kept(Attribute.PIN, op).orElse(null);
    if (pin != null && problem.pinnedMachine(op) < 0) {
      job.lastOperation().pin(pin);
    } else if (pin != null) {
      job.lastOperation().pin(pin, problem.pinnedMachine(op));
    }
  }

  private void copyTimes(int op, ProblemBuilder.Job job) {
    copy(op, job, TIMES);
    copyPin(op, job);
    if (problem.statesFollows(op)) {
      int first = problem.firstOperation(problem.job(op));
      job.lastOperation()
          .follows(Arrays.stream(problem.predecessors(op)).map(other -> other - first).toArray());
    }
    if (problem.facts().hasBegun(op)) {
      ActualBuilder actual =
          job.lastOperation().began(problem.exactTime(problem.facts().start(op)));
      problem.stated(Attribute.ACTUAL_END, op).ifPresent(actual::ended);
      problem.stated(Attribute.REMAINING, op).ifPresent(actual::remaining);
      Facts.Way way = problem.facts().statedWay(op);
      actual.by(way.members().intStream().mapToObj(problem::resourceName).toList());
      if (way.machine() >= 0) {
        actual.on(way.machine());
      }
      if (way.mode() >= 0) {
        actual.mode(way.mode());
      }
    }
  }

  private Optional<Number> kept(Attribute attribute, int index) {
    return problem
        .stated(attribute, index)
        .filter(
            value ->
                // Lots allow more, so a copy without them would be no relaxation.
                attribute == Attribute.LOTS
                    || Feature.ruleOf(attribute)
                        .map(rule -> keepsRule.test(rule, index))
                        .orElse(true));
  }
}
