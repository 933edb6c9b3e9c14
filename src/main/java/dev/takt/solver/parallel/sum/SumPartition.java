package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Finds the best partition of the jobs into listed sets, one per machine. It branches on the job
 * that is in the fewest sets, and looks up the last machine's set. That is exact, and can cost a
 * power of the number of sets. So a long search gives half of its work to {@link CoarsePartition},
 * whose bound may end it.
 */
final class SumPartition {
  private final LagrangianBound relaxation;
  private final SumColumns columns;
  private final CoarsePartition coarse;
  private final Incumbent incumbent;
  private final Budget budget;
  private final String source;
  private final long[] chosen;

  /** By depth, the sets that are still possible and their excesses, by ascending excess. */
  private final long[][] sets;

  private final long[][] excesses;
  private final int[] uses = new int[SumColumns.MAX_JOBS];
  private long limit;
  private long slack;
  private long work;
  private long nextTurn = 256;
  private long scanned;
  private boolean stopped;

  SumPartition(
      LagrangianBound relaxation,
      SumColumns columns,
      CoarsePartition coarse,
      Incumbent incumbent,
      Budget budget,
      String source) {
    this.relaxation = relaxation;
    this.columns = columns;
    this.coarse = coarse;
    this.incumbent = incumbent;
    this.budget = budget;
    this.source = source;
    chosen = new long[relaxation.jobs.machines];
    sets = new long[chosen.length][0];
    excesses = new long[chosen.length][0];
    sets[0] = columns.excess.keySet().toLongArray();
    excesses[0] = Arrays.stream(sets[0]).map(columns.excess::get).toArray();
    LongArrays.radixSort(excesses[0], sets[0]);
  }

  /** Offers the best schedule within the limit, if there is one. False if stopped. */
  boolean search(long greatest) {
    limit = greatest;
    narrow();
    branch(0, sets[0].length, -1L >>> -relaxation.jobs.count, 0);
    return !stopped;
  }

  private void branch(int depth, int size, long left, long used) {
    if (depth == chosen.length - 1) {
      if (used + columns.excess.get(left) <= slack) {
        chosen[depth] = left;
        incumbent.offer(
            relaxation.jobs.schedule(
                Arrays.stream(chosen).mapToObj(columns::sequence).toArray(int[][]::new)),
            source);
        narrow();
      }
      return;
    }
    long pivot = rarest(sets[depth], size, left);
    for (int i = 0; i < size && used + excesses[depth][i] <= slack && !stopped; i++) {
      long set = sets[depth][i];
      if ((set & pivot) != 0) {
        chosen[depth] = set;
        long sum = used + excesses[depth][i];
        int kept = depth + 2 < chosen.length ? filter(depth, size, set, slack - sum) : 0;
        branch(depth + 1, kept, left ^ set, sum);
        scanned += 16;
        if (scanned >= 1 << 16) {
          pause();
        }
      }
    }
    incumbent.addNodes(1);
  }

  private void pause() {
    budget.spend(scanned >> 12);
    work += scanned >> 12;
    scanned = 0;
    if (work >= nextTurn && chosen.length > 2) {
      coarse.tighten(incumbent, budget.part(Double.MAX_VALUE, work / 2, 1), source);
      nextTurn = 2 * work;
    }
    narrow();
    stopped = slack >= 0 && budget.isSpent();
  }

  /** Takes in the incumbent's bounds. No set fits a negative slack. */
  private void narrow() {
    limit = Math.min(limit, incumbent.upperBound() - 1);
    slack = incumbent.lowerBound() > limit ? -1 : relaxation.slack(limit);
  }

  /** Copies to the next depth the sets that fit beside the one taken, and counts them. */
  private int filter(int depth, int size, long taken, long room) {
    long[] from = sets[depth];
    long[] excess = excesses[depth];
    int kept = 0;
    int i = 0;
    for (; i < size && excess[i] <= room; i++) {
      if ((from[i] & taken) == 0) {
        if (kept == sets[depth + 1].length) {
          sets[depth + 1] = LongArrays.grow(sets[depth + 1], kept + 1);
          excesses[depth + 1] = LongArrays.grow(excesses[depth + 1], kept + 1);
        }
        sets[depth + 1][kept] = from[i];
        excesses[depth + 1][kept++] = excess[i];
      }
    }
    scanned += i;
    return kept;
  }

  /** The bit of the job in the fewest sets; 0 if no job is left. */
  private long rarest(long[] list, int size, long left) {
    Arrays.fill(uses, 0);
    for (int i = 0; i < size; i++) {
      for (long rest = list[i]; rest != 0; rest &= rest - 1) {
        uses[Long.numberOfTrailingZeros(rest)]++;
      }
    }
    long pivot = 0;
    int fewest = Integer.MAX_VALUE;
    for (long rest = left; rest != 0; rest &= rest - 1) {
      int count = uses[Long.numberOfTrailingZeros(rest)];
      if (count < fewest) {
        fewest = count;
        pivot = Long.lowestOneBit(rest);
      }
    }
    return pivot;
  }
}
