package dev.takt.solver.flowshop.line.exact;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.arrays.Branchless;
import dev.takt.arrays.Orders;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.line.Line;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One thread's bounds on what a set of jobs still costs behind a state. Each job is tried as the
 * next, and barred if no better order goes on with it. Each machine is then taken by itself, from
 * the earliest start of the others, with each job's later work as a tail. Blocking is ignored, and
 * so are setups but the next and the least ones.
 */
final class Remainder {
  /** After {@link #bound}: a bit for each job that may come next. */
  final long[] next;

  /** The jobs' summed weights. */
  long weight;

  private final Line line;
  private final Problem problem;
  private final int machines;

  /** At job × machines + machine: the job's time after that machine. */
  private final long[] tail;

  /** By machine: all jobs by time, and by due date less tail. */
  private final int[][] byTime;

  private final int[][] byDate;
  private final SmithBound smith;
  private final NextJobs jobs;

  // By machine, for this set.
  private final long[] constant;
  private final long[] leastTime;

  /**
   * At position × machines + machine: the shortest times so far together, and the earliest dates.
   */
  private final long[] work;

  private final long[] date;
  private final long[] head;
  private final long[] sums;
  private final boolean[] isLeft;
  private long leastWeight;
  private int mask;

  Remainder(Line line) {
    this.line = line;
    problem = line.problem;
    machines = line.machines;
    jobs = new NextJobs(line);
    tail = new long[line.time.length];
    for (int at = tail.length - 1; at >= 0; at--) {
      tail[at] =
          (at + 1) % machines == 0
              ? line.delivery[at / machines]
              : tail[at + 1] + line.time[at + 1];
    }
    byTime = new int[machines][];
    byDate = new int[machines][];
    for (int machine = 0; machine < machines; machine++) {
      int k = machine;
      byTime[k] = Orders.by(line.jobs, job -> line.time[job * machines + k]);
      byDate[k] = Orders.by(line.jobs, job -> dateOf(job, k));
    }
    smith = new SmithBound(line, tail);
    next = new long[(line.jobs + 63) / 64];
    constant = new long[machines];
    leastTime = new long[machines];
    work = new long[tail.length];
    date = new long[tail.length];
    head = new long[machines];
    sums = new long[machines];
    isLeft = new boolean[line.jobs];
  }

  /**
   * When the job must leave the machine to cost nothing. A job that never costs gets a huge date.
   */
  private long dateOf(int job, int k) {
    return Math.min(line.objective.target(problem, job), 1L << 62) - tail[job * machines + k];
  }

  /** Takes the jobs that are placed. Some must be left. */
  void of(BitSet placed) {
    jobs.load(placed);
    weight = 0;
    mask = 0;
    leastWeight = Long.MAX_VALUE;
    Arrays.fill(isLeft, false);
    for (int lane = 0; lane < jobs.count; lane++) {
      int job = jobs.job[lane];
      isLeft[job] = true;
      weight += problem.weight(job);
      leastWeight = Math.min(leastWeight, problem.weight(job));
      mask |= 1 << job;
    }
    if (line.objective == Objective.TOTAL_COMPLETION) {
      smith.apply(jobs, isLeft, weight);
      return;
    }
    for (int k = 0; k < machines; k++) {
      list(k);
      constant[k] = line.objective.isSum() ? 0 : largestLateness(k);
    }
  }

  private void list(int k) {
    long sum = 0;
    int at = k;
    for (int job : byTime[k]) {
      if (isLeft[job]) {
        sum += line.time[job * machines + k];
        work[at] = sum;
        at += machines;
      }
    }
    leastTime[k] = work[k];
    at = k;
    for (int i = 0; line.objective.isSum() && i < line.jobs; i++) {
      if (isLeft[byDate[k][i]]) {
        date[at] = dateOf(byDate[k][i], k);
        at += machines;
      }
    }
  }

  /** Jackson's rule from time 0, in which every job but one has its least setup. */
  private long largestLateness(int k) {
    long end = 0;
    long longestSetup = 0;
    long worst = Long.MIN_VALUE;
    for (int job : byDate[k]) {
      if (isLeft[job]) {
        long setup = line.setup.length == 0 || jobs.count == 1 ? 0 : Long.MAX_VALUE;
        for (int i = 0; setup > 0 && i < jobs.count; i++) {
          setup =
              jobs.job[i] == job
                  ? setup
                  : Math.min(setup, line.setup[line.setupsAt(jobs.job[i], job) + k]);
        }
        longestSetup = Math.max(longestSetup, setup);
        end += setup + line.time[job * machines + k];
        worst = Math.max(worst, end - longestSetup - dateOf(job, k));
      }
    }
    return worst;
  }

