package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.arrays.Heap;
import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.factory.WorkingTime;
import dev.takt.model.Choices;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shop as arrays. Machines are numbered across all stages, and an <em>option</em> is a machine
 * and a mode with an operation's time there; at a pool, an operation with modes lists just the
 * first machine. An operation of length 0 has no options. Nor has one that is pinned in the past:
 * it keeps its times, and the machines and resources start behind it.
 */
public final class JobShop {
  /** What every search on these arrays takes: routes with waits and dates, under a maximum. */
  static final Features ROUTED =
      Features.of(Feature.MAKESPAN, Feature.MAX_LATENESS, Feature.STAGES, Feature.ROUTES)
          .with(Feature.PARALLEL_MACHINES, Feature.RELEASES, Feature.DUE_DATES, Feature.WEIGHTS)
          .with(Feature.MIN_WAITS, Feature.NOW);

  /** What the arrays state. A search must name those that it keeps. */
  public static final Features FEATURES =
      ROUTED
          .with(Feature.SPEEDS, Feature.PRECEDENCES, Feature.MACHINE_CHOICES, Feature.SETUPS)
          .with(Feature.BREAKS, Feature.SHIFTS, Feature.DATED_SHIFTS, Feature.PAUSES, Feature.PINS);

  /** Below every tail, with room to add times. */
  public static final long NO_TAIL = -(1L << 60);

  private static final long LONGEST = 1L << 55;
  private static final long MOST_OPTIONS = 4_000_000;
  private static final int[] NOBODY = {};

  public final Problem problem;

  /** The number of operations, and the index that stands for none. */
  public final int count;

  public final int machines;
  public final int[] firstMachine;
  public final int[] stageOf;
  public final int[] firstOption;
  public final int[] optionMachine;
  public final long[] optionTime;

  /** Empty without modes. */
  private final int[] optionMode;

  /** By operation: its neighbours in its job, and those in the jobs that it is linked to. */
  public final int[] previous;

  public final int[] next;
  public final int[][] earlier;
  public final int[][] later;
  public final boolean isLinked;
  public final long[] release;
  public final long[] wait;

  /** By operation: what the objective, if it is a maximum, adds to its end. */
  public final long[] tail;

  /** By operation: its least time, which without options is its only one. */
  public final long[] shortest;

  public final double meanTime;

  /** By machine: when it is first free, and the operation that it has run by then, or -1. */
  public final long[] freeAt;

  public final int[] lastOn;
  public final boolean hasSetups;
  public final boolean stops;
  final WorkingWindows[] hours;

  /** By stage: whether nothing tells its machines apart, or one order on them from another. */
  public final boolean[] isPool;

  private final int[] numberInStage;
  private final int[] ownMachine;
  private final SetupMatrices setups;

  /** Takes a schedule for the machines of pinned operations, if there are such. */
  public JobShop(Problem problem, @Nullable Schedule origin) {
    this.problem = problem;
    count = problem.operations();
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    int[] visits = Operations.counts(problem);
    isPool = new boolean[problem.stages()];
    firstMachine = new int[problem.stages() + 1];
    for (int stage = 0; stage < isPool.length; stage++) {
      isPool[stage] = !distinct.get(stage) && problem.hasIdenticalMachines(stage);
      firstMachine[stage + 1] = firstMachine[stage] + machines(problem, stage, distinct, visits);
    }
    machines = firstMachine[problem.stages()];
    stageOf = new int[machines];
    numberInStage = new int[machines];
    for (int stage = 0; stage < isPool.length; stage++) {
      for (int machine = firstMachine[stage]; machine < firstMachine[stage + 1]; machine++) {
        stageOf[machine] = stage;
        numberInStage[machine] = machine - firstMachine[stage];
      }
    }
    stops =
        problem.features().contains(Feature.BREAKS) || problem.features().contains(Feature.SHIFTS);
    Map<WorkingTime, WorkingWindows> listed = new HashMap<>();
    hours = new WorkingWindows[stops ? machines : 0];
    Arrays.setAll(
        hours,
        machine ->
            listed.computeIfAbsent(
                problem.workingTime(stageOf[machine], numberInStage[machine]), WorkingWindows::of));

    previous = new int[count];
    next = new int[count];
    release = new long[count];
    wait = new long[count + 1];
    tail = new long[count];
    shortest = new long[count];
    ownMachine = new int[count];
    firstOption = new int[count + 1];
    freeAt = new long[machines];
    lastOn = new int[machines];
    Arrays.fill(lastOn, -1);
    IntArrayList places = new IntArrayList();
    LongArrayList times = new LongArrayList();
    IntArrayList modes = new IntArrayList();
    for (int op = 0; op < count; op++) {
      describe(op);
      if (problem.pin(op) != Problem.FREE) {
        keep(op, Objects.requireNonNull(origin));
      } else {
        listOptions(op, places, times, modes);
      }
      firstOption[op + 1] = places.size();
    }
    optionMachine = places.toIntArray();
    optionTime = times.toLongArray();
    optionMode = modes.toIntArray();
    meanTime = Math.max(1, Arrays.stream(shortest).filter(time -> time > 0).average().orElse(1));

    isLinked = problem.shape().hasPrecedence();
    earlier = new int[count][];
    later = new int[count][];
    link();
    hasSetups = problem.features().contains(Feature.SETUPS);
    setups = new SetupMatrices(problem, firstMachine, stageOf);
  }

