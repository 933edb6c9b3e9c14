package dev.takt.solver.flowshop;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** An open node of the branch-and-bound as plain data: the jobs fixed at both ends. Immutable. */
public final class Subproblem implements Serializable {
  private static final long serialVersionUID = 1;

  /** All job orders. */
  public static final Subproblem ROOT = new Subproblem(new int[0], 1);

  public final int[] moves;
  private final double share;

  /**
   * Creates a subproblem from its moves, from the root down. The move 2j puts job j behind the jobs
   * at the front, and 2j + 1 puts it before those at the back.
   */
  public Subproblem(int[] moves, double share) {
    this.moves = moves.clone();
    this.share = share;
  }

  /** The moves from the root down. */
  public int[] moves() {
    return moves.clone();
  }

  /** An estimate of its share of the whole tree. No proof depends on it. */
  public double share() {
    return share;
  }

  /** The one-machine bound: the front, the remaining work and the back, on the worst machine. */
  public long bound(FlowShop shop) {
    long[] front = shop.head.clone();
    long[] back = shop.tail.clone();
    long[] rest = shop.load.clone();
    for (int move : moves) {
      if ((move & 1) == 0) {
        shop.append(front, move >> 1);
      } else {
        shop.prepend(back, move >> 1);
      }
      for (int k = 0; k < shop.machines; k++) {
        rest[k] -= shop.time[(move >> 1) * shop.machines + k];
      }
    }
    long bound = 0;
    for (int k = 0; k < shop.machines; k++) {
      bound = Math.max(bound, front[k] + rest[k] + back[k]);
    }
    return bound;
  }

  /** The share of the whole tree that the subproblems have together. */
  public static double shareOf(List<Subproblem> subproblems) {
    double sum = 0;
    for (Subproblem subproblem : subproblems) {
      sum += subproblem.share();
    }
    return sum;
  }

  /** Whether the subproblems fix jobs only at that side: 0 for the front, 1 for the back. */
  public static boolean areAt(int side, List<Subproblem> subproblems) {
    for (Subproblem subproblem : subproblems) {
      for (int move : subproblem.moves) {
        if ((move & 1) != side) {
          return false;
        }
      }
    }
    return true;
  }

  /** The job order that a full list of moves gives. */
  public static int[] order(int[] moves) {
    int[] order = new int[moves.length];
    int front = 0;
    int back = moves.length;
    for (int move : moves) {
      order[(move & 1) == 0 ? front++ : --back] = move >> 1;
    }
    return order;
  }

  @Override
  public String toString() {
    return Arrays.toString(moves);
  }
}
