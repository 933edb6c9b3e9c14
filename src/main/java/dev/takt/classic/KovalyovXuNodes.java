package dev.takt.classic;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.parallel.TaskGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The windows, lower bound and list schedules at a node of {@link KovalyovXu}. Sets of jobs and of
 * machines are bit masks. Only the fastest machines are kept, at most one per job.
 *
 * <p>The bound gives the k-th fastest machine the time from a subset's k-th release to its k-th
 * last deadline, and cuts the node if the subset's work does not fit.
 */
final class KovalyovXuNodes {
  private static final long NEVER = 1L << 62;

  /** The jobs that each job comes after, and the machines that it may use. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(long[] before, long[] allowed) {}

  /** A list schedule; {@code blocker} is the job whose end fixes each start, or -1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Plan(long[] start, int[] machine, int[] blocker) {}

  private final TaskGraph graph;
  private final int jobs;
  private final int[] machines;

  /** Job j takes {@code units[j] * pace[k]} on machine k. */
  private final long[] units;

  private final long[] pace;
  private final long[] release;
  private final long[] deadline;
  private final long[] shortest;
  private final int[] order;
  private final int[] byRelease;
  private final int[] byDeadline;

  KovalyovXuNodes(TaskGraph graph) {
    this.graph = graph;
    jobs = graph.tasks;
    Problem problem = graph.problem;
    long gcd =
        Math.max(
            1,
            Arrays.stream(graph.time)
                .reduce(0, (a, b) -> BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue()));
    units = Arrays.stream(graph.time).map(time -> time / gcd).toArray();
    int solid = IntStream.range(0, jobs).filter(job -> units[job] > 0).findFirst().orElse(0);
    int kept = Math.min(jobs, graph.machines);
    int[] all =
        IntStream.range(0, problem.hasIdenticalMachines(0) ? kept : graph.machines).toArray();
    IntArrays.mergeSort(
        all, (a, b) -> Long.compare(problem.duration(solid, a), problem.duration(solid, b)));
    machines = Arrays.copyOf(all, kept);
    pace = new long[kept];
    Arrays.setAll(
        pace, k -> units[solid] == 0 ? 1 : problem.duration(solid, machines[k]) / units[solid]);
    release = new long[jobs];
    deadline = new long[jobs];
    shortest = new long[jobs];
    order = new int[jobs];
    byRelease = IntStream.range(0, jobs).toArray();
    byDeadline = byRelease.clone();
  }

  Node root() {
    Node root = new Node(new long[jobs], new long[jobs]);
    Arrays.fill(root.allowed, -1L >>> -machines.length);
    for (int job = 0; job < jobs; job++) {
      for (int earlier : graph.predecessors[job]) {
        root.before[job] |= 1L << earlier;
      }
    }
    return root;
  }

  /** The latest end that meets the job's deadline and this lateness. */
  long limit(int job, long lateness) {
    Problem problem = graph.problem;
    long due = problem.objective().target(problem, job);
    return Math.min(problem.deadline(job), due == Long.MAX_VALUE ? NEVER : due + lateness);
  }

  long end(Plan plan, int job) {
    return plan.start[job] + units[job] * pace[plan.machine[job]];
  }

  Schedule schedule(Plan plan) {
    return Schedule.of(
        graph.problem, plan.start, Arrays.stream(plan.machine).map(k -> machines[k]).toArray());
  }

  /** The machines that neither speed nor the node tells apart from this one. */
  long twins(Node node, int machine) {
    long twins = 0;
    for (int k = 0; k < pace.length; k++) {
      twins |= pace[k] == pace[machine] ? 1L << k : 0;
    }
    for (long allowed : node.allowed) {
      twins &= has(allowed, machine) ? allowed : ~allowed;
    }
    return twins;
  }

  /** Adjusts releases and deadlines; false if the arcs form a cycle or a window is too short. */
  boolean adjust(Node node, long lateness) {
    long done = 0;
    for (int i = 0; i < jobs; i++) {
      int job = 0;
      while (job < jobs && (has(done, job) || (node.before[job] & ~done) != 0)) {
        job++;
      }
      if (job == jobs) {
        return false;
      }
      done |= 1L << job;
      order[i] = job;
      shortest[job] = units[job] * pace[first(node.allowed[job])];
      deadline[job] = limit(job, lateness);
      release[job] = graph.problem.release(job);
      for (long rest = node.before[job]; rest != 0; rest &= rest - 1) {
        release[job] = Math.max(release[job], release[first(rest)] + shortest[first(rest)]);
      }
    }
    for (int i = jobs - 1; i >= 0; i--) {
      int job = order[i];
      if (release[job] + shortest[job] > deadline[job]) {
        return false;
      }
      for (long rest = node.before[job]; rest != 0; rest &= rest - 1) {
        deadline[first(rest)] = Math.min(deadline[first(rest)], deadline[job] - shortest[job]);
      }
    }
    IntArrays.mergeSort(byRelease, (a, b) -> Long.compare(release[a], release[b]));
    IntArrays.mergeSort(byDeadline, (a, b) -> Long.compare(deadline[b], deadline[a]));
    return true;
  }

