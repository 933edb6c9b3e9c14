package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.problem.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order of the operations on each machine, with every operation's earliest end and its tail:
 * the longest path from its start on. A topological order is kept through each move, so only the
 * ends behind the change and the tails before it are computed again.
 *
 * <p>Each machine has a node of its own, which stands before its first operation and behind its
 * last.
 */
final class Sequences {
  final int[] option;

  /** By operation: its machine or -1, its index there, and its time. */
  final int[] machine;

  final int[] index;
  final long[] time;

  /** By machine: its node, its operations from index 1 on, and its node again. */
  final int[][] on;

  final int[] size;
  final int[] before;
  final int[] behind;
  final long[] end;
  final long[] tail;
  final int[] order;

  /** The objective. */
  long value;

  private final JobShop shop;
  private final int count;
  private final Calendars calendars;

  /** Whether paths consist of the operations' times alone, which makes the hot loops shorter. */
  private final boolean isBare;

  private final long[] setup;
  private final int[] position;
  private final int[] lasts;
  private final ListMove listMove;

  Sequences(JobShop shop) {
    this.shop = shop;
    count = shop.count;
    calendars = new Calendars(shop);
    int nodes = count + 1 + shop.machines;
    option = new int[count];
    machine = new int[count];
    index = new int[nodes];
    time = new long[nodes];
    before = new int[nodes];
    behind = new int[nodes];
    end = new long[nodes];
    tail = new long[nodes];
    setup = new long[nodes];
    position = new int[nodes];
    order = new int[count];
    listMove = new ListMove(shop);
    size = new int[shop.machines];
    for (int each : shop.optionMachine) {
      size[each]++;
    }
    on = new int[shop.machines][];
    Arrays.setAll(on, each -> new int[size[each] + 2]);
    isBare =
        shop.problem.objective() == Objective.MAKESPAN
            && !shop.isLinked
            && !shop.hasSetups
            && Stream.of(shop.release, shop.wait, shop.freeAt)
                .flatMapToLong(Arrays::stream)
                .allMatch(each -> each == 0);
    Arrays.fill(tail, isBare ? 0 : JobShop.NO_TAIL);
    System.arraycopy(shop.freeAt, 0, end, count + 1, shop.machines);
    lasts = IntStream.range(0, count).filter(op -> shop.next[op] == count).toArray();
  }

  /** Takes the operations in a topological order, and their options. */
  void load(int[] list, int[] options) {
    Arrays.fill(size, 0);
    for (int i = 0; i < count; i++) {
      int op = list[i];
      order[i] = op;
      position[op] = i;
      take(op, options[op]);
      before[op] = count;
      behind[op] = count;
      if (machine[op] >= 0) {
        on[machine[op]][++size[machine[op]]] = op;
      }
    }
    for (int each = 0; each < shop.machines; each++) {
      on[each][0] = count + 1 + each;
      on[each][size[each] + 1] = count + 1 + each;
      relink(each, 1, size[each] + 1);
    }
    update(0, count - 1);
  }

  private void take(int op, int chosen) {
    option[op] = chosen;
    machine[op] = chosen < 0 ? -1 : shop.optionMachine[chosen];
    time[op] = chosen < 0 ? shop.shortest[op] : shop.optionTime[chosen];
  }

  /** Joins each node in that range of indices to the one before it. */
  private void relink(int which, int from, int to) {
    int[] nodes = on[which];
    for (int i = from; i <= to; i++) {
      index[nodes[i]] = i;
      before[nodes[i]] = nodes[i - 1];
      behind[nodes[i - 1]] = nodes[i];
      setup[nodes[i]] = setup(nodes[i - 1], nodes[i], which);
    }
  }

  /** The setup between two nodes. */
  long setup(int first, int second, int which) {
    return !shop.hasSetups || second > count
        ? 0
        : shop.setup(first > count ? shop.lastOn[which] : first, second, which);
  }

  /** Puts the operation behind a node of the option's machine. That must close no cycle. */
  void move(int op, int chosen, int after) {
    int from = machine[op];
    int at = index[op];
    int to = shop.optionMachine[chosen];
    int place = after > count ? 1 : index[after] + (from == to && index[after] > at ? 0 : 1);
    System.arraycopy(on[from], at + 1, on[from], at, size[from]-- + 1 - at);
    System.arraycopy(on[to], place, on[to], place + 1, ++size[to] + 1 - place);
    on[to][place] = op;
    take(op, chosen);
    if (from == to) {
      relink(to, Math.min(at, place), Math.max(at, place) + 1);
    } else {
      relink(from, at, size[from] + 1);
      relink(to, place, size[to] + 1);
    }
    int low = position[op];
    int high = low;
    if (before[op] < count && position[before[op]] > high) {
      high = position[before[op]];
      listMove.carry(order, low, high, 1, before);
    } else if (behind[op] < count && position[behind[op]] < low) {
      low = position[behind[op]];
      listMove.carry(order, high, low, -1, behind);
    }
    for (int i = low; i <= high; i++) {
      position[order[i]] = i;
    }
    update(low, high);
  }

