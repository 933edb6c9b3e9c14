package dev.takt.prover;

import dev.takt.problem.Factory;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.prover.rules.SetupGaps;
import dev.takt.support.Orders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What all threads and all ceilings share of a problem. Immutable.
 *
 * <p>It numbers the variables that the search decides on, as certificates and checkpoints do: the
 * start of each operation; then a flag for each option of an operation that has several; then, for
 * each machine that needs them, a flag for the order of each two operations.
 */
final class Shop {
  final Problem problem;
  final List<Pool> pools;

  /** By operation, in the order of the pools. */
  final List<List<Option>> options;

  /** Sets of operations of which no two can overlap, for want of resources. */
  final List<int[]> cliques;

  /** The number of variables that the search decides on. */
  final int decisions;

  /** The mean of the lengths above 0, or 1. */
  final double meanLength;

  private final Map<Pool, SetupGaps> gaps = new HashMap<>();

  /** A way to run an operation. The flag is a variable, or −1 if there is no other way. */
  record Option(Pool pool, long length, int flag) {}

  Shop(Problem problem) {
    this.problem = problem;
    pools = Pool.of(problem);
    int count = problem.operations();
    List<List<Pool>> poolsOf = Stream.<List<Pool>>generate(ArrayList::new).limit(count).toList();
    for (Pool pool : pools) {
      Arrays.stream(pool.operations).forEach(op -> poolsOf.get(op).add(pool));
    }
    int variable = count;
    options = new ArrayList<>();
    for (int op = 0; op < count; op++) {
      List<Option> own = new ArrayList<>();
      for (Pool pool : poolsOf.get(op)) {
        int flag = poolsOf.get(op).size() > 1 ? variable++ : -1;
        own.add(new Option(pool, problem.duration(op, pool.machines[0]), flag));
      }
      options.add(own);
    }
    for (Pool pool : pools) {
      if (needsOrders(problem, pool)) {
        int[] busy = busy(problem, pool);
        gaps.put(pool, new SetupGaps(problem, busy, pool.machines[0]));
        variable += (int) orders(problem, pool);
      }
    }
    decisions = variable;
    meanLength =
        IntStream.range(0, count)
            .mapToDouble(this::meanLength)
            .filter(length -> length > 0)
            .average()
            .orElse(1);
    cliques = Cliques.of(problem);
  }

  /** The mean over the operation's options. */
  double meanLength(int op) {
    return options.get(op).stream().mapToDouble(Option::length).average().orElse(0);
  }

  /** The operations that take time in the pool. */
  static int[] busy(Problem problem, Pool pool) {
    return Arrays.stream(pool.operations)
        .filter(op -> problem.duration(op, pool.machines[0]) > 0)
        .toArray();
  }

  /** Whether the pool is one machine on which windows alone do not say enough. */
  static boolean needsOrders(Problem problem, Pool pool) {
    Factory factory = problem.factory();
    int[] busy = busy(problem, pool);
    return pool.machines.length == 1
        && busy.length > 0
        && (factory.longestSetup(pool.stage) > 0
            || problem.features().contains(Feature.MAX_WAITS)
            || Arrays.stream(busy).anyMatch(factory::blocks));
  }

  /** The number of the pool's flags for orders. */
  static long orders(Problem problem, Pool pool) {
    long count = needsOrders(problem, pool) ? busy(problem, pool).length : 0;
    return count * (count - 1) / 2;
  }

  /** The gaps of each pool that {@link #needsOrders}. */
  Map<Pool, SetupGaps> gaps() {
    return gaps;
  }

  /** The schedule in which the decided variables have these values. */
  Schedule schedule(IntToLongFunction value) {
    long[] starts = new long[problem.operations()];
    Arrays.setAll(starts, value);
    int[] machines = new int[starts.length];
    Map<Pool, long[]> freeFrom = new HashMap<>();
    for (int op : Orders.by(starts.length, value)) {
      Option option =
          options.get(op).stream()
              .filter(each -> each.flag < 0 || value.applyAsLong(each.flag) == 1)
              .findFirst()
              .orElseThrow();
      long[] free = freeFrom.computeIfAbsent(option.pool, pool -> new long[pool.machines.length]);
      int machine = 0;
      if (option.length > 0) {
        while (free[machine] > starts[op]) {
          machine++;
        }
        free[machine] = problem.factory().blocks(op) ? starts[op + 1] : starts[op] + option.length;
      }
      machines[op] = option.pool.machines[machine];
    }
    return Schedule.of(problem, starts, machines);
  }
}
