package dev.takt.problem;

import static dev.takt.problem.Feature.ANY_ORDER;
import static dev.takt.problem.Feature.DEADLINES;
import static dev.takt.problem.Feature.DUE_DATES;
import static dev.takt.problem.Feature.EXCLUSIONS;
import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;
import static dev.takt.problem.Feature.PARALLEL_MACHINES;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.PRECEDENCES;
import static dev.takt.problem.Feature.RELEASES;
import static dev.takt.problem.Feature.ROUTES;
import static dev.takt.problem.Feature.SPEEDS;
import static dev.takt.problem.Feature.STAGES;
import static dev.takt.problem.Feature.TOTAL_COMPLETION;
import static dev.takt.problem.Feature.TOTAL_TARDINESS;
import static dev.takt.problem.Feature.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of features: those that a problem has, or those that some code handles. {@link
 * #refusal} is the one gate between the two. No set grows by itself when a feature is added.
 */
public final class Features {
  /** The shops of the textbooks: machines, routes, dates and links between jobs. It never grows. */
  public static final Features TEXTBOOK =
      Features.of(
          MAKESPAN,
          MAX_LATENESS,
          TOTAL_TARDINESS,
          TOTAL_COMPLETION,
          STAGES,
          ROUTES,
          ANY_ORDER,
          PARALLEL_MACHINES,
          SPEEDS,
          PERMUTATION,
          RELEASES,
          DUE_DATES,
          DEADLINES,
          WEIGHTS,
          PRECEDENCES,
          EXCLUSIONS);

  /**
   * Those with a factory's rules, and all regular objectives in one or two levels. It never grows.
   */
  public static final Features FACTORY =
      TEXTBOOK.with(
          Feature.TARDY_JOBS,
          Feature.SECOND_OBJECTIVE,
          Feature.MACHINE_CHOICES,
          Feature.SETUPS,
          Feature.BREAKS,
          Feature.SHIFTS,
          Feature.PAUSES,
          Feature.MIN_WAITS,
          Feature.MAX_WAITS,
          Feature.BLOCKING,
          Feature.RESOURCES,
          Feature.PINS,
          Feature.NOW);

  /**
   * What the placer, the time windows and CP-SAT all take. A new feature is named here once each of
   * them has its rule, as have those of {@link #SOLVABLE} and the {@link Remainder}.
   */
  public static final Features GENERAL =
      FACTORY.with(
          Feature.LIMIT,
          Feature.TOTAL_EARLINESS,
          Feature.WEIGHTED_TERMS,
          Feature.TOTAL_SETUP,
          Feature.REJECTIONS,
          Feature.MODES,
          Feature.SKILLS,
          Feature.RESOURCE_HOURS,
          Feature.SETUP_NEEDS,
          Feature.MATERIALS,
          Feature.TIME_LAGS,
          Feature.MACHINE_LINKS,
          Feature.FOLLOWS,
          Feature.LOTS,
          Feature.BATCHES,
          Feature.SAME_LINE,
          Feature.DATED_SHIFTS,
          Feature.CHANGES);

  /** What a solve, the checker, the horizon, the copy and result files take. */
  public static final Features SOLVABLE = GENERAL.with(Feature.FACTS);

  /** All that a problem file of format 1 can state. */
  public static final Features FORMAT_1 = TEXTBOOK;

  /** All that a problem file of format 2 can state. */
  public static final Features FORMAT_2 = FACTORY;

  /** All that a problem file of format 3 can state. */
  public static final Features FORMAT_3 = SOLVABLE.without(Feature.LIMIT);

  private final long bits;

  private Features(long bits) {
    this.bits = bits;
  }

  /** The set of these features. */
  public static Features of(Feature... features) {
    return new Features(0).with(features);
  }

  /** This set and these features. */
  public Features with(Feature... more) {
    long all = bits;
    for (Feature feature : more) {
      all |= bit(feature);
    }
    return new Features(all);
  }

  /** The features of either set. */
  public Features with(Features more) {
    return new Features(bits | more.bits);
  }

  /** This set but for these features. */
  public Features without(Feature... fewer) {
    return new Features(bits & ~of(fewer).bits);
  }

  /** Whether the feature is in this set. */
  public boolean contains(Feature feature) {
    return (bits & bit(feature)) != 0;
  }

  /** The features, in the order of their declaration. */
  public List<Feature> list() {
    return Arrays.stream(Feature.values()).filter(this::contains).toList();
  }

  /** Whether the problem has no feature beyond these. */
  public boolean covers(Problem problem) {
    return (problem.features().bits & ~bits) == 0;
  }

  /** What the problem has beyond these, as in "does not take releases or deadlines". */
  public Optional<String> refusal(Problem problem) {
    if (covers(problem)) {
      return Optional.empty();
    }
    List<String> beyond = new ArrayList<>();
    for (Feature feature : Feature.values()) {
      if (problem.features().contains(feature) && !contains(feature)) {
        beyond.add(feature.words());
      }
    }
    String last = beyond.remove(beyond.size() - 1);
    return Optional.of(
        "does not take " + (beyond.isEmpty() ? "" : String.join(", ", beyond) + " or ") + last);
  }

  /**
   * Lets only a problem pass that these features cover.
   *
   * @param taker what handles these features, as in "the quadratic model"
   * @throws InputException that names the other features
   */
  public void require(Problem problem, String taker) {
    if (!covers(problem)) {
      throw new InputException(taker + " " + refusal(problem).orElseThrow());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Features features && features.bits == bits;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(bits);
  }

  @Override
  public String toString() {
    return list().toString();
  }

  @SuppressWarnings("EnumOrdinal") // The bits are never stored.
  private static long bit(Feature feature) {
    return 1L << feature.ordinal();
  }
}
