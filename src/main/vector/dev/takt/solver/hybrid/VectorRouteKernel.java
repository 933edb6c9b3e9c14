package dev.takt.solver.hybrid;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The {@link RouteKernel} with a slot in each lane. A scan takes a step for each doubling. */
final class VectorRouteKernel extends RouteKernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = INTS.length();
  private static final VectorShuffle<Integer> BY_1 = shift(1);
  private static final VectorShuffle<Integer> BY_2 = shift(2);
  private static final VectorShuffle<Integer> BY_4 = shift(4);
  private static final VectorShuffle<Integer> BY_8 = shift(8);
  private static final VectorShuffle<Integer> LAST = VectorShuffle.fromOp(INTS, i -> LANES - 1);

  /** A vector read from index 16 - s has zeros in its first s lanes and all ones behind them. */
  private static final int[] BEHIND = IntStream.range(0, 32).map(i -> i < 16 ? 0 : -1).toArray();

  @Override
  void sum(int[] costs, int from, int count, int[] sums) {
    IntVector zero = IntVector.zero(INTS);
    IntVector carry = zero;
    for (int i = 0; i < count; i += LANES) {
      IntVector sum = IntVector.fromArray(INTS, costs, from + i).max(zero);
      sum = sum.add(sum.rearrange(BY_1).and(IntVector.fromArray(INTS, BEHIND, 15)));
      sum = sum.add(sum.rearrange(BY_2).and(IntVector.fromArray(INTS, BEHIND, 14)));
      if (LANES > 4) {
        sum = sum.add(sum.rearrange(BY_4).and(IntVector.fromArray(INTS, BEHIND, 12)));
      }
      if (LANES > 8) {
        sum = sum.add(sum.rearrange(BY_8).and(IntVector.fromArray(INTS, BEHIND, 8)));
      }
      sum.add(carry).intoArray(sums, i + 1);
      carry = carry.add(sum.rearrange(LAST));
    }
  }

  @Override
  void extend(int[] before, int[] sums, int duration, int delays, int[] exactly, int[] atMost) {
    IntVector carry = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int delay = 0; delay < delays; delay += LANES) {
      IntVector least =
          IntVector.fromArray(INTS, before, delay)
              .add(IntVector.fromArray(INTS, sums, delay + duration))
              .sub(IntVector.fromArray(INTS, sums, delay));
      least.intoArray(exactly, delay);
      least = least.min(least.rearrange(BY_1));
      least = least.min(least.rearrange(BY_2));
      if (LANES > 4) {
        least = least.min(least.rearrange(BY_4));
      }
      if (LANES > 8) {
        least = least.min(least.rearrange(BY_8));
      }
      least.min(carry).intoArray(atMost, delay);
      carry = carry.min(least.rearrange(LAST));
    }
  }

  private static VectorShuffle<Integer> shift(int lanes) {
    return VectorShuffle.fromOp(INTS, i -> Math.max(0, i - lanes));
  }
}
