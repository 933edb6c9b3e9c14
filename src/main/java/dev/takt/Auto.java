package dev.takt;

import dev.takt.cpsat.CpSat;
import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.Portfolio;
import dev.takt.general.Bounds;
import dev.takt.general.Dispatch;
import dev.takt.general.Energetic;
import dev.takt.general.LocalSearch;
import dev.takt.hybrid.HybridGreedy;
import dev.takt.hybrid.HybridShop;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.support.BuiltIn;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and combines methods by the problem's shape. Phases are measured in work, so that one
 * thread is repeatable, and every phase ends at once when the bounds meet.
 */
final class Auto extends BuiltIn {
  /** Up to this size a proof is likely, and CP-SAT keeps what it has learnt to the end. */
  private static final int SMALL_OPERATIONS = 240;

  /** From this size on, the insertion heuristics cannot even finish their first schedule. */
  private static final long HUGE_FLOW_SHOP = 50_000_000_000L;

  Auto() {
    super("auto", "heuristics first, then exact search beside them, chosen by the problem's shape");
  }

  /** Offers the bounds that cost next to nothing, which every result gets. */
  static void bound(Problem problem, Incumbent incumbent) {
    incumbent.offerBound(
        FlowShop.needs(problem) == null ? new FlowShop(problem).lowerBound() : Bounds.of(problem),
        "bounds");
  }

  /** Runs heuristics and stronger bounds briefly, for an exact method to start from. */
  static void warmUp(Problem problem, Incumbent incumbent, Budget budget) {
    if (FlowShop.needs(problem) == null) {
      new Portfolio(true).run(problem, incumbent, budget);
      if (problem.isPermutation()) {
        return;
      }
    }
    new Dispatch().run(problem, incumbent, budget);
    long round = firstRound(problem);
    improve(problem, incumbent, budget, round);
    if (!budget.isSpent()) {
      Energetic.tighten(problem, incumbent, budget.part(budget.secondsLeft() / 5, 20 * round, 1));
    }
    improve(problem, incumbent, budget, 10 * round);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return null;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean wantsWarmStart() {
    return false;
  }

  @Override
  public void run(Problem problem, Incumbent incumbent, Budget budget) {
    if (FlowShop.needs(problem) == null) {
      if ((long) problem.jobs() * problem.operations() > HUGE_FLOW_SHOP) {
        new Dispatch().run(problem, incumbent, budget);
      }
      if (problem.isPermutation()) {
        new Portfolio(false).run(problem, incumbent, budget);
        return;
      }
      // On large shops the best permutation schedules are far ahead of what the general methods
      // find.
      boolean small = problem.operations() <= SMALL_OPERATIONS;
      new Portfolio(false)
          .run(
              problem,
              incumbent,
              budget.part(
                  budget.secondsLeft() * (small ? 0.1 : 0.6),
                  small ? 2_000_000 : budget.workLeft(),
                  budget.threads()));
    }
    warmUp(problem, incumbent, budget);
    alternate(problem, incumbent, budget);
  }

  /**
   * Rounds of doubling length. Heuristics go on while they gain, and CP-SAT follows when they
   * stall.
   */
  private static void alternate(Problem problem, Incumbent incumbent, Budget budget) {
    CpSat cpSat = new CpSat();
    boolean small = problem.operations() <= SMALL_OPERATIONS;
    boolean usable = true;
    for (long work = 20 * firstRound(problem);
        !budget.isSpent();
        work = Math.min(2 * work, 1L << 50)) {
      if (!small || !usable) {
        long before = incumbent.upperBound();
        improve(problem, incumbent, budget, work);
        if (incumbent.upperBound() < before) {
          continue;
        }
      }
      if (usable && !budget.isSpent()) {
        String obstacle =
            cpSat
                .refusal(problem)
                .map(reason -> "it " + reason)
                .orElse(cpSat.excess(problem, budget));
        try {
          if (obstacle == null) {
            cpSat.run(
                problem,
                incumbent,
                small
                    ? budget
                    : budget.part(budget.secondsLeft() / 3, work / 100, budget.threads()));
          }
        } catch (InputException e) {
          obstacle = e.getMessage();
        }
        if (obstacle != null) {
          incumbent.note("cp-sat was skipped: " + obstacle.split(";", 2)[0] + ".");
        }
        usable = obstacle == null && !small;
      }
    }
  }

  private static void improve(Problem problem, Incumbent incumbent, Budget budget, long work) {
    if (!budget.isSpent()) {
      Method heuristic =
          HybridShop.needs(problem) == null && !problem.isPermutation()
              ? new HybridGreedy()
              : new LocalSearch();
      Budget part = budget.part(Double.MAX_VALUE, work, budget.threads());
      heuristic.run(problem, incumbent, part);
      // A heuristic with nothing to try must not keep a limited run from ending.
      budget.spend(Math.max(0, Math.min(work, part.workLeft())));
    }
  }

  /** A few milliseconds for a small problem, and less for a tiny one. */
  private static long firstRound(Problem problem) {
    return Math.min(2000, 1 + (long) problem.operations() * problem.operations() / 10);
  }
}
