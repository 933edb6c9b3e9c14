package dev.takt.solver.general;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch-and-bound for any problem with a handful of operations, whatever its numbers.
 * It places operations by ascending start, each as early as those before it allow. Exact. For N
 * operations on M machines a node costs O(N²M), and is a unit of work.
 *
 * <p>Without the permutation rule it keeps, of the best schedules, one with the least sum of ends.
 * So no operation starts while another could have run to its end before it (Giffler and Thompson
 * 1960), and no two unlinked neighbours on a machine gain by trading places.
 *
 * <p>It stays beside the other exact methods, which leave some tiny problems with huge numbers
 * open.
 */
public final class SmallSearch extends BuiltIn {
  /** Beyond this, the stronger bounds of other methods pay. */
  public static final int MOST_OPERATIONS = 12;

  public SmallSearch() {
    super(Kind.EXACT_WITH_OWN_START, "small-search", "", Features.TEXTBOOK);
  }

  /**
   * With operations of length 0, the common order could have to put a job before one that it comes
   * after.
   */
  @Override
  protected @Nullable String needs(Problem problem) {
    boolean instants =
        IntStream.range(0, problem.operations()).anyMatch(op -> problem.work(op) == 0);
    if (problem.isPermutation() && problem.shape().hasPrecedence() && instants) {
      return "no operations of length 0 beside precedences and the permutation rule";
    }
    return problem.operations() > MOST_OPERATIONS
        ? "at most " + MOST_OPERATIONS + " operations"
        : null;
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    if (new SmallTree(problem, incumbent, budget, name()).search()) {
      incumbent.offerBound(incumbent.upperBound(), name());
    }
  }
}