  /** What a problem lacks for these arrays, or null. */
  public static @Nullable String lack(Problem problem) {
    BitSet distinct = Operations.stagesOfDistinctMachines(problem);
    int[] visits = Operations.counts(problem);
    long options =
        IntStream.range(0, visits.length)
            .mapToLong(stage -> machines(problem, stage, distinct, visits))
            .sum();
    for (int op = 0; op < problem.operations(); op++) {
      int job = problem.job(op);
      if (problem.modes(op) > 1 && problem.shortestDuration(op) == 0) {
        return "no modes of length 0 beside others";
      }
      options +=
          (long) problem.modes(op)
              * Math.min(
                  problem.options(op), machines(problem, problem.stage(op), distinct, visits));
      if (problem.horizon() > LONGEST
          || (problem.hasDue(job) && Math.abs(problem.due(job)) > LONGEST)) {
        return "smaller numbers (a coarser unit or fewer decimals)";
      }
      IntPredicate isPast = each -> problem.pin(each) <= problem.now();
      if (problem.pin(op) != Problem.FREE
          && !(isPast.test(op)
              && (op > problem.firstOperation(job)
                  ? isPast.test(op - 1)
                  : Arrays.stream(problem.after(job))
                      .allMatch(other -> isPast.test(problem.endOperation(other) - 1))))) {
        return "no pins but those of work that has started";
      }
    }
    return options > MOST_OPTIONS ? "fewer pairs of an operation and a machine" : null;
  }

  private static int machines(Problem problem, int stage, BitSet distinct, int[] visits) {
    return distinct.get(stage)
            || !problem.hasIdenticalMachines(stage)
            || problem.features().contains(Feature.PINS)
        ? problem.machines(stage)
        : Math.max(1, Math.min(problem.machines(stage), visits[stage]));
  }

  private void describe(int op) {
    int job = problem.job(op);
    previous[op] = op > problem.firstOperation(job) ? op - 1 : count;
    next[op] = op + 1 < problem.endOperation(job) ? op + 1 : count;
    release[op] = Math.max(problem.release(job), problem.now());
    wait[op] = problem.minWait(op);
    long target = problem.objective().target(problem, job);
    // A job without a due date still needs a tail that tells paths apart.
    tail[op] = next[op] < count ? NO_TAIL : -Math.min(target, 4 * LONGEST);
  }

  private void keep(int op, Schedule origin) {
    release[op] = origin.start(op);
    shortest[op] = origin.end(op) - origin.start(op);
    ownMachine[op] = origin.machine(op);
    int machine = firstMachine[problem.stage(op)] + ownMachine[op];
    if (shortest[op] > 0 && origin.end(op) > freeAt[machine]) {
      freeAt[machine] = origin.end(op);
      lastOn[machine] = op;
    }
  }

  private void listOptions(int op, IntArrayList places, LongArrayList times, IntArrayList modes) {
    int stage = problem.stage(op);
    shortest[op] = problem.shortestDuration(op);
    int listed =
        isPool[stage] && problem.hasModes(op) ? 1 : firstMachine[stage + 1] - firstMachine[stage];
    for (int i = 0; i < Math.min(problem.options(op), listed); i++) {
      int on = problem.option(op, i);
      for (int mode = 0; mode < problem.modes(op); mode++) {
        long time =
            problem.canRun(op, mode, on) && problem.isWithinCapacities(op, mode)
                ? problem.duration(op, mode, on)
                : -1;
        if (time == 0) {
          ownMachine[op] = on;
        } else if (time > 0
            && shortest[op] > 0
            && problem.nextStart(op, on, problem.workingTime(stage, on).steadyFrom())
                < WorkingTime.NEVER) {
          places.add(firstMachine[stage] + on);
          times.add(time);
          if (problem.hasModes()) {
            modes.add(mode);
          }
        }
      }
    }
  }

  /** The mode of an option, or of -1. */
  public int mode(int option) {
    return option < 0 || optionMode.length == 0 ? 0 : optionMode[option];
  }

