package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Branchless;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Finds the points that no other point is below in every coordinate. Of equal points it keeps one.
 * Each is compared with those kept before it, by rising sum, and one subtraction of coarse copies
 * settles most pairs.
 */
final class Front {
  /** So many kept points are compared with a new one, at most. */
  private static final int MOST_RIVALS = 20_000;

  /** The top bit of each byte, which a subtraction clears where it has to borrow. */
  private static final long GUARDS = 0x8080_8080_8080_8080L;

  private static final int INDEX_BITS = 31;
  private static final int SUM_BITS = 20;

  /** The coordinates, point by point. */
  long[] points = new long[0];

  int count;

  /** After {@link #sift}: the indices of the points that are kept. */
  int[] kept = new int[0];

  /**
   * After {@link #sift}, by point: twice the place of the kept one below it, plus 1 if it is that.
   */
  int[] covers = new int[0];

  private final int width;
  private final long[] least;
  private long[] ranked = new long[0];
  private long[] coarse = new long[0];

  Front(int width) {
    this.width = width;
    least = new long[width];
  }

  /** Makes room for one more point, and returns where its coordinates go. */
  int add() {
    points = LongArrays.grow(points, (count + 1) * width);
    return count++ * width;
  }

  /** Empties the front, and returns how many points are kept. */
  int sift() {
    kept = IntArrays.grow(kept, count);
    covers = IntArrays.grow(covers, count);
    coarse = LongArrays.grow(coarse, count);
    int bits = rank();
    int size = 0;
    for (int i = 0; i < count; i++) {
      int point = (int) ranked[i] & Integer.MAX_VALUE;
      long copy = coarsen(point, Math.max(0, bits - 7));
      int cover = cover(point, copy | GUARDS, Math.min(size, MOST_RIVALS));
      covers[point] = cover < 0 ? 2 * size + 1 : 2 * cover;
      if (cover < 0) {
        coarse[size] = copy;
        kept[size++] = point;
      }
    }
    count = 0;
    return size;
  }

  /** Sorts the points by their sums, and returns the bits that the widest coordinate spans. */
  private int rank() {
    long spans = 0;
    for (int k = 0; k < width && count > 0; k++) {
      long low = points[k];
      long high = low;
      for (int at = k + width; at < count * width; at += width) {
        low = Branchless.smaller(low, points[at]);
        high = Branchless.larger(high, points[at]);
      }
      least[k] = low;
      spans |= high - low;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(spans);
    int shift = Math.max(0, bits - SUM_BITS);
    ranked = LongArrays.grow(ranked, count);
    for (int point = 0; point < count; point++) {
      long sum = 0;
      for (int k = 0; k < width; k++) {
        sum += (points[point * width + k] - least[k]) >>> shift;
      }
      ranked[point] = sum << INDEX_BITS | point;
    }
    Arrays.sort(ranked, 0, count);
    return bits;
  }

  /** Seven bits each of eight evenly spaced coordinates. */
  private long coarsen(int point, int shift) {
    long copy = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      int k = (2 * i + 1) * width / (2 * Long.BYTES);
      copy = copy << Byte.SIZE | (points[point * width + k] - least[k]) >>> shift;
    }
    return copy;
  }

  /** The place of a kept point that is nowhere above this one, or −1. */
  private int cover(int point, long guarded, int rivals) {
    for (int i = 0; i < rivals; i++) {
      if ((guarded - coarse[i] & GUARDS) == GUARDS && isBelow(kept[i] * width, point * width)) {
        return i;
      }
    }
    return -1;
  }

  private boolean isBelow(int at, int other) {
    for (int k = width - 1; k >= 0; k--) {
      if (points[at + k] > points[other + k]) {
        return false;
      }
    }
    return true;
  }
}
