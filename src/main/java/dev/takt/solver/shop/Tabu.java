package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.solver.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One thread's tabu search on {@link Sequences}. A move takes an operation of a longest path to an
 * end of its block or from there into it (N7 of Zhang, Li, Guan and Rao 2007), or to another
 * machine (Mastrolilli and Gambardella 2000). Each is estimated in O(1) from heads and tails. A
 * pair that a move has turned round may not be turned back for a while.
 */
final class Tabu implements Evolution.Improver {
  /** In iterations: the least time for which a pair stays tabu, and how much longer at most. */
  private static final int TENURE = 4;

  private static final int SPREAD = 6;
  private static final int MACHINE_TENURE = 5;

  /** A run ends after so many iterations for each operation without a gain. */
  private static final double PATIENCE = 10;

  /** How much the time that another machine takes longer counts beside the path. */
  private static final double LOAD_WEIGHT = 0.7;

  /** With setups, a move within a block can gain too. It goes at most so far. */
  private static final int REACH = 12;

  private final JobShop shop;
  private final Sequences graph;
  private final SplittableRandom random;
  private final int[] path;
  private final long[] ready;
  private final long[] rest;
  private final Run run = new Run();
  private final Run shorter = new Run();

  /** By hashed pair: the iteration until which the first may not be put before the second. */
  private final int[] pairs;

  /** By option: likewise, until which it may not be taken. */
  private final int[] left;

  /** From 1 in each run. */
  int iteration;

  private long record;

  // The best move that is allowed, and a random one in case none is.
  private double least;
  private int ties;
  private int moved;
  private int movedOption;
  private int movedAfter;
  private int seen;

  /**
   * Neighbours on a machine as one operation: the longest paths through it, by where they come and
   * go.
   */
  private static final class Run {
    long machineToMachine;
    long jobToMachine;
    long machineToJob;
    long jobToJob;

    void start(long ready, long time, long rest) {
      machineToMachine = time;
      jobToMachine = ready + time;
      machineToJob = time + rest;
      jobToJob = ready + time + rest;
    }

    void append(long setup, long ready, long time, long rest) {
      machineToMachine += setup + time;
      jobToMachine = larger(jobToMachine + setup, ready) + time;
      machineToJob = larger(machineToJob, machineToMachine + rest);
      jobToJob = larger(jobToJob, jobToMachine + rest);
    }

    void prepend(long setup, long ready, long time, long rest) {
      machineToMachine += setup + time;
      machineToJob = larger(machineToJob + setup, rest) + time;
      jobToMachine = larger(jobToMachine, ready + machineToMachine);
      jobToJob = larger(jobToJob, ready + machineToJob);
    }
  }

  Tabu(JobShop shop, SplittableRandom random) {
    this.shop = shop;
    this.random = random;
    graph = new Sequences(shop);
    path = new int[shop.count];
    ready = new long[shop.count + 2];
    rest = new long[shop.count + 2];
    pairs = new int[1 << 16];
    left = new int[shop.optionMachine.length];
  }

  @Override
  public Individual improve(int[] list, int[] options, Meter meter, long floor) {
    graph.load(list, options);
    Arrays.fill(pairs, 0);
    Arrays.fill(left, 0);
    int[] bestList = list.clone();
    int[] bestOptions = options.clone();
    record = graph.value;

    long patience = (long) (PATIENCE * shop.count);
    long until = patience;
    for (iteration = 1;
        iteration < Math.min(until, 1 << 30) && record > floor && !meter.isSpent() && step(meter);
        iteration++) {
      if (graph.value < record) {
        record = graph.value;
        until = iteration + patience;
        System.arraycopy(graph.order, 0, bestList, 0, shop.count);
        System.arraycopy(graph.option, 0, bestOptions, 0, shop.count);
      }
    }
    graph.load(bestList, bestOptions);
    long[] start = new long[shop.count];
    Arrays.setAll(start, graph::start);
    return new Individual(shop.listBy(op -> start[op]), bestOptions, start, record);
  }

