package dev.takt.solver.shop;

import static dev.takt.arrays.Branchless.larger;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Beam search through time for a job shop without choices: the first machine that can start takes
 * each of the jobs that wait for it in turn. A partial schedule is judged by how late its machines
 * and jobs would end if none stood idle any more. It is <em>on pace</em> if none of them would pass
 * the lower bound, and while any is, only such are kept. This keeps long jobs and full machines on
 * pace from the start, which moves on one longest path cannot. No guarantee. O(width × operations ×
 * (jobs + machines)) for each waiting job.
 */
final class TimeBeam {
  /** In mean operations: how far below the lower bound an end begins to count. */
  private static final double NEAR = 1;

  // Shares of the budget: after the first the speed is known, and the second is kept in hand.
  private static final double TRIAL = 0.2;
  private static final double SPARE = 0.05;

  /** So much of the budget may go to states that are on pace. */
  private static final double PATIENCE = 0.9;

  private static final int MOST_OPERATIONS = 200_000;

  /** Of all depths together. Each takes four bytes. */
  private static final int MOST_STATES = 40_000_000;

  /** States on pace come in bursts, so there may be this many times the width of them. */
  private static final int BURST = 8;

  /** In depths. Following each job some operations ahead costs more than all else. */
  private static final int LOOK_AHEAD_EVERY = 4;

  private static final int MOST_MACHINES = 200;

  private static final long MIX = 0x9E3779B97F4A7C15L;

  private static final long DONE = 1L << 61;

  private final JobShop shop;
  private final int jobs;
  private final int size;
  private final long aim;
  private final long lower;

  /** Whether the state that was judged last can still meet the lower bound. */
  private boolean isOnPace;

  /** Of that state. Different orders often lead to one state, whose copies would fill the beam. */
  private long hash;

  private boolean anyOnPace;
  private boolean looksAhead;

  /** The children of one depth: what made each, and their costs with their numbers. */
  private final IntArrayList children = new IntArrayList();

  private final LongArrayList ranked = new LongArrayList();

  /** By operation: from its start to its job's cost, and its machine. */
  private final long[] rest;

  private final int[] machine;
  private final long[] soonest;

  /** By machine: when a job could first come that is not yet waiting there. */
  private final long[] arrival;

  // A state is a row: for each job its next operation and when it is ready, and for each machine
  // when
  // it is free and its work left.
  private final int readyAt;
  private final int freeAt;
  private final int workAt;
  private final long[] machineTail;

  TimeBeam(JobShop shop, long lower) {
    this.shop = shop;
    this.lower = lower;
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
    arrival = new long[shop.machines + 1];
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
   * worth nothing, so once no state is on pace, it narrows to end within its share of the budget.
   */
  @Nullable Individual run(int width, double share, Budget budget) {
    Meter meter = new Meter(budget, 1000);
    Pace pace = new Pace(budget);
    long[] states = new long[size];
    long[] next = new long[size];
    // For each state of each depth: its parent times the number of jobs, plus the job that it adds.
    IntArrayList history = new IntArrayList();
    int[] firstAt = new int[shop.count];
    begin(states);
    int count = 1;
    for (int depth = 0; depth < shop.count; depth++) {
      looksAhead = depth % LOOK_AHEAD_EVERY == 0;
      next = branch(states, count, next);
      meter.add((long) children.size() * size);
      if (meter.isSpent()) {
        return null;
      }
      double done = pace.done();
      double affordable =
          done < TRIAL * share
              ? width
              : Math.min(
                  width,
                  history.size() / done * ((1 - SPARE) * share - done) / (shop.count - depth));
      int most = anyOnPace && done < PATIENCE ? BURST * width : (int) affordable;
      count = Math.min(ranked.size(), Math.max(1, Math.min(most, MOST_STATES - history.size())));
      Arrays.sort(ranked.elements(), 0, ranked.size());
      firstAt[depth] = history.size();
      states = LongArrays.grow(states, count * size, 0);
      for (int i = 0; i < count; i++) {
        int child = (int) ranked.getLong(i);
        history.add(children.getInt(child));
        System.arraycopy(next, child * size, states, i * size, size);
      }
    }
    return new Individual(
        listOf(history, firstAt),
        Arrays.copyOf(shop.firstOption, shop.count),
        new long[0],
        Incumbent.INFINITE);
  }

  /**
   * Ranks the different children of the states, or only those on pace if any is. Returns their
   * rows.
   */
  private long[] branch(long[] states, int count, long[] rows) {
    ranked.clear();
    children.clear();
    LongSet seen = new LongOpenHashSet(count);
    anyOnPace = false;
    for (int state = 0; state < count; state++) {
      int at = state * size;
      for (int job = 0; job < jobs; job++) {
        if (machine[(int) states[at + job]] == states[at + size - 2]
            && states[at + readyAt + job] <= states[at + size - 1]) {
          rows = LongArrays.grow(rows, (children.size() + 1) * size);
          float cost = (float) extend(states, at, job, rows, children.size() * size);
          if (isOnPace && !anyOnPace) {
            anyOnPace = true;
            ranked.clear();
          }
          if (isOnPace == anyOnPace && seen.add(hash)) {
            ranked.add((long) Float.floatToIntBits(cost) << 32 | children.size());
            children.add(state * jobs + job);
          }
        }
      }
    }
    return rows;
  }

  private int[] listOf(IntArrayList history, int[] firstAt) {
    int[] list = new int[shop.count];
    int[] placed = new int[jobs];
    for (int depth = shop.count - 1, state = 0; depth >= 0; depth--) {
      int step = history.getInt(firstAt[depth] + state);
      list[depth] = shop.problem.endOperation(step % jobs) - ++placed[step % jobs];
      state = step / jobs;
    }
    return list;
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
    Arrays.fill(arrival, DONE);
    long sight = 0;
    for (int each = 0; each < shop.machines && looksAhead; each++) {
      sight = larger(sight, state[at + freeAt + each]);
    }
    double cost = 0;
    long most = 0;
    hash = 0;
    for (int job = 0; job < jobs; job++) {
      int op = (int) state[at + job];
      long ready = state[at + readyAt + job];
      soonest[machine[op]] = Math.min(soonest[machine[op]], ready);
      long end = ready + shop.tail[shop.problem.endOperation(job) - 1];
      if (op < shop.count) {
        long start = larger(ready, state[at + freeAt + machine[op]]);
        hash = (hash + start) * MIX + op;
        long time = start + shop.shortest[op];
        for (int later = shop.next[op];
            later < shop.count && time < sight;
            later = shop.next[later]) {
          arrival[machine[later]] = Math.min(arrival[machine[later]], time);
          time = larger(time, state[at + freeAt + machine[later]]) + shop.shortest[later];
        }
        end = start + rest[op];
      }
      most = larger(most, end);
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
      long end =
          (work == 0
                  ? free
                  : larger(free, Math.min(Math.min(soonest[each], arrival[each]), sight)) + work)
              + machineTail[each];
      double over = (double) larger(0, end - aim);
      most = larger(most, machineTail[each] == DONE ? 0 : end);
      cost += machineTail[each] == DONE ? 0 : over * over;
    }
    state[at + size - 1] = first;
    isOnPace = most <= lower;
    return cost;
  }
}
