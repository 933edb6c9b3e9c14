package dev.takt.solver.flowshop.heuristic;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One chain of {@link IteratedGreedy}. It moves to the incumbent whenever that has improved. */
public final class GreedySearch implements Search {
  private final FlowShop shop;
  private final Incumbent incumbent;
  private final Budget budget;
  private final SplittableRandom random;
  private final Insertion trial;
  private final int[] current;
  private final int[] removed;
  private final int[] visits;
  private final double temperature;
  private long currentValue;
  private long bestSeen = Incumbent.INFINITE;
  private long effort;

  public GreedySearch(
      FlowShop shop, Incumbent incumbent, Budget budget, Parameters settings, int thread) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.budget = budget;
    random = new SplittableRandom(31 * budget.seed() + thread);
    trial = new Insertion(shop);
    current = Orders.identity(shop.jobs);
    currentValue = shop.makespan(current);
    visits = Orders.identity(shop.jobs);
    removed = new int[Math.min(settings.getInt("removed"), shop.jobs - 1)];
    double meanTime = Arrays.stream(shop.load).sum() / (double) shop.time.length;
    temperature = settings.get("temperature") * meanTime / 10;
  }

  @Override
  public long step() {
    if (removed.length == 0) {
      return 0;
    }
    followIncumbent();
    effort = 0;
    trial.reset(current);
    for (int i = 0; i < removed.length; i++) {
      removed[i] = trial.remove(random.nextInt(trial.size));
    }
    descend(Long.MAX_VALUE);
    long value = 0;
    for (int job : removed) {
      value = insert(job);
    }
    value = descend(value);
    assert value == shop.makespan(trial.order);
    if (Annealing.accepts((double) (value - currentValue), temperature, random)) {
      System.arraycopy(trial.order, 0, current, 0, current.length);
      currentValue = value;
    }
    if (value < bestSeen) {
      bestSeen = value;
      shop.offer(current, incumbent, IteratedGreedy.NAME);
    }
    return effort;
  }

  private void followIncumbent() {
    long upper = incumbent.upperBound();
    int[] order = upper < bestSeen ? shop.order(incumbent) : null;
    if (order != null) {
      bestSeen = upper;
      System.arraycopy(order, 0, current, 0, current.length);
      currentValue = shop.makespan(current);
    }
  }

  /** Moves jobs to their best places, in random order, until a whole round gains nothing. */
  private long descend(long start) {
    long value = start;
    Orders.shuffle(visits, random);
    for (int i = 0, idle = 0; idle < visits.length && !budget.isSpent(); i++, idle++) {
      int job = visits[i % visits.length];
      int position = 0;
      while (position < trial.size && trial.order[position] != job) {
        position++;
      }
      if (position < trial.size) {
        long moved = insert(trial.remove(position));
        idle = moved < value ? 0 : idle;
        value = moved;
      }
    }
    return value;
  }

  private long insert(int job) {
    budget.spend(1);
    effort += 60 + shop.time.length;
    return trial.insertBest(job, random.nextBoolean());
  }
}
