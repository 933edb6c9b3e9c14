package dev.takt.replan;

import dev.takt.factory.Link;
import dev.takt.model.Attribute;
import dev.takt.model.Facts;
import dev.takt.model.Tie;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the rules that the plan kept and that events have made impossible: deadlines, pins, and the
 * maximum waits and links that count from begun work.
 */
final class LostRules {
  private record Rule(Feature feature, int index) {}

  private final Problem problem;
  private final Matching matching;
  private final BitSet edits;
  private final Set<Rule> suspects = new LinkedHashSet<>();

  /**
   * Takes the pins that stand for edits, and those that freeze work and are never lost.
   *
   * @param isReplan whether the plan came from a replan, which may have lost rules already
   */
  LostRules(Problem problem, Matching matching, BitSet edits, boolean isReplan, BitSet frozen) {
    this.problem = problem;
    this.matching = matching;
    this.edits = edits;
    Facts facts = problem.facts();
    for (int job = 0; job < problem.count(Attribute.DEADLINE); job++) {
      long deadline = problem.deadline(job);
      if (deadline != Problem.FREE
          && matching.hasJob(job)
          && (isReplan
              || deadline < problem.now()
              || rowsOf(job)
                  .allMatch(
                      row ->
                          problem.ticksUpTo(Objects.requireNonNullElse(row.end(), row.start()))
                              <= deadline))) {
        suspects.add(new Rule(Feature.DEADLINES, job));
      }
    }
    for (int op = 0; op < problem.operations() && !problem.isBare(); op++) {
      if (facts.isOpen(op)
          && problem.maxWait(op) != Problem.FREE
          && Arrays.stream(facts.predecessors(op)).anyMatch(facts::hasBegun)) {
        suspects.add(new Rule(Feature.MAX_WAITS, op));
      }
      if (facts.isOpen(op)
          && problem.pin(op) != Problem.FREE
          && problem.pin(op) >= problem.now()
          && !frozen.get(op)
          && (edits.get(op) || wasPlanned(op) || clashesWithFacts(op))) {
        suspects.add(new Rule(Feature.PINS, op));
      }
    }
    for (int i = 0; facts.any() && i < problem.links().size(); i++) {
      Tie link = problem.links().get(i);
      if (hasBegun(link.fromJob(), link.from()) || hasBegun(link.toJob(), link.to())) {
        suspects.add(
            new Rule(link.type().isTimed() ? Feature.TIME_LAGS : Feature.MACHINE_LINKS, i));
      }
    }
  }

  boolean isEmpty() {
    return suspects.isEmpty();
  }

  /** The problem without any deadline, and if asked without all that may be lost. */
  Problem relaxed(boolean wholly) {
    return problem.toBuilder(
            job -> true,
            (feature, index) ->
                feature != Feature.DEADLINES
                    && !(wholly && suspects.contains(new Rule(feature, index))))
        .build();
  }

  /** The problem without those of the rules that the plan, mended in its order, breaks. */
  Problem dropped(Assumptions assumed) {
    Schedule mended = new Mending(relaxed(true), matching.rows).inOrder(op -> true);
    Set<Rule> lost = new LinkedHashSet<>(suspects);
    lost.removeIf(rule -> mended != null && isKept(rule, mended));
    // A pin has priority over the plan, so one that the plan's order misses may still be kept.
    for (Rule rule :
        lost.stream().filter(each -> each.feature == Feature.PINS).limit(20).toList()) {
      lost.remove(rule);
      if (new Mending(without(lost).build(), matching.rows).best() == null) {
        lost.add(rule);
      }
    }
    lost.forEach(rule -> tell(rule, assumed));
    return without(lost).build();
  }

