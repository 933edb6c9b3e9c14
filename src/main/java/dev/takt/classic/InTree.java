package dev.takt.classic;

import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;
import static dev.takt.problem.Feature.PRECEDENCES;

import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.parallel.TaskGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Optimal maximum lateness or makespan for equally long jobs in an in-forest on identical machines,
 * in O(n log n): a list by tightened due dates (Brucker, Garey and Johnson 1977), which for
 * makespan is Hu's rule. A binary search finds the shortest schedule of least lateness in O(n log²
 * n). Out-forests are solved backwards, for makespan only.
 */
public final class InTree extends BuiltIn {
  private static final long NO_DUE = 1L << 62;

  public InTree() {
    super(
        Kind.EXACT_WITH_OWN_START,
        "in-tree",
        "Brucker, Garey and Johnson's exact rule for equally long jobs in a tree",
        TaskGraph.PLAIN.with(MAKESPAN, MAX_LATENESS, PRECEDENCES));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String lack = TaskGraph.needs(problem);
    if (lack != null) {
      return lack;
    }

    long length = length(problem);
    if (IntStream.range(0, problem.jobs())
        .anyMatch(j -> problem.work(j) > 0 && problem.shortestDuration(j) != length)) {
      return "jobs of equal length";
    }
    TaskGraph graph = new TaskGraph(problem);
    if (parents(graph, false) != null) {
      return null;
    }
    if (problem.objective() == Objective.MAX_LATENESS) {
      return "at most one successor per job";
    }
    return parents(graph, true) != null
        ? null
        : "at most one successor per job, or at most one predecessor per job";
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    TaskGraph graph = new TaskGraph(problem);
    int[] parent = parents(graph, false);
    boolean backward = parent == null;
    parent = backward ? parents(graph, true) : parent;
    if (parent == null) {
      throw new IllegalArgumentException("the precedences form no forest");
    }
    boolean lateness = problem.objective() == Objective.MAX_LATENESS;
    long[] due = new long[graph.tasks];
    Arrays.setAll(due, task -> lateness ? Math.min(problem.due(task), NO_DUE) : 0);
    graph.tighten(due);
    if (backward) {
      Arrays.setAll(due, task -> -graph.head[task]);
    }
    Schedule best = list(graph, parent, due, backward);
    budget.spend(1);
    long optimum = Checker.objective(best);
    long length = length(problem);
    long low = 0;
    long high = lateness && length > 0 ? makespan(best) / length : 0;
    long[] limit = new long[graph.tasks];
    while (low < high && !budget.isSpent()) {
      long slots = (low + high) / 2;
      Arrays.setAll(
          limit, task -> Math.min(due[task] + optimum, slots * length - graph.tail[task]));
      Schedule trial = list(graph, parent, limit, false);
      budget.spend(1);
      if (Checker.objective(trial) == optimum && makespan(trial) <= slots * length) {
        best = trial;
        high = slots;
      } else {
        low = slots + 1;
      }
    }
    if (low < high) {
      incumbent.note("in-tree was stopped early: a shorter schedule may have the same lateness.");
    }
    incumbent.offer(best, name());
    incumbent.offerBound(optimum, name());
  }

  /**
   * Each task's next task of positive length, or -1; null if that is not unique. Tasks of length 0
   * with no work before them, or none behind them, are no part of the forest.
   */
  private static int @Nullable [] parents(TaskGraph graph, boolean backward) {
    int[] parent = new int[graph.tasks];
    Arrays.fill(parent, -1);
    for (int i = 0; i < graph.tasks; i++) {
      int task = graph.order[backward ? i : graph.tasks - 1 - i];
      if (graph.time[task] == 0 && (graph.head[task] == 0 || graph.tail[task] == 0)) {
        continue;
      }
      for (int next : backward ? graph.predecessors[task] : graph.successors[task]) {
        int solid = graph.time[next] > 0 ? next : parent[next];
        if (solid >= 0) {
          if (parent[task] >= 0 && parent[task] != solid) {
            return null;
          }
          parent[task] = solid;
        }
      }
    }
    return parent;
  }

  private static Schedule list(TaskGraph graph, int[] parent, long[] due, boolean backward) {
    int[] list = IntStream.range(0, graph.tasks).filter(task -> graph.time[task] > 0).toArray();
    IntArrays.mergeSort(list, (a, b) -> Long.compare(due[a], due[b]));
    int[] slot = new int[graph.tasks];
    int[] machine = new int[graph.tasks];
    int[] busy = new int[graph.tasks];
    // In a forest no slot is fuller than the one before, so the full slots are a prefix.
    int firstFree = 0;
    int last = 0;
    for (int task : list) {
      int at = Math.max(slot[task], firstFree);
      slot[task] = at;
      last = Math.max(last, at);
      machine[task] = busy[at]++;
      if (busy[at] == graph.machines) {
        firstFree = at + 1;
      }
      if (parent[task] >= 0) {
        slot[parent[task]] = Math.max(slot[parent[task]], at + 1);
      }
    }
    long[] start = new long[graph.tasks];
    for (int task : graph.order) {
      start[task] = (backward ? last - slot[task] : slot[task]) * graph.time[task];
      for (int earlier : graph.predecessors[task]) {
        start[task] = Math.max(start[task], start[earlier] + graph.time[earlier]);
      }
    }
    return Schedule.of(graph.problem, start, machine);
  }

  private static long length(Problem problem) {
    return IntStream.range(0, problem.jobs()).mapToLong(problem::shortestDuration).max().orElse(0);
  }

  private static long makespan(Schedule schedule) {
    return IntStream.range(0, schedule.problem().jobs()).mapToLong(schedule::end).max().orElse(0);
  }
}
