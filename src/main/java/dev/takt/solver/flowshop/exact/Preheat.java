package dev.takt.solver.flowshop.exact;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.runtime.Vectors;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Exercises the 16-bit kernel on a throwaway problem. Vector code is a hundred times slower until
 * it is compiled, so a fresh process lets a spare core begin that while the input is read.
 */
public final class Preheat extends Thread {
  private volatile boolean wanted = true;

  /** Creates the thread, which the caller starts. */
  public Preheat() {
    super("takt-preheat");
    setDaemon(true);
  }

  /** Makes the thread end soon. */
  public void finish() {
    wanted = false;
  }

  @Override
  public void run() {
    if (!Vectors.AVAILABLE) {
      return;
    }
    SplittableRandom random = new SplittableRandom(1);
    Budget budget = new Budget(1, Budget.UNLIMITED, 1, 1);
    while (wanted && !budget.isSpent()) {
      search(random, budget);
    }
  }

  /** Few machines keep the slow steps short. */
  private void search(SplittableRandom random, Budget budget) {
    long[][] times = new long[20][6];
    for (long[] row : times) {
      Arrays.setAll(row, k -> random.nextInt(100));
    }
    FlowShop shop = new FlowShop(Problem.flowShop(times));
    Incumbent incumbent = new Incumbent(shop.problem, source -> {});
    shop.offer(Orders.identity(shop.jobs), incumbent, "");
    Search search =
        new Tree(
                shop,
                incumbent,
                budget,
                incumbent.upperBound(),
                Lanes.SHORT,
                new LearntPairs(shop),
                List.of(Subproblem.ROOT))
            .newWorker();
    while (wanted && !budget.isSpent() && search.step() > 0) {}
  }
}
