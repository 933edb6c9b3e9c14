package dev.takt.solver.flowshop.line.exact;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.runtime.NativeLibrary;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Meter;
import dev.takt.solver.Parameters;
import dev.takt.solver.cpsat.Circuit;
import dev.takt.solver.flowshop.line.Line;
import dev.takt.solver.flowshop.line.LineMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least makespan of a no-wait flow shop, as an asymmetric travelling salesman problem (Wismer
 * 1972). Exact. The {@link Assignment} gives a bound and a first tour, and a {@link TourSearch}
 * shortens it. CP-SAT then searches the arcs whose reduced cost is within the gap, beside that
 * search.
 */
public final class NoWaitTour extends LineMethod {
  private static final int FIRST_KICKS_PER_JOB = 100;
  private static final int KICKS_PER_OFFER = 2000;
  private static final int MOST_ARCS = 200_000;

  public NoWaitTour() {
    super(Kind.EXACT, LineTree.NAME, "a travelling salesman's tour, for no-wait", Parameters.NONE);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String lack = super.needs(problem);
    boolean isTour =
        problem.features().contains(Feature.MAX_WAITS)
            && problem.objective() == Objective.MAKESPAN
            && !problem.shape().hasReleases();
    return lack != null || (isTour && Line.ordersSuffice(problem))
        ? lack
        : "no-wait under makespan, without releases";
  }

  @Override
  protected void solve(Line line, Incumbent incumbent, Budget budget) {
    line.offer(Orders.identity(line.jobs), incumbent, name());
    // Node 0 stands before the first job and behind the last.
    long[][] cost = new long[line.jobs + 1][line.jobs + 1];
    for (int from = 0; from < cost.length; from++) {
      int before = from - 1;
      Arrays.setAll(
          cost[from],
          to ->
              to > 0
                  ? line.setup[line.setupsAt(before, to - 1)]
                  : before < 0 ? 0 : line.delivery[before]);
    }
    Assignment assignment = Assignment.of(cost, budget);
    if (assignment == null) {
      return;
    }
    incumbent.offerBound(assignment.value, name());
    TourSearch search =
        new TourSearch(assignment, assignment.patched(), new SplittableRandom(budget.seed()));
    shorten(
        line,
        search,
        (long) FIRST_KICKS_PER_JOB * line.jobs,
        incumbent,
        budget.part(budget.secondsLeft() / 2, Budget.UNLIMITED, 1));
    Budget beside = budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1);
    Workers.run(
        incumbent.isClosed() ? 1 : Math.min(2, budget.threads()),
        budget,
        thread -> {
          if (thread == 1) {
            shorten(line, search, Long.MAX_VALUE, incumbent, beside);
          } else {
            prove(
                line,
                assignment,
                incumbent,
                budget.part(Double.MAX_VALUE, Budget.UNLIMITED, Math.max(1, budget.threads() - 1)));
            beside.cancel();
          }
        });
  }

  private void shorten(
      Line line, TourSearch search, long kicks, Incumbent incumbent, Budget budget) {
    Meter meter = new Meter(budget, 1000);
    int[] best = search.order();
    long least = search.value();
    long bound = incumbent.lowerBound();
    for (long kick = 0; kick < kicks && least > bound && !meter.isSpent(); kick++) {
      // It may wander up to half of the gap above its best.
      search.step(
          search.value() - least < (least - bound) / 2 ? (least - bound) / (1 + line.jobs / 4) : 0,
          meter);
      if (search.value() < least) {
        least = search.value();
        best = search.order();
      }
      if (kick % KICKS_PER_OFFER == KICKS_PER_OFFER - 1) {
        line.offer(best, incumbent, name());
      }
    }
    line.offer(best, incumbent, name());
  }

  private void prove(Line line, Assignment assignment, Incumbent incumbent, Budget budget) {
    long gap = incumbent.upperBound() - assignment.value;
    List<Circuit.Arc> arcs = new ArrayList<>();
    for (int from = 0; from <= line.jobs && arcs.size() <= MOST_ARCS; from++) {
      for (int to = 0; to <= line.jobs; to++) {
        if (to != from && assignment.reduced(from, to) < gap) {
          arcs.add(new Circuit.Arc(from, to, assignment.reduced(from, to)));
        }
      }
    }
    if (incumbent.isClosed() || budget.isSpent()) {
      return;
    } else if (gap > Circuit.LARGEST_LIMIT
        || arcs.size() > MOST_ARCS
        || !NativeLibrary.isAvailable()) {
      new LineTree().solve(line, incumbent, budget);
      return;
    }
    Consumer<int[]> offer =
        next ->
            line.offer(
                IntStream.iterate(next[0], node -> next[node])
                    .limit(line.jobs)
                    .map(node -> node - 1)
                    .toArray(),
                incumbent,
                name());
    incumbent.offerBound(
        assignment.value + Circuit.search(arcs, line.jobs + 1, gap, offer, budget), name());
  }
}
