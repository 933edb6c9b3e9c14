package dev.takt.solver.shop;

/**
 * Puts a job into a {@link BlockingGraph} where the longest path through it is shortest, by branch
 * and bound over a machine and a place for each of its operations in turn. The other jobs keep
 * their order and give way in time (Gröflin and Klinkert 2009).
 */
final class Insertion {
  private static final int MOST_NODES = 3000;

  /** The places that were tried, for the caller to charge. */
  long effort;

  private final JobShop shop;
  private final BlockingGraph graph;

  /** By operation: from its start to its job's cost, at the least. */
  private final int[] rest;

  // By operation of the job: its choice, its start, and the arcs that come from and go to other
  // jobs.
  private final int[] option;
  private final int[] place;
  private final int[] start;
  private final int[] entry;
  private final int[] exit;
  private final int[] exitLength;
  private final int[] bestOption;
  private final int[] bestPlace;
  private int first;
  private int last;
  private int least;
  private boolean found;
  private long lastNode;

  Insertion(JobShop shop, BlockingGraph graph) {
    this.shop = shop;
    this.graph = graph;
    rest = new int[shop.count];
    for (int op = shop.count - 1; op >= 0; op--) {
      rest[op] =
          (int) shop.shortest[op]
              + (shop.next[op] == shop.count
                  ? graph.ownTail(op)
                  : rest[op + 1] + (int) shop.wait[op + 1]);
    }
    option = new int[shop.count];
    place = new int[shop.count];
    start = new int[shop.count];
    entry = new int[shop.count];
    exit = new int[shop.count];
    exitLength = new int[shop.count];
    bestOption = new int[shop.count];
    bestPlace = new int[shop.count];
  }

  /** False if no insertion within the limit was found. The graph's paths must be measured. */
  boolean insert(int job, int limit) {
    first = shop.problem.firstOperation(job);
    last = shop.problem.endOperation(job) - 1;
    least = limit + 1;
    found = false;
    lastNode = effort + (long) MOST_NODES * (last - first + 1);
    search(first, (int) shop.release[first], BlockingGraph.NONE);
    // Later operations go in first, so that the places of the earlier ones still hold.
    for (int op = last; found && op >= first; op--) {
      graph.insert(op, bestOption[op], bestPlace[op]);
    }
    // With setups the value is only an estimate, and the caller's next measure decides.
    assert !found || shop.hasSetups || (graph.measure(false) && graph.value >= least);
    return found;
  }

  /** Takes when its job lets the operation start, and the longest path through those before it. */
  private void search(int op, int ready, int through) {
    if (op > last) {
      least = through;
      found = true;
      System.arraycopy(option, first, bestOption, first, op - first);
      System.arraycopy(place, first, bestPlace, first, op - first);
      return;
    } else if (shop.options(op) == 0) {
      option[op] = -1;
      entry[op] = -1;
      exit[op] = -1;
      descend(op, ready, 0, through);
    }
    for (int chosen = shop.firstOption[op]; chosen < shop.firstOption[op + 1]; chosen++) {
      option[op] = chosen;
      searchMachine(op, shop.optionMachine[chosen], ready, through);
    }
  }

  private void searchMachine(int op, int machine, int ready, int through) {
    int time = (int) shop.optionTime[option[op]];
    int from = 0;
    for (int own = first; own < op; own++) {
      from = option[own] >= 0 && shop.optionMachine[option[own]] == machine ? place[own] : from;
    }
    for (int at = from; at <= graph.size[machine] && through < least && effort++ < lastNode; at++) {
      int behind = at < graph.size[machine] ? graph.on[machine][at] : -1;
      if (behind >= 0 && ready + time + graph.tail[behind] >= least) {
        continue;
      }
      int before = at > 0 ? graph.on[machine][at - 1] : -1;
      int gap = (int) shop.setup(before, op, machine) + (before < 0 ? 0 : graph.stay(before));
      entry[op] = before < 0 ? -1 : graph.leaver(before);
      int begins = Math.max(ready, before < 0 ? gap : entered(op, gap));
      if (begins + rest[op] >= least && !shop.hasSetups) {
        return;
      }
      place[op] = at;
      exit[op] = behind;
      exitLength[op] =
          behind < 0 ? 0 : (int) shop.setup(op, behind, machine) + (graph.blocks[op] ? 0 : time);
      if (begins + rest[op] < least && (behind < 0 || !closesCycle(op))) {
        descend(op, begins, time, through);
      }
    }
  }

  /** The operation's start by way of its machine, or a huge value if that closes a cycle. */
  private int entered(int op, int gap) {
    int time = graph.head[entry[op]];
    for (int own = first; own < op; own++) {
      int between = exit[own] < 0 ? -1 : graph.path[exit[own]][entry[op]];
      if (between >= 0 && graph.leaver(own) < op) {
        time = Math.max(time, start[graph.leaver(own)] + exitLength[own] + between);
      } else if (between >= 0 && exitLength[own] + between + gap > 0) {
        return -BlockingGraph.NONE;
      }
    }
    return time + gap;
  }

  private boolean closesCycle(int op) {
    int[] paths = graph.path[exit[op]];
    for (int own = op; own >= first; own--) {
      if (entry[own] >= 0 && paths[entry[own]] >= 0) {
        return true;
      }
    }
    return false;
  }

  private void descend(int op, int begins, int time, int through) {
    start[op] = begins;
    int longest = Math.max(through, begins + rest[op] + time - (int) shop.shortest[op]);
    if (op > first && graph.blocks[op - 1] && exit[op - 1] >= 0) {
      longest = Math.max(longest, begins + exitLength[op - 1] + graph.tail[exit[op - 1]]);
    }
    if (exit[op] >= 0) {
      longest =
          Math.max(
              longest,
              begins + (graph.blocks[op] ? time : 0) + exitLength[op] + graph.tail[exit[op]]);
    }
    if (longest < least) {
      search(op + 1, begins + time + (int) shop.wait[op + 1], longest);
    }
  }
}
