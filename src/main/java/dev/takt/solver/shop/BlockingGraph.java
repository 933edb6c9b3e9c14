package dev.takt.solver.shop;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some jobs in order on their machines, in a shop where an operation may keep its machine until its
 * job's next starts (the alternative graph of Mascis and Pacciarelli 2002). Nodes are starts. Jobs
 * that swap machines form a cycle of length 0, so paths are computed on strongly connected
 * components.
 */
final class BlockingGraph {
  /** Stands for no path. Any length may be added to it. */
  static final int NONE = -(1 << 30);

  private static final int ARCS = 3;

  final int[] option;
  final int[][] on;
  final int[] size;
  final boolean[] isIn;
  final int[] head;
  final int[] tail;

  /** By two operations: the longest path between their starts, if {@link #measure} was asked to. */
  final int[][] path;

  final boolean[] blocks;
  int value;

  private final JobShop shop;
  private final int[] arcs;
  private final int[] target;
  private final int[] length;
  private final int[] number;
  private final int[] component;
  private final int[] stack;

  /** The operations, component by component, with each component after all that it leads to. */
  private final int[] finished;

  private final int[][] rows;
  private final int[] noPaths;
  private int numbered;
  private int stacked;
  private int done;

  BlockingGraph(JobShop shop) {
    this.shop = shop;
    int count = shop.count;
    option = new int[count];
    size = new int[shop.machines];
    on = new int[shop.machines][count];
    isIn = new boolean[count];
    head = new int[count];
    tail = new int[count];
    path = new int[count][];
    rows = new int[count][count];
    noPaths = new int[count];
    Arrays.fill(noPaths, NONE);
    blocks = new boolean[count];
    IntStream.range(0, count).forEach(op -> blocks[op] = shop.problem.blocks(op));
    arcs = new int[count];
    target = new int[ARCS * count];
    length = new int[ARCS * count];
    number = new int[count];
    component = new int[count];
    stack = new int[count];
    finished = new int[count];
  }

  int time(int op) {
    return option[op] < 0 ? 0 : (int) shop.optionTime[option[op]];
  }

  /** The node from which the operation's machine is free, and how long after it. */
  int leaver(int op) {
    return blocks[op] ? op + 1 : op;
  }

  int stay(int op) {
    return blocks[op] ? 0 : time(op);
  }

  void insert(int op, int chosen, int place) {
    option[op] = chosen;
    isIn[op] = true;
    if (chosen >= 0) {
      int machine = shop.optionMachine[chosen];
      System.arraycopy(on[machine], place, on[machine], place + 1, size[machine]++ - place);
      on[machine][place] = op;
    }
  }

  void remove(int op) {
    isIn[op] = false;
    if (option[op] >= 0) {
      int machine = shop.optionMachine[option[op]];
      int at = 0;
      while (on[machine][at] != op) {
        at++;
      }
      System.arraycopy(on[machine], at + 1, on[machine], at, --size[machine] - at);
    }
  }

  void copy(BlockingGraph other) {
    System.arraycopy(other.option, 0, option, 0, option.length);
    System.arraycopy(other.isIn, 0, isIn, 0, isIn.length);
    System.arraycopy(other.size, 0, size, 0, size.length);
    for (int machine = 0; machine < size.length; machine++) {
      System.arraycopy(other.on[machine], 0, on[machine], 0, size[machine]);
    }
    value = other.value;
  }

  /** Computes heads, tails and the value. False if the orders deadlock. */
  boolean measure(boolean withPaths) {
    connect();
    Arrays.fill(number, 0);
    numbered = 0;
    done = 0;
    for (int op = 0; op < shop.count; op++) {
      if (isIn[op] && number[op] == 0) {
        visit(op);
      }
    }
    for (int first = 0, end; first < done; first = end) {
      for (end = first + 1;
          end < done && component[finished[end]] == component[finished[first]]; ) {
        end++;
      }
      if (!gather(first, end, withPaths)) {
        return false;
      }
    }
    value = NONE;
    for (int i = done - 1; i >= 0; i--) {
      head[component[finished[i]]] = Math.max(head[component[finished[i]]], head[finished[i]]);
    }
    for (int i = done - 1; i >= 0; i--) {
      int op = finished[i];
      head[op] = head[component[op]];
      value = Math.max(value, head[op] + tail[op]);
      for (int arc = ARCS * op; arc < ARCS * op + arcs[op]; arc++) {
        head[component[target[arc]]] =
            Math.max(head[component[target[arc]]], head[op] + length[arc]);
      }
    }
    return true;
  }

  private void connect() {
    for (int op = 0; op < shop.count; op++) {
      arcs[op] = 0;
      head[op] = (int) shop.release[op];
      if (shop.next[op] < shop.count) {
        add(op, op + 1, time(op) + (int) shop.wait[op + 1]);
      }
    }
    for (int machine = 0; machine < size.length; machine++) {
      for (int at = 0; at < size[machine]; at++) {
        int op = on[machine][at];
        if (at == 0) {
          head[op] = Math.max(head[op], (int) shop.setup(-1, op, machine));
        } else {
          int before = on[machine][at - 1];
          add(leaver(before), op, stay(before) + (int) shop.setup(before, op, machine));
        }
      }
    }
  }

  private void add(int from, int to, int weight) {
    target[ARCS * from + arcs[from]] = to;
    length[ARCS * from + arcs[from]++] = weight;
  }

  /** Tarjan's search. Returns the least number on the stack that the operation reaches. */
  private int visit(int op) {
    int low = ++numbered;
    number[op] = low;
    stack[stacked++] = op;
    for (int arc = ARCS * op; arc < ARCS * op + arcs[op]; arc++) {
      low = Math.min(low, number[target[arc]] == 0 ? visit(target[arc]) : number[target[arc]]);
    }
    if (low == number[op]) {
      do {
        finished[done] = stack[--stacked];
        number[finished[done]] = Integer.MAX_VALUE;
        component[finished[done]] = op;
      } while (finished[done++] != op);
    }
    return low;
  }

  /** Gives a component its tail and its paths. False if it has a cycle of some length. */
  private boolean gather(int first, int end, boolean withPaths) {
    int root = component[finished[first]];
    int[] row = rows[root];
    int longest = NONE;
    if (withPaths) {
      System.arraycopy(noPaths, 0, row, 0, row.length);
    }
    for (int i = first; i < end; i++) {
      int op = finished[i];
      row[op] = 0;
      path[op] = row;
      longest = Math.max(longest, time(op) + ownTail(op));
      for (int arc = ARCS * op; arc < ARCS * op + arcs[op]; arc++) {
        if (component[target[arc]] != root) {
          longest = Math.max(longest, length[arc] + tail[target[arc]]);
          if (withPaths) {
            raise(row, path[target[arc]], length[arc]);
          }
        } else if (length[arc] > 0) {
          return false;
        }
      }
    }
    for (int i = first; i < end; i++) {
      tail[finished[i]] = longest;
    }
    return true;
  }

  int ownTail(int op) {
    return (int) Math.max(NONE / 2, shop.tail[op]);
  }

  private static void raise(int[] row, int[] other, int by) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.max(row[i], other[i] + by);
    }
  }
}
