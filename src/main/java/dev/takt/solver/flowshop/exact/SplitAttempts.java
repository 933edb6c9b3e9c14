package dev.takt.solver.flowshop.exact;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Tries a {@link SplitTree} beside the main search, with ever more nodes, where the shop suits it.
 * Safe for use by several threads, of which one at a time makes an attempt.
 */
final class SplitAttempts {
  private static final long FIRST_NODES = 500;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final AtomicLong credit = new AtomicLong();
  private final Lock attempting = new ReentrantLock();
  private @Nullable SplitTree tree;
  private long judged = Incumbent.INFINITE;
  private long nodes = FIRST_NODES;

  SplitAttempts(FlowShop shop, Incumbent incumbent, Budget budget) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
  }

  /** Notes the main search's effort, and makes the attempts that it has earned. */
  void earn(long effort) {
    if (credit.addAndGet(effort) > 0 && attempting.tryLock()) {
      try {
        attempt();
      } finally {
        attempting.unlock();
      }
    }
  }

  private void attempt() {
    if (tree == null && incumbent.upperBound() < judged) {
      judged = incumbent.upperBound();
      if (SplitTree.suits(shop, judged)) {
        tree =
            new SplitTree(
                shop, incumbent::upperBound, order -> shop.offer(order, incumbent, SplitTree.NAME));
      }
    }
    while (tree != null && credit.get() > 0 && !budget.isSpent() && !incumbent.isClosed()) {
      long used = tree.search(nodes, budget);
      incumbent.addNodes(used < 0 ? nodes : used);
      if (used >= 0) {
        incumbent.offerBound(incumbent.upperBound(), SplitTree.NAME);
      }
      credit.addAndGet(-tree.effort());
      nodes *= 2;
    }
  }
}
