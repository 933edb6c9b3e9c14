package dev.takt.solver.prover;

import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.Pace;
import dev.takt.solver.Resumable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Prover}'s work on one problem, which can be stopped and goes on where it was. It
 * refutes the {@link Ceilings} one after another, each by a tree that is restarted ever more
 * rarely. The lemmas outlive restarts, and serve every lower ceiling too.
 */
public final class Proof {
  // The failures before the first restart, and their growth from one to the next.
  private static final long FIRST_RESTART = 100;
  private static final double RESTART_GROWTH = 1.1;

  /** A lower ceiling keeps its lemmas, and so goes on with restarts this many times shorter. */
  private static final int RESTART_CUT = 4;

  /** So that no recorded tree outgrows an array. */
  private static final long LONGEST_RESTART = 50_000_000;

  /** So many nodes are taken for granted, so that a slow start does not look like the pace. */
  private static final long HEAD_START = 50_000;

  /** A proof is within reach if it is foreseen to take at most so many times what is left. */
  private static final double HOPE = 16;

  private final Shop shop;
  private final Incumbent incumbent;
  private final Journal<ProofState> journal;
  private final Searchers searchers;
  private final Pace pace;
  private final @Nullable Transcript transcript;

  /** All but the frontier's new ones. */
  private final List<Lemma> lemmas = new ArrayList<>();

  private Ceilings ceilings;
  private Frontier frontier;

  /** The number of the frontier's lemmas that it was given. */
  private int given;

  private long restart = FIRST_RESTART;

  // The nodes so far, and the share of the whole budget that they took.
  private long nodes;
  private double used;

  /** Takes the budget that it is to end with, and where to record its lemmas. */
  Proof(
      Shop shop,
      Incumbent incumbent,
      Budget whole,
      Journal<ProofState> journal,
      @Nullable Transcript transcript,
      Function<Ratings, Searchers> makeSearchers) {
    this.shop = shop;
    this.incumbent = incumbent;
    this.journal = journal;
    this.transcript = transcript;
    pace = new Pace(whole);
    ceilings = Ceilings.first(guessDoubling(shop));
    ProofState saved = journal.resumed().orElse(null);
    searchers = makeSearchers.apply(saved == null ? Ratings.NONE : saved.ratings());
    if (saved != null) {
      if (saved.best() != null) {
        incumbent.offer(saved.best(), "checkpoint");
      }
      incumbent.offerBound(saved.lowerBound(), "checkpoint");
      ceilings = saved.ceilings();
      lemmas.addAll(saved.lemmas());
      restart = saved.restart();
    }
    frontier = new Frontier(ceilings.trial(), lemmas, transcript != null);
    given = frontier.lemmas(0).size();
    if (saved != null) {
      frontier.restart(saved.open(), saved.failuresLeft());
      record();
    }
  }

  /** What random job shops show, in the objective's unit. */
  private static double guessDoubling(Shop shop) {
    double doubling = 0;
    for (Level.Term term : shop.problem.levels().get(0).terms()) {
      Objective objective = term.objective();
      double weight =
          IntStream.range(0, shop.problem.jobs())
              .mapToDouble(job -> (double) objective.factor(shop.problem, job))
              .average()
              .orElseThrow();
      double time = objective.isSum() ? shop.meanLength / 2 : shop.meanLength / 8;
      doubling +=
          (double) term.coefficient() * weight * (objective == Objective.TARDY_JOBS ? 0.5 : time);
    }
    return Math.max(0.5, doubling);
  }

  /** Searches until the part is spent, and counts on that share of the budget that is left. */
  public void advance(Budget part, double share) {
    while (!part.isSpent() && chooseCeiling(share)) {
      search(part);
      save(false);
    }
  }

  private void search(Budget part) {
    if (frontier.failuresLeft() <= 0) {
      restart = Math.min(LONGEST_RESTART, (long) (RESTART_GROWTH * (double) restart));
      frontier.restart(Frontier.ROOT, restart);
    }
    double began = pace.done();
    long count = searchers.search(frontier, part);
    used += pace.done() - began;
    nodes += count;
    ceilings = ceilings.spend(count);
    incumbent.addNodes(count);
    conclude();
  }

  /** Gives this ceiling a first try, even where the bounds have met. */
  void refute(long ceiling, Budget part) {
    ceilings = ceilings.at(ceiling, HEAD_START);
    moveFrontier();
    while (!part.isSpent() && ceilings.trial() == ceiling && ceilings.spent() < HEAD_START) {
      search(part);
    }
  }

  /** A search for better schedules near the best, with the same rules. */
  public Resumable corridors(Budget whole) {
    return Resumable.onEachThread(whole, random -> new Corridors(shop, incumbent, random)::advance);
  }

  /** Whether the proof may well end within the whole budget. */
  public boolean isWithinReach() {
    return ceilings.toProof(incumbent.lowerBound(), incumbent.upperBound()) <= HOPE * nodesLeft();
  }

  /** False if the bounds have met. */
  private boolean chooseCeiling(double share) {
    long lower = incumbent.lowerBound();
    long upper = incumbent.upperBound();
    if (lower >= upper) {
      return false;
    }
    // A run with a journal is not the last, so its steps need not fit its limit.
    ceilings =
        ceilings.next(lower, upper, journal.isKept() ? Double.MAX_VALUE : share * nodesLeft());
    moveFrontier();
    return true;
  }

  private void moveFrontier() {
    if (ceilings.trial() != frontier.ceiling) {
      boolean isLower = ceilings.trial() < frontier.ceiling;
      restart = Math.max(FIRST_RESTART, isLower ? restart / RESTART_CUT : 0);
      lemmas.addAll(frontier.lemmas(given));
      frontier = new Frontier(ceilings.trial(), lemmas, transcript != null);
      given = frontier.lemmas(0).size();
    }
  }

  private double nodesLeft() {
    return used <= 0 ? Double.MAX_VALUE : (double) (nodes + HEAD_START) * (1 - pace.done()) / used;
  }

  private void conclude() {
    long[] solution = frontier.solution();
    if (solution != null) {
      incumbent.offer(shop.schedule(variable -> solution[variable]), Prover.NAME);
    } else if (frontier.isRefuted()) {
      long ceiling = frontier.ceiling;
      ceilings = ceilings.refuted(Math.min(ceiling, incumbent.lowerBound()));
      lemmas.removeIf(lemma -> lemma.ceiling() < ceiling);
      record();
      incumbent.offerBound(ceiling == Incumbent.INFINITE ? ceiling : ceiling + 1, Prover.NAME);
    }
  }

  private void record() {
    if (transcript != null) {
      transcript.offer(shop, lemmas());
    }
  }

  /** All lemmas under the last refuted ceiling or a higher one, each behind those it rests on. */
  private List<Lemma> lemmas() {
    List<Lemma> all = new ArrayList<>(lemmas);
    all.addAll(frontier.lemmas(given));
    return all;
  }

  /** Saves the state if the journal wants it. */
  public void save(boolean stopping) {
    if (journal.isDue(stopping)) {
      journal.save(
          new ProofState(
              incumbent.schedule().orElse(null),
              incumbent.lowerBound(),
              ceilings,
              searchers.ratings(),
              lemmas(),
              frontier.open(),
              restart,
              frontier.failuresLeft()));
    }
  }
}
