package dev.takt.timing;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** One resource's or material's use over time, as steps. A change costs O(steps behind it). */
final class Profile {
  private final long capacity;
  private long[] from = new long[8];
  private long[] level = new long[8];
  private int size = 1;
  private int finger;

  Profile(long capacity) {
    this.capacity = capacity;
  }

  /** The start if the amount is free from then to the end, or else a time before which none is. */
  long clearFrom(long start, long end, long amount) {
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
  int add(long start, long end, long amount) {
    int first = split(start);
    int last = split(end);
    for (int i = first; i < last; i++) {
      level[i] += amount;
    }
    join(last);
    join(first);
    return size - first;
  }

  /** The least that is free at any time from the start to the end. */
  long free(long start, long end) {
    long most = 0;
    for (int i = stepAt(start); i < size && from[i] < end; i++) {
      most = Math.max(most, level[i]);
    }
    return capacity - most;
  }

  /** Adds to the use from that time on. */
  void addFrom(long start, long amount) {
    int first = split(start);
    for (int i = first; i < size; i++) {
      level[i] += amount;
    }
    join(first);
  }

  /** What is free in the end, which may be negative. */
  long left() {
    return capacity - level[size - 1];
  }

  /**
   * The earliest time, from the start on, from which so much stays free, or else all that is {@link
   * #left}.
   */
  long freeFrom(long start, long amount) {
    long most = capacity - Math.min(amount, left());
    int at = size - 1;
    while (from[at] > start && level[at - 1] <= most) {
      at--;
    }
    return Math.max(start, from[at]);
  }

  /** The most by which the use ever passes the capacity, or 0. */
  long excess() {
    long most = capacity;
    for (int i = 0; i < size; i++) {
      most = Math.max(most, level[i]);
    }
    return most - capacity;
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

  /** Gallops from the last step that it found, since the next is mostly near. */
  private int stepAt(long time) {
    int low = Math.min(finger, size - 1);
    int high = low + 1;
    for (int step = 1; from[low] > time && low > 0; step *= 2) {
      high = low;
      low = Math.max(0, low - step);
    }
    for (int step = 1; high < size && from[high] <= time; step *= 2) {
      low = high;
      high = Math.min(size, high + step);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = from[middle] <= time ? middle : low;
      high = from[middle] <= time ? high : middle;
    }
    finger = low;
    return low;
  }
}
