package dev.takt.auto;

import dev.takt.prover.Proof;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.function.Consumer;

/**
 * Lets the prover and a shop's search take turns on all threads. The prover has most of the effort
 * while its proof is likely to end in time, and otherwise the less the larger the shop is.
 */
final class ShopTurns {
  private static final double SHARE_WITHIN_REACH = Double.parseDouble(System.getProperty("reach", "0.8"));

  // Beyond reach the prover has half up to so many operations, and then falls by this power.
  private static final double HALF_UP_TO = 240;
  private static final double FALL = 1.5;

  // The first round, by the clock or by work. Each is so much longer than the last.
  private static final double FIRST_SECONDS = 0.1;
  private static final double FIRST_WORK = 10_000;
  private static final double GROWTH = 1.25;

  /** So that a checkpoint or a cluster does not wait long for the search. */
  private static final double LONGEST = 100;

  private ShopTurns() {}

  static void run(Incumbent incumbent, Proof proof, Consumer<Budget> search, Budget budget) {
    double size = incumbent.problem().operations();
    double beyondReach = 0.5 * Math.min(1, Math.pow(HALF_UP_TO / size, FALL));
    for (double length = 1; !budget.isSpent() && !incumbent.isClosed(); ) {
      double share = proof.isWithinReach() ? SHARE_WITHIN_REACH : beyondReach;
      proof.advance(turn(budget, share * length), share);
      search.accept(turn(budget, (1 - share) * length));
      length = Math.min(LONGEST, GROWTH * length);
    }
  }

  private static Budget turn(Budget budget, double length) {
    return budget.limitsWork()
        ? budget.part(Double.MAX_VALUE, 1 + (long) (length * FIRST_WORK), budget.threads())
        : budget.part(length * FIRST_SECONDS, Budget.UNLIMITED, budget.threads());
  }
}
