package dev.takt.classic;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Heuristics for F|prmu|Cmax that sort the jobs. Ties keep the input order. Only one has a
 * guarantee.
 */
public final class SortingRule extends FlowShopMethod {
  private static final String JOHNSON = "johnson";

  private final Function<FlowShop, int[]> rule;

  private SortingRule(String name, String description, Function<FlowShop, int[]> rule) {
    super(
        name.equals(JOHNSON) ? Kind.EXACT_WITH_OWN_START : Kind.HEURISTIC,
        name,
        description,
        Parameters.NONE);
    this.rule = rule;
  }

  /** All the rules. */
  public static List<SortingRule> all() {
    return List.of(
        new SortingRule("frontal", "jobs by total work, ascending", shop -> frontal(shop.length)),
        new SortingRule(
            "frontal-desc",
            "jobs by total work, descending",
            shop -> Orders.by(shop.jobs, job -> -shop.length[job])),
        new SortingRule(
            "lexicographic",
            "jobs by the order of their longest stages",
            shop -> lexicographic(shop.time, shop.machines)),
        new SortingRule(JOHNSON, "Johnson's rule for two machines", shop -> johnson(shop, 1)),
        new SortingRule("palmer", "jobs by Palmer's slope index", SortingRule::palmer),
        new SortingRule(
            "cds", "the best of Campbell, Dudek and Smith's two-machine orders", SortingRule::cds));
  }

  /** The rule's job order for a problem that it takes. */
  public int[] order(FlowShop shop) {
    return rule.apply(shop);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return isExact() && problem.stages() != 2 ? "exactly two stages" : null;
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    int[] order = order(shop);
    shop.offer(order, incumbent, name());
    if (isExact() && shop.ordersSuffice()) {
      incumbent.offerBound(shop.makespan(order), name());
    }
  }

  /**
   * Chusovliankin and Morozenko (2016): by ascending total work. O(nm + n log n).
   *
   * @param time the durations, job by job
   */
  public static int[] frontal(long[] time, int machines) {
    long[] length = new long[time.length / machines];
    for (int job = 0; job < length.length; job++) {
      for (int k = 0; k < machines; k++) {
        length[job] += time[job * machines + k];
      }
    }
    return frontal(length);
  }

  private static int[] frontal(long[] length) {
    return Orders.by(length.length, job -> length[job]);
  }

  /**
   * Chusovliankin and Morozenko (2016). Each job lists its stages from the longest operation to the
   * shortest, the later stage first on ties. Jobs go by descending list, compared as numbers, then
   * by descending longest operation. O(nm log m + nm log n).
   *
   * @param time the durations, job by job
   */
  public static int[] lexicographic(long[] time, int machines) {
    int[] lists = new int[time.length];
    long[] keys = new long[machines];
    for (int row = 0; row < time.length; row += machines) {
      listStages(time, row, keys, lists);
    }
    return Orders.sorted(
        time.length / machines,
        (first, second) -> {
          int a = first * machines;
          int b = second * machines;
          int byList = Arrays.compare(lists, b, b + machines, lists, a, a + machines);
          return byList != 0 ? byList : Long.compare(time[b + lists[b]], time[a + lists[a]]);
        });
  }

  /** Fills one job's row of the lists. Duration and stage sort as one number where they fit. */
  private static void listStages(long[] time, int row, long[] keys, int[] lists) {
    int last = keys.length - 1;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(last);
    long used = 0;
    for (int k = 0; k <= last; k++) {
      used |= time[row + k];
      keys[k] = (time[row + k] << bits) | k;
    }
    if (Long.numberOfLeadingZeros(used) > bits) {
      Arrays.sort(keys);
    } else {
      int[] stages = Orders.by(keys.length, k -> time[row + k]);
      Arrays.setAll(keys, i -> stages[i]);
    }
    for (int i = 0; i <= last; i++) {
      lists[row + i] = (int) (keys[last - i] & ((1L << bits) - 1));
    }
  }

  /** Palmer (1965): jobs whose operations grow along the route go first. O(nm + n log n). */
  private static int[] palmer(FlowShop shop) {
    BigInteger[] slope = new BigInteger[shop.jobs];
    for (int job = 0; job < slope.length; job++) {
      // The sum of (2k - m + 1) times the k-th duration, in two halves because it can pass 64 bits.
      long high = 0;
      long low = 0;
      for (int k = 0; k < shop.machines; k++) {
        long time = shop.time[job * shop.machines + k];
        high += (2L * k - shop.machines + 1) * (time >> 24);
        low += (2L * k - shop.machines + 1) * (time & 0xFFFFFF);
        high += low >> 24;
        low &= 0xFFFFFF;
      }
      slope[job] = BigInteger.valueOf(high).shiftLeft(24).add(BigInteger.valueOf(low));
    }
    return Orders.sorted(shop.jobs, (a, b) -> slope[b].compareTo(slope[a]));
  }

  /**
   * Campbell, Dudek and Smith (1970): Johnson's rule on the first and last k machines. O(nm² + nm
   * log n).
   */
  private static int[] cds(FlowShop shop) {
    int[] best = Orders.identity(shop.jobs);
    long least = Long.MAX_VALUE;
    for (int k = 1; k < shop.machines; k++) {
      int[] order = johnson(shop, k);
      long makespan = shop.makespan(order);
      if (makespan < least) {
        least = makespan;
        best = order;
      }
    }
    return best;
  }

  /**
   * Johnson (1954), exact for two machines, here with the first and last few as one each. O(n log
   * n).
   */
  private static int[] johnson(FlowShop shop, int few) {
    return Orders.by(
        shop.jobs,
        job -> {
          long first = 0;
          long second = 0;
          for (int k = 0; k < few; k++) {
            first += shop.time[job * shop.machines + k];
            second += shop.time[(job + 1) * shop.machines - 1 - k];
          }
          return first < second ? first : Long.MAX_VALUE - second;
        });
  }
}
