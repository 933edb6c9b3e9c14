package dev.takt.timing;

import dev.takt.model.ProblemData;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Finds the cheapest starts that keep a valid schedule's choices and {@link Orderings}, where a job
 * may gain by ending later. They are exact without calendars, as far as {@link TimeCosts} is. With
 * calendars, each operation then goes back to the latest start that working time allows.
 */
public final class BestStarts {
  /** So many maxima over the jobs may have a cost. */
  private static final int MAXIMA = 2;

  private final Timetable given;
  private final ProblemTiming problem;
  private final LeftShift shift;
  private final TimeCosts costs;

  /** By job: the operation that ends it, or -1 if it is rejected. */
  private final int[] last;

  private int nodes;

  public BestStarts(Timetable given) {
    this.given = given;
    problem = given.problem;
    shift = new LeftShift(given, problem, 1);
    shift.run();
    nodes = shift.start.length;
    costs = new TimeCosts(Arrays.copyOf(shift.start, nodes + MAXIMA));
    shift.stateLags(costs);
    last = JobLinks.none(problem.jobs());
    for (int job = 0; job < last.length; job++) {
      if (!given.isRejected(job)) {
        stateJob(job);
      }
    }
  }

  private void stateJob(int job) {
    last[job] = problem.firstOperation(job);
    for (int op = last[job]; op < problem.endOperation(job); op++) {
      // Of operations that end together, the given schedule tells which can go on.
      if (given.end(op) >= given.end(last[job])) {
        last[job] = op;
      }
      if (problem.pin(op) != ProblemData.FREE) {
        costs.atMost(op, shift.start[op]);
      }
    }
    for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
      long lag = shift.elapsed(op) - shift.elapsed(last[job]);
      if (op != last[job] && costs.time[op] + lag <= costs.time[last[job]]) {
        costs.lag(op, last[job], lag);
      }
      if (problem.deadline(job) != ProblemData.FREE) {
        costs.atMost(op, problem.deadline(job) - shift.elapsed(op));
      }
    }
  }

  private long end(int job) {
    return shift.start[last[job]] + shift.elapsed(last[job]);
  }

  /** Each tick by which the job ends later costs so much before and after this time. */
  public void cost(int job, long time, long before, long after) {
    costs.cost(last[job], time - shift.elapsed(last[job]), before, after);
  }

  /** Each tick by which the operation starts before or after this time costs so much. */
  public void costOfShift(int op, long time, long slope) {
    costs.cost(op, time, -slope, slope);
  }

  /** The job ends by then, or if it cannot, no later than it must. */
  public void endBy(int job, long time) {
    costs.atMost(last[job], time - shift.elapsed(last[job]));
  }

  /** The most by which a job passes its target, if it has one, costs so much for each tick. */
  public void costOfMaximum(IntToLongFunction targets, long slope) {
    int node = nodes++;
    costs.time[node] = -ProblemData.FREE / 4;
    costs.cost(node, 0, slope, slope);
    for (int job = 0; job < last.length; job++) {
      long target = targets.applyAsLong(job);
      if (last[job] >= 0 && target != Long.MAX_VALUE) {
        costs.lag(last[job], node, shift.elapsed(last[job]) - target);
        costs.time[node] = Math.max(costs.time[node], end(job) - target);
      }
    }
  }

  /** Finds the starts, which the result then tells. */
  public LeftShift run() {
    costs.minimise();
    shift.approach(costs.time);
    return shift;
  }
}
