package dev.takt.solver.parallel.sum;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Arrays;

/**
 * A relaxation of {@link SumPartition} for many sets of nearly equal cost. It tells sets apart only
 * by their load and by which of k key jobs they hold; the other jobs keep just their prices. The
 * machines must share out the key jobs and the whole load, and the least excess at which they can
 * gives a bound. Dynamic programming costs O(3^k L²) a machine at worst, for L loads.
 */
final class CoarsePartition {
  static final long STOPPED = -1;

  /** The excess of what does not exist. Three of them add up within an int. */
  private static final int NONE = 1 << 29;

  private final LagrangianBound relaxation;
  private final SumJobs jobs;
  private final SumColumns columns;
  private final long limit;
  private final long memory;
  private final int[] byImportance;

  /** Excesses are rounded down by so many bits. */
  private final int shift;

  private final int room;

  private int nextKeys = 4;

  /** Takes all sets within a limit whose slack is not negative, and may use so many bytes. */
  CoarsePartition(LagrangianBound relaxation, SumColumns columns, long limit, long memory) {
    this.relaxation = relaxation;
    this.columns = columns;
    this.limit = limit;
    this.memory = memory;
    long slack = relaxation.slack(limit);
    jobs = relaxation.jobs;
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(slack) - 28);
    room = (int) (slack >> shift);
    // Jobs that only fill time all have about the same price per unit of it.
    double[] rates = new double[jobs.count];
    Arrays.setAll(rates, job -> (double) relaxation.price[job] / jobs.time[job]);
    Arrays.sort(rates);
    double rate = rates[jobs.count / 2];
    byImportance =
        Orders.by(
            jobs.count,
            job -> -Math.abs(Math.round(rate * jobs.time[job]) - relaxation.price[job]));
  }

  /** Offers bounds from ever more key jobs, going on from the last call. */
  void tighten(Incumbent incumbent, Budget budget, String source) {
    long cells = Math.min(memory / 16, 1 << 28) / jobs.machines;
    long loads = relaxation.lastEnd - relaxation.firstEnd + 1L;
    while (nextKeys < Math.min(jobs.count, 28)
        && loads << nextKeys <= cells
        && incumbent.lowerBound() <= Math.min(limit, incumbent.upperBound() - 1)
        && !budget.isSpent()) {
      long bound = bound(nextKeys, budget);
      if (bound != STOPPED) {
        incumbent.offerBound(Math.min(bound, incumbent.upperBound()), source);
        nextKeys += 2;
      }
    }
  }

  /** The bound from so many key jobs, at most one above the limit; or {@link #STOPPED}. */
  long bound(int keys, Budget budget) {
    Table one = project(keys);
    Table lower = one;
    for (int machines = 2; machines <= jobs.machines / 2 && !budget.isSpent(); machines++) {
      lower = join(lower, one, budget);
    }
    Table upper = jobs.machines % 2 == 0 ? lower : join(lower, one, budget);
    if (budget.isSpent()) {
      return STOPPED;
    }
    budget.spend(1 + columns.excess.size() / 100);
    int all = (1 << keys) - 1;
    int least = NONE;
    for (int set = 0; set <= all; set++) {
      for (int at = lower.first[set]; at <= lower.last[set]; at++) {
        long other = jobs.load - lower.leastLoad - at - upper.leastLoad;
        if (other >= 0 && other < upper.loads) {
          int rest = upper.excess[(all ^ set) * upper.loads + (int) other];
          least = Math.min(least, lower.excess[set * lower.loads + at] + rest);
        }
      }
    }
    return least > room ? limit + 1 : Math.min(limit, relaxation.bound((long) least << shift));
  }

  private Table project(int keys) {
    int[] bit = new int[jobs.count];
    for (int key = 0; key < keys; key++) {
      bit[byImportance[key]] = 1 << key;
    }
    Table table = new Table(keys, relaxation.firstEnd, relaxation.lastEnd);
    columns
        .excess
        .long2LongEntrySet()
        .fastForEach(
            entry -> {
              int set = 0;
              int load = 0;
              for (long rest = entry.getLongKey(); rest != 0; rest &= rest - 1) {
                set |= bit[Long.numberOfTrailingZeros(rest)];
                load += (int) jobs.time[Long.numberOfTrailingZeros(rest)];
              }
              int cell = set * table.loads + load - table.leastLoad;
              int excess = (int) (entry.getLongValue() >> shift);
              table.excess[cell] = Math.min(table.excess[cell], excess);
            });
    return table.summarise();
  }

  /** The table for one machine more. */
  private Table join(Table many, Table one, Budget budget) {
    Table sum =
        new Table(
            one.keys,
            many.leastLoad + one.leastLoad,
            many.leastLoad + many.loads + one.leastLoad + one.loads - 2);
    int all = (1 << one.keys) - 1;
    long effort = sum.excess.length;
    for (int set = 0; set <= all; set++) {
      // The machine that joins is the one with the highest key job, if there is any.
      int free = many.least[set] > room ? -1 : all ^ set;
      for (int part = free; part >= set; part = part == 0 ? -1 : (part - 1) & free) {
        for (int at = many.first[set];
            at <= many.last[set] && many.least[set] + one.least[part] <= room;
            at++) {
          effort +=
              add(
                  many.excess[set * many.loads + at],
                  one,
                  part,
                  sum,
                  (set | part) * sum.loads + at);
          if (effort >= 1 << 18) {
            budget.spend(effort >> 12);
            effort = 0;
            if (budget.isSpent()) {
              return sum;
            }
          }
        }
        effort++;
      }
    }
    return sum.summarise();
  }

  /** Adds each load of the part to one state of the other machines. Returns the effort. */
  private int add(int excess, Table one, int part, Table sum, int to) {
    if (excess + one.least[part] > room) {
      return 1;
    }
    int from = part * one.loads;
    for (int i = one.first[part]; i <= one.last[part]; i++) {
      sum.excess[to + i] = Math.min(sum.excess[to + i], excess + one.excess[from + i]);
    }
    return 4 + one.last[part] - one.first[part];
  }

  /** The least excess of some machines, by their key jobs and their load. */
  private final class Table {
    final int keys;
    final int leastLoad;
    final int loads;
    final int[] excess;

    // By set of key jobs: the least excess, and the span of the loads that are within the slack.
    final int[] least;
    final int[] first;
    final int[] last;

    Table(int keys, int leastLoad, int greatestLoad) {
      this.keys = keys;
      this.leastLoad = leastLoad;
      loads = greatestLoad - leastLoad + 1;
      excess = new int[loads << keys];
      Arrays.fill(excess, NONE);
      least = new int[1 << keys];
      first = new int[least.length];
      last = new int[least.length];
    }

    Table summarise() {
      for (int set = 0; set < least.length; set++) {
        least[set] = NONE;
        first[set] = loads;
        last[set] = -1;
        for (int at = 0; at < loads; at++) {
          if (excess[set * loads + at] <= room) {
            least[set] = Math.min(least[set], excess[set * loads + at]);
            first[set] = Math.min(first[set], at);
            last[set] = at;
          }
        }
      }
      return this;
    }
  }
}
