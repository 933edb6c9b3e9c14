package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.arrays.Orders;
import dev.takt.model.Amounts;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One thread's annealing on a list of operations that each hold a machine and perhaps a worker. A
 * move takes an operation out, mostly a critical one, and weighs its places in the list under a few
 * of its options by the longest path through it, which heads and tails give exactly. It costs O(N)
 * for N operations.
 */
final class Reassignment implements Evolution.Improver {
  /** As parts of the mean operation. */
  private static final Annealing COOLING = new Annealing(0.2, 0.035);

  private static final int MOVES_PER_OPERATION = 200;

  /** How much an option's time counts beside the path through it. */
  private static final double LOAD = 0.3;

  /** An operation counts as critical with up to so many temperatures of slack. */
  private static final double NEAR = 3;

  private static final int CANDIDATES = 8;
  private static final int MOVES_PER_SORT = 16;

  private final JobShop shop;
  private final SplittableRandom random;
  private final int count;

  /**
   * By option: its worker's <em>station</em>. The machines are the first stations, and the last
   * stands for no worker.
   */
  private final int[] worker;

  private final int nobody;

  /** Each operation's options, the shortest first. */
  private final int[] byTime;

  // By operation: its end, the time from its start to the objective, and that of the next on its
  // machine and for its worker.
  private final long[] end;
  private final long[] tail;
  private final long[] machineTail;
  private final long[] workerTail;
  private final int[] place;
  private final long[] key;

  // By station, as a pass has left them.
  private final long[] free;
  private final long[] ahead;

  private final int[] candidates = new int[CANDIDATES];
  private int[] list = {};
  private int[] options = {};

  Reassignment(JobShop shop, SplittableRandom random) {
    this.shop = shop;
    this.random = random;
    count = shop.count;
    nobody = shop.machines + shop.problem.resources();
    worker = new int[shop.optionTime.length];
    byTime = Orders.identity(worker.length);
    for (int op = 0; op < count; op++) {
      for (int option = shop.firstOption[op]; option < shop.firstOption[op + 1]; option++) {
        Amounts needs = shop.problem.needs(op, shop.mode(option));
        worker[option] = needs.size() == 0 ? nobody : shop.machines + needs.key(0);
      }
      IntArrays.mergeSort(
          byTime,
          shop.firstOption[op],
          shop.firstOption[op + 1],
          (a, b) -> Long.compare(shop.optionTime[a], shop.optionTime[b]));
    }
    end = new long[count + 1];
    tail = new long[count + 1];
    machineTail = new long[count];
    workerTail = new long[count];
    place = new int[count];
    key = new long[count];
    free = new long[nobody + 1];
    ahead = new long[nobody + 1];
  }

  @Override
  public Individual improve(int[] given, int[] givenOptions, Meter meter, long floor) {
    list = given.clone();
    options = givenOptions.clone();
    long[] start = new long[count];
    long best = Long.MAX_VALUE;
    long moves = (long) MOVES_PER_OPERATION * count;
    double temperature = COOLING.hot() * shop.meanTime;
    double factor =
        new Annealing(1, COOLING.cold() / COOLING.hot()).temperature(1.0 / (double) moves);
    for (long move = 0;
        move == 0 || (move < moves && best > floor && !meter.isSpent());
        move++, temperature *= factor) {
      if (move % MOVES_PER_SORT == MOVES_PER_SORT - 1) {
        sort();
      }
      long value = time();
      if (value < best) {
        best = value;
        System.arraycopy(list, 0, given, 0, count);
        System.arraycopy(options, 0, givenOptions, 0, count);
        Arrays.setAll(start, op -> end[op] - shop.optionTime[options[op]]);
      }
      int op = random.nextInt(count);
      long least = value - (long) (NEAR * Annealing.allowedLoss(temperature, random));
      for (int tries = 0;
          tries < count && end[op] - shop.optionTime[options[op]] + tail[op] < least;
          tries++) {
        op = random.nextInt(count);
      }
      reinsert(op, temperature);
      meter.add(2L * count);
    }
    IntArrays.mergeSort(given, (a, b) -> Long.compare(start[a], start[b]));
    return new Individual(given, givenOptions, start, best);
  }

