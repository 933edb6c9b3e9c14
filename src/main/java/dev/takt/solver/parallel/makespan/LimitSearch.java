package dev.takt.solver.parallel.makespan;

import dev.takt.arrays.Orders;
import dev.takt.bounds.TightWindows;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.parallel.TaskGraph;
import dev.takt.solver.parallel.makespan.EventSearch.Outcome;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Decides whether some schedule's objective is within a limit, from both ends of time.
 *
 * <p>Machines mostly stand idle near the start and near the end, and a search meets the far end
 * only after an exponential middle. So each direction first finds the least idle time in its own
 * half. If the two do not fit the slack, there is no schedule; otherwise each caps the other's
 * search.
 */
final class LimitSearch {
  private final long limit;
  private final TaskWindows[] frames;

  /** By direction: the idle time that its half has in every schedule. */
  private final AtomicLongArray leastIdle = new AtomicLongArray(2);

  /** Takes windows for that limit that are not empty. */
  LimitSearch(TaskGraph graph, long limit, TightWindows windows) {
    this.limit = limit;
    frames =
        new TaskWindows[] {
          new TaskWindows(graph, windows, false), new TaskWindows(graph, windows, true)
        };
  }

  /** One thread's work on the trial in one direction: 0 is forward, 1 backward. */
  final class Attempt {
    private static final long FIRST_NODES = 1000;

    private final int direction;
    private final TaskWindows frame;
    private final Incumbent incumbent;
    private final Budget budget;
    private final long memory;
    private final long slack;
    private final long half;
    private final EventSearch whole;
    private EventSearch probe;
    private long probeCap = -1;
    private long stride = 1;
    private int runs;

    Attempt(int direction, Incumbent incumbent, Budget budget, long memory) {
      this.direction = direction;
      this.incumbent = incumbent;
      this.budget = budget;
      this.memory = memory / 2;
      frame = frames[direction];
      slack = frame.slack();
      half = (frame.span + direction) / 2;
      whole = new EventSearch(frame, this.memory, budget);
      probe = whole;
    }

    /**
     * Searches for a short while, and offers the schedule or the bound if that settles the trial.
     */
    void run(SplittableRandom random, String source) {
      long nodes = FIRST_NODES + frame.graph.tasks * 2L + 50L * runs;
      int[] order = runs++ == 0 ? frame.byLatestStart : disturbed(random);
      Outcome outcome = Outcome.IMPOSSIBLE;
      if (slack >= 0) {
        raiseLeastIdle(order, nodes);
        whole.limitIdle(half, slack - leastIdle.get(1 - direction), false);
      }
      if (slack < 0 || leastIdle.get(0) + leastIdle.get(1) <= slack) {
        outcome = search(whole, order, nodes);
      }
      if (outcome == Outcome.FOUND) {
        incumbent.offer(whole.schedule(), source);
      } else if (outcome == Outcome.IMPOSSIBLE) {
        refute(incumbent, limit, source);
      }
    }

    /** Gallops upward. A stride of 0 says that the least idle time is known. */
    private void raiseLeastIdle(int[] order, long nodes) {
      while (stride > 0 && leastIdle.get(0) + leastIdle.get(1) <= slack) {
        long cap = leastIdle.get(direction) + stride - 1;
        if (cap != probeCap) {
          probeCap = cap;
          probe = new EventSearch(frame, memory, budget);
          probe.limitIdle(half, cap, true);
        }
        Outcome outcome = search(probe, order, nodes);
        if (outcome == Outcome.UNDECIDED) {
          stride = 1;
          return;
        } else if (outcome == Outcome.FOUND) {
          stride = stride == 1 ? 0 : Math.max(1, stride / 4);
        } else {
          leastIdle.accumulateAndGet(direction, cap + 1, Math::max);
          stride = Math.min(2 * stride, slack + 1);
        }
      }
    }

    private Outcome search(EventSearch timeline, int[] order, long nodes) {
      Outcome outcome = timeline.search(order, Math.min(nodes, budget.workLeft()));
      incumbent.addNodes(timeline.nodes());
      budget.spend(timeline.nodes());
      return outcome;
    }

    private int[] disturbed(SplittableRandom random) {
      long[] time = frame.graph.time;
      double noise = Arrays.stream(time).average().orElse(0) * random.nextDouble(2);
      return Orders.by(
          time.length,
          task ->
              Double.doubleToLongBits(
                  (double) frame.latestStart[task] + noise * random.nextDouble()));
    }
  }

  /** Records that no schedule is within the limit. */
  static void refute(Incumbent incumbent, long limit, String source) {
    incumbent.offerBound(limit == Incumbent.INFINITE ? limit : limit + 1, source);
  }
}
