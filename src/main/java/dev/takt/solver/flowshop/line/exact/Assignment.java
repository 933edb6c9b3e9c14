package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to give every node another as its successor, by shortest augmenting paths
 * (Jonker and Volgenant 1987) in O(n³). No tour is cheaper, and none with an arc is cheaper than
 * that plus the arc's reduced cost.
 */
final class Assignment {
  final int[] successor;
  final long value;

  private final long[][] cost;
  private final long[] rowPrice;
  private final long[] columnPrice;

  private Assignment(long[][] cost, int[] successor, long[] rowPrice, long[] columnPrice) {
    this.cost = cost;
    this.successor = successor;
    this.rowPrice = rowPrice;
    this.columnPrice = columnPrice;
    value = IntStream.range(0, cost.length).mapToLong(node -> cost[node][successor[node]]).sum();
  }

  /** Takes two nodes or more. Null if the budget ends first. */
  static @Nullable Assignment of(long[][] cost, Budget budget) {
    int count = cost.length;
    long[] rowPrice = new long[count];
    long[] columnPrice = new long[count];
    int[] successor = new int[count];
    int[] owner = new int[count];
    Arrays.fill(owner, -1);
    long[] distance = new long[count];
    int[] reachedFrom = new int[count];
    int[] columns = Orders.identity(count);
    for (int source = 0; source < count; source++) {
      if (budget.isSpent()) {
        return null;
      }
      Arrays.fill(distance, Long.MAX_VALUE);
      int settled = 0;
      long reach = 0;
      int column = -1;
      for (int row = source; row >= 0; row = owner[column]) {
        int nearest = settled;
        for (int i = settled; i < count; i++) {
          int each = columns[i];
          long through = reach + cost[row][each] - rowPrice[row] - columnPrice[each];
          if (each != row && through < distance[each]) {
            distance[each] = through;
            reachedFrom[each] = row;
          }
          nearest = distance[each] < distance[columns[nearest]] ? i : nearest;
        }
        column = columns[nearest];
        reach = distance[column];
        IntArrays.swap(columns, settled++, nearest);
      }
      rowPrice[source] += reach;
      for (int i = 0; i < settled - 1; i++) {
        rowPrice[owner[columns[i]]] += reach - distance[columns[i]];
        columnPrice[columns[i]] -= reach - distance[columns[i]];
      }
      for (int row = -1; row != source; ) {
        row = reachedFrom[column];
        owner[column] = row;
        int freed = successor[row];
        successor[row] = column;
        column = freed;
      }
    }
    return new Assignment(cost, successor, rowPrice, columnPrice);
  }

  long reduced(int from, int to) {
    return cost[from][to] - rowPrice[from] - columnPrice[to];
  }

  /**
   * Joins the cycles into one tour, each by the cheapest exchange of two successors (Karp 1979).
   */
  int[] patched() {
    int[] next = successor.clone();
    boolean[] joined = new boolean[next.length];
    for (int first = 0; first < next.length; first++) {
      long least = Long.MAX_VALUE;
      int own = first;
      int other = first;
      for (int node = first;
          !joined[first] && (node != first || least == Long.MAX_VALUE) && first > 0;
          node = next[node]) {
        for (int each = 0; each < next.length; each++) {
          long added =
              joined[each]
                  ? reduced(node, next[each])
                      + reduced(each, next[node])
                      - reduced(node, next[node])
                      - reduced(each, next[each])
                  : Long.MAX_VALUE;
          if (added < least) {
            least = added;
            own = node;
            other = each;
          }
        }
      }
      for (int node = first; !joined[node]; node = next[node]) {
        joined[node] = true;
      }
      IntArrays.swap(next, own, other);
    }
    return next;
  }
}
