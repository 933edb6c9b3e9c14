package dev.takt.solver.general;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.ModeBudgets;
import dev.takt.solver.Operations;
import dev.takt.timing.Placer;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Right-shift rescheduling (Vieira, Herrmann and Lin 2003): places the operations in the order of
 * an earlier plan, on its machines and no sooner than it had them. No guarantee: the schedule may
 * break rules. It costs one pass of the {@link Placer}.
 */
public final class Repair {
  // By operation: as planned, or else FREE and Placer.ANY.
  public final long[] start;
  public final int[] machine;
  public final int[] mode;

  private final Problem problem;

  /** Begins with the plan that the problem counts changes from, if it has one. */
  public Repair(Problem problem) {
    this.problem = problem;
    start = IntStream.range(0, problem.operations()).mapToLong(problem::plannedStart).toArray();
    machine = IntStream.range(0, start.length).map(problem::plannedMachine).toArray();
    mode = IntStream.range(0, start.length).map(op -> Placer.ANY).toArray();
  }

  /**
   * Keeps the order on every machine, with new jobs last. Only the operations that pass the test
   * wait for their planned starts.
   */
  public Schedule inOrder(IntPredicate waits) {
    return place(Placer.appending(problem), false, waits);
  }

  /** Lets operations into gaps, with new jobs first or last. */
  public Schedule filled(boolean newFirst) {
    return place(Placer.filling(problem), newFirst, op -> true);
  }

  private Schedule place(Placer placer, boolean newFirst, IntPredicate waits) {
    ModeBudgets.choose(problem, placer.wantedMode);
    placer.allowWaiting();
    int[] list = arrange(placer, newFirst);
    Arrays.setAll(placer.notBefore, op -> waits.test(op) ? placer.notBefore[op] : 0);
    placer.reset();
    Arrays.stream(list).forEach(first -> placer.place(first, Placer.ANY));
    placer.settle();
    return Schedule.of(
        problem, placer.timeline.start, placer.timeline.machine, placer.timeline.choices);
  }

  /**
   * Tells a placer that allows waiting the plan's machines, modes and times, and returns its chains
   * in the plan's order.
   */
  int[] arrange(Placer placer, boolean newFirst) {
    long[] time = new long[start.length];
    int[] jobs = problem.precedenceOrder();
    for (int op = 0; op < time.length; op++) {
      boolean keeps =
          machine[op] >= 0
              && machine[op] < problem.usefulMachines(problem.stage(op))
              && Operations.mayTake(problem, op, machine[op]);
      placer.wanted[op] = keeps ? machine[op] : Placer.ANY;
      if (mode[op] != Placer.ANY && mode[op] < problem.modes(op) && problem.hasModes()) {
        placer.wantedMode[op] = mode[op];
      }
      time[op] = problem.pin(op) != Problem.FREE ? problem.pin(op) : start[op];
      placer.notBefore[op] = start[op] == Problem.FREE ? 0 : Math.min(start[op], problem.horizon());
    }
    pullAhead(jobs, time, placer.notBefore);
    long[] jobTime = new long[jobs.length];
    for (int job : jobs) {
      long from =
          Arrays.stream(problem.after(job)).mapToLong(other -> jobTime[other]).max().orElse(0);
      boolean isNew =
          IntStream.range(problem.firstOperation(job), problem.endOperation(job))
              .allMatch(op -> time[op] == Problem.FREE);
      for (int op : problem.routes().order(job)) {
        long own = time[op] != Problem.FREE || (isNew && !newFirst) ? time[op] : 0;
        time[op] =
            Arrays.stream(problem.predecessors(op))
                .mapToLong(before -> time[before])
                .reduce(Math.max(own, from), Math::max);
        jobTime[job] = Math.max(jobTime[job], time[op]);
      }
    }
    int[] list = Arrays.stream(jobs).flatMap(job -> Arrays.stream(placer.chains(job))).toArray();
    IntArrays.mergeSort(list, (a, b) -> Long.compare(time[a], time[b]));
    if (problem.isPermutation()) {
      int[] rank = new int[jobs.length];
      IntArrays.mergeSort(jobs, (a, b) -> Long.compare(jobTime[a], jobTime[b]));
      IntStream.range(0, jobs.length).forEach(i -> rank[jobs[i]] = i);
      IntArrays.mergeSort(list, (a, b) -> rank[problem.job(a)] - rank[problem.job(b)]);
    }
    return list;
  }

  /** What is new and comes before planned work, or is planned too late for a pin, goes first. */
  private void pullAhead(int[] jobs, long[] time, long[] notBefore) {
    long[] latest = new long[time.length];
    Arrays.fill(latest, Problem.FREE);
    BitSet awaited = new BitSet();
    for (int i = jobs.length - 1; i >= 0; i--) {
      int[] order = problem.routes().order(jobs[i]);
      for (int at = order.length - 1; at >= 0; at--) {
        int op = order[at];
        boolean isPulled =
            problem.pin(op) == Problem.FREE
                && (time[op] == Problem.FREE
                    ? awaited.get(jobs[i]) || latest[op] != Problem.FREE
                    : time[op] + problem.shortestDuration(op) > latest[op]);
        if (isPulled) {
          notBefore[op] = 0;
          time[op] = 0;
        }
        boolean presses =
            problem.pin(op) != Problem.FREE || (isPulled && latest[op] != Problem.FREE);
        int[] earlier =
            problem.predecessors(op).length > 0
                ? problem.predecessors(op)
                : Arrays.stream(problem.after(jobs[i]))
                    .flatMap(other -> Arrays.stream(problem.routes().lasts(other)))
                    .toArray();
        for (int before : presses && problem.lots(op) == 1 ? earlier : IntArrays.EMPTY_ARRAY) {
          latest[before] = Math.min(latest[before], time[op] - problem.minWait(op));
        }
        if (time[op] != Problem.FREE) {
          Arrays.stream(problem.after(jobs[i])).forEach(awaited::set);
        }
      }
    }
  }
}
