package dev.takt.general;

import dev.takt.problem.Problem;
import java.util.Arrays;

/**
 * Turns a list of all operations into a schedule that is valid but for deadlines. The list must
 * follow the order within jobs and their precedences. The arrays hold the latest schedule.
 */
abstract class Decoder {
  final Problem problem;
  final long[] start;
  final int[] machine;
  final long[] jobEnd;

  /** Kept here, since the problem copies them at each call. */
  final int[][] after;

  final int[][] excludes;

  Decoder(Problem problem) {
    this.problem = problem;
    start = new long[problem.operations()];
    machine = new int[problem.operations()];
    jobEnd = new long[problem.jobs()];
    after = new int[problem.jobs()][];
    excludes = new int[problem.jobs()][];
    Arrays.setAll(after, problem::after);
    Arrays.setAll(excludes, problem::excludes);
  }

  /** Places the operations and returns the effort, in operations placed. */
  abstract long decode(int[] list);

  /** The time from which the job may run, once those it comes after are placed. */
  final long ready(int job) {
    long time = problem.release(job);
    for (int other : after[job]) {
      time = Math.max(time, jobEnd[other]);
    }
    return time;
  }

  /** The operations job by job. */
  static int[] listOf(Problem problem, int[] jobs) {
    int[] list = new int[problem.operations()];
    int size = 0;
    for (int job : jobs) {
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        list[size++] = op;
      }
    }
    return list;
  }
}
