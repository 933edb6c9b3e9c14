package dev.takt.prover;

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
 * @param cost the nodes that refuted the ceiling below the lower bound
 * @param doubling how much higher a ceiling must be to take twice as many; 0 until it is known
 */
public record Ceilings(long trial, long spent, long allowed, long cost, double doubling)
    implements Serializable {
  /** No trial. */
  public static final long NONE = Long.MIN_VALUE;

  /** A cost that is too small to matter. */
  private static final long FEW_NODES = 300;

  static final Ceilings FIRST = new Ceilings(NONE, 0, 0, FEW_NODES, 0);

  /** The growth from step to step. */
  private static final double GROWTH = Tune.d("growth", 4);

  /** The most growth that is risked for a proof, or for the last step that the limit allows. */
  private static final double LEAP = Tune.d("leap", 32);

  /** A trial may take so many times what was foreseen. */
  private static final double PATIENCE = Tune.d("patience", 5);

  /** The share of the nodes that are left which the last step is to take. */
  private static final double LAST_SHARE = 0.6;

  /** The first step is one such part of the gap. */
  private static final int FIRST_PARTS = 16;

  /** With a trial from the lower bound up to just below the upper, and about so many nodes left. */
  Ceilings next(long lower, long upper, double nodesLeft) {
    if (upper == Incumbent.INFINITE) {
      return new Ceilings(upper, trial == upper ? spent : 0, Long.MAX_VALUE, cost, doubling);
    }
    double scale = doubling > 0 ? doubling : (double) (upper - lower) / FIRST_PARTS / log2(GROWTH);
    if (trial >= lower && trial != Incumbent.INFINITE) {
      if (trial >= upper) {
        return new Ceilings(upper - 1, 0, allowed, cost, scale);
      } else if (spent < allowed || trial == lower) {
        return this;
      }
      scale = Math.min(scale, (double) (trial - lower + 1) / log2((double) spent / (double) cost));
      long half = lower + (trial - lower) / 2;
      return new Ceilings(half, 0, allowed, cost, scale);
    }
    double toProof = Math.pow(2, (double) (upper - lower) / scale);
    double affordable = LAST_SHARE * nodesLeft / (double) cost;
    double growth = affordable < GROWTH * (1 + GROWTH) ? Math.max(2, affordable) : GROWTH;
    growth = toProof <= Math.min(LEAP, Math.max(growth, 2 * affordable)) ? toProof : growth;
    long step = growth == toProof ? upper - lower : Math.max(1, (long) (scale * log2(growth)));
    return new Ceilings(
        lower - 1 + Math.min(step, upper - lower),
        0,
        (long) (PATIENCE * Math.max(GROWTH, growth) * (double) cost),
        cost,
        scale);
  }

  Ceilings at(long ceiling, long nodes) {
    return new Ceilings(ceiling, 0, nodes, cost, doubling);
  }

  Ceilings spend(long nodes) {
    return new Ceilings(trial, spent + nodes, allowed, cost, doubling);
  }

  /** After the trial was refuted, which raised the bound from that. */
  Ceilings refuted(long lower) {
    long taken = Math.max(FEW_NODES, spent);
    double seen = (double) (trial - lower + 1) / Math.max(1e-9, log2((double) taken / (double) cost));
    // One noisy count must not change the steps too much.
    double next = Math.min(MOST_CHANGE * doubling, Math.sqrt(seen * Math.min(seen, doubling)));
    return new Ceilings(NONE, 0, 0, taken, taken == FEW_NODES ? 2 * doubling : next);
  }

  private static final double MOST_CHANGE = 1.5;

  /** About how many nodes the proof would take. */
  double toProof(long lower, long upper) {
    return doubling == 0 || upper == Incumbent.INFINITE
        ? 0
        : (double) cost * Math.pow(2, (double) (upper - lower) / doubling);
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
