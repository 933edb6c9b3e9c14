package dev.takt.solver.flowshop.heuristic;

import dev.takt.arrays.Shortlist;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One pass of a {@link Beam} search, level by level. All nodes of a level grow on the same side,
 * which keeps their costs comparable.
 *
 * <p>Side 0 is the front and side 1 the back. Each side numbers the machines as it meets them.
 */
final class BeamPass implements Search {
  private static final long STEP_EFFORT = 500_000;
  private static final int GROUP = BeamKernel.GROUP;

  /** How many of a level's best nodes stand for it. */
  private static final int SAMPLE = 4;

  private final FlowShop shop;
  private final CoarseTimes coarse;
  private final Incumbent incumbent;
  private final Budget budget;
  private final double evenness;
  private final BeamKernel kernel;
  private final BeamGuide guide;
  private final Shortlist children;
  private final int jobs;
  private final int machines;
  private final int[] load;
  private final long[] jobHash;
  private final LongOpenHashSet seen = new LongOpenHashSet();

  /** By depth and node: its parent times 2n, plus its move. */
  private final int[][] history;

  private BeamLevel level;
  private BeamLevel spare;
  private int depth;
  private int cursor;
  private int side;

  /** How many more jobs are at the front than at the back. */
  private int lead;

  /** The cutoff plus the guide's margin. */
  private int top;

  private boolean dropped;

  /** The jobs that are free in some node of the level, with their durations and prices. */
  private final int[] open;

  private int openCount;
  private final int[][] time;
  private final int[] free;
  private final float[] prices;
  private final float[] costs;
  private final int[] ready;
  private final int[] room;
  private final double[] slack;

  /** With an evenness above 1, a side is the less likely to grow the longer it is. */
  BeamPass(
      FlowShop shop,
      CoarseTimes coarse,
      BeamWeights weights,
      Incumbent incumbent,
      Budget budget,
      int width,
      double evenness) {
    this.shop = shop;
    this.coarse = coarse;
    this.incumbent = incumbent;
    this.budget = budget;
    this.evenness = evenness;
    kernel = BeamKernel.best(shop, width);
    guide = new BeamGuide(shop, coarse, weights);
    children = new Shortlist(width);
    jobs = shop.jobs;
    machines = shop.machines;
    load = new int[machines];
    for (int op = 0; op < coarse.time.length; op++) {
      load[op % machines] += coarse.time[op];
    }
    jobHash = new long[jobs];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(jobHash, job -> random.nextLong());
    history = new int[jobs][];
    level = new BeamLevel(shop, coarse, guide, width);
    spare = new BeamLevel(shop, coarse, guide, width);
    level.addRoot();
    open = new int[jobs];
    free = new int[(jobs + 31) / 32];
    time = new int[2][(jobs + GROUP) * machines];
    for (; openCount < jobs; openCount++) {
      list(openCount, openCount);
    }
    prices = new float[jobs];
    costs = new float[jobs + GROUP];
    ready = new int[machines];
    room = new int[machines];
    slack = new double[machines];
    openLevel();
  }

  static long bytesPerNode(FlowShop shop) {
    return 32L * shop.machines + 5L * shop.jobs + 100;
  }

  boolean isOver() {
    return level.size == 0;
  }

  /** Whether the finished pass saw every order that could beat the incumbent. */
  boolean droppedNothing() {
    return !dropped;
  }

  @Override
  public long step() {
    long effort = 0;
    while (level.size > 0 && effort < STEP_EFFORT && budget.workLeft() > 0) {
      long cost = 100 + (openCount + 100L) * machines / 14;
      long most = Math.min(budget.workLeft(), STEP_EFFORT / cost + 1);
      int count = (int) Math.min(most, level.size - cursor);
      for (int i = 0; i < count; i++) {
        expand(cursor++);
      }
      budget.spend(count);
      effort += count * cost;
      if (cursor == level.size) {
        effort += 2L * Math.min(SAMPLE, level.size) * cost;
        descend();
      }
    }
    return effort;
  }

  private void expand(int node) {
    float base = rate(node, side);
    float limit = children.limit() - base;
    for (int i = 0; i < openCount; i++) {
      float cost = costs[i] - prices[i];
      if (cost < limit && level.isFree(node, open[i])) {
        children.add(base + cost, node * jobs + open[i]);
        limit = children.limit() - base;
      }
    }
  }

