package dev.takt.search;

import dev.takt.problem.Checker;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The best schedule and lower bound so far, shared by all methods of one solve. Safe for use by
 * several threads.
 *
 * <p>Every schedule is checked before it counts, and left-shifted unless its objective can gain
 * from a later end. A bound above a checked schedule is a failure of its source: all bounds from
 * that source are dropped, and a note says so.
 */
public final class Incumbent {
  /** The upper bound without a schedule, and the lower bound that proves infeasibility. */
  public static final long INFINITE = Long.MAX_VALUE;

  private final Problem problem;
  private final Consumer<String> onImprovement;
  private final Map<String, Long> bounds = new HashMap<>();
  private final Set<String> distrusted = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final LongAdder nodes = new LongAdder();
  private final long floor;
  private volatile @Nullable Schedule best;
  private volatile long upper = INFINITE;
  private volatile long lower;
  private volatile double done = Double.NaN;

  /** Creates an empty incumbent. The listener gets the source of each better schedule or bound. */
  public Incumbent(Problem problem, Consumer<String> onImprovement) {
    this.problem = problem;
    this.onImprovement = onImprovement;
    boolean signed = false;
    for (Level.Term term : problem.levels().get(0).terms()) {
      signed |= term.objective() == Objective.MAX_LATENESS;
    }
    floor = signed ? -(problem.levels().get(0).isSingle() ? 1 : 2) * Problem.LONGEST_TIME : 0;
    lower = floor;
  }

  /**
   * Keeps the schedule if it is the best so far, and says whether it was.
   *
   * @throws BadOffer if the schedule is invalid, which is a fault of its source
   */
  public boolean offer(Schedule schedule, String source) {
    requireValid(schedule, source);
    Schedule shifted = schedule.normalised();
    if (shifted.problem() != problem) {
      throw new BadOffer(source + " offered a schedule for another problem");
    }
    long value = Checker.objective(shifted);
    if (value >= upper) {
      return false;
    }
    if (shifted != schedule) {
      requireValid(shifted, source);
    }
    synchronized (this) {
      if (value >= upper) {
        return false;
      }
      best = shifted;
      upper = value;
      reconcile();
      onImprovement.accept(source);
      return true;
    }
  }

  /**
   * Records that no schedule has an objective below the bound; {@link #INFINITE} if none exists.
   */
  public synchronized void offerBound(long bound, String source) {
    long before = lower;
    if (!distrusted.contains(source)) {
      bounds.merge(source, bound, Math::max);
      reconcile();
    }
    if (lower > before) {
      onImprovement.accept(source);
    }
  }

  /** The problem that the schedules and bounds are for. */
  public Problem problem() {
    return problem;
  }

  /** The best schedule so far. */
  public Optional<Schedule> schedule() {
    return Optional.ofNullable(best);
  }

  /** The best schedule's objective, or {@link #INFINITE}. */
  public long upperBound() {
    return upper;
  }

  /** The best lower bound. */
  public long lowerBound() {
    return lower;
  }

  /** Whether the bounds meet: the schedule is optimal, or there is none. */
  public synchronized boolean isClosed() {
    return lower == upper;
  }

  /** Adds to the count of search nodes. */
  public void addNodes(long count) {
    nodes.add(count);
  }

  /** The search nodes of all methods. */
  public long nodes() {
    return nodes.sum();
  }

  /** Records an estimate of the share of the search tree that is done, from 0 to 1. */
  public void estimateDone(double share) {
    done = share;
  }

  /** The latest such estimate, if a method has made one. */
  public OptionalDouble doneEstimate() {
    double share = done;
    return Double.isNaN(share) ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  /** Adds a sentence to the result, such as a guarantee or a caveat. */
  public synchronized void note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
    }
  }

  /** The sentences added so far. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  private void reconcile() {
    long highest = floor;
    for (var entry : List.copyOf(bounds.entrySet())) {
      long bound = entry.getValue();
      if (bound <= upper) {
        highest = Math.max(highest, bound);
        continue;
      }
      String source = entry.getKey();
      String claim =
          bound == INFINITE ? "infeasibility" : "the bound " + problem.value(bound).toPlainString();
      note(
          "%s failed: it claimed %s, but a checked schedule has the value %s. Its bounds are ignored."
              .formatted(source, claim, problem.value(upper).toPlainString()));
      distrusted.add(source);
      bounds.remove(source);
    }
    lower = highest;
  }

  private static void requireValid(Schedule schedule, String source) {
    List<String> violations = Checker.violations(schedule);
    if (!violations.isEmpty()) {
      throw new BadOffer(source + " offered an invalid schedule: " + violations.get(0));
    }
  }

  /** An offered schedule is invalid, or is for another problem. */
  public static final class BadOffer extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private BadOffer(String message) {
      super(message);
    }
  }
}
