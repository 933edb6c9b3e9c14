package dev.takt.problem;

import dev.takt.model.Attribute;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that a problem may have, its objective included. Code takes only the features that it
 * names in a {@link Features}, so a new constant is refused everywhere at first.
 */
public enum Feature {
  /** {@link Objective#MAKESPAN}. */
  MAKESPAN("the objective makespan"),
  /** {@link Objective#MAX_LATENESS}. */
  MAX_LATENESS("the objective max-lateness"),
  /** {@link Objective#TOTAL_TARDINESS}. */
  TOTAL_TARDINESS("the objective total-tardiness"),
  /** {@link Objective#TOTAL_COMPLETION}. */
  TOTAL_COMPLETION("the objective total-completion"),
  /** There is more than one stage. */
  STAGES("several stages"),
  /** The jobs do not all visit every stage once in the same order. */
  ROUTES("jobs with routes of their own"),
  /** Some job's operations may run in any order. */
  ANY_ORDER("operations in any order"),
  /** Some stage has several machines. */
  PARALLEL_MACHINES("several machines at a stage"),
  /** Some stage has machines of different speeds. */
  SPEEDS("machines of different speeds"),
  /** All stages take the jobs in one order. */
  PERMUTATION("the permutation rule", "prmu"),
  /** Some job is released after time 0. */
  RELEASES("releases", "rj"),
  /** Some job has a due date, whether or not the objective counts it. */
  DUE_DATES("due dates"),
  /** Some job has a deadline. */
  DEADLINES("deadlines", "Dj", Attribute.DEADLINE),
  /** Some job has a weight other than 1, whether or not the objective counts it. */
  WEIGHTS("weights"),
  /** Some job comes after another. */
  PRECEDENCES("precedences", "prec"),
  /** Some job excludes another. */
  EXCLUSIONS("exclusions", "excl"),
  /** {@link Objective#TARDY_JOBS}. */
  TARDY_JOBS("the objective tardy-jobs"),
  /** There is a second objective. A solve takes it up; a method minimises only the first. */
  SECOND_OBJECTIVE("a second objective"),
  /** Another objective may not pass a value, as in {@link Problem#secondStep}. */
  LIMIT("a limit on another objective"),
  /** Some operation lists its machines, each with a time. */
  MACHINE_CHOICES("durations by machine", "Mj"),
  /** Some stage has a setup time above 0. */
  SETUPS("setups", "sjk"),
  /** Some stage has breaks. */
  BREAKS("breaks", "brkdwn"),
  /** Some stage works in shifts. */
  SHIFTS("shifts", "shifts"),
  /** Some operation may stop for the breaks or shifts of its stage. */
  PAUSES("operations that pause", "pauses"),
  /** Some operation waits for a least time above 0. */
  MIN_WAITS("minimum waits", "minwait", Attribute.MIN_WAIT),
  /** Some operation may wait only so long. */
  MAX_WAITS("maximum waits", "maxwait", Attribute.MAX_WAIT),
  /** Some operation keeps its machine until its job's next starts. */
  BLOCKING("blocking", "block"),
  /** Some operation needs a resource. */
  RESOURCES("resources", "res"),
  /** Some operation has a fixed start. */
  PINS("pins", "pins", Attribute.PIN),
  /** Only pinned operations start before some time above 0. */
  NOW("a present time", "now"),
  /** Some level or limit has {@link Objective#TOTAL_EARLINESS}. */
  TOTAL_EARLINESS("the objective total-earliness"),
  /** Some level or limit is more than one term with the weight 1, or there are over two of them. */
  WEIGHTED_TERMS("weighted terms or a third objective");

  private final String words;

  /** Its entry in the middle field of Graham's notation, or empty. */
  final String notation;

  private final @Nullable Attribute rule;

  Feature(String words) {
    this(words, "");
  }

  Feature(String words, String notation) {
    this(words, notation, null);
  }

  Feature(String words, String notation, @Nullable Attribute rule) {
    this.words = words;
    this.notation = notation;
    this.rule = rule;
  }

  /** The attribute that states this rule, if one does. */
  public Optional<Attribute> attribute() {
    return Optional.ofNullable(rule);
  }

  static Optional<Feature> ruleOf(Attribute attribute) {
    return Arrays.stream(values()).filter(feature -> feature.rule == attribute).findAny();
  }

  /** Plain loops, because a lambda for each feature would slow every start. */
  boolean isIn(Problem problem) {
    int places =
        switch (this) {
          case PARALLEL_MACHINES, SPEEDS, SETUPS, BREAKS, SHIFTS -> problem.stages();
          case ROUTES, ANY_ORDER, PRECEDENCES, EXCLUSIONS -> problem.jobs();
          case MACHINE_CHOICES, PAUSES, BLOCKING, RESOURCES ->
              problem.isBare() ? 0 : problem.operations();
          default -> 1;
        };
    for (int i = 0; i < places; i++) {
      if (isAt(problem, i)) {
        return true;
      }
    }
    return false;
  }

  private boolean isAt(Problem problem, int i) {
    return switch (this) {
      case MAKESPAN, MAX_LATENESS, TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS ->
          problem.objective().feature() == this;
      case TOTAL_EARLINESS -> problem.terms().contains(Objective.TOTAL_EARLINESS);
      case SECOND_OBJECTIVE -> problem.levels().size() > 1;
      case LIMIT -> !problem.limits().isEmpty();
      case WEIGHTED_TERMS -> !problem.hasSingleTerms();
      case STAGES -> problem.stages() > 1;
      case ROUTES -> !followsFirstRoute(problem, i);
      case ANY_ORDER -> problem.isAnyOrder(i);
      case PARALLEL_MACHINES -> problem.machines(i) > 1;
      case SPEEDS -> !problem.hasIdenticalMachines(i);
      case PERMUTATION -> problem.isPermutation();
      case RELEASES -> problem.states(Attribute.RELEASE);
      case DUE_DATES -> problem.states(Attribute.DUE);
      case WEIGHTS -> problem.states(Attribute.WEIGHT);
      case PRECEDENCES -> problem.after(i).length > 0;
      case EXCLUSIONS -> problem.excludes(i).length > 0;
      case MACHINE_CHOICES -> problem.listsMachines(i);
      case SETUPS -> problem.longestSetup(i) > 0;
      case BREAKS -> !problem.rules(i).breaks().isEmpty();
      case SHIFTS -> !problem.shiftsAt(i).isEmpty();
      case PAUSES -> problem.pauses(i) && problem.stops(problem.stage(i));
      case BLOCKING -> problem.blocks(i);
      case RESOURCES -> problem.needs(i) > 0;
      case NOW -> problem.now() > 0;
      default -> problem.states(Objects.requireNonNull(rule));
    };
  }

  private static boolean followsFirstRoute(Problem problem, int job) {
    int first = problem.firstOperation(job);
    boolean same = problem.endOperation(job) - first == problem.stages();
    BitSet seen = job == 0 ? new BitSet() : null;
    for (int i = 0; same && i < problem.stages(); i++) {
      same = problem.stage(first + i) == problem.stage(i);
      if (seen != null) {
        seen.set(problem.stage(i));
      }
    }
    return same && (seen == null || seen.cardinality() == problem.stages());
  }

  /** The feature in a sentence, as in "does not take deadlines". */
  String words() {
    return words;
  }

  /** The name in tables, in lower case with hyphens. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
