package dev.takt.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.classic.ListScheduler.Gap;
import dev.takt.io.ReadOptions;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.parallel.TaskGraph;
import dev.takt.testing.RandomTasks;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ListRulesTest {
  @Property(tries = 600, seed = "1")
  void treesAgreeWithScansAndEveryOfferIsValid(@ForAll long seed) {
    Problem problem =
        RandomTasks.mixed(
            seed,
            1 + Math.floorMod(seed, 23),
            Objective.MAX_LATENESS,
            seed % 5 == 0 ? 1L << 45 : 1);
    TaskGraph graph = new TaskGraph(problem);
    Budget budget = new Budget(60, Budget.UNLIMITED, 1, 0);
    int[] list = ListRules.list(graph, "slack");
    for (Gap gap :
        problem.hasIdenticalMachines(0) ? List.of(Gap.values()) : List.of(Gap.NO_DELAY)) {
      Schedule fast = Objects.requireNonNull(new ListScheduler(graph, list, gap).run(budget));
      assertThat(IntStream.range(0, graph.tasks).mapToLong(fast::end).toArray())
          .isEqualTo(plainEnds(graph, list, gap));
    }
    for (Method method : ListRules.all()) {
      if (method.refusal(problem).isEmpty()) {
        Incumbent incumbent = new Incumbent(problem, source -> {});
        method.run(problem, incumbent, budget);
        assertThat(incumbent.schedule().isPresent() || problem.shape().hasDeadlines()).isTrue();
      }
    }
  }

  @Test
  void aReversedChainOf100000TasksIsReadAndScheduled() {
    StringBuilder text = new StringBuilder("100000\n100001 0 1 100000\n");
    for (int task = 100_000; task > 0; task--) {
      text.append(task).append(" 2 1 ").append(task - 1).append('\n');
    }
    var in =
        new ByteArrayInputStream(
            text.append("0 0 0\n").toString().getBytes(StandardCharsets.UTF_8));
    Problem problem = ProblemReader.read("-", in, ReadOptions.onMachines(4, false)).problem();
    Schedule schedule =
        Takt.solve(problem, SolveOptions.defaults().method("critical-path"))
            .schedule()
            .orElseThrow();
    assertThat(problem.time(Checker.objective(schedule))).isEqualByComparingTo("200000");
  }

  private static long[] plainEnds(TaskGraph graph, int[] list, Gap gap) {
    long[] end = new long[graph.tasks];
    Arrays.fill(end, -1);
    long[] free = new long[graph.machines];
    long clock = 0;
    for (int step = 0; step < graph.tasks; step++) {
      int[] open =
          Arrays.stream(list)
              .filter(
                  j ->
                      end[j] < 0 && Arrays.stream(graph.predecessors[j]).allMatch(i -> end[i] >= 0))
              .toArray();
      long[] ready = new long[graph.tasks];
      for (int j : open) {
        IntStream excluded =
            Arrays.stream(graph.excluded[j]).filter(i -> graph.time[i] > 0 && graph.time[j] > 0);
        ready[j] =
            IntStream.concat(Arrays.stream(graph.predecessors[j]), excluded)
                .mapToLong(i -> end[i])
                .reduce(graph.problem.release(j), Math::max);
      }
      int empty = Arrays.stream(open).filter(j -> graph.time[j] == 0).findFirst().orElse(-1);
      if (empty >= 0) {
        end[empty] = ready[empty];
        continue;
      }
      int machine = 0;
      for (int other = 1; other < free.length; other++) {
        machine = free[other] < free[machine] ? other : machine;
      }
      clock = Math.max(clock, free[machine]);
      if (gap == Gap.NO_DELAY) {
        clock = Math.max(clock, Arrays.stream(open).mapToLong(j -> ready[j]).min().orElseThrow());
      }
      long now = clock;
      long until = ready[open[0]];
      int task =
          until <= now
              ? open[0]
              : Arrays.stream(open)
                  .filter(
                      j ->
                          gap == Gap.FILL
                              ? Math.max(now, ready[j]) + graph.time[j] <= until
                              : ready[j] <= now)
                  .findFirst()
                  .orElse(open[0]);
      long[] ends = new long[free.length];
      Arrays.setAll(ends, m -> Math.max(free[m], ready[task]) + graph.problem.duration(task, m));
      for (int other = 0; other < free.length; other++) {
        machine = ends[other] < ends[machine] ? other : machine;
      }
      end[task] = ends[machine];
      free[machine] = end[task];
    }
    return end;
  }
}
