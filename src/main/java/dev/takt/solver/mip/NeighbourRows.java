package dev.takt.solver.mip;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.mip.LinearModel.Sum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One machine with setups in a {@link DisjunctiveModel}: a binary for each pair of direct
 * neighbours, since setups need not obey the triangle inequality. Each operation on the machine has
 * one before it or is first, and times rule out cycles.
 */
final class NeighbourRows {
  private final LinearModel model;
  private final StartsAndOrders timing;
  private final Problem problem;
  private final @Nullable Schedule hint;
  private final int machine;
  private final int[] ops;

  NeighbourRows(
      LinearModel model,
      StartsAndOrders timing,
      Problem problem,
      @Nullable Schedule hint,
      int machine,
      int[] ofStage) {
    this.model = model;
    this.timing = timing;
    this.problem = problem;
    this.hint = hint;
    this.machine = machine;
    ops = Arrays.stream(ofStage).filter(op -> timing.mayHold(op, machine)).toArray();
  }

  void add(Runnable checkBudget) {
    int[] previous = hint == null ? new int[0] : hint.previousOnMachine();
    Sum[] followers =
        Arrays.stream(ops).mapToObj(op -> timing.takes(op, machine)).toArray(Sum[]::new);
    Sum firsts = new Sum();
    for (int op : ops) {
      checkBudget.run();
      boolean here = hint != null && hint.machine(op) == machine;
      int first = model.binary("f_" + op + "_" + machine, here && previous[op] < 0);
      timing.addFloor(op, problem.setup(-1, op, machine), first);
      firsts.plus(-1, first);
      Sum leaders = timing.takes(op, machine).plus(-1, first);
      for (int i = 0; i < ops.length; i++) {
        int before = ops[i];
        boolean routed =
            problem.job(before) == problem.job(op) && problem.routes().isSequence(problem.job(op));
        if (before != op && !(routed && before > op)) {
          int next =
              model.binary(
                  "n_" + before + "_" + op + "_" + machine, here && previous[op] == before);
          timing.add(timing.leaves(before, op, problem.setup(before, op, machine), next, true));
          leaders.plus(-1, next);
          followers[i].plus(-1, next);
        }
      }
      model.exactly(leaders, 0);
    }
    if (ops.length > 1) {
      model.atLeast(firsts, -1);
      Arrays.stream(followers).filter(Sum::hasColumns).forEach(sum -> model.atLeast(sum, 0));
    }
  }
}
