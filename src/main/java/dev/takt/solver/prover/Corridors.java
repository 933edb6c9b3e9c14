package dev.takt.solver.prover;

import dev.takt.problem.Checker;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.solver.prover.rules.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One thread's large neighbourhood search with the prover's own tree, as in the corridor method
 * (Sniedovich and Voß 2006). Each start must stay near that of the best schedule, but for those in
 * a random span of time. The corridor widens where it is refuted, and narrows where it stays open.
 * It offers schedules, never bounds.
 */
final class Corridors {
  /** The nodes for one corridor. */
  private static final long NODES = 3000;

  // The factors on the width, in mean lengths, and its limits.
  private static final double WIDER = 1.1;
  private static final double NARROWER = 0.85;
  private static final double NARROWEST = 0.1;
  private static final double WIDEST = 100;

  /** The share of the schedule that is free, for each mean length of width. */
  private static final double FREE = 0.4;

  /** The failures between restarts. */
  private static final long RESTART = 150;

  private final Shop shop;
  private final Incumbent incumbent;
  private final SplittableRandom random;
  private final Threads searcher;
  private double width = 1;

  Corridors(Shop shop, Incumbent incumbent, SplittableRandom random) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.random = random;
    searcher = new Threads(shop, LaneWidth.SHORT, Ratings.NONE, random.nextLong());
  }

  void advance(Budget part) {
    while (!part.isSpent() && !incumbent.isClosed() && incumbent.schedule().isPresent()) {
      Schedule best = incumbent.schedule().orElseThrow();
      Frontier frontier = Frontier.within(Checker.objective(best) - 1, around(best));
      Budget attempt = part.part(Double.MAX_VALUE, NODES, 1);
      while (!attempt.isSpent() && !frontier.isSettled()) {
        frontier.restart(Frontier.ROOT, RESTART);
        incumbent.addNodes(searcher.search(frontier, attempt));
      }
      long[] solution = frontier.solution();
      if (solution != null) {
        incumbent.offer(shop.schedule(variable -> solution[variable]), Prover.NAME);
      } else if (frontier.isSettled() || !part.isSpent()) {
        width *= frontier.isSettled() ? WIDER : NARROWER;
        width = Math.max(NARROWEST, Math.min(WIDEST, width));
      }
    }
  }

  private List<Literal> around(Schedule best) {
    int count = shop.problem.operations();
    double span = 1;
    for (int op = 0; op < count; op++) {
      span = Math.max(span, (double) best.end(op));
    }
    double free = Math.min(1, FREE * width) * span;
    double from = random.nextDouble() * span - free / 2;
    List<Literal> corridor = new ArrayList<>();
    for (int op = 0; op < count; op++) {
      long start = best.start(op);
      if (start < from || start >= from + free) {
        corridor.add(new Literal(2 * op, start - leeway()));
        corridor.add(new Literal(2 * op + 1, -start - leeway()));
      }
    }
    return corridor;
  }

  private long leeway() {
    double wanted = width * shop.meanLength * random.nextDouble(0.5, 1.5);
    return Math.min(shop.problem.horizon(), 1 + (long) wanted);
  }
}
