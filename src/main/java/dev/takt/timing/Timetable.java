package dev.takt.timing;

import dev.takt.arrays.Orders;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A start and a machine for every operation, and the times that follow from them. Immutable. */
public class Timetable {
  final ProblemTiming problem;
  protected final long[] start;
  protected final int[] machine;
  private final int @Nullable [] sequence;

  /** Kept once it is known, since shifting and writing both ask for it. */
  private volatile int @Nullable [] previous;

  /** Keeps the arrays. The sequence is null if it is not known. */
  protected Timetable(
      ProblemTiming problem, long[] start, int[] machine, int @Nullable [] sequence) {
    this.problem = problem;
    this.start = start;
    this.machine = machine;
    this.sequence = sequence;
  }

  /** The operation's start, in ticks. */
  public long start(int operation) {
    return start[operation];
  }

  /** The operation's machine within its stage, from 0. */
  public int machine(int operation) {
    return machine[operation];
  }

  /** The operation's end, in ticks, after any pauses. */
  public long end(int operation) {
    return problem.end(operation, machine[operation], start[operation]);
  }

  /** When the operation leaves its machine: at its end or, if it blocks, when its job moves on. */
  public long leave(int operation) {
    long end = end(operation);
    int job = problem.job(operation);
    if (!problem.blocks(operation) || end == start[operation]) {
      return end;
    } else if (!problem.isAnyOrder(job)) {
      return Math.max(end, start[operation + 1]);
    }
    return Arrays.stream(start, problem.firstOperation(job), problem.endOperation(job))
        .filter(time -> time >= end)
        .min()
        .orElse(end);
  }

  /** The start of the job's earliest operation. */
  public long jobStart(int job) {
    long earliest = Long.MAX_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      earliest = Math.min(earliest, start[op]);
    }
    return earliest;
  }

  /** The end of the job's latest operation. */
  public long jobEnd(int job) {
    long latest = Long.MIN_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      latest = Math.max(latest, end(op));
    }
    return latest;
  }

  /**
   * For each operation, the one before it on its machine, or -1. One of length 0 has no neighbour.
   */
  public int[] previousOnMachine() {
    int[] known = previous;
    if (known == null) {
      int[] ops = Orders.identity(start.length);
      LongArrays.radixSortIndirect(ops, start, true);
      known = previousOnMachine(ops);
      previous = known;
    }
    return known.clone();
  }

  int[] previousOnMachine(int[] byStart) {
    Long2IntOpenHashMap last = new Long2IntOpenHashMap();
    last.defaultReturnValue(-1);
    int[] before = new int[start.length];
    for (int op : byStart) {
      boolean busy = problem.duration(op, machine[op]) > 0;
      before[op] = busy ? last.put((long) problem.stage(op) << 32 | machine[op], op) : -1;
    }
    return before;
  }

  /** For each operation, the working time of the setup before it. */
  public long[] setups() {
    int[] before = previousOnMachine();
    long[] setups = new long[start.length];
    Arrays.setAll(
        setups, op -> end(op) == start[op] ? 0 : problem.setup(before[op], op, machine[op]));
    return setups;
  }

  /** The order in which all stages take the jobs, if the problem asks for one and there is one. */
  public Optional<int[]> sequence() {
    if (!problem.isPermutation()) {
      return Optional.empty();
    }
    return sequence != null
        ? Optional.of(sequence.clone())
        : CommonOrder.of(problem, this::start, this::end);
  }
}
