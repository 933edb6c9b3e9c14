package dev.takt.solver.general;

import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.ModeBudgets;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.timing.Placer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Priority dispatching for any problem: the {@link Dispatcher} under a few rules that suit the
 * objective. No guarantee, and it may miss deadlines that can be met. The first rule is finished
 * whatever the budget, in haste if time has run out, so a problem without deadlines or pins gets a
 * schedule.
 */
public final class Dispatch extends BuiltIn {
  /** For so long past the limit, the first rule is still followed, since haste costs much. */
  private static final double GRACE_SECONDS = 1.5;

  private static final int REJECTION_ROUNDS = 4;

  public Dispatch() {
    super("dispatch", "priority rules for any problem, of any size", Features.GENERAL);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    run(incumbent, budget, budget);
  }

  /** Tries rules until the part is spent. The first may take the time of the whole. */
  public void run(Incumbent incumbent, Budget part, Budget whole) {
    Problem problem = incumbent.problem();
    boolean sorts = problem.isPermutation() && FlowShop.FEATURES.covers(problem);
    Placer placer = sorts ? null : Placer.filling(problem);
    if (placer != null) {
      ModeBudgets.choose(problem, placer.wantedMode);
    }
    boolean first = true;
    for (Dispatcher.Style style : Dispatcher.styles(problem)) {
      long began = System.nanoTime();
      if (placer == null) {
        incumbent.offer(sorted(problem, style.rule()), name());
      } else {
        if (first) {
          dispatchFirst(problem, placer, style, part, whole);
        } else if (!new Dispatcher(problem, placer, style).run(part::isSpent)) {
          return;
        }
        PenalisedObjective objective = new PenalisedObjective(placer, incumbent, name());
        objective.evaluate();
        objective.retimed();
        objective.offer();
        tryRejections(placer, style, objective, incumbent, part);
      }
      part.spend(1 + problem.operations() / 1000);
      // Checking a huge schedule cannot be interrupted, so no rule starts that would overrun.
      if (part.isSpent()
          || incumbent.isClosed()
          || (System.nanoTime() - began) / 1e9 > part.secondsLeft()) {
        return;
      }
      first = false;
    }
  }

  /**
   * Rejects costly jobs in a few rounds, and in the end all that it may if there is still no
   * schedule.
   */
  private static void tryRejections(
      Placer placer,
      Dispatcher.Style style,
      PenalisedObjective objective,
      Incumbent incumbent,
      Budget part) {
    Problem problem = incumbent.problem();
    Rejections rejections = new Rejections(problem);
    BitSet rejected = placer.timeline.choices.rejected;
    for (int round = 0; rejections.optional.length > 0 && round <= REJECTION_ROUNDS; round++) {
      if (round == REJECTION_ROUNDS && incumbent.schedule().isEmpty()) {
        Arrays.stream(rejections.optional).forEach(rejected::set);
      } else if (part.isSpent()
          || !rejections.rejectCostly(placer, 1.0 / Math.max(1, REJECTION_ROUNDS - round))) {
        continue;
      }
      new Dispatcher(problem, placer, style).finish(part::isSpent);
      objective.evaluate();
      objective.offer();
    }
    rejected.clear();
  }

  /** Where all jobs wait at one machine from the start, dispatching them is sorting them. */
  private static Schedule sorted(Problem problem, Priority.Rule rule) {
    long[] length = JobChains.lengths(problem);
    Priority priority = new Priority(problem, rule, problem::due, length);
    return Schedule.ofOrder(
        problem, Orders.by(length.length, job -> priority.key(job, length[job])));
  }

  /**
   * If pins are missed, the placer keeps the times that a search finds for the work around them.
   */
  private static void dispatchFirst(
      Problem problem, Placer placer, Dispatcher.Style style, Budget part, Budget whole) {
    Budget grace = new Budget(whole.secondsLeft() + GRACE_SECONDS, Budget.UNLIMITED, 1, 1);
    BooleanSupplier late = () -> grace.secondsLeft() == 0 || whole.isCancelled();
    new Dispatcher(problem, placer, style).finish(late);
    if (placer.violation() > 0 && problem.features().contains(Feature.PINS)) {
      PinnedJobs jobs = new PinnedJobs(problem, placer);
      if (jobs.search(part.aside(part.secondsLeft() / 2, Budget.UNLIMITED, 1))) {
        jobs.operations().forEach(op -> placer.fix(op, jobs.machine[op], jobs.start[op]));
        new Dispatcher(problem, placer, style).finish(late);
      }
    }
  }
}
