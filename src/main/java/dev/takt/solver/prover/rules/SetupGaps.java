package dev.takt.solver.prover.rules;

import dev.takt.problem.Problem;
import java.util.Arrays;

/**
 * The time that must pass on a machine between two of its operations, by their indices. The row
 * after the last is for the machine's start. Immutable, and made in O(n³).
 */
public final class SetupGaps {
  /** Between direct neighbours. */
  final long[][] direct;

  /** With any others between them, which may be less. */
  final long[][] least;

  /** Whether the two are the same. */
  final boolean isTriangular;

  /** Takes the operations that may run on the machine, which all have a length above 0 there. */
  public SetupGaps(Problem problem, int[] operations, int machine) {
    int count = operations.length;
    direct = new long[count + 1][count];
    least = new long[count + 1][];
    for (int i = 0; i <= count; i++) {
      int before = i == count ? -1 : operations[i];
      Arrays.setAll(
          direct[i],
          j -> before == operations[j] ? 0 : problem.setup(before, operations[j], machine));
      least[i] = direct[i].clone();
    }
    boolean any = problem.longestSetup(problem.stage(operations[0])) > 0;
    for (int k = 0; any && k < count; k++) {
      long length = problem.duration(operations[k], machine);
      for (long[] row : least) {
        for (int j = 0; j < count; j++) {
          row[j] = Math.min(row[j], row[k] + length + least[k][j]);
        }
      }
    }
    isTriangular = Arrays.deepEquals(direct, least);
  }

  /** The least setup behind the operation if another follows it; 0 if there is no other. */
  public long leastAfter(int index) {
    long shortest = direct[index].length > 1 ? Long.MAX_VALUE : 0;
    for (int next = 0; next < direct[index].length; next++) {
      shortest = next == index ? shortest : Math.min(shortest, direct[index][next]);
    }
    return shortest;
  }
}
