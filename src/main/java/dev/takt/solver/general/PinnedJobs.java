package dev.takt.solver.general;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds times for the operations that pins leave little choice for: those before a pin, and those
 * that waits or blocking tie to one. Once they have times, all other work can go behind them.
 *
 * <p>Depth-first search inserts one operation at a time into a machine's sequence, and keeps the
 * earliest starts. Restarts take the jobs that failed most often first. The problem is NP-hard, and
 * the search may give up. It ignores resources, exclusions and the permutation rule, and tries only
 * the places near an operation's earliest start and its next pin, so its result is a proposal.
 */
final class PinnedJobs {
  private static final int PLACES_AROUND = 8;

  /** An operation that its own insertion delays more often is taken to be on a cycle. */
  private static final int MOST_DELAYS = 12;

  private static final int RESTARTS = 300;
  private static final int MOST_DEAD_ENDS = 200;

  final long[] start;

  /** By operation: its machine, or -1 if it has no time yet. */
  final int[] machine;

  private final Problem problem;
  private final int[][] later;
  private final BitSet needed = new BitSet();
  private final int[] next;
  private final Map<Long, IntArrayList> sequences = new HashMap<>();
  private final IntArrayFIFOQueue raised = new IntArrayFIFOQueue();
  private final IntArrayList trailOps = new IntArrayList();
  private final LongArrayList trailStarts = new LongArrayList();
  private final int[] failures;
  private final SplittableRandom random = new SplittableRandom(1);
  private int inserted = -2;
  private int delays;

  /** Whether operations that have no choice conflict, which no restart can mend. */
  private boolean hopeless;

  private record Place(int machine, int index, double cost) {}

