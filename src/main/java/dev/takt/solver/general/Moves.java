package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import dev.takt.timing.Placer;
import dev.takt.timing.Timeline;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A list of chains for a {@link Placer}, and the random changes that lead to its neighbours. The
 * list always follows the order within jobs and the precedences between them, and under the
 * permutation rule it keeps each job together.
 */
final class Moves {
  // The chances that a move is on a critical path, is of whole jobs, or only changes a machine.
  private static final double CRITICAL = 0.4;
  private static final double WHOLE_JOBS = 0.3;
  private static final double MACHINE = 0.2;

  /** The chance that a move is one of the {@link ChoiceMoves}, where there are any. */
  private static final double CHOICE = 0.35;

  /** A costly job is the costliest of so many. */
  private static final int SAMPLES = 4;

  /** Each chain by its first operation. */
  final int[] list;

  private final Problem problem;
  private final Placer placer;
  private final ChoiceMoves choices;
  private final Objective leading;

  /** The chains job by job, each job's in an order that it allows. */
  private final int[] byJob;

  private final SplittableRandom random;
  private final int[][] after;
  private final BitSet linked = new BitSet();
  private final boolean choosesMachines;
  private final boolean keepsPlan;

  // The list that was last kept, and by job its end there.
  private final int[] kept;
  private final long[] ends;

  /** Places in the list of chains that hold each other up, the latest first. */
  private final int[] path;

  private int pathLength;

  // What the latest move changed: places in the list, and a job's machines.
  private int changedFrom;
  private int changedJob;
  private final int[] keptMachines;

  private final int[] carried;

  /** By job: the last move that had to take it along. */
  private final long[] taken;

  private long move;

  Moves(Problem problem, Placer placer, ChoiceMoves choices, SplittableRandom random) {
    this.choices = choices;
    leading = Priority.leading(problem);
    this.problem = problem;
    this.placer = placer;
    this.random = random;
    list =
        IntStream.range(0, problem.jobs())
            .flatMap(job -> IntStream.of(placer.chains(job)))
            .toArray();
    byJob =
        IntStream.range(0, problem.jobs())
            .flatMap(
                job ->
                    problem.isAnyOrder(job)
                        ? IntStream.of(placer.chains(job)).sorted()
                        : IntStream.of(placer.chains(job)))
            .toArray();
    IntFunction<int[]> earlier = Successors.withLinks(problem);
    after = new int[problem.jobs()][];
    for (int job = 0; job < after.length; job++) {
      after[job] = earlier.apply(job);
      linked.set(job, linked.get(job) || after[job].length > 0);
      Arrays.stream(after[job]).forEach(linked::set);
    }
    choosesMachines =
        problem.shape().hasSpeeds() || (!problem.shape().hasSingleMachines() && !problem.isBare());
    keepsPlan = problem.features().contains(Feature.CHANGES);
    kept = new int[list.length];
    ends = new long[after.length];
    path = new int[list.length];
    keptMachines = new int[problem.operations()];
    carried = new int[list.length];
    taken = new long[after.length];
  }

