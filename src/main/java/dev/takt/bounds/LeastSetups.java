package dev.takt.bounds;

import dev.takt.arrays.Heap;
import dev.takt.factory.SetupTable;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;

/**
 * The setup time that a growing set of a stage's operations needs at least. Each family is changed
 * to once, from any other family of the stage, unless it is first on a machine. That holds without
 * the triangle inequality.
 */
final class LeastSetups {
  /** Families squared times machines: beyond this, tables are not looked at. */
  private static final long MOST_LOOKUPS = 4_000_000;

  private final Problem problem;
  private final Int2LongOpenHashMap into = new Int2LongOpenHashMap();
  private final Int2LongOpenHashMap initial = new Int2LongOpenHashMap();

  /** Takes all of the stage's operations that may need a machine; none for no setups. */
  LeastSetups(Problem problem, int[] ops) {
    this.problem = problem;
    int stage = ops.length == 0 ? -1 : problem.stage(ops[0]);
    if (stage < 0 || problem.longestSetup(stage) == 0) {
      return;
    }
    IntOpenHashSet seen = new IntOpenHashSet();
    int[] samples = Arrays.stream(ops).filter(op -> seen.add(problem.familyNumber(op))).toArray();
    List<SetupTable> tables = problem.rules(stage).setups();
    int machines =
        tables.stream().allMatch(table -> table.machines().isEmpty())
            ? 1
            : problem.usefulMachines(stage);
    if (tables.isEmpty()) {
      into.defaultReturnValue(problem.longestSetup(stage));
    } else if ((double) samples.length * samples.length * machines * tables.size()
        <= MOST_LOOKUPS) {
      for (int op : samples) {
        long first = problem.longestSetup(stage);
        long change = first;
        for (int on = 0; on < machines; on++) {
          first = Math.min(first, problem.setup(-1, op, on));
          for (int other : samples) {
            change = other == op ? change : Math.min(change, problem.setup(other, op, on));
          }
        }
        into.put(problem.familyNumber(op), change);
        initial.put(problem.familyNumber(op), Math.min(first, change));
      }
    }
  }

  /** The setups of one set, on so many machines. */
  final class Count {
    private final IntOpenHashSet seen = new IntOpenHashSet();
    private final Heap savings = new Heap();
    private final boolean fromZero;
    private long firsts;
    long total;

    /** Counts initial setups too if the set's time begins at 0, and not at its first start. */
    Count(long machines, boolean fromZero) {
      firsts = machines;
      this.fromZero = fromZero;
    }

    void add(int op) {
      int family = problem.familyNumber(op);
      if (into.get(family) > 0 && seen.add(family)) {
        long first = fromZero ? initial.get(family) : 0;
        total += first;
        savings.add(into.get(family) - first, family);
        if (firsts-- <= 0) {
          total += savings.leastKey();
          savings.poll();
        }
      }
    }
  }
}
