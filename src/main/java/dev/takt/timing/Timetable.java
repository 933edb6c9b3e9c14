package dev.takt.timing;

import dev.takt.arrays.Orders;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Choices;
import dev.takt.model.Facts;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A start, a machine and all other choices for every operation, and the times that follow from
 * them. Immutable.
 */
public class Timetable {
  final ProblemTiming problem;
  protected final long[] start;
  protected final int[] machine;
  protected final Choices choices;
  private final int @Nullable [] sequence;

  /** Kept once it is known, since shifting and writing both ask for it. */
  private volatile int @Nullable [] previous;

  private volatile @Nullable Batches batches;

  /** Keeps the arrays. The sequence is null if it is not known. */
  protected Timetable(
      ProblemTiming problem,
      long[] start,
      int[] machine,
      Choices choices,
      int @Nullable [] sequence) {
    this.choices = choices;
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

  /** The operation's mode, from 0. */
  public int mode(int operation) {
    return choices.mode(operation);
  }

  /** The resources that meet the operation's needs for skills, each once for every unit. */
  public int[] members(int operation) {
    return choices.members(operation).clone();
  }

  /** Likewise for the setup before it. */
  public int[] setupMembers(int operation) {
    return choices.setupMembers(operation).clone();
  }

  /** When the setup before the operation starts, if it has that length and holds resources. */
  public long setupStart(int operation, long length) {
    return choices.setupStart(operation, start[operation], length);
  }

  /**
   * Whether the job is left out: rejected, or skipped as a whole. Its operations then start at 0
   * and have the length 0.
   */
  public boolean isRejected(int job) {
    return choices.rejected.get(job);
  }

  /** Whether the operation is skipped, or its job is left out. */
  public boolean isLeftOut(int operation) {
    return isRejected(problem.job(operation)) || problem.facts().isSkipped(operation);
  }

  /** A copy of all that is chosen beside starts and machines. */
  public Choices choices() {
    return new Choices(choices);
  }

  /** The longest operation of its batch, and of those the first. Outside a batch that is itself. */
  public int leader(int operation) {
    return problem.batches(problem.stage(operation)) ? batches().leader[operation] : operation;
  }

  /** The next member of its batch, in a list that begins with the leader, or -1. */
  public int nextInBatch(int operation) {
    return problem.batches(problem.stage(operation)) ? batches().next[operation] : -1;
  }

  /** The operation's working time, which in a batch is that of the leader. */
  public long duration(int operation) {
    return problem.facts().hasBegun(operation)
        ? problem.facts().duration(operation)
        : ownDuration(leader(operation));
  }

  /** When its machine and its resources all work. */
  public WorkingTime workingTime(int operation) {
    return problem.workingTime(operation, machine[operation], choices);
  }

  /** The operation's end, in ticks, after any pauses. */
  public long end(int operation) {
    if (problem.facts().hasBegun(operation)) {
      return problem.begun().end(operation);
    }
    long duration = duration(operation);
    return problem.pauses(operation)
        ? workingTime(operation).after(start[operation], duration)
        : start[operation] + duration;
  }

  /** Only open work takes a place among the others on its machine. */
  private long ownDuration(int operation) {
    return isRejected(problem.job(operation)) || !problem.facts().isOpen(operation)
        ? 0
        : problem.duration(operation, mode(operation), machine[operation]);
  }

  private Batches batches() {
    Batches known = batches;
    if (known == null) {
      known = new Batches(problem, start, machine, this::ownDuration);
      batches = known;
    }
    return known;
  }

  /** When the operation leaves its machine: at its end or, if it blocks, when its job moves on. */
  public long leave(int operation) {
    long end = end(operation);
    int job = problem.job(operation);
    Facts facts = problem.facts();
    if (facts.hasBegun(operation)) {
      return problem.begun().blocks(operation)
          ? Arrays.stream(facts.releasing(operation)).mapToLong(this::start).min().orElse(end)
          : end;
    } else if (!problem.blocks(operation) || end == start[operation]) {
      return end;
    } else if (!problem.isAnyOrder(job)) {
      for (int next : problem.routes().successors(operation)) {
        end = Math.max(end, openStart(next));
      }
      return end;
    }
    return IntStream.range(problem.firstOperation(job), problem.endOperation(job))
        .filter(facts::isOpen)
        .mapToLong(this::start)
        .filter(time -> time >= end(operation))
        .min()
        .orElse(end);
  }

  /**
   * The operation's start if it is open, and for a skipped one the latest of those that follow it.
   */
  private long openStart(int op) {
    return problem.facts().isOpen(op)
        ? start[op]
        : problem.facts().hasBegun(op)
            ? 0
            : Arrays.stream(problem.routes().successors(op))
                .mapToLong(this::openStart)
                .max()
                .orElse(0);
  }

  /** The start of the job's earliest operation. */
  public long jobStart(int job) {
    long earliest = Long.MAX_VALUE;
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      earliest =
          problem.facts().isSkipped(op) && !isRejected(job)
              ? earliest
              : Math.min(earliest, start[op]);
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
   * For each operation, the one before it on its machine, or -1. One of length 0 has no neighbour,
   * and a batch is its leader.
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
      boolean busy = ownDuration(op) > 0 && leader(op) == op;
      before[op] = busy ? last.put((long) problem.stage(op) << 32 | machine[op], op) : -1;
    }
    return before;
  }

  /**
   * For each operation, the working time of the setup before it. A batch's is its leader's, and the
   * longest that any two members need.
   */
  public long[] setups() {
    return setups(previousOnMachine());
  }

  long[] setups(int[] before) {
    long[] setups = new long[start.length];
    for (int op = 0; op < setups.length; op++) {
      boolean leads =
          problem.longestSetup(problem.stage(op)) > 0 && ownDuration(op) > 0 && leader(op) == op;
      for (int member = op; leads && member >= 0; member = nextInBatch(member)) {
        int earlier = before[op];
        do {
          setups[op] =
              Math.max(
                  setups[op],
                  earlier < 0 && problem.facts().any()
                      ? problem.setup(
                          problem.begun().state(problem.stage(op), machine[op]),
                          member,
                          machine[op])
                      : problem.setup(earlier, member, machine[op]));
          earlier = earlier < 0 ? -1 : nextInBatch(earlier);
        } while (earlier >= 0);
      }
    }
    return setups;
  }

  /** The job's line under the same-line rule, and otherwise 0. */
  public int line(int job) {
    if (!problem.isSameLine()) {
      return 0;
    }
    int first = problem.firstOperation(job);
    return machine[
        IntStream.range(first, problem.endOperation(job))
            .filter(problem.facts()::isOpen)
            .findFirst()
            .orElse(first)];
  }

  /**
   * The order in which all stages take the jobs, if the problem asks for one and there is one.
   * Under the same-line rule it goes line by line.
   */
  public Optional<int[]> sequence() {
    if (!problem.isPermutation()) {
      return Optional.empty();
    }
    return sequence != null && !problem.isSameLine() && choices.rejected.isEmpty()
        ? Optional.of(sequence.clone())
        : CommonOrder.of(problem, this::start, this::end, this::line);
  }
}
