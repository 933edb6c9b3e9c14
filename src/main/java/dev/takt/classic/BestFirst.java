package dev.takt.classic;

import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Parameters;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.FlowShopMethod;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The branch-and-bound of Kumagina and Neumark (2019) for F|prmu|Cmax, and its three hybrids with
 * {@link Genetic}. It fixes jobs from the front and expands the node of least bound: the prefix's
 * end on the last machine plus the work that remains there. Each node also gives a schedule, with
 * the remaining jobs in number order or as a short genetic run leaves them. Exact, but it stops at
 * its memory cap. A node is counted, and is a unit of work, when its bounds are computed, in O(nm).
 */
public final class BestFirst extends FlowShopMethod {
  private static final int BYTES_PER_NODE = 50;

  private final boolean geneticStart;
  private final boolean geneticNodes;

  private BestFirst(String name, String description, boolean geneticStart, boolean geneticNodes) {
    super(Kind.EXACT_WITH_OWN_START, name, description, parameters(geneticStart, geneticNodes));
    this.geneticStart = geneticStart;
    this.geneticNodes = geneticNodes;
  }

  /** The plain search and the hybrids. */
  public static List<BestFirst> all() {
    return List.of(
        new BestFirst("best-first", "the branch-and-bound of Kumagina and Neumark", false, false),
        new BestFirst("hybrid-1", "best-first, started from genetic", true, false),
        new BestFirst("hybrid-2", "best-first, with a short genetic run at each node", false, true),
        new BestFirst("hybrid-3", "best-first, with both uses of genetic", true, true));
  }

  private static Parameters parameters(boolean geneticStart, boolean geneticNodes) {
    Parameters base = geneticStart || geneticNodes ? GeneticSearch.DEFAULTS : Parameters.NONE;
    return (geneticNodes ? base.whole("node-generations", 5, 0, 1_000_000) : base)
        .whole("memory", 512, 1, 50_000);
  }

  @Override
  protected void solve(FlowShop shop, Incumbent incumbent, Budget budget) {
    if (geneticStart) {
      shop.offer(Genetic.order(shop, settings(), budget), incumbent, name());
    }
    long bound = new Frontier(shop, incumbent, budget).search();
    if (shop.ordersSuffice()) {
      incumbent.offerBound(bound, name());
    }
  }

  /** The nodes, each as its parent, its job and its bound. Node 0 is the root. */
  private final class Frontier {
    private final FlowShop shop;
    private final Incumbent incumbent;
    private final Budget budget;
    private final GeneticSearch evolution;
    private final IntArrayList parent = new IntArrayList();
    private final IntArrayList job = new IntArrayList();
    private final LongArrayList bound = new LongArrayList();

    /** Of equal bounds the newest goes first, which leads to complete orders soonest. */
    private final IntHeapPriorityQueue open =
        new IntHeapPriorityQueue(
            (a, b) ->
                bound.getLong(a) != bound.getLong(b)
                    ? Long.compare(bound.getLong(a), bound.getLong(b))
                    : b - a);

    private final int[] order;
    private final boolean[] fixed;
    private final long[] prefix;
    private final long[] ready;

    Frontier(FlowShop shop, Incumbent incumbent, Budget budget) {
      this.shop = shop;
      this.incumbent = incumbent;
      this.budget = budget;
      evolution =
          new GeneticSearch(
              shop, geneticNodes ? settings() : GeneticSearch.DEFAULTS, budget.seed() + 1);
      order = new int[shop.jobs];
      fixed = new boolean[shop.jobs];
      prefix = new long[shop.machines];
      ready = new long[shop.machines];
    }

    /** Returns the least bound of what is still open, or the incumbent's value. */
    long search() {
      long megabytes =
          Math.min(settings().getInt("memory"), Runtime.getRuntime().maxMemory() >> 22);
      evaluate(-1, -1, 0, shop.load[shop.machines - 1]);
      while (!open.isEmpty() && bound.getLong(open.firstInt()) < incumbent.upperBound()) {
        int node = open.dequeueInt();
        if (bound.size() > (megabytes << 20) / BYTES_PER_NODE) {
          incumbent.note(name() + " stopped at its memory cap of " + megabytes + " MB.");
          return bound.getLong(node);
        }
        if (!expand(node)) {
          return Math.min(bound.getLong(node), incumbent.upperBound());
        }
      }
      return incumbent.upperBound();
    }

    /** Returns false if the budget ended first. */
    private boolean expand(int node) {
      int depth = 0;
      for (int at = node; at != 0; at = parent.getInt(at)) {
        depth++;
      }
      Arrays.fill(fixed, false);
      for (int at = node, i = depth; at != 0; at = parent.getInt(at)) {
        order[--i] = job.getInt(at);
        fixed[order[i]] = true;
      }
      Arrays.fill(prefix, 0);
      for (int i = 0; i < depth; i++) {
        shop.append(prefix, order[i]);
      }
      int last = shop.machines - 1;
      long rest = bound.getLong(node) - prefix[last];
      for (int next = 0; next < shop.jobs; next++) {
        if (!fixed[next]) {
          if (budget.isSpent()) {
            return false;
          }
          System.arraycopy(prefix, 0, ready, 0, ready.length);
          shop.append(ready, next);
          order[depth] = next;
          evaluate(
              node, next, depth + 1, ready[last] + rest - shop.time[next * shop.machines + last]);
        }
      }
      return true;
    }

    private void evaluate(int from, int added, int depth, long lower) {
      incumbent.addNodes(1);
      budget.spend(1);
      if (lower >= incumbent.upperBound()) {
        return;
      }
      for (int each = 0, i = depth; each < shop.jobs; each++) {
        if (!fixed[each] && each != added) {
          order[i++] = each;
        }
      }
      if (complete(depth) < incumbent.upperBound()) {
        shop.offer(order, incumbent, name());
      }
      if (lower < incumbent.upperBound() && depth < shop.jobs) {
        parent.add(from);
        job.add(added);
        bound.add(lower);
        open.enqueue(bound.size() - 1);
      }
    }

    private long complete(int depth) {
      if (geneticNodes && shop.jobs - depth > 1) {
        return evolution.improve(
            order, depth, ready, settings().getInt("node-generations"), budget);
      }
      for (int i = depth; i < shop.jobs; i++) {
        shop.append(ready, order[i]);
      }
      return ready[shop.machines - 1];
    }
  }
}
