package dev.takt.solver.flowshop.exact;

import dev.takt.arrays.Orders;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Cluster;
import dev.takt.solver.Journal;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * {@link BranchAndBound} on a cluster, for a permutation flow shop. Exact. In each round every core
 * searches its share of the open subproblems up to a work limit, and returns what is still open
 * with its best order. Only a whole round changes the state, so a lost or repeated task does no
 * harm. Where the driver changes to a {@link SetTable}, each process makes the same table once.
 */
public final class ClusterBranchAndBound extends FlowShopMethod {
  private static final double ROUND_SECONDS = 2;
  private static final long MOST_NODES = 2_000_000_000;

  private final Cluster cluster;
  private final Journal<Snapshot> journal;
  private final long fewestNodes;

  /** Creates the method for one problem. */
  public ClusterBranchAndBound(Cluster cluster, Journal<Snapshot> journal) {
    this(cluster, journal, 20_000);
  }

  ClusterBranchAndBound(Cluster cluster, Journal<Snapshot> journal, long fewestNodes) {
    super(Kind.EXACT, BranchAndBound.NAME, "", Parameters.NONE);
    this.cluster = cluster;
    this.journal = journal;
    this.fewestNodes = fewestNodes;
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    Snapshot saved = journal.resumed().orElse(null);
    shop.offer(saved == null ? Orders.identity(shop.jobs) : saved.sequence(), incumbent, name());
    incumbent.offerBound(saved == null ? 0 : saved.lowerBound(), "checkpoint");
    List<Subproblem> open = saved == null ? List.of(Subproblem.ROOT) : saved.open();
    long nodes = fewestNodes;
    LearntPairs pairs = new LearntPairs(shop);
    SplitAttempts splits = new SplitAttempts(shop, incumbent, budget);
    SetChange sets = new SetChange(shop, incumbent, budget, open);
    SetTable.Recipe recipe = null;
    List<Double> overheads = new ArrayList<>();
    try {
      while (!open.isEmpty() && !budget.isSpent() && !incumbent.isClosed()) {
        SetTable table = sets.judgeOnAllThreads();
        if (table != null) {
          recipe = table.recipe();
          open = sets.open();
          pairs = LearntPairs.none(shop);
          nodes = fewestNodes;
        }
        long began = System.nanoTime();
        List<ClusterShare.Outcome> outcomes =
            cluster.run(
                deal(shop, incumbent, budget, pairs.machines(), recipe, open, nodes), budget);
        open = collect(shop, incumbent, budget, outcomes);
        save(shop, incumbent, open, false);
        double longest = outcomes.stream().mapToDouble(outcome -> outcome.seconds).max().orElse(0);
        overheads.add((System.nanoTime() - began) / 1e9 - longest);
        // The whole cluster waits for the driver, so that earns only what one task has taken.
        pairs.earn((long) (1e9 * longest), incumbent.upperBound(), budget);
        splits.earn((long) (1e9 * longest));
        sets.earnNanos((long) (1e9 * longest));
        nodes = nextLimit(nodes, longest, open.size());
      }
    } catch (CancellationException e) {
      // The round is lost, and the state before it stands.
    }
    incumbent.offerBound(bound(shop, incumbent, open), recipe == null ? name() : SetChange.NAME);
    save(shop, incumbent, open, true);
    if (!overheads.isEmpty()) {
      double median = overheads.stream().sorted().toList().get(overheads.size() / 2);
      incumbent.note(
          String.format(
              Locale.ROOT,
              "%d rounds on the cluster; the median one took %.0f ms beyond its longest task.",
              overheads.size(),
              1000 * median));
    }
  }

  /**
   * Rounds stay short until every core has enough subproblems. Then the limit grows to somewhat
   * more than fits in a round, so that the clock ends fast and slow tasks together.
   */
  private long nextLimit(long nodes, double seconds, int open) {
    double growth =
        Math.min(open < 8 * cluster.cores() ? 1 : 8, 1.2 * ROUND_SECONDS / Math.max(seconds, 1e-3));
    return Math.max(fewestNodes, (long) Math.min(MOST_NODES, (double) nodes * growth));
  }

  /** Dealt in turn, so that each task gets some subproblems of every depth. */
  private List<ClusterShare> deal(
      FlowShop shop,
      Incumbent incumbent,
      Budget budget,
      int[][] pairs,
      SetTable.@Nullable Recipe recipe,
      List<Subproblem> open,
      long nodes) {
    long[][] durations = new long[shop.jobs][];
    Arrays.setAll(
        durations,
        job -> Arrays.copyOfRange(shop.time, job * shop.machines, (job + 1) * shop.machines));
    int[] best = Objects.requireNonNull(shop.order(incumbent));
    int[] deepestFirst = Orders.by(open.size(), i -> -open.get(i).moves.length);
    int count = Math.min(cluster.cores(), open.size());
    long limit = Math.max(1, Math.min(nodes, budget.workLeft() / count));
    List<ClusterShare> slices = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      List<Subproblem> share = new ArrayList<>();
      for (int i = task; i < deepestFirst.length; i += count) {
        share.add(open.get(deepestFirst[i]));
      }
      slices.add(
          new ClusterShare(
              durations,
              best,
              pairs,
              recipe,
              share,
              limit,
              Math.min(ROUND_SECONDS, budget.secondsLeft())));
    }
    return slices;
  }

  private List<Subproblem> collect(
      FlowShop shop, Incumbent incumbent, Budget budget, List<ClusterShare.Outcome> outcomes) {
    List<Subproblem> open = new ArrayList<>();
    for (ClusterShare.Outcome outcome : outcomes) {
      shop.offer(outcome.order, incumbent, name());
      open.addAll(Arrays.asList(outcome.open));
      incumbent.addNodes(outcome.nodes);
      budget.spend(outcome.nodes);
    }
    incumbent.estimateDone(Math.max(0, 1 - open.stream().mapToDouble(Subproblem::share).sum()));
    return open;
  }

  private static long bound(FlowShop shop, Incumbent incumbent, List<Subproblem> open) {
    return open.stream()
        .mapToLong(subproblem -> subproblem.bound(shop))
        .reduce(incumbent.upperBound(), Math::min);
  }

  private void save(FlowShop shop, Incumbent incumbent, List<Subproblem> open, boolean stopping) {
    if (journal.isDue(stopping)) {
      journal.save(Snapshot.of(shop, incumbent, open, incumbent.lowerBound(), List.of()));
    }
  }
}
