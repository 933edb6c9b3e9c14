package dev.takt.auto;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Resumable;
import dev.takt.solver.prover.Proof;
import dev.takt.solver.prover.Prover;
import java.util.function.Consumer;

/**
 * Lets the prover, a shop's search and the prover's corridors take turns on all threads. The prover
 * has most of the effort while its proof is likely to end in time, and otherwise the less the
 * larger the shop is.
 */
final class ShopTurns {
  private static final double SHARE_WITHIN_REACH = 0.85;
  private static final double SHARE_WITHOUT_SEARCH = 0.9;

  // The corridors have this part of the prover's share, and half of it after so many rounds in
  // vain.
  private static final double CORRIDORS = 0.3;
  private static final double HALVED_AFTER = 2;

  // Beyond reach the prover has half up to this size, and then falls by this power.
  private static final double HALF_UP_TO = 240;
  private static final double FALL = 1.5;

  /** Within reach it has at most so many times that. */
  private static final double MOST_GAIN = 4;

  // The first round, by the clock or by work. Each is so much longer than the last.
  private static final double FIRST_SECONDS = 0.1;
  private static final double FIRST_WORK = 10_000;
  private static final double GROWTH = 1.25;

  /** In shorter rounds than so many first ones, the bounds are too rough to judge the reach. */
  private static final double FIRST_ROUNDS = 3;

  /** So that a checkpoint or a cluster does not wait long for the search. */
  private static final double LONGEST = 100;

  private ShopTurns() {}

  static void run(Incumbent incumbent, Proof proof, Consumer<Budget> search, Budget budget) {
    boolean hasOwnSearch = Plans.search(incumbent.problem()).isPresent();
    double size = (double) Prover.size(incumbent.problem());
    double beyondReach = 0.5 * Math.min(1, Math.pow(HALF_UP_TO / size, FALL));
    Resumable corridors = proof.corridors(budget);
    long best = incumbent.upperBound();
    long firstBound = incumbent.lowerBound();
    int stalled = 0;
    int idle = -1;
    for (double length = 1; !budget.isSpent() && !incumbent.isClosed(); ) {
      // A prover that has not raised the bound by now is unlikely to.
      idle = incumbent.lowerBound() > firstBound ? 0 : idle + 1;
      double share =
          proof.isWithinReach() || length < FIRST_ROUNDS
              ? Math.min(SHARE_WITHIN_REACH, MOST_GAIN * beyondReach)
              : beyondReach * HALVED_AFTER / (HALVED_AFTER + idle);
      // Plain local search gains little beside the corridors.
      share = hasOwnSearch ? share : Math.max(share, SHARE_WITHOUT_SEARCH);
      double near = share * CORRIDORS * HALVED_AFTER / (HALVED_AFTER + stalled);
      proof.advance(turn(budget, (share - near) * length), share - near);
      search.accept(turn(budget, (1 - share) * length));
      corridors.advance(turn(budget, near * length));
      stalled = incumbent.upperBound() < best ? 0 : stalled + 1;
      best = incumbent.upperBound();
      length = Math.min(LONGEST, GROWTH * length);
    }
  }

  private static Budget turn(Budget budget, double length) {
    return budget.limitsWork()
        ? budget.part(Double.MAX_VALUE, 1 + (long) (length * FIRST_WORK), budget.threads())
        : budget.part(length * FIRST_SECONDS, Budget.UNLIMITED, budget.threads());
  }
}
