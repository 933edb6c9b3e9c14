package dev.takt.solver.flowshop.exact;

import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A proof in progress, as plain data. Every job order that beats {@code order} lies below a
 * subproblem of {@code open}, and every one below {@code probeCeiling} too lies below one of {@code
 * probeOpen}. Times are in ticks.
 */
public record Snapshot(
    List<Integer> order,
    long lowerBound,
    List<Subproblem> open,
    long probeCeiling,
    List<Subproblem> probeOpen) {
  static Snapshot of(
      FlowShop shop,
      Incumbent incumbent,
      List<Subproblem> open,
      long probeCeiling,
      List<Subproblem> probeOpen) {
    List<Integer> order =
        Arrays.stream(Objects.requireNonNull(shop.order(incumbent))).boxed().toList();
    return new Snapshot(order, incumbent.lowerBound(), open, probeCeiling, probeOpen);
  }

  /** The best job order. */
  public int[] sequence() {
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
