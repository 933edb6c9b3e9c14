package dev.takt.solver.shop.orders;

import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.shop.Individual;
import dev.takt.solver.shop.JobShop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The list that the threads of an {@link OrderBook} improve, and their best schedule. Not
 * thread-safe.
 */
final class SharedList {
  /** Checking a schedule costs as much as timing it some hundred times. */
  private static final int TIMINGS_PER_OFFER = 3000;

  final int[] list;
  final int[] options;
  Costs costs;
  double cost = Double.POSITIVE_INFINITY;

  private final JobShop shop;
  private final Incumbent incumbent;
  private final Budget whole;
  private final ListDecoder timed;
  private long known = Incumbent.INFINITE;
  private long aimedAt = Incumbent.INFINITE;
  private @Nullable Individual record;
  private long offeredAt;

  SharedList(JobShop shop, Incumbent incumbent, Budget whole) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.whole = whole;
    list = new int[shop.count];
    options = new int[shop.count];
    timed = new ListDecoder(shop);
    costs = new Costs(shop, incumbent.schedule().orElse(null), incumbent.lowerBound());
    offeredAt = whole.workLeft();
  }

  /** Takes a better schedule from elsewhere, and aims lower once a maximum has fallen. */
  void catchUp() {
    Schedule best = incumbent.schedule().orElse(null);
    long upper = incumbent.upperBound();
    if (best != null && upper < aimedAt) {
      aimedAt = upper;
      costs = new Costs(shop, best, incumbent.lowerBound());
      if (upper < known) {
        known = upper;
        int[] chosen = shop.optionsOf(best);
        Arrays.setAll(
            options,
            op ->
                chosen[op] >= 0 && shop.isPool[shop.problem.stage(op)]
                    ? shop.firstOption[op]
                    : chosen[op]);
        System.arraycopy(shop.listBy(best::start), 0, list, 0, list.length);
      }
      cost = judge(list, options);
    }
  }

  /** Takes another list if it costs less than so much more, and returns what it costs. */
  double propose(int[] other, int[] itsOptions, double tolerance) {
    double total = judge(other, itsOptions);
    if (total <= cost + tolerance) {
      System.arraycopy(other, 0, list, 0, list.length);
      System.arraycopy(itsOptions, 0, options, 0, list.length);
      cost = total;
    }
    return total;
  }

  private double judge(int[] order, int[] chosen) {
    timed.reset();
    for (int op : order) {
      timed.place(op, chosen[op]);
    }
    long value = costs.value(timed.end);
    if (value < Math.min(known, incumbent.upperBound())) {
      known = value;
      record = new Individual(list, chosen.clone(), timed.start.clone(), value);
    }
    if (value <= incumbent.lowerBound()
        || offeredAt - whole.workLeft() > (long) TIMINGS_PER_OFFER * shop.count / 1000
        || incumbent.schedule().isEmpty()) {
      offer();
    }
    return costs.total(timed.end);
  }

  void offer() {
    if (record != null && record.value() < incumbent.upperBound()) {
      incumbent.offer(shop.schedule(record.start(), record.options()), OrderBook.NAME);
      offeredAt = whole.workLeft();
    }
    record = null;
  }
}
