package dev.takt.solver.flowshop.exact;

import java.util.Arrays;

/**
 * An exact solver for millions of tiny F|prmu|Cmax instances of one size. It searches depth first
 * with the one-machine bound, and fixes a job at the end that leaves fewer children (Gmys, Mezmaz,
 * Melab and Tuyttens 2020). A node costs O(nm), and an instance allocates nothing. Not safe for
 * several threads.
 */
public final class TinyShop {
  private static final int MOST_JOBS = 12;
  private static final int JOB_BITS = 4;
  private static final int JOB_MASK = (1 << JOB_BITS) - 1;
  private static final int MOST_WORK = Integer.MAX_VALUE >> (JOB_BITS + 1);

  private final int jobs;
  private final int machines;

  /** By side, job and machine. Side 1 sees the shop from its end, with the route reversed. */
  private final int[][][] time;

  /** By side and depth: when each machine is free of the jobs fixed at that side. */
  private final int[][][] free;

  /** By side and depth: the children that survive, each as its bound and its job. */
  private final int[][][] children;

  /** By depth: the work of the open jobs on each machine. */
  private final int[][] rest;

  private final int[] scratch;
  private int best;

  /** Creates a solver for shops of 1 to 12 jobs. */
  public TinyShop(int jobs, int machines) {
    if (jobs < 1 || jobs > MOST_JOBS || machines < 1) {
      throw new IllegalArgumentException("not a tiny shop: " + jobs + " x " + machines);
    }
    this.jobs = jobs;
    this.machines = machines;
    time = new int[2][jobs][machines];
    free = new int[2][jobs][machines];
    children = new int[2][jobs][jobs];
    rest = new int[jobs][machines];
    scratch = new int[machines];
  }

  /**
   * The least makespan.
   *
   * @param durations job by job, not negative, and less than 2^26 in total
   * @param known the makespan of some order, or {@code Long.MAX_VALUE}
   */
  public long optimum(long[] durations, long known) {
    load(durations);
    best = (int) Math.min(known, Integer.MAX_VALUE);
    search(0, (1 << jobs) - 1, free[0][0], free[1][0]);
    return best;
  }

  private void load(long[] durations) {
    Arrays.fill(rest[0], 0);
    long total = 0;
    for (int job = 0; job < jobs; job++) {
      for (int k = 0; k < machines; k++) {
        long duration = durations[job * machines + k];
        if (duration < 0 || duration > MOST_WORK - total) {
          throw new IllegalArgumentException("durations must be 0 or more, and sum to below 2^26");
        }
        total += duration;
        time[0][job][k] = (int) duration;
        time[1][job][machines - 1 - k] = (int) duration;
        rest[0][k] += (int) duration;
      }
    }
    // No machine can start before the quickest job reaches it.
    for (int side = 0; side < 2; side++) {
      int[] head = free[side][0];
      Arrays.fill(head, Integer.MAX_VALUE);
      for (int[] row : time[side]) {
        for (int k = 0, done = 0; k < machines; k++) {
          head[k] = Math.min(head[k], done);
          done += row[k];
        }
      }
    }
  }

  private void search(int depth, int open, int[] front, int[] back) {
    int forward = branch(0, depth, open, front, back);
    if (forward == 0) {
      return;
    }
    if (depth == jobs - 1) {
      // With every job placed, the bound is the makespan.
      best = children[0][depth][0] >> JOB_BITS;
      return;
    }
    int backward = branch(1, depth, open, back, front);
    boolean atBack =
        backward == forward ? sum(1, depth, backward) > sum(0, depth, forward) : backward < forward;
    int side = atBack ? 1 : 0;
    int count = atBack ? backward : forward;
    int[] list = children[side][depth];
    int[] from = atBack ? back : front;
    int[] next = free[side][depth + 1];
    Arrays.sort(list, 0, count);
    for (int i = 0; i < count && (list[i] >> JOB_BITS) < best; i++) {
      int job = list[i] & JOB_MASK;
      int[] row = time[side][job];
      for (int k = 0, end = 0; k < machines; k++) {
        end = Math.max(end, from[k]) + row[k];
        next[k] = end;
        rest[depth + 1][k] = rest[depth][k] - time[0][job][k];
      }
      search(depth + 1, open & ~(1 << job), atBack ? front : next, atBack ? next : back);
    }
  }

  /** Lists and counts the children at one side whose bound is below the best makespan. */
  private int branch(int side, int depth, int open, int[] near, int[] far) {
    int last = machines - 1;
    int[] work = rest[depth];
    int[] after = scratch;
    for (int k = 0; k <= last; k++) {
      after[k] = work[side == 0 ? k : last - k] + far[last - k];
    }
    int[] list = children[side][depth];
    int count = 0;
    for (int left = open; left != 0; left &= left - 1) {
      int job = Integer.numberOfTrailingZeros(left);
      int[] row = time[side][job];
      int bound = 0;
      for (int k = 0, end = 0; k <= last; k++) {
        int start = Math.max(end, near[k]);
        bound = Math.max(bound, start + after[k]);
        end = start + row[k];
      }
      list[count] = (bound << JOB_BITS) | job;
      count += bound < best ? 1 : 0;
    }
    return count;
  }

  private long sum(int side, int depth, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += children[side][depth][i];
    }
    return sum;
  }
}
