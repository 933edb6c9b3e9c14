package dev.takt.solver.parallel.sum;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Exact search on one machine, by dynamic programming over the sets of jobs that run last. A set is
 * kept only if its cheapest order, with the {@link LagrangianBound}'s best path before it, is
 * within the limit. Time and memory are linear in the sets kept, which can be exponentially many.
 */
final class SuffixSearch {
  private final LagrangianBound relaxation;
  private final SumJobs jobs;
  private final int words;
  private final int capacity;

  // By state: the jobs that are left, as bits; their load; the suffix's reduced cost and first job.
  private long[] left;
  private int[] load = new int[1];
  private long[] value = new long[1];
  private int[] first = new int[1];
  private int[] parent = new int[1];
  private int size;

  /** Open addressing over the layer that is being made. States before it count as free slots. */
  private int[] slots = new int[64];

  private int layer;

  /** The search may use so many bytes, and needs a pruned relaxation. */
  SuffixSearch(LagrangianBound relaxation, long memory) {
    this.relaxation = relaxation;
    jobs = relaxation.jobs;
    words = (jobs.count + Long.SIZE - 1) / Long.SIZE;
    capacity = (int) Math.min(1 << 26, memory / (2 * (8L * words + 28)));
    left = new long[words];
  }

  /** Offers the best schedule within the limit, if there is one. False if stopped or full. */
  boolean search(long limit, Incumbent incumbent, Budget budget, String source) {
    long slack = relaxation.slack(limit);
    if (slack < 0) {
      return true;
    }
    for (int job = 0; job < jobs.count; job++) {
      left[job / Long.SIZE] |= 1L << job;
    }
    load[0] = (int) jobs.load;
    size = 1;
    int state = 0;
    for (int depth = 0; depth < jobs.count; depth++) {
      for (layer = size; state < layer; state++) {
        expand(state, relaxation.shortest() + slack - value[state]);
        if (state % 256 == 0) {
          budget.spend(jobs.count);
          if (budget.isSpent() || size > capacity) {
            incumbent.addNodes(state);
            return false;
          }
        }
      }
    }
    incumbent.addNodes(state);
    if (state < size) {
      int[] order = new int[jobs.count];
      for (int at = 0; at < order.length; at++, state = parent[state]) {
        order[at] = first[state];
      }
      incumbent.offer(jobs.schedule(new int[][] {order}), source);
    }
    return true;
  }

  /** How many sets the search has kept. */
  int size() {
    return size;
  }

  private void expand(int state, long room) {
    StateRows ending = relaxation.ending;
    int now = load[state];
    for (int cell = ending.from[now]; cell < ending.to[now] && ending.value[cell] <= room; cell++) {
      int job = ending.job[cell];
      if ((left[state * words + job / Long.SIZE] >> job & 1) == 1 && mayBeLast(state, job, now)) {
        add(state, job, value[state] + relaxation.reduced(job, now));
      }
    }
  }

  private boolean mayBeLast(int state, int job, int now) {
    for (int word = words - 1; word >= job / Long.SIZE; word--) {
      long rest = left[state * words + word] & (word == job / Long.SIZE ? -1L << job : -1L);
      for (; rest != 0; rest &= rest - 1) {
        int other = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        if (Dominance.staysBehind(jobs, other, job, now)) {
          return false;
        }
      }
    }
    return true;
  }

  private void add(int from, int job, long cost) {
    reserve();
    System.arraycopy(left, from * words, left, size * words, words);
    left[size * words + job / Long.SIZE] ^= 1L << job;
    int slot = slot(size);
    if (slots[slot] < layer) {
      value[size] = Long.MAX_VALUE;
      slots[slot] = size++;
    }
    int state = slots[slot];
    if (cost < value[state]) {
      value[state] = cost;
      load[state] = load[from] - (int) jobs.time[job];
      first[state] = job;
      parent[state] = from;
    }
  }

  private void reserve() {
    if (size == value.length) {
      left = LongArrays.forceCapacity(left, (size + size / 2 + 1) * words, size * words);
      value = LongArrays.forceCapacity(value, left.length / words, size);
      load = IntArrays.forceCapacity(load, value.length, size);
      first = IntArrays.forceCapacity(first, value.length, size);
      parent = IntArrays.forceCapacity(parent, value.length, size);
    }
    if (2 * (size - layer) >= slots.length) {
      slots = new int[2 * slots.length];
      for (int state = layer; state < size; state++) {
        slots[slot(state)] = state;
      }
    }
  }

  /** The slot that holds the state's set, or else a free one. */
  private int slot(int state) {
    int at = state * words;
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = HashCommon.mix(hash + left[at + word]);
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] >= layer
        && !Arrays.equals(
            left, at, at + words, left, slots[slot] * words, (slots[slot] + 1) * words)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
