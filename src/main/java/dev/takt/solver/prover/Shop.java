package dev.takt.solver.prover;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.prover.rules.SetupGaps;
import dev.takt.solver.prover.rules.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What all threads and all ceilings share of a problem. Immutable.
 *
 * <p>It numbers the variables that the search decides on, as certificates and checkpoints do: the
 * start of each operation; then the work of each {@link Workload}; then a flag for each option of
 * an operation that has several; then, for each machine that needs them, a flag for the order of
 * each two operations.
 */
final class Shop {
  private static final long MOST_WORK = 1L << 61;

  final Problem problem;
  final List<Pool> pools;

  /** By operation, in the order of the pools. */
  final List<List<Option>> options;

  final List<Workload> workloads = new ArrayList<>();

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
    pools.forEach(pool -> addWorkload(pool, op -> poolsOf.get(op).size() == 1));
    int variable = times();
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
      if (pool.needsOrders) {
        gaps.put(pool, new SetupGaps(problem, pool.busy, pool.machines[0]));
        variable += (int) pool.orders();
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

  /** A checkpoint's lemmas rest on the middle, so its formula is part of that format. */
  private void addWorkload(Pool pool, IntPredicate isBound) {
    int machines = pool.machines.length;
    int[] bound = Arrays.stream(pool.busy).filter(isBound).toArray();
    if (machines > 1 && bound.length > machines && problem.horizon() <= MOST_WORK / machines) {
      long[] lengths = Arrays.stream(bound).mapToLong(problem::shortestDuration).toArray();
      long idle = Arrays.stream(bound).mapToLong(this::head).sorted().limit(machines).sum();
      long middle = (idle + Arrays.stream(lengths).sum() / 2) / machines;
      int variable = problem.operations() + workloads.size();
      workloads.add(new Workload(variable, bound, lengths, machines, middle));
    }
  }

  /** The earliest start that the operation's job allows. */
  private long head(int op) {
    int job = problem.job(op);
    int first = problem.routes().isSequence(job) ? problem.firstOperation(job) : op;
    return Math.max(problem.release(job), problem.now())
        + IntStream.range(first, op).mapToLong(problem::shortestDuration).sum();
  }

  /** The number of variables that are no flags. */
  int times() {
    return problem.operations() + workloads.size();
  }

  /** The gaps of each pool that {@link Pool#needsOrders}. */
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
        free[machine] = problem.blocks(op) ? starts[op + 1] : starts[op] + option.length;
      }
      machines[op] = option.pool.machines[machine];
    }
    return Schedule.of(problem, starts, machines);
  }
}
