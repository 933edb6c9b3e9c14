package dev.takt.timing;

import dev.takt.arrays.Orders;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The members of the batches on a {@link Timeline}. Members leave in the reverse order of their
 * joining.
 */
final class OpenBatches {
  private final ProblemTiming problem;

  // By operation, and empty without batches. A leader's list begins with itself.
  private final int[] leader;
  private final int[] next;

  /** By leader: the size of the other members. */
  private final long[] load;

  /** A number for each stated family, or -1. */
  private final int[] family;

  OpenBatches(ProblemTiming problem) {
    this.problem = problem;
    leader =
        Orders.identity(
            IntStream.range(0, problem.stages()).anyMatch(problem::batches)
                ? problem.operations()
                : 0);
    next = JobLinks.none(leader.length);
    load = new long[leader.length];
    family = new int[leader.length];
    Map<String, Integer> numbers = new HashMap<>();
    Arrays.setAll(
        family,
        op ->
            problem
                .statedFamily(op)
                .map(name -> numbers.computeIfAbsent(name, unused -> numbers.size()))
                .orElse(-1));
  }

  int leader(int op) {
    return leader.length == 0 ? op : leader[op];
  }

  int next(int op) {
    return next.length == 0 ? -1 : next[op];
  }

  /** Whether the operation's size and family suit the batch. */
  boolean hasRoom(int first, int op) {
    boolean fits =
        problem.size(first) + load[first] + problem.size(op)
            <= problem.batchCapacity(problem.stage(op));
    for (int member = first; fits && family[op] >= 0 && member >= 0; member = next[member]) {
      fits = family[member] < 0 || family[member] == family[op];
    }
    return fits;
  }

  void join(int first, int op) {
    leader[op] = first;
    next[op] = next[first];
    next[first] = op;
    load[first] += problem.size(op);
  }

  void leave(int op) {
    int first = leader[op];
    next[first] = next[op];
    load[first] -= problem.size(op);
    leader[op] = op;
    next[op] = -1;
  }

  /** The longest setup from a member of one leader's batch, or from -1, to one of the other's. */
  long setup(int previous, int first, int machine) {
    long longest = 0;
    for (int op = first; op >= 0 && problem.longestSetup(problem.stage(first)) > 0; op = next[op]) {
      int before = previous;
      do {
        longest = Math.max(longest, problem.setup(before, op, machine));
        before = before < 0 ? -1 : next[before];
      } while (before >= 0);
    }
    return longest;
  }
}
