package dev.takt.auto;

import dev.takt.bounds.Bounds;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Journal;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.Snapshot;
import dev.takt.solver.prover.Prover;
import java.util.ArrayList;
import java.util.List;

/** The default method, which runs the first of the {@link Plans} that takes the problem. */
public final class Auto extends BuiltIn {
  /** Above so many operations, the first bound gets that share of the time. */
  private static final int LARGE = 20_000;

  private static final double BOUND_SHARE = 0.25;

  private final Journal<Snapshot> journal;
  private final Prover prover;

  public Auto() {
    this(Journal.none(), new Prover());
  }

  /** Creates it for one problem, with a journal for a flow shop's tree and a prover for others. */
  public Auto(Journal<Snapshot> journal, Prover prover) {
    super(
        Kind.EXACT_WITH_OWN_START,
        "auto",
        "heuristics first, then exact search beside them, chosen by the problem's shape",
        Features.GENERAL);
    this.journal = journal;
    this.prover = prover;
  }

  /** Offers the bound that every result gets. Only a very large problem's can be cut short. */
  public static void bound(Problem problem, Incumbent incumbent, Budget budget) {
    if (FlowShop.FEATURES.covers(problem)) {
      incumbent.offerBound(new FlowShop(problem).lowerBound(), "bounds");
    } else {
      Budget part = budget.aside(BOUND_SHARE * budget.secondsLeft(), Budget.UNLIMITED, 1);
      incumbent.offerBound(
          Bounds.of(problem, () -> problem.operations() > LARGE && part.isSpent()), "bounds");
    }
  }

  /** Runs heuristics and stronger bounds briefly, for an exact method to start from. */
  public static void warmUp(Problem problem, Incumbent incumbent, Budget budget) {
    new PlanRun(problem, incumbent, budget, Journal.none(), new Prover())
        .run(Plans.of(problem).warmStart(), 0);
  }

  /** The name of the plan that would run. */
  public static String planName(Problem problem) {
    return Plans.of(problem).name();
  }

  /** The phases that would run, each as whether it repeats, its step, its limits and its reason. */
  public static List<List<String>> phases(Problem problem) {
    Plan plan = Plans.of(problem);
    List<List<String>> rows = new ArrayList<>();
    for (List<Phase> phases : List.of(plan.once(), plan.repeated())) {
      for (Phase phase : phases) {
        if (phase.when().suits(problem)) {
          String when = phase.when().needsStall() ? ", " + Phase.When.STALLED.words : "";
          rows.add(
              List.of(
                  plan.repeated().contains(phase) ? "repeat" : "once",
                  phase.step().words + when,
                  phase.limits(),
                  phase.why()));
        }
      }
    }
    return rows;
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    PlanRun run = new PlanRun(problem, incumbent, budget, journal, prover);
    Plan plan = Plans.of(problem);
    if (prover.isWanted()) {
      run.run(Plans.join(plan.warmStart(), List.of(Plans.PROVE)), 0);
    } else {
      run.run(plan);
    }
  }
}