  private ProblemBuilder without(Set<Rule> lost) {
    ProblemBuilder builder =
        problem.toBuilder(
            job -> true, (feature, index) -> !lost.contains(new Rule(feature, index)));
    for (Rule rule : lost) {
      if (rule.feature == Feature.DEADLINES
          && problem.due(rule.index) > problem.deadline(rule.index)) {
        builder
            .existingJob(problem.jobName(rule.index))
            .due(problem.exactTime(problem.deadline(rule.index)));
      } else if (rule.feature == Feature.TIME_LAGS
          && !hasBegun(
              problem.links().get(rule.index).toJob(), problem.links().get(rule.index).to())) {
        Link link = problem.links().get(rule.index).stated(problem);
        builder.link(new Link(link.from(), link.to(), link.type(), link.min(), null));
      }
    }
    return builder;
  }

  private boolean isKept(Rule rule, Schedule mended) {
    int i = rule.index;
    LongUnaryOperator ticks = time -> problem.ticksUpTo(mended.problem().exactTime(time));
    if (rule.feature == Feature.DEADLINES) {
      return !problem.facts().hasOpen(i)
          || ticks.applyAsLong(mended.jobEnd(i)) <= problem.deadline(i);
    } else if (rule.feature == Feature.PINS) {
      return ticks.applyAsLong(mended.start(i)) == problem.pin(i)
          && Operations.mayTake(problem, i, mended.machine(i));
    } else if (rule.feature == Feature.MAX_WAITS) {
      return Arrays.stream(problem.facts().predecessors(i))
          .allMatch(
              before ->
                  ticks.applyAsLong(mended.start(i) - mended.end(before)) <= problem.maxWait(i));
    }
    Tie link = problem.links().get(i);
    if (!link.type().isTimed()) {
      return (mended.machine(link.from()) == mended.machine(link.to()))
          == (link.type() == Link.Type.SAME_MACHINE);
    }
    long lag =
        ticks.applyAsLong(
            Operations.time(mended, link.toJob(), link.to(), link.type().toEnd())
                - Operations.time(mended, link.fromJob(), link.from(), link.type().fromEnd()));
    return lag <= link.max() && (lag >= link.min() || !hasBegun(link.toJob(), link.to()));
  }

  private void tell(Rule rule, Assumptions assumed) {
    int i = rule.index;
    switch (rule.feature) {
      case DEADLINES ->
          assumed.add(
              Assumptions.Kind.DEADLINE,
              "'" + problem.jobName(i) + "' by " + problem.when(problem.deadline(i)));
      case PINS ->
          assumed.add(
              edits.get(i) ? Assumptions.Kind.EDIT : Assumptions.Kind.PIN,
              Assumptions.name(problem, i) + " to " + problem.when(problem.pin(i)));
      case MAX_WAITS ->
          assumed.add(Assumptions.Kind.WAIT, "the wait before " + Assumptions.name(problem, i));
      default -> assumed.add(Assumptions.Kind.WAIT, problem.links().get(i).describe(problem));
    }
  }

  private Stream<PlanRow> rowsOf(int job) {
    return Arrays.stream(matching.rows, problem.firstOperation(job), problem.endOperation(job))
        .filter(Objects::nonNull);
  }

  private boolean hasBegun(int job, int op) {
    return op < 0 ? problem.facts().latest(job) >= 0 : problem.facts().hasBegun(op);
  }

  private boolean wasPlanned(int op) {
    PlanRow row = matching.rows[op];
    return row != null && problem.now() > 0 && problem.ticksUpTo(row.start()) == problem.pin(op);
  }

  /** Whether begun work keeps all of its machines, or its job, beyond the pin. */
  private boolean clashesWithFacts(int op) {
    return (problem.facts().latest(problem.job(op)) >= 0 && readyAt(op) > problem.pin(op))
        || (problem.work(op) > 0
            && IntStream.range(0, problem.usefulOptions(op))
                .allMatch(
                    i ->
                        problem.begun().free(problem.stage(op), problem.option(op, i))
                            > problem.pin(op)));
  }

  private long readyAt(int op) {
    return Arrays.stream(problem.facts().predecessors(op))
        .mapToLong(
            before ->
                problem.minWait(op)
                    + (problem.facts().hasBegun(before)
                        ? problem.begun().end(before)
                        : readyAt(before) + problem.shortestDuration(before)))
        .reduce(problem.now(), Math::max);
  }
}
