package dev.takt.flowshop;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.support.Orders;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The array view of a flow shop with one machine per stage, under makespan. */
public final class FlowShop {
  final Problem problem;
  final int jobs;
  final int machines;

  /** The duration of job j on the k-th machine of the route is at j * machines + k. */
  final long[] time;

  final long[] load;

  /** No job reaches machine k before head[k], and none needs less than tail[k] after it. */
  final long[] head;

  final long[] tail;
  final long[] length;
  final long longestJob;

  /** Takes a problem for which {@link #needs} is null. */
  public FlowShop(Problem problem) {
    this.problem = problem;
    jobs = problem.jobs();
    machines = problem.stages();
    time = new long[jobs * machines];
    load = new long[machines];
    head = new long[machines];
    tail = new long[machines];
    length = new long[jobs];
    Arrays.fill(head, Long.MAX_VALUE);
    Arrays.fill(tail, Long.MAX_VALUE);
    boolean unitSpeeds = IntStream.range(0, machines).allMatch(k -> problem.speeds(k).isEmpty());
    long longest = 0;
    for (int job = 0; job < jobs; job++) {
      length[job] = copyJob(job * machines, unitSpeeds);
      countJob(job * machines, length[job]);
      longest = Math.max(longest, length[job]);
    }
    longestJob = longest;
  }

  /** Returns the job's total work. Small methods per job are compiled early in a cold start. */
  private long copyJob(int row, boolean unitSpeeds) {
    long total = 0;
    for (int op = row, end = row + machines; op < end; op++) {
      long duration = unitSpeeds ? problem.work(op) : problem.duration(op, 0);
      time[op] = duration;
      total += duration;
    }
    return total;
  }

  private void countJob(int row, long total) {
    long done = 0;
    for (int k = 0; k < machines; k++) {
      // New minima are rare, so a branch is cheaper than a store.
      if (done < head[k]) {
        head[k] = done;
      }
      long duration = time[row + k];
      load[k] += duration;
      done += duration;
      if (total - done < tail[k]) {
        tail[k] = total - done;
      }
    }
  }

  /** What keeps the problem from having this view, or null. */
  public static @Nullable String needs(Problem problem) {
    if (!problem.shape().hasOneRoute() || !problem.shape().hasSingleMachines()) {
      return "a flow shop in which every job visits every stage, each with one machine";
    }
    if (problem.objective() != Objective.MAKESPAN) {
      return "the makespan objective";
    }
    return problem.shape().isUnconstrained()
        ? null
        : "jobs without releases, deadlines, precedences or exclusions";
  }

  /** The larger of the longest job and the one-machine bound. It needs no permutation rule. */
  public long lowerBound() {
    return Math.max(longestJob, Subproblem.ROOT.bound(this));
  }

  /** The SHA-256 of the sizes and durations, which ties a certificate or checkpoint to them. */
  public byte[] digest() {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update((jobs + " " + machines).getBytes(StandardCharsets.US_ASCII));
      for (long duration : time) {
        String decimal = problem.time(duration).stripTrailingZeros().toPlainString();
        sha.update((" " + decimal).getBytes(StandardCharsets.US_ASCII));
      }
      return sha.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether a bound on all job orders holds for the problem. */
  boolean ordersSuffice() {
    return problem.isPermutation() || machines == 1;
  }

  long makespan(int[] order) {
    return makespan(time, machines, order);
  }

  /** The makespan of an order, from durations given job by job. */
  public static long makespan(long[] time, int machines, int[] order) {
    long[] free = new long[machines];
    for (int job : order) {
      append(time, machines, free, job);
    }
    return free[machines - 1];
  }

  /** Advances the times at which the machines are free past one more job. */
  void append(long[] free, int job) {
    append(time, machines, free, job);
  }

  private static void append(long[] time, int machines, long[] free, int job) {
    long end = 0;
    for (int k = 0; k < machines; k++) {
      end = Math.max(end, free[k]) + time[job * machines + k];
      free[k] = end;
    }
  }

  /** Likewise for a job put before the others, with times counted back from the end. */
  void prepend(long[] busy, int job) {
    long start = 0;
    for (int k = machines - 1; k >= 0; k--) {
      start = Math.max(start, busy[k]) + time[job * machines + k];
      busy[k] = start;
    }
  }

  void offer(int[] order, Incumbent incumbent, String source) {
    // Without the permutation rule a zero-length operation waits for nothing, so the value may
    // drop.
    if (!problem.isPermutation() || makespan(order) < incumbent.upperBound()) {
      incumbent.offer(Schedule.ofOrder(problem, order), source);
    }
  }

  /** The best job order that the incumbent knows: for other schedules, their order of starts. */
  int @Nullable [] order(Incumbent incumbent) {
    Schedule best = incumbent.schedule().orElse(null);
    if (best == null) {
      return null;
    }
    return best.sequence().orElseGet(() -> Orders.by(jobs, best::jobStart));
  }
}
