package dev.takt.solver.mip;

import dev.takt.search.Budget;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ojalgo.function.multiary.MultiaryFunction;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.ModelStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.structure.Access1D;

/**
 * Steers ojAlgo's search: the most fractional binary first, no cuts, and pruning that knows the
 * objective to be whole. It is also the only place to count nodes and see solutions as they come.
 */
final class Branching extends ModelStrategy {
  private final Budget nodes;
  private final Consumer<double[]> solutions;
  private final boolean[] binary;

  Branching(
      ExpressionsBasedModel model,
      IntegerStrategy base,
      Budget nodes,
      Consumer<double[]> solutions) {
    super(model, base);
    this.nodes = nodes;
    this.solutions = solutions;
    cutting = false;
    binary = new boolean[countIntegerVariables()];
    for (int i = 0; i < binary.length; i++) {
      binary[i] = model.getVariable(getIndex(i)).isBinary();
    }
  }

  @Override
  protected boolean isGoodEnough(Optimisation.@Nullable Result best, double relaxed) {
    return !nodes.isSpent()
        && (best == null
            || Double.isNaN(relaxed)
            || relaxed < best.doubleValue(LinearModel.OBJECTIVE) - 0.5);
  }

  @Override
  protected void markInteger(@Nullable NodeKey key, Optimisation.Result result) {
    solutions.accept(result.toRawCopy1D());
  }

  @Override
  protected void markInfeasible(NodeKey key, boolean found, double incumbent) {
    nodes.spend(1);
  }

  @Override
  protected void onNodeSolved(
      NodeKey key, Optimisation.Result result, double value, boolean minimising) {
    nodes.spend(1);
  }

  @Override
  protected double scoreBranch(int index, double down, double up, boolean found) {
    return Math.min(down, up) + (binary[index] ? 1 : 0);
  }

  @Override
  protected double scoreBranchDown(int index, double distance, boolean found) {
    return 1 - distance;
  }

  @Override
  protected double scoreBranchUp(int index, double distance, boolean found) {
    return 1 - distance;
  }

  @Override
  protected ModelStrategy initialise(
      MultiaryFunction.TwiceDifferentiable<Double> objective, Access1D<?> point) {
    return this;
  }

  @Override
  protected boolean isCutRatherThanBranch(
      NodeKey key, int index, double value, double objective, Optimisation.Result best) {
    return false;
  }

  @Override
  protected void onCutFailure() {}

  @Override
  protected void onCutSuccess(NodeKey key) {}
}
