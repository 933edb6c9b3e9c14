package dev.takt.timing;

import dev.takt.arrays.Orders;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The batches of a schedule: operations that start together on one machine of a stage that runs
 * them. The <em>leader</em> is the longest, and of those the first.
 */
final class Batches {
  /** By operation. One outside any batch leads itself. */
  final int[] leader;

  /** By operation: the next member in a list that begins with the leader, or -1. */
  final int[] next;

  Batches(ProblemTiming problem, long[] start, int[] machine, IntToLongFunction duration) {
    leader = Orders.identity(start.length);
    next = JobLinks.none(start.length);
    int[] ops =
        IntStream.range(0, start.length)
            .filter(op -> problem.batches(problem.stage(op)) && duration.applyAsLong(op) > 0)
            .toArray();
    IntComparator together =
        (a, b) ->
            problem.stage(a) != problem.stage(b)
                ? problem.stage(a) - problem.stage(b)
                : machine[a] != machine[b]
                    ? Integer.compare(machine[a], machine[b])
                    : Long.compare(start[a], start[b]);
    IntArrays.mergeSort(
        ops,
        together.thenComparing(
            (a, b) -> Long.compare(duration.applyAsLong(b), duration.applyAsLong(a))));
    for (int i = 1; i < ops.length; i++) {
      if (together.compare(ops[i - 1], ops[i]) == 0) {
        leader[ops[i]] = leader[ops[i - 1]];
        next[ops[i - 1]] = ops[i];
      }
    }
  }
}
