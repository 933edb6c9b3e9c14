package dev.takt.general;

import dev.takt.problem.Problem;
import dev.takt.support.Orders;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** The machines of a stage, to which operations are appended in O(log m) each. */
final class Machines {
  /** How many machines are compared where speeds differ, besides the one that is free first. */
  private static final int CANDIDATES = 8;

  private final Problem problem;
  private final int[] bySpeed;
  private final boolean identical;
  private final int leaves;

  /** A tree of minima over the times at which the machines are free, fastest machine first. */
  private final long[] free;

  private Machines(Problem problem, int stage, int count) {
    this.problem = problem;
    identical = problem.hasIdenticalMachines(stage);
    bySpeed = usable(problem, stage, count);
    leaves = Integer.highestOneBit(2 * bySpeed.length - 1);
    free = new long[2 * leaves];
    clear();
  }

  static Machines[] of(Problem problem) {
    int[] counts = operationCounts(problem);
    Machines[] all = new Machines[counts.length];
    Arrays.setAll(all, stage -> new Machines(problem, stage, counts[stage]));
    return all;
  }

  /** The number of operations at each stage. */
  static int[] operationCounts(Problem problem) {
    int[] counts = new int[problem.stages()];
    for (int op = 0; op < problem.operations(); op++) {
      counts[problem.stage(op)]++;
    }
    return counts;
  }

  /** The machines that so many operations can have use for, fastest first; at least one. */
  static int[] usable(Problem problem, int stage, int operations) {
    int count = Math.min(problem.machines(stage), Math.max(1, operations));
    if (problem.hasIdenticalMachines(stage)) {
      return Orders.identity(count);
    }
    List<BigDecimal> speeds = problem.speeds(stage);
    int[] order = Orders.identity(speeds.size());
    IntArrays.mergeSort(order, (a, b) -> speeds.get(b).compareTo(speeds.get(a)));
    return Arrays.copyOf(order, count);
  }

  void clear() {
    Arrays.fill(free, leaves, leaves + bySpeed.length, 0);
    Arrays.fill(free, leaves + bySpeed.length, free.length, Long.MAX_VALUE);
    for (int node = leaves - 1; node > 0; node--) {
      free[node] = Math.min(free[2 * node], free[2 * node + 1]);
    }
  }

  long firstFree() {
    return free[1];
  }

  /** Puts the operation where it ends early, records its start and machine, and returns its end. */
  long append(int op, long ready, long[] start, int[] machine) {
    long soonest = Math.max(ready, free[1]);
    int best = fastestFreeBy(soonest);
    long end = soonest + problem.duration(op, bySpeed[best - leaves]);
    long by = Long.MAX_VALUE - 1;
    for (int i = 0; !identical && i < CANDIDATES && by > soonest; i++) {
      int leaf = fastestFreeBy(by);
      long candidate = Math.max(ready, free[leaf]) + problem.duration(op, bySpeed[leaf - leaves]);
      if (candidate < end) {
        end = candidate;
        best = leaf;
      }
      by = free[leaf] - 1;
    }
    start[op] = Math.max(ready, free[best]);
    machine[op] = bySpeed[best - leaves];
    free[best] = end;
    for (int node = best / 2; node > 0; node /= 2) {
      free[node] = Math.min(free[2 * node], free[2 * node + 1]);
    }
    return end;
  }

  private int fastestFreeBy(long time) {
    int node = 1;
    while (node < leaves) {
      node = free[2 * node] <= time ? 2 * node : 2 * node + 1;
    }
    return node;
  }
}
