package dev.takt.testing;

import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Shape;
import dev.takt.search.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The optimum of a problem that is somewhat too large for {@link BruteForce}, by a plain search
 * that shares nothing with the solver. It enumerates active schedules by ascending start, or job
 * orders in a permutation flow shop, and prunes only by each job's own remaining work.
 */
public final class Optimum {
  private static final int BRUTE_FORCE_OPERATIONS = 7;

  private final Problem problem;
  private final long[][] free;
  private final long[] ready;
  private final long[] busyUntil;
  private final long[] workLeft;
  private final int[] unplaced;
  private final boolean[] placed;
  private final int[][] after;
  private final int[][] excludes;
  private long best = Incumbent.INFINITE;
  private long nodesLeft;

  private record Choice(int op, int machine, long start, long end) {}

  private Optimum(Problem problem, long nodes) {
    this.problem = problem;
    nodesLeft = nodes;
    free = new long[problem.stages()][];
    Arrays.setAll(free, stage -> new long[problem.machines(stage)]);
    ready = IntStream.range(0, problem.jobs()).mapToLong(problem::release).toArray();
    after = IntStream.range(0, problem.jobs()).mapToObj(problem::after).toArray(int[][]::new);
    excludes = IntStream.range(0, problem.jobs()).mapToObj(problem::excludes).toArray(int[][]::new);
    busyUntil = new long[ready.length];
    workLeft = new long[ready.length];
    unplaced = new int[ready.length];
    placed = new boolean[problem.operations()];
    for (int op = 0; op < placed.length; op++) {
      workLeft[problem.job(op)] += problem.shortestDuration(op);
      unplaced[problem.job(op)]++;
    }
  }

  /**
   * The least objective, {@link Incumbent#INFINITE} for no schedule, or empty after so many nodes.
   */
  public static OptionalLong of(Problem problem, long nodes) {
    Optimum search = new Optimum(problem, nodes);
    Shape shape = problem.shape();
    if (!problem.isPermutation()) {
      search.place(problem.operations(), new Choice(-1, 0, 0, 0));
    } else if (shape.hasOneRoute() && shape.hasSingleMachines() && !shape.hasExclusions()) {
      search.append(problem.jobs(), new long[problem.stages()]);
    } else {
      return problem.operations() <= BRUTE_FORCE_OPERATIONS
          ? OptionalLong.of(BruteForce.optimum(problem))
          : OptionalLong.empty();
    }
    return search.nodesLeft < 0 ? OptionalLong.empty() : OptionalLong.of(search.best);
  }

  private void place(int left, Choice last) {
    if (!isPromising(left, last.start, 0)) {
      return;
    }
    List<Choice> choices = choices();
    for (Choice choice : choices) {
      // Of operations that start together, those of length 0 go first and the others by index.
      boolean inTurn =
          choice.start > last.start
              || (choice.start == last.start
                  && (last.end == last.start
                      || (choice.end > choice.start && choice.op > last.op)));
      if (inTurn && isActive(choice, choices)) {
        take(left, choice);
      }
    }
  }

  private static boolean isActive(Choice choice, List<Choice> choices) {
    for (Choice other : choices) {
      if (other.start < choice.start && other.end <= choice.start) {
        return false;
      }
    }
    return true;
  }

