package dev.takt.timing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The order in which a valid schedule runs each job's operations. A link to nothing is -1. */
final class JobLinks {
  /** By operation. */
  final int[] previous;

  final int[] next;

  /** By job. */
  final int[] first;

  final int[] last;

  /** By operation: the one that the common order puts before it at its stage. */
  final int[] ahead;

  /** All operations by start, then by end, then in the order in which links run. */
  final int[] byTime;

  JobLinks(Timetable schedule) {
    ProblemTiming problem = schedule.problem;
    int[] jobs = schedule.sequence().orElseGet(problem::precedenceOrder);
    byTime = new int[problem.operations()];
    long[] ends = new long[byTime.length];
    int size = 0;
    for (int job : jobs) {
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        byTime[size++] = op;
        ends[op] = schedule.end(op);
      }
    }
    long[] starts = schedule.start;
    IntArrays.mergeSort(
        byTime,
        (a, b) ->
            starts[a] != starts[b]
                ? Long.compare(starts[a], starts[b])
                : Long.compare(ends[a], ends[b]));
    previous = none(byTime.length);
    next = none(byTime.length);
    first = none(problem.jobs());
    last = none(problem.jobs());
    for (int op : byTime) {
      int job = problem.job(op);
      if (last[job] < 0) {
        first[job] = op;
      } else {
        previous[op] = last[job];
        next[last[job]] = op;
      }
      last[job] = op;
    }
    ahead = none(byTime.length);
    int[] lastAtStage = none(problem.stages());
    for (int job : problem.isPermutation() ? jobs : new int[0]) {
      for (int op = first[job]; op >= 0; op = next[op]) {
        ahead[op] = lastAtStage[problem.stage(op)];
        lastAtStage[problem.stage(op)] = op;
      }
    }
  }

  /** So many links to nothing. */
  static int[] none(int length) {
    int[] links = new int[length];
    Arrays.fill(links, -1);
    return links;
  }
}