  private void link() {
    Arrays.fill(earlier, NOBODY);
    Arrays.fill(later, NOBODY);
    int[][] successors = isLinked ? JobChains.successors(problem) : new int[0][];
    for (int job = 0; job < successors.length; job++) {
      earlier[problem.firstOperation(job)] =
          Arrays.stream(problem.after(job)).map(other -> problem.endOperation(other) - 1).toArray();
      later[problem.endOperation(job) - 1] =
          Arrays.stream(successors[job]).map(problem::firstOperation).toArray();
    }
  }

  /** Whether every operation that needs a machine fits on one. */
  public boolean isWorkable() {
    return IntStream.range(0, count)
        .allMatch(op -> options(op) > 0 || shortest[op] == 0 || problem.pin(op) != Problem.FREE);
  }

  public int options(int op) {
    return firstOption[op + 1] - firstOption[op];
  }

  /** The setup on a machine before an operation, behind another or behind -1. */
  public long setup(int before, int op, int machine) {
    return hasSetups ? setups.between(before, op, machine) : 0;
  }

  public int family(int op) {
    return setups.family[op];
  }

  /** When the operation's job lets it start, given the ends of all and a 0 for none. */
  public long ready(int op, long[] end) {
    long ready = larger(release[op], end[previous[op]] + wait[op]);
    if (isLinked) {
      for (int other : earlier[op]) {
        ready = Math.max(ready, end[other]);
      }
    }
    return ready;
  }

  /** By operation: its option in the schedule, or else its first; -1 if it has none. */
  public int[] optionsOf(Schedule schedule) {
    int[] options = new int[count];
    long[] start = new long[count];
    for (int op = 0; op < count; op++) {
      int machine = firstMachine[problem.stage(op)] + schedule.machine(op);
      options[op] =
          options(op) == 0
              ? -1
              : Math.max(
                  Arrays.binarySearch(optionMachine, firstOption[op], firstOption[op + 1], machine),
                  firstOption[op]);
      for (int option = firstOption[op];
          problem.hasModes(op) && option < firstOption[op + 1];
          option++) {
        boolean there = isPool[problem.stage(op)] || optionMachine[option] == machine;
        options[op] = there && mode(option) == schedule.mode(op) ? option : options[op];
      }
      start[op] = schedule.start(op);
    }
    int[] numbers = numbers(start, options);
    for (int op = 0; op < count; op++) {
      options[op] =
          isPool[problem.stage(op)] && options[op] >= 0 && !problem.hasModes(op)
              ? firstOption[op] + numbers[op]
              : options[op];
    }
    return options;
  }

  /**
   * Each operation's machine within its stage. At a pool it is the one that has been free longest.
   */
  private int[] numbers(long[] start, int[] options) {
    int[] numbers = new int[count];
    Heap[] free = new Heap[isPool.length];
    Arrays.setAll(free, stage -> new Heap());
    for (int machine = 0; machine < machines; machine++) {
      free[stageOf[machine]].add(freeAt[machine], numberInStage[machine]);
    }
    for (int op : Orders.by(count, each -> start[each])) {
      int stage = problem.stage(op);
      numbers[op] = options[op] < 0 ? ownMachine[op] : numberInStage[optionMachine[options[op]]];
      if (isPool[stage] && options(op) > 0) {
        numbers[op] = free[stage].poll();
        long end =
            problem.hasModes(op)
                ? start[op] + optionTime[options[op]]
                : problem.end(op, numbers[op], start[op]);
        free[stage].add(problem.blocks(op) ? Math.max(end, start[op + 1]) : end, numbers[op]);
      }
    }
    return numbers;
  }

  /** The operations by these keys, each after all that it must follow if the keys allow that. */
  public int[] listBy(IntToLongFunction key) {
    int[] list =
        Arrays.stream(problem.precedenceOrder())
            .flatMap(job -> IntStream.range(problem.firstOperation(job), problem.endOperation(job)))
            .toArray();
    long[] keys = new long[count];
    Arrays.setAll(keys, place -> key.applyAsLong(list[place]));
    // This sort breaks ties by what it sorts, so it gets the places and not the operations.
    int[] sorted = Orders.identity(count);
    LongArrays.radixSortIndirect(sorted, keys, true);
    Arrays.setAll(sorted, i -> list[sorted[i]]);
    return sorted;
  }

  /** At a pool, any of an operation's options will do. */
  public Schedule schedule(long[] start, int[] options) {
    return schedule(start, options, new int[0][]);
  }

  /** Likewise with each operation's members of skills, or none at all. */
  Schedule schedule(long[] start, int[] options, int[][] members) {
    Choices choices = new Choices(problem);
    Arrays.setAll(choices.mode, op -> mode(options[op]));
    System.arraycopy(members, 0, choices.members, 0, members.length);
    return Schedule.of(problem, Arrays.copyOf(start, count), numbers(start, options), choices);
  }
}
