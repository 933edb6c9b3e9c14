package dev.takt.problem;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable start time and machine for every operation. {@link Checker} says if it is valid. */
public final class Schedule {
  private final Problem problem;
  final long[] start;
  final int[] machine;
  final int @Nullable [] sequence;
  private final boolean shifted;

  Schedule(
      Problem problem, long[] start, int[] machine, int @Nullable [] sequence, boolean shifted) {
    this.problem = problem;
    this.start = start;
    this.machine = machine;
    this.sequence = sequence;
    this.shifted = shifted;
  }

  /** Returns the schedule with these starts, in ticks, and these machines, by operation. */
  public static Schedule of(Problem problem, long[] starts, int[] machines) {
    if (starts.length != problem.operations() || machines.length != problem.operations()) {
      throw new InputException(
          "a schedule needs a start and a machine for each of "
              + problem.operations()
              + " operations");
    }
    return new Schedule(problem, starts.clone(), machines.clone(), null, false);
  }

  /**
   * Places the jobs one after another in this order, each operation behind the work on the machine
   * where it ends first. For a permutation flow shop that is the schedule of the order.
   */
  public static Schedule ofOrder(Problem problem, int[] order) {
    return OrderDecoder.decode(problem, order.clone());
  }

  /** Starts a schedule whose times are in the user's unit. */
  public static Builder builder(Problem problem) {
    return new Builder(problem);
  }

  /** The problem in whose ticks this schedule is measured. See {@link Builder#build}. */
  public Problem problem() {
    return problem;
  }

  /** The operation's start, in ticks. */
  public long start(int operation) {
    return start[operation];
  }

  /** The operation's end, in ticks. */
  public long end(int operation) {
    return start[operation] + problem.duration(operation, machine[operation]);
  }

  /** The operation's machine within its stage, from 0. */
  public int machine(int operation) {
    return machine[operation];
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

  /** The order in which all stages take the jobs, if the problem asks for one and there is one. */
  public Optional<int[]> sequence() {
    if (!problem.isPermutation()) {
      return Optional.empty();
    }
    return sequence != null ? Optional.of(sequence.clone()) : CommonOrder.of(this);
  }

  /**
   * Returns this schedule, which must be valid, with everything as early as its machines and orders
   * allow. No operation ends later.
   */
  public Schedule leftShifted() {
    return shifted ? this : new LeftShift(this).result();
  }

  /** Collects starts that are decimals in the user's unit. */
  public static final class Builder {
    private final Problem problem;
    private final long[] start;
    private final int[] machine;
    private long parts = 1;

    private Builder(Problem problem) {
      this.problem = problem;
      start = new long[problem.operations()];
      machine = new int[problem.operations()];
    }

    /** Places an operation. A time with no finite decimal form needs nine decimals or more. */
    public Builder place(int operation, int machine, BigDecimal time) {
      try {
        long[] ticks = problem.tick().toSteps(time);
        long finer = Times.lcm(parts, ticks[1]);
        for (int op = 0; finer > parts && op < start.length; op++) {
          start[op] = Math.multiplyExact(start[op], finer / parts);
        }
        parts = finer;
        start[operation] = Math.multiplyExact(ticks[0], parts / ticks[1]);
        this.machine[operation] = machine;
        return this;
      } catch (ArithmeticException e) {
        throw tooFine("the start " + time + " has");
      }
    }

    /**
     * Returns the schedule. If a start lies between two ticks, its {@link Schedule#problem} is a
     * twin with shorter ticks; {@link Schedule#leftShifted} leads back to the original.
     */
    public Schedule build() {
      try {
        return of(parts == 1 ? problem : new Problem(problem, parts), start, machine);
      } catch (ArithmeticException e) {
        throw tooFine("the starts have");
      }
    }

    private static InputException tooFine(String subject) {
      return new InputException(
          subject + " too many digits for exact 64-bit arithmetic; use fewer");
    }
  }
}
