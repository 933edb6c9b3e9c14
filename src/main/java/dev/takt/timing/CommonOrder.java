package dev.takt.timing;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Finds a job order that all stages of a schedule follow. Each stage sorts its jobs into ranks;
 * jobs share a rank only if they pass the stage at the same instant. A job can come next once it is
 * in the lowest unfinished rank of each of its stages. The checker verifies the order found.
 */
public final class CommonOrder {
  private final ProblemData problem;

  /**
   * A job's visit to a stage lasts from {@code from} to {@code to}, stored at its first operation.
   */
  private final long[] from;

  private final long[] to;
  private final int[][] visits;
  private final int[] blockingStages;
  private final int[] opened;
  private final int[] unplaced;
  private final IntArrayList order = new IntArrayList();
  private final boolean[] isVisit;
  private final IntUnaryOperator line;

  private CommonOrder(
      ProblemData problem, IntToLongFunction start, IntToLongFunction end, IntUnaryOperator line) {
    this.line = line;
    this.problem = problem;
    from = new long[problem.operations()];
    to = new long[problem.operations()];
    isVisit = new boolean[problem.operations()];
    blockingStages = new int[problem.jobs()];
    opened = new int[problem.stages()];
    unplaced = new int[problem.stages()];
    IntArrayList[] lists = new IntArrayList[problem.stages()];
    Arrays.setAll(lists, stage -> new IntArrayList());
    for (int op = 0; op < from.length; op++) {
      IntArrayList list = lists[problem.stage(op)];
      long until = passesAtEnd(problem, op) ? end.applyAsLong(op) : start.applyAsLong(op);
      if (list.isEmpty() || problem.job(list.topInt()) != problem.job(op)) {
        list.add(op);
        isVisit[op] = true;
        blockingStages[problem.job(op)]++;
        from[op] = start.applyAsLong(op);
      }
      from[list.topInt()] = Math.min(from[list.topInt()], start.applyAsLong(op));
      to[list.topInt()] = Math.max(to[list.topInt()], until);
    }
    visits = new int[lists.length][];
    for (int stage = 0; stage < lists.length; stage++) {
      visits[stage] = sorted(lists[stage]);
    }
  }

  /**
   * Whether the next job of the order waits for this operation's end, as on a single machine, or
   * only for its start.
   */
  public static boolean passesAtEnd(ProblemData problem, int op) {
    return (problem.machines(problem.stage(op)) == 1 || problem.isSameLine())
        && !problem.batches(problem.stage(op));
  }

  /** Sorts on a copy of the keys: in a large shop, one stage's lie too far apart for the cache. */
  private int[] sorted(IntArrayList ops) {
    long[] keys = new long[2 * ops.size()];
    int[] ranked = new int[ops.size()];
    for (int i = 0; i < ranked.length; i++) {
      keys[2 * i] = from[ops.getInt(i)];
      keys[2 * i + 1] = to[ops.getInt(i)];
      ranked[i] = i;
    }
    IntArrays.mergeSort(
        ranked,
        (a, b) -> {
          int tie = keys[2 * a] == keys[2 * b] ? 1 : 0;
          return Long.compare(keys[2 * a + tie], keys[2 * b + tie]);
        });
    Arrays.setAll(ranked, i -> ops.getInt(ranked[i]));
    if (problem.isSameLine()) {
      IntArrays.mergeSort(ranked, this::compareLines);
    }
    return ranked;
  }

  /** Takes the times by operation, and the lines by job. */
  public static Optional<int[]> of(
      ProblemData problem, IntToLongFunction start, IntToLongFunction end, IntUnaryOperator line) {
    return new CommonOrder(problem, start, end, line).find();
  }

  private Optional<int[]> find() {
    for (int stage = 0; stage < visits.length; stage++) {
      openNextRank(stage);
    }
    for (int i = 0; i < order.size(); i++) {
      int job = order.getInt(i);
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if (isVisit[op] && --unplaced[problem.stage(op)] == 0) {
          openNextRank(problem.stage(op));
        }
      }
    }
    if (problem.isSameLine()) {
      order.sort((a, b) -> Integer.compare(line.applyAsInt(a), line.applyAsInt(b)));
    }
    return order.size() == problem.jobs() ? Optional.of(order.toIntArray()) : Optional.empty();
  }

  private void openNextRank(int stage) {
    int[] sorted = visits[stage];
    int first = opened[stage];
    while (opened[stage] < sorted.length && compare(sorted[first], sorted[opened[stage]]) == 0) {
      int job = problem.job(sorted[opened[stage]++]);
      unplaced[stage]++;
      if (--blockingStages[job] == 0) {
        order.add(job);
      }
    }
  }

  private int compareLines(int a, int b) {
    return Integer.compare(line.applyAsInt(problem.job(a)), line.applyAsInt(problem.job(b)));
  }

  private int compare(int a, int b) {
    return problem.isSameLine() && compareLines(a, b) != 0
        ? compareLines(a, b)
        : from[a] != from[b] ? Long.compare(from[a], from[b]) : Long.compare(to[a], to[b]);
  }
}
