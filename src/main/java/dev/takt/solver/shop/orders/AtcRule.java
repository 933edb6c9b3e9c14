package dev.takt.solver.shop.orders;

import dev.takt.bounds.TimePrices;
import dev.takt.solver.shop.JobShop;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The apparent-tardiness-cost rule (Vepsalainen and Morton 1987), with setups (Lee, Bhaskaran and
 * Pinedo 1997) and with the price of a job's later work (Morton and Pentico 1993). An operation's
 * index is its <em>worth</em>, less its slack and the time that it would waste, all as logarithms.
 */
final class AtcRule {
  /** The rule's parameters, each with its textbook value and the range that is searched. */
  enum Parameter {
    /** How much the work per weight counts. */
    RATIO(1, 0, 1.5),
    /** The slack, in mean operations, that divides the index by e. */
    SLACK(2, 0.2, 30),
    /**
     * What an operation's time costs if it is spent on a setup, or idle, or on a slower machine.
     */
    SETUP(3, 0.1, 60),
    IDLE(4, 0.3, 30),
    SLOWER(2, 0.1, 30),
    /** How far ahead, in mean operations, a machine sees work coming. */
    SIGHT(0, 0, 1.2),
    /** How much the job's later work counts beside this operation's. */
    LATER(0, 0, 1.2),
    /** How far prices replace times in that. */
    PRICES(0, 0, 1),
    /**
     * The wait that is expected at each later step: for each unit of work, and of the last
     * schedule's.
     */
    LEAD(1, 0, 4),
    MEASURED(0, 0, 1),
    /** How far the planned start replaces the latest, and how much it counts by itself. */
    PLANNED(0, 0, 1),
    ORDER(0.001, 0.001, 10),
    /** How much less a job is worth that is late anyway, where only late jobs are counted. */
    LOST(5, 0, 10),
    /** How much more a job with a deadline is worth. */
    DEADLINE(2, 0, 8);

    final double usual;
    private final double low;
    private final double high;

    Parameter(double usual, double low, double high) {
      this.usual = usual;
      this.low = low;
      this.high = high;
    }

    /** Where the value lies in the range, from 0 to 1. A range above 0 is one of ratios. */
    double place(double value) {
      return low > 0 ? Math.log(value / low) / Math.log(high / low) : value / high;
    }

    double at(double place) {
      double within = Math.max(0, Math.min(1, place));
      return low > 0 ? low * Math.pow(high / low, within) : within * high;
    }
  }

  /** What the rule goes by, with how long each operation has waited in earlier schedules. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Basis(Costs costs, @Nullable TimePrices prices, double[] waited) {}

  /** By operation. The index is never above the worth. */
  final double[] worth;

  final long[] latestStart;

  /** By operation: from then on its job is lost. */
  final long[] hopeless;

  private final JobShop shop;

  private final int[] list;
  private final double[] later;
  private final double[] weight;
  private final double[] bare;
  private final double[] cautious;

  AtcRule(JobShop shop) {
    this.shop = shop;

    list = shop.listBy(op -> 0);
    worth = new double[shop.count];
    latestStart = new long[shop.count];
    hopeless = new long[shop.count];
    later = new double[shop.count];
    weight = new double[shop.count];
    bare = new double[shop.count];
    cautious = new double[shop.count];
  }

  void set(Basis basis, ToDoubleFunction<Parameter> parameters) {
    Costs costs = basis.costs;
    TimePrices prices = basis.prices;
    double[] waited = basis.waited;
    double meanPrice = prices == null ? 0 : Arrays.stream(prices.plannedCost).average().orElse(0);
    double priced = meanPrice > 0 ? parameters.applyAsDouble(Parameter.PRICES) : 0;
    double lead = parameters.applyAsDouble(Parameter.LEAD);
    double measured = parameters.applyAsDouble(Parameter.MEASURED);
    double planned = parameters.applyAsDouble(Parameter.PLANNED);
    double order = parameters.applyAsDouble(Parameter.ORDER) / shop.meanTime;
    double ratio = parameters.applyAsDouble(Parameter.RATIO);
    double laterShare = parameters.applyAsDouble(Parameter.LATER);
    double firm =
        Math.exp(parameters.applyAsDouble(Parameter.DEADLINE)) * costs.scale / shop.meanTime;
    double never = 2.0 * (double) shop.problem.horizon();
    for (int i = list.length - 1; i >= 0; i--) {
      int op = list[i];
      int job = shop.problem.job(op);
      boolean isLast = shop.next[op] == shop.count;
      bare[op] =
          isLast ? Math.min(never, (double) Math.min(costs.due[job], costs.deadline[job])) : never;
      cautious[op] = bare[op];
      weight[op] = isLast ? costs.weight[job] + (costs.deadline[job] < 1L << 61 ? firm : 0) : 0;
      double behind = 0;
      for (int k = 0; k < (isLast ? shop.later[op].length : 1); k++) {
        int next = isLast ? shop.later[op][k] : op + 1;
        bare[op] = Math.min(bare[op], bare[next] - (double) shop.wait[next]);
        cautious[op] =
            Math.min(
                cautious[op],
                cautious[next]
                    - (double) shop.wait[next]
                    - lead * (double) shop.shortest[next]
                    - measured * waited[next]);
        weight[op] = Math.max(weight[op], weight[next]);
        behind = isLast ? 0 : later[next];
      }
      double time = (double) shop.shortest[op];
      double own =
          prices == null || priced == 0
              ? time
              : (1 - priced) * time + priced * prices.plannedCost[op] / meanPrice * shop.meanTime;
      later[op] = behind + own;
      bare[op] -= time;
      cautious[op] -= time;
      double plan = prices == null ? bare[op] : prices.plannedStart[op];
      worth[op] =
          ratio * Math.log((weight[op] + 1e-9) / (own + laterShare * behind + 0.02 * time + 1e-9))
              - order * plan;
      latestStart[op] = (long) ((1 - planned) * cautious[op] + planned * plan);
      hopeless[op] =
          costs.counts && costs.deadline[job] >= 1L << 61 ? (long) bare[op] : Long.MAX_VALUE;
    }
  }
}