  PinnedJobs(Problem problem, Placer placer) {
    this.problem = problem;
    later = JobChains.successors(problem);
    start = new long[problem.operations()];
    machine = new int[start.length];
    next = new int[start.length];
    Arrays.fill(machine, -1);
    Arrays.fill(next, -1);
    failures = new int[problem.jobs()];
    int[] order = problem.precedenceOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      int first = problem.firstOperation(order[i]);
      boolean leads =
          Arrays.stream(later[order[i]]).map(problem::firstOperation).anyMatch(needed::get);
      for (int op = first; op < problem.endOperation(order[i]); op++) {
        if (leads || isPinned(op)) {
          needed.set(first, placer.chainEnd(op));
        }
      }
    }
  }

  /** Those that pins leave little choice for. */
  IntStream operations() {
    return needed.stream();
  }

  /** Whether it has found times. Jobs in any order are taken in their listed order. */
  boolean search(Budget budget) {
    needed.stream()
        .forEach(
            op -> {
              start[op] = Math.min(problem.pin(op), problem.earliestStart(op));
              raised.enqueue(op);
            });
    if (!settle()) {
      return false;
    }
    long[] due = start.clone();
    for (int op = due.length - 2; op >= 0; op--) {
      // Work before a pin is placed outward from that pin, so that what conflicts comes together.
      due[op] =
          follows(op + 1) && !isPinned(op) && nextPin(op) != Problem.FREE
              ? due[op + 1] + 1
              : due[op];
    }
    int[] ops = needed.stream().toArray();
    for (int round = 1; round <= RESTARTS && !hopeless && !budget.isSpent(); round++) {
      IntArrays.mergeSort(
          ops,
          (a, b) ->
              urgency(a) != urgency(b)
                  ? Integer.compare(urgency(b), urgency(a))
                  : Long.compare(due[a], due[b]));
      if (descend(ops, Math.min(20L * round, MOST_DEAD_ENDS), round > 1, budget)) {
        return true;
      }
    }
    return false;
  }

  private int urgency(int op) {
    return isPinned(op) && problem.options(op) == 1 ? Integer.MAX_VALUE : failures[problem.job(op)];
  }

  /** Gives up after so many dead ends, and then leaves all as it was. */
  private boolean descend(int[] ops, long deadEnds, boolean noisy, Budget budget) {
    List<Iterator<Place>> open = new ArrayList<>();
    int[] marks = new int[ops.length];
    int depth = 0;
    for (long left = deadEnds; depth >= 0 && depth < ops.length; ) {
      int op = ops[depth];
      if (open.size() == depth) {
        marks[depth] = trailOps.size();
        open.add(places(op, noisy).iterator());
      }
      remove(op, marks[depth]);
      if (left > 0 && open.get(depth).hasNext()) {
        depth += insert(op, open.get(depth).next()) ? 1 : 0;
      } else {
        failures[problem.job(op)] += left == deadEnds ? 1 : 0;
        hopeless |= left == deadEnds && urgency(op) == Integer.MAX_VALUE;
        left = budget.isSpent() ? 0 : left - 1;
        open.remove(depth--);
      }
    }
    return depth == ops.length;
  }

  /** The best first: those that delay this operation and the next on the machine the least. */
  private List<Place> places(int op, boolean noisy) {
    List<Place> places = new ArrayList<>();

    for (int i = 0; i < problem.usefulOptions(op); i++) {
      int on = problem.option(op, i);
      long duration = problem.duration(op, on);
      IntArrayList sequence = duration == 0 ? new IntArrayList() : sequence(op, on);
      int early = position(sequence, start[op]);
      int late = position(sequence, nextPin(op));
      for (int at = Math.max(0, early - PLACES_AROUND); at <= late; at++) {
        at = at > early + PLACES_AROUND ? Math.max(at, late - PLACES_AROUND) : at;
        long from = at == 0 ? start[op] : Math.max(start[op], leave(sequence.getInt(at - 1)));
        long until =
            Math.max(from + duration, problem.blocks(op) && follows(op + 1) ? start[op + 1] : 0);
        long push = at == sequence.size() ? 0 : Math.max(0, until - start[sequence.getInt(at)]);
        if ((push == 0 || !isPinned(sequence.getInt(at))) && (from == start[op] || !isPinned(op))) {
          double noise = noisy ? random.nextDouble() * (double) duration : 0;
          places.add(new Place(on, at, (double) (from + duration + push) + noise));
        }
      }
    }
    places.sort(Comparator.comparingDouble(Place::cost));
    return places;
  }

  /** The start of the job's first pinned operation from this one on, or {@link Problem#FREE}. */
  private long nextPin(int op) {
    while (!isPinned(op) && follows(op + 1)) {
      op++;
    }
    return problem.pin(op);
  }

  private boolean insert(int op, Place place) {
    machine[op] = place.machine;
    inserted = op;
    delays = 0;
    int previous = -1;
    long ready = start[op];
    if (isBusy(op)) {
      IntArrayList sequence = sequence(op, place.machine);
      previous = place.index == 0 ? -1 : sequence.getInt(place.index - 1);
      next[op] = place.index == sequence.size() ? -1 : sequence.getInt(place.index);
      sequence.add(place.index, op);
      ready = Math.max(ready, afterSetup(previous, op));
    }
    if (previous >= 0) {
      next[previous] = op;
    }
    raised.enqueue(op);
    if (follows(op + 1)) {
      raised.enqueue(op + 1);
    }
    boolean fits = raise(op, problem.nextStart(op, place.machine, ready)) && settle();
    raised.clear();
    return fits;
  }

  private void remove(int op, int mark) {
    if (isBusy(op)) {
      IntArrayList sequence = sequence(op, machine[op]);
      int at = sequence.lastIndexOf(op);
      sequence.removeInt(at);
      if (at > 0) {
        next[sequence.getInt(at - 1)] = next[op];
      }
    }
    machine[op] = -1;
    next[op] = -1;
    while (trailOps.size() > mark) {
      start[trailOps.popInt()] = trailStarts.popLong();
    }
  }

  /** Passes on all delays. False if one reaches a pin or a deadline. */
  private boolean settle() {
    boolean fits = true;
    while (fits && !raised.isEmpty()) {
      int op = raised.dequeueInt();
      int job = problem.job(op);
      fits = end(op) <= problem.deadline(job) && pushNext(op);
      if (follows(op + 1)) {
        fits &= raise(op + 1, end(op) + problem.minWait(op + 1));
      }
      if (follows(op)) {
        fits &= pushNext(op - 1) && pullPrevious(op);
      }
      for (int i = 0; op + 1 == problem.endOperation(job) && i < later[job].length; i++) {
        int first = problem.firstOperation(later[job][i]);
        fits &= !needed.get(first) || raise(first, end(op));
      }
    }
    return fits;
  }

  private boolean pushNext(int op) {
    return next[op] < 0 || raise(next[op], afterSetup(op, next[op]));
  }

  private boolean pullPrevious(int op) {
    if (problem.maxWait(op) == Problem.FREE || (machine[op - 1] < 0 && problem.pauses(op - 1))) {
      return true;
    }
    long end = start[op] - problem.maxWait(op);
    return raise(
        op - 1,
        machine[op - 1] < 0
            ? end - problem.longestDuration(op - 1)
            : problem.startToEndFrom(op - 1, machine[op - 1], end));
  }

  private boolean raise(int op, long time) {
    if (time <= start[op]) {
      return true;
    }
    long allowed = machine[op] < 0 ? time : problem.nextStart(op, machine[op], time);
    if (isPinned(op)
        || allowed > problem.horizon()
        || ((op == inserted || op == inserted + 1) && ++delays > MOST_DELAYS)) {
      return false;
    }
    trailOps.add(op);
    trailStarts.add(start[op]);
    start[op] = allowed;
    raised.enqueue(op);
    return true;
  }

  private long afterSetup(int previous, int op) {
    return problem.afterSetup(previous, op, machine[op], previous < 0 ? 0 : leave(previous));
  }

  private long end(int op) {
    return machine[op] < 0
        ? start[op] + problem.shortestDuration(op)
        : problem.end(op, machine[op], start[op]);
  }

  private long leave(int op) {
    return problem.blocks(op) && follows(op + 1) ? Math.max(end(op), start[op + 1]) : end(op);
  }

  /** Whether the operation is among those sought, and not its job's first. */
  private boolean follows(int op) {
    return needed.get(op) && op > problem.firstOperation(problem.job(op));
  }

  private boolean isBusy(int op) {
    return machine[op] >= 0 && problem.duration(op, machine[op]) > 0;
  }

  private boolean isPinned(int op) {
    return problem.pin(op) != Problem.FREE;
  }

  private IntArrayList sequence(int op, int on) {
    return sequences.computeIfAbsent(
        (long) problem.stage(op) << 32 | on, unused -> new IntArrayList());
  }

  private int position(IntArrayList sequence, long time) {
    int at = sequence.size();
    while (at > 0 && start[sequence.getInt(at - 1)] > time) {
      at--;
    }
    return at;
  }
}