  /** Takes a list that decodes to about this schedule. */
  void follow(Schedule schedule) {
    // The common order need not follow the precedences where jobs share no stage.
    int[] order = schedule.sequence().orElseGet(problem::precedenceOrder);
    int[] rank = new int[order.length];
    Successors successors = new Successors(problem);
    Heap free = new Heap();
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
      if (successors.isFree(order[i])) {
        free.add(i, order[i]);
      }
    }
    for (int i = 0; i < order.length; i++) {
      int job = free.poll();
      rank[job] = i;
      successors.finish(job, later -> free.add(rank[later], later));
    }
    begin();
    long[] times = timesOf(schedule);
    System.arraycopy(byJob, 0, list, 0, list.length);
    IntArrays.mergeSort(
        list,
        (a, b) -> {
          int byRank = rank[problem.job(a)] - rank[problem.job(b)];
          int byStart = Long.compare(times[a], times[b]);
          // A batch is opened by its leader.
          int byRole = Boolean.compare(schedule.leader(a) != a, schedule.leader(b) != b);
          if (byRank != 0 && problem.isPermutation()) {
            return byRank;
          }
          return byStart != 0
              ? byStart
              : byRole != 0
                  ? byRole
                  : byRank != 0 ? byRank : Long.compare(schedule.end(a), schedule.end(b));
        });
  }

  /** The starts by operation. A rejected job gets a time at which it could come back. */
  private long[] timesOf(Schedule schedule) {
    long[] times = new long[problem.operations()];
    long[] done = new long[problem.jobs()];
    for (int job : problem.precedenceOrder()) {
      long time =
          Math.max(
              problem.release(job),
              problem.hasDue(job)
                  ? problem.due(job) - problem.shortestDuration(problem.firstOperation(job))
                  : 0);
      for (int other : problem.after(job)) {
        time = Math.max(time, done[other]);
      }
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        times[op] = schedule.isRejected(job) ? time : schedule.start(op);
      }
      done[job] = schedule.isRejected(job) ? time : schedule.jobEnd(job);
    }
    return times;
  }

  /** Begins a move, which {@link #revert} takes back. */
  void begin() {
    changedJob = -1;
    choices.begin();
  }

  /** Makes the list that the placer holds the current one. */
  void keep() {
    System.arraycopy(list, 0, kept, 0, list.length);
    Arrays.setAll(ends, placer::jobEnd);
    if (!problem.isPermutation()) {
      trace(costlyJob());
    }
  }

  void revert() {
    choices.revert();
    System.arraycopy(kept, 0, list, 0, list.length);
    if (changedJob >= 0) {
      int first = problem.firstOperation(changedJob);
      System.arraycopy(
          keptMachines, first, placer.wanted, first, problem.endOperation(changedJob) - first);
    }
  }

  /** Changes the list. Returns the first place that must be placed anew, or -1 for the pins too. */
  int propose() {
    choices.begin();
    change();
    for (int at = 0; at < changedFrom && !choices.changed.isEmpty(); at++) {
      changedFrom = choices.changed.get(problem.job(list[at])) ? at : changedFrom;
    }
    for (int job = choices.changed.nextSetBit(0);
        job >= 0 && placer.pins.start.length > 0;
        job = choices.changed.nextSetBit(job + 1)) {
      boolean pinned =
          Arrays.stream(placer.pins.start, problem.firstOperation(job), problem.endOperation(job))
              .anyMatch(start -> start != Problem.FREE);
      changedFrom = pinned ? -1 : changedFrom;
    }
    return changedFrom;
  }

  private void change() {
    changedJob = -1;
    changedFrom = list.length;
    boolean critical = pathLength > 1 && random.nextDouble() < CRITICAL;
    int link = critical ? random.nextInt(pathLength - 1) : 0;
    int at = critical ? path[link] : pick();
    int job = problem.job(list[at]);
    if (!choices.isEmpty() && random.nextDouble() < CHOICE) {
      choices.propose(list[at] + random.nextInt(placer.chainEnd(list[at]) - list[at]));
      if (choosesMachines && choices.changed.get(job) && random.nextBoolean()) {
        changeMachines(job, false);
      }
      return;
    } else if (choosesMachines && random.nextDouble() < MACHINE) {
      changeMachines(job, true);
      return;
    }
    int to;
    if (critical) {
      do {
        to = path[++link];
      } while (link + 1 < pathLength && random.nextInt(3) == 0);
    } else {
      // Near moves are the most likely to gain, and far ones gain the most.
      int distance = (int) StrictMath.pow(list.length, random.nextDouble());
      to =
          Math.max(
              0, Math.min(list.length - 1, at + (random.nextInt(3) == 0 ? distance : -distance)));
    }
    reorder(at, to, critical);
    if (choosesMachines && random.nextBoolean()) {
      changeMachines(job, false);
    }
    if (!choices.isEmpty() && random.nextBoolean()) {
      choices.stopWaiting(job);
    }
  }

  private void reorder(int at, int to, boolean critical) {
    int job = problem.job(list[at]);
    int other = problem.job(list[to]);
    int low = Math.min(at, to);
    int high = Math.max(at, to);
    boolean whole = problem.isPermutation() && (job != other || !problem.isAnyOrder(job));
    if (!whole
        && !critical
        && !problem.isPermutation()
        && !linked.get(job)
        && random.nextDouble() < WHOLE_JOBS) {
      if (!linked.get(other) && random.nextBoolean() && exchange(job, other)) {
        return;
      }
      shift(job, to - at);
      return;
    }
    while (whole && low > 0 && problem.job(list[low - 1]) == problem.job(list[low])) {
      low--;
    }
    while (whole
        && high + 1 < list.length
        && problem.job(list[high + 1]) == problem.job(list[high])) {
      high++;
    }
    changedFrom = low;
    int kind = random.nextInt(4);
    if (kind == 0) {
      delay(advance(low, high, whole), high, whole);
    } else if (critical ? kind < 3 : to < at) {
      advance(low, high, whole);
    } else {
      delay(low, high, whole);
    }
  }

  /** Moves the range's last chain to its front with all it needs; returns where they end. */
  int advance(int low, int high, boolean wholeJobs) {
    move++;
    int count = 0;
    int free = high;
    for (int at = high; at >= low; at--) {
      int job = problem.job(list[at]);
      if (at == high || taken[job] == move) {
        carried[count++] = list[at];
        taken[job] = wholeJobs || !problem.isAnyOrder(job) ? move : taken[job];
        for (int other : after[job]) {
          taken[other] = move;
        }
      } else {
        list[free--] = list[at];
      }
    }
    for (int i = 0; i < count; i++) {
      list[free - i] = carried[i];
    }
    return free + 1;
  }

  /** Moves the range's first chain to its end, with all that need it. */
  void delay(int low, int high, boolean wholeJobs) {
    move++;
    int count = 0;
    int free = low;
    for (int at = low; at <= high; at++) {
      int job = problem.job(list[at]);
      boolean follows =
          at == low || (taken[job] == move && (wholeJobs || !problem.isAnyOrder(job)));
      for (int other : after[job]) {
        follows |= taken[other] == move;
      }
      if (follows) {
        carried[count++] = list[at];
        taken[job] = move;
      } else {
        list[free++] = list[at];
      }
    }
    System.arraycopy(carried, 0, list, free, count);
  }

  /** Gives two jobs each other's places, if they have equally many. */
  private boolean exchange(int a, int b) {
    int front = 0;
    int back = carried.length;
    for (int at = 0; at < list.length; at++) {
      if (problem.job(list[at]) == a) {
        carried[front++] = at;
      } else if (problem.job(list[at]) == b) {
        carried[--back] = at;
      }
    }
    boolean alike = front == carried.length - back;
    for (int i = 0; alike && i < front; i++) {
      IntArrays.swap(list, carried[i], carried[carried.length - 1 - i]);
      changedFrom = Math.min(changedFrom, Math.min(carried[i], carried[carried.length - 1 - i]));
    }
    return alike;
  }

  /** Moves all of a job's chains by so many places, as far as they can go. */
  private void shift(int job, int by) {
    int step = by > 0 ? 1 : -1;
    for (int i = 0; i < list.length; i++) {
      int at = by > 0 ? list.length - 1 - i : i;
      int chain = list[at];
      if (problem.job(chain) == job) {
        int to = at;
        for (;
            to != at + by
                && to + step >= 0
                && to + step < list.length
                && problem.job(list[to + step]) != job;
            to += step) {
          list[to] = list[to + step];
        }
        list[to] = chain;
        changedFrom = Math.min(changedFrom, Math.min(at, to));
      }
    }
  }

  /** Dictates one of the job's machines, or else leaves them all to the placer. */
  private void changeMachines(int job, boolean dictates) {
    changedJob = job;
    int first = problem.firstOperation(job);
    int end = problem.endOperation(job);
    System.arraycopy(placer.wanted, first, keptMachines, first, end - first);
    int chosen = random.nextInt(first, end);
    for (int op = first; op < end; op++) {
      if (dictates && op == chosen) {
        placer.wanted[op] = problem.option(op, random.nextInt(problem.usefulOptions(op)));
      } else if (!dictates && !placer.pins.isFixed(op)) {
        placer.wanted[op] =
            keepsPlan && Operations.mayTake(problem, op, problem.plannedMachine(op))
                ? problem.plannedMachine(op)
                : Placer.ANY;
      }
    }
    int at = 0;
    while (problem.job(list[at]) != job) {
      at++;
    }
    boolean repinned = placer.pins.isFixed(chosen) && placer.wanted[chosen] != keptMachines[chosen];
    changedFrom = repinned ? -1 : Math.min(changedFrom, at);
  }

  /** A place in the list, half of the time that of a costly job. */
  private int pick() {
    int best = random.nextInt(list.length);
    for (int i = random.nextBoolean() ? 1 : SAMPLES; i > 1; i--) {
      int other = random.nextInt(list.length);
      best = cost(problem.job(list[other])) > cost(problem.job(list[best])) ? other : best;
    }
    return best;
  }

  /** Under a maximum the costliest job, and under a sum the costliest of a few. */
  private int costlyJob() {
    int first = random.nextInt(ends.length);
    int best = first;
    for (int i = 1; i < (leading.isSum() ? SAMPLES : ends.length); i++) {
      int other = (first + i) % ends.length;
      best = cost(other) > cost(best) ? other : best;
    }
    return best;
  }

  private long cost(int job) {
    return ends[job] > problem.deadline(job)
        ? Long.MAX_VALUE
        : leading.cost(problem, job, Math.min(ends[job], problem.horizon()));
  }

  /** Follows a critical path back from the job's end. */
  private void trace(int job) {
    Timeline timeline = placer.timeline;
    pathLength = 0;
    int op = -1;
    for (int at = list.length - 1; at >= 0; at--) {
      int last = placer.chainEnd(list[at]) - 1;
      if (op < 0
          ? problem.job(last) == job && timeline.end[last] == ends[job]
          : holdsUp(list[at], op)) {
        path[pathLength++] = at;
        op = list[at];
      }
    }
  }

  /** Whether the earlier operation is what keeps the other from starting sooner. */
  private boolean holdsUp(int earlier, int op) {
    Timeline timeline = placer.timeline;
    long end = timeline.end[earlier];
    int on = timeline.machine[op];
    if (end > timeline.start[op]) {
      return false;
    } else if (problem.stage(earlier) == problem.stage(op) && timeline.machine[earlier] == on) {
      end = problem.afterSetup(earlier, op, on, end);
    } else if (problem.job(earlier) == problem.job(op)) {
      end += problem.minWait(op);
    } else {
      return end == timeline.start[op]
          && (Arrays.binarySearch(after[problem.job(op)], problem.job(earlier)) >= 0
              || Arrays.binarySearch(problem.excludes(problem.job(op)), problem.job(earlier)) >= 0
              || (problem.needs(earlier, timeline.choices.mode(earlier)).size() > 0
                  && problem.needs(op, timeline.choices.mode(op)).size() > 0));
    }
    return problem.nextStart(op, on, end) == timeline.start[op];
  }
}
