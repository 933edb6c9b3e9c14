package dev.takt.solver.prover;

import dev.takt.search.Budget;

/** Who searches a {@link Frontier}: this process's threads, or a cluster. */
interface Searchers {
  /** Searches until the frontier is done or the budget is spent, or for a while. Returns nodes. */
  long search(Frontier frontier, Budget budget);

  /** What they have learnt. */
  Ratings ratings();
}
