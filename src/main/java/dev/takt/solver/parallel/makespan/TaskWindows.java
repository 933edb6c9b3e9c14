package dev.takt.solver.parallel.makespan;

import dev.takt.arrays.Orders;
import dev.takt.bounds.TightWindows;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.parallel.TaskGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The question whether all tasks fit their windows, seen forward or in the mirror of time. Time 0
 * is the earliest start, and {@link #span} the latest end.
 */
final class TaskWindows {
  final TaskGraph graph;
  final int[][] predecessors;
  final int[][] successors;
  final long[] earliest;
  final long[] latestEnd;
  final long[] latestStart;
  final long span;
  final int[] byLatestStart;
  final int[] byLatestEnd;

  /** Whether machines are identical and nothing is excluded, which the stronger rules need. */
  final boolean isPlain;

  /**
   * By task, as bits: those that are as long and at least as urgent, so that they can trade places
   * with it.
   */
  final long[][] dominators;

  private final boolean mirrored;
  private final long origin;

  TaskWindows(TaskGraph graph, TightWindows windows, boolean mirrored) {
    this.graph = graph;
    this.mirrored = mirrored;
    int tasks = graph.tasks;
    predecessors = mirrored ? graph.successors : graph.predecessors;
    successors = mirrored ? graph.predecessors : graph.successors;
    origin = IntStream.range(0, tasks).mapToLong(windows::earliestStart).min().orElseThrow();
    span = IntStream.range(0, tasks).mapToLong(windows::latestEnd).max().orElseThrow() - origin;
    earliest = new long[tasks];
    latestEnd = new long[tasks];
    latestStart = new long[tasks];
    for (int task = 0; task < tasks; task++) {
      long from = windows.earliestStart(task) - origin;
      long to = windows.latestEnd(task) - origin;
      earliest[task] = mirrored ? span - to : from;
      latestEnd[task] = mirrored ? span - from : to;
      latestStart[task] = latestEnd[task] - graph.time[task];
    }
    byLatestStart = Orders.by(tasks, task -> latestStart[task]);
    byLatestEnd = Orders.by(tasks, task -> latestEnd[task]);
    isPlain = graph.problem.hasIdenticalMachines(0) && !graph.problem.shape().hasExclusions();
    dominators = new long[tasks][0];
    if (isPlain) {
      findDominators();
    }
  }

  /** The machine time that is not needed; -1 if that is unknown or too large to count. */
  long slack() {
    boolean countable =
        graph.problem.hasIdenticalMachines(0) && span < Long.MAX_VALUE / 4 / graph.machines;
    return countable ? span * graph.machines - Arrays.stream(graph.time).sum() : -1;
  }

  Schedule schedule(long[] start, int[] machine) {
    Problem problem = graph.problem;
    long[] real = new long[start.length];
    Arrays.setAll(
        real,
        task ->
            origin
                + (mirrored
                    ? span - start[task] - problem.duration(task, machine[task])
                    : start[task]));
    return Schedule.of(problem, real, machine);
  }

  private void findDominators() {
    int tasks = graph.tasks;
    BitSet[] behind = new BitSet[tasks];
    for (int i = 0; i < tasks; i++) {
      int task = graph.order[mirrored ? i : tasks - 1 - i];
      behind[task] = new BitSet();
      for (int later : successors[task]) {
        behind[task].set(later);
        behind[task].or(behind[later]);
      }
    }
    for (int task = 0; task < tasks; task++) {
      BitSet set = new BitSet();
      for (int other = 0; other < tasks; other++) {
        set.set(other, dominates(other, task, behind));
      }
      dominators[task] = set.toLongArray();
    }
  }

  /** A strict order: ties are broken by the number of descendants, then by index. */
  private boolean dominates(int a, int b, BitSet[] behind) {
    if (a == b || graph.time[a] != graph.time[b] || latestEnd[a] > latestEnd[b]) {
      return false;
    }
    for (int later : successors[b]) {
      if (!behind[a].get(later)) {
        return false;
      }
    }
    return latestEnd[a] < latestEnd[b]
        || behind[a].cardinality() > behind[b].cardinality()
        || a < b;
  }
}
