package dev.takt.bounds;

import dev.takt.model.Material;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.solver.Operations;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds that add up over the whole problem, and ask nothing of time: materials, setups and
 * rejections.
 */
final class Totals {
  private Totals() {}

  /** Whether the jobs that must run use more of some material than there can ever be. */
  static boolean lacksMaterial(Problem problem, Windows windows) {
    long[] left = problem.materials().stream().mapToLong(Material::supply).toArray();
    for (int op = 0; left.length > 0 && op < problem.operations(); op++) {
      for (int material : problem.materialsOf(op)) {
        long most = windows.isOptional(problem.job(op)) ? 0 : Long.MIN_VALUE;
        for (int mode = 0; mode < problem.modes(op); mode++) {
          most =
              Math.max(
                  most,
                  problem.makes(op, mode).get(material) - problem.uses(op, mode).get(material));
        }
        left[material] += most;
      }
    }
    return Arrays.stream(left).anyMatch(amount -> amount < 0);
  }

  /** The {@link LeastSetups} of all stages, if every job runs. */
  static long setups(Problem problem) {
    int[][] stages = Operations.byStage(problem);
    long total = 0;
    for (int stage = 0; stage < stages.length; stage++) {
      LeastSetups.Count count =
          new LeastSetups(problem, stages[stage]).new Count(problem.usefulMachines(stage), true);
      // Operations without a family can share a batch and its setup.
      boolean apart =
          !problem.batches(stage)
              || Arrays.stream(stages[stage]).allMatch(op -> problem.statedFamily(op).isPresent());
      Arrays.stream(stages[stage])
          .filter(op -> apart && problem.shortestDuration(op) > 0)
          .forEach(count::add);
      total += count.total;
    }
    return total;
  }

  /** Each optional job costs its rejection, or at least what it does at its earliest end. */
  static long withRejections(Problem problem, Windows windows) {
    long total = windows.leastObjective();
    for (int job = 0; job < problem.jobs(); job++) {
      long rejected = 0;
      long accepted = 0;
      for (Level.Term term :
          windows.isOptional(job) ? problem.levels().get(0).terms() : List.<Level.Term>of()) {
        Objective objective = term.objective();
        if (objective == Objective.REJECTIONS) {
          rejected = term.coefficient() * objective.factor(problem, job);
        } else if (objective.isSum() && objective.isRegular()) {
          accepted +=
              term.coefficient() * objective.cost(problem, job, windows.earliestJobEnd(job));
        }
      }
      total += windows.isExcluded(job) ? rejected : Math.min(rejected, accepted);
    }
    return total;
  }

  /** Whether two of these operations, which ascend, are of one job and may run at once. */
  static boolean overlapsItself(Problem problem, int[] ops) {
    return IntStream.range(1, ops.length)
        .anyMatch(
            i ->
                problem.job(ops[i]) == problem.job(ops[i - 1])
                    && problem.routes().overlaps(problem.job(ops[i])));
  }
}
