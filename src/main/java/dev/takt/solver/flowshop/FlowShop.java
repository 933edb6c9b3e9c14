package dev.takt.solver.flowshop;

import static dev.takt.problem.Feature.DUE_DATES;
import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.STAGES;
import static dev.takt.problem.Feature.WEIGHTS;

import dev.takt.arrays.Orders;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The array view of a flow shop with one machine per stage, under makespan. */
public final class FlowShop {
  /** What the view holds. Due dates and weights have no bearing on the makespan. */
  public static final Features FEATURES =
      Features.of(MAKESPAN, STAGES, PERMUTATION, DUE_DATES, WEIGHTS);

  /**
   * The digest has only the durations, so it may not stand for anything more, whatever the view
   * holds.
   */
  private static final Features DIGESTED =
      Features.of(MAKESPAN, STAGES, PERMUTATION, DUE_DATES, WEIGHTS);

  public final Problem problem;
  public final int jobs;
  public final int machines;

  /** The duration of job j on the k-th machine of the route is at j * machines + k. */
  public final long[] time;

  public final long[] load;

  /** No job reaches machine k before head[k], and none needs less than tail[k] after it. */
  public final long[] head;

  public final long[] tail;
  public final long[] length;
  public final long longestJob;

  /** Creates the view, or throws if it cannot hold the problem. */
  public FlowShop(Problem problem) {
    FEATURES.require(problem, "the flow shop view");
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

  /** Whether the problem is F|prmu|Cmax, for which there are certificates and checkpoints. */
  public static boolean isTextbook(Problem problem) {
    return DIGESTED.covers(problem) && problem.isPermutation();
  }

  /** The largest of the longest job, the one-machine bound and the two-machine bound. */
  public long lowerBound() {
    long bound = Math.max(longestJob, Subproblem.ROOT.bound(this));
    long[] free = new long[jobs];
    Arrays.fill(free, -1);
    for (MachinePair pair : MachinePair.candidates(this)) {
      // Where jobs can overtake each other between the two machines, Johnson's order is not the
      // best.
      if (problem.isPermutation() || pair.second == pair.first + 1) {
        bound =
            Math.max(
                bound, head[pair.first] + pair.gain(free) + load[pair.second] + tail[pair.second]);
      }
    }
    return bound;
  }

  /** The SHA-256 of the sizes and durations, which ties a certificate or checkpoint to them. */
  public byte[] digest() {
    if (!isTextbook(problem)) {
      throw new InputException(
          "certificates and checkpoints are for F|prmu|Cmax, and this is " + problem);
    }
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
  public boolean ordersSuffice() {
    return problem.isPermutation() || machines == 1;
  }

  public long makespan(int[] order) {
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
  public void append(long[] free, int job) {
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

  public void offer(int[] order, Incumbent incumbent, String source) {
    // Without the permutation rule a zero-length operation waits for nothing, so the value may
    // drop.
    if (!problem.isPermutation() || makespan(order) < incumbent.upperBound()) {
      incumbent.offer(Schedule.ofOrder(problem, order), source);
    }
  }

  /** The best job order that the incumbent knows: for other schedules, their order of starts. */
  public int @Nullable [] order(Incumbent incumbent) {
    Schedule best = incumbent.schedule().orElse(null);
    if (best == null) {
      return null;
    }
    return best.sequence().orElseGet(() -> Orders.by(jobs, best::jobStart));
  }
}
