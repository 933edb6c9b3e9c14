package dev.takt.solver.flowshop.line.exact;

import dev.takt.solver.flowshop.line.Line;
import java.util.BitSet;

/** A set of jobs with one in each 64-bit lane, each to be timed as the next behind a state. */
final class NextJobs {
  /** The lanes of the widest vector. */
  static final int LANES = 8;

  final int[] job;
  int count;

  /** The count, padded. The arrays of cells have a machine's lanes at machine × stride. */
  int stride;

  final long[] release;
  final long[] time;
  final long[] setup;

  /**
   * The other jobs cost at least the slope times the job's end on any machine, plus the cell's
   * intercept.
   */
  final long[] slope;

  final long[] intercept;

  /** After {@link #sweep}: the starts by cell, and each job's end and that bound on the others. */
  final long[] start;

  final long[] end;
  final long[] others;

  private final Line line;
  private final NextLanes lanes = NextLanes.best();

  /** Where the setups that are loaded begin in the line. */
  private int loaded;

  NextJobs(Line line) {
    this.line = line;
    int most = padded(line.jobs);
    job = new int[most];
    release = new long[most];
    slope = new long[most];
    end = new long[most];
    others = new long[most];
    time = new long[most * line.machines];
    setup = new long[time.length];
    intercept = new long[time.length];
    start = new long[time.length];
  }

  private static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /** Takes the jobs that are not in the set. */
  void load(BitSet placed) {
    count = 0;
    for (int each = placed.nextClearBit(0);
        each < line.jobs;
        each = placed.nextClearBit(each + 1)) {
      release[count] = line.release[each];
      job[count++] = each;
    }
    stride = padded(count);
    spread(line.time, 0, time);
    loaded = -1;
  }

  /** Copies values that lie job by job into cells. */
  void spread(long[] values, int from, long[] cells) {
    for (int lane = 0; lane < count; lane++) {
      for (int k = 0, at = from + job[lane] * line.machines; k < line.machines; k++) {
        cells[k * stride + lane] = values[at + k];
      }
    }
  }

  void sweep(long[] free, int last) {
    if (line.setup.length > 0 && loaded != line.setupsAt(last, 0)) {
      loaded = line.setupsAt(last, 0);
      spread(line.setup, loaded, setup);
    }
    lanes.sweepNext(this, free);
  }
}
