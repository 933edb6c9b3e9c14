package dev.takt.solver.prover.rules;

/**
 * The demands of tasks on several resources, each resource in a field of one 64-bit word. A field
 * starts so high that its top bit is set just when the capacity is passed, so one addition and one
 * mask test all resources.
 *
 * @param demands by task
 * @param empty the word without any load
 * @param overflow the top bits of all fields
 */
@SuppressWarnings("ArrayRecordComponent")
public record PackedLoads(long[] demands, long empty, long overflow) {
  /** No resource yet, for so many tasks. */
  public static PackedLoads none(int tasks) {
    return new PackedLoads(new long[tasks], 0, 0);
  }

  /** Whether the word has room for a resource of that capacity. */
  public boolean hasRoomFor(int capacity) {
    return width(capacity) <= Long.numberOfLeadingZeros(overflow);
  }

  /** These and one more resource. No demand is above its capacity. */
  public PackedLoads with(int capacity, int[] needs) {
    int shift = Long.SIZE - Long.numberOfLeadingZeros(overflow);
    long top = 1L << (width(capacity) - 1);
    long[] all = demands.clone();
    for (int task = 0; task < all.length; task++) {
      all[task] |= (long) needs[task] << shift;
    }
    return new PackedLoads(all, empty | (top - 1 - capacity) << shift, overflow | top << shift);
  }

  private static int width(int capacity) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(capacity) + 1;
  }
}
