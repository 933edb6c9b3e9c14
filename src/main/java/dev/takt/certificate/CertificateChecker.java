package dev.takt.certificate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.problem.Problem;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Replays a certificate of a permutation flow shop's lower bound, as docs/certificates.md
 * specifies. The file only chooses the side at each node, and every bound is computed here in exact
 * integers, so no content can prove a false bound. O(nm) a node.
 */
public final class CertificateChecker {
  /** A lower bound in ticks that a certificate proves, and the size of its tree. */
  public record Proven(long bound, long nodes) {}

  /** Says why a certificate proves nothing. */
  public static final class Rejected extends Exception {
    private static final long serialVersionUID = 1;

    Rejected(String reason) {
      super(reason);
    }
  }

  private final int jobs;
  private final int machines;
  private final long[][] time;
  private final long unit;

  /** By depth: the front's end, the back's length and the remaining work on each machine. */
  private final long[][] front;

  private final long[][] back;
  private final long[] rest;
  private final boolean[] fixed;

  private CertificateChecker(Problem problem) {
    jobs = problem.jobs();
    machines = problem.stages();
    BigInteger common = BigInteger.ZERO;
    for (int op = 0; op < problem.operations(); op++) {
      common = common.gcd(BigInteger.valueOf(problem.duration(op, 0)));
    }
    unit = Math.max(1, common.longValueExact());
    time = new long[jobs][machines];
    front = new long[jobs + 1][machines];
    back = new long[jobs + 1][machines];
    rest = new long[machines];
    fixed = new boolean[jobs];
    Arrays.fill(front[0], Long.MAX_VALUE);
    Arrays.fill(back[0], Long.MAX_VALUE);
    for (int job = 0; job < jobs; job++) {
      int first = problem.firstOperation(job);
      Arrays.setAll(time[job], k -> problem.duration(first + k, 0) / unit);
      long before = 0;
      long behind = Arrays.stream(time[job]).sum();
      for (int k = 0; k < machines; k++) {
        behind -= time[job][k];
        front[0][k] = Math.min(front[0][k], before);
        back[0][k] = Math.min(back[0][k], behind);
        before += time[job][k];
        rest[k] += time[job][k];
      }
    }
  }

  /**
   * Checks a certificate for a problem in which every job takes one route over single machines, in
   * a common order. Further constraints only raise the makespan.
   */
  public static Proven check(Problem problem, InputStream file) throws IOException, Rejected {
    if (!problem.isPermutation()
        || !problem.shape().hasOneRoute()
        || !problem.shape().hasSingleMachines()) {
      throw new Rejected("it is for a permutation flow shop, and this problem is " + problem);
    }
    CheckedInputStream summed = new CheckedInputStream(new BufferedInputStream(file), new CRC32());
    DataInputStream in = new DataInputStream(summed);
    try {
      readHeader(problem, in);
      long bound = in.readLong();
      CertificateChecker checker = new CertificateChecker(problem);
      if (bound < 0 || bound > problem.horizon() / checker.unit) {
        throw new Rejected("its bound is out of range");
      }
      SideStreams sides = new SideStreams(in, problem.jobs());
      long nodes = checker.replay(bound, sides);
      sides.requireEnd();
      int sum = (int) summed.getChecksum().getValue();
      if (in.readInt() != sum || in.read() >= 0) {
        throw new Rejected("it is damaged: its checksum does not match");
      }
      return new Proven(bound * checker.unit, nodes);
    } catch (EOFException e) {
      throw new Rejected("it is cut short");
    }
  }

  private static void readHeader(Problem problem, DataInputStream in) throws IOException, Rejected {
    byte[] magic = new byte[8];
    in.readFully(magic);
    if (!Arrays.equals(magic, "TAKTCERT".getBytes(US_ASCII))) {
      throw new Rejected("it is not a certificate");
    }
    int format = in.readInt();
    if (format != 1) {
      throw new Rejected("it has format " + format + ", and this release reads format 1");
    }
    byte[] digest = new byte[32];
    in.readFully(digest);
    if (!Arrays.equals(digest, digest(problem))) {
      throw new Rejected("it is for another problem");
    }
  }

  private static byte[] digest(Problem problem) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update((problem.jobs() + " " + problem.stages()).getBytes(US_ASCII));
      for (int op = 0; op < problem.operations(); op++) {
        sha.update(
            (" " + problem.time(problem.duration(op, 0)).stripTrailingZeros().toPlainString())
                .getBytes(US_ASCII));
      }
      return sha.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Walks the tree depth-first without recursion, and returns the number of its nodes. */
  private long replay(long bound, SideStreams sides) throws IOException, Rejected {
    if (rootBound() >= bound) {
      return 0;
    }
    boolean[] atBack = new boolean[jobs];
    int[] child = new int[jobs];
    atBack[0] = sides.next(0);
    child[0] = -1;
    long nodes = 1;
    for (int depth = 0; depth >= 0; ) {
      int job = child[depth] + 1;
      while (job < jobs && (fixed[job] || !survives(depth, job, atBack[depth], bound))) {
        job++;
      }
      child[depth] = job;
      if (job == jobs) {
        if (--depth >= 0) {
          fix(child[depth], false);
        }
        continue;
      }
      if (depth == jobs - 1) {
        throw new Rejected("a job order is below its bound");
      }
      System.arraycopy(
          atBack[depth] ? front[depth] : back[depth],
          0,
          atBack[depth] ? front[depth + 1] : back[depth + 1],
          0,
          machines);
      fix(job, true);
      depth++;
      atBack[depth] = sides.next(depth);
      child[depth] = -1;
      nodes++;
    }
    return nodes;
  }

  private long rootBound() {
    long bound = 0;
    for (int k = 0; k < machines; k++) {
      bound = Math.max(bound, front[0][k] + rest[k] + back[0][k]);
    }
    for (long[] row : time) {
      bound = Math.max(bound, Arrays.stream(row).sum());
    }
    return bound;
  }

  /** Whether the child's bound is below the limit. If so, its side is left at the next depth. */
  private boolean survives(int depth, int job, boolean atBack, long limit) {
    long[] own = atBack ? back[depth] : front[depth];
    long[] other = atBack ? front[depth] : back[depth];
    long[] next = atBack ? back[depth + 1] : front[depth + 1];
    long[] durations = time[job];
    long end = 0;
    for (int i = 0; i < machines; i++) {
      int k = atBack ? machines - 1 - i : i;
      long start = Math.max(end, own[k]);
      if (start + rest[k] + other[k] >= limit) {
        return false;
      }
      end = start + durations[k];
      next[k] = end;
    }
    return true;
  }

  private void fix(int job, boolean isFixed) {
    fixed[job] = isFixed;
    for (int k = 0; k < machines; k++) {
      rest[k] += isFixed ? -time[job][k] : time[job][k];
    }
  }
}
