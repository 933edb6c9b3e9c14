package dev.takt.solver.parallel.sum;

/** For each time, a row of jobs with a value each. The rows lie end to end in two arrays. */
final class StateRows {
  final short[] job;
  final long[] value;

  /** By time: the row's first cell, and the one behind its last. */
  final int[] from;

  final int[] to;

  StateRows(int times, int cells) {
    job = new short[cells];
    value = new long[cells];
    from = new int[times];
    to = new int[times];
  }

  /** Empties the rows. Each has room for as many cells as {@link #to} said before. */
  void layOut(int[] times) {
    int cell = 0;
    for (int time : times) {
      from[time] = cell;
      cell += to[time];
      to[time] = from[time];
    }
  }

  void add(int time, int newJob, long newValue) {
    job[to[time]] = (short) newJob;
    value[to[time]++] = newValue;
  }

  /** Shell's sort by rising value, since a row is mostly near its order already. */
  void sort(int time) {
    int first = from[time];
    int end = to[time];
    for (int gap = (end - first) / 6 | 1; gap > 0; gap = gap == 1 ? 0 : gap / 6 | 1) {
      for (int cell = first + gap; cell < end; cell++) {
        short moved = job[cell];
        long key = value[cell];
        int at = cell;
        for (; at >= first + gap && value[at - gap] > key; at -= gap) {
          job[at] = job[at - gap];
          value[at] = value[at - gap];
        }
        job[at] = moved;
        value[at] = key;
      }
    }
  }
}
