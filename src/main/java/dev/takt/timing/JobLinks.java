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

  /** All operations by start, then by end, then in the order in which links run. */
  final int[] byTime;

  /** The jobs in the common order, if there is one. */
  final int[] jobs;

  JobLinks(Timetable schedule) {
    ProblemTiming problem = schedule.problem;
    jobs = schedule.sequence().orElseGet(problem::precedenceOrder);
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
  }

  /** So many links to nothing. */
  static int[] none(int length) {
    int[] links = new int[length];
    Arrays.fill(links, -1);
    return links;
  }
}
