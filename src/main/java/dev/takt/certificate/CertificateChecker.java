package dev.takt.certificate;

import static dev.takt.problem.Feature.ANY_ORDER;
import static dev.takt.problem.Feature.DEADLINES;
import static dev.takt.problem.Feature.DUE_DATES;
import static dev.takt.problem.Feature.EXCLUSIONS;
import static dev.takt.problem.Feature.MACHINE_CHOICES;
import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;
import static dev.takt.problem.Feature.MIN_WAITS;
import static dev.takt.problem.Feature.NOW;
import static dev.takt.problem.Feature.PARALLEL_MACHINES;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.PINS;
import static dev.takt.problem.Feature.PRECEDENCES;
import static dev.takt.problem.Feature.RELEASES;
import static dev.takt.problem.Feature.RESOURCES;
import static dev.takt.problem.Feature.ROUTES;
import static dev.takt.problem.Feature.SPEEDS;
import static dev.takt.problem.Feature.STAGES;
import static dev.takt.problem.Feature.TARDY_JOBS;
import static dev.takt.problem.Feature.TOTAL_COMPLETION;
import static dev.takt.problem.Feature.TOTAL_TARDINESS;
import static dev.takt.problem.Feature.WEIGHTS;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Replays a certificate of a lower bound, as docs/proofs/certificates.md specifies. The file only
 * makes choices, such as the kind of tree and the branch at each node. Every bound is computed here
 * in exact integers, so no content can prove a false one.
 */
public final class CertificateChecker {
  /** Due dates and weights have no bearing on the makespan. */
  private static final Features FEATURES =
      Features.of(MAKESPAN, STAGES, PERMUTATION, DUE_DATES, WEIGHTS);

  private static final Features FLOW_TIME =
      Features.of(TOTAL_COMPLETION, STAGES, PERMUTATION, DUE_DATES, WEIGHTS);

  private static final Features SHOPS =
      Features.of(MAKESPAN, MAX_LATENESS, TOTAL_TARDINESS, TOTAL_COMPLETION, TARDY_JOBS)
          .with(STAGES, ROUTES, ANY_ORDER, PARALLEL_MACHINES, SPEEDS, MACHINE_CHOICES, RESOURCES)
          .with(RELEASES, DUE_DATES, DEADLINES, WEIGHTS, PRECEDENCES, EXCLUSIONS)
          .with(MIN_WAITS, PINS, NOW);

  // The kinds of format 3.
  private static final int LEMMAS = 3;
  private static final int PREFIXES = 4;

  /** No objective is further from 0, so nothing overflows. */
  private static final long LARGEST_BOUND = (1L << 61) + 1;

  /** A lower bound in ticks that a certificate proves, and the size of its tree. */
  public record Proven(long bound, long nodes) {}

  /** Says why a certificate proves nothing. */
  public static final class Rejected extends Exception {
    private static final long serialVersionUID = 1;

    Rejected(String reason) {
      super(reason);
    }
  }

  private static final int MOST_PAIRS_PER_DEPTH = 1000;
  private static final int MOST_PASSES = 8;

  private final Durations shop;
  private final long bound;
  private final DataInputStream in;
  private final Durations.Pair[][] pairs;

  /** The nodes whose parts are still to be read, in the file's order. Guarded by this. */
  private final Deque<int[]> subtrees = new ArrayDeque<>();

  private CertificateChecker(Durations shop, long bound, DataInputStream in) {
    this.shop = shop;
    this.bound = bound;
    this.in = in;
    pairs = new Durations.Pair[shop.jobs][0];
  }

  /** Why no certificate can be for this problem, as in "does not take setups". */
  public static Optional<String> refusal(Problem problem) {
    if (problem.isPermutation()) {
      if (FEATURES.covers(problem)) {
        return Optional.empty();
      }
      return FLOW_TIME.covers(problem) && problem.jobs() <= PrefixReplay.MOST_JOBS
          ? Optional.empty()
          : Optional.of(
              "takes the permutation rule only in a plain flow shop, under makespan or, with up to "
                  + PrefixReplay.MOST_JOBS
                  + " jobs, under total-completion");
    } else if (!SHOPS.covers(problem)) {
      return SHOPS.refusal(problem);
    }
    return problem.features().contains(RESOURCES)
            && new Options(problem, List.of()).flagged.length > 0
        ? Optional.of("does not take resources beside machines that differ")
        : Optional.empty();
  }

  /** Checks a certificate of any format. Uses all cores. */
  public static Proven check(Problem problem, InputStream file) throws IOException, Rejected {
    Optional<String> refusal = refusal(problem);
    if (refusal.isPresent()) {
      throw new Rejected("it is for another problem, since a certificate " + refusal.get());
    }
    CheckedInputStream summed = new CheckedInputStream(new BufferedInputStream(file), new CRC32());
    DataInputStream in = new DataInputStream(summed);
    try {
      int format = readHeader(problem, in);
      long bound = in.readLong();
      if (bound < -LARGEST_BOUND || bound > LARGEST_BOUND) {
        throw new Rejected("its bound is out of range");
      } else if (!problem.isPermutation()) {
        readInt(in, LEMMAS, LEMMAS);
        LemmaReplay lemmas = new LemmaReplay(problem, bound, in);
        requireEnd(summed, in);
        return new Proven(bound, lemmas.replay());
      }
      Proven proven;
      if (format == 3) {
        readInt(in, PREFIXES, PREFIXES);
        proven = new Proven(bound, new PrefixReplay(problem, bound).replay(in));
      } else {
        proven = replayMakespan(problem, format, bound, in);
      }
      requireEnd(summed, in);
      return proven;
    } catch (EOFException e) {
      throw new Rejected("it is cut short");
    }
  }

