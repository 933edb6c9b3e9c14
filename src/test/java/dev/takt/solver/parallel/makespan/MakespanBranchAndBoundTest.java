package dev.takt.solver.parallel.makespan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.bounds.TightWindows;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.parallel.TaskGraph;
import dev.takt.solver.parallel.makespan.EventSearch.Outcome;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomTasks;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("sampled")
class MakespanBranchAndBoundTest {
  private static final int TRIES = 200;

  @Property(tries = TRIES, seed = "1")
  void theSearchAgreesWithBruteForce(@ForAll long seed) {
    Problem problem = random(seed, seed % 8 == 1 ? 7 : 6, seed % 5 == 0 ? 1L << 50 : 1);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new MakespanBranchAndBound()
        .run(
            problem, incumbent, new Budget(60, Budget.UNLIMITED, Math.floorMod(seed, 3) + 1, seed));
    assertThat(incumbent.upperBound())
        .isEqualTo(incumbent.lowerBound())
        .isEqualTo(BruteForce.optimum(problem));
    assertThat(incumbent.notes()).isEmpty();
  }

  /** Energetic windows settle most small problems alone, so here the search gets plain ones. */
  @Property(tries = TRIES, seed = "2")
  void everyRuleKeepsAnOptimumInBothDirectionsAndAnyOrder(@ForAll long seed) {
    Problem problem = random(seed, seed % 8 == 1 ? 7 : 6, 1);
    requireExact(problem, BruteForce.optimum(problem), seed);
  }

  @Property(tries = 250, seed = "3")
  void largerProblemsAgreeWithCpSat(@ForAll long seed) {
    Problem problem = random(seed, random(seed, 11, 1).shape().hasSpeeds() ? 8 : 11, 1);
    var result = Takt.solve(problem, SolveOptions.defaults().method("cp-sat").threads(1));
    requireExact(
        problem, result.schedule().map(Checker::objective).orElse(Incumbent.INFINITE), seed);
  }

  @Property(tries = 200, seed = "4")
  void forwardBackwardFindsValidSchedulesAndOnSixTasksNearlyAlwaysTheBest(@ForAll long seed) {
    Problem problem = random(seed, 6, seed % 5 == 0 ? 1L << 50 : 1);
    var method = Takt.method("forward-backward");
    if (method.refusal(problem).isEmpty()) {
      Incumbent incumbent = new Incumbent(problem, source -> {});
      method.run(problem, incumbent, new Budget(60, 50, 1, seed));
      long optimum = BruteForce.optimum(problem);
      assertThat(incumbent.upperBound()).isBetween(optimum, optimum + problem.horizon() / 10);
    }
  }

  private static void requireExact(Problem problem, long optimum, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    TaskGraph graph = new TaskGraph(problem);
    Budget budget = new Budget(60, Budget.UNLIMITED, 1, 1);
    for (long limit :
        optimum == Incumbent.INFINITE ? new long[] {optimum} : new long[] {optimum, optimum - 1}) {
      boolean exists = limit == optimum && optimum != Incumbent.INFINITE;
      TightWindows windows = new TightWindows(problem, limit, budget.aside(0, 0, 1));
      if (windows.isEmpty()) {
        assertThat(exists).isFalse();
        continue;
      }
      for (int direction = 0; direction < 2; direction++) {
        EventSearch timeline =
            new EventSearch(new TaskWindows(graph, windows, direction == 1), 1 << 20, budget);
        int[] order = Orders.identity(problem.jobs());
        Outcome outcome = Outcome.UNDECIDED;
        for (long nodes = 2; outcome == Outcome.UNDECIDED; nodes *= 2) {
          assertThat(budget.isSpent()).isFalse();
          Orders.shuffle(order, random);
          outcome = timeline.search(order, nodes);
        }
        assertThat(outcome).isEqualTo(exists ? Outcome.FOUND : Outcome.IMPOSSIBLE);
      }
      Incumbent incumbent = new Incumbent(problem, source -> {});
      LimitSearch trial = new LimitSearch(graph, limit, windows);
      LimitSearch.Attempt[] attempts = {
        trial.new Attempt(0, incumbent, budget, 2000),
        trial.new Attempt(1, incumbent, budget, 1 << 20)
      };
      for (int run = 0;
          run < 4 || (incumbent.schedule().isEmpty() && incumbent.lowerBound() < optimum);
          run++) {
        attempts[run % 2].run(random, "test");
      }
      assertThat(optimum).isBetween(incumbent.lowerBound(), incumbent.upperBound());
      assertThat(incumbent.notes()).isEmpty();
    }
  }

  private static Problem random(long seed, int jobs, long scale) {
    return RandomTasks.mixed(
        seed, jobs, (seed & 8) == 0 ? Objective.MAKESPAN : Objective.MAX_LATENESS, scale);
  }
}
