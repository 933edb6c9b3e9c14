package dev.takt.flowshop;

import dev.takt.support.Vectors;

/** The kinds of {@link Kernel}, and the choice among them. */
enum Lanes {
  SHORT("ShortKernel", Short.MAX_VALUE, 1),
  INT("IntKernel", Integer.MAX_VALUE, 2),
  LONG("LongKernel", Long.MAX_VALUE, 4),
  SCALAR("", Long.MAX_VALUE, 20);

  private final String className;
  private final long largest;

  /** Roughly the nanoseconds for one job on one machine in a full block. */
  final long effort;

  Lanes(String className, long largest, long effort) {
    this.effort = effort;
    this.className = className;
    this.largest = largest;
  }

  /** The fastest kind for cutoffs up to the ceiling. */
  static Lanes best(FlowShop shop, long ceiling) {
    // Up to 9 jobs the tree is over before vector code would be compiled.
    return shop.jobs > 9 && Vectors.AVAILABLE ? narrowest(shop, ceiling) : SCALAR;
  }

  /**
   * A node is expanded only if its bound is below the ceiling, and one job adds at most its length.
   */
  static Lanes narrowest(FlowShop shop, long ceiling) {
    long top = Math.max(ceiling + shop.longestJob, 2L * shop.jobs);
    return top <= SHORT.largest ? SHORT : top <= INT.largest ? INT : LONG;
  }

  Kernel kernel(FlowShop shop, long ceiling) {
    // Weights and their running balance are capped by the problem, not by the kernel, so that all
    // kernels take the same sides.
    long cap = narrowest(shop, ceiling).largest / 4;
    long extra = Math.min(cap, 1 + shop.longestJob / shop.machines / 2);
    return this == SCALAR
        ? new ScalarKernel(shop, cap, extra)
        : Vectors.load("flowshop." + className, Kernel.class, shop, cap, extra);
  }
}
