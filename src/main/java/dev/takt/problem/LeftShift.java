package dev.takt.problem;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Computes the earliest starts that keep a valid schedule's machines and orders. */
final class LeftShift {
  private final Schedule given;
  private final Problem problem;
  private final int[] byTime;
  private final int[] jobPrevious;
  private final int[] machinePrevious;
  private final int[] orderPrevious;
  private final int[] lastOfJob;
  private final long[] start;

  LeftShift(Schedule given) {
    this.given = given;
    problem = given.problem().original;
    int count = problem.operations();
    byTime = new int[count];
    Arrays.setAll(byTime, op -> op);
    IntArrays.mergeSort(byTime, this::compareTimes);
    start = new long[count];
    jobPrevious = none(count);
    machinePrevious = none(count);
    orderPrevious = none(problem.isPermutation() ? count : 0);
    lastOfJob = none(problem.jobs());
    int[][] lastOnMachine = new int[problem.stages()][];
    Arrays.setAll(lastOnMachine, stage -> none(problem.machines(stage)));
    for (int op : byTime) {
      jobPrevious[op] = lastOfJob[problem.job(op)];
      lastOfJob[problem.job(op)] = op;
      if (problem.work(op) > 0) {
        machinePrevious[op] = lastOnMachine[problem.stage(op)][given.machine(op)];
        lastOnMachine[problem.stage(op)][given.machine(op)] = op;
      }
    }
  }

  Schedule result() {
    int[] sequence = given.sequence().orElse(null);
    if (sequence != null) {
      linkCommonOrder(sequence);
    }
    // One pass settles all but operations that start together, whose links may point either way.
    boolean moved = true;
    for (int[] order = settlingOrder(sequence); moved; ) {
      moved = false;
      for (int op : order) {
        long earliest = earliest(op);
        moved |= earliest != start[op];
        start[op] = earliest;
      }
    }
    return new Schedule(problem, start, given.machine, sequence, true);
  }

  /** By start, with ties in the order in which links run, so that few passes are needed. */
  private int[] settlingOrder(int @Nullable [] sequence) {
    if (sequence == null && !problem.shape().hasPrecedence()) {
      return byTime;
    }
    int[] jobs = sequence == null ? problem.precedenceOrder() : sequence;
    int[] rank = new int[jobs.length];
    for (int i = 0; i < jobs.length; i++) {
      rank[jobs[i]] = i;
    }
    IntArrays.mergeSort(
        byTime,
        (a, b) ->
            given.start(a) != given.start(b)
                ? Long.compare(given.start(a), given.start(b))
                : Integer.compare(rank[problem.job(a)], rank[problem.job(b)]));
    return byTime;
  }

  private void linkCommonOrder(int[] sequence) {
    int[] jobNext = none(start.length);
    int[] firstOfJob = new int[problem.jobs()];
    for (int op = 0; op < start.length; op++) {
      if (jobPrevious[op] < 0) {
        firstOfJob[problem.job(op)] = op;
      } else {
        jobNext[jobPrevious[op]] = op;
      }
    }
    int[] lastAtStage = none(problem.stages());
    for (int job : sequence) {
      for (int op = firstOfJob[job]; op >= 0; op = jobNext[op]) {
        orderPrevious[op] = lastAtStage[problem.stage(op)];
        lastAtStage[problem.stage(op)] = op;
      }
    }
  }

  private long earliest(int op) {
    int job = problem.job(op);
    long time = Math.max(end(jobPrevious[op]), end(machinePrevious[op]));
    if (jobPrevious[op] < 0) {
      time = Math.max(time, problem.release(job));
      for (int other : problem.after(job)) {
        time = Math.max(time, end(lastOfJob[other]));
      }
    }
    if (orderPrevious.length > 0 && orderPrevious[op] >= 0) {
      boolean single = problem.machines(problem.stage(op)) == 1;
      time = Math.max(time, single ? end(orderPrevious[op]) : start[orderPrevious[op]]);
    }
    for (int other : problem.excludes(job)) {
      for (int rival = problem.firstOperation(other);
          rival < problem.endOperation(other);
          rival++) {
        if (problem.work(op) > 0
            && problem.work(rival) > 0
            && given.start(rival) < given.start(op)) {
          time = Math.max(time, end(rival));
        }
      }
    }
    return time;
  }

  private long end(int op) {
    return op < 0 ? 0 : start[op] + problem.duration(op, given.machine(op));
  }

  private int compareTimes(int a, int b) {
    int byStart = Long.compare(given.start(a), given.start(b));
    return byStart != 0 ? byStart : Long.compare(given.end(a), given.end(b));
  }

  private static int[] none(int length) {
    int[] links = new int[length];
    Arrays.fill(links, -1);
    return links;
  }
}
