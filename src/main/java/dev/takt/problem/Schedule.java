package dev.takt.problem;

import dev.takt.model.Choices;
import dev.takt.model.Facts;
import dev.takt.problem.InputException.BadSchedule;
import dev.takt.store.Ratio;
import dev.takt.store.Unit;
import dev.takt.timing.LeftShift;
import dev.takt.timing.Placer;
import dev.takt.timing.Timetable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable start time and machine for every operation, with any other {@link Choices}. {@link
 * Checker} says if it is valid.
 */
public final class Schedule extends Timetable {
  /** What {@link Placer#inTurn} takes. */
  private static final Features SINGLE_MACHINES =
      Features.TEXTBOOK.without(Feature.PARALLEL_MACHINES, Feature.EXCLUSIONS, Feature.PRECEDENCES);

  private final Problem problem;

  /** Whether it is known to be left-shifted. */
  private volatile boolean shifted;

  private Schedule(
      Problem problem,
      long[] start,
      int[] machine,
      Choices choices,
      int @Nullable [] sequence,
      boolean shifted) {
    super(problem, start, machine, choices, sequence);
    this.problem = problem;
    this.shifted = shifted;
  }

  /** Returns the schedule with these starts, in ticks, and these machines, by operation. */
  public static Schedule of(Problem problem, long[] starts, int[] machines) {
    return of(problem, starts, machines, new Choices(problem));
  }

  /** Likewise with modes, members of skills, starts of setups and rejected jobs. */
  public static Schedule of(Problem problem, long[] starts, int[] machines, Choices choices) {
    if (starts.length != problem.operations() || machines.length != problem.operations()) {
      throw new BadSchedule(
          "a schedule needs a start and a machine for each of "
              + problem.operations()
              + " operations");
    }
    Schedule schedule =
        new Schedule(problem, starts.clone(), machines.clone(), new Choices(choices), null, false);
    if (problem.facts().any()) {
      schedule.takeFacts();
    }
    for (int job = choices.rejected.nextSetBit(0);
        job >= 0;
        job = choices.rejected.nextSetBit(job + 1)) {
      Arrays.fill(schedule.start, problem.firstOperation(job), problem.endOperation(job), 0);
      Arrays.fill(schedule.machine, problem.firstOperation(job), problem.endOperation(job), 0);
    }
    return schedule;
  }

  /** Fills in what is no choice. The checker compares the starts and the stated machines. */
  private void takeFacts() {
    Facts facts = problem.facts();
    Choices none = new Choices(problem);
    for (int op = 0; op < start.length; op++) {
      if (!facts.isOpen(op)) {
        choices.take(op, none, op);
      }
      if (facts.isSkipped(op)) {
        start[op] = 0;
        machine[op] = 0;
      } else if (facts.hasBegun(op)) {
        Facts.Way way = facts.way(op);
        machine[op] = facts.statedWay(op).machine() < 0 ? way.machine() : machine[op];
        if (problem.hasModes()) {
          choices.mode[op] = way.mode();
        }
        if (problem.hasSkills()) {
          choices.members[op] = way.members().toIntArray();
        }
      }
    }
    IntStream.range(0, problem.jobs()).filter(facts::skipsJob).forEach(choices.rejected::set);
  }

  /** Likewise with the order in which all stages take the jobs, which ties can leave open. */
  public static Schedule of(Problem problem, long[] starts, int[] machines, int[] sequence) {
    requirePermutation(problem, sequence);
    Schedule plain = of(problem, starts, machines);
    return new Schedule(
        problem, plain.start, plain.machine, plain.choices, sequence.clone(), false);
  }

  /**
   * Places the jobs one after another in this order, each operation behind the work on the machine
   * where it ends first. For a permutation flow shop that is the schedule of the order. Deadlines
   * and pins may be missed, and so may precedences that the order contradicts.
   */
  public static Schedule ofOrder(Problem problem, int[] order) {
    Features.GENERAL.require(problem, "the placer");
    requirePermutation(problem, order);
    if (problem.isPermutation() && SINGLE_MACHINES.covers(problem)) {
      return new Schedule(
          problem,
          Placer.inTurn(problem, order),
          new int[problem.operations()],
          new Choices(problem),
          order.clone(),
          true);
    }
    Placer placer = Placer.appending(problem);
    Arrays.stream(order).forEach(placer::placeJob);
    placer.settle();
    return new Schedule(
        problem,
        placer.timeline.start,
        placer.timeline.machine,
        placer.timeline.choices,
        order.clone(),
        false);
  }

  /** Starts a schedule whose times are in the user's unit. */
  public static Builder builder(Problem problem) {
    return new Builder(problem);
  }

  /** The problem in whose ticks this schedule is measured. See {@link Builder#build}. */
  public Problem problem() {
    return problem;
  }

  /** The same starts and machines for a problem with the same operations and ticks. */
  public Schedule in(Problem step) {
    return step == problem ? this : of(step, start, machine, choices);
  }

  /**
   * Returns this schedule, which must be valid, with everything as early as its machines and orders
   * allow. No operation ends later.
   */
  public Schedule leftShifted() {
    if (shifted) {
      return this;
    } else if (problem.facts().any()) {
      return byRemainder(Schedule::leftShifted);
    }
    Features.GENERAL.require(problem, "left-shifting");
    int[] sequence = sequence().orElse(null);
    LeftShift shift =
        new LeftShift(
            new Schedule(problem, start, machine, choices, sequence, false),
            problem.original,
            problem.refinement);
    int stuck = shift.run();
    if (stuck >= 0) {
      throw new InputException(
          "job '%s' cannot keep its place with starts in steps of %s; move it to such a start"
              .formatted(
                  problem.jobName(problem.job(stuck)), problem.original.time(1).toPlainString()));
    }
    if (problem.refinement == 1
        && Arrays.equals(start, shift.starts())
        && Arrays.equals(choices.setupStart, shift.choices().setupStart)) {
      shifted = true;
      return this;
    }
    return new Schedule(problem.original, shift.starts(), machine, shift.choices(), sequence, true);
  }

