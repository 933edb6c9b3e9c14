package dev.takt.problem;

import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Attribute;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The one way to copy a problem: into a builder, in the user's unit. */
final class ProblemCopy {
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

  ProblemBuilder of(IntPredicate keeps) {
    builder
        .name(problem.name())
        .levels(problem.levels().stream().map(Level::weights).toList())
        .permutation(problem.isPermutation())
        .shifts(problem.shifts());
    problem.clock().ifPresent(builder::clock);
    problem.holidays().forEach(builder::holiday);
    if (problem.now() > 0 && keepsRule.test(Feature.NOW, 0)) {
      builder.now(problem.exactTime(problem.now()));
    }
    for (int resource = 0; resource < problem.resources(); resource++) {
      builder.resource(problem.resourceName(resource), problem.capacity(resource));
    }
    for (int stage = 0; stage < problem.stages(); stage++) {
      copyStage(stage);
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
    return builder;
  }

  private void copyStage(int stage) {
    if (problem.speeds(stage).isEmpty()) {
      builder.stage(problem.stageName(stage), problem.machines(stage));
    } else {
      builder.stage(problem.stageName(stage), problem.speeds(stage));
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
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      int stage = problem.stage(op);
      if (problem.listsMachines(op)) {
        Map<String, Number> times = new HashMap<>();
        for (int machine : problem.listedMachines(op)) {
          times.put(
              problem.machineName(stage, machine),
              problem.exactTime(problem.duration(op, machine)));
        }
        copy.operationOn(problem.stageName(stage), times);
      } else {
        copy.operation(stage, problem.exactTime(problem.work(op)));
      }
      if (!problem.isBare()) {
        copyRules(op, copy);
      }
    }
    for (Attribute attribute : Attribute.withKeys(Attribute.Owner.JOB)) {
      kept(attribute, job).ifPresent(value -> copy.set(attribute, value));
    }
  }

  /** An operation with nothing to copy gets no builder, which would cost memory. */
  private void copyRules(int op, ProblemBuilder.Job job) {
    if (!problem.operationName(op).isEmpty() || !problem.operationStep(op).isEmpty()) {
      job.lastOperation().name(problem.operationName(op)).step(problem.operationStep(op));
    }
    problem.ownFamily(op).ifPresent(family -> job.lastOperation().family(family));
    for (Attribute attribute : Attribute.withKeys(Attribute.Owner.OPERATION)) {
      kept(attribute, op).ifPresent(value -> job.lastOperation().set(attribute, value));
    }
    Number pin = kept(Attribute.PIN, op).orElse(null);
    if (pin != null && problem.pinnedMachine(op) < 0) {
      job.lastOperation().pin(pin);
    } else if (pin != null) {
      job.lastOperation().pin(pin, problem.pinnedMachine(op));
    }
    for (int i = 0; i < problem.needs(op); i++) {
      int resource = problem.neededResource(op, i);
      if (keepsRule.test(Feature.RESOURCES, resource)) {
        job.lastOperation().needs(problem.resourceName(resource), problem.neededAmount(op, i));
      }
    }
  }

  private Optional<Number> kept(Attribute attribute, int index) {
    return problem
        .stated(attribute, index)
        .filter(
            value ->
                Feature.ruleOf(attribute).map(rule -> keepsRule.test(rule, index)).orElse(true));
  }
}
