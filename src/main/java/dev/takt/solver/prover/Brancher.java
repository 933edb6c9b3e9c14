package dev.takt.solver.prover;

import dev.takt.solver.prover.rules.Domains;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and rates the branches of a failure-directed search (Vilím, Laborie and Shaw 2015). It
 * takes the open choice whose two branches have failed soonest, and its likelier failure first. An
 * outcome is 0 for a failure, and else between 1 and 2, the lower the more the domains shrank. It
 * counts relative to the other outcomes at its depth. The constants are fitted on random shops.
 */
final class Brancher {
  /** The branch of a literal that is none of the choices. */
  static final int UNRATED = -1;

  // Near the root, so many choices are tried before one is taken.
  private static final int TRIALS = 8;
  private static final int TRIAL_DEPTH = 5;

  /** How fast an outcome falls with the domains' logarithmic sizes. */
  private static final double DECAY = 0.1;

  /** What is left of the ratings of a choice whose branches both fail at once. */
  private static final float DOUBLE_FAILURE = 0.95f;

  // The mean outcome at a depth is of about so many, and counts as at least so much.
  private static final int DEPTH_MEMORY = 40;
  private static final double LEAST_MEAN = 0.1;

  /** Greater depths share a mean. */
  private static final int DEPTHS = 1000;

  /** Cuts get twice as fine if more than one failure in so many lies below all choices. */
  private static final int RARELY = 50;

  private static final int FEWEST_FAILURES = 50;
  private static final int FINEST = 16;

  private final Shop shop;
  private final Domains domains;
  private final SplittableRandom random;
  private Ratings inherited;
  private @Nullable Choices choices;
  private long unratedFailures;
  private long failuresAtCut;
  private final BooleanSupplier stop;
  private final int[] candidates = new int[TRIALS];
  private final double[] meanOutcome = new double[DEPTHS];

  /** The nodes so far, and those of them that failed. */
  long nodes;

  long failures;

  Brancher(
      Shop shop, Domains domains, Ratings ratings, SplittableRandom random, BooleanSupplier stop) {
    this.shop = shop;
    this.domains = domains;
    inherited = ratings;
    this.random = random;
    this.stop = stop;
    Arrays.fill(meanOutcome, 1);
  }

  /**
   * Makes the choices, or finer ones if they have run out too often. Takes settled root domains.
   */
  void prepare() {
    boolean refines =
        unratedFailures > Math.max(FEWEST_FAILURES, (failures - failuresAtCut) / RARELY)
            && choices().fineness < FINEST;
    if (choices == null || refines) {
      Ratings known = ratings();
      choices = new Choices(shop, domains, known.fineness() * (refines ? 2 : 1), random);
      choices.adopt(known);
      unratedFailures = 0;
      failuresAtCut = failures;
    }
  }

  Ratings ratings() {
    return choices == null ? inherited : choices.ratings();
  }

  /** Takes over another search's ratings. */
  void adopt(Ratings other) {
    if (choices == null) {
      inherited = other;
    } else {
      choices.adopt(other);
    }
  }

  private Choices choices() {
    return Objects.requireNonNull(choices);
  }

  /** The view of the branch's literal. */
  int view(int branch) {
    return choices().view(branch);
  }

  /** The value of the branch's literal. */
  long value(int branch) {
    return choices().value(branch);
  }

  /** The branch to take first at the present node, or {@link #UNRATED} if no choice is open. */
  int choose(int depth) {
    int count = choices().best(domains, candidates, depth < TRIAL_DEPTH ? TRIALS : 1);
    int best = count == 0 ? UNRATED : candidates[0];
    float most = -1;
    for (int i = 0; count > 1 && i < count; i++) {
      int branch = candidates[i];
      boolean holds = enter(branch, view(branch), value(branch), depth);
      float shrinkage = domains.shrinkage();
      domains.close();
      if (!holds) {
        return branch;
      } else if (shrinkage > most) {
        most = shrinkage;
        best = branch;
      }
    }
    return best;
  }

  /** Opens a level, propagates the literal and rates its branch. False if the node fails. */
  boolean enter(int branch, int view, long value, int depth) {
    domains.open();
    boolean holds = domains.raise(view, value) && domains.propagate(stop);
    nodes++;
    failures += holds ? 0 : 1;
    if (branch == UNRATED) {
      unratedFailures += holds ? 0 : 1;
    } else {
      double outcome = holds ? 1 + Math.exp(-DECAY * domains.shrinkage()) : 0;
      int at = Math.min(depth, DEPTHS - 1);
      meanOutcome[at] += (outcome - meanOutcome[at]) / DEPTH_MEMORY;
      choices().rate(branch, (float) (outcome / Math.max(LEAST_MEAN, meanOutcome[at])));
    }
    return holds;
  }

  /** Says that the branch and its opposite both failed at once. */
  void reward(int branch) {
    if (branch != UNRATED) {
      choices().scale(branch, DOUBLE_FAILURE);
    }
  }
}
