package dev.takt.solver.general;

import dev.takt.model.Amounts;
import dev.takt.model.Material;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses modes that the materials suffice for in total, by local search: from the shortest modes,
 * it takes the change that saves the most excess for its added time, and a random one where none
 * saves any. The problem is NP-hard, so it may fail.
 */
final class ModeBudgets {
  private static final int MOST_EVALUATIONS = 5_000_000;

  /** A step looks at so many operations. */
  private static final int SAMPLE = 200;

  private final Problem problem;
  private final int[] ops;
  private final int[] modes;

  /** By material: what is left in the end, and the inverse of its supply. */
  private final long[] left;

  private final double[] weight;

  private ModeBudgets(Problem problem, int[] modes) {
    this.problem = problem;
    this.modes = modes;
    left = problem.materials().stream().mapToLong(Material::supply).toArray();
    weight = Arrays.stream(left).mapToDouble(supply -> 1.0 / (1.0 + (double) supply)).toArray();
    ops = IntStream.range(0, modes.length).filter(op -> matters(problem, op)).toArray();
  }

  /** Sets the mode of each operation whose modes differ in their materials. */
  static void choose(Problem problem, int[] modes) {
    if (modes.length > 0 && !problem.materials().isEmpty()) {
      new ModeBudgets(problem, modes).search();
    }
  }

  /** Whether the operation's modes differ in their materials. */
  static boolean matters(Problem problem, int op) {
    return IntStream.range(1, problem.modes(op))
        .anyMatch(
            mode ->
                !problem.uses(op, mode).equals(problem.uses(op, 0))
                    || !problem.makes(op, mode).equals(problem.makes(op, 0)));
  }

  private void search() {
    for (int op : ops) {
      modes[op] =
          IntStream.range(0, problem.modes(op))
              .filter(mode -> problem.isWithinCapacities(op, mode))
              .boxed()
              .min(Comparator.comparingLong(mode -> problem.shortestDuration(op, mode)))
              .orElseThrow();
    }
    for (int op = 0; op < modes.length; op++) {
      count(op, Math.max(0, modes[op]), 1);
    }
    SplittableRandom random = new SplittableRandom(1);
    int steps = (int) Math.min(50L * ops.length, MOST_EVALUATIONS / SAMPLE + 2L * ops.length);
    for (int step = 0; step < steps && Arrays.stream(left).anyMatch(amount -> amount < 0); step++) {
      int best = ops[random.nextInt(ops.length)];
      int bestMode = random.nextInt(problem.modes(best));
      double most = 0;
      for (int i = 0, offset = random.nextInt(ops.length); i < Math.min(SAMPLE, ops.length); i++) {
        int op = ops[(offset + i) % ops.length];
        for (int mode = 0; mode < problem.modes(op); mode++) {
          double worth =
              problem.isWithinCapacities(op, mode)
                  ? saving(op, mode)
                      / (1.0
                          + (double)
                              Math.max(
                                  0,
                                  problem.shortestDuration(op, mode)
                                      - problem.shortestDuration(op, modes[op])))
                  : 0;
          best = worth > most ? op : best;
          bestMode = worth > most ? mode : bestMode;
          most = Math.max(most, worth);
        }
      }
      for (int kicks = most > 0 ? 1 : 1 + random.nextInt(3); kicks > 0; kicks--) {
        if (problem.isWithinCapacities(best, bestMode)) {
          double unused = count(best, modes[best], -1) + count(best, bestMode, 1);
          modes[best] = bestMode;
        }
        best = ops[random.nextInt(ops.length)];
        bestMode = random.nextInt(problem.modes(best));
      }
    }
  }

  private double saving(int op, int mode) {
    double added = count(op, modes[op], -1) + count(op, mode, 1);
    double unused = count(op, mode, -1) + count(op, modes[op], 1);
    return added < -1e-18 && mode != modes[op] ? -added : 0;
  }

  /** Counts the mode in or out, and returns the excess that this adds. */
  private double count(int op, int mode, int sign) {
    return add(problem.uses(op, mode), -sign) + add(problem.makes(op, mode), sign);
  }

  private double add(Amounts amounts, int sign) {
    double added = 0;
    for (int i = 0; i < amounts.size(); i++) {
      int material = amounts.key(i);
      long before = Math.min(0, left[material]);
      left[material] += sign * amounts.value(i);
      added += weight[material] * (double) (before - Math.min(0, left[material]));
    }
    return added;
  }
}
