package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.Literal;
import dev.takt.problem.Problem;
import dev.takt.solver.mip.DisjunctiveModel;
import dev.takt.timing.CommonOrder;
import java.util.Arrays;

/**
 * The permutation rule in the {@link IntervalModel}: a literal for the order of each two jobs,
 * which counts if both run, and on one line.
 */
final class OrderConstraints {
  private final Problem problem;
  private final Variables variables;
  private final CpModel model;
  private final int[] position;
  private final IntVar[] rank;

  OrderConstraints(Problem problem, Variables variables) {
    this.problem = problem;
    this.variables = variables;
    model = variables.model;
    position = new int[problem.jobs()];
    int[] sequence = variables.hint == null ? new int[0] : variables.hint.sequence().orElseThrow();
    for (int i = 0; i < sequence.length; i++) {
      position[sequence[i]] = i;
    }
    rank = new IntVar[DisjunctiveModel.needsRanks(problem) ? position.length : 0];
    Arrays.setAll(
        rank,
        job -> variables.integer(0, rank.length - 1, "rank_" + job, schedule -> position[job]));
  }

  void add(Runnable checkBudget) {
    for (int a = 0; a < position.length; a++) {
      for (int b = a + 1; b < position.length; b++) {
        checkBudget.run();
        boolean hinted = position[a] < position[b];
        BoolVar before = variables.bool("before_" + a + "_" + b, schedule -> hinted);
        Literal[] meet =
            problem.isSameLine()
                ? shareLine(a, b)
                : Variables.all(variables.accepted[a], variables.accepted[b]);
        addLead(a, b, Variables.all(meet, new Literal[] {before}));
        addLead(b, a, Variables.all(meet, new Literal[] {before.not()}));
      }
    }
  }

  private Literal[] shareLine(int a, int b) {
    BoolVar same =
        variables.bool(
            "",
            schedule ->
                !schedule.isRejected(a)
                    && !schedule.isRejected(b)
                    && schedule.line(a) == schedule.line(b));
    for (int line = 0;
        line < variables.groups[problem.stage(problem.firstOperation(a))].length;
        line++) {
      Literal[] here = variables.options[problem.firstOperation(a)].on(line);
      Literal[] there = variables.options[problem.firstOperation(b)].on(line);
      if (here != null && there != null) {
        variables.require(Variables.all(here, there), same);
      }
    }
    return new Literal[] {same};
  }

  private void addLead(int leader, int follower, Literal[] leads) {
    if (rank.length > 0) {
      model.addLessThan(rank[leader], rank[follower]).onlyEnforceIf(leads);
    }
    for (int a = problem.firstOperation(leader); a < problem.endOperation(leader); a++) {
      for (int b = problem.firstOperation(follower); b < problem.endOperation(follower); b++) {
        if (problem.stage(a) == problem.stage(b)) {
          LinearArgument passed =
              CommonOrder.passesAtEnd(problem, a) ? variables.end[a] : variables.start[a];
          model.addLessOrEqual(passed, variables.start[b]).onlyEnforceIf(leads);
        }
      }
    }
  }
}