  private void update(int low, int high) {
    if (shop.stops) {
      endsInWorkingTime(low);
    } else {
      ends(low);
    }
    long worst = Long.MIN_VALUE;
    for (int op : lasts) {
      worst = Math.max(worst, end[op] + shop.tail[op]);
    }
    if (shop.stops) {
      int stale = worst == value ? high : count - 1;
      value = worst;
      tailsInWorkingTime(stale);
    } else {
      value = worst;
      tails(high);
    }
  }

  private void ends(int low) {
    if (isBare) {
      int[] previous = shop.previous;
      for (int i = low; i < order.length; i++) {
        int op = order[i];
        end[op] = larger(end[previous[op]], end[before[op]]) + time[op];
      }
      return;
    }
    for (int i = low; i < order.length; i++) {
      int op = order[i];
      end[op] = larger(ready(op), end[before[op]] + setup[op]) + time[op];
    }
  }

  private void tails(int high) {
    if (isBare) {
      int[] next = shop.next;
      for (int i = high; i >= 0; i--) {
        int op = order[i];
        tail[op] = larger(tail[next[op]], tail[behind[op]]) + time[op];
      }
      return;
    }
    for (int i = high; i >= 0; i--) {
      int op = order[i];
      int follower = behind[op];
      tail[op] = larger(rest(op), tail[follower] + setup[follower]) + time[op];
    }
  }

  private void endsInWorkingTime(int low) {
    for (int i = low; i < order.length; i++) {
      int op = order[i];
      end[op] =
          machine[op] < 0
              ? ready(op) + time[op]
              : calendars.after(machine[op], start(op), time[op]);
    }
  }

  /** A tail is how long before the objective's value the operation must start, if all may pause. */
  private void tailsInWorkingTime(int high) {
    for (int i = high; i >= 0; i--) {
      int op = order[i];
      long latest = value - rest(op);
      if (machine[op] >= 0 && behind[op] < count) {
        latest =
            Math.min(
                latest, calendars.before(machine[op], value - tail[behind[op]], setup[behind[op]]));
      }
      tail[op] =
          value
              - (machine[op] < 0
                  ? latest - time[op]
                  : calendars.before(machine[op], latest, time[op]));
    }
  }

  /** When its job lets it start. */
  long ready(int op) {
    return shop.ready(op, end);
  }

  /** The longest path from its end on, by way of its job. */
  long rest(int op) {
    int next = shop.next[op];
    long rest = larger(shop.tail[op], tail[next] + shop.wait[next]);
    if (shop.isLinked) {
      for (int other : shop.later[op]) {
        rest = Math.max(rest, tail[other]);
      }
    }
    return rest;
  }

  /** When its machine lets it start. */
  long machineReady(int op) {
    return shop.stops && machine[op] >= 0
        ? calendars.after(machine[op], end[before[op]], setup[op])
        : end[before[op]] + setup[op];
  }

  long start(int op) {
    long start = Math.max(ready(op), machineReady(op));
    return shop.stops && machine[op] >= 0 ? calendars.fit(machine[op], op, start, time[op]) : start;
  }

  /** A point in time on the machine's own clock, on which lengths add up. */
  long headOn(int which, long point) {
    return shop.stops ? calendars.worked(which, point) : point;
  }

  /** Likewise for a tail. */
  long tailOn(int which, long length) {
    return shop.stops ? value - calendars.worked(which, Math.max(0, value - length)) : length;
  }

  /** Whether the operation is sure to close no cycle if it comes to follow that node. */
  boolean mayFollow(int op, int node) {
    boolean safe = !mayReach(shop.next[op], node);
    for (int i = 0; shop.isLinked && i < shop.later[op].length; i++) {
      safe &= !mayReach(shop.later[op][i], node);
    }
    return safe;
  }

  boolean mayPrecede(int op, int node) {
    boolean safe = !mayReach(node, shop.previous[op]);
    for (int i = 0; shop.isLinked && i < shop.earlier[op].length; i++) {
      safe &= !mayReach(node, shop.earlier[op][i]);
    }
    return safe;
  }

  private boolean mayReach(int from, int to) {
    return from < count
        && to < count
        && (from == to
            || (position[from] < position[to]
                && tail[from] - time[from] >= tail[to]
                && end[from] <= end[to] - time[to]));
  }

  /** Fills the array with a random longest path from its end backward, and returns its length. */
  int criticalPath(int[] path, SplittableRandom random) {
    int op = -1;
    int ties = 0;
    for (int last : lasts) {
      if (end[last] + shop.tail[last] == value && (++ties == 1 || random.nextInt(ties) == 0)) {
        op = last;
      }
    }
    int length = 0;
    while (op < count) {
      path[length++] = op;
      long byJob = ready(op);
      long byMachine = machineReady(op);
      op =
          before[op] < count && (byMachine > byJob || (byMachine == byJob && random.nextBoolean()))
              ? before[op]
              : byMachine > byJob ? count : holder(op, byJob);
    }
    return length;
  }

  private int holder(int op, long ready) {
    for (int i = 0; shop.isLinked && i < shop.earlier[op].length; i++) {
      if (end[shop.earlier[op][i]] == ready) {
        return shop.earlier[op][i];
      }
    }
    return end[shop.previous[op]] + shop.wait[op] == ready ? shop.previous[op] : count;
  }
}
