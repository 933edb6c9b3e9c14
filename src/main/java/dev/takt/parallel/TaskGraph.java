package dev.takt.parallel;

import dev.takt.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The array view of a problem with one stage, in which job j is operation j. A task of length 0
 * needs no machine and excludes nothing.
 */
final class TaskGraph {
  final Problem problem;
  final int tasks;
  final int machines;

  /** The duration on the fastest machine. */
  final long[] time;

  final int[][] predecessors;
  final int[][] successors;
  final int[][] excluded;

  /** The tasks in topological order, which {@link Problem} finds with JGraphT. */
  final int[] order;

  /** The earliest start, by releases and precedences. */
  final long[] head;

  /** The longest chain of successors behind the task, without the task itself. */
  final long[] tail;

  /** Takes a problem for which {@link #needs} is null. */
  TaskGraph(Problem problem) {
    this.problem = problem;
    tasks = problem.jobs();
    machines = problem.machines(0);
    order = problem.precedenceOrder();
    time = new long[tasks];
    predecessors = new int[tasks][];
    excluded = new int[tasks][];
    Arrays.setAll(time, problem::shortestDuration);
    Arrays.setAll(predecessors, problem::after);
    Arrays.setAll(excluded, problem::excludes);
    successors = inverse(predecessors);
    head = new long[tasks];
    tail = new long[tasks];
    for (int i = 0; i < tasks; i++) {
      int task = order[i];
      head[task] = problem.release(task);
      for (int earlier : predecessors[task]) {
        head[task] = Math.max(head[task], head[earlier] + time[earlier]);
      }
      int last = order[tasks - 1 - i];
      for (int later : successors[last]) {
        tail[last] = Math.max(tail[last], time[later] + tail[later]);
      }
    }
  }

  /** What keeps the problem from having this view, or null. */
  static @Nullable String needs(Problem problem) {
    if (!problem.shape().isOneStage()) {
      return "one stage, and one operation per job";
    }
    // Only here does the permutation rule restrict a single stage.
    for (int job = 0;
        problem.isPermutation() && problem.machines(0) == 1 && job < problem.jobs();
        job++) {
      if (problem.work(job) == 0) {
        return "no permutation rule, since some jobs have length 0";
      }
    }
    return null;
  }

  /** What a one-stage problem has beyond identical machines, due dates and precedence, or null. */
  static @Nullable String needsPlainJobs(Problem problem) {
    if (!problem.hasIdenticalMachines(0)) {
      return "identical machines";
    }
    for (int job = 0; job < problem.jobs(); job++) {
      if (problem.release(job) > 0
          || problem.hasDeadline(job)
          || problem.excludes(job).length > 0) {
        return "jobs without releases, deadlines and exclusions";
      }
    }
    return null;
  }

  private static int[][] inverse(int[][] lists) {
    int[] count = new int[lists.length];
    for (int[] list : lists) {
      for (int member : list) {
        count[member]++;
      }
    }
    int[] none = {};
    int[][] inverse = new int[lists.length][];
    Arrays.setAll(inverse, task -> count[task] == 0 ? none : new int[count[task]]);
    for (int task = lists.length - 1; task >= 0; task--) {
      for (int member : lists[task]) {
        inverse[member][--count[member]] = task;
      }
    }
    return inverse;
  }
}
