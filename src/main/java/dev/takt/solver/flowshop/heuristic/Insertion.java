package dev.takt.solver.flowshop.heuristic;

import dev.takt.solver.flowshop.FlowShop;

/**
 * A partial job order that finds the best place for one more job in O(nm), by Taillard's (1990)
 * heads and tails. Those that an edit leaves unchanged are kept.
 */
final class Insertion {
  final int[] order;
  int size;

  private final int machines;
  private final long[] time;

  /** Row i: when each machine has finished the first i jobs. Valid up to row {@code heads}. */
  private final long[] head;

  /** Row i: the time from each machine's start of the last i jobs to the end. */
  private final long[] tail;

  private int heads;
  private int tails;

  Insertion(FlowShop shop) {
    machines = shop.machines;
    time = shop.time;
    order = new int[shop.jobs];
    head = new long[(shop.jobs + 1) * machines];
    tail = new long[(shop.jobs + 1) * machines];
  }

  void reset(int[] jobs) {
    System.arraycopy(jobs, 0, order, 0, jobs.length);
    size = jobs.length;
    heads = 0;
    tails = 0;
  }

  int remove(int position) {
    int job = order[position];
    System.arraycopy(order, position + 1, order, position, --size - position);
    invalidate(position, size - position);
    return job;
  }

  void insert(int position, int job) {
    System.arraycopy(order, position, order, position + 1, size - position);
    order[position] = job;
    invalidate(position, size++ - position);
  }

  /** Inserts the job where the makespan is least, and returns that makespan. */
  long insertBest(int job, boolean lastOnTies) {
    refresh();
    long best = Long.MAX_VALUE - 1;
    int place = 0;
    int row = job * machines;
    for (int i = 0; i <= size; i++) {
      int before = i * machines;
      int behind = (size - i) * machines;
      long limit = lastOnTies ? best + 1 : best;
      long end = 0;
      long makespan = 0;
      for (int k = 0; k < machines && makespan < limit; k++) {
        end = Math.max(end, head[before + k]) + time[row + k];
        makespan = Math.max(makespan, end + tail[behind + k]);
      }
      if (makespan < limit) {
        best = makespan;
        place = i;
      }
    }
    insert(place, job);
    return best;
  }

  private void invalidate(int jobsBefore, int jobsBehind) {
    heads = Math.min(heads, jobsBefore);
    tails = Math.min(tails, jobsBehind);
  }

  private void refresh() {
    for (; heads < size; heads++) {
      int row = order[heads] * machines;
      int from = heads * machines;
      long end = 0;
      for (int k = 0; k < machines; k++) {
        end = Math.max(end, head[from + k]) + time[row + k];
        head[from + machines + k] = end;
      }
    }
    for (; tails < size; tails++) {
      int row = order[size - 1 - tails] * machines;
      int from = tails * machines;
      long start = 0;
      for (int k = machines - 1; k >= 0; k--) {
        start = Math.max(start, tail[from + k]) + time[row + k];
        tail[from + machines + k] = start;
      }
    }
  }
}
