package dev.takt.solver.flowshop.line;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link Line} in 32 bits, for the heuristics: long times lose their last bits, and costs are
 * floats. A job costs its weight for each tick after its due date, up to a cap.
 */
final class CoarseLine {
  /** Arrays that lanes run over are padded to a multiple of this. */
  static final int LANES = 16;

  final Line line;
  final int jobs;
  final int machines;
  final int[] time;
  final int[] setup;
  final boolean[] blocks;
  final int[] release;
  final int[] due;
  final float[] weight;
  final int cap;
  final boolean isSum;

  /** The mean time that a job takes a machine for. */
  final double cycleTime;

  /** The bits that the times have lost. */
  final int shift;

  /** What lateness is counted from, so that it is never negative. */
  final long latestDue;

  CoarseLine(Line line) {
    this.line = line;
    Problem problem = line.problem;
    jobs = line.jobs;
    machines = line.machines;
    blocks = line.blocks;
    isSum = line.objective.isSum();
    cap = line.objective == Objective.TARDY_JOBS ? 1 : Integer.MAX_VALUE;
    long[] target =
        IntStream.range(0, jobs).mapToLong(job -> line.objective.target(problem, job)).toArray();
    latestDue =
        isSum ? 0 : Arrays.stream(target).filter(each -> each < Long.MAX_VALUE).max().orElse(0);
    long overdue = isSum ? 0 : latestDue - Arrays.stream(target).min().orElse(0);
    shift = Math.max(0, 36 - Long.numberOfLeadingZeros(problem.horizon() | Math.max(0, overdue)));
    time = coarse(line.time);
    setup = coarse(line.setup);
    release = coarse(line.release);
    due = new int[jobs];
    weight = new float[jobs];
    for (int job = 0; job < jobs; job++) {
      long date = (Math.min(target[job], 1L << 61) - latestDue - line.delivery[job]) >> shift;
      // A sum gains the same whenever an overdue job ends, so its date may be raised.
      due[job] = (int) Math.max(isSum ? -1 : -(1 << 30), Math.min(1 << 30, date));
      weight[job] = (float) line.objective.factor(problem, job);
    }
    cycleTime =
        Math.max(
            0.5,
            Arrays.stream(time).average().orElse(0) + Arrays.stream(setup).average().orElse(0) / 2);
  }

  private int[] coarse(long[] exact) {
    return Arrays.stream(exact).mapToInt(each -> (int) (each >> shift)).toArray();
  }

  static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /** Like {@link Line#append}, but returns the job's cost. */
  float append(int[] free, int at, int before, int job, int[] into, int to) {
    int end = release[job];
    int row = setup.length == 0 ? -1 : line.setupsAt(before, job);
    for (int k = 0; k < machines; k++) {
      int start = Math.max(end, free[at + k] + (row < 0 ? 0 : setup[row + k]));
      if (k > 0 && blocks[k - 1]) {
        into[to + k - 1] = start;
      }
      end = start + time[job * machines + k];
      into[to + k] = end;
    }
    return cost(job, end);
  }

  float cost(int job, int end) {
    return weight[job] * Math.min(cap, Math.max(0, end - due[job]));
  }

  float combine(float some, float others) {
    return isSum ? some + others : some > others ? some : others;
  }
}
