package dev.takt.solver.flowshop.line;

import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import java.util.Objects;

/**
 * The insertion heuristic of Nawaz, Enscore and Ham (1983) for any objective. Jobs come by due
 * date, by work per weight under total completion, and else by descending work. No guarantee. O(n³m
 * / lanes). If time runs out, the remaining jobs are appended.
 */
public final class LineNeh extends LineMethod {
  public LineNeh() {
    super("neh", "insertion heuristic of Nawaz, Enscore and Ham", Parameters.NONE);
  }

  @Override
  protected void solve(Line line, Incumbent incumbent, Budget budget) {
    offer(new CoarseLine(line), incumbent, budget, name());
  }

  /** Offers this order if there is no schedule yet. */
  public static void start(Line line, Incumbent incumbent, Budget budget, String source) {
    start(new CoarseLine(line), incumbent, budget, source);
  }

  /** The order of the best schedule, after this one was offered if there was none. */
  static int[] start(CoarseLine shop, Incumbent incumbent, Budget budget, String source) {
    if (incumbent.schedule().isEmpty()) {
      offer(shop, incumbent, budget.part(budget.secondsLeft() / 4, Budget.UNLIMITED, 1), source);
    }
    return Objects.requireNonNull(shop.line.order(incumbent));
  }

  private static void offer(CoarseLine shop, Incumbent incumbent, Budget budget, String source) {
    Problem problem = shop.line.problem;
    long[] work = JobChains.lengths(problem);
    int[] jobs =
        Orders.by(
            shop.jobs,
            job ->
                switch (problem.objective()) {
                  case MAKESPAN -> problem.release(job) - work[job];
                  case TOTAL_COMPLETION ->
                      Double.doubleToLongBits(
                          (double) (problem.release(job) + work[job] + 1)
                              / (double) problem.weight(job));
                  case MAX_LATENESS,
                      TOTAL_TARDINESS,
                      TARDY_JOBS,
                      TOTAL_EARLINESS,
                      TOTAL_SETUP,
                      REJECTIONS,
                      CHANGES ->
                      problem.due(job);
                });
    Budget clock = budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1);
    Places places = new Places(shop);
    for (int job : jobs) {
      if (clock.isSpent()) {
        places.insert(places.size, job);
      } else {
        places.insertBest(
            job, 0, places.size, -1, problem.objective().usesDueDates() ? places.size : 0);
      }
    }
    shop.line.offer(places.order, incumbent, source);
  }
}