  private List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (int op = 0; op < placed.length; op++) {
      int job = problem.job(op);
      boolean next = op == problem.firstOperation(job) || placed[op - 1] || problem.isAnyOrder(job);
      long from = placed[op] || !next ? -1 : earliest(job);
      if (from >= 0 && problem.work(op) == 0) {
        choices.add(new Choice(op, 0, from, from));
      } else if (from >= 0) {
        for (int other : excludes[job]) {
          from = Math.max(from, busyUntil[other]);
        }
        long[] machines = free[problem.stage(op)];
        for (int on = 0; on < machines.length; on++) {
          long length = problem.duration(op, on);
          if (on == 0
              || machines[on] != machines[on - 1]
              || length != problem.duration(op, on - 1)) {
            long start = Math.max(from, machines[on]);
            choices.add(new Choice(op, on, start, start + length));
          }
        }
      }
    }
    choices.sort(Comparator.comparingLong(Choice::end));
    return choices;
  }

  private void take(int left, Choice choice) {
    int job = problem.job(choice.op);
    long[] machines = free[problem.stage(choice.op)];
    long wasFree = machines[choice.machine];
    long wasReady = ready[job];
    long wasBusy = busyUntil[job];
    if (choice.end > choice.start) {
      machines[choice.machine] = choice.end;
      busyUntil[job] = choice.end;
    }
    ready[job] = choice.end;
    mark(choice.op, true);
    place(left - 1, choice);
    mark(choice.op, false);
    machines[choice.machine] = wasFree;
    ready[job] = wasReady;
    busyUntil[job] = wasBusy;
  }

  private void append(int left, long[] ends) {
    // Whichever job comes last cannot end before this.
    long lastEnd = 0;
    for (int k = 0; k < ends.length && problem.objective() == Objective.MAKESPAN; k++) {
      long end = ends[k];
      long tail = left == 0 ? 0 : Long.MAX_VALUE;
      for (int job = 0; job < ready.length; job++) {
        if (unplaced[job] > 0) {
          end += problem.duration(problem.firstOperation(job) + k, 0);
          long behind = 0;
          for (int op = problem.firstOperation(job) + k + 1; op < problem.endOperation(job); op++) {
            behind += problem.duration(op, 0);
          }
          tail = Math.min(tail, behind);
        }
      }
      lastEnd = Math.max(lastEnd, end + tail);
    }
    for (int job = isPromising(left, ends[0], lastEnd) ? 0 : ready.length;
        job < ready.length;
        job++) {
      long time = unplaced[job] == 0 ? -1 : earliest(job);
      if (time >= 0) {
        long[] next = new long[ends.length];
        for (int k = 0; k < next.length; k++) {
          time = Math.max(time, ends[k]) + problem.duration(problem.firstOperation(job) + k, 0);
          next[k] = time;
          mark(problem.firstOperation(job) + k, true);
        }
        ready[job] = time;
        append(left - 1, next);
        ready[job] = problem.release(job);
        for (int k = 0; k < next.length; k++) {
          mark(problem.firstOperation(job) + k, false);
        }
      }
    }
  }

  /** Counts a node, keeps the value of a complete schedule, and says whether to look below. */
  private boolean isPromising(int left, long now, long leastMakespan) {
    long latest = leastMakespan;
    long lateness = Long.MIN_VALUE;
    long tardiness = 0;
    long completion = 0;
    for (int job = 0; job < ready.length; job++) {
      long end = unplaced[job] == 0 ? ready[job] : Math.max(now, ready[job]) + workLeft[job];
      if (end > problem.deadline(job)) {
        return false;
      }
      latest = Math.max(latest, end);
      completion += problem.weight(job) * end;
      if (problem.hasDue(job)) {
        lateness = Math.max(lateness, end - problem.due(job));
        tardiness += problem.weight(job) * Math.max(0, end - problem.due(job));
      }
    }
    long value =
        switch (problem.objective()) {
          case MAKESPAN -> latest;
          case MAX_LATENESS -> lateness;
          case TOTAL_TARDINESS -> tardiness;
          case TARDY_JOBS, TOTAL_EARLINESS, TOTAL_SETUP, REJECTIONS, CHANGES ->
              throw new IllegalArgumentException("that is for TimedOptimum");
          case TOTAL_COMPLETION -> completion;
        };
    if (left == 0) {
      best = Math.min(best, value);
    }
    return --nodesLeft >= 0 && value < best;
  }

  /** When the job can go on; -1 while it waits for another. */
  private long earliest(int job) {
    long time = ready[job];
    for (int other : after[job]) {
      if (unplaced[other] > 0) {
        return -1;
      }
      time = Math.max(time, ready[other]);
    }
    return time;
  }

  private void mark(int op, boolean isPlaced) {
    placed[op] = isPlaced;
    unplaced[problem.job(op)] += isPlaced ? -1 : 1;
    workLeft[problem.job(op)] += (isPlaced ? -1 : 1) * problem.shortestDuration(op);
  }
}
