package dev.takt.solver.shop;

import dev.takt.problem.Problem;
import dev.takt.solver.Meter;
import dev.takt.solver.ModeBudgets;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search on activity lists. The serial scheme gives each operation of a list the first
 * start with room on its stage and resources. A schedule is then pushed to the right and to the
 * left again (Valls, Ballestín and Quintanilla 2005), which without skills never makes it worse. A
 * try may also change modes, and then mends the {@link ModeBudgets}.
 *
 * <p>Use over time is a linked list of steps, each with a sum of {@link Demands}.
 */
final class Justification implements Evolution.Improver {
  /** A run ends after so many tries without a gain, each of a few shifts in the list. */
  private static final int TRIES = 10;

  private static final int MOST_SHIFTS = 4;

  /** The chances that a try changes modes, and that members are sought from a random one on. */
  private static final double MODE_CHANGES = 0.85;

  private static final double RANDOM_CREWS = 0.05;

  /** Mending the budgets looks at so many operations in a step. */
  private static final int SAMPLE = 40;

  /** With modes, more children do more good than longer runs. */
  private static final int MODE_TRIES = 3;

  private final JobShop shop;
  private final SplittableRandom random;
  private final int count;
  private final int words;

  /** By operation, in its present option: its words and its time. */
  private final long[] demand;

  private final long[] time;
  private final int[] option;

  /** By operation and mode. */
  private final long[][][] demands;

  /** The operations with several modes. */
  private final int[] flexible;

  private final ModeBudgets budgets;

  // With skills: by step those who are busy, and by operation those who do it.
  private final @Nullable Rosters rosters;
  private final long[] busy;
  private final long[] crew;

  /** Of the latest start that was found: its step and its crew. */
  private int foundStep;

  private long foundCrew;

  private final long[] empty;
  private final long[] carries;

  /** By operation: those that it follows, and in the mirror image those that follow it. */
  private final int[][] forward;

  private final int[][] backward;
  private final long[] mirroredRelease;
  private final long[] from;
  private final long[] use;
  private final int[] nextStep;
  private final int[] endStep;
  private final long[] end;
  private final int[] firstEnding;
  private final int[] nextEnding;
  private final int[] trial;
  private final int[] mirrored;
  private int steps;
  private long effort;

  Justification(JobShop shop, SplittableRandom random) {
    this.shop = shop;
    this.random = random;
    count = shop.count;
    Problem problem = shop.problem;
    Demands packed = new Demands(problem);
    words = packed.words;
    empty = packed.empty;
    carries = packed.carries;
    demand = new long[count * words];
    demands = packed.byMode;
    time = shop.shortest.clone();
    option = new int[count];
    flexible =
        IntStream.range(0, count)
            .filter(op -> problem.hasModes(op) && shop.options(op) > 0)
            .toArray();
    budgets = new ModeBudgets(problem);
    rosters = problem.hasSkills() ? new Rosters(problem) : null;
    crew = new long[count];
    forward = new int[count][];
    backward = new int[count][];
    long leastTail =
        Arrays.stream(shop.tail).filter(tail -> tail > JobShop.NO_TAIL).min().orElse(0);
    mirroredRelease = Arrays.stream(shop.tail).map(tail -> Math.max(0, tail - leastTail)).toArray();
    for (int op = 0; op < count; op++) {

      System.arraycopy(demands[op][0], 0, demand, op * words, words);
      forward[op] = shop.previous[op] < count ? new int[] {shop.previous[op]} : shop.earlier[op];
      backward[op] = shop.next[op] < count ? new int[] {shop.next[op]} : shop.later[op];
    }
    from = new long[2 * count + 2];
    use = new long[from.length * words];
    nextStep = new int[from.length];
    busy = new long[from.length];
    firstEnding = new int[from.length];
    endStep = new int[count];
    end = new long[count];
    nextEnding = new int[count];
    trial = new int[count];
    mirrored = new int[count];
  }

  @Override
  public Individual improve(int[] list, int[] options, Meter meter, long floor) {
    long[] start = new long[count];
    long[] crews = new long[count];
    long best = Long.MAX_VALUE;
    int tries = flexible.length > 0 ? MODE_TRIES : TRIES;
    for (int failures = 0;
        failures == 0
            ? best == Long.MAX_VALUE || (best > floor && !meter.isSpent())
            : failures < tries && best > floor && !meter.isSpent();
        failures++) {
      System.arraycopy(list, 0, trial, 0, count);
      boolean first = best == Long.MAX_VALUE;
      boolean changesModes = !first && flexible.length > 0 && random.nextDouble() < MODE_CHANGES;
      for (int shifts =
              first || (changesModes && random.nextBoolean()) ? 0 : 1 + random.nextInt(MOST_SHIFTS);
          shifts > 0;
          shifts--) {
        shift();
      }
      long value = chooseModes(options, changesModes) ? justify() : Long.MAX_VALUE;
      meter.add(effort);
      effort = 0;
      if (value <= best && value < Long.MAX_VALUE) {
        failures = value < best ? -1 : failures;
        best = value;
        System.arraycopy(trial, 0, list, 0, count);
        System.arraycopy(crew, 0, crews, 0, count);
        for (int op : flexible) {
          options[op] = option[op];
        }
        for (int op = 0; op < count; op++) {
          start[op] = end[op] - time[op];
        }
      }
    }
    Rosters known = rosters;
    int[][] members = new int[known == null ? 0 : count][];
    Arrays.setAll(
        members,
        op -> Objects.requireNonNull(known).resources(op, shop.mode(options[op]), crews[op]));
    return new Individual(list, options, start, best, members);
  }

