package dev.takt;

import dev.takt.cpsat.CpSat;
import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.Portfolio;
import dev.takt.general.Bounds;
import dev.takt.general.Dispatch;
import dev.takt.general.Energetic;
import dev.takt.general.LocalSearch;
import dev.takt.hybrid.HybridGreedy;
import dev.takt.hybrid.Rerouting;
import dev.takt.parallel.ForwardBackward;
import dev.takt.parallel.InTree;
import dev.takt.parallel.ListRules;
import dev.takt.parallel.SumLocalSearch;
import dev.takt.parallel.SumSearch;
import dev.takt.parallel.TaskSearch;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.support.Workers;
import java.util.List;

/**
 * One run of {@code auto}. Phases are measured in work, so that one thread is repeatable, and every
 * phase ends at once when the bounds meet.
 */
final class Plan {
  /** Up to this size a proof is likely, and CP-SAT keeps what it has learnt to the end. */
  private static final int SMALL_OPERATIONS = 240;

  /** From this size on, the insertion heuristics cannot even finish their first schedule. */
  private static final long HUGE_FLOW_SHOP = 50_000_000_000L;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final boolean isFlowShop;
  private final boolean small;

  /** A few milliseconds of local search for a small problem, and less for a tiny one. */
  private final long round;

  private boolean cpSatFits = true;

  Plan(Problem problem, Incumbent incumbent, Budget budget) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    isFlowShop = FlowShop.needs(problem) == null;
    small = problem.operations() <= SMALL_OPERATIONS;
    long operations = problem.operations();
    round = Math.min(2000, 1 + operations * operations / (problem.shape().isOneStage() ? 100 : 10));
  }

  /** Offers the bounds that cost next to nothing, which every result gets. */
  void bound() {
    incumbent.offerBound(
        isFlowShop ? new FlowShop(problem).lowerBound() : Bounds.of(problem), "bounds");
  }

  /** Runs heuristics and stronger bounds briefly, for an exact method to start from. */
  void warmUp() {
    if (isFlowShop) {
      new Portfolio(true).run(problem, incumbent, budget);
      if (problem.isPermutation()) {
        return;
      }
    }
    new Dispatch().run(problem, incumbent, budget);
    if (problem.shape().isOneStage()) {
      tryFor(new InTree(), 1, Budget.UNLIMITED);
      for (Method rule : ListRules.all()) {
        tryFor(rule, 1, Budget.UNLIMITED);
      }
    }
    improve(round);
    if (!budget.isSpent()) {
      Energetic.tighten(problem, incumbent, budget.part(budget.secondsLeft() / 5, 20 * round, 1));
    }
    improve(10 * round);
  }

  void solve() {
    if (isFlowShop) {
      if ((long) problem.jobs() * problem.operations() > HUGE_FLOW_SHOP) {
        new Dispatch().run(problem, incumbent, budget);
      }
      if (problem.isPermutation()) {
        new Portfolio(false).run(problem, incumbent, budget);
        return;
      }
      // On large shops the best permutation schedules are far ahead of what general methods find.
      tryFor(new Portfolio(false), small ? 0.1 : 0.6, small ? 2_000_000 : Budget.UNLIMITED);
    }
    warmUp();
    if (fits(new TaskSearch())) {
      searchTasks();
    }
    if (fits(new SumSearch())) {
      searchSums();
    }
    if (!problem.shape().isOneStage() && !problem.shape().hasSingleMachines()) {
      reroute();
    }
    if (small) {
      tryCpSat(1, Budget.UNLIMITED);
    }
    // Heuristics go on while they gain, and CP-SAT follows when they stall.
    for (long work = 20 * round; !budget.isSpent(); work = doubled(work)) {
      long before = incumbent.upperBound();
      improve(work);
      if (incumbent.upperBound() == before) {
        tryCpSat(0.3, work / 100 + 1);
      }
    }
  }

  /**
   * Our search settles most such problems at once, so CP-SAT is not even loaded before it stalls.
   */
  private void searchTasks() {
    for (long nodes = 400_000; !budget.isSpent(); nodes = doubled(nodes)) {
      tryFor(new TaskSearch(), 1, nodes);
      improve(nodes / 200);
      tryCpSat(0.3, nodes / 1000);
    }
  }

  /** The best heuristic for hybrid flow shops gets most of the time, unless a proof is likely. */
  private void reroute() {
    double share = budget.limitsWork() ? 1 : Math.min(0.95, 60 / Math.max(1, budget.secondsLeft()));
    long work = budget.limitsWork() ? budget.workLeft() / 2 : Budget.UNLIMITED;
    tryFor(new Rerouting(), share, small ? Math.min(work, 600L * problem.jobs()) : work);
  }

  /** The exact search needs one thread. Local search gets the others. */
  private void searchSums() {
    Budget phase = budget.part(0.7 * budget.secondsLeft(), Budget.UNLIMITED, budget.threads());
    Workers.run(
        Math.min(2, budget.threads()),
        phase,
        thread -> {
          if (thread == 0) {
            new SumSearch()
                .run(problem, incumbent, phase.part(Double.MAX_VALUE, Budget.UNLIMITED, 1));
            phase.cancel();
          }
          if (!phase.isSpent()) {
            new SumLocalSearch()
                .run(
                    problem,
                    incumbent,
                    phase.part(Double.MAX_VALUE, Budget.UNLIMITED, budget.threads() - 1));
          }
        });
  }

  private void improve(long work) {
    List<Method> heuristics =
        List.of(new ForwardBackward(), new SumLocalSearch(), new HybridGreedy(), new LocalSearch());
    tryFor(heuristics.stream().filter(this::fits).findFirst().orElseThrow(), 1, work);
  }

  private void tryCpSat(double timeShare, long work) {
    if (cpSatFits && !budget.isSpent()) {
      CpSat cpSat = new CpSat();
      String obstacle =
          cpSat
              .refusal(problem)
              .map(reason -> "it " + reason)
              .orElse(cpSat.excess(problem, budget));
      try {
        if (obstacle == null) {
          tryFor(cpSat, timeShare, work);
        }
      } catch (InputException e) {
        obstacle = e.getMessage();
      }
      if (obstacle != null) {
        incumbent.note("cp-sat was skipped: " + obstacle.split(";", 2)[0] + ".");
        cpSatFits = false;
      }
    }
  }

  /** Runs the method if it fits, for at most that share of the time left and that much work. */
  private void tryFor(Method method, double timeShare, long work) {
    if (!budget.isSpent() && fits(method)) {
      long before = budget.workLeft();
      method.run(
          problem,
          incumbent,
          budget.part(timeShare * budget.secondsLeft(), work, budget.threads()));
      // A method with nothing to try must not keep a run with a work limit from ending.
      budget.spend(budget.workLeft() == before ? 1 : 0);
    }
  }

  private boolean fits(Method method) {
    return method.refusal(problem).isEmpty();
  }

  private static long doubled(long work) {
    return Math.min(2 * work, 1L << 50);
  }
}
