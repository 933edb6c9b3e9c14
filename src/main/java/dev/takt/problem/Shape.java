package dev.takt.problem;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The kind of shop that a problem is, and the side constraints that it has. */
public final class Shape {
  final Features features;
  private final String notation;

  Shape(Problem problem) {
    Features found = Features.of();
    for (Feature feature : Feature.values()) {
      found = feature.isIn(problem) ? found.with(feature) : found;
    }
    features = found;
    notation = shop(problem) + "|" + constraints(problem) + "|" + criteria(problem);
  }

  /** Whether every job visits every stage once, all in the same fixed order. */
  public boolean hasOneRoute() {
    return !features.contains(Feature.ROUTES) && !features.contains(Feature.ANY_ORDER);
  }

  /** Whether there is one stage, and every job is one operation. */
  public boolean isOneStage() {
    return hasOneRoute() && !features.contains(Feature.STAGES);
  }

  /** Whether every stage has one machine. */
  public boolean hasSingleMachines() {
    return !features.contains(Feature.PARALLEL_MACHINES);
  }

  /** Whether some stage has machines of different speeds. */
  public boolean hasSpeeds() {
    return features.contains(Feature.SPEEDS);
  }

  /** Whether some job is released after time 0. */
  public boolean hasReleases() {
    return features.contains(Feature.RELEASES);
  }

  /** Whether some job has a deadline. */
  public boolean hasDeadlines() {
    return features.contains(Feature.DEADLINES);
  }

  /** Whether some job comes after another. */
  public boolean hasPrecedence() {
    return features.contains(Feature.PRECEDENCES);
  }

  /** Whether some job excludes another. */
  public boolean hasExclusions() {
    return features.contains(Feature.EXCLUSIONS);
  }

  /**
   * Whether there are no releases, deadlines, precedences or exclusions, and nothing beyond a
   * {@link Features#TEXTBOOK} shop.
   */
  public boolean isUnconstrained() {
    return !hasReleases()
        && !hasDeadlines()
        && !hasPrecedence()
        && !hasExclusions()
        && Features.TEXTBOOK.with(features).equals(Features.TEXTBOOK);
  }

  /** Graham's notation, such as {@code F5|prmu|Cmax}. H marks stages with several machines. */
  @Override
  public String toString() {
    return notation;
  }

  private String shop(Problem problem) {
    boolean choices = features.contains(Feature.MACHINE_CHOICES);
    if (isOneStage()) {
      return (hasSingleMachines() ? "" : choices ? "R" : hasSpeeds() ? "Q" : "P")
          + problem.machines(0);
    }
    if (choices && problem.stages() == 1 && !features.contains(Feature.ANY_ORDER)) {
      return "FJ" + problem.machines(0);
    }
    boolean ascending = true;
    boolean routed = false;
    for (int op = 1; op < problem.operations() && !hasOneRoute(); op++) {
      if (problem.job(op) == problem.job(op - 1)) {
        ascending &= problem.stage(op) > problem.stage(op - 1);
        routed |= !problem.isAnyOrder(problem.job(op));
      }
    }
    String kind =
        features.contains(Feature.ANY_ORDER) ? (routed ? "X" : "O") : ascending ? "F" : "J";
    return (hasSingleMachines() ? "" : "H") + kind + problem.stages();
  }

  private String constraints(Problem problem) {
    Set<String> fields = new LinkedHashSet<>();
    List<Feature> order =
        new ArrayList<>(List.of(Feature.PERMUTATION, Feature.PRECEDENCES, Feature.EXCLUSIONS));
    order.addAll(List.of(Feature.values()));
    for (Feature feature : order) {
      if (features.contains(feature)
          && (feature != Feature.MACHINE_CHOICES || problem.stages() > 1)) {
        fields.add(feature == Feature.MAX_WAITS && isNoWait(problem) ? "nwt" : feature.notation);
      }
    }
    fields.remove("");
    return String.join(",", fields);
  }

  private static boolean isNoWait(Problem problem) {
    return IntStream.range(0, problem.operations())
        .allMatch(op -> problem.maxWait(op) == 0 || op == problem.firstOperation(problem.job(op)));
  }

  private static String criteria(Problem problem) {
    boolean weighted = false;
    for (int job = 1; job < problem.jobs(); job++) {
      weighted |= problem.weight(job) != problem.weight(0);
    }
    List<String> levels = new ArrayList<>();
    for (Level level : problem.levels()) {
      StringJoiner sum = new StringJoiner(" + ");
      for (Level.Term term : level.terms()) {
        sum.add(term.prefix() + criterion(term.objective(), weighted));
      }
      levels.add(sum.toString());
    }
    return levels.size() == 1 ? levels.get(0) : "Lex(" + String.join(", ", levels) + ")";
  }

  private static String criterion(Objective objective, boolean weighted) {
    return switch (objective) {
      case MAKESPAN -> "Cmax";
      case MAX_LATENESS -> "Lmax";
      case TOTAL_TARDINESS -> weighted ? "sum wjTj" : "sum Tj";
      case TOTAL_COMPLETION -> weighted ? "sum wjCj" : "sum Cj";
      case TARDY_JOBS -> weighted ? "sum wjUj" : "sum Uj";
      case TOTAL_EARLINESS -> "sum Ej";
      case TOTAL_SETUP -> "TST";
      case CHANGES -> "changes";
      case REJECTIONS -> "sum ej";
    };
  }
}
