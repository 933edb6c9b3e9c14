package dev.takt.solver.prover;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Machines of one stage that nothing tells apart: they have no setups, and take the same operations
 * in the same times. Which of them runs what need not be searched, since any starts that never need
 * more machines at once can be dealt out to them.
 */
final class Pool {
  /** Ascending. There may be more, which no schedule needs. */
  final int[] machines;

  /** Those that may run here, ascending. */
  final int[] operations;

  /** Those of them that take time here. */
  final int[] busy;

  /** Whether it is one machine on which windows alone do not say enough. */
  final boolean needsOrders;

  private Pool(Problem problem, int stage, int[] machines, int[] operations) {
    this.machines = machines;
    this.operations = operations;
    busy = Arrays.stream(operations).filter(op -> problem.duration(op, machines[0]) > 0).toArray();
    needsOrders =
        machines.length == 1
            && busy.length > 0
            && (problem.longestSetup(stage) > 0
                || problem.features().contains(Feature.MAX_WAITS)
                || problem.features().contains(Feature.TIME_LAGS)
                || Arrays.stream(busy).anyMatch(problem::blocks));
  }

  /** The number of its flags for orders. */
  long orders() {
    return needsOrders ? (long) busy.length * (busy.length - 1) / 2 : 0;
  }

  /** All pools that have an operation, by stage and first machine. */
  static List<Pool> of(Problem problem) {
    List<Pool> pools = new ArrayList<>();
    int[][] byStage = byStage(problem);
    for (int stage = 0; stage < byStage.length; stage++) {
      int[] operations = byStage[stage];
      if (!isUniform(problem, stage, operations)) {
        addUneven(problem, stage, operations, pools);
      } else if (operations.length > 0) {
        int needed = Math.min(problem.machines(stage), operations.length);
        pools.add(new Pool(problem, stage, Orders.identity(needed), operations));
      }
    }
    return pools;
  }

  /** No more pairs of an operation and a pool exist than this. Costs O(N). */
  static long mostOptions(Problem problem) {
    long count = 0;
    int[][] byStage = byStage(problem);
    for (int stage = 0; stage < byStage.length; stage++) {
      count +=
          isUniform(problem, stage, byStage[stage])
              ? byStage[stage].length
              : Arrays.stream(byStage[stage]).mapToLong(problem::options).sum();
    }
    return count;
  }

  private static int[][] byStage(Problem problem) {
    List<IntArrayList> lists =
        IntStream.range(0, problem.stages()).mapToObj(stage -> new IntArrayList()).toList();
    for (int op = 0; op < problem.operations(); op++) {
      lists.get(problem.stage(op)).add(op);
    }
    return lists.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  private static boolean isUniform(Problem problem, int stage, int[] operations) {
    return problem.hasIdenticalMachines(stage)
        && problem.longestSetup(stage) == 0
        && Arrays.stream(operations)
            .noneMatch(op -> problem.listsMachines(op) || problem.pinnedMachine(op) >= 0);
  }

  private static void addUneven(Problem problem, int stage, int[] operations, List<Pool> pools) {
    Map<Integer, IntArrayList> byMachine = new TreeMap<>();
    for (int op : operations) {
      for (int i = 0; i < problem.options(op); i++) {
        byMachine.computeIfAbsent(problem.option(op, i), machine -> new IntArrayList()).add(op);
      }
    }
    Map<LongArrayList, IntArrayList> alike = new LinkedHashMap<>();
    byMachine.forEach(
        (machine, taken) -> {
          LongArrayList traits = LongArrayList.of(problem.longestSetup(stage) > 0 ? machine : -1);
          for (int op : taken.toIntArray()) {
            traits.add(op);
            traits.add(problem.duration(op, machine));
          }
          alike.computeIfAbsent(traits, key -> new IntArrayList()).add((int) machine);
        });
    for (IntArrayList machines : alike.values()) {
      int[] taken = byMachine.getOrDefault(machines.getInt(0), new IntArrayList()).toIntArray();
      pools.add(new Pool(problem, stage, machines.toIntArray(), taken));
    }
  }
}
