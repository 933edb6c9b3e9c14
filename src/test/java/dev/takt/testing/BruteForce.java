package dev.takt.testing;

import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Enumerates the left-shifted schedules of any small problem: every order of operations, every
 * machine and, in a permutation shop, every job order. Practical up to about eight operations.
 */
public final class BruteForce {
  private final Problem problem;
  private final Consumer<Schedule> sink;
  private final long[] start;
  private final int[] machine;
  private final boolean[] placed;
  private final int[] rank;

  private BruteForce(Problem problem, Consumer<Schedule> sink) {
    this.problem = problem;
    this.sink = sink;
    start = new long[problem.operations()];
    machine = new int[problem.operations()];
    placed = new boolean[problem.operations()];
    rank = new int[problem.jobs()];
  }

  /** The least objective, in ticks; {@link Incumbent#INFINITE} if there is no schedule. */
  public static long optimum(Problem problem) {
    long[] best = {Incumbent.INFINITE};
    forEach(problem, schedule -> best[0] = Math.min(best[0], Checker.objective(schedule)));
    return best[0];
  }

  /** Visits every left-shifted schedule that meets the deadlines, some more than once. */
  public static void forEach(Problem problem, Consumer<Schedule> sink) {
    BruteForce search = new BruteForce(problem, sink);
    if (problem.isPermutation()) {
      search.rank(new ArrayList<>());
    } else {
      search.place(0, 0);
    }
  }

  private void rank(List<Integer> order) {
    if (order.size() == rank.length) {
      place(0, 0);
    }
    for (int job = 0; job < rank.length; job++) {
      if (!order.contains(job)) {
        rank[job] = order.size();
        order.add(job);
        rank(order);
        order.remove(order.size() - 1);
      }
    }
  }

  /** Operations are placed by ascending start, which loses no schedule and skips many repeats. */
  private void place(int count, long now) {
    if (count == start.length) {
      sink.accept(Schedule.of(problem, start, machine));
    }
    for (int op = 0; op < start.length; op++) {
      int machines = problem.work(op) == 0 ? 1 : problem.machines(problem.stage(op));
      for (int on = 0; on < machines && !placed[op]; on++) {
        machine[op] = on;
        start[op] = earliest(op);
        if (start[op] >= now && end(op) <= problem.deadline(problem.job(op))) {
          placed[op] = true;
          place(count + 1, start[op]);
          placed[op] = false;
        }
      }
    }
  }

  /** The start behind all placed operations that matter; -1 if another must be placed first. */
  private long earliest(int op) {
    int job = problem.job(op);
    long time = problem.release(job);
    for (int other = 0; other < start.length; other++) {
      int rival = problem.job(other);
      boolean sameStage = problem.stage(other) == problem.stage(op);
      boolean precedes =
          (rival == job && other < op && !problem.isAnyOrder(job))
              || contains(problem.after(job), rival);
      boolean leads = problem.isPermutation() && sameStage && rank[rival] < rank[job];
      if (!placed[other]) {
        if (precedes || leads) {
          return -1;
        }
        continue;
      }
      boolean solid = problem.work(op) > 0 && problem.work(other) > 0;
      if (precedes
          || rival == job
          || (leads && problem.machines(problem.stage(op)) == 1)
          || (solid && sameStage && machine[other] == machine[op])
          || (solid && contains(problem.excludes(job), rival))) {
        time = Math.max(time, end(other));
      } else if (leads) {
        time = Math.max(time, start[other]);
      }
    }
    return time;
  }

  private long end(int op) {
    return start[op] + problem.duration(op, machine[op]);
  }

  private static boolean contains(int[] jobs, int job) {
    for (int each : jobs) {
      if (each == job) {
        return true;
      }
    }
    return false;
  }
}
