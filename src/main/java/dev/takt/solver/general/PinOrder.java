package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.timing.CommonOrder;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The work that pins need done in time, in the order in which a {@link Dispatcher} places it: jobs
 * up to their last pins and the jobs before them, the most pressed first. Under the permutation
 * rule these are whole jobs, in the order that their pins show.
 */
final class PinOrder {
  /** How many pinned jobs are tried behind one that would go before them. */
  private static final int LOOK_AHEAD = 16;

  /** By job: how many of its chains the pins need. */
  final int[] needed;

  private final Placer placer;
  private final IntArrayList jobs = new IntArrayList();
  private int next;

  PinOrder(Problem problem, Placer placer, int[][] chains) {
    this.placer = placer;
    needed = new int[chains.length];
    if (problem.features().contains(Feature.PINS)) {
      list(problem, chains);
    }
  }

  private void list(Problem problem, int[][] chains) {
    long[] fixed = placer.pins.start;
    long[] length = JobChains.lengths(problem);
    long[] date = new long[chains.length];
    Arrays.fill(date, Long.MAX_VALUE);
    for (int job = 0; job < chains.length; job++) {
      long before = 0;
      for (int i = 0; i < chains[job].length; i++) {
        for (int op = chains[job][i]; op < placer.chainEnd(chains[job][i]); op++) {
          before += problem.minWait(op);
          if (fixed[op] != Problem.FREE) {
            needed[job] = problem.isPermutation() ? chains[job].length : i + 1;
            date[job] = Math.min(date[job], fixed[op] - before + length[job]);
          }
          before += problem.shortestDuration(op);
        }
      }
    }
    long[] tail = JobChains.tails(problem, length, job -> date[job]);
    long[] key =
        IntStream.range(0, tail.length).mapToLong(job -> -tail[job] - length[job]).toArray();
    if (problem.isPermutation()) {
      CommonOrder.of(
              problem,
              op -> fixed[op],
              op -> placer.pins.isFixed(op) ? placer.timeline.end[op] : Problem.FREE,
              job -> 0)
          .ifPresent(order -> IntStream.range(0, order.length).forEach(i -> key[order[i]] = i));
    }
    Successors successors = new Successors(problem);
    Heap pressed = new Heap();
    IntConsumer free =
        job -> {
          if (tail[job] != JobChains.NONE) {
            pressed.add(key[job], job);
          }
        };
    IntStream.range(0, chains.length).filter(successors::isFree).forEach(free);
    while (!pressed.isEmpty()) {
      int job = pressed.poll();
      jobs.add(job);
      Arrays.stream(problem.after(job)).forEach(other -> needed[other] = chains[other].length);
      successors.finish(job, free);
    }
  }

  boolean hasNext() {
    return next < jobs.size();
  }

  int next() {
    return jobs.getInt(next++);
  }

  /** Whether the next pins are still kept if this whole job goes first. */
  boolean canWaitFor(int job) {
    int depth = placer.depth();
    double before = placer.violation();
    placer.placeJob(job);
    for (int i = next;
        i < Math.min(jobs.size(), next + LOOK_AHEAD) && placer.violation() <= before;
        i++) {
      placer.placeJob(jobs.getInt(i));
    }
    boolean kept = placer.violation() <= before;
    placer.undoTo(depth);
    return kept;
  }
}
