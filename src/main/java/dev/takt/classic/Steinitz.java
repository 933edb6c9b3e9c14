package dev.takt.classic;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The constructive Steinitz lemma. It orders n vectors of dimension d, with sum B, so that the sum
 * of the first k, less (k - d)/n times B, lies in d times their convex hull. O(n²d²).
 *
 * <p>The k vectors not yet placed carry weights in [0, 1] that sum to k - d and combine them to (k
 * - d)/n times B. Scaled down for k - 1, the weights are moved towards a vertex of that polytope,
 * where one is zero; its vector takes position k. The basis is built anew for each position, so
 * that its rounding errors do not accumulate.
 */
final class Steinitz {
  private static final double TINY = 1e-10;

  private final int rows;
  private final double[][] column;
  private final double[] weight;
  private final double[][] inverse;

  /** The vector that is basic in each row, or -1 while the row has its unit column. */
  private final int[] basis;

  private final double[] direction;
  final int[] order;

  /** Takes the vectors, whose coordinates should be of magnitude 1 at most. */
  Steinitz(double[][] vectors) {
    int count = vectors.length;
    rows = vectors[0].length + 1;
    column = new double[count][];
    for (int i = 0; i < count; i++) {
      column[i] = Arrays.copyOf(vectors[i], rows);
      column[i][rows - 1] = 1;
    }
    weight = new double[count];
    Arrays.fill(weight, (count - rows + 1.0) / count);
    inverse = new double[count < rows ? 0 : rows][rows];
    basis = new int[rows];
    direction = new double[rows];
    order = Orders.identity(count);
  }

  /** Fills {@link #order}, and says whether the budget sufficed. It is a permutation either way. */
  boolean arrange(Budget budget) {
    for (int left = order.length; left >= rows; left--) {
      double scale = (left - rows) / (left - rows + 1.0);
      for (int i = 0; i < left; i++) {
        weight[order[i]] *= scale;
      }
      Arrays.fill(basis, -1);
      for (int row = 0; row < rows; row++) {
        Arrays.fill(inverse[row], 0);
        inverse[row][row] = 1;
      }
      for (int i = 0; i < left; i++) {
        if (i % 64 == 0 && budget.isSpent()) {
          return false;
        }
        if (weight[order[i]] <= 0 || enter(order[i])) {
          break;
        }
      }
      int lightest = 0;
      for (int i = 1; i < left; i++) {
        lightest = weight[order[i]] < weight[order[lightest]] ? i : lightest;
      }
      IntArrays.swap(order, lightest, left - 1);
    }
    return true;
  }

  /** Raises the vector's weight until it or a basic one is at a bound. True if that bound is 0. */
  private boolean enter(int vector) {
    double[] entering = column[vector];
    int vacant = -1;
    double largest = TINY;
    for (int row = 0; row < rows; row++) {
      double[] line = inverse[row];
      double sum = 0;
      for (int k = 0; k < line.length; k++) {
        sum += line[k] * entering[k];
      }
      direction[row] = sum;
      if (basis[row] < 0 && Math.abs(sum) > largest) {
        largest = Math.abs(sum);
        vacant = row;
      }
    }
    if (vacant >= 0) {
      pivot(vacant, vector);
      return false;
    }
    double step = 1 - weight[vector];
    int leaving = -1;
    for (int row = 0; row < rows; row++) {
      double rate = Math.abs(direction[row]);
      if (basis[row] >= 0 && rate > TINY) {
        double room = direction[row] > 0 ? weight[basis[row]] : 1 - weight[basis[row]];
        if (room < step * rate) {
          step = room / rate;
          leaving = row;
        }
      }
    }
    weight[vector] += step;
    for (int row = 0; row < rows; row++) {
      if (basis[row] >= 0) {
        double moved = weight[basis[row]] - step * direction[row];
        weight[basis[row]] = moved < 0 ? 0 : moved > 1 ? 1 : moved;
      }
    }
    if (leaving >= 0 && direction[leaving] > 0) {
      weight[basis[leaving]] = 0;
      return true;
    }
    if (leaving >= 0) {
      pivot(leaving, vector);
    }
    return false;
  }

  private void pivot(int row, int vector) {
    double[] line = inverse[row];
    for (int k = 0; k < rows; k++) {
      line[k] /= direction[row];
    }
    for (int other = 0; other < rows; other++) {
      if (other != row) {
        for (int k = 0; k < rows; k++) {
          inverse[other][k] -= direction[other] * line[k];
        }
      }
    }
    basis[row] = vector;
  }
}