  /** False if there is no move. */
  private boolean step(Meter meter) {
    int length = graph.criticalPath(path, random);
    least = Double.POSITIVE_INFINITY;
    seen = 0;
    for (int last = 0, first; last < length; last = first + 1) {
      for (first = last; first + 1 < length && graph.before[path[first]] == path[first + 1]; ) {
        first++;
      }
      if (first > last) {
        searchBlock(
            graph.machine[path[last]],
            graph.index[path[first]],
            graph.index[path[last]],
            first == length - 1,
            last == 0);
      }
    }
    for (int i = 0; i < length; i++) {
      if (shop.options(path[i]) > 1) {
        searchMachines(path[i]);
      }
    }
    meter.add(shop.count + 4L * seen);
    if (seen > 0) {
      forbidReturn();
      graph.move(moved, movedOption, movedAfter);
    }
    return seen > 0;
  }

  /** At an end of the path, a move gains only if some operation can come sooner or leave later. */
  private void searchBlock(int machine, int low, int high, boolean isFirst, boolean isLast) {
    int[] on = graph.on[machine];
    boolean frontGains = shop.hasSetups || !isFirst;
    boolean backGains = shop.hasSetups || !isLast;
    for (int i = low; i <= high; i++) {
      ready[i] = graph.headOn(machine, graph.ready(on[i]));
      rest[i] = graph.tailOn(machine, graph.rest(on[i]));
    }
    for (int i = low; i <= high; i++) {
      frontGains |= ready[i] < ready[low];
      backGains |= rest[i] < rest[high];
    }
    if (frontGains) {
      searchFrom(machine, low, high);
    }
    if (backGains && (high > low + 1 || !frontGains)) {
      searchTo(machine, low, high);
    }
    for (int i = low + 1; shop.hasSetups && i < high - 1; i++) {
      searchFrom(machine, i, Math.min(high - 1, i + REACH));
    }
  }

  /** Moves the first operation behind each later one, and each later one before it. */
  private void searchFrom(int machine, int low, int high) {
    int[] on = graph.on[machine];
    run.start(ready[low], graph.time[on[low]], rest[low]);
    shorter.start(ready[low + 1], graph.time[on[low + 1]], rest[low + 1]);
    for (int j = low + 1; j <= high; j++) {
      long setup = graph.setup(on[j - 1], on[j], machine);
      if (j > low + 1) {
        shorter.append(setup, ready[j], graph.time[on[j]], rest[j]);
        tryEarlier(machine, low, j, run);
      }
      tryLater(machine, low, j, shorter);
      run.append(setup, ready[j], graph.time[on[j]], rest[j]);
    }
  }

  /** Likewise from the last operation backward. */
  private void searchTo(int machine, int low, int high) {
    int[] on = graph.on[machine];
    run.start(ready[high], graph.time[on[high]], rest[high]);
    shorter.start(ready[high - 1], graph.time[on[high - 1]], rest[high - 1]);
    for (int i = high - 1; i >= low; i--) {
      long setup = graph.setup(on[i], on[i + 1], machine);
      if (i < high - 1) {
        shorter.prepend(setup, ready[i], graph.time[on[i]], rest[i]);
        tryEarlier(machine, i, high, shorter);
      }
      tryLater(machine, i, high, run);
      run.prepend(setup, ready[i], graph.time[on[i]], rest[i]);
    }
  }

  /** The operation at i goes behind the run that ends at j. */
  private void tryLater(int machine, int i, int j, Run passed) {
    int[] on = graph.on[machine];
    int op = on[i];
    if (!graph.mayFollow(op, on[j])) {
      return;
    }
    long entry =
        graph.headOn(machine, graph.end[on[i - 1]]) + graph.setup(on[i - 1], on[i + 1], machine);
    long start =
        larger(
            ready[i],
            larger(entry + passed.machineToMachine, passed.jobToMachine)
                + graph.setup(on[j], op, machine));
    long exit =
        larger(
            rest[i],
            graph.tailOn(machine, graph.tail[on[j + 1]]) + graph.setup(op, on[j + 1], machine));
    long estimate =
        larger(start + graph.time[op] + exit, larger(entry + passed.machineToJob, passed.jobToJob));
    boolean allowed = (double) estimate <= least;
    for (int k = j; allowed && estimate >= record && k > i; k--) {
      allowed = pairs[slot(on[k], op)] < iteration;
    }
    consider((double) estimate, allowed, op, graph.option[op], on[j]);
  }

