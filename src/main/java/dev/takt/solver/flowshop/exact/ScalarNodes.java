package dev.takt.solver.flowshop.exact;

import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import java.util.Arrays;

/**
 * The tree's arithmetic for one node in plain 64-bit numbers. A node is its front, its back and its
 * remaining work, each by machine.
 */
final class ScalarNodes {
  private final FlowShop shop;
  private final int machines;
  private final long[] time;

  ScalarNodes(FlowShop shop) {
    this.shop = shop;
    machines = shop.machines;
    time = shop.time;
  }

  long[] root() {
    long[] node = Arrays.copyOf(shop.head, 3 * machines);
    System.arraycopy(shop.tail, 0, node, machines, machines);
    System.arraycopy(shop.load, 0, node, 2 * machines, machines);
    return node;
  }

  /** Turns a node into its child. */
  void apply(long[] node, int move) {
    int row = (move >> 1) * machines;
    boolean back = (move & 1) == 1;
    long end = 0;
    for (int i = 0; i < machines; i++) {
      int k = back ? machines - 1 - i : i;
      int at = back ? machines + k : k;
      end = Math.max(end, node[at]) + time[row + k];
      node[at] = end;
      node[2 * machines + k] -= time[row + k];
    }
  }

  /** Sets the one-machine bounds of the job's two moves. */
  void boundChildren(long[] node, int job, long[] bounds) {
    int row = job * machines;
    long front = 0;
    long frontBound = 0;
    long back = 0;
    long backBound = 0;
    for (int k = 0, r = machines - 1; r >= 0; k++, r--) {
      front = Math.max(front, node[k]);
      frontBound = Math.max(frontBound, front + node[2 * machines + k] + node[machines + k]);
      front += time[row + k];
      back = Math.max(back, node[machines + r]);
      backBound = Math.max(backBound, back + node[2 * machines + r] + node[r]);
      back += time[row + r];
    }
    bounds[2 * job] = frontBound;
    bounds[2 * job + 1] = backBound;
  }

  /** The pair's bound on the node, whose free jobs are as {@link MachinePair#gain} takes them. */
  long bound(long[] node, long[] free, MachinePair pair) {
    return node[pair.first]
        + pair.gain(free)
        + node[2 * machines + pair.second]
        + node[machines + pair.second];
  }
}
