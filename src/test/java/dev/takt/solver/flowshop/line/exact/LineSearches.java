package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.line.Line;

/**
 * Runs the tree where small problems never take it: from a poor order, in parts, and with its
 * tables.
 */
public final class LineSearches {
  private LineSearches() {}

  public static void tree(Problem problem, Incumbent incumbent, Budget budget) {
    Line line = new Line(problem);
    line.offer(Orders.identity(line.jobs), incumbent, "start");
    new LineTree.Run(
            line,
            incumbent,
            budget,
            budget.seed() % 3 == 0 ? 300 : 1 << 20,
            budget.seed() % 2 == 0 ? 0 : 1000)
        .prove();
  }
}
