package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Beam search through time for a job shop without choices: the first machine that can start takes
 * each of the jobs that wait for it in turn. A partial schedule is judged by how late its machines
 * and jobs would end if none stood idle any more. This keeps long jobs and full machines on pace
 * from the start, which moves on one longest path cannot. No guarantee. O(width × operations ×
 * (jobs + machines)) for each waiting job.
 */
final class TimeBeam {
  /** In mean operations: how far below the lower bound an end begins to count. */
  private static final double NEAR = 1;

  // Shares of the budget: after the first the speed is known, and the second is kept in hand.
  private static final double TRIAL = 0.2;
  private static final double SPARE = 0.05;

  private static final int MOST_OPERATIONS = 10_000;
  private static final int MOST_MACHINES = 200;

  private static final long DONE = 1L << 61;

  private final JobShop shop;
  private final int jobs;
  private final int size;
  private final long aim;

  /** By operation: from its start to its job's cost, and its machine. */
  private final long[] rest;

  private final int[] machine;
  private final long[] soonest;

  // A state is a row: for each job its next operation and when it is ready, and for each machine
  // when
  // it is free and its work left.
  private final int readyAt;
  private final int freeAt;
  private final int workAt;
  private final long[] machineTail;

  TimeBeam(JobShop shop, long lower) {
    this.shop = shop;
    jobs = shop.problem.jobs();
    readyAt = jobs;
    freeAt = 2 * jobs;
    workAt = freeAt + shop.machines;
    size = workAt + shop.machines + 2;
    aim = lower - (long) (NEAR * shop.meanTime);
    rest = new long[shop.count + 1];
    machine = new int[shop.count + 1];
    machine[shop.count] = shop.machines;
    soonest = new long[shop.machines + 1];
    machineTail = new long[shop.machines];
    Arrays.fill(machineTail, DONE);
    rest[shop.count] = -DONE;
    for (int op = shop.count - 1; op >= 0; op--) {
      long behind = shop.next[op] == shop.count ? shop.tail[op] : rest[op + 1] + shop.wait[op + 1];
      rest[op] = shop.shortest[op] + behind;
      machine[op] = shop.optionMachine[shop.firstOption[op]];
      machineTail[machine[op]] = Math.min(machineTail[machine[op]], behind);
    }
  }

  /** It pays only where the jobs, like the machines, are busy for most of the time. */
  static boolean suits(JobShop shop, long lower) {
    double busy = shop.meanTime * shop.count / Math.max(shop.machines, shop.problem.jobs());
    return shop.count > 10 * shop.machines
        && shop.count <= MOST_OPERATIONS
        && shop.machines <= MOST_MACHINES
        && shop.problem.jobs() <= 2 * shop.machines
        && busy > 0.6 * (double) lower
        && !shop.isLinked
        && !shop.hasSetups
        && !shop.stops
        && IntStream.range(0, shop.count).allMatch(op -> shop.options(op) == 1);
  }

  /**
   * The list and options of the best schedule; null if the budget ends first. An unfinished pass is
   * worth nothing, so one that falls behind narrows.
   */
  @Nullable Individual run(int width, Budget budget) {
    Meter meter = new Meter(budget, 1000);
    Pace pace = new Pace(budget);
    long extended = 0;
    long[] states = new long[width * size];
    long[] next = new long[width * size];
    long[] child = new long[size];
    int[] parents = new int[shop.count * width];
    int[] placed = new int[shop.count * width];
    LongArrayList ranked = new LongArrayList();
    begin(states);
    int count = 1;
    for (int depth = 0; depth < shop.count; depth++) {
      ranked.clear();
      for (int state = 0; state < count; state++) {
        int at = state * size;
        for (int job = 0; job < jobs; job++) {
          if (machine[(int) states[at + job]] == states[at + size - 2]
              && states[at + readyAt + job] <= states[at + size - 1]) {
            float cost = (float) extend(states, at, job, child, 0);
            ranked.add((long) Float.floatToIntBits(cost) << 32 | state * jobs + job);
          }
        }
      }
      meter.add((long) (ranked.size() + count) * size / 2);
      if (meter.isSpent()) {
        return null;
      }
      Arrays.sort(ranked.elements(), 0, ranked.size());
      extended += count;
      double done = pace.done();
      double affordable =
          done < TRIAL
              ? width
              : (double) extended / done * (1 - SPARE - done) / (shop.count - depth);
      count = Math.min(Math.min(width, ranked.size()), Math.max(1, (int) affordable));
      for (int i = 0; i < count; i++) {
        int pair = (int) ranked.getLong(i);
        parents[depth * width + i] = pair / jobs;
        placed[depth * width + i] = (int) states[pair / jobs * size + pair % jobs];
        extend(states, pair / jobs * size, pair % jobs, next, i * size);
      }
      long[] spare = states;
      states = next;
      next = spare;
    }
    int[] list = new int[shop.count];
    for (int depth = shop.count - 1, state = 0;
        depth >= 0;
        state = parents[depth-- * width + state]) {
      list[depth] = placed[depth * width + state];
    }
    return new Individual(
        list, Arrays.copyOf(shop.firstOption, shop.count), new long[0], Incumbent.INFINITE);
  }

  private void begin(long[] state) {
    for (int op = shop.count - 1; op >= 0; op--) {
      state[shop.problem.job(op)] = op;
      state[readyAt + shop.problem.job(op)] = shop.release[op];
      state[workAt + machine[op]] += shop.shortest[op];
    }
    System.arraycopy(shop.freeAt, 0, state, freeAt, shop.machines);
    judge(state, 0);
  }

  private double extend(long[] from, int at, int job, long[] to, int into) {
    System.arraycopy(from, at, to, into, size);
    int op = (int) from[at + job];
    long end = from[at + size - 1] + shop.shortest[op];
    to[into + job] = shop.next[op];
    to[into + readyAt + job] = end + shop.wait[shop.next[op]];
    to[into + freeAt + machine[op]] = end;
    to[into + workAt + machine[op]] -= shop.shortest[op];
    return judge(to, into);
  }

  /** Also notes in the row's last two places the machine that starts next, and when. */
  private double judge(long[] state, int at) {
    Arrays.fill(soonest, DONE);
    long second = DONE;
    double cost = 0;
    for (int job = 0; job < jobs; job++) {
      int op = (int) state[at + job];
      long ready = state[at + readyAt + job];
      soonest[machine[op]] = Math.min(soonest[machine[op]], ready);
      long end = ready + shop.tail[shop.problem.endOperation(job) - 1];
      if (op < shop.count) {
        long start = larger(ready, state[at + freeAt + machine[op]]);
        second = Math.min(second, start + shop.shortest[op]);
        end = start + rest[op];
      }
      double over = (double) larger(0, end - aim);
      cost += over * over;
    }
    long first = DONE;
    for (int each = 0; each < shop.machines; each++) {
      long free = state[at + freeAt + each];
      if (larger(free, soonest[each]) < first) {
        first = larger(free, soonest[each]);
        state[at + size - 2] = each;
      }
      long work = state[at + workAt + each];
      double over =
          (double)
              larger(
                  0,
                  (work == 0 ? free : larger(free, Math.min(soonest[each], second)) + work)
                      + machineTail[each]
                      - aim);
      cost += machineTail[each] == DONE ? 0 : over * over;
    }
    state[at + size - 1] = first;
    return cost;
  }
}
