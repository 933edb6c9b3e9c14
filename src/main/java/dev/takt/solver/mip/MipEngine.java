package dev.takt.solver.mip;

import dev.takt.search.Budget;
import java.util.function.Consumer;

/** A mixed-integer solver, for one run. Nothing that it says is believed unchecked. */
public interface MipEngine {
  /** How a solve ended. */
  enum Verdict {
    OPTIMAL,
    INFEASIBLE,
    /** A limit was met, or {@link MipEngine#stop} was called. */
    STOPPED,
    FAILED
  }

  /** The bound is the optimum if that is the verdict, and negative infinity if there is none. */
  record Outcome(Verdict verdict, double bound, long nodes) {}

  /**
   * Minimises, with the budget's work as a limit on nodes, and passes on solutions by column.
   *
   * @param allInteger whether to treat every column as an integer, which keeps the optimum
   */
  Outcome solve(LinearModel model, boolean allInteger, Budget budget, Consumer<double[]> solutions);

  /** Whether rows whose big Ms nearly cancel would mislead the engine. */
  default boolean needsOneBigM() {
    return false;
  }

  /** Asks a solve on another thread to end. */
  void stop();
}