  private static Proven replayMakespan(Problem problem, int format, long bound, DataInputStream in)
      throws IOException, Rejected {
    Durations shop = new Durations(problem);
    if (bound < 0 || bound > problem.horizon() / shop.unit) {
      throw new Rejected("its bound is out of range");
    }
    CertificateChecker checker = new CertificateChecker(shop, bound, in);
    long nodes = format == 1 ? checker.replayEnds(shop.jobs) : checker.replayAnyTree();
    return new Proven(bound * shop.unit, nodes);
  }

  private static void requireEnd(CheckedInputStream summed, DataInputStream in)
      throws IOException, Rejected {
    int sum = (int) summed.getChecksum().getValue();
    if (in.readInt() != sum || in.read() >= 0) {
      throw new Rejected("it is damaged: its checksum does not match");
    }
  }

  /** Returns the format, which is 3 unless the problem is a flow shop under makespan. */
  private static int readHeader(Problem problem, DataInputStream in) throws IOException, Rejected {
    byte[] magic = new byte[8];
    in.readFully(magic);
    if (!Arrays.equals(magic, "TAKTCERT".getBytes(US_ASCII))) {
      throw new Rejected("it is not a certificate");
    }
    int format = in.readInt();
    if (format < 1 || format > 3) {
      throw new Rejected("it has format " + format + ", and this release reads formats 1 to 3");
    }
    byte[] digest = new byte[32];
    in.readFully(digest);
    boolean isTextbook = problem.isPermutation() && FEATURES.covers(problem);
    if (isTextbook != format < 3
        || !Arrays.equals(digest, isTextbook ? digest(problem) : Fingerprint.of(problem))) {
      throw new Rejected("it is for another problem");
    }
    return format;
  }

  private static byte[] digest(Problem problem) {
    MessageDigest sha = Fingerprint.sha();
    sha.update((problem.jobs() + " " + problem.stages()).getBytes(US_ASCII));
    for (int op = 0; op < problem.operations(); op++) {
      sha.update(
          (" " + problem.time(problem.duration(op, 0)).stripTrailingZeros().toPlainString())
              .getBytes(US_ASCII));
    }
    return sha.digest();
  }

  private long replayAnyTree() throws IOException, Rejected {
    int tree = readInt(in, 0, 2);
    if (tree == 2) {
      return SetReplay.replay(shop, bound, readInt(in, 0, 1), readInt(in, 1, MOST_PASSES));
    }
    if (tree == 1) {
      long nodes = in.readLong();
      SplitReplay.replay(shop, bound, nodes);
      return nodes;
    }
    Map<List<Integer>, Durations.Pair> known = new HashMap<>();
    for (int depth = 0; depth < shop.jobs; depth++) {
      pairs[depth] = new Durations.Pair[readInt(in, 0, MOST_PAIRS_PER_DEPTH)];
      for (int i = 0; i < pairs[depth].length; i++) {
        int first = readInt(in, 0, shop.machines - 1);
        int second = readInt(in, first + 1, shop.machines - 1);
        pairs[depth][i] =
            known.computeIfAbsent(List.of(first, second), key -> shop.new Pair(first, second));
      }
    }
    return replayEnds(readInt(in, 0, shop.jobs));
  }

  /** Replays the first part down to that depth, and then the parts of the nodes there. */
  private long replayEnds(int partDepth) throws IOException, Rejected {
    EndsReplay top = new EndsReplay(shop, pairs, bound);
    SideStreams sides = new SideStreams(in, shop.jobs);
    List<int[]> deferred = new ArrayList<>();
    long nodes = top.isRootClosed() ? 0 : top.replay(new int[0], partDepth, sides, deferred);
    sides.requireEnd();
    subtrees.addAll(deferred);
    return nodes
        + Cores.sum(
            deferred.size(),
            () -> {
              EndsReplay replay = new EndsReplay(shop, pairs, bound);
              return unused -> replayPart(replay);
            });
  }

  /** Takes the next part of the file. */
  private long replayPart(EndsReplay replay) throws IOException, Rejected {
    int[] moves;
    SideStreams sides = new SideStreams(in, shop.jobs);
    synchronized (this) {
      moves = subtrees.remove();
      sides.readAll();
    }
    long nodes = replay.replay(moves, shop.jobs, sides, List.of());
    sides.requireEnd();
    return nodes;
  }

  static int readInt(DataInputStream in, int least, int most) throws IOException, Rejected {
    int value = in.readInt();
    if (value < least || value > most) {
      throw new Rejected("it is damaged: a number is out of range");
    }
    return value;
  }
}
