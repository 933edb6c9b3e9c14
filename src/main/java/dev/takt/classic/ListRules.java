package dev.takt.classic;

import static dev.takt.problem.Feature.ANY_ORDER;
import static dev.takt.problem.Feature.ROUTES;
import static dev.takt.problem.Feature.SPEEDS;
import static dev.takt.problem.Feature.STAGES;

import dev.takt.arrays.Orders;
import dev.takt.classic.ListScheduler.Gap;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.parallel.TaskGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * List scheduling rules for one stage: the ELS rules of Dubrovskaja (2016), Xu's three strategies
 * as she summarises them, and the classic priorities. They give no bound, and cost one sort and one
 * {@link ListScheduler} pass per list. A unit of work is 1,000 tasks placed.
 */
public final class ListRules extends BuiltIn {
  private static final Features IDENTICAL_MACHINES =
      Features.TEXTBOOK.without(STAGES, ROUTES, ANY_ORDER, SPEEDS);

  /** Later than any date, with room to add a time. */
  private static final long UNDATED = 1L << 62;

  private final Gap gap;
  private final boolean needsDates;
  private final Function<TaskGraph, List<int[]>> lists;

  private ListRules(
      String name,
      String description,
      Gap gap,
      boolean needsDates,
      Function<TaskGraph, List<int[]>> lists) {
    super(name, description, gap == Gap.NO_DELAY ? TaskGraph.FEATURES : IDENTICAL_MACHINES);
    this.gap = gap;
    this.needsDates = needsDates;
    this.lists = lists;
  }

  /** One method per rule. */
  public static List<Method> all() {
    List<Method> all = new ArrayList<>();
    for (Gap gap : List.of(Gap.FILL, Gap.READY_OR_FIRST)) {
      for (String rule : List.of("slack", "due", "release", "release-due")) {
        boolean fill = gap == Gap.FILL;
        String description =
            "list by " + rule + (fill ? ", with inserted idle time" : ", released jobs first");
        all.add(
            new ListRules(
                (fill ? "els-iit-" : "els-nd-") + rule,
                description,
                gap,
                !rule.equals("release"),
                graph -> List.of(list(graph, rule))));
      }
    }
    all.add(dispatch("spt", "shortest job first", false, "length"));
    all.add(dispatch("edd", "earliest due date first", true, "due"));
    all.add(dispatch("min-slack", "least due date less duration first", true, "slack"));
    all.add(dispatch("critical-path", "longest chain of remaining work first", false, "chain"));
    all.add(
        new ListRules(
            "xu-list",
            "the best of Xu's three lists on adjusted releases and deadlines",
            Gap.NO_DELAY,
            false,
            ListRules::xuLists));
    return List.copyOf(all);
  }

  /** Runs these list rules, unless the user gave a start. */
  static void startFrom(List<String> rules, Problem problem, Incumbent incumbent, Budget budget) {
    if (incumbent.schedule().isEmpty()) {
      all().stream()
          .filter(rule -> rules.contains(rule.name()) && rule.refusal(problem).isEmpty())
          .forEach(rule -> rule.run(problem, incumbent, budget));
    }
  }

  private static Method dispatch(String name, String description, boolean needsDates, String rule) {
    return new ListRules(
        name, description, Gap.NO_DELAY, needsDates, graph -> List.of(list(graph, rule)));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String lack = TaskGraph.needs(problem);
    if (lack != null) {
      return lack;
    }

    return needsDates && !hasDates(problem) && !problem.shape().hasPrecedence()
        ? "due dates, deadlines or precedences"
        : null;
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    TaskGraph graph = new TaskGraph(problem);
    for (int[] list : lists.apply(graph)) {
      Schedule schedule = new ListScheduler(graph, list, gap).run(budget);
      if (schedule == null) {
        return;
      }
      if (IntStream.range(0, graph.tasks)
          .allMatch(task -> schedule.end(task) <= problem.deadline(task))) {
        incumbent.offer(schedule, name());
      }
    }
  }

  private static boolean hasDates(Problem problem) {
    return problem.shape().hasDeadlines()
        || IntStream.range(0, problem.jobs()).anyMatch(problem::hasDue);
  }

  /**
   * The earlier of due date and deadline; with no dates at all, the latest finish less a constant.
   */
  private static long[] dates(TaskGraph graph) {
    Problem problem = graph.problem;
    boolean dated = hasDates(problem);
    long[] date = new long[graph.tasks];
    Arrays.setAll(
        date,
        task ->
            dated
                ? Math.min(UNDATED, Math.min(problem.due(task), problem.deadline(task)))
                : -graph.tail[task]);
    return date;
  }

  static int[] list(TaskGraph graph, String rule) {
    long[] due = dates(graph);
    IntToLongFunction key =
        switch (rule) {
          case "slack" -> task -> due[task] - graph.time[task];
          case "due" -> task -> due[task];
          case "release" -> task -> graph.head[task];
          case "release-due" -> task -> graph.head[task] + due[task];
          case "length" -> task -> graph.time[task];
          case "chain" -> task -> -graph.time[task] - graph.tail[task];
          default -> throw new IllegalArgumentException(rule);
        };
    return Orders.by(graph.tasks, key);
  }

  private static List<int[]> xuLists(TaskGraph graph) {
    long[] due = dates(graph);
    graph.tighten(due);
    return List.of(
        xuList(graph, task -> due[task]),
        xuList(graph, task -> due[task] - graph.problem.work(task)),
        xuList(graph, task -> due[task] - graph.head[task] - graph.time[task]));
  }

  /** Ties go to a task with successors, then to the shorter one. */
  private static int[] xuList(TaskGraph graph, IntToLongFunction key) {
    int[] list =
        Orders.by(
            graph.tasks,
            task -> graph.time[task] + (graph.successors[task].length > 0 ? 0 : UNDATED));
    IntArrays.mergeSort(list, (a, b) -> Long.compare(key.applyAsLong(a), key.applyAsLong(b)));
    return list;
  }
}
