package dev.takt.solver.prover;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.Cluster;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.solver.prover.rules.Literal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one tree on a cluster. In a round every core searches its share of the open cubes for a
 * while, and returns its lemmas, what is still open and its ratings. Only a whole round changes the
 * frontier, so a lost or repeated task does no harm. Short restarts stay with the driver.
 */
public final class ClusterSearchers {
  /** Makes the problem again in another process. Equal recipes make equal problems. */
  public interface Recipe extends Serializable {
    Problem problem();
  }

  private static final double ROUND_SECONDS = 2;

  /** Each core should get so many cubes, since most are small. */
  private static final int CUBES_PER_CORE = 8;

  /** The driver makes the first cubes, in one such part of what a task is worth sending for. */
  private static final int SPLITTING_PARTS = 10;

  private final Cluster cluster;
  private final Recipe recipe;
  private final long fewestFailures;

  /** Takes the recipe of the problem that will be solved. */
  public ClusterSearchers(Cluster cluster, Recipe recipe) {
    this(cluster, recipe, 5000);
  }

  /** Also takes the failures for which a task is worth sending. */
  ClusterSearchers(Cluster cluster, Recipe recipe, long fewestFailures) {
    this.cluster = cluster;
    this.recipe = recipe;
    this.fewestFailures = fewestFailures;
  }

  /** The searchers of one proof, with the driver's own threads. */
  Searchers beside(Threads driver) {
    return new Searchers() {
      @Override
      public long search(Frontier frontier, Budget budget) {
        int tasks = (int) Math.min(cluster.cores(), frontier.failuresLeft() / fewestFailures);
        if (tasks == 0) {
          return driver.search(frontier, budget);
        }
        if (frontier.open().size() < Math.min(tasks, CUBES_PER_CORE)) {
          long nodes =
              driver.search(
                  frontier, budget.part(ROUND_SECONDS, fewestFailures / SPLITTING_PARTS, 1));
          return frontier.isDone() ? nodes : nodes + round(frontier, driver, tasks, budget);
        }
        return round(frontier, driver, tasks, budget);
      }

      @Override
      public Ratings ratings() {
        return driver.ratings();
      }
    };
  }

  private long round(Frontier frontier, Threads driver, int most, Budget budget) {
    List<List<Literal>> open =
        frontier.open().stream().sorted(Comparator.comparingInt(List::size)).toList();
    int count = Math.min(most, open.size());
    // Rounds stay short until every core has enough cubes.
    long failures =
        open.size() < CUBES_PER_CORE * most
            ? fewestFailures
            : Math.max(1, frontier.failuresLeft() / count);
    List<Lemma> lemmas = frontier.essence();
    List<Share> shares = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      List<List<Literal>> dealt =
          IntStream.iterate(task, i -> i < open.size(), i -> i + count)
              .mapToObj(open::get)
              .toList();
      shares.add(
          new Share(
              recipe,
              frontier.ceiling,
              frontier.records,
              lemmas,
              dealt,
              driver.ratings(),
              failures,
              Math.max(1, budget.workLeft() / count),
              Math.min(ROUND_SECONDS, budget.secondsLeft())));
    }
    try {
      return collect(cluster.run(shares, budget), frontier, driver, budget);
    } catch (CancellationException e) {
      // The round is lost, and the state before it stands.
      budget.cancel();
      return 0;
    }
  }

  private static long collect(
      List<Outcome> outcomes, Frontier frontier, Threads driver, Budget budget) {
    List<List<Literal>> open = new ArrayList<>();
    long nodes = 0;
    long failures = 0;
    for (int task = 0; task < outcomes.size(); task++) {
      Outcome outcome = outcomes.get(task);
      outcome.lemmas.forEach(lemma -> frontier.refute(lemma.literals(), lemma.tree()));
      open.addAll(outcome.open);
      if (outcome.solution != null) {
        frontier.solve(outcome.solution);
      }
      driver.adopt(outcome.ratings, 1f / (task + 1));
      nodes += outcome.nodes;
      failures += outcome.failures;
    }
    frontier.restart(open, open.isEmpty() ? 0 : frontier.failuresLeft() - failures);
    budget.spend(nodes);
    return nodes;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Outcome(
      List<Lemma> lemmas,
      List<List<Literal>> open,
      long @Nullable [] solution,
      Ratings ratings,
      long nodes,
      long failures)
      implements Serializable {}

  private record Share(
      Recipe recipe,
      long ceiling,
      boolean records,
      List<Lemma> lemmas,
      List<List<Literal>> cubes,
      Ratings ratings,
      long failures,
      long nodes,
      double seconds)
      implements Cluster.Task<Outcome> {
    @Override
    public Outcome call(Cluster.Shelf shelf) {
      Shop shop = shelf.get(recipe, Shop.class, () -> new Shop(recipe.problem()));
      Frontier frontier = new Frontier(ceiling, lemmas, records);
      frontier.restart(cubes, failures);
      Search search =
          new Search(
              shop, frontier, LaneWidth.SHORT, ratings, new SplittableRandom(cubes.hashCode()));
      long taken = search.work(new Budget(seconds, nodes, 1, 1));
      return new Outcome(
          frontier.lemmas(lemmas.size()),
          frontier.open(),
          frontier.solution(),
          search.brancher.ratings(),
          taken,
          search.brancher.failures);
    }
  }
}
