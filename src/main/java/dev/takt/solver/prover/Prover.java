package dev.takt.solver.prover;

import static dev.takt.problem.Feature.BLOCKING;
import static dev.takt.problem.Feature.LIMIT;
import static dev.takt.problem.Feature.MACHINE_CHOICES;
import static dev.takt.problem.Feature.MAX_WAITS;
import static dev.takt.problem.Feature.MIN_WAITS;
import static dev.takt.problem.Feature.NOW;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.PINS;
import static dev.takt.problem.Feature.RESOURCES;
import static dev.takt.problem.Feature.SECOND_OBJECTIVE;
import static dev.takt.problem.Feature.SETUPS;
import static dev.takt.problem.Feature.TARDY_JOBS;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.Journal;
import dev.takt.solver.prover.rules.LaneWidth;
import dev.takt.timing.Lag;
import org.jspecify.annotations.Nullable;

/**
 * Proves job shops, open shops, flexible shops and projects under any regular objective, by
 * constraint propagation and failure-directed search (Vilím, Laborie and Shaw 2015). Exact, in
 * integers. It asks whether any schedule is within a ceiling: if none is the bound rises, and if
 * one is it is a better schedule. A node costs O(n²) for each machine of n operations that it
 * touches, divided by the lanes of a vector, and is a unit of work.
 */
public final class Prover extends BuiltIn {
  /** All of format 2 but the permutation rule and working time; then lags and weighted terms. */
  public static final Features FEATURES =
      Features.TEXTBOOK
          .without(PERMUTATION)
          .with(TARDY_JOBS, SECOND_OBJECTIVE, LIMIT, MACHINE_CHOICES, SETUPS, MIN_WAITS, MAX_WAITS)
          .with(BLOCKING, RESOURCES, PINS, NOW)
          .with(Feature.TIME_LAGS, Feature.FOLLOWS, Feature.LOTS, Feature.WEIGHTED_TERMS);

  static final String NAME = "bnb";

  // What keeps a thread's model below some hundred MB.
  private static final int MOST_OPTIONS = 200_000;
  private static final int MOST_ORDERS = 200_000;
  private static final int MOST_DEMANDS = 10_000_000;

  private static final int ORDERS_PER_OPTION = 8;

  private final Journal<ProofState> journal;
  private final @Nullable Transcript transcript;
  private final @Nullable ClusterSearchers cluster;

  public Prover() {
    this(Journal.none(), null, null);
  }

  /** Creates the method for one problem, whose proof is kept, recorded or run elsewhere. */
  public Prover(
      Journal<ProofState> journal,
      @Nullable Transcript transcript,
      @Nullable ClusterSearchers cluster) {
    super(Kind.EXACT, NAME, "failure-directed search", FEATURES);
    this.journal = journal;
    this.transcript = transcript;
    this.cluster = cluster;
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    String forLags = Lag.needs(problem);
    if (forLags != null) {
      return forLags;
    }
    long excluded = 0;
    for (int job = 0; job < problem.jobs(); job++) {
      if (problem.routes().overlaps(job) && problem.excludes(job).length > 0) {
        return "no exclusions for a job whose operations overlap";
      }
      excluded +=
          (long) problem.excludes(job).length
              * (problem.endOperation(job) - problem.firstOperation(job));
    }
    long options = Pool.mostOptions(problem);
    if (options + excluded * options / problem.operations() > MOST_OPTIONS
        || options * problem.resources() > MOST_DEMANDS) {
      return "fewer operations, machine choices or exclusions";
    }
    return Pool.of(problem).stream().mapToLong(Pool::orders).sum() > MOST_ORDERS
        ? "fewer operations on a machine beside setups, blocking, links or maximum waits"
        : null;
  }

  /** A measure of a node's cost: the ways to run operations, and an eighth of the orders. */
  public static long size(Problem problem) {
    return Pool.of(problem).stream()
        .mapToLong(pool -> pool.operations.length + pool.orders() / ORDERS_PER_OPTION)
        .sum();
  }

  /** Whether the user has asked for this very proof, to be saved or to run on a cluster. */
  public boolean isWanted() {
    return cluster != null || journal.isKept();
  }

  /** Starts a proof of a problem that the method takes, paced to end with the whole budget. */
  public Proof begin(Incumbent incumbent, Budget whole) {
    Shop shop = new Shop(incumbent.problem());
    return new Proof(
        shop,
        incumbent,
        whole,
        journal,
        transcript,
        ratings -> {
          Threads own = new Threads(shop, LaneWidth.SHORT, ratings, whole.seed());
          return cluster == null ? own : cluster.beside(own);
        });
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    Proof proof = begin(incumbent, budget);
    proof.advance(budget, 1);
    proof.save(true);
  }
}
