package dev.takt.classic;

import dev.takt.arrays.MinTree;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.solver.parallel.TaskGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One pass of list scheduling on one stage. A task is available once its predecessors are placed,
 * and ready once they and the placed tasks that it excludes have ended and it is released.
 * Deadlines are ignored. Costs O((n + exclusions) log n + arcs), and O(nm) more with speeds.
 */
final class ListScheduler {
  /** What a free machine does when the list's first available task is not ready. */
  enum Gap {
    /** Takes the first task that can end by then, or else waits for it. Identical machines only. */
    FILL,
    /** Takes the first ready task, or else waits for it. */
    READY_OR_FIRST,
    /** Takes the first ready task, or else waits for any task. */
    NO_DELAY
  }

  private static final int TASKS_PER_WORK = 1000;

  private final TaskGraph graph;
  private final int[] list;
  private final Gap gap;
  private final int[] rank;
  private final int[] unplacedBefore;
  private final long[] ready;
  private final long[] starts;
  private final int[] machineOf;
  private final IntArrayList opened = new IntArrayList();
  private final MinTree free;
  private long now;

  // By rank. Whether a ready task fits a gap depends on its length, and a waiting one on its end.
  private final MinTree readyLength;
  private final MinTree waitingStart;
  private final MinTree waitingEnd;

  ListScheduler(TaskGraph graph, int[] list, Gap gap) {
    this.graph = graph;
    this.list = list;
    this.gap = gap;
    int tasks = graph.tasks;
    rank = new int[tasks];
    unplacedBefore = new int[tasks];
    ready = new long[tasks];
    starts = new long[tasks];
    machineOf = new int[tasks];
    readyLength = new MinTree(tasks);
    waitingStart = new MinTree(tasks);
    waitingEnd = new MinTree(tasks);
    free = MinTree.zeros(graph.machines);
    Arrays.setAll(ready, graph.problem::release);
    for (int task = 0; task < tasks; task++) {
      rank[list[task]] = task;
      unplacedBefore[task] = graph.predecessors[task].length;
      if (unplacedBefore[task] == 0) {
        opened.add(task);
      }
    }
  }

  /** The schedule, or null if the budget ended first. Call it once. */
  @Nullable Schedule run(Budget budget) {
    for (int placed = 1; admit(); placed++) {
      place(list[choose()]);
      if (placed % TASKS_PER_WORK == 0) {
        budget.spend(1);
        if (budget.isSpent()) {
          return null;
        }
      }
    }
    return Schedule.of(graph.problem, starts, machineOf);
  }

  /** Lists the newly available tasks, and says whether any task is left. */
  private boolean admit() {
    while (!opened.isEmpty()) {
      int task = opened.popInt();
      if (graph.time[task] == 0) {
        starts[task] = ready[task];
        finish(task, ready[task]);
      } else {
        await(task);
      }
    }
    return readyLength.min() != MinTree.EMPTY || waitingStart.min() != MinTree.EMPTY;
  }

  private int choose() {
    now = Math.max(now, free.min());
    if (gap == Gap.NO_DELAY && readyLength.min() == MinTree.EMPTY) {
      now = Math.max(now, waitingStart.min());
    }
    while (waitingStart.min() <= now) {
      int at = waitingStart.first(now);
      unlist(at);
      readyLength.set(at, graph.time[list[at]]);
    }
    int firstReady = readyLength.first();
    int first = Math.min(firstReady, waitingStart.first());
    if (first == firstReady) {
      return first;
    }
    long until = ready[list[first]];
    int other =
        gap == Gap.FILL
            ? Math.min(readyLength.first(until - now), waitingEnd.first(until))
            : firstReady;
    return other < graph.tasks ? other : first;
  }

  private void place(int task) {
    int machine = free.first(free.min());
    if (!graph.problem.hasIdenticalMachines(0)) {
      for (int other = 0; other < graph.machines; other++) {
        machine = end(task, other) < end(task, machine) ? other : machine;
      }
    }
    long end = end(task, machine);
    starts[task] = Math.max(ready[task], free.get(machine));
    machineOf[task] = machine;
    free.set(machine, end);
    unlist(rank[task]);
    for (int other : graph.excluded[task]) {
      if (graph.time[other] > 0 && ready[other] < end) {
        ready[other] = end;
        if (readyLength.get(rank[other]) != MinTree.EMPTY
            || waitingStart.get(rank[other]) != MinTree.EMPTY) {
          await(other);
        }
      }
    }
    finish(task, end);
  }

  private long end(int task, int machine) {
    return Math.max(ready[task], free.get(machine)) + graph.problem.duration(task, machine);
  }

  private void finish(int task, long end) {
    for (int later : graph.successors[task]) {
      ready[later] = Math.max(ready[later], end);
      if (--unplacedBefore[later] == 0) {
        opened.add(later);
      }
    }
  }

  private void await(int task) {
    readyLength.set(rank[task], MinTree.EMPTY);
    waitingStart.set(rank[task], ready[task]);
    waitingEnd.set(rank[task], ready[task] + graph.time[task]);
  }

  private void unlist(int at) {
    readyLength.set(at, MinTree.EMPTY);
    waitingStart.set(at, MinTree.EMPTY);
    waitingEnd.set(at, MinTree.EMPTY);
  }
}
