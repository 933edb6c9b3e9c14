package dev.takt.flowshop;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Arrays;

/**
 * One pass of a {@link Beam} search, level by level. It works in 32 bits, on durations that are
 * scaled down if need be; only the finished order is evaluated exactly.
 *
 * <p>Side 0 is the front and side 1 the back. Each side numbers the machines as it meets them.
 */
final class BeamPass implements Search {
  /** How nodes are ranked. */
  enum Guide {
    /** The bound, weighted by the idle shares; their weight falls as the order fills. */
    WEIGHTED_IDLE,
    /** The bound, and the idle shares only to break ties. */
    BOUND
  }

  private static final long STEP_EFFORT = 500_000;

  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final int width;
  private final Guide guide;
  private final BeamKernel kernel;
  private final int jobs;
  private final int machines;
  private final int shift;
  private final int[] load;

  /** A node: per side the ends and the work done, then the two idle shares, then the free jobs. */
  private final int stride;

  private final int sharesAt;
  private final int freeAt;
  private int[] level;
  private int[] spare;
  private int size = 1;
  private int depth;
  private int cursor;

  /** By depth and node: its parent times 2n, plus its move. */
  private final int[][] history;

  /** The jobs that are free in some node of the level, and their durations by side and machine. */
  private final int[] open;

  private int openCount;
  private final int[][][] time;
  private final int[][] bounds;
  private final float[] shares;
  private final int[] scratch;

  /** Children as their guide's bits above their history entry. At most twice the width. */
  private final long[] chosen;

  private int chosenCount;
  private long worstChosen;
  private boolean dropped;

