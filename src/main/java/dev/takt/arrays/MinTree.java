package dev.takt.arrays;

import java.util.Arrays;

/** Values at fixed positions, with the first one at or below a limit found in O(log n). */
public final class MinTree {
  public static final long EMPTY = Long.MAX_VALUE;

  private final int leaves;
  private final long[] least;

  public MinTree(int size) {
    leaves = Integer.highestOneBit(2 * size - 1);
    least = new long[2 * leaves];
    Arrays.fill(least, EMPTY);
  }

  public static MinTree zeros(int size) {
    MinTree tree = new MinTree(size);
    tree.fill(size, 0);
    return tree;
  }

  /** Gives the first so many positions this value, and empties the others. */
  public void fill(int count, long value) {
    Arrays.fill(least, leaves, leaves + count, value);
    Arrays.fill(least, leaves + count, least.length, EMPTY);
    for (int node = leaves - 1; node > 0; node--) {
      least[node] = Math.min(least[2 * node], least[2 * node + 1]);
    }
  }

  public void set(int position, long value) {
    long below = value;
    for (int node = leaves + position; node > 0 && least[node] != below; node /= 2) {
      least[node] = below;
      below = Math.min(below, least[node ^ 1]);
    }
  }

  /** Gives the first position with the least value a new one, and returns that position. */
  public int replaceMin(long value) {
    int position = first(min());
    set(position, value);
    return position;
  }

  public long get(int position) {
    return least[leaves + position];
  }

  public long min() {
    return least[1];
  }

  /** The first position with a value up to the limit, or {@code Integer.MAX_VALUE}. */
  public int first(long limit) {
    if (least[1] > limit) {
      return Integer.MAX_VALUE;
    }
    int node = 1;
    while (node < leaves) {
      node = least[2 * node] <= limit ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }

  /** The first position that has a value, or {@code Integer.MAX_VALUE}. */
  public int first() {
    return first(EMPTY - 1);
  }
}
