package dev.takt.solver.hybrid;

import dev.takt.arrays.Branchless;
import dev.takt.arrays.Shortlist;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.heuristic.Trend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A beam search that gives {@link Rerouting} its start on large hybrid flow shops. It adds whole
 * jobs at the front and the back in turn, each operation on the machine that it leaves idle least.
 * Nodes are ranked much as in the flow shop's beam search, by {@link Weights}. No guarantee. A pass
 * of width w costs O(wn²) times the number of machines.
 *
 * <p>Without it, schedules are about 0.1% longer.
 */
public final class HybridBeam {
  /**
   * The coefficients, which {@code bench/run fit-hybrid-beam} fits.
   *
   * @param margin the least slack, in mean durations
   * @param transit a job's time from one stage to the next, in mean durations
   * @param linearShare the weight of idle time against the barrier, which slope and curvature shape
   *     along the route
   * @param spread the cost of a stage's machines coming free at different times
   * @param work the reward for placed work, which workSlope shapes along the route
   */
  public record Weights(
      double margin,
      Trend transit,
      double linearShare,
      Trend slope,
      double curvature,
      Trend spread,
      Trend work,
      Trend workSlope) {
    /** Fitted on random shops. */
    public static final Weights FITTED =
        new Weights(
            /* margin= */ 0.27,
            /* transit= */ new Trend(0.87, -0.13, 0),
            /* linearShare= */ 0.22,
            /* slope= */ new Trend(0.53, -1.22, 1.69),
            /* curvature= */ 0.62,
            /* spread= */ new Trend(-0.1, 0.26, 0),
            /* work= */ new Trend(0.2, -0.04, 0.06),
            /* workSlope= */ new Trend(0.26, 0.51, 0));
  }

  /** One end of a node: by stage, its machines' free times in ascending order, and its work. */
  private static final class End {
    final long[][] free;
    final long[] work;

    End(long[][] free, long[] work) {
      this.free = free;
      this.work = work;
    }

    End copy() {
      return new End(Arrays.stream(free).map(long[]::clone).toArray(long[][]::new), work.clone());
    }
  }

  /** The latest job went to {@code near}, and the next one goes to {@code far}. */
  private record Node(End near, End far, BitSet placed, int job, @Nullable Node parent) {}

  private final Weights fit;
  private final HybridShop[] sides;
  private final int jobs;
  private final int stages;
  private final int allMachines;
  private final double margin;
  private final long[] trial;

  /** By stage of the growing side: the weights of idle time and of work, and the other's idle. */
  private final double[] idleWeight;

  private final double[] workWeight;
  private final double[] idle;
  private final double[] allowance;
  private double barrier;
  private double spreadWeight;
  private long transit;

  HybridBeam(HybridShop shop, Weights fit) {
    this.fit = fit;
    sides = new HybridShop[] {shop, new HybridShop(shop.problem, true)};
    jobs = shop.jobs;
    stages = shop.stages;
    allMachines = Arrays.stream(shop.machines).sum();
    margin = 1 + fit.margin() * shop.meanTime;
    trial = new long[jobs];
    idleWeight = new double[stages];
    workWeight = new double[stages];
    idle = new double[stages];
    allowance = new double[stages];
  }

