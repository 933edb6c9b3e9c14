package dev.takt.classic;

import dev.takt.arrays.MinTree;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.hybrid.HybridShop;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sevastyanov's (1990) algorithm for the hybrid flow shop under makespan. With m stages, l(v)
 * machines at stage v, the longest operation h and the largest load per machine H, the makespan is
 * at most H + h(3m - 2 + 1/l(1) + (m - 3) Σ 1/l(v)). O(n²m²). The order is found in floating point,
 * so the guarantee is stated only after the order and the makespan have been verified.
 */
public final class Sevastyanov extends BuiltIn {
  private static final MathContext UP = new MathContext(60, RoundingMode.CEILING);

  public Sevastyanov() {
    super(
        "sevastyanov",
        "balances the stages' loads, with an error bound independent of the jobs' number",
        HybridShop.FEATURES);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.isPermutation() && !problem.shape().hasSingleMachines()
        ? "one machine per stage, or no permutation rule"
        : null;
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    HybridShop shop = new HybridShop(problem, false);
    Steinitz steinitz = new Steinitz(vectors(shop));
    boolean complete = steinitz.arrange(budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1));
    Schedule schedule = schedule(shop, steinitz.order);
    if (!complete) {
      incumbent.note(
          "sevastyanov was stopped before its order was complete, so its bound does not apply.");
    } else if (isBalanced(shop, steinitz.order) && Checker.objective(schedule) <= guarantee(shop)) {
      incumbent.note(
          ("sevastyanov guarantees a makespan of at most %s, from the largest load per machine"
                  + " H = %s and the longest operation h = %s.")
              .formatted(
                  problem.time(guarantee(shop)).toPlainString(),
                  loadText(shop),
                  problem.time(shop.longest).toPlainString()));
    } else {
      incumbent.note("sevastyanov could not verify its order, so its bound does not apply.");
    }
    incumbent.offer(schedule, name());
  }

  /** Each job's load per machine less that at the last stage, every coordinate scaled to 1. */
  static double[][] vectors(HybridShop shop) {
    int last = shop.stages - 1;
    double[][] vectors = new double[shop.jobs][last];
    for (int stage = 0; stage < last; stage++) {
      double largest = Double.MIN_NORMAL;
      for (int job = 0; job < shop.jobs; job++) {
        vectors[job][stage] = share(shop, stage, job) - share(shop, last, job);
        largest = Math.max(largest, Math.abs(vectors[job][stage]));
      }
      for (double[] vector : vectors) {
        vector[stage] /= largest;
      }
    }
    return vectors;
  }

  /** The prefix property: c(u) - c(v) ≤ (m - 1) h / l(u) for each centred prefix sum c. */
  static boolean isBalanced(HybridShop shop, int[] order) {
    int dimension = shop.stages - 1;
    double[] mean = new double[shop.stages];
    double[] centred = new double[shop.stages];
    Arrays.setAll(
        mean, stage -> (double) load(shop, stage) / shop.givenMachines(stage) / shop.jobs);
    Arrays.setAll(centred, stage -> dimension * mean[stage]);
    double longest = (double) shop.longest;
    for (int job : order) {
      double lowest = Double.MAX_VALUE;
      double highest = -Double.MAX_VALUE;
      for (int stage = 0; stage < shop.stages; stage++) {
        centred[stage] += share(shop, stage, job) - mean[stage];
        lowest = Math.min(lowest, centred[stage]);
        highest =
            Math.max(highest, centred[stage] - dimension * longest / shop.givenMachines(stage));
      }
      if (!(highest - lowest <= 1e-6 * longest)) {
        return false;
      }
    }
    return true;
  }

  /** Each operation goes to its stage's least loaded machine, and each machine keeps the order. */
  static Schedule schedule(HybridShop shop, int[] order) {
    if (shop.problem.isPermutation()) {
      return Schedule.ofOrder(shop.problem, order);
    }
    long[] starts = new long[shop.problem.operations()];
    int[] machines = new int[starts.length];
    long[] ready = new long[shop.jobs];
    for (int stage = 0; stage < shop.stages; stage++) {
      MinTree loads = MinTree.zeros(shop.machines[stage]);
      long[] free = new long[shop.machines[stage]];
      for (int job : order) {
        int operation = shop.operation(stage, job);
        long time = shop.time[stage][job];
        starts[operation] = ready[job];
        if (time > 0) {
          int machine = loads.replaceMin(loads.min() + time);
          machines[operation] = machine;
          starts[operation] = Math.max(ready[job], free[machine]);
          ready[job] = starts[operation] + time;
          free[machine] = ready[job];
        }
      }
    }
    return Schedule.of(shop.problem, starts, machines);
  }

  /** The bound in ticks, rounded down as makespans are whole. */
  static long guarantee(HybridShop shop) {
    BigDecimal factor = BigDecimal.valueOf(3L * shop.stages - 2);
    BigDecimal most = BigDecimal.ZERO;
    for (int stage = 0; stage < shop.stages; stage++) {
      factor = factor.add(perMachine(shop, stage, shop.stages - (stage == 0 ? 2 : 3)));
      most = most.max(perMachine(shop, stage, load(shop, stage)));
    }
    BigDecimal bound = most.add(factor.multiply(BigDecimal.valueOf(shop.longest)));
    return bound.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  private static String loadText(HybridShop shop) {
    BigDecimal most = BigDecimal.ZERO;
    for (int stage = 0; stage < shop.stages; stage++) {
      BigDecimal load = shop.problem.time(load(shop, stage));
      BigDecimal machines = BigDecimal.valueOf(shop.givenMachines(stage));
      most = most.max(load.divide(machines, Math.max(0, load.scale()) + 3, RoundingMode.HALF_UP));
    }
    return most.stripTrailingZeros().toPlainString();
  }

  private static BigDecimal perMachine(HybridShop shop, int stage, long amount) {
    return BigDecimal.valueOf(amount).divide(BigDecimal.valueOf(shop.givenMachines(stage)), UP);
  }

  private static long load(HybridShop shop, int stage) {
    return Arrays.stream(shop.time[stage]).sum();
  }

  private static double share(HybridShop shop, int stage, int job) {
    return (double) shop.time[stage][job] / shop.givenMachines(stage);
  }
}
