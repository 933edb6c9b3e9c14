package dev.takt.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.takt.classic.TardinessTree.Rule;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.parallel.TaskGraph;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomTasks;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("extra")
class ClassicExactTest {
  private static final long HUGE = 1_000_000_000_000_000L;

  @Property(tries = 200, seed = "1")
  void inTreeGivesTheShortestOptimum(@ForAll long seed, @ForAll boolean lateness) {
    Problem problem = forest(seed, 6, lateness);
    long[] best = {Long.MAX_VALUE, 0};
    BruteForce.forEach(
        problem,
        schedule -> {
          long value = Checker.objective(schedule);
          if (value < best[0] || (value == best[0] && length(schedule) < best[1])) {
            best[0] = value;
            best[1] = length(schedule);
          }
        });
    Incumbent result = run(new InTree(), problem, Budget.UNLIMITED);
    assertProven(best[0], result);
    assertEquals(best[1], length(result.schedule().orElseThrow()));
  }

  @Example
  void inTreeTakesLargeForests() {
    assertTrue(run(new InTree(), forest(3, 100_000, true), Budget.UNLIMITED).isClosed());
  }

  @Property(tries = 600, seed = "2")
  void kovalyovXuAndItsPartsAgreeWithBruteForce(
      @ForAll long seed, @ForAll boolean lateness, @ForAll boolean huge) {
    Problem problem =
        RandomTasks.mixed(
            seed,
            2 + Math.floorMod(seed, 5),
            lateness ? Objective.MAX_LATENESS : Objective.MAKESPAN,
            huge ? HUGE : 1);
    long optimum = BruteForce.optimum(problem);
    assertProven(optimum, run(new KovalyovXu(false), problem, Budget.UNLIMITED));
    assertProven(optimum, run(new KovalyovXu(), problem, Budget.UNLIMITED));
    assertValid(optimum, run(new KovalyovXu(), problem, 2));
    if (optimum != Incumbent.INFINITE) {
      KovalyovXuNodes view = new KovalyovXuNodes(new TaskGraph(problem));
      assertTrue(view.adjust(view.root(), optimum));
      for (long set = 1; set < 1L << problem.jobs(); set++) {
        assertTrue(view.excess(set) <= 0);
      }
    }
  }

