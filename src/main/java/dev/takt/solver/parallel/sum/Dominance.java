package dev.takt.solver.parallel.sum;

/**
 * Rules that one optimal schedule obeys together, on identical machines without releases. Among the
 * optima it has the least sum of squared machine loads, and then on each machine the sequence whose
 * indices are greatest when read from the end.
 *
 * <p>So no job starts after the least loaded machine has ended, no machine is empty, and loads
 * differ by at most the longest job. No exchange within a machine gains or, at equal cost, puts a
 * greater index last: that gives the rule for neighbours and two of Emmons' (1969).
 */
final class Dominance {
  private Dominance() {}

  /** The least load of a machine. */
  static long firstEnd(SumJobs jobs) {
    long rest = jobs.load - (jobs.machines - 1) * jobs.longest;
    return Math.max(1, (rest + jobs.machines - 1) / jobs.machines);
  }

  /** The greatest load of a machine. */
  static long lastEnd(SumJobs jobs) {
    return (jobs.load - jobs.longest) / jobs.machines + jobs.longest;
  }

  /** Whether the job may start then, right behind the previous one. */
  static boolean follows(SumJobs jobs, int previous, int job, long start) {
    long end = start + jobs.time[job];
    long kept = jobs.cost(previous, start) + jobs.cost(job, end);
    long swapped = jobs.cost(job, end - jobs.time[previous]) + jobs.cost(previous, end);
    return previous != job && (kept < swapped || (kept == swapped && previous < job));
  }

  /** Whether the first job runs before the second if they share a machine. */
  static boolean precedes(SumJobs jobs, int first, int second) {
    return first < second
        && jobs.time[first] <= jobs.time[second]
        && jobs.weight[first] >= jobs.weight[second]
        && jobs.due[first] <= jobs.due[second];
  }

  /** Whether the other job cannot be anywhere before the one that ends then, on its machine. */
  static boolean staysBehind(SumJobs jobs, int other, int job, long end) {
    return other > job && (jobs.due[other] >= end || precedes(jobs, job, other));
  }

  /** For each time below the length, whether the job may start then. */
  static void starts(SumJobs jobs, int job, boolean[] allowed) {
    long first = 0;
    long last = (jobs.load - jobs.time[job]) / jobs.machines;
    boolean alone = jobs.machines == 1;
    for (int other = 0; alone && other < jobs.count; other++) {
      first += precedes(jobs, other, job) ? jobs.time[other] : 0;
      last -= precedes(jobs, job, other) ? jobs.time[other] : 0;
    }
    int other = jobs.count - 1;
    for (int start = allowed.length - 1; start >= 0; start--) {
      for (; alone && staysBehind(jobs, other, job, start + jobs.time[job]); other--) {
        last -= precedes(jobs, job, other) ? 0 : jobs.time[other];
      }
      allowed[start] = start >= first && start <= last;
    }
  }
}
