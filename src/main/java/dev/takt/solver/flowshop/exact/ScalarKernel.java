package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import java.util.Arrays;

/** The {@link Kernel} in plain 64-bit arithmetic, one node after another. */
final class ScalarKernel implements Kernel {
  private final int jobs;
  private final int machines;
  private final ScalarNodes nodes;
  private final long[] free;
  private final long[] child;
  private final SideRule rule;

  /** By depth and lane: the front, the back and the remaining work, each by machine. */
  private final long[][][] times;

  /** By depth and lane: the moves so far, then the free jobs in ascending order. */
  private final int[][][] paths;

  private final int[] sides = new int[WIDTH];
  private final long[][] bounds = new long[WIDTH][];

  ScalarKernel(FlowShop shop, SideRule rule) {
    jobs = shop.jobs;
    machines = shop.machines;
    nodes = new ScalarNodes(shop);
    free = new long[jobs];
    child = new long[3 * machines];
    this.rule = rule;
    times = new long[jobs][][];
    paths = new int[jobs][][];
    reserve(0, 0);
    times[0][0] = nodes.root();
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
      nodes.apply(times[depth][lane], paths[depth][lane][depth - 1]);
    }
  }

  @Override
  public int branch(int depth, int count, long cutoff, MachinePair[] pairs, int[] children) {
    int size = 0;
    for (int lane = 0; lane < count; lane++) {
      int[] path = paths[depth][lane];
      long[] bound = bounds[lane];
      Arrays.fill(free, 0);
      for (int i = depth; i < jobs; i++) {
        free[path[i]] = -1;
        nodes.boundChildren(times[depth][lane], path[i], bound);
      }

      int side = rule.side(free, bound, cutoff);
      sides[lane] = side;
      for (int i = depth; i < jobs; i++) {
        int move = 2 * path[i] + side;
        if (bound[move] < cutoff
            && (pairs.length == 0 || passes(times[depth][lane], move, pairs, cutoff))) {
          children[size++] = move * WIDTH + lane;
        }
      }
    }
    return size;
  }

  private boolean passes(long[] parent, int move, MachinePair[] pairs, long cutoff) {
    System.arraycopy(parent, 0, child, 0, child.length);
    nodes.apply(child, move);
    free[move >> 1] = 0;
    int passed = 0;
    while (passed < pairs.length && nodes.bound(child, free, pairs[passed]) < cutoff) {
      passed++;
    }
    free[move >> 1] = -1;
    return passed == pairs.length;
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