  /**
   * A bound in O(nm) on those orders behind a prefix that cost less than the limit. Without setups
   * it also raises the state to the earliest starts, which changes none of these orders and lets
   * more states be compared.
   */
  long bound(long cost, long[] free, int last, long limit, @Nullable Finishes finishes) {
    Objective objective = line.objective;
    if (!objective.isSum() && Math.max(cost, byMachines(free)) >= limit) {
      return limit;
    }
    jobs.sweep(free, last);
    Arrays.fill(head, Long.MAX_VALUE);
    Arrays.fill(next, 0);
    long bound = limit;
    for (int lane = 0; lane < jobs.count; lane++) {
      long own = objective.combine(cost, costAsNext(lane) + jobs.others[lane]);
      own = finishes == null ? own : Math.max(own, finish(finishes, lane, limit));
      if (own < limit) {
        bound = Math.min(bound, own);
        allow(lane);
      }
    }
    if (bound == limit) {
      return limit;
    }
    if (objective != Objective.TOTAL_COMPLETION || problem.shape().hasReleases()) {
      bound = Math.max(bound, byJobs(cost, free));
    }
    if (line.setup.length == 0) {
      System.arraycopy(head, 0, free, 0, machines);
    }
    return objective.isSum() ? bound : Math.max(bound, byMachines(head));
  }

  private long costAsNext(int lane) {
    return line.objective.cost(
        problem, jobs.job[lane], jobs.end[lane] + line.delivery[jobs.job[lane]]);
  }

  private void allow(int lane) {
    next[jobs.job[lane] >> 6] |= 1L << jobs.job[lane];
    for (int k = 0, cell = lane; k < machines; k++, cell += jobs.stride) {
      head[k] = Branchless.smaller(head[k], jobs.start[cell]);
    }
  }

  /**
   * No job ends sooner than it would as the next, nor, under tardiness, sooner than its position
   * allows.
   */
  private long byJobs(long cost, long[] free) {
    Objective objective = line.objective;
    boolean hasPositions = objective == Objective.TOTAL_TARDINESS && leastWeight > 0;
    long alone = cost;
    long beyondLeast = 0;
    for (int lane = 0; lane < jobs.count; lane++) {
      int job = jobs.job[lane];
      // Behind another job its setups may be shorter than now.
      long own =
          line.setup.length > 0
              ? objective.cost(problem, job, withoutSetups(free, job))
              : costAsNext(lane);
      alone = objective.combine(alone, own);
      beyondLeast +=
          hasPositions ? own / problem.weight(job) * (problem.weight(job) - leastWeight) : 0;
    }
    return hasPositions ? Math.max(alone, cost + leastWeight * byPositions() + beyondLeast) : alone;
  }

  /** A bound on a maximum in O(m), which knows nothing of the last job. */
  private long byMachines(long[] free) {
    long bound = Long.MIN_VALUE;
    long start = 0;
    for (int k = 0; k < machines; k++) {
      start = larger(start, free[k]);
      bound = Math.max(bound, start + constant[k]);
      start += leastTime[k];
    }
    return bound;
  }

  /** The best bound of the tables if that job comes next, or any value from the limit on. */
  private long finish(Finishes finishes, int lane, long limit) {
    long most = 0;
    for (int table = 0; table < finishes.weights.size() && most < limit; table++) {
      int[] weights = finishes.weights.get(table);
      long sum = finishes.of(table, mask, jobs.job[lane]);
      for (int k = 0; k < machines; k++) {
        sum += weights[k] * jobs.start[k * jobs.stride + lane];
      }
      most = Math.max(most, (sum + Finishes.WHOLE - 1) / Finishes.WHOLE);
    }
    return most;
  }

  private long withoutSetups(long[] free, int job) {
    long end = line.release[job];
    for (int k = 0; k < machines; k++) {
      end = larger(end, free[k]) + line.time[job * machines + k];
    }
    return end + line.delivery[job];
  }

  /**
   * The unweighted tardiness when each position's earliest end on a machine is matched with the
   * dates in their order (Chung, Flynn and Kirca 2006).
   */
  private long byPositions() {
    Arrays.fill(sums, 0);
    for (int position = 0, at = 0; position < jobs.count; position++) {
      long end = 0;
      for (int k = 0; k < machines; k++, at++) {
        end = larger(end + leastTime[k], head[k] + work[at]);
        sums[k] += larger(0, end - date[at]);
      }
    }
    long most = 0;
    for (long sum : sums) {
      most = Math.max(most, sum);
    }
    return most;
  }
}
