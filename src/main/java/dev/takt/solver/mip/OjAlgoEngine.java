package dev.takt.solver.mip;

import dev.takt.search.Budget;
import dev.takt.solver.mip.LinearModel.Column;
import dev.takt.solver.mip.LinearModel.Row;
import java.math.BigDecimal;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * ojAlgo's branch-and-bound, with one worker. Its default gap of 1e-4 would end the search early.
 */
final class OjAlgoEngine implements MipEngine {
  private final Optimisation.Options options = new Optimisation.Options();

  @Override
  public Outcome solve(
      LinearModel model, boolean allInteger, Budget budget, Consumer<double[]> solutions) {
    Budget nodes = budget.aside(Double.MAX_VALUE, budget.workLeft(), 1);
    long allowed = nodes.workLeft();
    options.time_abort = (long) (budget.secondsLeft() * 1000) + 10;
    options.time_suffice = options.time_abort;
    options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withGapTolerance(NumberContext.of(12, 8))
            // Its Gomory cuts remove optimal solutions; no variable is fractional enough for these.
            .withGMICutConfiguration(
                new IntegerStrategy.GMICutConfiguration()
                    .withFractionality(0.5)
                    .withViolation(BigDecimal.ZERO))
            .withModelStrategyFactory(
                (simplified, base) -> new Branching(simplified, base, nodes, solutions)));
    Optimisation.Result result = load(model, allInteger, budget).minimise();
    Optimisation.State state = result.getState();
    // An unfinished node counts as infeasible, so no verdict holds once a limit was met.
    boolean stopped = nodes.isSpent();
    if (state.isFeasible()) {
      solutions.accept(result.toRawCopy1D());
    }
    long used = allowed - nodes.workLeft();
    if (state.isOptimal() && !stopped) {
      return new Outcome(Verdict.OPTIMAL, result.doubleValue(LinearModel.OBJECTIVE), used);
    }
    Verdict verdict = state == Optimisation.State.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.FAILED;
    return new Outcome(stopped ? Verdict.STOPPED : verdict, Double.NEGATIVE_INFINITY, used);
  }

  /**
   * Its simplex takes the small pivot between two such rows for zero, and the node for infeasible.
   */
  @Override
  public boolean needsOneBigM() {
    return true;
  }

  /** The simplex reads these limits at every step. */
  @Override
  public void stop() {
    options.time_abort = 0;
    options.time_suffice = 0;
  }

  private ExpressionsBasedModel load(LinearModel model, boolean allInteger, Budget budget) {
    ExpressionsBasedModel target = new ExpressionsBasedModel(options);
    for (Column column : model.columns()) {
      Variable variable = target.addVariable(column.name());
      variable.lower(column.lower()).upper(column.upper()).integer(allInteger || column.integer());
      if (model.isWarm()) {
        variable.setValue(BigDecimal.valueOf(column.start()));
      }
    }
    target.getVariable(LinearModel.OBJECTIVE).weight(1);
    for (Row row : model.rows()) {
      if (budget.isSpent()) {
        throw new CancellationException();
      }
      Expression expression = target.addExpression().lower(row.bound);
      if (row.equality) {
        expression.upper(row.bound);
      }
      for (int i = 0; i < row.columns.length; i++) {
        expression.set(row.columns[i], row.factors[i]);
      }
    }
    return target;
  }
}
