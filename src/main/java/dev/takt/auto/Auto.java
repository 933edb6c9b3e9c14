package dev.takt.auto;

import dev.takt.bounds.Bounds;
import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.exact.Snapshot;
import dev.takt.problem.Problem;
import dev.takt.prover.Prover;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.support.BuiltIn;
import dev.takt.support.Journal;
import java.util.ArrayList;
import java.util.List;

/** The default method, which runs the first of the {@link Plans} that takes the problem. */
public final class Auto extends BuiltIn {
  private final Journal<Snapshot> journal;
  private final Prover prover;

  /** Creates the method. */
  public Auto() {
    this(Journal.none(), new Prover());
  }

  /** Creates it for one problem, with a journal for a flow shop's tree and a prover for others. */
  public Auto(Journal<Snapshot> journal, Prover prover) {
    super(
        "auto",
        "heuristics first, then exact search beside them, chosen by the problem's shape",
        Plans.FACTORY);
    this.journal = journal;
    this.prover = prover;
  }

  /** Offers the bound that costs next to nothing, which every result gets. */
  public static void bound(Problem problem, Incumbent incumbent) {
    if (FlowShop.FEATURES.covers(problem)) {
      incumbent.offerBound(new FlowShop(problem).lowerBound(), "bounds");
    } else if (Bounds.FEATURES.covers(problem)) {
      incumbent.offerBound(Bounds.of(problem), "bounds");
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
  protected Kind kind() {
    return Kind.EXACT_WITH_OWN_START;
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
