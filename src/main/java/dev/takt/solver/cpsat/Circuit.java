package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import dev.takt.runtime.NativeLibrary;
import dev.takt.search.Budget;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** The cheapest tour along some arcs, by CP-SAT's circuit constraint. Exact, in integers. */
public final class Circuit {
  /**
   * Above this limit on the cost, CP-SAT's cuts are not trusted, and without them it gains nothing.
   */
  public static final long LARGEST_LIMIT = 1L << 20;

  /** An arc with a cost of 0 or more. */
  public record Arc(int from, int to, long cost) {}

  private final List<Arc> arcs;
  private final int nodes;
  private final long limit;
  private final Consumer<int[]> onTour;
  private volatile long bound;

  private Circuit(List<Arc> arcs, int nodes, long limit, Consumer<int[]> onTour) {
    this.arcs = arcs;
    this.nodes = nodes;
    this.limit = limit;
    this.onTour = onTour;
  }

  /**
   * Reports tours that cost less than the limit, as each node's successor. Returns a cost, at most
   * the limit, that no tour is below.
   */
  public static long search(
      List<Arc> arcs, int nodes, long limit, Consumer<int[]> onTour, Budget budget) {
    if (arcs.stream().mapToInt(Arc::from).distinct().count() < nodes
        || arcs.stream().mapToInt(Arc::to).distinct().count() < nodes) {
      // CP-SAT would leave a node without arcs out of the tour.
      return limit;
    }
    Circuit run = new Circuit(arcs, nodes, limit, onTour);
    CpSatCall call = new CpSatCall(budget);
    call.run(() -> run.solve(call));
    return run.bound;
  }

  private void solve(CpSatCall call) {
    NativeLibrary.load();
    CpModel model = new CpModel();
    CircuitConstraint circuit = model.addCircuit();
    BoolVar[] taken = new BoolVar[arcs.size()];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = model.newBoolVar("");
      circuit.addArc(arcs.get(i).from, arcs.get(i).to, taken[i]);
    }
    LinearExpr cost = LinearExpr.weightedSum(taken, arcs.stream().mapToLong(Arc::cost).toArray());
    model.addLessThan(cost, limit);
    model.minimize(cost);
    CpSolver engine = call.newSolver();
    // A short run has no time to win a long presolve back.
    engine
        .getParameters()
        .setMaxPresolveIterations(1)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        .setLinearizationLevel(2);
    bound =
        switch (call.solve(engine, model, values -> report(taken, values))) {
          case OPTIMAL -> engine.value(cost);
          case FEASIBLE -> (long) Math.floor(engine.bestObjectiveBound());
          case INFEASIBLE -> limit;
          default -> 0;
        };
  }

  private void report(BoolVar[] taken, ToLongFunction<LinearArgument> values) {
    int[] next = new int[nodes];
    for (int i = 0; i < taken.length; i++) {
      if (values.applyAsLong(taken[i]) == 1) {
        next[arcs.get(i).from] = arcs.get(i).to;
      }
    }
    onTour.accept(next);
  }
}
