package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Orders;
import dev.takt.solver.flowshop.line.Line;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bound on the weighted ends of a set of jobs behind any one of them. Each machine is taken by
 * itself and ordered by Smith's rule, with each job's least setup before it and its later work as a
 * tail. O(nm) for a set.
 */
final class SmithBound {
  /** At job × machines + machine: what the cost on that machine changes by without the job. */
  private final long[] behind;

  private final Line line;
  private final long[] tail;
  private final long[] length;
  private final long[] weight;

  /** By machine: all jobs by length per weight. */
  private final int[][] byRatio;

  SmithBound(Line line, long[] tail) {
    this.line = line;
    this.tail = tail;
    int machines = line.machines;
    behind = new long[tail.length];
    weight = IntStream.range(0, line.jobs).mapToLong(line.problem::weight).toArray();
    length = new long[tail.length];
    Arrays.setAll(length, op -> line.time[op] + leastSetup(op / machines, op % machines));
    byRatio = new int[machines][];
    Arrays.setAll(
        byRatio,
        k ->
            Orders.sorted(
                line.jobs,
                (a, b) ->
                    weight[a] == 0 || weight[b] == 0
                        ? Long.compare(weight[b], weight[a])
                        : Long.compare(
                            length[a * machines + k] * weight[b],
                            length[b * machines + k] * weight[a])));
  }

  private long leastSetup(int job, int k) {
    return IntStream.range(0, line.setup.length == 0 ? 0 : line.jobs)
        .filter(before -> before != job)
        .mapToLong(before -> line.setup[line.setupsAt(before, job) + k])
        .min()
        .orElse(0);
  }

  /** Sets the jobs' slopes and intercepts. Takes them as marks too, and their summed weights. */
  void apply(NextJobs jobs, boolean[] isLeft, long total) {
    int machines = line.machines;
    for (int k = 0; k < machines; k++) {
      long end = 0;
      long sum = 0;
      long later = total;
      // Without a branch on the marks, which no processor could predict.
      for (int job : byRatio[k]) {
        int op = job * machines + k;
        long mark = isLeft[job] ? -1 : 0;
        end += length[op] & mark;
        later -= weight[job] & mark;
        long own = (weight[job] & mark) * (end + tail[op]);
        sum += own;
        behind[op] = -own - length[op] * later;
      }
      for (int lane = 0; lane < jobs.count; lane++) {
        jobs.intercept[k * jobs.stride + lane] = sum + behind[jobs.job[lane] * machines + k];
      }
    }
    for (int lane = 0; lane < jobs.count; lane++) {
      jobs.slope[lane] = total - weight[jobs.job[lane]];
    }
  }
}
