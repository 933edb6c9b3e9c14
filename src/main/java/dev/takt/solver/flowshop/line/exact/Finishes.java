package dev.takt.solver.flowshop.line.exact;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.problem.Objective;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.line.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the makespan of a few jobs with setups. The makespan is at least each machine's own
 * path, and so at least any weighted mean of those. One order must serve all machines, and under a
 * mean the best is a travelling salesman's path. A table has it for every set of jobs and the first
 * of them (Held and Karp 1962), in O(n²2ⁿ). The weights move toward the machines with long paths.
 *
 * <p>Nine tables take 380 MB at 20 jobs, and are left out if that is above a fifth of the heap.
 */
final class Finishes {
  /** A table's weights add up to this. */
  static final int WHOLE = 64;

  private static final int MOST_JOBS = 22;

  /** So many last jobs are timed exactly. */
  private static final int ENDING = 5;

  // The tables that seek the best weights, and those that then lean toward some machines.
  private static final int ROUNDS = 4;
  private static final int LEANING = 5;

  /** By table and machine. */
  final List<int[]> weights = new ArrayList<>();

  private final Line line;

  /** At the set without its first job's bit, times the jobs, plus that job. */
  private final List<int[]> tables = new ArrayList<>();

  private Finishes(Line line) {
    this.line = line;
  }

  static boolean suits(Line line) {
    return line.objective == Objective.MAKESPAN
        && line.setup.length > 0
        && line.jobs <= MOST_JOBS
        && line.problem.horizon() < (1 << 30) / WHOLE
        && Math.scalb(2.0 * line.jobs * (ROUNDS + LEANING), line.jobs)
            < Runtime.getRuntime().maxMemory() / 5.0;
  }