  /** Finds all ends and tails, and returns the objective. */
  private long time() {
    Arrays.fill(free, 0);
    Arrays.fill(ahead, JobShop.NO_TAIL);
    long value = Long.MIN_VALUE;
    for (int at = 0; at < count; at++) {
      place[list[at]] = at;
      value = Math.max(value, forward(list[at]) + shop.tail[list[at]]);
    }
    for (int at = count - 1; at >= 0; at--) {
      backward(list[at]);
    }
    return value;
  }

  private long forward(int op) {
    int option = options[op];
    long done =
        larger(larger(shop.ready(op, end), free[shop.optionMachine[option]]), free[worker[option]])
            + shop.optionTime[option];
    end[op] = done;
    free[shop.optionMachine[option]] = done;
    free[worker[option]] = done;
    free[nobody] = 0;
    return done;
  }

  private void backward(int op) {
    int option = options[op];
    machineTail[op] = ahead[shop.optionMachine[option]];
    workerTail[op] = ahead[worker[option]];
    tail[op] =
        larger(jobTail(op), larger(machineTail[op], workerTail[op])) + shop.optionTime[option];
    ahead[shop.optionMachine[option]] = tail[op];
    ahead[worker[option]] = tail[op];
    ahead[nobody] = JobShop.NO_TAIL;
  }

  private long jobTail(int op) {
    return shop.next[op] < count ? tail[op + 1] + shop.wait[op + 1] : shop.tail[op];
  }

  /**
   * Orders the list by a time between each operation's earliest and latest start, so that its
   * places stand for its real choices.
   */
  private void sort() {
    time();
    boolean early = random.nextBoolean();
    boolean late = !early || random.nextBoolean();
    for (int op = 0; op < count; op++) {
      key[op] = (early ? end[op] - shop.optionTime[options[op]] : 0) - (late ? tail[op] : 0);
    }
    Orders.mend(list, count, key);
  }

  private void reinsert(int op, double temperature) {
    int low = shop.previous[op] < count ? place[op - 1] + 1 : 0;
    int high = shop.next[op] < count ? place[op + 1] - 1 : count - 1;
    int at = place[op];
    System.arraycopy(list, at + 1, list, at, high - at);
    restore(low, high);
    candidates[0] = options[op];
    int tried = Math.min(CANDIDATES, shop.options(op) + 1);
    for (int i = 1; i < tried; i++) {
      double share = random.nextDouble();
      candidates[i] =
          byTime[
              shop.firstOption[op]
                  + (shop.options(op) < CANDIDATES
                      ? i - 1
                      : (int) (share * share * shop.options(op)))];
    }
    long ready = shop.ready(op, end);
    long rest = jobTail(op);
    double least = Double.POSITIVE_INFINITY;
    for (int gap = low, machine = -1, person = -1; gap <= high; gap++) {
      for (int i = 0; i < tried; i++) {
        int option = candidates[i];
        int own = shop.optionMachine[option];
        if (gap == low || own == machine || (worker[option] == person && person != nobody)) {
          long path =
              larger(ready, larger(free[own], free[worker[option]]))
                  + larger(rest, larger(ahead[own], ahead[worker[option]]));
          double cost = (double) path + (1 + LOAD) * (double) shop.optionTime[option];
          cost -= cost < least + 5 * temperature ? Annealing.allowedLoss(temperature, random) : 0;
          if (cost < least) {
            least = cost;
            at = gap;
            options[op] = option;
          }
        }
      }
      if (gap < high) {
        int passed = list[gap];
        machine = shop.optionMachine[options[passed]];
        person = worker[options[passed]];
        forward(passed);
        ahead[machine] = machineTail[passed];
        ahead[person] = workerTail[passed];
      }
    }
    System.arraycopy(list, at, list, at + 1, high - at);
    list[at] = op;
  }

  /**
   * Gives the stations their state before the low place, with the tails up to the high one found
   * anew. That place itself is empty.
   */
  private void restore(int low, int high) {
    Arrays.fill(free, 0);
    Arrays.fill(ahead, JobShop.NO_TAIL);
    for (int at = 0; at < low; at++) {
      int option = options[list[at]];
      free[shop.optionMachine[option]] = end[list[at]];
      free[worker[option]] = end[list[at]];
    }
    for (int at = count - 1; at > high; at--) {
      int option = options[list[at]];
      ahead[shop.optionMachine[option]] = tail[list[at]];
      ahead[worker[option]] = tail[list[at]];
    }
    free[nobody] = 0;
    ahead[nobody] = JobShop.NO_TAIL;
    for (int at = high - 1; at >= low; at--) {
      backward(list[at]);
    }
  }
}