  /** The operation at j goes before the run that starts at i. */
  private void tryEarlier(int machine, int i, int j, Run passed) {
    int[] on = graph.on[machine];
    int op = on[j];
    if (!graph.mayPrecede(op, on[i])) {
      return;
    }
    long exit =
        graph.tailOn(machine, graph.tail[on[j + 1]]) + graph.setup(on[j - 1], on[j + 1], machine);
    long behind =
        larger(
            rest[j],
            larger(exit + passed.machineToMachine, passed.machineToJob)
                + graph.setup(op, on[i], machine));
    long start =
        larger(
            ready[j],
            graph.headOn(machine, graph.end[on[i - 1]]) + graph.setup(on[i - 1], op, machine));
    long estimate =
        larger(
            start + graph.time[op] + behind, larger(exit + passed.jobToMachine, passed.jobToJob));
    boolean allowed = (double) estimate <= least;
    for (int k = i; allowed && estimate >= record && k < j; k++) {
      allowed = pairs[slot(op, on[k])] < iteration;
    }
    consider((double) estimate, allowed, op, graph.option[op], on[i - 1]);
  }

  /**
   * Tries the places on other machines from where the operation is ready to where it must start.
   */
  private void searchMachines(int op) {
    long readyAt = graph.ready(op);
    long restOf = graph.rest(op);
    int own = graph.machine[op];
    long joined =
        graph.headOn(own, graph.end[graph.before[op]])
            + graph.setup(graph.before[op], graph.behind[op], own)
            + graph.tailOn(own, graph.tail[graph.behind[op]]);
    int margin = shop.hasSetups ? 2 : 0;
    for (int option = shop.firstOption[op]; option < shop.firstOption[op + 1]; option++) {
      int machine = shop.optionMachine[option];
      long time = shop.optionTime[option];
      long head = graph.headOn(machine, readyAt);
      long tail = graph.tailOn(machine, restOf);
      double extra = LOAD_WEIGHT * (double) (time - graph.time[op]);
      if (machine == own || (double) (head + time + tail) + extra > least) {
        continue;
      }
      int[] on = graph.on[machine];
      int beyond = margin;
      for (int at = Math.max(0, lastEndedBy(machine, readyAt) - margin);
          at <= graph.size[machine] && beyond >= 0 && graph.mayFollow(op, on[at]);
          at++) {
        if (graph.mayPrecede(op, on[at + 1])) {
          long through =
              larger(
                      head,
                      graph.headOn(machine, graph.end[on[at]]) + graph.setup(on[at], op, machine))
                  + time
                  + larger(
                      tail,
                      graph.tailOn(machine, graph.tail[on[at + 1]])
                          + graph.setup(op, on[at + 1], machine));
          double estimate = (double) through + extra;
          consider(
              estimate,
              estimate <= least && (left[option] < iteration || Math.max(through, joined) < record),
              op,
              option,
              on[at]);
          beyond -= graph.tail[on[at + 1]] <= restOf ? 1 : 0;
        }
      }
    }
  }

  private int lastEndedBy(int machine, long time) {
    int[] on = graph.on[machine];
    int low = 0;
    for (int span = graph.size[machine] + 1; span > 1; span -= span / 2) {
      low += span / 2 & (int) ((graph.end[on[low + span / 2]] - time - 1) >> 63);
    }
    return low;
  }

  private void consider(double estimate, boolean allowed, int op, int option, int after) {
    seen++;
    if (allowed) {
      ties = estimate < least ? 1 : ties + 1;
      least = estimate;
    }
    if (allowed
        ? ties == 1 || random.nextInt(ties) == 0
        : least == Double.POSITIVE_INFINITY && random.nextInt(seen) == 0) {
      moved = op;
      movedOption = option;
      movedAfter = after;
    }
  }

  private void forbidReturn() {
    if (movedOption != graph.option[moved]) {
      left[graph.option[moved]] = iteration + MACHINE_TENURE + random.nextInt(MACHINE_TENURE + 1);
      return;
    }
    int until = iteration + TENURE + random.nextInt(SPREAD + 1);
    int[] on = graph.on[graph.machine[moved]];
    int from = graph.index[moved];
    int to = movedAfter > shop.count ? 0 : graph.index[movedAfter];
    for (int k = from + 1; k <= to; k++) {
      pairs[slot(moved, on[k])] = until;
    }
    for (int k = to + 1; k < from; k++) {
      pairs[slot(on[k], moved)] = until;
    }
  }

  private static int slot(int first, int second) {
    return (first * 0x9E3779B1 + second * 0x85EBCA77) >>> 16;
  }
}
