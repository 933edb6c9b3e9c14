package dev.takt.solver.flowshop.exact;

import dev.takt.runtime.Vectors;
import dev.takt.solver.flowshop.FlowShop;

/** The kinds of {@link Kernel}, and the choice among them. */
public enum Lanes implements Kernel.Maker {
  SHORT("solver.flowshop.exact.ShortKernel", Short.MAX_VALUE, 1),
  INT("solver.flowshop.exact.IntKernel", Integer.MAX_VALUE, 2),
  LONG("solver.flowshop.exact.LongKernel", Long.MAX_VALUE, 4),
  SCALAR("", Long.MAX_VALUE, 20);

  private final String className;
  final long largest;
  private final long effort;

  Lanes(String className, long largest, long effort) {
    this.effort = effort;
    this.className = className;
    this.largest = largest;
  }

  /** The fastest kind for cutoffs up to the ceiling. */
  public static Lanes best(FlowShop shop, long ceiling) {
    if (!suitVectors(shop) || !Vectors.AVAILABLE) {
      return SCALAR;
    }
    Lanes lanes = narrowest(shop, ceiling);
    // The JVM does not compile the shuffles of a vector with only two lanes.
    return lanes == LONG && Vectors.BITS == 128 ? SCALAR : lanes;
  }

  /** Up to 9 jobs the tree is over before vector code would be compiled. */
  static boolean suitVectors(FlowShop shop) {
    return shop.jobs > 9;
  }

  /**
   * A node is expanded only if its bound is below the ceiling, and one more job adds at most its
   * length. So does a pair, in Johnson's order, to a child whose own bound is below the ceiling.
   */
  static Lanes narrowest(FlowShop shop, long ceiling) {
    long top = Math.max(ceiling + shop.longestJob, 2L * shop.jobs);
    return top <= SHORT.largest ? SHORT : top <= INT.largest ? INT : LONG;
  }

  @Override
  public long effort() {
    return effort;
  }

  @Override
  public Kernel kernel(FlowShop shop, long ceiling) {
    SideRule rule = SideRule.of(shop, ceiling);
    return this == SCALAR
        ? new ScalarKernel(shop, rule)
        : Vectors.load(className, Kernel.class, shop, rule);
  }
}
