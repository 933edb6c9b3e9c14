package dev.takt.timing;

import dev.takt.arrays.Heap;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The order within each job, as a graph. A job that is a plain sequence costs no memory. */
public final class Routes {
  private final ProblemData problem;

  /** The jobs with operations that may run side by side, or overlap in lots. */
  private final BitSet overlapping = new BitSet(0);

  // For those jobs: by job, and by operation.
  private final Int2ObjectMap<int[]> orders = new Int2ObjectOpenHashMap<>(0);
  private final Int2ObjectMap<int[]> later = new Int2ObjectOpenHashMap<>(0);

  Routes(ProblemData problem) {
    this.problem = problem;
    for (int op = 0; !problem.isBare() && op < problem.operations(); op++) {
      if (problem.statesFollows(op) || problem.lots(op) > 1) {
        overlapping.set(problem.job(op));
      }
    }
    overlapping.stream().forEach(this::sort);
  }

  /** Whether two of the job's operations may run at once. */
  public boolean overlaps(int job) {
    return overlapping.get(job);
  }

  /** Whether each of the job's operations starts only when the one listed before it has ended. */
  public boolean isSequence(int job) {
    return !overlaps(job) && !problem.isAnyOrder(job);
  }

  /** The job's operations, each later than those that it follows. */
  public int[] order(int job) {
    return overlaps(job)
        ? orders.get(job).clone()
        : IntStream.range(problem.firstOperation(job), problem.endOperation(job)).toArray();
  }

  /** The operations that follow this one, ascending. The array must not be changed. */
  public int[] successors(int op) {
    int job = problem.job(op);
    return overlaps(job)
        ? later.get(op)
        : op + 1 == problem.endOperation(job) || problem.isAnyOrder(job)
            ? IntArrays.EMPTY_ARRAY
            : new int[] {op + 1};
  }

  /** The operations that can be the job's first, ascending. */
  public int[] firsts(int job) {
    int first = problem.firstOperation(job);
    return IntStream.range(first, isSequence(job) ? first + 1 : problem.endOperation(job))
        .filter(op -> problem.predecessors(op).length == 0)
        .toArray();
  }

  /** Likewise its last. */
  public int[] lasts(int job) {
    int end = problem.endOperation(job);
    return IntStream.range(isSequence(job) ? end - 1 : problem.firstOperation(job), end)
        .filter(op -> successors(op).length == 0)
        .toArray();
  }

  /** Whether its job has no order, as what its operations follow is circular. */
  public boolean isInCycle(int op) {
    int job = problem.job(op);
    return overlaps(job)
        && orders.get(job).length < problem.endOperation(job) - problem.firstOperation(job);
  }

  private void sort(int job) {
    int first = problem.firstOperation(job);
    int[] waiting = new int[problem.endOperation(job) - first];
    IntArrayList[] next = new IntArrayList[waiting.length];
    Arrays.setAll(next, place -> new IntArrayList());
    Heap free = new Heap();
    for (int place = 0; place < waiting.length; place++) {
      for (int other : problem.predecessors(first + place)) {
        next[other - first].add(first + place);
        waiting[place]++;
      }
      if (waiting[place] == 0) {
        free.add(place, first + place);
      }
    }
    for (int place = 0; place < waiting.length; place++) {
      later.put(first + place, next[place].toIntArray());
    }
    IntArrayList order = new IntArrayList();
    while (!free.isEmpty()) {
      order.add(free.poll());
      for (int op : later.get(order.topInt())) {
        if (--waiting[op - first] == 0) {
          free.add(op - first, op);
        }
      }
    }
    orders.put(job, order.toIntArray());
  }
}
