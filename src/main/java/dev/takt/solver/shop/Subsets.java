package dev.takt.solver.shop;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The least makespan of a few jobs on parallel machines with setups and their own durations. Exact.
 * Each machine's shortest run through each set of jobs (Held and Karp 1962) is combined over all
 * ways to divide the jobs, in O(m 3ⁿ) for n jobs on m machines.
 *
 * <p>It proves such problems in under half the time of the general methods.
 */
public final class Subsets extends BuiltIn {
  static final Features FEATURES =
      Features.of(
          Feature.MAKESPAN,
          Feature.PARALLEL_MACHINES,
          Feature.SPEEDS,
          Feature.DUE_DATES,
          Feature.WEIGHTS,
          Feature.MACHINE_CHOICES,
          Feature.SETUPS);

  private static final double MOST_STEPS = 2e8;
  private static final int MOST_MACHINES = 100;
  private static final long NONE = 1L << 62;

  public Subsets() {
    super(
        Kind.EXACT_WITH_OWN_START,
        "subsets",
        "dynamic programming for about 15 jobs on parallel machines with setups",
        FEATURES);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.operations() > problem.jobs()
        ? "one operation for each job"
        : problem.machines(0) > MOST_MACHINES
                || problem.machines(0) * Math.pow(3, problem.jobs()) > MOST_STEPS
            ? "fewer jobs or machines"
            : null;
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    int sets = 1 << problem.jobs();
    int[][] share = new int[problem.machines(0)][sets];
    long[] makespan = new long[sets];
    Arrays.fill(makespan, 1, sets, NONE);
    for (int machine = 0; machine < share.length; machine++) {
      long[] load = new Runs(problem, machine).loads();
      for (int set = sets - 1; set > 0; set--) {
        for (int own = set; own > 0; own = (own - 1) & set) {
          long value = Math.max(load[own], makespan[set ^ own]);
          if (value < makespan[set]) {
            makespan[set] = value;
            share[machine][set] = own;
          }
        }
        if (set % 1024 == 0 && budget.isSpent()) {
          return;
        }
      }
      budget.spend(1 + (long) Math.pow(3, problem.jobs()) / 10_000);
    }
    long[] start = new long[problem.jobs()];
    int[] machines = new int[start.length];
    for (int machine = share.length - 1, left = sets - 1;
        machine >= 0;
        left ^= share[machine--][left]) {
      new Runs(problem, machine).place(share[machine][left], start, machines);
    }
    incumbent.offer(Schedule.of(problem, start, machines), name());
    incumbent.offerBound(makespan[sets - 1], name());
  }

  /** One machine's earliest ends, by the set of jobs that it has run and the last of them. */
  private static final class Runs {
    private final Problem problem;
    private final int machine;
    private final int jobs;
    private final long[] end;

    /** The jobs of length 0 here, which are nobody's neighbour. */
    private int free;

    Runs(Problem problem, int machine) {
      this.problem = problem;
      this.machine = machine;
      jobs = problem.jobs();
      end = new long[jobs * (1 << jobs)];
      Arrays.fill(end, NONE);
      int busy = 0;
      for (int job = 0; job < jobs; job++) {
        if (problem.canRun(job, machine)) {
          free |= problem.duration(job, machine) == 0 ? 1 << job : 0;
          busy |= problem.duration(job, machine) > 0 ? 1 << job : 0;
        }
      }
      for (int set = 1; set < 1 << jobs; set++) {
        for (int left = (set & ~busy) == 0 ? set : 0; left != 0; left &= left - 1) {
          int job = Integer.numberOfTrailingZeros(left);
          end[set * jobs + job] =
              start(set, job, previous(set, job)) + problem.duration(job, machine);
        }
      }
    }

    private long start(int set, int job, int before) {
      return (before < 0 ? 0 : end[(set ^ 1 << job) * jobs + before])
          + problem.setup(before, job, machine);
    }

    /** The best job to run just before the last of a set, or -1. */
    private int previous(int set, int job) {
      int best = -1;
      long least = NONE;
      for (int left = set ^ 1 << job; left != 0; left &= left - 1) {
        int before = Integer.numberOfTrailingZeros(left);
        long start = start(set, job, before);
        best = start < least ? before : best;
        least = Math.min(least, start);
      }
      return best;
    }

    private int last(int set) {
      int best = 0;
      for (int job = 1; job < jobs; job++) {
        best = end[set * jobs + job] < end[set * jobs + best] ? job : best;
      }
      return best;
    }

    long[] loads() {
      long[] load = new long[1 << jobs];
      Arrays.setAll(
          load, set -> (set & ~free) == 0 ? 0 : end[(set & ~free) * jobs + last(set & ~free)]);
      return load;
    }

    void place(int set, long[] start, int[] machines) {
      for (int job = 0; job < jobs; job++) {
        machines[job] = (set >> job & 1) == 1 ? machine : machines[job];
      }
      for (int left = set & ~free, job = last(left); left != 0; ) {
        int before = previous(left, job);
        start[job] = start(left, job, before);
        left ^= 1 << job;
        job = before;
      }
    }
  }
}