  /**
   * This schedule as a solve keeps it: left-shifted, unless its objective can gain from a later
   * end. Then starts between two ticks only move back to a tick, if that keeps all rules.
   */
  public Schedule normalised() {
    if (problem.isRegular()) {
      return leftShifted();
    } else if (problem.refinement == 1) {
      return this;
    } else if (problem.facts().any()) {
      return byRemainder(Schedule::normalised);
    }
    long[] ticks = Arrays.stream(start).map(time -> time / problem.refinement).toArray();
    Schedule rounded =
        new Schedule(
            problem.original,
            ticks,
            machine,
            choices.withTimes(time -> time / problem.refinement),
            sequence().orElse(null),
            false);
    return Checker.violations(rounded).isEmpty() ? rounded : leftShifted();
  }

  @Override
  public Optional<int[]> sequence() {
    return problem.isPermutation() && problem.facts().any()
        ? problem.original.remainder().sequence(this)
        : super.sequence();
  }

  private Schedule byRemainder(UnaryOperator<Schedule> change) {
    Remainder remainder = problem.original.remainder();
    return remainder.whole(change.apply(remainder.open(this)));
  }

  long[] starts() {
    return start;
  }

  int[] machines() {
    return machine;
  }

  Choices chosen() {
    return choices;
  }

  private static void requirePermutation(Problem problem, int[] order) {
    BitSet seen = new BitSet();
    for (int job : order) {
      if (job < 0 || job >= problem.jobs()) {
        throw new BadSchedule("the order has the job index " + job + ", which does not exist");
      }
      if (seen.get(job)) {
        throw new BadSchedule(
            "the order has job '" + problem.jobName(job) + "' twice; list each job once");
      }
      seen.set(job);
    }
    if (order.length < problem.jobs()) {
      throw new BadSchedule(
          "the order lacks job '"
              + problem.jobName(seen.nextClearBit(0))
              + "'; list each job once");
    }
  }

  /** Collects starts that are decimals in the user's unit. */
  public static final class Builder {
    private final Problem problem;
    private final long[] start;
    private final int[] machine;
    private Choices choices;
    private long parts = 1;

    private Builder(Problem problem) {
      this.problem = problem;
      start = new long[problem.operations()];
      machine = new int[problem.operations()];
      choices = new Choices(problem);
    }

    /** Places an operation. A time with no finite decimal form needs nine decimals or more. */
    public Builder place(int operation, int machine, BigDecimal time) {
      start[operation] = ticks(time);
      this.machine[operation] = machine;
      return this;
    }

    /** Chooses an operation's mode, from 0. */
    public Builder mode(int operation, int mode) {
      if (choices.mode.length > 0) {
        choices.mode[operation] = mode;
      } else if (mode != 0) {
        throw new BadSchedule("the problem has no modes; leave them out");
      }
      return this;
    }

    /**
     * Chooses the resources that meet an operation's needs for skills, each once for every unit.
     */
    public Builder members(int operation, int... resources) {
      return members(choices.members, operation, resources);
    }

    /** Likewise for the setup before it. */
    public Builder setupMembers(int operation, int... resources) {
      return members(choices.setupMembers, operation, resources);
    }

    /**
     * Sets when a setup that holds resources starts. By default it ends as its operation starts.
     */
    public Builder setupStart(int operation, BigDecimal time) {
      if (choices.setupStart.length > 0) {
        long ticks = ticks(time);
        choices.setupStart[operation] = ticks;
      }
      return this;
    }

    /** Leaves a job out. */
    public Builder reject(int job) {
      choices.rejected.set(job);
      return this;
    }

    private Builder members(int[][] chosen, int operation, int[] resources) {
      if (chosen.length > 0) {
        chosen[operation] = resources.clone();
      } else if (resources.length > 0) {
        throw new BadSchedule("the problem needs no skills there; leave the resources out");
      }
      return this;
    }

    /** The time in parts of ticks, which it makes as short as it needs. */
    private long ticks(BigDecimal time) {
      try {
        long[] ticks = problem.tick().toSteps(time);
        if (ticks[1] > 1 && problem.exactTime(time) instanceof Ratio exact) {
          // With a clock, 0.166666667 hours stand for ten minutes, even between two ticks.
          Unit step =
              problem.tick().times(new Unit(BigInteger.valueOf(exact.bottom), BigInteger.ONE));
          ticks = step.toSteps(BigDecimal.valueOf(exact.top));
        }
        long finer = Ratio.lcm(parts, ticks[1]);
        for (int op = 0; finer > parts && op < start.length; op++) {
          start[op] = Math.multiplyExact(start[op], finer / parts);
        }
        long factor = finer / parts;
        choices = factor == 1 ? choices : choices.withTimes(old -> Math.multiplyExact(old, factor));
        parts = finer;
        return Math.multiplyExact(ticks[0], parts / ticks[1]);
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
        return of(parts == 1 ? problem : problem.refined(parts), start, machine, choices);
      } catch (ArithmeticException e) {
        throw tooFine("the starts have");
      }
    }

    private static InputException tooFine(String subject) {
      return new BadSchedule(subject + " too many digits for exact 64-bit arithmetic; use fewer");
    }
  }
}
