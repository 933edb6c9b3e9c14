package dev.takt.problem;

import dev.takt.factory.Shift;
import dev.takt.model.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  WEIGHTED_TERMS("weighted terms or a third objective"),
  /** Some level or limit has {@link Objective#TOTAL_SETUP}. */
  TOTAL_SETUP("the objective total-setup"),
  /**
   * Some level or limit has {@link Objective#REJECTIONS}, so that jobs with a cost may be left out.
   */
  REJECTIONS("rejections", "rej"),
  /** Some operation states modes. */
  MODES("modes", "modes"),
  /** Some resource is a skill. */
  SKILLS("skills", "skills"),
  /** Some resource has shifts or breaks. */
  RESOURCE_HOURS("working hours of resources", "rescal"),
  /** The setups of some stage hold resources. */
  SETUP_NEEDS("setups that need resources", "server"),
  /** There are materials. */
  MATERIALS("materials", "nr"),
  /** Some link ties times. */
  TIME_LAGS("links in time", "temp"),
  /** Some link ties machines. */
  MACHINE_LINKS("links between machines", "mlink"),
  /** Some operation follows others than its job's previous one. */
  FOLLOWS("operations side by side", "dag"),
  /** Some job moves on in lots. */
  LOTS("transfer lots", "lots", Attribute.LOTS),
  /** Some stage runs batches. */
  BATCHES("batches", "p-batch"),
  /** A job stays on one line. */
  SAME_LINE("the same-line rule", "lines"),
  /** Some shift is worked on dates. */
  DATED_SHIFTS("shifts on dates"),
  /** Some level or limit has {@link Objective#CHANGES}. */
  CHANGES("the objective changes"),
  /**
   * Some operation has begun or is skipped, or some machine has a state. A solve takes that up; a
   * method gets the {@link Remainder}.
   */
  FACTS("actual times, skips or states", "facts");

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
          case PARALLEL_MACHINES, SPEEDS, SETUPS, BREAKS, SHIFTS, BATCHES -> problem.stages();
          case RESOURCE_HOURS -> problem.resources();
          case TIME_LAGS, MACHINE_LINKS -> problem.links().size();
          case ROUTES, ANY_ORDER, PRECEDENCES, EXCLUSIONS -> problem.jobs();
          case MACHINE_CHOICES, PAUSES, BLOCKING, RESOURCES, FOLLOWS ->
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
      case TOTAL_SETUP -> problem.terms().contains(Objective.TOTAL_SETUP);
      case REJECTIONS ->
          problem.terms().contains(Objective.REJECTIONS) || problem.states(Attribute.REJECT_COST);
      case CHANGES -> problem.terms().contains(Objective.CHANGES);
      case FACTS -> problem.facts().any();
      case MODES -> problem.hasModes();
      case SKILLS -> problem.hasSkills();
      case RESOURCE_HOURS -> problem.resource(i).stops();
      case SETUP_NEEDS -> problem.hasSetupNeeds();
      case MATERIALS -> !problem.materials().isEmpty();
      case TIME_LAGS, MACHINE_LINKS ->
          problem.links().get(i).type().isTimed() == (this == TIME_LAGS);
      case FOLLOWS -> problem.statesFollows(i);
      case BATCHES -> problem.batches(i);
      case SAME_LINE -> problem.isSameLine();
      case DATED_SHIFTS -> problem.clock().isPresent() && hasDatedShifts(problem);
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
      case MACHINE_CHOICES -> problem.listsMachinesInSomeMode(i);
      case SETUPS -> problem.longestSetup(i) > 0;
      case BREAKS -> !problem.rules(i).breaks().isEmpty();
      case SHIFTS -> !problem.shiftsAt(i).isEmpty();
      case PAUSES -> problem.pauses(i) && problem.mayStop(i);
      case BLOCKING -> problem.blocks(i);
      case RESOURCES -> problem.needsInSomeMode(i);
      case NOW -> problem.now() > 0;
      default -> problem.states(Objects.requireNonNull(rule));
    };
  }

  private static boolean hasDatedShifts(Problem problem) {
    List<Shift> all = new ArrayList<>(problem.shifts());
    for (int stage = 0; stage < problem.stages(); stage++) {
      all.addAll(problem.shiftsAt(stage));
    }
    return all.stream().anyMatch(Shift::isDated);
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
