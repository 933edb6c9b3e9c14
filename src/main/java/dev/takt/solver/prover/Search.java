package dev.takt.solver.prover;

import dev.takt.search.Budget;
import dev.takt.solver.prover.rules.Domains;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.solver.prover.rules.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's depth-first search of the cubes of a {@link Frontier}. When it stops, or another
 * thread has nothing to do, it hands its path back from the top: a refuted branch as a lemma, and
 * one that is still to come as a cube.
 */
final class Search {
  /** It charges its budget after so many nodes. */
  private static final int BATCH = 16;

  /** What a propagation is charged each time that it asks whether to go on. */
  private static final int LONG_PROPAGATION = 100;

  private static final long IDLE_NANOS = 20_000;

  final Frontier frontier;
  final LaneWidth width;
  final Brancher brancher;
  private final Shop shop;
  private final Domains domains;
  private final TreeLog log;
  private final List<Node> path = new ArrayList<>();
  private Budget budget = new Budget(0, 0, 1, 0);
  private int imported;
  private long chargedNodes;
  private long chargedFailures;

  // The path from base to depth lies below the cube, whose tree begins at that place in the log.
  private List<Literal> cube = List.of();
  private int cubeAt;
  private int base;
  private int depth;

  /** A decision on the path. The objects are used again. */
  private static final class Node {
    int branch;
    int view;
    long value;
    boolean failedAtOnce;

    /** Whether the literal is refuted, and its negation holds. */
    boolean isSecond;

    // Where the two subtrees begin in the log.
    int firstAt;
    int secondAt;
  }

  Search(Shop shop, Frontier frontier, LaneWidth width, Ratings ratings, SplittableRandom random) {
    this.shop = shop;
    this.frontier = frontier;
    this.width = width;
    domains = Model.of(shop, frontier.ceiling, frontier.restriction, width);
    brancher = new Brancher(shop, domains, ratings, random, this::mustStop);
    log = new TreeLog(frontier.records);
  }

  /** Searches until the frontier is done or the budget is spent. Returns the nodes. */
  long work(Budget part) {
    budget = part;
    long before = brancher.nodes;
    while (!frontier.isDone() && !budget.isSpent()) {
      List<Literal> next = frontier.take();
      if (next == null) {
        LockSupport.parkNanos(IDLE_NANOS);
      } else {
        explore(next);
        charge();
        frontier.release();
      }
    }
    return brancher.nodes - before;
  }

  private boolean mustStop() {
    budget.spend(LONG_PROPAGATION);
    return budget.isSpent();
  }

  private void explore(List<Literal> taken) {
    cube = taken;
    cubeAt = 0;
    base = 0;
    depth = 0;
    log.clear();
    if (!settleRoot()) {
      cube = List.of();
      refuteCubeAtOnce();
    } else if (!domains.isSettled()) {
      frontier.give(cube);
    } else {
      brancher.prepare();
      domains.open();
      if (domains.assume(cube) && domains.propagate(this::mustStop)) {
        descend(cube.size());
      } else {
        refuteCubeAtOnce();
      }
      for (int level = 0; level <= depth; level++) {
        domains.close();
      }
    }
  }

  private boolean settleRoot() {
    brancher.nodes++;
    List<Lemma> news = frontier.lemmas(imported);
    imported += news.size();
    return domains.isPossible()
        && news.stream().allMatch(lemma -> domains.forbid(lemma.literals()))
        && domains.propagate(this::mustStop);
  }

  private void refuteCubeAtOnce() {
    log.leaf();
    frontier.refute(cube, log.copy(0, log.size()));
  }

  /** Goes on until the cube is refuted, solved or handed back. */
  private void descend(int above) {
    while (domains.isSettled() && (brancher.nodes - chargedNodes < BATCH || charge())) {
      while (frontier.starves() && base < depth) {
        handBack();
      }
      Node node = decide(above + depth);
      if (node == null) {
        frontier.solve(IntStream.range(0, shop.decisions).mapToLong(domains::least).toArray());
        break;
      }
      node.failedAtOnce = !brancher.enter(node.branch, node.view, node.value, above + depth++);
      if (node.failedAtOnce && !backtrack(above)) {
        frontier.refute(cube, log.copy(cubeAt, log.size()));
        return;
      }
    }
    while (base < depth) {
      handBack();
    }
    frontier.give(cube);
  }

  /** Whether to go on. */
  private boolean charge() {
    budget.spend(brancher.nodes - chargedNodes);
    frontier.countFailures(brancher.failures - chargedFailures);
    chargedNodes = brancher.nodes;
    chargedFailures = brancher.failures;
    return !frontier.isDone() && !budget.isSpent();
  }

  /** The next node of the path, or null if the lower bounds are a schedule. */
  private @Nullable Node decide(int level) {
    if (depth == path.size()) {
      path.add(new Node());
    }
    Node node = path.get(depth);
    node.branch = brancher.choose(level);
    if (node.branch != Brancher.UNRATED) {
      node.view = brancher.view(node.branch);
      node.value = brancher.value(node.branch);
    } else {
      Literal later = domains.conflict();
      if (later == null) {
        return null;
      }
      node.view = later.view() ^ 1;
      node.value = 1 - later.value();
    }
    node.isSecond = false;
    log.decision(node.view, node.value);
    node.firstAt = log.size();
    return node;
  }

  /** From a node that has failed to the next that does not; false if the cube has none. */
  private boolean backtrack(int above) {
    while (true) {
      log.leaf();
      for (; depth > base && path.get(depth - 1).isSecond; depth--) {
        domains.close();
      }
      if (depth == base) {
        return false;
      }
      Node node = path.get(depth - 1);
      domains.close();
      node.isSecond = true;
      node.secondAt = log.size();
      int opposite = node.branch == Brancher.UNRATED ? node.branch : node.branch ^ 1;
      if (brancher.enter(opposite, node.view ^ 1, 1 - node.value, above + depth - 1)) {
        return true;
      } else if (node.failedAtOnce) {
        brancher.reward(node.branch);
      }
    }
  }

  /** Takes the top node off the path. A cube need not state what a lemma implies. */
  private void handBack() {
    Node node = path.get(base++);
    Literal literal = new Literal(node.view, node.value);
    if (node.isSecond) {
      frontier.refute(Frontier.narrowed(cube, literal), log.copy(node.firstAt, node.secondAt));
      cubeAt = node.secondAt;
    } else {
      frontier.give(Frontier.narrowed(cube, literal.negated()));
      cube = Frontier.narrowed(cube, literal);
      cubeAt = node.firstAt;
    }
  }
}
