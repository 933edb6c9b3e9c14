package dev.takt.flowshop;

/** The {@link Kernel} in plain 64-bit arithmetic, one node after another. */
final class ScalarKernel implements Kernel {
  private final int jobs;
  private final int machines;
  private final long[] time;
  private final long cap;
  private final long extra;

  /** By depth and lane: the front, the back and the remaining work, each by machine. */
  private final long[][][] times;

  /** By depth and lane: the moves so far, then the free jobs in ascending order. */
  private final int[][][] paths;

  private final int[] sides = new int[WIDTH];
  private final long[][] bounds = new long[WIDTH][];

  ScalarKernel(FlowShop shop, long cap, long extra) {
    jobs = shop.jobs;
    machines = shop.machines;
    time = shop.time;
    this.cap = cap;
    this.extra = extra;
    times = new long[jobs][][];
    paths = new int[jobs][][];
    reserve(0, 0);
    System.arraycopy(shop.head, 0, times[0][0], 0, machines);
    System.arraycopy(shop.tail, 0, times[0][0], machines, machines);
    System.arraycopy(shop.load, 0, times[0][0], 2 * machines, machines);
    for (int job = 0; job < jobs; job++) {
      paths[0][0][job] = job;
    }
  }

  private void reserve(int depth, int lane) {
    if (times[depth] == null) {
      times[depth] = new long[WIDTH][];
      paths[depth] = new int[WIDTH][];
    }
    if (times[depth][lane] == null) {
      times[depth][lane] = new long[3 * machines];
      paths[depth][lane] = new int[jobs];
    }
    if (bounds[lane] == null) {
      bounds[lane] = new long[2 * jobs];
    }
  }

  @Override
  public void stage(int depth, int lane, int[] children, int from, int count) {
    for (int i = 0; i < count; i++) {
      int parent = children[from + i] % WIDTH;
      int move = children[from + i] / WIDTH;
      reserve(depth, lane + i);
      System.arraycopy(times[depth - 1][parent], 0, times[depth][lane + i], 0, 3 * machines);
      int[] source = paths[depth - 1][parent];
      int[] path = paths[depth][lane + i];
      System.arraycopy(source, 0, path, 0, jobs);
      for (int at = depth - 1; source[at] != move >> 1; at++) {
        path[at + 1] = source[at];
      }
      path[depth - 1] = move;
    }
  }

  @Override
  public void apply(int depth, int count) {
    for (int lane = 0; lane < count; lane++) {
      long[] node = times[depth][lane];
      int move = paths[depth][lane][depth - 1];
      int row = (move >> 1) * machines;
      boolean back = (move & 1) == 1;
      long end = 0;
      for (int i = 0; i < machines; i++) {
        int k = back ? machines - 1 - i : i;
        int at = back ? machines + k : k;
        end = Math.max(end, node[at]) + time[row + k];
        node[at] = end;
        node[2 * machines + k] -= time[row + k];
      }
    }
  }

  @Override
  public int branch(int depth, int count, long cutoff, int[] children) {
    int size = 0;
    for (int lane = 0; lane < count; lane++) {
      int[] path = paths[depth][lane];
      long[] bound = bounds[lane];
      long balance = 0;
      for (int i = depth; i < jobs; i++) {
        int job = path[i];
        boundChildren(times[depth][lane], job, bound);
        balance += weight(cutoff - bound[2 * job]) - weight(cutoff - bound[2 * job + 1]);
        balance = Math.max(-cap, Math.min(cap, balance));
      }
      int side = balance > 0 ? 1 : 0;
      sides[lane] = side;
      for (int i = depth; i < jobs; i++) {
        int move = 2 * path[i] + side;
        if (bound[move] < cutoff) {
          children[size++] = move * WIDTH + lane;
        }
      }
    }
    return size;
  }

  private long weight(long gap) {
    return gap > 0 ? Math.min(gap, cap) + extra : 0;
  }

  private void boundChildren(long[] node, int job, long[] bound) {
    int row = job * machines;
    long front = 0;
    long frontBound = 0;
    long back = 0;
    long backBound = 0;
    for (int k = 0, r = machines - 1; r >= 0; k++, r--) {
      front = Math.max(front, node[k]);
      frontBound = Math.max(frontBound, front + node[2 * machines + k] + node[machines + k]);
      front += time[row + k];
      back = Math.max(back, node[machines + r]);
      backBound = Math.max(backBound, back + node[2 * machines + r] + node[r]);
      back += time[row + r];
    }
    bound[2 * job] = frontBound;
    bound[2 * job + 1] = backBound;
  }

  @Override
  public long bound(int child) {
    return bounds[child % WIDTH][child / WIDTH];
  }

  @Override
  public int side(int lane) {
    return sides[lane];
  }

  @Override
  public int move(int depth, int lane, int index) {
    return paths[depth][lane][index];
  }
}
