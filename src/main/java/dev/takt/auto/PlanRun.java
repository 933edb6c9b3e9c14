package dev.takt.auto;

import dev.takt.bounds.EnergeticBound;
import dev.takt.bounds.TightWindows;
import dev.takt.classic.InTree;
import dev.takt.classic.ListRules;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.Journal;
import dev.takt.solver.Resumable;
import dev.takt.solver.Searching;
import dev.takt.solver.cpsat.CpSat;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.Snapshot;
import dev.takt.solver.flowshop.line.LineBeam;
import dev.takt.solver.flowshop.line.LineGreedy;
import dev.takt.solver.flowshop.line.LineNeh;
import dev.takt.solver.flowshop.line.exact.LineTree;
import dev.takt.solver.flowshop.line.exact.NoWaitTour;
import dev.takt.solver.general.Dispatch;
import dev.takt.solver.general.LocalSearch;
import dev.takt.solver.general.RuleSearch;
import dev.takt.solver.general.SmallSearch;
import dev.takt.solver.hybrid.Rerouting;
import dev.takt.solver.parallel.makespan.MakespanBranchAndBound;
import dev.takt.solver.parallel.sum.SumBranchAndBound;
import dev.takt.solver.parallel.sum.SumLocalSearch;
import dev.takt.solver.parallel.sum.SumProof;
import dev.takt.solver.prover.Proof;
import dev.takt.solver.prover.Prover;
import dev.takt.solver.shop.ActivityLists;
import dev.takt.solver.shop.Subsets;
import dev.takt.solver.shop.orders.OrderBook;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the phases of a plan on one problem. Every phase ends at once when the bounds meet. */
final class PlanRun {
  /** Longer runs of rerouting gain next to nothing. */
  private static final double REROUTING_SECONDS = 60;

  /** A step of cp-sat takes about as long as so many of a shop's search. */
  private static final int SEARCH_STEPS = 20;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Journal<Snapshot> journal;
  private final Prover prover;
  private final Map<Searching, Resumable> searches = new HashMap<>();
  private @Nullable SumProof sumProof;
  private boolean stalled;
  private boolean cpSatFits = true;

