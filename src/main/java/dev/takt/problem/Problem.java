package dev.takt.problem;

import dev.takt.check.Checks;
import dev.takt.model.ProblemData;
import dev.takt.store.Unit;
import dev.takt.timing.ProblemTiming;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable machine scheduling problem: a shop with its jobs, which {@link ProblemData}
 * describes, and an objective. The objective is a list of {@link Level}s, each minimised among the
 * schedules that are best on those before it.
 */
public final class Problem extends ProblemTiming {
  private final List<Level> levels;
  private final List<Level> limits;
  private final Objective objective;
  private final Shape shape;
  private final long horizon;
  private final Factory factory;
  final Checks checks;

  /** This problem, or the one whose ticks it divides, and into how many parts. */
  final Problem original;

  final long refinement;

  private final AtomicReference<@Nullable Remainder> remainder = new AtomicReference<>();

  Problem(ProblemData data, List<Map<Objective, BigDecimal>> weights) {
    super(data);
    List<Level> all = new ArrayList<>();
    for (Map<Objective, BigDecimal> level : weights) {
      all.add(new Level(level, data));
    }
    levels = List.copyOf(all);
    limits = List.of();
    objective = levels.get(0).terms().get(0).objective();
    shape = new Shape(this);
    horizon = Horizon.of(this);
    factory = new Factory(this);
    checks = new Checks(data);
    original = this;
    refinement = 1;
  }

  /** The same shop under other levels, as a problem of its own or as another's refinement. */
  private Problem(Problem shop, List<Level> levels, List<Level> limits, @Nullable Problem coarse) {
    super(shop);
    this.levels = levels;
    this.limits = limits;
    objective = levels.get(0).terms().get(0).objective();
    shape = new Shape(this);
    horizon = Horizon.of(this);
    factory = shop.factory;
    checks = shop.checks;
    original = coarse == null ? this : coarse;
    refinement = original.tick().in(tick());
  }

  /** The same problem in ticks that are so many times shorter. */
  Problem refined(long parts) {
    ProblemBuilder copy = new ProblemCopy(this, (feature, index) -> true).of(job -> true);
    copy.draft.tick = tick().dividedBy(parts);
    Problem fine = copy.build();
    return new Problem(
        fine, fine.levels, limits.stream().map(level -> level.in(fine)).toList(), original);
  }

  /**
   * The same problem in ticks that also divide these times, as far as that leaves them a millionth
   * of their length. It must have no limits.
   */
  public Problem withTicksFor(Stream<Number> times) {
    Unit least = tick().dividedBy(1_000_000);
    Unit tick =
        times
            .distinct()
            .map(Unit::ofTime)
            .flatMap(Optional::stream)
            .reduce(tick(), (some, time) -> some.gcd(time).isBelow(least) ? some : some.gcd(time));
    if (!tick.isBelow(tick())) {
      return this;
    }
    ProblemBuilder copy = toBuilder();
    copy.draft.tick = tick;
    return copy.build();
  }