  @Property(tries = 800, seed = "3")
  void eachTardinessRuleKeepsTheOptimum(@ForAll long seed, @ForAll boolean huge) {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(1, 9);
    int machines = random.nextInt(1, 4);
    int longest = List.of(2, 5, 20).get(random.nextInt(3));
    long scale = huge ? HUGE / 10 : 1;
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_TARDINESS);
    builder.stage(null, machines);
    for (int j = 0; j < jobs; j++) {
      ProblemBuilder.Job job = builder.job(null);
      job.operation(0, random.nextInt(longest + 1) * scale + (huge ? random.nextInt(2) : 0));
      if (j == 0 || random.nextInt(8) > 0) {
        job.due(random.nextInt(-2, 2 + jobs * longest / machines / 2) * scale);
      }
    }
    Problem problem = builder.build();
    // Without rules the tree enumerates all lists, which is the faster brute force.
    long optimum = jobs <= 5 ? BruteForce.optimum(problem) : search(problem, Set.of()).upperBound();
    for (Rule rule : Rule.values()) {
      assertProven(optimum, search(problem, EnumSet.of(rule)));
    }
    assertProven(optimum, run(new YalaouiChu(), problem, Budget.UNLIMITED));
    assertValid(optimum, run(new YalaouiChu(), problem, 5));
  }

  /** The printed subset bound, 2 − 1, ignores the speed. */
  @Example
  void subsetBoundCountsSpeeds() {
    ProblemBuilder builder = Problem.builder().objective(Objective.MAX_LATENESS);
    builder.stage(null, List.of(2));
    builder.job(null).operation(0, 2).due(1);
    assertProven(0, run(new KovalyovXu(), builder.build(), Budget.UNLIMITED));
  }

  /** The printed branching set holds only the second job, but the first must give way. */
  @Example
  void branchingReachesTheJobInTheWay() {
    ProblemBuilder builder = Problem.builder().objective(Objective.MAX_LATENESS);
    builder.stage(null, 1);
    builder.job(null).operation(0, 2).due(10);
    builder.job(null).operation(0, 2).release(1).due(2);
    assertProven(1, run(new KovalyovXu(false), builder.build(), Budget.UNLIMITED));
  }

  /** As printed, theorems 2, 3 and 4 each let these jobs eliminate one another. */
  @Example
  void equalJobsDoNotEliminateEachOther() {
    ProblemBuilder builder = Problem.builder().objective(Objective.TOTAL_TARDINESS);
    builder.stage(null, 1);
    builder.job(null).operation(0, 1).due(1);
    builder.job(null).operation(0, 1).due(1);
    assertProven(1, search(builder.build(), EnumSet.allOf(Rule.class)));
  }

  @Example
  void refusalsSayWhatIsMissing() {
    Problem problem = forest(1, 70, true);
    assertEquals(Optional.of("needs at most 64 jobs"), new KovalyovXu().refusal(problem));
    assertEquals(
        Optional.of("does not take the objective max-lateness or precedences"),
        new YalaouiChu().refusal(problem));
    ProblemBuilder fork = Problem.builder().objective(Objective.MAX_LATENESS);
    fork.stage(null, 2);
    fork.job(null).operation(0, 1).due(1);
    fork.job(null).operation(0, 1).after("1");
    fork.job(null).operation(0, 1).after("1");
    assertEquals(
        Optional.of("needs at most one successor per job"), new InTree().refusal(fork.build()));
  }

  /** An in-forest, or for makespan also an out-forest, at times between two dummy tasks. */
  private static Problem forest(long seed, int jobs, boolean lateness) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder =
        Problem.builder().objective(lateness ? Objective.MAX_LATENESS : Objective.MAKESPAN);
    builder.stage(null, random.nextInt(1, 4));
    long length = List.of(1L, 3L, HUGE / jobs).get(random.nextInt(3));
    boolean out = !lateness && random.nextBoolean();
    ProblemBuilder.Job[] all = new ProblemBuilder.Job[jobs];
    for (int j = 0; j < jobs; j++) {
      all[j] = builder.job("t" + j).operation(0, random.nextInt(8) == 0 ? 0 : length);
      if (j == 0 || random.nextInt(4) > 0) {
        all[j].due(random.nextLong(-length, jobs * length));
      }
      if (j > 0 && random.nextInt(4) > 0) {
        int parent = random.nextInt(j);
        all[out ? j : parent].after("t" + (out ? parent : j));
      }
    }
    if (random.nextBoolean()) {
      builder.job("source").operation(0, 0);
      ProblemBuilder.Job sink = builder.job("sink").operation(0, 0).due(jobs * length / 2);
      for (int j = 0; j < jobs; j++) {
        all[j].after("source");
        sink.after("t" + j);
      }
    }
    return builder.build();
  }

  private static long length(Schedule schedule) {
    return IntStream.range(0, schedule.problem().jobs()).mapToLong(schedule::end).max().orElse(0);
  }

  private static Incumbent run(Method method, Problem problem, long work) {
    assertEquals(Optional.empty(), method.refusal(problem));
    Incumbent incumbent = new Incumbent(problem, source -> {});
    method.run(problem, incumbent, new Budget(1e6, work, 1, 0));
    return incumbent;
  }

  private static Incumbent search(Problem problem, Set<Rule> rules) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new TardinessTree(problem, incumbent, new Budget(1e6, Budget.UNLIMITED, 1, 0), rules)
        .run("test");
    return incumbent;
  }

  private static void assertValid(long optimum, Incumbent result) {
    assertEquals(List.of(), result.notes());
    assertTrue(result.lowerBound() <= optimum);
  }

  private static void assertProven(long optimum, Incumbent result) {
    assertValid(optimum, result);
    assertEquals(optimum, result.upperBound());
    assertEquals(optimum, result.lowerBound());
  }
}