  PlanRun(
      Problem problem,
      Incumbent incumbent,
      Budget budget,
      Journal<Snapshot> journal,
      Prover prover) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.budget = budget;
    this.journal = journal;
    this.prover = prover;
  }

  void run(Plan plan) {
    run(plan.once(), 0);
    for (int doublings = 0; !plan.repeated().isEmpty() && !budget.isSpent(); doublings++) {
      run(plan.repeated(), doublings);
    }
  }

  void run(List<Phase> phases, int doublings) {
    for (Phase phase : phases) {
      if (phase.when().suits(problem) && (stalled || !phase.when().needsStall())) {
        long best = incumbent.upperBound();
        long work = budget.workLeft();
        take(phase.step(), limit(phase, phase.steps(problem, doublings)));
        stalled = incumbent.upperBound() == best;
        // Phases with nothing to try must not keep a run with a work limit from ending.
        budget.spend(doublings > 0 && budget.workLeft() == work ? 1 : 0);
      }
    }
  }

  /**
   * Rerouting paces itself to end with its budget, so it is limited by the clock or by work alone.
   */
  private Budget limit(Phase phase, long steps) {
    double seconds = phase.share() * budget.secondsLeft();
    if (phase.step() != Step.REROUTING) {
      return budget.part(seconds, steps, budget.threads());
    }
    return budget.limitsWork()
        ? budget.part(Double.MAX_VALUE, Math.min(steps, budget.workLeft() / 2), budget.threads())
        : budget.part(Math.min(seconds, REROUTING_SECONDS), steps, budget.threads());
  }

  /** The first three steps give a schedule even if the budget is spent. */
  private void take(Step step, Budget part) {
    switch (step) {
      case DISPATCH -> new Dispatch().run(incumbent, part, budget);
      case TUNED_RULES -> RuleSearch.run(incumbent, part);
      case LONE_JOBS -> {
        if (incumbent.schedule().isEmpty() && Conflict.hasImpossiblePart(problem, part, budget)) {
          incumbent.offerBound(Incumbent.INFINITE, "some jobs alone");
        }
      }
      case FLOW_SHOP_OPENING -> new FlowShopTurns(new FlowShop(problem), incumbent, part).open();
      case FLOW_SHOP_TURNS ->
          new FlowShopTurns(new FlowShop(problem), incumbent, part).prove(journal);
      case LIST_RULES -> {
        runIfItFits(new InTree(), part);
        ListRules.all().forEach(rule -> runIfItFits(rule, part));
      }
      case LOCAL_SEARCH ->
          Stream.<Method>of(
                  new ActivityLists(), new SumLocalSearch(), new Rerouting(), new LocalSearch())
              .filter(search -> search.refusal(problem).isEmpty())
              .filter(search -> problem.shape().isOneStage() || !(search instanceof ActivityLists))
              .findFirst()
              .ifPresent(search -> runIfItFits(search, part));
      case ENERGETIC_BOUND -> {
        if (TightWindows.FEATURES.covers(problem)) {
          EnergeticBound.tighten(problem, incumbent, part);
        }
      }
      case SMALL_SEARCH -> runIfItFits(new SmallSearch(), part);
      case REROUTING -> runIfItFits(new Rerouting(), part);
      case MAKESPAN_BNB -> runIfItFits(new MakespanBranchAndBound(), part);
      case SUM_BNB -> searchSums(part);
      case SUBSETS -> runIfItFits(new Subsets(), part);
      case SHOP_SEARCH ->
          Plans.search(problem)
              .ifPresentOrElse(
                  search -> advance(search, part), () -> take(Step.LOCAL_SEARCH, part));
      case ORDER_BOOK -> {
        if (!(Plans.search(problem).orElse(null) instanceof OrderBook)) {
          runIfItFits(new OrderBook(), part);
        }
      }
      case SHOP_TURNS -> takeTurns(Step.SHOP_SEARCH, part);
      case HYBRID_TURNS -> takeTurns(Step.REROUTING, part);
      case CP_SAT_BESIDE_SEARCH -> proveBesideSearch(part);
      case LINE_NEH -> new LineNeh().run(problem, incumbent, part);
      case LINE_BEAM -> runIfItFits(new LineBeam(), part);
      case LINE_GREEDY -> runIfItFits(new LineGreedy(), part);
      case LINE_BNB -> runIfItFits(new LineTree(), part);
      case TOUR -> runIfItFits(new NoWaitTour(), part);
      case CP_SAT -> tryCpSat(part);
    }
  }

  /** The search goes on where its last phase stopped, and that alone counts the phase's work. */
  private void searchSums(Budget part) {
    SumProof running = sumProof == null ? new SumBranchAndBound().proof(incumbent) : sumProof;
    sumProof = running;
    Budget beside =
        part.aside(Double.MAX_VALUE, 16 * Math.min(part.workLeft(), 1L << 50), part.threads() - 1);
    Workers.run(
        Math.min(2, part.threads()),
        part,
        thread -> {
          if (thread == 0) {
            running.advance(part.part(Double.MAX_VALUE, Budget.UNLIMITED, 1));
            part.cancel();
          } else {
            runIfItFits(new SumLocalSearch(), beside);
          }
        });
  }

  private void takeTurns(Step search, Budget part) {
    if ((!part.isSpent() || prover.isWanted()) && prover.refusal(problem).isEmpty()) {
      Proof proof = prover.begin(incumbent, budget);
      ShopTurns.run(incumbent, proof, turn -> take(search, turn), part);
      proof.save(true);
    }
  }

  private void advance(Searching method, Budget part) {
    if (!part.isSpent() && method.refusal(problem).isEmpty()) {
      searches.computeIfAbsent(method, unused -> method.begin(incumbent, budget)).advance(part);
    }
  }

  /** The search lasts as long as cp-sat does. With one thread they take turns. */
  private void proveBesideSearch(Budget part) {
    if (part.threads() == 1 || !cpSatFits) {
      long steps = SEARCH_STEPS * Math.min(part.workLeft(), 1L << 50);
      tryCpSat(part.part(part.secondsLeft() / 3, Budget.UNLIMITED, 1));
      take(Step.SHOP_SEARCH, budget.part(part.secondsLeft(), steps, part.threads()));
      return;
    }
    Budget beside = part.aside(Double.MAX_VALUE, Budget.UNLIMITED, part.threads() / 2);
    Workers.run(
        2,
        part,
        thread -> {
          if (thread == 0) {
            tryCpSat(
                part.part(Double.MAX_VALUE, Budget.UNLIMITED, part.threads() - beside.threads()));
            beside.cancel();
          } else {
            take(Step.SHOP_SEARCH, beside);
          }
        });
  }

  private void tryCpSat(Budget part) {
    if (cpSatFits && !budget.isSpent()) {
      CpSat cpSat = new CpSat();
      String obstacle =
          cpSat
              .refusal(problem)
              .map(reason -> "it " + reason)
              .orElse(cpSat.excess(problem, budget));
      try {
        if (obstacle == null) {
          cpSat.run(problem, incumbent, part);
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

  private void runIfItFits(Method method, Budget part) {
    if (!part.isSpent() && method.refusal(problem).isEmpty()) {
      method.run(problem, incumbent, part);
    }
  }
}
