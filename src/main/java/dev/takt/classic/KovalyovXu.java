package dev.takt.classic;

import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;

import dev.takt.classic.KovalyovXuNodes.Node;
import dev.takt.classic.KovalyovXuNodes.Plan;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.parallel.TaskGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Kovalyov and Xu's branch-and-bound for maximum lateness on machines with speeds, with releases,
 * deadlines, precedence and exclusion. Exact, in exponential time. Each node is scheduled by lists;
 * a better schedule must move a job of the latest job's critical chain to another machine, or swap
 * two neighbours of that chain. docs/methods/one-stage-classic.md says where this departs from its
 * source.
 */
public final class KovalyovXu extends BuiltIn {
  private final boolean bounds;

  public KovalyovXu() {
    this(true);
  }

  /** Without the start and the subset bound, tests see the branching alone. */
  KovalyovXu(boolean bounds) {
    super(
        Kind.EXACT_WITH_OWN_START,
        "kovalyov-xu",
        "Branch-and-bound for lateness with speeds, deadlines and exclusions",
        TaskGraph.CONSTRAINTS.with(MAKESPAN, MAX_LATENESS));
    this.bounds = bounds;
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return problem.jobs() > Long.SIZE ? "at most 64 jobs" : TaskGraph.needs(problem);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    if (bounds) {
      ListRules.startFrom(List.of("xu-list"), problem, incumbent, budget);
    }
    TaskGraph graph = new TaskGraph(problem);
    KovalyovXuNodes view = new KovalyovXuNodes(graph);
    // No left-shifted schedule is later than this.
    long worst =
        problem.horizon()
            - Math.min(0, IntStream.range(0, graph.tasks).mapToLong(problem::due).min().orElse(0));
    if (bounds) {
      incumbent.offerBound(rootBound(view, graph.tasks, worst, budget), name());
    }
    Deque<Node> open = new ArrayDeque<>();
    open.push(view.root());
    while (!open.isEmpty()) {
      if (budget.isSpent() || incumbent.isClosed()) {
        return;
      }
      budget.spend(1);
      incumbent.addNodes(1);
      Node node = open.pop();
      long target = Math.min(worst, incumbent.upperBound() - 1);
      if (!view.adjust(node, target)) {
        continue;
      }
      Plan plan = view.list(node, 0);
      for (int strategy = 1; strategy < 3; strategy++) {
        Plan other = view.list(node, strategy);
        plan = overrun(view, other, target) < overrun(view, plan, target) ? other : plan;
      }
      if (overrun(view, plan, target) <= 0) {
        incumbent.offer(view.schedule(plan), name());
        open.push(node);
        continue;
      }
      int latest = latest(view, plan, target);
      long chain = 0;
      for (int job = latest; job >= 0; job = plan.blocker()[job]) {
        chain |= 1L << job;
      }
      if (!bounds || !(view.isOverloaded(chain) || view.isOverloaded(-1L >>> -graph.tasks))) {
        branch(graph, view, node, plan, latest).forEach(open::push);
      }
    }
    incumbent.offerBound(incumbent.upperBound(), name());
  }

  /** One more than a lateness that the windows refute, found by bisection. */
  private static long rootBound(KovalyovXuNodes view, int jobs, long worst, Budget budget) {
    Node root = view.root();
    long low = -(1L << 60);
    long high = worst + 1;
    while (low < high && !budget.isSpent()) {
      long middle = (low + high) >> 1;
      if (!view.adjust(root, middle) || view.isOverloaded(-1L >>> -jobs) || view.isOverloaded(0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > worst ? Incumbent.INFINITE : low;
  }

  /** Each child breaks one link of the chain and keeps those before it, so no two overlap. */
  private static List<Node> branch(
      TaskGraph graph, KovalyovXuNodes view, Node node, Plan plan, int latest) {
    List<Node> children = new ArrayList<>();
    Node kept = copy(node);
    for (int job = latest; job >= 0; job = plan.blocker()[job]) {
      if (graph.time[job] > 0) {
        long others = kept.allowed()[job] & ~view.twins(kept, plan.machine()[job]);
        if (others != 0) {
          Node child = copy(kept);
          child.allowed()[job] = others;
          children.add(child);
        }
        kept.allowed()[job] = 1L << plan.machine()[job];
      }
    }
    for (int job = latest; plan.blocker()[job] >= 0; job = plan.blocker()[job]) {
      int blocker = plan.blocker()[job];
      if (!KovalyovXuNodes.has(kept.before()[job], blocker)) {
        Node child = copy(kept);
        child.before()[blocker] |= 1L << job;
        children.add(child);
        kept.before()[job] |= 1L << blocker;
      }
    }
    return children;
  }

  private static Node copy(Node node) {
    return new Node(node.before().clone(), node.allowed().clone());
  }

  private static long overrun(KovalyovXuNodes view, Plan plan, long target) {
    int job = latest(view, plan, target);
    return view.end(plan, job) - view.limit(job, target);
  }

  private static int latest(KovalyovXuNodes view, Plan plan, long target) {
    int latest = 0;
    for (int job = 1; job < plan.start().length; job++) {
      if (view.end(plan, job) - view.limit(job, target)
          > view.end(plan, latest) - view.limit(latest, target)) {
        latest = job;
      }
    }
    return latest;
  }
}
