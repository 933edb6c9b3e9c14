package dev.takt.general;

import java.util.Arrays;

/** The times at which a machine or a job is busy, as sorted intervals that do not touch. */
final class Timeline {
  /** Older gaps are not searched, which keeps the cost of an operation constant. */
  private static final int LOOK_BACK = 64;

  /** Starts and ends in turn. */
  private long[] times = new long[8];

  private int size;

  void clear() {
    size = 0;
  }

  /** The start of the first gap of this length from that time on. */
  long fit(long time, long length) {
    int at = size;
    int oldest = Math.max(0, size - 2 * LOOK_BACK);
    while (at > oldest && times[at - 1] > time) {
      at -= 2;
    }
    long start = at > 0 ? Math.max(time, times[at - 1]) : time;
    for (; at < size && start + length > times[at]; at += 2) {
      start = times[at + 1];
    }
    return start;
  }

  void occupy(long from, long to) {
    int at = size;
    while (at > 0 && times[at - 1] > from) {
      at -= 2;
    }
    boolean joinsLeft = at > 0 && times[at - 1] == from;
    boolean joinsRight = at < size && times[at] == to;
    if (joinsLeft && joinsRight) {
      System.arraycopy(times, at + 1, times, at - 1, size - at - 1);
      size -= 2;
    } else if (joinsLeft) {
      times[at - 1] = to;
    } else if (joinsRight) {
      times[at] = from;
    } else {
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
      }
      for (int i = size - 1; i >= at; i--) {
        times[i + 2] = times[i];
      }
      times[at] = from;
      times[at + 1] = to;
      size += 2;
    }
  }
}
