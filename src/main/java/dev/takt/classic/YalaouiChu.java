package dev.takt.classic;

import static dev.takt.problem.Feature.TOTAL_TARDINESS;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.parallel.TaskGraph;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Yalaoui and Chu's branch-and-bound for total tardiness on identical machines, with the MSPTL
 * bound and their dominance theorems. Exact, in exponential time.
 *
 * <p>The bound merges the ends of m shortest-first lists, of which the k-th leaves out the k − 1
 * shortest jobs, and matches them with the sorted due dates. docs/methods/one-stage-classic.md says
 * where this departs from its source.
 */
public final class YalaouiChu extends BuiltIn {
  public YalaouiChu() {
    super(
        Kind.EXACT_WITH_OWN_START,
        "yalaoui-chu",
        "Branch-and-bound for total tardiness on identical machines",
        TaskGraph.PLAIN.with(TOTAL_TARDINESS));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    for (int job = 0; job < problem.jobs(); job++) {
      if (problem.weight(job) != problem.weight(0) || problem.weight(job) == 0) {
        return "equal positive weights";
      }
    }
    return problem.jobs() > Long.SIZE ? "at most 64 jobs" : TaskGraph.needs(problem);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    ListRules.startFrom(List.of("spt", "edd", "min-slack"), problem, incumbent, budget);
    new TardinessTree(problem, incumbent, budget, EnumSet.allOf(TardinessTree.Rule.class))
        .run(name());
  }
}