  /**
   * Takes these options, perhaps with a few changed, and mends the budgets. Returns whether they
   * then suffice.
   */
  private boolean chooseModes(int[] options, boolean changes) {
    for (int op : flexible) {
      budgets.set(op, shop.mode(options[op]));
    }
    for (int left = changes ? 1 + random.nextInt(2) : 0; left > 0; left--) {
      int op = flexible[random.nextInt(flexible.length)];
      budgets.set(op, shop.mode(shop.firstOption[op] + random.nextInt(shop.options(op))));
    }
    budgets.mend(random, SAMPLE, flexible.length);
    for (int op : flexible) {
      int chosen = shop.firstOption[op];
      while (shop.mode(chosen) != budgets.mode(op)) {
        chosen++;
      }
      take(op, chosen);
    }
    effort += flexible.length;
    return budgets.suffice();
  }

  private void take(int op, int chosen) {
    option[op] = chosen;
    time[op] = shop.optionTime[chosen];
    System.arraycopy(demands[op][shop.mode(chosen)], 0, demand, op * words, words);
  }

  /** Moves an operation to a random place between those that it is linked to. */
  private void shift() {
    int at = random.nextInt(count);
    int step = random.nextBoolean() ? 1 : -1;
    int[] limits = step > 0 ? backward[trial[at]] : forward[trial[at]];
    int room = 0;
    for (int i = at + step;
        i >= 0 && i < count && Arrays.binarySearch(limits, trial[i]) < 0;
        i += step) {
      room++;
    }
    for (int left = room == 0 ? 0 : 1 + random.nextInt(room); left > 0; left--, at += step) {
      IntArrays.swap(trial, at, at + step);
    }
  }

  private long justify() {
    if (!place(trial, forward, shop.release, 0)) {
      return Long.MAX_VALUE;
    }
    byLatestEnd(trial, mirrored);
    place(mirrored, backward, mirroredRelease, 1);
    byLatestEnd(mirrored, trial);
    place(trial, forward, shop.release, 0);
    long value = Long.MIN_VALUE;
    for (int op = 0; op < count; op++) {
      value = Math.max(value, end[op] + shop.tail[op]);
    }
    return value;
  }

  /**
   * An operation's wait is at its own index, or in the mirror image at the next. Fails only if one
   * can never have its members.
   */
  private boolean place(int[] list, int[][] leaders, long[] release, int waitOffset) {
    steps = 2;
    from[0] = 0;
    from[1] = Long.MAX_VALUE;
    nextStep[0] = 1;
    busy[0] = 0;
    System.arraycopy(empty, 0, use, 0, words);
    for (int op : list) {
      int step = 0;
      for (int other : leaders[op]) {
        step = end[other] > from[step] ? endStep[other] : step;
      }
      long ready = Math.max(release[op], from[step] + shop.wait[op + waitOffset]);
      while (from[nextStep[step]] <= ready) {
        step = nextStep[step];
      }
      long start = fit(op, step, ready);
      if (start == Long.MAX_VALUE) {
        return false;
      }
      end[op] = start + time[op];
      crew[op] = foundCrew;
      int at = from[foundStep] < start ? split(foundStep, start) : foundStep;
      while (from[at] < end[op]) {
        int behind = from[nextStep[at]] > end[op] ? split(at, end[op]) : nextStep[at];
        for (int word = 0; word < words; word++) {
          use[at * words + word] += demand[op * words + word];
        }
        busy[at] |= foundCrew;
        at = behind;
      }
      endStep[op] = at;
    }
    effort += 4L * count;
    return true;
  }

  /** The first start with room, from a time within that step on, or the largest long. */
  private long fit(int op, int first, long ready) {
    Rosters known = rosters;
    long length = time[op];
    long start = ready;
    foundCrew = 0;
    for (int step = first; ; step = nextStep[step], start = from[step]) {
      for (int at = step; length > 0 && from[at] < start + length; effort++) {
        boolean full = isFull(at, op);
        at = nextStep[at];
        step = full ? at : step;
        start = full ? from[at] : start;
      }
      foundStep = step;
      if (known == null || length == 0) {
        return start;
      }
      long others = 0;
      for (int at = step; from[at] < start + length; at = nextStep[at]) {
        others |= busy[at];
      }
      effort += 8;
      foundCrew =
          known.choose(
              op,
              budgets.mode(op),
              ~others,
              random.nextDouble() < RANDOM_CREWS ? random.nextInt(Long.SIZE) : 0);
      if (foundCrew >= 0 || nextStep[step] == 1) {
        return foundCrew >= 0 ? start : Long.MAX_VALUE;
      }
    }
  }

  private boolean isFull(int step, int op) {
    long over = (use[step * words] + demand[op * words]) & carries[0];
    for (int word = 1; word < words; word++) {
      over |= (use[step * words + word] + demand[op * words + word]) & carries[word];
    }
    return over != 0;
  }

  private int split(int step, long at) {
    from[steps] = at;
    busy[steps] = busy[step];
    for (int word = 0; word < words; word++) {
      use[steps * words + word] = use[step * words + word];
    }
    nextStep[steps] = nextStep[step];
    nextStep[step] = steps;
    return steps++;
  }

  /** Ties keep the reverse of the list, so that operations of length 0 stay in order. */
  private void byLatestEnd(int[] list, int[] sorted) {
    Arrays.fill(firstEnding, 0, steps, -1);
    for (int i = count - 1; i >= 0; i--) {
      nextEnding[list[i]] = firstEnding[endStep[list[i]]];
      firstEnding[endStep[list[i]]] = list[i];
    }
    int at = count;
    for (int step = 0; step != 1; step = nextStep[step]) {
      for (int op = firstEnding[step]; op >= 0; op = nextEnding[op]) {
        sorted[--at] = op;
      }
    }
  }
}
