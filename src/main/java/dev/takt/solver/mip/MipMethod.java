package dev.takt.solver.mip;

import dev.takt.problem.Problem;
import dev.takt.runtime.Detached;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.ModelSize;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with the {@link DisjunctiveModel} and an engine. Schedules are exact; bounds
 * rest on the engine's floating point. A unit of work is one node.
 */
public abstract class MipMethod extends BuiltIn {
  protected MipMethod(String name, String description) {
    super(Kind.EXACT, name, description, DisjunctiveModel.FEATURES);
  }

  /** A new engine. Its library is not touched before this. */
  protected abstract MipEngine engine();

  /** What the engine needs to take a model of this size. */
  protected abstract ModelSize size(long columns, long rows);

  @Override
  protected final @Nullable String needs(Problem problem) {
    return DisjunctiveModel.needs(problem);
  }

  @Override
  public final @Nullable String excess(Problem problem, Budget budget) {
    DisjunctiveModel.Size size = DisjunctiveModel.size(problem);
    return size(size.columns(), size.rows()).excess(budget);
  }

  @Override
  protected final void solve(Problem problem, Incumbent incumbent, Budget budget) {
    if (!budget.isSpent()) {
      Budget own = budget.part(Double.MAX_VALUE, Budget.UNLIMITED, budget.threads());
      MipEngine engine = engine();
      Detached.run(own, new MipRun(name(), engine, problem, incumbent, own), engine::stop);
    }
  }
}
