package dev.takt.auto;

import static dev.takt.auto.Phase.run;

import dev.takt.auto.Phase.Unit;
import dev.takt.auto.Phase.When;
import dev.takt.auto.Plan.Condition;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.solver.Searching;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.heuristic.DistributedGreedy;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.solver.hybrid.Rerouting;
import dev.takt.solver.parallel.makespan.MakespanBranchAndBound;
import dev.takt.solver.parallel.sum.CommonDueDate;
import dev.takt.solver.parallel.sum.SumBranchAndBound;
import dev.takt.solver.prover.Prover;
import dev.takt.solver.shop.ActivityLists;
import dev.takt.solver.shop.LagAnnealing;
import dev.takt.solver.shop.LoadAnnealing;
import dev.takt.solver.shop.Reinsertion;
import dev.takt.solver.shop.TabuSearch;
import dev.takt.solver.shop.WorkerSearch;
import dev.takt.solver.shop.orders.OrderBook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that {@code auto} does, as one ordered table: the first plan that takes a problem runs.
 * Limits are in work where they can be, so that one thread is repeatable.
 */
final class Plans {
  /** The searches that know a kind of shop, the most special first. */
  static final List<Searching> SEARCHES =
      List.of(
          new LoadAnnealing(),
          new TabuSearch(),
          new ActivityLists(),
          new OrderBook(),
          new Reinsertion(),
          new WorkerSearch(),
          new LagAnnealing(),
          new DistributedGreedy(),
          new CommonDueDate());

  private static final Phase FIRST_SCHEDULE = run(Step.DISPATCH, "gives a schedule at any size");

  /** Runs before every plan without setups but the first, whose own search is as quick. */
  static final Phase IF_TINY =
      run(Step.SMALL_SEARCH, "proves at once, whatever the numbers")
          .when(When.TINY)
          .work(2e6, Unit.STEPS);

  private static final Phase BEFORE_NEH =
      run(Step.DISPATCH, "neh would not finish").when(When.HUGE);

  private static final Phase OPENING =
      run(Step.FLOW_SHOP_OPENING, "a good job order in milliseconds");

  private static final List<Phase> POLISH =
      List.of(
          run(Step.LOCAL_SEARCH, "a better schedule narrows the bound's search")
              .work(1, Unit.ROUNDS),
          run(Step.ENERGETIC_BOUND, "often closes the gap by itself")
              .share(0.2)
              .work(20, Unit.ROUNDS),
          run(Step.LOCAL_SEARCH, "may now reach the bound").work(10, Unit.ROUNDS));

  private static final List<Phase> ANY_START = join(List.of(FIRST_SCHEDULE), POLISH);

  private static final List<Phase> FLOW_SHOP_START = join(List.of(OPENING), ANY_START);

  private static final List<Phase> ONE_STAGE_START =
      join(
          List.of(FIRST_SCHEDULE, run(Step.LIST_RULES, "one pass each, and often optimal")),
          POLISH);

  static final Phase PROVE =
      run(Step.SHOP_TURNS, "ends with a proof, and raises the bound until then");

  private static final List<Phase> PROVE_IF_SMALL =
      List.of(
          run(Step.CP_SAT, "a proof is likely, and one long run keeps what it learns")
              .when(When.SMALL));

  private static final List<Phase> SEARCH_UNTIL_STALLED =
      List.of(
          run(Step.LOCAL_SEARCH, "gains faster than cp-sat on large problems")
              .work(20, Unit.ROUNDS),
          run(Step.CP_SAT, "may prove, or get further")
              .when(When.STALLED)
              .share(0.3)
              .work(0.2, Unit.ROUNDS));

  private static final Phase TUNED_RULES =
      run(Step.TUNED_RULES, "single moves gain little at this size").when(When.VERY_LARGE);

  private static final Phase LONE_JOBS =
      run(Step.LONE_JOBS, "no search would end if one is impossible by itself").share(0.3);

  private static final List<Phase> FACTORY_START =
      List.of(
          FIRST_SCHEDULE.when(When.VERY_LARGE).share(0.03),
          TUNED_RULES.share(0.7),
          run(Step.DISPATCH, "gives a schedule at any size, and its best rule a good start")
              .share(0.3),
          LONE_JOBS,
          run(Step.LOCAL_SEARCH, "a better schedule narrows the model's windows")
              .share(0.2)
              .work(1, Unit.ROUNDS));

