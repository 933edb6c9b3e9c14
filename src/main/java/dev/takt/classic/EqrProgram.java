package dev.takt.classic;

import dev.takt.classic.QuadraticModel.Constraint;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * The convex program around a point: the objective, a proximal term, and the squares of the
 * violated products, linearised, under the model's linear constraints. As hard constraints the
 * linearised products would fix every order for good.
 */
final class EqrProgram {
  private static final double PROXIMITY = 0.1;

  static {
    // Otherwise ojAlgo prints a notice about unknown hardware when it loads.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  /** x[later] - x[earlier] >= gap, where -1 stands for time 0. */
  private record Row(int earlier, int later, double gap) {}

  private final double[] length;
  private final double[] cost;
  private final List<Row> rows = new ArrayList<>();
  private final List<Constraint> products = new ArrayList<>();

  EqrProgram(Problem problem, EqrPoints points) {
    length = points.length;
    boolean sum = problem.objective().isSum();
    cost = new double[length.length + (sum ? problem.jobs() : 1)];
    points.model.forEachQuadratic(products::add);
    points.arcs.forEach(arc -> rows.add(new Row(arc.first(), arc.second(), length[arc.first()])));
    for (int job = 0; job < problem.jobs(); job++) {
      for (int op : problem.routes().firsts(job)) {
        rows.add(new Row(-1, op, (double) problem.release(job) / points.unit));
      }
      int measure = length.length + (sum ? job : 0);
      cost[measure] = (double) problem.objective().factor(problem, job);
      long target = problem.objective().target(problem, job);
      for (int op : problem.routes().lasts(job)) {
        if (target != Long.MAX_VALUE) {
          rows.add(new Row(op, measure, length[op] - (double) target / points.unit));
        }
        if (problem.hasDeadline(job)) {
          rows.add(new Row(op, -1, length[op] - (double) problem.deadline(job) / points.unit));
        }
      }
      if (sum && problem.objective().usesDueDates()) {
        rows.add(new Row(-1, measure, 0));
      }
    }
    double total = Math.max(1, Arrays.stream(cost).sum());
    Arrays.setAll(cost, i -> cost[i] / total);
  }

  /** Moves the starts to the program's solution. Returns false if ojAlgo finds none. */
  boolean step(double[] starts, double penalty, Budget budget) {
    int size = cost.length;
    double[] x = withMeasures(starts);
    // The variables are the moves from x, which keeps the numbers small.
    R064Store square = R064Store.FACTORY.make(size, size);
    R064Store pull = R064Store.FACTORY.make(size, 1);
    for (int i = 0; i < size; i++) {
      square.set(i, i, PROXIMITY);
      pull.set(i, 0, -cost[i]);
    }
    for (Constraint product : products) {
      int i = product.first();
      int k = product.second();
      double reach = (length[i] + length[k]) / 2;
      double apart = x[k] - x[i] + (length[k] - length[i]) / 2;
      if (Math.abs(apart) < reach) {
        // The product is apart² - reach², here divided by 2 reach to make it a time.
        double slope = apart / reach;
        double value = (apart * apart - reach * reach) / (2 * reach);
        double curve = penalty * slope * slope;
        square.add(i, i, curve);
        square.add(k, k, curve);
        square.add(i, k, -curve);
        square.add(k, i, -curve);
        pull.add(i, 0, penalty * value * slope);
        pull.add(k, 0, -penalty * value * slope);
      }
    }
    R064Store left = R064Store.FACTORY.make(rows.size(), size);
    R064Store right = R064Store.FACTORY.make(rows.size(), 1);
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      if (row.earlier >= 0) {
        left.set(r, row.earlier, 1.0);
      }
      if (row.later >= 0) {
        left.set(r, row.later, -1.0);
      }
      right.set(r, 0, at(x, row.later) - at(x, row.earlier) - row.gap);
    }
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = (long) (1000 * budget.secondsLeft()) + 1;
    options.time_suffice = options.time_abort;
    options.iterations_abort = 10 * (size + rows.size());
    options.sparse = false;
    Optimisation.Result result =
        ConvexSolver.newBuilder()
            .objective(square, pull)
            .inequalities(left, right)
            .build(options)
            .solve(Optimisation.Result.of(Optimisation.State.APPROXIMATE, new double[size]));
    boolean solved = result.getState().isApproximate();
    for (int op = 0; solved && op < starts.length; op++) {
      starts[op] += result.doubleValue(op);
      solved = Double.isFinite(starts[op]);
    }
    return solved;
  }

  /** Appends the objective's variables, as low as their rows allow. */
  private double[] withMeasures(double[] starts) {
    double[] x = Arrays.copyOf(starts, cost.length);
    Arrays.fill(x, starts.length, x.length, -Double.MAX_VALUE);
    for (Row row : rows) {
      if (row.later >= starts.length) {
        x[row.later] = Math.max(x[row.later], at(x, row.earlier) + row.gap);
      }
    }
    return x;
  }

  private static double at(double[] x, int index) {
    return index < 0 ? 0 : x[index];
  }
}
