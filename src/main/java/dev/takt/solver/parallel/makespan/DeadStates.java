package dev.takt.solver.parallel.makespan;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * States from which no schedule can be completed. A state is a time, the set of started tasks and
 * those of them that still run. It is also dead if a dead one has the same set and is nowhere
 * later. At its memory cap the store forgets everything and starts again.
 */
final class DeadStates {
  private static final int LONGEST_CHAIN = 64;

  private final int capacity;
  private final Long2IntOpenHashMap newest = new Long2IntOpenHashMap();

  /**
   * Entries of: the previous entry with this hash, the time, where the entry ends, the set, and per
   * running task its index, speed class and end.
   */
  private long[] pool = new long[256];

  private int size = 1;

  DeadStates(long bytes) {
    capacity = (int) Math.min(1 << 28, bytes / 16);
  }

  void add(long hash, long[] started, long time, int[] running, long[] end, int[] speedClass) {
    int need = 3 + started.length + 2 * running.length;
    if (size + need > capacity) {
      newest.clear();
      size = 1;
    }
    if (size + need > pool.length) {
      pool = Arrays.copyOf(pool, Math.max(size + need, Math.min(capacity, 2 * pool.length)));
    }
    int entry = size;
    pool[entry] = newest.put(hash, entry);
    pool[entry + 1] = time;
    System.arraycopy(started, 0, pool, entry + 3, started.length);
    size += 3 + started.length;
    for (int task : running) {
      if (task >= 0 && end[task] > time) {
        pool[size++] = (long) speedClass[task] << 32 | task;
        pool[size++] = end[task];
      }
    }
    pool[entry + 2] = size;
  }

  boolean covers(long hash, long[] started, long time, long[] end, int[] speedClass) {
    int entry = newest.get(hash);
    for (int seen = 0; entry != 0 && seen < LONGEST_CHAIN; seen++, entry = (int) pool[entry]) {
      int at = entry + 3 + started.length;
      if (pool[entry + 1] <= time
          && Arrays.equals(pool, entry + 3, at, started, 0, started.length)) {
        for (; at < pool[entry + 2]; at += 2) {
          int task = (int) pool[at];
          if (pool[at + 1] > time
              && (pool[at + 1] > end[task] || pool[at] >> 32 != speedClass[task])) {
            break;
          }
        }
        if (at == pool[entry + 2]) {
          return true;
        }
      }
    }
    return false;
  }
}