  private static final Phase SUBSETS =
      run(Step.SUBSETS, "proves a few jobs with setups at once").share(0.5);

  private static final Phase SHOP_DISPATCH = FIRST_SCHEDULE.share(0.05);

  private static final Phase SHOP_ENERGY =
      run(Step.ENERGETIC_BOUND, "often closes the gap by itself").share(0.05).work(20, Unit.ROUNDS);

  private static final List<Phase> SHOP_START =
      List.of(
          SHOP_DISPATCH,
          TUNED_RULES.share(0.25),
          run(Step.ORDER_BOOK, "moves on one longest path gain slowly at this size")
              .when(When.VERY_LARGE)
              .share(0.15)
              .work(100, Unit.ROUNDS),
          run(Step.SHOP_SEARCH, "a better schedule narrows the bound's search")
              .share(0.5)
              .work(10, Unit.ROUNDS),
          SHOP_ENERGY);

  private static final List<Phase> SEARCH_AND_PROVE =
      List.of(
          run(
                  Step.CP_SAT_BESIDE_SEARCH,
                  "a proof is likely, and each run starts from the best schedule")
              .when(When.SMALL)
              .work(20_000, Unit.STEPS),
          run(Step.SHOP_SEARCH, "gains far faster than cp-sat")
              .when(When.LARGE)
              .work(100, Unit.ROUNDS),
          run(Step.CP_SAT_BESIDE_SEARCH, "may prove the schedule")
              .when(When.STALLED_LARGE)
              .share(0.3)
              .work(1, Unit.ROUNDS));

  private static final List<Phase> LINE_START =
      List.of(
          run(Step.LINE_NEH, "gives a schedule at any size").share(0.2),
          run(Step.LINE_GREEDY, "a good job order in milliseconds")
              .share(0.03)
              .work(5, Unit.ROUNDS));