  /** Null if the budget ends first. */
  static @Nullable Finishes of(Line line, Budget budget) {
    Finishes all = new Finishes(line);
    double[] shares = new double[line.machines];
    Arrays.fill(shares, 1);
    for (int round = 0; round < (line.machines == 1 ? 1 : ROUNDS) && !budget.isSpent(); round++) {
      all.weights.add(whole(shares));
      all.tables.add(all.fill(whole(shares), budget));
      double[] paths = all.paths(round);
      double mean = Arrays.stream(paths).average().orElseThrow();
      double step = 16 / (1 + round / 2.0);
      // A path is taken for twice the mean at most, so that no share overflows.
      Arrays.setAll(shares, k -> shares[k] * Math.exp(step * Math.min(1, paths[k] / mean - 1)));
    }
    // Further down the tree other machines may be the late ones, so some tables lean toward each.
    int count = line.machines == 1 ? 0 : Math.min(LEANING, line.machines);
    double total = Arrays.stream(shares).sum();
    List<int[]> leaning =
        IntStream.range(0, count)
            .mapToObj(
                part ->
                    whole(
                        IntStream.range(0, line.machines)
                            .mapToDouble(
                                k ->
                                    shares[k] / total
                                        + (k * count / line.machines == part
                                            ? (double) count / line.machines
                                            : 0))
                            .toArray()))
            .toList();
    int[][] more = new int[count][];
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          for (int i = thread; i < count && !budget.isSpent(); i += budget.threads()) {
            more[i] = all.fill(leaning.get(i), budget);
          }
        });
    all.weights.addAll(leaning);
    all.tables.addAll(Arrays.asList(more));
    return budget.isSpent() ? null : all;
  }

  /**
   * Whole numbers in about these proportions. Whatever the shares, none is negative and they add up
   * to {@link #WHOLE}.
   */
  static int[] whole(double[] shares) {
    double total = Arrays.stream(shares).sum();
    int[] weights = new int[shares.length];
    double sum = 0;
    for (int k = 0, given = 0; k < shares.length; given += weights[k++]) {
      sum += shares[k];
      long upTo = k + 1 == shares.length ? WHOLE : Math.round(WHOLE * (sum / total));
      weights[k] = (int) Math.max(given, Math.min(WHOLE, upTo)) - given;
    }
    return weights;
  }

  /** The least weighted sum, over the machines, of the time from the job's start to the end. */
  int of(int table, int set, int job) {
    return tables.get(table)[index(set, job)];
  }

  private int index(int set, int job) {
    return (((set >>> 1) & -(1 << job)) | (set & ((1 << job) - 1))) * line.jobs + job;
  }

  private int weighted(int[] weight, long[] values, int at) {
    return (int) IntStream.range(0, weight.length).mapToLong(k -> weight[k] * values[at + k]).sum();
  }

  /** Each machine's own path under the table's best order. */
  private double[] paths(int table) {
    double[] paths = new double[line.machines];
    int last = -1;
    for (int set = (1 << line.jobs) - 1; set != 0; set ^= 1 << last) {
      int before = last;
      int left = set;
      last =
          IntStream.range(0, line.jobs)
              .filter(job -> (left >> job & 1) == 1)
              .boxed()
              .min(
                  Comparator.comparingInt(
                      job ->
                          weighted(weights.get(table), line.setup, line.setupsAt(before, job))
                              + of(table, left, job)))
              .orElseThrow();
      for (int k = 0; k < paths.length; k++) {
        paths[k] +=
            (double)
                (line.setup[line.setupsAt(before, last) + k] + line.time[last * line.machines + k]);
        int row = last * line.machines;
        paths[k] +=
            (double) (before < 0 ? Arrays.stream(line.time, row, row + k).sum() : 0)
                + (double)
                    (set == 1 << last
                        ? Arrays.stream(line.time, row + k + 1, row + line.machines).sum()
                        : 0);
      }
    }
    return paths;
  }

  private int[] fill(int[] weight, Budget budget) {
    int jobs = line.jobs;
    int[] table = new int[jobs * (1 << (jobs - 1))];
    int[] arcs =
        IntStream.range(0, jobs * jobs)
            .map(
                at ->
                    weighted(weight, line.setup, line.setupsAt(at / jobs, at % jobs))
                        + weighted(weight, line.time, at / jobs * line.machines))
            .toArray();
    int[] members = new int[jobs];
    int[] values = new int[jobs];
    Arrays.fill(table, Integer.MAX_VALUE);
    fillEndings(table, weight, new long[ENDING + 1][line.machines], 0, -1);
    for (int set = 1; set < 1 << jobs && (set % 4096 != 0 || !budget.isSpent()); set++) {
      int count = 0;
      for (int bits = set; bits != 0; bits &= bits - 1, count++) {
        members[count] = Integer.numberOfTrailingZeros(bits);
        values[count] = table[index(set, members[count])];
      }
      for (int bits = count < ENDING ? 0 : ~set & ((1 << jobs) - 1); bits != 0; bits &= bits - 1) {
        int job = Integer.numberOfTrailingZeros(bits);
        int best = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
          best = Math.min(best, arcs[job * jobs + members[i]] + values[i]);
        }
        table[index(set, job)] = best;
      }
    }
    return table;
  }

  /** Tries every order of the last few jobs, with the waits between the machines. */
  private void fillEndings(int[] table, int[] weight, long[][] tails, int set, int next) {
    int depth = Integer.bitCount(set);
    for (int job = 0; job < line.jobs && depth < ENDING; job++) {
      if ((set >> job & 1) == 0) {
        long tail = line.delivery[job];
        long sum = 0;
        for (int k = line.machines - 1; k >= 0; k--) {
          tail =
              larger(
                      tail,
                      next < 0 ? 0 : line.setup[line.setupsAt(job, next) + k] + tails[depth][k])
                  + line.time[job * line.machines + k];
          tails[depth + 1][k] = tail;
          sum += weight[k] * tail;
        }
        table[index(set, job)] = (int) Math.min(table[index(set, job)], sum);
        fillEndings(table, weight, tails, set | 1 << job, job);
      }
    }
  }
}
