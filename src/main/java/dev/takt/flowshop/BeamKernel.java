package dev.takt.flowshop;

/**
 * The arithmetic of a {@link BeamPass}: one node against many jobs. This class is the scalar form,
 * and the vector form gives the same numbers.
 *
 * <p>{@code time[k][i]} is the duration of the i-th job on the k-th machine that a side meets, and
 * its rows have room for a multiple of {@link #PADDING} jobs. The side's numbers are in {@code
 * node} from {@code at} on, by machine in the same order.
 */
class BeamKernel {
  static final int PADDING = 16;

  static BeamKernel best(FlowShop shop, int width) {
    // Small passes are over before vector code would be compiled.
    return (long) width * shop.jobs * shop.time.length > 4_000_000 && Lanes.HAS_VECTORS
        ? Lanes.load("VectorBeamKernel", BeamKernel.class)
        : new BeamKernel();
  }

  /** Each child's bound, where {@code beyond} is the remaining work plus the other side. */
  void bounds(int[][] time, int count, int[] node, int at, int[] beyond, int[] bounds) {
    for (int i = 0; i < count; i++) {
      int end = 0;
      int bound = 0;
      for (int k = 0; k < time.length; k++) {
        end = Math.max(end, node[at + k]);
        bound = Math.max(bound, end + beyond[k]);
        end += time[k][i];
      }
      bounds[i] = bound;
    }
  }

  /** Each child's idle share, summed over machines. A start plus {@code idle} is the idle time. */
  void idleness(int[][] time, int count, int[] node, int at, int[] idle, float[] shares) {
    for (int i = 0; i < count; i++) {
      int end = 0;
      float share = 0;
      for (int k = 0; k < time.length; k++) {
        int start = Math.max(end, node[at + k]);
        end = start + time[k][i];
        share += (float) (start + idle[k]) / (float) (end + 1);
      }
      shares[i] = share;
    }
  }
}