  /** Starts a new problem. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /** Returns the permutation flow shop with these durations, one row per job. */
  public static Problem flowShop(long[][] durations) {
    ProblemBuilder builder = builder().permutation(true);
    int stages = durations.length == 0 ? 0 : durations[0].length;
    for (int stage = 0; stage < stages; stage++) {
      builder.stage(null, 1);
    }
    for (long[] row : durations) {
      if (row.length != stages) {
        throw new InputException(
            "rows have " + stages + " and " + row.length + " durations; give one per stage");
      }
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < stages; stage++) {
        job.operation(stage, row[stage]);
      }
    }
    return builder.build();
  }

  /** What is minimised, the most important first. A method minimises only the first. */
  public List<Level> levels() {
    return levels;
  }

  /** The levels that earlier steps have settled, each of which may not pass its limit. */
  public List<Level> limits() {
    return limits;
  }

  /** The first level's first term, which without {@link Feature#WEIGHTED_TERMS} is all of it. */
  public Objective objective() {
    return objective;
  }

  /** The second level's first term, if there is a second level. */
  public Optional<Objective> then() {
    return levels.size() > 1
        ? Optional.of(levels.get(1).terms().get(0).objective())
        : Optional.empty();
  }

  /** The first term of the first of the {@link #limits}, if there is one. */
  public Optional<Objective> limited() {
    return limits.isEmpty()
        ? Optional.empty()
        : Optional.of(limits.get(0).terms().get(0).objective());
  }

  /** The most that {@link #limited} may be, or {@code Long.MAX_VALUE}. */
  public long limit() {
    return limits.isEmpty() ? Long.MAX_VALUE : limits.get(0).limit();
  }

  /** This problem under its first level alone and without limits, with the same ticks. */
  public Problem firstStep() {
    return limits.isEmpty()
        ? currentStep()
        : new Problem(this, levels.subList(0, 1), List.of(), null);
  }

  /** This problem under its first level alone, with its limits and the same ticks. */
  public Problem currentStep() {
    return levels.size() == 1 ? this : new Problem(this, levels.subList(0, 1), limits, null);
  }

  /** This problem under its later levels, with the first at most that. The ticks stay. */
  public Problem secondStep(long first) {
    if (levels.size() == 1) {
      throw new NoSuchElementException("the objective has no second level");
    }
    List<Level> settled =
        Stream.concat(limits.stream(), Stream.of(levels.get(0).atMost(first))).toList();
    return new Problem(this, levels.subList(1, levels.size()), settled, null);
  }

  /** This problem under one term alone and without limits, with the same ticks. */
  public Problem under(Objective term) {
    return new Problem(
        this, List.of(new Level(Map.of(term, BigDecimal.ONE), this)), List.of(), null);
  }

  /** What is left to decide, for a problem with {@link Feature#FACTS} and no limits. */
  public Remainder remainder() {
    return Objects.requireNonNull(
        remainder.updateAndGet(known -> known == null ? new Remainder(this) : known));
  }

  /** The problem that methods get: that of the {@link #remainder}, or without facts this one. */
  public Problem remaining() {
    return facts().any() ? remainder().problem() : this;
  }

  /** Whether no term of any level or limit can gain from a later end. */
  public boolean isRegular() {
    return !features().contains(Feature.TOTAL_EARLINESS) && !features().contains(Feature.CHANGES);
  }

  /** The same data under its released name. New code asks the problem itself. */
  public Factory factory() {
    return factory;
  }

  /** The kind of shop, and its name in Graham's notation. */
  public Shape shape() {
    return shape;
  }

  /** What the problem has, which decides the methods that take it. */
  public Features features() {
    return shape.features;
  }

  /** A builder that holds this problem, to make a changed one from. It must have no limits. */
  public ProblemBuilder toBuilder() {
    return toBuilder(job -> true);
  }

  /** Likewise with only some jobs, and without their links to the others. */
  public ProblemBuilder toBuilder(IntPredicate keepsJob) {
    return toBuilder(keepsJob, (feature, index) -> true);
  }

  /**
   * Likewise with only some rules. The test gets a feature and an index: a job for {@code
   * DEADLINES}; a stage for {@code SETUPS}, {@code BREAKS}, {@code SHIFTS} and {@code BLOCKING}; an
   * operation for {@code MIN_WAITS}, {@code MAX_WAITS} and {@code PINS}; a resource for {@code
   * RESOURCES} and {@code RESOURCE_HOURS}; a stage for {@code SETUP_NEEDS}; a material for {@code
   * MATERIALS}; a link for {@code TIME_LAGS} and {@code MACHINE_LINKS}; and 0 for {@code NOW} and
   * {@code SAME_LINE}.
   */
  public ProblemBuilder toBuilder(IntPredicate keepsJob, BiPredicate<Feature, Integer> keepsRule) {
    Features.SOLVABLE.without(Feature.LIMIT).require(this, "a copy");
    return new ProblemCopy(this, keepsRule).of(keepsJob);
  }

  /** A time by which every left-shifted schedule, and some best one, has ended. At most 2^60. */
  public long horizon() {
    return horizon;
  }

  /** Converts a value or bound of the first level, as {@link #time} does. */
  public BigDecimal value(long objectiveValue) {
    return levels.get(0).value(objectiveValue);
  }

  /** Likewise for any one term. */
  public BigDecimal value(Objective of, long objectiveValue) {
    return of.unit(this).toDecimal(objectiveValue);
  }

  boolean hasSingleTerms() {
    boolean single = levels.size() + limits.size() <= 2;
    for (Level level : all()) {
      single &= level.isSingle();
    }
    return single;
  }

  List<Level> all() {
    List<Level> all = new ArrayList<>(levels);
    all.addAll(limits);
    return all;
  }

  /** The terms of all levels and limits. */
  List<Objective> terms() {
    List<Objective> terms = new ArrayList<>();
    for (Level level : all()) {
      terms.addAll(level.weights().keySet());
    }
    return terms;
  }

  @Override
  public String toString() {
    return shape.toString();
  }

  /** The objective in words, as in "total-tardiness, then makespan". */
  public String objectiveText() {
    return levels.stream().map(Level::toString).collect(Collectors.joining(", then "));
  }
}
