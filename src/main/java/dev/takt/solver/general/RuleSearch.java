package dev.takt.solver.general;

import dev.takt.arrays.Heap;
import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.ModeBudgets;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/**
 * Lowers total tardiness in a large factory by dispatching it again and again. The whole shop is
 * first taken as one machine, on which the modified due date rule (Baker and Bertrand 1982) plans
 * an end for each job. The {@link Dispatcher} then goes by those ends. A (1+1) evolution strategy
 * fits that machine's speed, what work at each stage costs it, and the weight of setups. No
 * guarantee. A run costs O(N log N), and a unit of work is 1,000 operations.
 */
public final class RuleSearch {
  // The parameters, which are logarithms. Beyond the last price, stages share them in turn.
  private static final int SPAN = 0;
  private static final int LOOK_AHEAD = 1;
  private static final int SETUP_WEIGHT = 2;
  private static final int LOAD_WEIGHT = 3;
  private static final int FIRST_PRICE = 4;
  private static final int PRICES = 12;

  /** The typical step of each parameter, and then of all prices. */
  private static final double[] STEPS = {0.15, 0.7, 0.9, 0.7, 0.3};

  /** After so many runs without a gain, moves of single operations gain more. */
  private static final int PATIENCE = 40;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final double makespan;
  private double[] best = new double[FIRST_PRICE + PRICES];
  private double bestValue = Double.POSITIVE_INFINITY;
  private int runs;
  private int lastGain;

  private RuleSearch(Incumbent incumbent, Budget budget, Schedule start) {
    this.incumbent = incumbent;
    this.budget = budget;
    problem = incumbent.problem();
    makespan = (double) Checker.objective(start, Objective.MAKESPAN);
  }

  /** Does nothing without a schedule, or under another objective. */
  public static void run(Incumbent incumbent, Budget budget) {

    Schedule start = incumbent.schedule().orElse(null);
    if (start != null && Priority.leading(incumbent.problem()) == Objective.TOTAL_TARDINESS) {
      RuleSearch search = new RuleSearch(incumbent, budget, start);
      Workers.run(
          budget.threads(),
          budget,
          thread -> search.run(start, new SplittableRandom(budget.seed() + thread)));
    }
  }

  private void run(Schedule start, SplittableRandom random) {
    Placer placer = Placer.filling(problem);
    ModeBudgets.choose(problem, placer.wantedMode);
    placer.timeline.choices.rejected.or(start.choices().rejected);
    PenalisedObjective objective = new PenalisedObjective(placer, incumbent, "tuned-rules");
    for (double[] trial = next(random); trial.length > 0; trial = next(random)) {
      long[] ends = plannedEnds(trial);
      double setupWeight =
          problem.features().contains(Feature.SETUPS)
              ? Math.sqrt(problem.jobs()) * Math.exp(trial[SETUP_WEIGHT])
              : 0;
      Dispatcher.Style style =
          new Dispatcher.Style(
              Priority.Rule.EARLIEST_DATE,
              job -> ends[job],
              setupWeight,
              Math.exp(trial[LOAD_WEIGHT]));
      if (!new Dispatcher(problem, placer, style).run(budget::isSpent)) {
        return;
      }
      report(trial, objective.evaluate());
      objective.retimed();
      objective.offer();
      budget.spend(1 + problem.operations() / 1000);
    }
  }

  /** Empty once the search should end. */
  private synchronized double[] next(SplittableRandom random) {
    if (budget.isSpent() || incumbent.isClosed() || runs - lastGain > PATIENCE) {
      return new double[0];
    }
    double[] trial = best.clone();
    for (int i = 0; i < trial.length && runs > 0; i++) {
      trial[i] +=
          random.nextBoolean() ? STEPS[Math.min(i, FIRST_PRICE)] * random.nextGaussian() : 0;
    }
    runs++;
    return trial;
  }

  private synchronized void report(double[] trial, double value) {
    if (value < bestValue) {
      best = trial;
      bestValue = value;
      lastGain = runs;
    }
  }

  /** Of the jobs that are nearly due, the one with the least work per weight goes next. */
  private long[] plannedEnds(double[] parameters) {
    double[] work = new double[problem.jobs()];
    for (int op = 0; op < problem.operations(); op++) {
      int stage = problem.stage(op);
      double part =
          problem.batches(stage)
              ? (double) problem.size(op) / (double) problem.batchCapacity(stage)
              : 1;
      work[problem.job(op)] +=
          Math.exp(parameters[FIRST_PRICE + stage % PRICES])
              * part
              * (double) problem.shortestDuration(op)
              / problem.machines(stage);
    }
    double span = Math.exp(parameters[SPAN]) * (makespan - (double) problem.now());
    double pace = span / (1 + Arrays.stream(work).sum());
    double lookAhead = 0.03 * Math.exp(parameters[LOOK_AHEAD]) * span;

    IntToLongFunction wanted =
        job -> Math.max(problem.release(job), (long) ((double) problem.due(job) - lookAhead));
    int[] byDate = Orders.by(work.length, wanted);
    long[] ends = new long[work.length];
    Heap due = new Heap();
    double time = (double) problem.now();
    for (int next = 0; next < byDate.length || !due.isEmpty(); ) {
      for (;
          next < byDate.length
              && (due.isEmpty() || (double) wanted.applyAsLong(byDate[next]) <= time);
          next++) {
        due.add(
            Double.doubleToLongBits(
                work[byDate[next]] / (1e-9 + (double) problem.weight(byDate[next]))),
            byDate[next]);
      }
      int job = due.poll();
      time += pace * work[job];
      ends[job] = Math.min(problem.horizon(), Math.max(problem.release(job), (long) time));
    }
    return ends;
  }
}