  /** The makespan that one pass reaches from a dispatched start, by which weights are judged. */
  public static long makespan(Problem problem, Weights weights, int width) {
    StageOrders plan = new StageOrders(new HybridShop(problem, false));

    Budget endless = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, 1, 1);
    new HybridBeam(plan.shop, weights).pass(width, plan.makespan, plan, endless);
    return plan.makespan;
  }

  /** Aims below the target, and puts its result into the plan. False if the budget ends first. */
  boolean pass(int width, long target, StageOrders plan, Budget budget) {
    List<Node> level = List.of(new Node(empty(1), empty(0), new BitSet(), -1, null));
    Shortlist children = new Shortlist(width);
    for (int depth = 0; depth < jobs; depth++) {
      HybridShop side = sides[depth % 2];
      adapt(depth, level.get(0), target);
      children.clear();
      for (int index = 0; index < level.size(); index++) {
        if (budget.isSpent()) {
          return false;
        }
        Node node = level.get(index);
        double base = rateNear(sides[1 - depth % 2], node.near);
        for (int job = node.placed.nextClearBit(0);
            job < jobs;
            job = node.placed.nextClearBit(job + 1)) {
          float cost = (float) (base + rateChild(side, node.far, job));
          if (cost < children.limit()) {
            children.add(cost, index * jobs + job);
          }
        }
      }
      level = descend(side, level, children);
    }
    plan.follow(starts(level.get(0)));
    return true;
  }

  private List<Node> descend(HybridShop side, List<Node> level, Shortlist children) {
    List<Node> below = new ArrayList<>();
    Set<BitSet> seen = new HashSet<>();
    for (int rank = 0, count = children.finish(); rank < count; rank++) {
      Node parent = level.get(children.entry(rank) / jobs);
      int job = children.entry(rank) % jobs;
      BitSet placed = (BitSet) parent.placed.clone();
      placed.set(job);
      if (seen.add(placed)) {
        End grown = parent.far.copy();
        long end = 0;
        for (int k = 0; k < stages; k++) {
          end = put(grown.free[k], side.machines[k], end, side.time[k][job]);
          grown.work[k] += side.time[k][job];
        }
        below.add(new Node(grown, parent.near, placed, job, parent));
      }
    }
    return below;
  }

  private void adapt(int depth, Node typical, long target) {
    HybridShop side = sides[depth % 2];
    double opening = (double) allMachines / (allMachines + depth);
    double plenty = (double) (jobs - depth) / (jobs - depth + allMachines);
    transit = (long) (side.meanTime * fit.transit().at(plenty, opening));
    spreadWeight = fit.spread().at(plenty, opening) / stages;
    double slope = fit.slope().at(plenty, opening);
    rateNear(side, typical.far);
    double[] own = idle.clone();
    rateNear(sides[1 - depth % 2], typical.near);
    double steepness = 0;
    for (int k = 0; k < stages; k++) {
      double t = 1 - 2.0 * k / Math.max(1, stages - 1);
      idleWeight[k] =
          (fit.linearShare() + slope * t + fit.curvature() * (t * t - 1.0 / 3)) / stages;
      workWeight[k] =
          (fit.work().at(plenty, opening) - fit.workSlope().at(plenty, opening) * t) / allMachines;
      allowance[k] =
          (double) target + margin - (double) Arrays.stream(side.time[k]).sum() / side.machines[k];
      double slack = Math.max(margin, allowance[k] - idle[k] - own[stages - 1 - k]);
      steepness += 1 / (slack * slack);
    }
    barrier = (1 - fit.linearShare()) / steepness;
  }

  /** The cost of the end that stays. Leaves its idle times in the other side's stage order. */
  private double rateNear(HybridShop side, End end) {
    double cost = 0;
    long reachable = 0;
    for (int k = 0; k < stages; k++) {
      int count = side.machines[k];
      double busy = meanFrom(end.free[k], count, reachable);
      reachable = Math.max(reachable, end.free[k][0]);
      idle[stages - 1 - k] = busy - (double) end.work[k] / count;
      cost += linear(k, idle[stages - 1 - k], end.work[k], busy - (double) reachable);
      reachable += transit;
    }
    return cost;
  }

  private double rateChild(HybridShop side, End end, int job) {
    double cost = 0;
    long reachable = 0;
    long arrival = 0;
    for (int k = 0; k < stages; k++) {
      int count = side.machines[k];
      System.arraycopy(end.free[k], 0, trial, 0, count);
      arrival = put(trial, count, arrival, side.time[k][job]);
      double busy = meanFrom(trial, count, reachable);
      reachable = Math.max(reachable, trial[0]);
      long work = end.work[k] + side.time[k][job];
      double own = busy - (double) work / count;
      double slack = allowance[k] - idle[k] - own;
      // Below the margin the barrier goes on in a straight line.
      cost += barrier * (slack > margin ? 1 / slack : (2 * margin - slack) / (margin * margin));
      cost += linear(k, own, work, busy - (double) reachable);
      reachable += transit;
    }
    return cost;
  }

  private double linear(int k, double idleTime, long work, double spread) {
    return idleWeight[k] * idleTime - workWeight[k] * (double) work + spreadWeight * spread;
  }

  /**
   * The mean free time, where a machine that is free before any job can reach it counts as idle.
   */
  private static double meanFrom(long[] free, int count, long reachable) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Branchless.larger(free[i], reachable) - reachable;
    }
    return (double) sum / count + (double) reachable;
  }

  /** Starts an operation as early as possible, on the last machine that is free by then. */
  private static long put(long[] free, int count, long arrival, long duration) {
    if (duration == 0) {
      return arrival;
    }
    long start = Math.max(arrival, free[0]);
    long end = start + duration;
    for (int i = 0; i < count; i++) {
      long next = i + 1 < count ? free[i + 1] : Long.MAX_VALUE;
      free[i] = next <= start ? free[i] : Math.min(next, Math.max(free[i], end));
    }
    return end;
  }

  /** Times by stage and job whose order puts the front's operations before the back's. */
  private long[][] starts(Node leaf) {
    int[] order = new int[jobs];
    int depth = jobs;
    for (Node node = leaf; node != null && depth > 0; node = node.parent) {
      order[--depth] = node.job;
    }
    long[][] starts = new long[stages][jobs];
    End[] ends = {empty(0), empty(1)};
    for (; depth < jobs; depth++) {
      HybridShop side = sides[depth % 2];
      long end = 0;
      for (int k = 0, job = order[depth]; k < stages; k++) {
        end = put(ends[depth % 2].free[k], side.machines[k], end, side.time[k][job]);
        starts[side.reversed ? stages - 1 - k : k][job] =
            side.reversed ? Long.MAX_VALUE - end : end - side.time[k][job];
      }
    }
    return starts;
  }

  private End empty(int side) {
    return new End(
        Arrays.stream(sides[side].machines).mapToObj(long[]::new).toArray(long[][]::new),
        new long[stages]);
  }
}
