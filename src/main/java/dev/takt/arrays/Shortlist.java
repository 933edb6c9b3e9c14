package dev.takt.arrays;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Keeps the cheapest of a stream of entries, in amortised constant time for each. */
public final class Shortlist {
  private final int capacity;

  /** Each is a cost's bits, made to sort as the cost does, above an entry. */
  private final long[] keys;

  private int size;
  private float limit;

  public Shortlist(int capacity) {
    this.capacity = capacity;
    keys = new long[2 * capacity];
    clear();
  }

  public void clear() {
    size = 0;
    limit = Float.POSITIVE_INFINITY;
  }

  /** Only a cost below this is worth adding. */
  public float limit() {
    return limit;
  }

  /** Whether some entry did not fit. */
  public boolean overflowed() {
    return size > capacity || limit < Float.POSITIVE_INFINITY;
  }

  /** Takes an entry that is not negative. */
  public void add(float cost, int entry) {
    keys[size++] = (long) sortable(Float.floatToRawIntBits(cost)) << 32 | entry;
    if (size == keys.length) {
      trim();
    }
  }

  public void addAll(Shortlist other) {
    for (int i = 0; i < other.size; i++) {
      add(Float.intBitsToFloat(sortable((int) (other.keys[i] >> 32))), other.entry(i));
    }
  }

  /** Sorts the entries that are kept, and returns their number. */
  public int finish() {
    if (size > capacity) {
      trim();
    }
    Arrays.sort(keys, 0, size);
    return size;
  }

  public int entry(int rank) {
    return (int) keys[rank];
  }

  /** Hoare's selection. */
  private void trim() {
    int last = capacity - 1;
    for (int low = 0, high = size - 1; low < high; ) {
      long pivot = keys[(low + high) >>> 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          LongArrays.swap(keys, i++, j--);
        }
      }
      low = j < last ? i : low;
      high = last < i ? j : high;
    }
    size = capacity;
    limit = Float.intBitsToFloat(sortable((int) (keys[last] >> 32)));
  }

  private static int sortable(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