  /**
   * Whether greedily growing or shrinking the set finds one that overloads the adjusted windows.
   */
  boolean isOverloaded(long set) {
    return climb(set, true) || climb(set, false);
  }

  private boolean climb(long from, boolean grow) {
    long set = from;
    long best = excess(set);
    while (best <= 0) {
      long next = set;
      for (int job = 0; job < jobs; job++) {
        long value = has(set, job) == grow ? best : excess(set ^ (1L << job));
        if (value > best) {
          best = value;
          next = set ^ (1L << job);
        }
      }
      if (next == set) {
        return false;
      }
      set = next;
    }
    return true;
  }

  /**
   * The set's work, less what the k-th machines do from k-th release to k-th last deadline. That
   * pairing does the most only before rounding, so the machines' sum is rounded and not each term.
   */
  long excess(long set) {
    if (set == 0) {
      return -NEVER;
    }
    long excess = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      excess += units[first(rest)];
    }
    int early = 0;
    int late = 0;
    double fractions = 0;
    for (int k = 0; k < Math.min(pace.length, Long.bitCount(set)); k++) {
      while (!has(set, byRelease[early])) {
        early++;
      }
      while (!has(set, byDeadline[late])) {
        late++;
      }
      long window =
          Math.min(NEVER, Math.max(0, deadline[byDeadline[late++]] - release[byRelease[early++]]));
      excess = Math.max(-NEVER, excess - window / pace[k]);
      fractions += (double) (window % pace[k]) / (double) pace[k];
    }
    // The margin keeps floating point on the side of too much room.
    return excess - (long) (fractions + 1e-9);
  }

  /** Lists the adjusted node by deadline (strategy 0), latest start (1) or slack (2). */
  Plan list(Node node, int strategy) {
    Plan plan = new Plan(new long[jobs], new int[jobs], new int[jobs]);
    int[] last = new int[pace.length];
    Arrays.fill(last, -1);
    long done = 0;
    for (int i = 0; i < jobs; i++) {
      int pick = -1;
      long least = 0;
      for (int job = 0; job < jobs; job++) {
        if (has(done, job) || (node.before[job] & ~done) != 0) {
          continue;
        }
        place(node, plan, job, done, last);
        long key =
            deadline[job] - (strategy > 0 ? shortest[job] : 0) - (strategy > 1 ? release[job] : 0);
        if (pick < 0
            || plan.start[job] < plan.start[pick]
            || (plan.start[job] == plan.start[pick] && key < least)) {
          pick = job;
          least = key;
        }
      }
      done |= 1L << pick;
      if (units[pick] > 0) {
        last[plan.machine[pick]] = pick;
      }
    }
    return plan;
  }

  /** Puts the job behind the placed ones, on the allowed machine where it ends first. */
  private void place(Node node, Plan plan, int job, long done, int[] last) {
    plan.start[job] = graph.problem.release(job);
    plan.blocker[job] = -1;
    for (long rest = node.before[job]; rest != 0; rest &= rest - 1) {
      waitFor(plan, job, first(rest));
    }
    if (units[job] == 0) {
      return;
    }
    for (int rival : graph.excluded[job]) {
      if (has(done, rival) && units[rival] > 0) {
        waitFor(plan, job, rival);
      }
    }
    long soonest = Long.MAX_VALUE;
    for (long rest = node.allowed[job]; rest != 0; rest &= rest - 1) {
      int k = first(rest);
      long end =
          Math.max(plan.start[job], last[k] < 0 ? 0 : end(plan, last[k])) + units[job] * pace[k];
      if (end < soonest) {
        soonest = end;
        plan.machine[job] = k;
      }
    }
    if (last[plan.machine[job]] >= 0) {
      waitFor(plan, job, last[plan.machine[job]]);
    }
  }

  private void waitFor(Plan plan, int job, int other) {
    if (end(plan, other) > plan.start[job]) {
      plan.start[job] = end(plan, other);
      plan.blocker[job] = other;
    }
  }

  static boolean has(long set, int member) {
    return (set >>> member & 1) != 0;
  }

  private static int first(long set) {
    return Long.numberOfTrailingZeros(set);
  }
}
