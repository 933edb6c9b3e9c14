package dev.takt.solver.prover;

import dev.takt.search.Incumbent;
import java.io.Serializable;

/**
 * Chooses the ceiling to refute next. The nodes that a ceiling takes grow about exponentially with
 * it, so it climbs in steps that multiply them by a constant: the bound rises steadily, and all
 * steps together cost little more than the last. Once the best schedule is near, it goes straight
 * to the proof. It steps back from a ceiling that takes far longer than foreseen. Immutable.
 *
 * @param trial the ceiling in hand, or {@link #NONE}
 * @param spent the nodes that it has taken
 * @param allowed those that it may take
 * @param cost the nodes that refuted the last ceiling; 0 while all took few, and it only bisects
 * @param doubling how much higher a ceiling must be to take twice as many
 */
public record Ceilings(long trial, long spent, long allowed, long cost, double doubling)
    implements Serializable {
  /** No trial. */
  public static final long NONE = Long.MIN_VALUE;

  /** Fewer nodes say more about the first ratings than about the ceiling. */
  private static final long FEW_NODES = 2000;

  // The growth from step to step, and the least near the end of the budget.
  private static final double GROWTH = 4;
  private static final double LEAST_GROWTH = 2;

  // The most growth that is risked for a proof, unless it takes only so many nodes.
  private static final double LEAP = 32;
  private static final double QUICK_PROOF = 1e6;

  /** A trial may take so many times what was foreseen. */
  private static final double PATIENCE = 5;

  /** In doublings: a step back by less would save too little. */
  private static final double NEAR = 0.5;

  /** The most by which one count of nodes changes the doubling. */
  private static final double MOST_CHANGE = 1.5;

  /** The share of the nodes that are left which the last step is to take. */
  private static final double LAST_SHARE = 0.6;

  /** While all is easy, a step is one such part of the gap. */
  private static final int PARTS = 3;

  /** Takes a guess of the doubling. */
  static Ceilings first(double doubling) {
    return new Ceilings(NONE, 0, 0, 0, doubling);
  }

  /** With a trial from the lower bound up to just below the upper, and about so many nodes left. */
  Ceilings next(long lower, long upper, double nodesLeft) {
    if (upper == Incumbent.INFINITE) {
      return trial == upper ? this : at(upper, Long.MAX_VALUE);
    } else if (trial >= lower && trial < upper) {
      boolean isNear = (double) (trial - lower) <= NEAR * doubling;
      return spent < allowed || isNear ? this : at(lower + (trial - lower) / 2, allowed);
    }
    long gap = upper - lower;
    double toProof = Math.pow(2, (double) gap / doubling);
    if (cost == 0) {
      long step = toProof <= GROWTH ? gap : 1 + (gap - 1) / PARTS;
      return at(lower - 1 + step, (long) (PATIENCE * FEW_NODES));
    }
    double affordable = LAST_SHARE * nodesLeft / (double) cost;
    if (toProof <= Math.min(2 * affordable, Math.max(LEAP, QUICK_PROOF / (double) cost))) {
      return at(upper - 1, allowance(toProof));
    }
    // A long last step often misses the limit, so two with the same growth share what is left.
    double ofTwo = Math.sqrt(affordable + 0.25) - 0.5;
    double growth =
        ofTwo < LEAST_GROWTH ? Math.max(LEAST_GROWTH, affordable) : Math.min(GROWTH, ofTwo);
    long step = Math.max(1, Math.min(gap, (long) (doubling * log2(growth))));
    return at(lower - 1 + step, allowance(growth));
  }

  private long allowance(double growth) {
    return (long) (PATIENCE * Math.max(GROWTH, growth) * (double) cost);
  }

  /** With that trial, which may take so many nodes. */
  Ceilings at(long ceiling, long nodes) {
    return new Ceilings(ceiling, 0, nodes, cost, doubling);
  }

  Ceilings spend(long nodes) {
    return new Ceilings(trial, spent + nodes, allowed, cost, doubling);
  }

  /** After the trial was refuted, which raised the bound from that. */
  Ceilings refuted(long lower) {
    if (cost == 0) {
      return new Ceilings(NONE, 0, 0, spent < FEW_NODES ? 0 : spent, doubling);
    }
    double doublings = Math.max(Double.MIN_NORMAL, log2((double) spent / (double) cost));
    double change = Math.sqrt((double) (trial - lower + 1) / doublings / doubling);
    change = Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    // Lemmas of a higher ceiling can make a step cheap, but not the next.
    return new Ceilings(NONE, 0, 0, Math.max(cost, spent), change * doubling);
  }

  /** About how many more nodes the proof would take. */
  double toProof(long lower, long upper) {
    if (upper == Incumbent.INFINITE) {
      return 0;
    }
    double whole =
        (double) Math.max(cost, FEW_NODES) * Math.pow(2, (double) (upper - lower) / doubling);
    if (trial < lower || trial >= upper) {
      return whole;
    }
    // The trial may have taken more than was foreseen, and then likely takes as much again.
    return Math.max(
        whole - (double) spent,
        (double) spent * Math.pow(2, (double) (upper - 1 - trial) / doubling));
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
