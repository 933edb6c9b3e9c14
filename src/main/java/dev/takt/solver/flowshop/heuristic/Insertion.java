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

  /** Of the latest search: the best place. */
  int place;

  Insertion(FlowShop shop) {
    this(shop.time, shop.machines);
  }

  /** Takes the times job by job. */
  Insertion(long[] time, int machines) {
    this.machines = machines;
    this.time = time;
    order = new int[time.length / machines];
    head = new long[time.length + machines];
    tail = new long[time.length + machines];
  }

  void reset(int[] jobs) {
    reset(jobs, jobs.length);
  }

  void reset(int[] jobs, int count) {
    System.arraycopy(jobs, 0, order, 0, count);
    size = count;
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
    long best = findPlace(job, lastOnTies, Long.MAX_VALUE - 1);
    insert(place, job);
    return best;
  }

  long makespan() {
    refresh();
    return head[(size + 1) * machines - 1];
  }

  /** Returns the least makespan with the job, or else the ceiling. */
  long findPlace(int job, boolean lastOnTies, long ceiling) {
    refresh();
    long best = ceiling;
    int found = 0;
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
        found = i;
      }
    }
    place = found;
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