  static final List<Plan> ALL =
      List.of(
          new Plan(
              "permutation flow shop",
              FlowShop.FEATURES,
              Condition.PERMUTATION,
              List.of(OPENING),
              List.of(BEFORE_NEH, run(Step.FLOW_SHOP_TURNS, "ends with a proof")),
              List.of()),
          new Plan(
              "flow shop",
              FlowShop.FEATURES,
              Condition.NONE,
              FLOW_SHOP_START,
              join(
                  List.of(
                      BEFORE_NEH,
                      run(Step.FLOW_SHOP_TURNS, "the best job order is a good start")
                          .when(When.SMALL)
                          .share(0.1)
                          .work(2e6, Unit.STEPS),
                      run(
                              Step.FLOW_SHOP_TURNS,
                              "job orders are far ahead of what general methods find")
                          .when(When.LARGE)
                          .share(0.6)),
                  join(FLOW_SHOP_START, List.of(PROVE.when(When.MEDIUM)))),
              SEARCH_AND_PROVE),
          new Plan(
              "flow shop, other objectives and rules",
              Line.FEATURES,
              Condition.LINE,
              LINE_START,
              join(
                  LINE_START,
                  List.of(
                      run(Step.TOUR, "proves hundreds of jobs"),
                      run(Step.LINE_BNB, "settles what is easy, and gives a bound")
                          .share(0.03)
                          .work(100_000, Unit.STEPS),
                      run(Step.LINE_GREEDY, "the tree needs the best order")
                          .when(When.FEW_JOBS)
                          .share(0.1)
                          .work(200, Unit.ROUNDS),
                      run(Step.LINE_BNB, "ends with a proof").when(When.FEW_JOBS).share(0.88),
                      run(Step.LINE_BEAM, "far ahead of local search on long orders")
                          .when(When.MANY_JOBS)
                          .share(0.6),
                      run(Step.LINE_GREEDY, "mends what the beam could not foresee"))),
              List.of()),
          new Plan(
              "one stage, maximum",
              new MakespanBranchAndBound().handledFeatures(),
              Condition.BNB,
              ONE_STAGE_START,
              ONE_STAGE_START,
              List.of(
                  run(Step.MAKESPAN_BNB, "settles most problems before CP-SAT is even loaded")
                      .work(400_000, Unit.STEPS),
                  run(Step.LOCAL_SEARCH, "finds the packings that the tree misses")
                      .work(2000, Unit.STEPS),
                  run(Step.CP_SAT, "is strong where the tree is weak")
                      .share(0.3)
                      .work(400, Unit.STEPS))),
          new Plan(
              "one stage, sum",
              new SumBranchAndBound().handledFeatures(),
              Condition.BNB,
              ONE_STAGE_START,
              ONE_STAGE_START,
              List.of(
                  run(Step.SUM_BNB, "has the strongest bound; goes on where it stopped")
                      .share(0.7)
                      .work(600_000, Unit.STEPS),
                  run(Step.LOCAL_SEARCH, "a better schedule narrows the search")
                      .share(0.5)
                      .work(100_000, Unit.STEPS),
                  run(Step.CP_SAT, "may prove where the tables are huge")
                      .when(When.STALLED)
                      .share(0.3)
                      .work(1000, Unit.STEPS))),
          new Plan(
              "one stage",
              Features.TEXTBOOK.without(
                  Feature.TOTAL_TARDINESS,
                  Feature.TOTAL_COMPLETION,
                  Feature.STAGES,
                  Feature.ROUTES,
                  Feature.ANY_ORDER),
              Condition.NONE,
              ONE_STAGE_START,
              join(ONE_STAGE_START, PROVE_IF_SMALL),
              SEARCH_UNTIL_STALLED),
          new Plan(
              "hybrid flow shop",
              new Rerouting().handledFeatures(),
              Condition.NONE,
              ANY_START,
              join(
                  ANY_START,
                  List.of(
                      run(Step.REROUTING, "a good start for the proof")
                          .when(When.SMALL)
                          .share(0.95)
                          .work(600, Unit.STEPS_PER_JOB),
                      run(Step.REROUTING, "the best heuristic for this shape")
                          .when(When.LARGE)
                          .share(0.95),
                      run(Step.HYBRID_TURNS, PROVE.why()).when(When.SMALL))),
              SEARCH_UNTIL_STALLED),
          new Plan(
              "small or medium shop or project",
              Prover.FEATURES,
              Condition.PROVER,
              SHOP_START,
              List.of(
                  IF_TINY,
                  SUBSETS,
                  SHOP_DISPATCH,
                  LONE_JOBS,
                  SHOP_ENERGY.when(When.PARALLEL),
                  PROVE),
              List.of()),
          new Plan(
              "job shop, project or order book",
              SEARCHES.stream()
                  .map(Searching::handledFeatures)
                  .reduce(Features.of(), Features::with),
              Condition.SEARCH,
              SHOP_START,
              join(List.of(IF_TINY, SUBSETS), SHOP_START),
              SEARCH_AND_PROVE),
          new Plan(
              "any shop",
              Features.TEXTBOOK,
              Condition.NONE,
              ANY_START,
              join(ANY_START, PROVE_IF_SMALL),
              SEARCH_UNTIL_STALLED),
          new Plan(
              "factory",
              Features.GENERAL,
              Condition.NONE,
              FACTORY_START,
              join(
                  FACTORY_START,
                  List.of(
                      run(
                              Step.LOCAL_SEARCH,
                              "beyond tens of operations, cp-sat seldom gains within seconds")
                          .when(When.SMALL)
                          .share(0.8)
                          .work(8, Unit.ROUNDS))),
              List.of(
                  run(Step.CP_SAT, "proves small problems, and starts from the best schedule")
                      .when(When.SMALL)
                      .share(0.6)
                      .work(10_000, Unit.STEPS),
                  run(
                          Step.LOCAL_SEARCH,
                          "gains faster than cp-sat where there are setups or many jobs")
                      .work(4, Unit.ROUNDS),
                  run(Step.CP_SAT, "may prove, or get further")
                      .when(When.STALLED)
                      .share(0.3)
                      .work(1, Unit.ROUNDS))));

  private Plans() {}

  /** The first plan that takes the problem. */
  static Plan of(Problem problem) {
    for (Plan plan : ALL) {
      if (plan.takes(problem)) {
        return plan;
      }
    }
    throw new InputException(
        "auto " + ALL.get(ALL.size() - 1).features().refusal(problem).orElseThrow());
  }

  static Optional<Searching> search(Problem problem) {
    return SEARCHES.stream().filter(search -> search.refusal(problem).isEmpty()).findFirst();
  }

  static List<Phase> join(List<Phase> first, List<Phase> then) {
    List<Phase> all = new ArrayList<>(first);
    all.addAll(then);
    return List.copyOf(all);
  }
}