  /** Fills {@link #costs}, and returns the part of the cost that all the children share. */
  private float rate(int node, int on) {
    int[] nodes = level.numbers;
    int own = level.sideAt(node, on);
    int other = level.sideAt(node, 1 - on);
    float base = -level.price(node);
    for (int k = 0, r = machines - 1; r >= 0; k++, r--) {
      int otherIdle = nodes[other + machines + r];
      int spared = top - load[on == 0 ? k : r] - otherIdle;
      ready[k] = nodes[own + k];
      room[k] = spared - nodes[own + machines + k] + ready[k];
      // The kernel subtracts the slack, and this side's idle time is what is spared less that.
      base += guide.weight[k] * (float) spared + guide.weight[r] * (float) otherIdle;
    }
    for (int first = 0; first < openCount; first += GROUP) {
      kernel.rate(time[on], first, Math.min(first + GROUP, openCount), ready, room, guide, costs);
    }
    return base;
  }

  private void descend() {
    int count = children.finish();
    boolean crowded = children.overflowed();
    dropped |= crowded;
    int[] entries = new int[count];
    seen.clear();
    spare.size = 0;
    for (int rank = 0; rank < count; rank++) {
      int parent = children.entry(rank) / jobs;
      int job = children.entry(rank) % jobs;
      long hash = level.hashes[parent] ^ jobHash[job];
      // Nodes with the same free jobs have much the same future, so only the best gets a place.
      if (!crowded || depth == jobs - 1 || seen.add(hash)) {
        entries[spare.size] = 2 * children.entry(rank) + side;
        spare.addChild(level, parent, job, side, hash);
      }
    }
    history[depth++] = entries;
    BeamLevel old = level;
    level = spare;
    spare = old;
    if (depth == jobs && level.size > 0) {
      offerBest();
      level.size = 0;
    }
    if (level.size > 0) {
      openLevel();
    }
  }

  private void openLevel() {
    long cutoff = (incumbent.upperBound() - 1) / coarse.divisor + 1;
    top = (int) Math.min(cutoff, BeamSeries.LONGEST) + guide.margin;
    int sample = Math.min(SAMPLE, level.size);
    for (int k = 0; k < machines; k++) {
      double idle = 0;
      for (int node = 0; node < sample; node++) {
        idle += level.idle(node, k);
      }
      slack[k] = Math.max(guide.margin, top - load[k] - idle / sample);
    }
    guide.adapt(depth, slack);
    level.collectFree(free);
    for (int i = openCount - 1; i >= 0; i--) {
      if ((free[open[i] >> 5] >> open[i] & 1) == 0) {
        list(i, open[--openCount]);
      }
    }
    double front = survivors(0, sample) * StrictMath.pow(evenness, lead);
    side = front <= survivors(1, sample) ? 0 : 1;
    lead += 1 - 2 * side;
    for (int i = 0; i < openCount; i++) {
      int job = open[i];
      prices[i] =
          guide.price(guide.length[job], (1 - 2 * side) * guide.tilt[job], guide.roughness[job]);
    }
    cursor = 0;
    children.clear();
  }

  private int survivors(int on, int sample) {
    int count = 0;
    for (int node = 0; node < sample; node++) {
      rate(node, on);
      for (int i = 0; i < openCount; i++) {
        count += costs[i] < Float.POSITIVE_INFINITY && level.isFree(node, open[i]) ? 1 : 0;
      }
    }
    return count;
  }

  /** Makes this the i-th open job, with its durations as each side meets them. */
  private void list(int i, int job) {
    open[i] = job;
    int at = (i - i % GROUP) * machines + i % GROUP;
    for (int k = 0; k < machines; k++) {
      time[0][at + k * GROUP] = coarse.time[job * machines + k];
      time[1][at + k * GROUP] = coarse.time[job * machines + machines - 1 - k];
    }
  }

  private void offerBest() {
    int best = 0;
    for (int node = 1; node < level.size; node++) {
      best = level.makespan(node) < level.makespan(best) ? node : best;
    }
    int[] moves = new int[jobs];
    for (int d = jobs - 1, node = best; d >= 0; d--) {
      moves[d] = history[d][node] % (2 * jobs);
      node = history[d][node] / (2 * jobs);
    }
    shop.offer(Subproblem.order(moves), incumbent, Beam.NAME);
  }
}
