package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The jobs that a {@link Dispatcher} has put aside until some operation makes the material that
 * they lack.
 */
final class Shortages {
  /** So many come back at once, so that a machine still has a choice among them. */
  private static final int WOKEN = 8;

  private final Problem problem;
  private final Placer placer;

  /** By material: the operations that wait for it. */
  private final Heap[] waiting;

  /** The operations that wait no more, since nothing else is left to do. */
  private final BitSet forced = new BitSet();

  Shortages(Problem problem, Placer placer) {
    this.problem = problem;
    this.placer = placer;
    waiting = new Heap[problem.materials().size()];
    Arrays.setAll(waiting, material -> new Heap());
  }

  /**
   * When the chain has its materials, from now on. If never, it is put aside under that key, and
   * this is -1.
   */
  long supplied(int first, long key, long now) {
    long time = now;
    // Under the permutation rule, the rest of the job follows at once.
    int end =
        problem.isPermutation() ? problem.endOperation(problem.job(first)) : placer.chainEnd(first);
    for (int op = first; waiting.length > 0 && !forced.get(first) && op < end; op++) {
      int lacking = placer.timeline.stocks.lacking(op, mode(op));
      if (lacking >= 0 && !isMadeBetween(first, op, lacking)) {
        waiting[lacking].add(key, op);
        return -1;
      }
      time = op == first ? placer.timeline.stocks.suppliedFrom(op, mode(op), time) : time;
    }
    return time;
  }

  /** Passes on some jobs for which there is enough, now that the operation is placed. */
  void wake(int op, IntConsumer arrive) {
    if (waiting.length > 0) {
      wake(problem.makes(op, placer.timeline.choices.mode(op)), arrive);
      wake(problem.uses(op, placer.timeline.choices.mode(op)), arrive);
    }
  }

  /**
   * Passes on one job whatever it lacks, if possible one that lacks nothing. Returns false if none
   * waits.
   */
  boolean force(IntConsumer arrive) {
    int chosen = -1;
    for (int material = 0; material < waiting.length; material++) {
      if (!waiting[material].isEmpty() && (chosen < 0 || hasEnough(material))) {
        chosen = material;
      }
    }
    if (chosen >= 0) {
      int job = problem.job(waiting[chosen].least());
      if (!hasEnough(chosen)) {
        forced.set(problem.firstOperation(job), waiting[chosen].least() + 1);
      }
      waiting[chosen].poll();
      arrive.accept(job);
    }
    return chosen >= 0;
  }

  private void wake(Amounts changed, IntConsumer arrive) {
    for (int i = 0; i < changed.size(); i++) {
      Heap queue = waiting[changed.key(i)];
      IntArrayList lacking = new IntArrayList();
      LongArrayList keys = new LongArrayList();
      for (int count = 0;
          count < WOKEN && !queue.isEmpty() && placer.timeline.stocks.left(changed.key(i)) > 0;
          count++) {
        if (hasEnough(changed.key(i))) {
          arrive.accept(problem.job(queue.poll()));
        } else {
          keys.add(queue.leastKey());
          lacking.add(queue.poll());
        }
      }
      for (int k = 0; k < keys.size(); k++) {
        queue.add(keys.getLong(k), lacking.getInt(k));
      }
    }
  }

  private boolean hasEnough(int material) {
    int op = waiting[material].least();
    return problem.uses(op, mode(op)).get(material) <= placer.timeline.stocks.left(material);
  }

  private boolean isMadeBetween(int first, int op, int material) {
    return IntStream.range(first, op)
        .anyMatch(other -> problem.makes(other, mode(other)).get(material) > 0);
  }

  /** Where the modes differ in their materials, one has been chosen. */
  private int mode(int op) {
    return placer.wantedMode.length == 0 ? 0 : Math.max(0, placer.wantedMode[op]);
  }
}
