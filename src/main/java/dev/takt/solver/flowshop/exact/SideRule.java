package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;

/**
 * How a node picks its side: the one whose surviving children weigh less. A survivor weighs its gap
 * to the cutoff plus a constant. Weights and their running balance are capped by the problem, not
 * by the kernel, so that all kernels take the same sides.
 */
record SideRule(long cap, long extra) {
  static SideRule of(FlowShop shop, long ceiling) {
    long cap = Lanes.narrowest(shop, ceiling).largest / 4;
    return new SideRule(cap, Math.min(cap, 1 + shop.longestJob / shop.machines / 2));
  }

  /** 0 for the front and 1 for the back, from the bounds by move. */
  int side(long[] free, long[] bounds, long cutoff) {
    long balance = 0;
    for (int job = 0; job < free.length; job++) {
      if (free[job] != 0) {
        balance += weight(cutoff - bounds[2 * job]) - weight(cutoff - bounds[2 * job + 1]);
        balance = Math.max(-cap, Math.min(cap, balance));
      }
    }
    return balance > 0 ? 1 : 0;
  }

  private long weight(long gap) {
    return gap > 0 ? Math.min(gap, cap) + extra : 0;
  }
}
