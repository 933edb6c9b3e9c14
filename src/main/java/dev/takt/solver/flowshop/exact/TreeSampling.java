package dev.takt.solver.flowshop.exact;

import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.MachinePair;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Walks down the tree of both ends with a random sample of each level, to estimate its size or to
 * choose its machine pairs. Each depth greedily takes the pair that closes the most children that
 * are still open. A pair stays if the subtrees that it spares outweigh its cost. The choice depends
 * only on the shop, the cutoff and the sample's width, and no proof depends on the choice.
 */
final class TreeSampling {
  /** The cost of a pair for one child, in expanded nodes times machines. */
  private static final double PAIR_COST = 0.4;

  /** The cost of making a child to try pairs on, in expanded nodes. */
  private static final double CHILD_COST = 0.2;

  /** A child that only a pair closes has this power of an average child's subtree below it. */
  private static final double SUBTREE_POWER = 0.5;

  private static final int MOST_PAIRS = 40;

  private final FlowShop shop;
  private final long cutoff;
  private final SideRule rule;
  private final ScalarNodes nodes;
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] bounds;

  private static final class Node {
    final long[] times;
    final long[] free;

    /** In an estimate, the nodes that this one stands for. */
    double weight = 1;

    Node(long[] times, long[] free) {
      this.times = times;
      this.free = free;
    }
  }

  /** A pair with the share of the children that it closes and no earlier choice does. */
  private record Choice(MachinePair pair, double closed) {}

  TreeSampling(FlowShop shop, long cutoff) {
    this.shop = shop;
    this.cutoff = cutoff;
    rule = SideRule.of(shop, cutoff);
    nodes = new ScalarNodes(shop);
    bounds = new long[2 * shop.jobs];
  }

  /** The side at which the root branches. */
  int rootSide() {
    Node root = root();
    expand(root, 0, new IntArrayList());
    return rule.side(root.free, bounds, cutoff);
  }

  /**
   * The nodes without pairs; 0 if the sample meets an order below the cutoff, which will then fall.
   * A few children hold most of the tree, so they are drawn by their promise, and weighed to match.
   */
  double estimateNodes(int width) {
    List<Node> level = List.of(root());
    double total = 0;
    for (int depth = 0; depth < shop.jobs && !level.isEmpty(); depth++) {
      IntArrayList survivors = expand(level);
      double[] promises = new double[survivors.size()];
      double sum = 0;
      for (int i = 0; i < promises.length; i++) {
        promises[i] = promise(level, survivors.getInt(i));
        sum += promises[i];
      }
      for (Node node : level) {
        total += node.weight;
      }
      List<Node> children = new ArrayList<>();
      double next = random.nextDouble();
      for (int i = 0; i < promises.length; i++) {
        double chance = Math.min(1, width * promises[i] / sum);
        next -= chance;
        if (next < 0) {
          next++;
          Node child = child(level, survivors.getInt(i));
          child.weight /= chance;
          children.add(child);
        }
      }
      level = children;
    }
    return level.isEmpty() ? total : 0;
  }

  private double promise(List<Node> level, int survivor) {
    Node child = child(level, survivor);
    long[] times = child.times;
    double tightness = 0;
    for (int k = 0, machines = shop.machines; k < machines; k++) {
      long slack = cutoff - times[k] - times[machines + k] - times[2 * machines + k];
      tightness += 1.0 / (double) (slack + 2 * rule.extra());
    }
    // The sixth power gave the least error on random shops.
    double cube = tightness * tightness * tightness;
    return child.weight / (cube * cube);
  }

  /** The pairs by the parent's depth, from so many children of each; fewer if the budget ends. */
  MachinePair[][] choose(int width, Budget budget) {
    List<MachinePair> candidates = MachinePair.candidates(shop);
    List<Node> level = List.of(root());
    List<List<Choice>> choices = new ArrayList<>();
    double[] branching = new double[shop.jobs];
    for (int depth = 0; depth < shop.jobs - 1 && !level.isEmpty() && !budget.isSpent(); depth++) {
      IntArrayList survivors = expand(level);
      List<Node> children = sample(level, survivors, depth == 0 ? shop.jobs : width);
      BitSet closed = new BitSet();
      choices.add(cover(candidates, children, closed));
      double open = 1 - closed.cardinality() / Math.max(1.0, children.size());
      branching[depth] = open * survivors.size() / level.size();
      level = new ArrayList<>();
      for (int i = closed.nextClearBit(0); i < children.size(); i = closed.nextClearBit(i + 1)) {
        level.add(children.get(i));
      }
    }
    MachinePair[][] pairs = new MachinePair[shop.jobs][0];
    double subtree = 1;
    for (int depth = choices.size() - 1; depth >= 0; depth--) {
      // The root is expanded only once, so every pair pays there.
      pairs[depth] =
          worthwhile(
              choices.get(depth),
              depth == 0 ? Double.MAX_VALUE : StrictMath.pow(subtree, SUBTREE_POWER));
      subtree = 1 + branching[depth] * subtree;
    }
    // The sample dies out before the tree does.
    for (int depth = Math.max(1, choices.size() - 1); depth < shop.jobs - 1; depth++) {
      pairs[depth] = pairs[depth - 1];
    }
    return pairs;
  }

  private Node root() {
    long[] allFree = new long[shop.jobs];
    Arrays.fill(allFree, -1);
    return new Node(nodes.root(), allFree);
  }

  /** Lists the children that the one-machine bound leaves open, as parent times 2n plus move. */
  private IntArrayList expand(List<Node> level) {
    IntArrayList survivors = new IntArrayList();
    for (int i = 0; i < level.size(); i++) {
      expand(level.get(i), i, survivors);
    }
    return survivors;
  }

  private void expand(Node node, int index, IntArrayList survivors) {
    for (int job = 0; job < shop.jobs; job++) {
      if (node.free[job] != 0) {
        nodes.boundChildren(node.times, job, bounds);
      }
    }
    for (int move = rule.side(node.free, bounds, cutoff); move < bounds.length; move += 2) {
      if (node.free[move >> 1] != 0 && bounds[move] < cutoff) {
        survivors.add(index * bounds.length + move);
      }
    }
  }

  /** Each survivor is as likely as any other to be among so many. */
  private List<Node> sample(List<Node> level, IntArrayList survivors, int width) {
    List<Node> children = new ArrayList<>();
    for (int i = 0; i < survivors.size(); i++) {
      if (random.nextInt(survivors.size() - i) < width - children.size()) {
        children.add(child(level, survivors.getInt(i)));
      }
    }
    return children;
  }

  private Node child(List<Node> level, int survivor) {
    Node parent = level.get(survivor / bounds.length);
    int move = survivor % bounds.length;
    Node child = new Node(parent.times.clone(), parent.free.clone());
    child.weight = parent.weight;
    nodes.apply(child.times, move);
    child.free[move >> 1] = 0;
    return child;
  }

  private List<Choice> cover(List<MachinePair> candidates, List<Node> children, BitSet closed) {
    BitSet[] closes = new BitSet[candidates.size()];
    for (int p = 0; p < closes.length; p++) {
      closes[p] = closedBy(candidates.get(p), children);
    }
    List<Choice> choices = new ArrayList<>();
    while (choices.size() < MOST_PAIRS) {
      int best = -1;
      int most = 0;
      for (int p = 0; p < closes.length; p++) {
        closes[p].andNot(closed);
        int count = closes[p].cardinality();
        best = count > most ? p : best;
        most = Math.max(most, count);
      }
      if (best < 0) {
        break;
      }
      closed.or(closes[best]);
      choices.add(new Choice(candidates.get(best), (double) most / children.size()));
    }
    return choices;
  }

  private BitSet closedBy(MachinePair pair, List<Node> children) {
    BitSet closed = new BitSet();
    for (int i = 0; i < children.size(); i++) {
      if (nodes.bound(children.get(i).times, children.get(i).free, pair) >= cutoff) {
        closed.set(i);
      }
    }
    return closed;
  }

  /** Takes the nodes that closing a child spares. */
  private MachinePair[] worthwhile(List<Choice> choices, double spared) {
    List<MachinePair> kept = new ArrayList<>();
    double profit = -CHILD_COST;
    for (Choice choice : choices) {
      double own = choice.closed * spared - PAIR_COST / shop.machines;
      if (own > 0) {
        kept.add(choice.pair);
        profit += own;
      }
    }
    return profit > 0 ? kept.toArray(new MachinePair[0]) : new MachinePair[0];
  }
}
