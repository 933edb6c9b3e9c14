package dev.takt.parallel;

import java.util.Arrays;

/** Values at fixed positions, with the first one at or below a limit found in O(log n). */
final class MinTree {
  static final long EMPTY = Long.MAX_VALUE;

  private final int leaves;
  private final long[] least;

  MinTree(int size) {
    leaves = Integer.highestOneBit(2 * size - 1);
    least = new long[2 * leaves];
    Arrays.fill(least, EMPTY);
  }

  void set(int position, long value) {
    long below = value;
    for (int node = leaves + position; node > 0 && least[node] != below; node /= 2) {
      least[node] = below;
      below = Math.min(below, least[node ^ 1]);
    }
  }

  long get(int position) {
    return least[leaves + position];
  }

  long min() {
    return least[1];
  }

  /** The first position with a value up to the limit, or {@code Integer.MAX_VALUE}. */
  int first(long limit) {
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
  int first() {
    return first(EMPTY - 1);
  }
}
