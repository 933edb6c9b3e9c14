package dev.takt.solver;

import dev.takt.model.Material;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What a choice of modes leaves of each material in the end, with a local search for modes that
 * they suffice for: it takes the change that saves the most excess for its added time, or a random
 * one where none saves any. The problem is NP-hard, so that may fail.
 */
public final class ModeBudgets {
  /** A first choice looks at so many operations in a step, and takes about so many steps. */
  private static final int SAMPLE = 200;

  private static final int MOST_STEPS = 25_000;

  /** The operations whose modes differ in their materials. */
  private final int[] ops;

  private final int[] modes;

  // By operation and mode: its least time, or -1 if it cannot be run, and its materials with what
  // it takes of each.
  private final long[][] time;
  private final int[][] keys;
  private final long[][][] taken;

  /** By material: what is left, and the inverse of its supply. */
  private final long[] left;

  private final double[] weight;
  private int lacking;

  /** Begins with the shortest modes. */
  public ModeBudgets(Problem problem) {
    left = problem.materials().stream().mapToLong(Material::supply).toArray();
    weight = Arrays.stream(left).mapToDouble(supply -> 1.0 / (1.0 + (double) supply)).toArray();
    modes = new int[problem.operations()];
    ops = IntStream.range(0, modes.length).filter(op -> matters(problem, op)).toArray();
    time = new long[modes.length][];
    keys = new int[modes.length][];
    taken = new long[modes.length][][];
    for (int op = 0; op < modes.length; op++) {
      describe(problem, op);
      count(op, 1);
    }
  }

  /** Sets the mode of each operation whose modes differ in their materials. */
  public static void choose(Problem problem, int[] wanted) {
    if (wanted.length > 0 && !problem.materials().isEmpty()) {
      ModeBudgets budgets = new ModeBudgets(problem);
      int count = budgets.ops.length;
      budgets.mend(new SplittableRandom(1), SAMPLE, Math.min(50L * count, MOST_STEPS + 2L * count));
      Arrays.stream(budgets.ops).forEach(op -> wanted[op] = budgets.modes[op]);
    }
  }

  /** Whether the operation's modes differ in their materials. */
  public static boolean matters(Problem problem, int op) {
    return IntStream.range(1, problem.modes(op))
        .anyMatch(
            mode ->
                !problem.uses(op, mode).equals(problem.uses(op, 0))
                    || !problem.makes(op, mode).equals(problem.makes(op, 0)));
  }

  public int mode(int op) {
    return modes[op];
  }

  public void set(int op, int mode) {
    if (mode != modes[op]) {
      count(op, -1);
      modes[op] = mode;
      count(op, 1);
    }
  }

  /** Whether there is enough of every material. */
  public boolean suffice() {
    return lacking == 0;
  }

  /** The excess that a change to this mode would add, in parts of the supplies. */
  private double addedExcess(int op, int mode) {
    double added = 0;
    for (int i = 0; i < keys[op].length; i++) {
      long before = left[keys[op][i]];
      added +=
          weight[keys[op][i]]
              * (double)
                  (Math.min(0, before)
                      - Math.min(0, before + taken[op][modes[op]][i] - taken[op][mode][i]));
    }
    return added;
  }

  /**
   * Changes modes until the materials suffice, in at most so many steps that each look at a sample
   * of the operations.
   */
  public void mend(SplittableRandom random, int sample, long steps) {
    for (long step = 0; step < steps && lacking > 0 && ops.length > 0; step++) {
      int best = -1;
      int bestMode = 0;
      double most = 0;
      for (int i = 0, offset = random.nextInt(ops.length);
          i < ops.length && (i < sample || best < 0);
          i++) {
        int op = ops[(offset + i) % ops.length];
        for (int mode = 0; mode < time[op].length; mode++) {
          double worth =
              time[op][mode] < 0
                  ? 0
                  : -addedExcess(op, mode)
                      / (1.0 + (double) Math.max(0, time[op][mode] - time[op][modes[op]]));
          best = worth > most ? op : best;
          bestMode = worth > most ? mode : bestMode;
          most = Math.max(most, worth);
        }
      }
      for (int kicks = best >= 0 ? 0 : 1 + random.nextInt(3); kicks > 0; kicks--) {
        int op = ops[random.nextInt(ops.length)];
        int mode = random.nextInt(time[op].length);
        set(op, time[op][mode] < 0 ? modes[op] : mode);
      }
      if (best >= 0) {
        set(best, bestMode);
      }
    }
  }

  private void describe(Problem problem, int op) {
    time[op] =
        IntStream.range(0, problem.modes(op))
            .mapToLong(
                mode ->
                    problem.isWithinCapacities(op, mode) ? problem.shortestDuration(op, mode) : -1)
            .toArray();
    for (int mode = 0; mode < time[op].length; mode++) {
      modes[op] =
          time[op][modes[op]] < 0 || (time[op][mode] >= 0 && time[op][mode] < time[op][modes[op]])
              ? mode
              : modes[op];
    }
    keys[op] = problem.materialsOf(op);
    taken[op] =
        IntStream.range(0, time[op].length)
            .mapToObj(
                mode ->
                    Arrays.stream(keys[op])
                        .mapToLong(
                            key ->
                                problem.uses(op, mode).get(key) - problem.makes(op, mode).get(key))
                        .toArray())
            .toArray(long[][]::new);
  }

  private void count(int op, int sign) {
    for (int i = 0; i < keys[op].length; i++) {
      int material = keys[op][i];
      lacking -= left[material] < 0 ? 1 : 0;
      left[material] -= sign * taken[op][modes[op]][i];
      lacking += left[material] < 0 ? 1 : 0;
    }
  }
}
