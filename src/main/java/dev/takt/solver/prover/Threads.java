package dev.takt.solver.prover;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.solver.prover.rules.LaneWidth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one tree on several threads, which take cubes from each other and pool their ratings.
 */
final class Threads implements Searchers {
  /** A thread is started only for so many failures. */
  private static final int FAILURES_PER_THREAD = 100;

  /** A thread's most nodes before the ratings are pooled, and the proof looks at its state. */
  private static final long STRETCH = 20_000;

  /** A small shop's proof is often over before vector code would be compiled. */
  private static final int SMALL_SHOP = 80;

  private static final long SCALAR_NODES = 500;

  private final Shop shop;
  private final LaneWidth narrowest;
  private final LongAdder nodes = new LongAdder();
  private final SplittableRandom seeds;
  private @Nullable Search[] searches = {};
  private Ratings ratings;

  Threads(Shop shop, LaneWidth narrowest, Ratings ratings, long seed) {
    this.shop = shop;
    this.narrowest = narrowest;
    this.ratings = ratings;
    seeds = new SplittableRandom(seed);
  }

  @Override
  public long search(Frontier frontier, Budget budget) {
    int count = (int) Math.min(budget.threads(), 1 + frontier.failuresLeft() / FAILURES_PER_THREAD);
    searches = Arrays.copyOf(searches, Math.max(count, searches.length));
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(count).toList();
    Budget stretch = budget.part(Double.MAX_VALUE, count * STRETCH, count);
    long before = nodes.sum();
    LaneWidth width =
        before < SCALAR_NODES && shop.options.size() <= SMALL_SHOP ? LaneWidth.SCALAR : narrowest;
    Ratings[] learnt = new Ratings[count];
    Workers.run(
        count,
        stretch,
        thread -> {
          Search search = searches[thread];
          if (search == null || search.frontier != frontier || search.width != width) {
            search = new Search(shop, frontier, width, ratings, randoms.get(thread));
            searches[thread] = search;
          } else {
            search.brancher.adopt(ratings);
          }
          nodes.add(search.work(stretch));
          learnt[thread] = search.brancher.ratings();
        });
    for (int thread = 0; thread < count; thread++) {
      adopt(learnt[thread], 1f / (thread + 1));
    }
    return nodes.sum() - before;
  }

  /** Moves the pooled ratings by that share toward these. */
  void adopt(Ratings other, float share) {
    ratings = share == 1 ? other : ratings.toward(other, share);
  }

  @Override
  public Ratings ratings() {
    return ratings;
  }
}
