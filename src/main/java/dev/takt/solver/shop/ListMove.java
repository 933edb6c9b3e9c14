package dev.takt.solver.shop;

import org.jspecify.annotations.Nullable;

/** Moves an operation within a topological order, and keeps the order topological. */
public final class ListMove {
  private final JobShop shop;
  private final boolean[] marked;
  private final int[] held;

  public ListMove(JobShop shop) {
    this.shop = shop;
    marked = new boolean[shop.count + 1 + shop.machines];
    held = new int[shop.count];
  }

  /**
   * Takes the operation at one position past another, with all between that depends on it.
   *
   * @param onMachine each operation's neighbour on the side of the first position; null where the
   *     order itself decides that
   */
  public void carry(int[] order, int from, int to, int step, int @Nullable [] onMachine) {
    int[] inJob = step > 0 ? shop.previous : shop.next;
    int[][] linked = step > 0 ? shop.earlier : shop.later;
    int carried = 0;
    int free = from;
    for (int i = from; i != to + step; i += step) {
      int op = order[i];
      boolean depends =
          i == from || (onMachine != null && marked[onMachine[op]]) || marked[inJob[op]];
      for (int k = 0; shop.isLinked && k < linked[op].length; k++) {
        depends |= marked[linked[op][k]];
      }
      if (depends) {
        marked[op] = true;
        held[carried++] = op;
      } else {
        order[free] = op;
        free += step;
      }
    }
    for (int i = 0; i < carried; i++, free += step) {
      marked[held[i]] = false;
      order[free] = held[i];
    }
  }
}
