package dev.takt.solver.prover;

import dev.takt.certificate.CertificateChecker;
import dev.takt.io.schedule.CertificateFile;
import dev.takt.problem.Problem;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Journal;
import dev.takt.solver.prover.rules.LaneWidth;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Runs the prover as no user can, so that small problems reach all of it. */
public final class Proofs {
  private Proofs() {}

  /**
   * Restarts, stops and shares its cubes after a few nodes each time, in random lanes. Where a
   * certificate can be had, the checker must accept the last bound.
   */
  public static void interrupted(Problem problem, Incumbent incumbent, Budget budget) {
    Shop shop = new Shop(problem);
    Transcript transcript = new Transcript();
    new Proof(
            shop,
            incumbent,
            budget,
            Journal.none(),
            transcript,
            ratings -> new Restless(shop, budget.seed()))
        .advance(budget, 1);
    if (transcript.bound().isPresent() && CertificateChecker.refusal(problem).isEmpty()) {
      long proven = check(problem, certificate(problem, transcript));
      if (proven != transcript.bound().orElseThrow()) {
        throw new AssertionError("the certificate proves " + proven);
      }
    }
  }

  public static byte[] certificate(Problem problem, Transcript transcript) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      CertificateFile.writeLemmas(problem, transcript, bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The bound that the certificate proves, which it must. */
  public static long check(Problem problem, byte[] certificate) {
    try {
      return CertificateChecker.check(problem, new ByteArrayInputStream(certificate)).bound();
    } catch (IOException | CertificateChecker.Rejected e) {
      throw new AssertionError(e);
    }
  }

  private static final class Restless implements Searchers {
    private final Shop shop;
    private final SplittableRandom random;
    private List<Search> searches = List.of();
    private int calls;

    Restless(Shop shop, long seed) {
      this.shop = shop;
      random = new SplittableRandom(seed);
    }

    @Override
    public long search(Frontier frontier, Budget budget) {
      if (searches.isEmpty() || searches.get(0).frontier != frontier) {
        Ratings known = ratings();
        searches =
            Stream.generate(() -> new Search(shop, frontier, width(), known, random.split()))
                .limit(Math.min(3, budget.threads()))
                .toList();
      }
      if (random.nextInt(4 + calls++ / 8) == 0) {
        frontier.restart(List.of(List.of()), 1000);
      }
      Budget part = budget.part(Double.MAX_VALUE, 1 + random.nextInt(40), searches.size());
      LongAdder nodes = new LongAdder();
      Workers.run(searches.size(), part, thread -> nodes.add(searches.get(thread).work(part)));
      return nodes.sum();
    }

    private LaneWidth width() {
      return List.of(LaneWidth.values()).get(random.nextInt(LaneWidth.values().length));
    }

    @Override
    public Ratings ratings() {
      return searches.isEmpty() ? Ratings.NONE : searches.get(0).brancher.ratings();
    }
  }
}
