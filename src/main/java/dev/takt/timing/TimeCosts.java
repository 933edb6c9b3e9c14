package dev.takt.timing;

import dev.takt.arrays.Orders;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Minimises a sum of convex costs of times that least lags tie together, each cost with at most two
 * corners. From the earliest times, it pushes sets of nodes later: a node's gain flows along tight
 * arcs to nodes that would lose, and what it can reach moves once none of them can take any more.
 * This is the primal-dual method for the dual of a minimum-cost flow (Ahuja, Hochbaum and Orlin
 * 2003). It is exact unless its work runs out, and every push gains.
 */
final class TimeCosts {
  /** The work allowed for each node and arc, in visits. */
  private static final int VISITS = 400;

  private static final long WALL = Long.MAX_VALUE / 4;

  // By node.
  final long[] time;
  private final long[] slope;

  // Twice by node: where its slope rises, and by how much.
  private final long[] corner;
  private final long[] rise;

  // By node.
  private final long[] latest;
  private final long[] inflow;
  private final int[] firstArc;
  private final int[] reachedBy;

  // Arc a ^ 1 is the reverse of arc a, and both have their lag and flow at a / 2.
  private final IntArrayList nextArc = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final LongArrayList lags = new LongArrayList();
  private final LongArrayList flows = new LongArrayList();
  private final IntArrayList reached = new IntArrayList();
  private final BitSet isReached = new BitSet();
  private long visits;

  /** The times must be the earliest that keep all lags, once those are stated. */
  TimeCosts(long[] earliest) {
    time = earliest;
    slope = new long[time.length];
    corner = new long[2 * time.length];
    rise = new long[corner.length];
    inflow = new long[time.length];
    latest = new long[time.length];
    Arrays.fill(latest, Long.MAX_VALUE);
    firstArc = JobLinks.none(time.length);
    reachedBy = new int[time.length];
  }

  /** The second node's time must be at least the first's plus the lag. */
  void lag(int from, int to, long lag) {
    nextArc.add(firstArc[from]);
    firstArc[from] = targets.size();
    targets.add(to);
    nextArc.add(firstArc[to]);
    firstArc[to] = targets.size();
    targets.add(from);
    lags.add(lag);
    flows.add(0);
  }

  /** Adds a cost. The slope after the corner is at least 0, and no less than that before. */
  void cost(int node, long at, long before, long after) {
    int free = rise[2 * node] == 0 ? 2 * node : 2 * node + 1;
    slope[node] += before;
    corner[free] = at;
    rise[free] = after - before;
  }

  void atMost(int node, long most) {
    latest[node] = Math.min(latest[node], most);
  }

  void minimise() {
    long allowed = (long) VISITS * (time.length + lags.size());
    int[] byTime = Orders.by(time.length, node -> -time[node]);
    for (int source : byTime) {
      while (room(source) < 0 && visits < allowed) {
        int sink = reach(source);
        if (sink < 0) {
          push();
        } else {
          augment(source, sink);
        }
      }
    }
  }

  /** What a delay would cost the node, less the gains of others that it has already offset. */
  private long room(int node) {
    if (time[node] >= latest[node]) {
      return WALL;
    }
    return slope[node]
        + (time[node] < corner[2 * node] ? 0 : rise[2 * node])
        + (time[node] < corner[2 * node + 1] ? 0 : rise[2 * node + 1])
        - inflow[node];
  }

  /** Returns a node with room that the source's gain can flow to, or -1. */
  private int reach(int source) {
    while (!reached.isEmpty()) {
      isReached.clear(reached.popInt());
    }
    reached.add(source);
    isReached.set(source);
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.getInt(i);
      if (room(node) > 0) {
        return node;
      }
      for (int arc = firstArc[node]; arc >= 0; arc = nextArc.getInt(arc), visits++) {
        int to = targets.getInt(arc);
        if (!isReached.get(to) && (arc % 2 == 0 ? slack(arc) <= 0 : flows.getLong(arc / 2) > 0)) {
          reached.add(to);
          isReached.set(to);
          reachedBy[to] = arc;
        }
      }
    }
    return -1;
  }

  private long slack(int arc) {
    return time[targets.getInt(arc)] - time[targets.getInt(arc ^ 1)] - lags.getLong(arc / 2);
  }

  private void augment(int source, int sink) {
    long amount = Math.min(-room(source), room(sink));
    for (int node = sink; node != source; node = targets.getInt(reachedBy[node] ^ 1)) {
      if (reachedBy[node] % 2 == 1) {
        amount = Math.min(amount, flows.getLong(reachedBy[node] / 2));
      }
    }
    for (int node = sink; node != source; node = targets.getInt(reachedBy[node] ^ 1)) {
      int arc = reachedBy[node];
      flows.set(arc / 2, flows.getLong(arc / 2) + (arc % 2 == 0 ? amount : -amount));
    }
    inflow[source] -= amount;
    inflow[sink] += amount;
  }

  /** Delays the reached nodes until an arc gets tight or a slope changes. */
  private void push() {
    long step = Long.MAX_VALUE;
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.getInt(i);
      long stop = latest[node];
      for (int at = 2 * node; at < 2 * node + 2; at++) {
        stop = time[node] < corner[at] && rise[at] > 0 ? Math.min(stop, corner[at]) : stop;
      }
      step = stop == Long.MAX_VALUE ? step : Math.min(step, stop - time[node]);
      for (int arc = firstArc[node]; arc >= 0; arc = nextArc.getInt(arc)) {
        if (arc % 2 == 0 && !isReached.get(targets.getInt(arc))) {
          step = Math.min(step, slack(arc));
        }
      }
    }
    for (int i = 0; i < reached.size(); i++) {
      time[reached.getInt(i)] += step;
    }
  }
}
