package dev.takt.timing;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** One resource's use over time, as steps. A change costs O(steps behind it). */
final class Profile {
  private final int capacity;
  private long[] from = new long[8];
  private long[] level = new long[8];
  private int size = 1;

  Profile(int capacity) {
    this.capacity = capacity;
  }

  /** The start if the amount is free from then to the end, or else a time before which none is. */
  long clearFrom(long start, long end, int amount) {
    for (int i = stepAt(start); i < size && from[i] < end; i++) {
      if (level[i] + amount > capacity) {
        while (level[i] + amount > capacity) {
          i++;
        }
        return from[i];
      }
    }
    return start;
  }

  /** Returns the number of steps that it may have had to move. */
  int add(long start, long end, int amount) {
    int first = split(start);
    int last = split(end);
    for (int i = first; i < last; i++) {
      level[i] += amount;
    }
    join(last);
    join(first);
    return size - first;
  }

  private int split(long time) {
    int at = stepAt(time);
    if (from[at] == time) {
      return at;
    }
    from = LongArrays.grow(from, size + 1);
    level = LongArrays.grow(level, size + 1);
    System.arraycopy(from, at, from, at + 1, size - at);
    System.arraycopy(level, at, level, at + 1, size++ - at);
    from[at + 1] = time;
    return at + 1;
  }

  private void join(int at) {
    if (at > 0 && level[at - 1] == level[at]) {
      System.arraycopy(from, at + 1, from, at, --size - at);
      System.arraycopy(level, at + 1, level, at, size - at);
    }
  }

  private int stepAt(long time) {
    int at = Arrays.binarySearch(from, 0, size, time);
    return at >= 0 ? at : -at - 2;
  }
}
