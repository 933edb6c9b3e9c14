package dev.takt.solver.shop;

import dev.takt.problem.Problem;
import dev.takt.solver.Meter;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One thread's search on activity lists. The serial scheme gives each operation of a list the first
 * start with room on its stage and resources. A schedule is then pushed to the right and to the
 * left again (Valls, Ballestín and Quintanilla 2005), which never makes it worse.
 *
 * <p>Use over time is a linked list of steps. The amounts of several resources share a word, each
 * below a bit that a sum above the capacity carries into.
 */
final class Justification implements Evolution.Improver {
  /** A run ends after so many tries without a gain, each of a few shifts in the list. */
  private static final int TRIES = 10;

  private static final int MOST_SHIFTS = 4;

  private final JobShop shop;
  private final SplittableRandom random;
  private final int count;
  private final int words;
  private final long[] demand;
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
    int[] visits = Operations.counts(problem);
    // The first bit of each stage and then of each resource, or -1 if it is never short.
    int[] bit = new int[problem.stages() + problem.resources()];
    long[] bias = new long[bit.length + 1];
    long[] flags = new long[bit.length + 1];
    int used = 0;
    for (int pool = 0; pool < bit.length; pool++) {
      long capacity =
          pool < visits.length ? problem.machines(pool) : problem.capacity(pool - visits.length);
      int width = 64 - Long.numberOfLeadingZeros(capacity);
      bit[pool] = -1;
      if (pool >= visits.length || capacity < visits[pool]) {
        bit[pool] = used % 64 + width + 1 > 64 ? (used | 63) + 1 : used;
        used = bit[pool] + width + 1;
        bias[bit[pool] / 64] |= ((1L << width) - 1 - capacity) << bit[pool];
        flags[bit[pool] / 64] |= 1L << width << bit[pool];
      }
    }
    words = Math.max(1, (used + 63) / 64);
    empty = Arrays.copyOf(bias, words);
    carries = Arrays.copyOf(flags, words);
    demand = new long[count * words];
    forward = new int[count][];
    backward = new int[count][];
    long leastTail =
        Arrays.stream(shop.tail).filter(tail -> tail > JobShop.NO_TAIL).min().orElse(0);
    mirroredRelease = Arrays.stream(shop.tail).map(tail -> Math.max(0, tail - leastTail)).toArray();
    for (int op = 0; op < count; op++) {
      for (int i = -1; i < problem.needs(op); i++) {
        int at = bit[i < 0 ? problem.stage(op) : visits.length + problem.neededResource(op, i)];
        if (at >= 0) {
          demand[op * words + at / 64] += (i < 0 ? 1L : problem.neededAmount(op, i)) << at;
        }
      }
      forward[op] = shop.previous[op] < count ? new int[] {shop.previous[op]} : shop.earlier[op];
      backward[op] = shop.next[op] < count ? new int[] {shop.next[op]} : shop.later[op];
    }
    from = new long[2 * count + 2];
    use = new long[from.length * words];
    nextStep = new int[from.length];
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
    long best = Long.MAX_VALUE;
    for (int failures = 0;
        best == Long.MAX_VALUE || (failures < TRIES && best > floor && !meter.isSpent());
        failures++) {
      System.arraycopy(list, 0, trial, 0, count);
      for (int shifts = best == Long.MAX_VALUE ? 0 : 1 + random.nextInt(MOST_SHIFTS);
          shifts > 0;
          shifts--) {
        shift();
      }
      long value = justify();
      meter.add(effort);
      effort = 0;
      if (value <= best) {
        failures = value < best ? -1 : failures;
        best = value;
        System.arraycopy(trial, 0, list, 0, count);
        for (int op = 0; op < count; op++) {
          start[op] = end[op] - shop.shortest[op];
        }
      }
    }
    return new Individual(list, options, start, best);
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
    place(trial, forward, shop.release, 0);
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

  /** An operation's wait is at its own index, or in the mirror image at the next. */
  private void place(int[] list, int[][] leaders, long[] release, int waitOffset) {
    steps = 2;
    from[0] = 0;
    from[1] = Long.MAX_VALUE;
    nextStep[0] = 1;
    System.arraycopy(empty, 0, use, 0, words);
    for (int op : list) {
      int step = 0;
      for (int other : leaders[op]) {
        step = end[other] > from[step] ? endStep[other] : step;
      }
      long start = Math.max(release[op], from[step] + shop.wait[op + waitOffset]);
      while (from[nextStep[step]] <= start) {
        step = nextStep[step];
      }
      long time = shop.shortest[op];
      for (int at = step; time > 0 && from[at] < start + time; effort++) {
        boolean full = isFull(at, op);
        at = nextStep[at];
        step = full ? at : step;
        start = full ? from[at] : start;
      }
      end[op] = start + time;
      int at = from[step] < start ? split(step, start) : step;
      while (from[at] < start + time) {
        int behind = from[nextStep[at]] > start + time ? split(at, start + time) : nextStep[at];
        for (int word = 0; word < words; word++) {
          use[at * words + word] += demand[op * words + word];
        }
        at = behind;
      }
      endStep[op] = at;
    }
    effort += 4L * count;
  }

  private boolean isFull(int step, int op) {
    long over = (use[step * words] + demand[op * words]) & carries[0];
    for (int word = 1; word < words; word++) {
      over |= (use[step * words + word] + demand[op * words + word]) & carries[word];
    }
    return over != 0;
  }

  private int split(int step, long time) {
    from[steps] = time;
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
