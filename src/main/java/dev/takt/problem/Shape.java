package dev.takt.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The kind of shop that a problem is, and the side constraints that it has. */
public final class Shape {
  private final boolean oneRoute;
  private final boolean singleMachines;
  private final boolean speeds;
  private final boolean releases;
  private final boolean deadlines;
  private final boolean precedence;
  private final boolean exclusions;
  private final boolean parallel;
  private final String notation;

  Shape(Problem problem) {
    boolean single = true;
    boolean uneven = false;
    for (int stage = 0; stage < problem.stages(); stage++) {
      single &= problem.machines(stage) == 1;
      uneven |= !problem.hasIdenticalMachines(stage);
    }
    boolean released = false;
    boolean limited = false;
    boolean ordered = false;
    boolean excluded = false;
    boolean weighted = false;
    boolean ascending = true;
    boolean same = visitsEachStageOnce(problem);
    int open = 0;
    int routed = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      released |= problem.release(job) > 0;
      limited |= problem.hasDeadline(job);
      ordered |= problem.after(job).length > 0;
      excluded |= problem.excludes(job).length > 0;
      weighted |= problem.weight(job) != problem.weight(0);
      int first = problem.firstOperation(job);
      int count = problem.endOperation(job) - first;
      open += problem.isAnyOrder(job) ? 1 : 0;
      routed += count > 1 && !problem.isAnyOrder(job) ? 1 : 0;
      same &= count == problem.stages();
      for (int i = 0; i < count; i++) {
        same = same && problem.stage(first + i) == problem.stage(i);
        ascending &= i == 0 || problem.stage(first + i) > problem.stage(first + i - 1);
      }
    }
    oneRoute = same && open == 0;
    singleMachines = single;
    speeds = uneven;
    releases = released;
    deadlines = limited;
    precedence = ordered;
    exclusions = excluded;
    parallel = oneRoute && problem.stages() == 1;
    String shop = open > 0 ? (routed > 0 ? "X" : "O") : same || ascending ? "F" : "J";
    String machines =
        parallel
            ? (single ? "" : uneven ? "Q" : "P") + problem.machines(0)
            : (single ? "" : "H") + shop + problem.stages();
    notation = machines + "|" + constraints(problem) + "|" + criterion(problem, weighted);
  }

  /** Whether every job visits every stage once, all in the same fixed order. */
  public boolean hasOneRoute() {
    return oneRoute;
  }

  /** Whether there is one stage, and every job is one operation. */
  public boolean isOneStage() {
    return parallel;
  }

  /** Whether every stage has one machine. */
  public boolean hasSingleMachines() {
    return singleMachines;
  }

  /** Whether some stage has machines of different speeds. */
  public boolean hasSpeeds() {
    return speeds;
  }

  /** Whether some job is released after time 0. */
  public boolean hasReleases() {
    return releases;
  }

  /** Whether some job has a deadline. */
  public boolean hasDeadlines() {
    return deadlines;
  }

  /** Whether some job comes after another. */
  public boolean hasPrecedence() {
    return precedence;
  }

  /** Whether some job excludes another. */
  public boolean hasExclusions() {
    return exclusions;
  }

  /** Whether there are no releases, deadlines, precedences or exclusions. */
  public boolean isUnconstrained() {
    return !releases && !deadlines && !precedence && !exclusions;
  }

  /** Graham's notation, such as {@code F5|prmu|Cmax}. H marks stages with several machines. */
  @Override
  public String toString() {
    return notation;
  }

  private static boolean visitsEachStageOnce(Problem problem) {
    BitSet seen = new BitSet();
    for (int op = 0; op < problem.endOperation(0); op++) {
      seen.set(problem.stage(op));
    }
    return seen.cardinality() == problem.stages() && problem.endOperation(0) == problem.stages();
  }

  private String constraints(Problem problem) {
    boolean[] present = {problem.isPermutation(), precedence, exclusions, releases, deadlines};
    String[] labels = {"prmu", "prec", "excl", "rj", "Dj"};
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < labels.length; i++) {
      if (present[i]) {
        fields.add(labels[i]);
      }
    }
    return String.join(",", fields);
  }

  private static String criterion(Problem problem, boolean weighted) {
    return switch (problem.objective()) {
      case MAKESPAN -> "Cmax";
      case MAX_LATENESS -> "Lmax";
      case TOTAL_TARDINESS -> weighted ? "sum wjTj" : "sum Tj";
      case TOTAL_COMPLETION -> weighted ? "sum wjCj" : "sum Cj";
    };
  }
}
