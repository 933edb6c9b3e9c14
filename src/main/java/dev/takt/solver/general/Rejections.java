package dev.takt.solver.general;

import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.model.Attribute;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** Changes a set of rejected jobs so that all which come after one of them are in it too. */
final class Rejections {
  /** The jobs that may be left out with all that come after them. */
  final int[] optional;

  private final Problem problem;
  private final int[][] later;

  Rejections(Problem problem) {
    this.problem = problem;
    boolean any = problem.states(Attribute.REJECT_COST);
    later = any ? JobChains.successors(problem) : new int[0][];
    optional = any ? JobChains.optional(problem).stream().toArray() : new int[0];
  }

  /** Rejects an optional job with those after it, or accepts it with those before it. */
  void set(BitSet rejected, int job, boolean rejects) {
    IntArrayList open = IntArrayList.of(job);
    while (!open.isEmpty()) {
      int next = open.popInt();
      if (rejected.get(next) != rejects) {
        rejected.set(next, rejects);
        open.addAll(IntList.of(rejects ? later[next] : problem.after(next)));
      }
    }
  }

  /**
   * Rejects about that share of the jobs that break a rule or cost more than their rejection, the
   * worst first. Returns whether there were any.
   */
  boolean rejectCostly(Placer placer, double share) {
    BitSet rejected = placer.timeline.choices.rejected;
    double[] loss = new double[optional.length];
    Arrays.setAll(
        loss, i -> rejected.get(optional[i]) ? 0 : loss(optional[i], placer.jobEnd(optional[i])));
    int[] order = Orders.sorted(loss.length, (a, b) -> Double.compare(loss[b], loss[a]));
    long count =
        (long) Math.ceil(share * (double) Arrays.stream(loss).filter(value -> value > 0).count());
    Arrays.stream(order).limit(count).forEach(i -> set(rejected, optional[i], true));
    return count > 0;
  }

  private double loss(int job, long end) {
    double loss = end > problem.deadline(job) ? Double.MAX_VALUE : 0;
    for (Level.Term term : problem.levels().get(0).terms()) {
      Objective objective = term.objective();
      long cost =
          objective == Objective.REJECTIONS
              ? -objective.factor(problem, job)
              : objective.isSum()
                  ? objective.cost(problem, job, Math.min(end, problem.horizon()))
                  : 0;
      loss += (double) term.coefficient() * (double) cost;
    }
    return loss;
  }
}