  BeamPass(FlowShop shop, Incumbent incumbent, Budget budget, int width, Guide guide) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    this.width = width;
    this.guide = guide;
    kernel = BeamKernel.best(shop, width);
    jobs = shop.jobs;
    machines = shop.machines;
    shift = Math.max(0, 34 - Long.numberOfLeadingZeros(Arrays.stream(shop.load).sum()));
    sharesAt = 4 * machines;
    freeAt = sharesAt + 2;
    stride = freeAt + (jobs + 31) / 32;
    level = new int[width * stride];
    spare = new int[width * stride];
    history = new int[jobs][];
    open = new int[jobs];
    time = new int[2][machines][jobs + BeamKernel.PADDING];
    bounds = new int[2][jobs + BeamKernel.PADDING];
    shares = new float[jobs + BeamKernel.PADDING];
    scratch = new int[machines];
    chosen = new long[2 * width];
    load = new int[machines];
    for (int job = 0; job < jobs; job++) {
      level[freeAt + job / 32] |= 1 << job;
      for (int k = 0; k < machines; k++) {
        load[k] += duration(job, 0, k);
      }
    }
    for (int k = 0; k < machines; k++) {
      level[k] = (int) (shop.head[k] >> shift);
      level[2 * machines + k] = (int) (shop.tail[machines - 1 - k] >> shift);
    }
    level[sharesAt] = Float.floatToRawIntBits(machines - 1);
    level[sharesAt + 1] = level[sharesAt];
    openLevel();
  }

  static long bytesPerNode(FlowShop shop) {
    return 32L * shop.machines + 5L * shop.jobs + 48;
  }

  boolean isOver() {
    return size == 0;
  }

  /** Whether the finished pass saw every order that could beat the incumbent. */
  boolean droppedNothing() {
    return !dropped;
  }

  @Override
  public long step() {
    int cutoff = (int) Math.min(Integer.MAX_VALUE, ((incumbent.upperBound() - 1) >> shift) + 1);
    long effort = 0;
    while (size > 0 && effort < STEP_EFFORT && budget.workLeft() > 0) {
      expand(cursor++, cutoff);
      budget.spend(1);
      effort += 200 + (openCount + 16L) * (machines / 4 + 3);
      if (cursor == size) {
        descend();
      }
    }
    return effort;
  }

  private void expand(int node, int cutoff) {
    int at = node * stride;
    for (int side = 0; side < 2; side++) {
      int own = at + 2 * machines * side;
      int other = at + 2 * machines * (1 - side);
      for (int k = 0, r = machines - 1; r >= 0; k++, r--) {
        int rest =
            load[side == 0 ? k : r] - level[own + machines + k] - level[other + machines + r];
        scratch[k] = rest + level[other + r];
      }
      kernel.bounds(time[side], openCount, level, own, scratch, bounds[side]);
    }
    int side = narrowerSide(at, cutoff);
    if (side < 0) {
      return;
    }
    int own = at + 2 * machines * side;
    for (int k = 0; k < machines; k++) {
      scratch[k] = -level[own + machines + k];
    }
    kernel.idleness(time[side], openCount, level, own, scratch, shares);
    float otherShare = Float.intBitsToFloat(level[at + sharesAt + 1 - side]);
    float filled = (depth + 1f) / jobs;
    int[] bound = bounds[side];
    for (int i = 0; i < openCount; i++) {
      float idle = shares[i] + otherShare;
      float rank =
          guide == Guide.WEIGHTED_IDLE
              ? bound[i] * (filled + (1 - filled) * idle)
              : bound[i] + idle / (2 * machines);
      long key = (long) Float.floatToRawIntBits(rank) << 32;
      if (key < worstChosen && bound[i] < cutoff && isFree(at, open[i])) {
        chosen[chosenCount++] = key | (2L * (node * jobs + open[i]) + side);
        if (chosenCount == chosen.length) {
          keepBest();
        }
      }
    }
  }

  /** The side with fewer surviving children, then with higher bounds; -1 if it has none. */
  private int narrowerSide(int at, int cutoff) {
    int front = 0;
    int back = 0;
    long balance = 0;
    for (int i = 0; i < openCount; i++) {
      int free = level[at + freeAt + (open[i] >> 5)] >> open[i] & 1;
      int frontGap = Math.max(0, cutoff - bounds[0][i]) * free;
      int backGap = Math.max(0, cutoff - bounds[1][i]) * free;
      front += -frontGap >>> 31;
      back += -backGap >>> 31;
      balance += frontGap - backGap;
    }
    if (front == 0 || back == 0) {
      return -1;
    }
    return front > back || (front == back && balance > 0) ? 1 : 0;
  }

  private boolean isFree(int at, int job) {
    return (level[at + freeAt + (job >> 5)] >> job & 1) != 0;
  }

  private void keepBest() {
    Arrays.sort(chosen, 0, chosenCount);
    if (chosenCount > width) {
      chosenCount = width;
      worstChosen = chosen[width - 1];
      dropped = true;
    }
  }

  private void descend() {
    keepBest();
    size = chosenCount;
    history[depth] = new int[size];
    for (int node = 0; node < size; node++) {
      int entry = (int) chosen[node];
      history[depth][node] = entry;
      System.arraycopy(level, entry / (2 * jobs) * stride, spare, node * stride, stride);
      move(node * stride, entry % (2 * jobs) >> 1, entry & 1);
    }
    int[] old = level;
    level = spare;
    spare = old;
    if (++depth == jobs && size > 0) {
      offerBest();
      size = 0;
    }
    openLevel();
  }

  private void move(int at, int job, int side) {
    int own = at + 2 * machines * side;
    int end = 0;
    float share = 0;
    for (int k = 0; k < machines; k++) {
      int duration = duration(job, side, k);
      end = Math.max(end, spare[own + k]) + duration;
      spare[own + k] = end;
      spare[own + machines + k] += duration;
      share += (float) (end - spare[own + machines + k]) / (float) (end + 1);
    }
    spare[at + sharesAt + side] = Float.floatToRawIntBits(share);
    spare[at + freeAt + (job >> 5)] &= ~(1 << job);
  }

  private void openLevel() {
    cursor = 0;
    chosenCount = 0;
    worstChosen = Long.MAX_VALUE;
    openCount = 0;
    for (int word = 0; freeAt + word < stride; word++) {
      int free = 0;
      for (int node = 0; node < size; node++) {
        free |= level[node * stride + freeAt + word];
      }
      for (; free != 0; free &= free - 1) {
        int job = 32 * word + Integer.numberOfTrailingZeros(free);
        for (int k = 0; k < machines; k++) {
          time[0][k][openCount] = duration(job, 0, k);
          time[1][k][openCount] = duration(job, 1, k);
        }
        open[openCount++] = job;
      }
    }
  }

  private int duration(int job, int side, int k) {
    return (int) (shop.time[job * machines + (side == 0 ? k : machines - 1 - k)] >> shift);
  }

  private void offerBest() {
    int[] moves = new int[jobs];
    for (int d = jobs - 1, node = 0; d >= 0; d--) {
      moves[d] = history[d][node] % (2 * jobs);
      node = history[d][node] / (2 * jobs);
    }
    shop.offer(Subproblem.order(moves), incumbent, Beam.NAME);
  }
}
