package dev.takt.solver.shop.orders;

import static dev.takt.arrays.Branchless.larger;
import static dev.takt.arrays.Branchless.smaller;

import dev.takt.problem.Problem;
import dev.takt.solver.shop.Calendars;
import dev.takt.solver.shop.JobShop;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Times operations one after another, each behind all that its machine and resources have had. A
 * <em>station</em> is a single machine, a pool of machines or a resource. It has a range of
 * <em>units</em>, which are kept in the order of when they are free, and it goes by the index of
 * its first.
 */
final class ListDecoder {
  static final int MOST_UNITS = 2000;

  /** By unit: when it is free. The machines come first. */
  final long[] free;

  /** By machine: its last operation, or -1. */
  final int[] last;

  /** By station: one past its last unit. */
  final int[] endUnit;

  /** By operation, and a 0 for none. */
  final long[] end;

  final long[] start;

  /** Each operation's resources, as stations with amounts. */
  final int[] firstNeed;

  final int[] needStation;
  final int[] needAmount;
  final Calendars calendars;

  private final JobShop shop;
  private final long[] freeAtFirst;

  ListDecoder(JobShop shop) {
    this.shop = shop;
    calendars = new Calendars(shop);
    Problem problem = shop.problem;
    int[] units = units(shop.problem);
    int[] station = new int[units.length + 1];
    station[0] = shop.machines;
    for (int resource = 0; resource < units.length; resource++) {
      station[resource + 1] = station[resource] + units[resource];
    }
    free = Arrays.copyOf(shop.freeAt, station[units.length]);
    last = shop.lastOn.clone();
    endUnit = new int[free.length];
    for (int machine = 0; machine < shop.machines; machine++) {
      endUnit[machine] =
          shop.isPool[shop.stageOf[machine]]
              ? shop.firstMachine[shop.stageOf[machine] + 1]
              : machine + 1;
      Arrays.sort(
          free,
          machine,
          machine == shop.firstMachine[shop.stageOf[machine]] ? endUnit[machine] : machine);
    }
    end = new long[shop.count + 1];
    start = new long[shop.count];
    firstNeed = new int[shop.count + 1];
    IntArrayList stations = new IntArrayList();
    IntArrayList amounts = new IntArrayList();
    for (int op = 0; op < shop.count; op++) {
      for (int i = 0; i < problem.needs(op); i++) {
        int resource = problem.neededResource(op, i);
        long until = shop.release[op] + shop.shortest[op];
        if (units[resource] > 0) {
          endUnit[station[resource]] = station[resource + 1];
          if (shop.options(op) > 0) {
            stations.add(station[resource]);
            amounts.add(problem.neededAmount(op, i));
          } else if (shop.shortest[op] > 0 && until > problem.now()) {
            take(station[resource], problem.neededAmount(op, i), 0, until);
          }
        }
      }
      firstNeed[op + 1] = stations.size();
    }
    needStation = stations.toIntArray();
    needAmount = amounts.toIntArray();
    freeAtFirst = free.clone();
  }

  /** By resource: its capacity, or 0 if it is never short. */
  static int[] units(Problem problem) {
    long[] wanted = new long[problem.resources()];
    for (int op = 0; op < problem.operations(); op++) {
      for (int i = 0; i < problem.needs(op); i++) {
        wanted[problem.neededResource(op, i)] += problem.neededAmount(op, i);
      }
    }
    return IntStream.range(0, wanted.length)
        .map(
            resource ->
                wanted[resource] > problem.capacity(resource) ? problem.capacity(resource) : 0)
        .toArray();
  }

  void reset() {
    System.arraycopy(freeAtFirst, 0, free, 0, free.length);
    System.arraycopy(shop.lastOn, 0, last, 0, last.length);
  }

  /** When the machine is set up for the operation. */
  long machineReady(int op, int machine) {
    long setup = shop.setup(last[machine], op, machine);
    return shop.stops ? calendars.after(machine, free[machine], setup) : free[machine] + setup;
  }

  long needReady(int need) {
    return free[needStation[need] + needAmount[need] - 1];
  }

  /** At a pool, the option is always the operation's first. */
  long earliest(int op, int option) {
    int machine = shop.optionMachine[option];
    long time = larger(shop.ready(op, end), machineReady(op, machine));
    for (int need = firstNeed[op]; need < firstNeed[op + 1]; need++) {
      time = larger(time, needReady(need));
    }
    return shop.stops ? calendars.fit(machine, op, time, shop.optionTime[option]) : time;
  }

  /** Returns the operation's end. The option is -1 if it has none. */
  long place(int op, int option) {
    if (option < 0) {
      start[op] = shop.ready(op, end);
      end[op] = start[op] + shop.shortest[op];
      return end[op];
    }
    int machine = shop.optionMachine[option];
    long from = earliest(op, option);
    long to =
        shop.stops
            ? calendars.after(machine, from, shop.optionTime[option])
            : from + shop.optionTime[option];
    start[op] = from;
    end[op] = to;
    last[machine] = op;
    takeOne(machine, from, to);
    for (int need = firstNeed[op]; need < firstNeed[op + 1]; need++) {
      take(needStation[need], needAmount[need], from, to);
    }
    return to;
  }

  private void take(int station, int amount, long from, long to) {
    for (int i = 0; i < amount; i++) {
      takeOne(station, from, to);
    }
  }

  /**
   * Of the units that are free by {@code from}, takes the one that became free last, until {@code
   * to}. The times stay sorted: from that unit on, each gets its successor's time, or {@code to} if
   * that is earlier. A mask stands in for the condition, which no processor could predict.
   */
  private void takeOne(int station, long from, long to) {
    int lastUnit = endUnit[station] - 1;
    for (int unit = station; unit < lastUnit; unit++) {
      long next = free[unit + 1];
      long ifNextIsBusy = (from - next) >> 63;
      free[unit] += larger(0, smaller(next, to) - free[unit]) & ifNextIsBusy;
    }
    free[lastUnit] = larger(free[lastUnit], to);
  }
}
