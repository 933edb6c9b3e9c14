package dev.takt.io.schedule;

import static dev.takt.io.schedule.CheckpointFile.require;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.exact.Snapshot;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Checkpoint format 1: the state of a permutation flow shop's tree.
 *
 * <p>Integers are signed and big-endian, jobs count from 0, and times are in ticks, the problem's
 * internal unit.
 *
 * <ol>
 *   <li>8 bytes: TAKTCKPT in ASCII
 *   <li>4 bytes: The format, 1
 *   <li>32 bytes: The problem's SHA-256, as in a certificate
 *   <li>2 bytes and more: The length of a tick in the problem's unit, as a decimal in ASCII after
 *       its byte count
 *   <li>4n bytes: The best job order
 *   <li>8 bytes: The lower bound
 *   <li>Any length: The open subproblems of the main search
 *   <li>8 bytes: The ceiling of the current probe, a side search that raises the lower bound
 *   <li>Any length: The probe's open subproblems
 *   <li>4 bytes: CRC-32 of all bytes before it
 * </ol>
 *
 * <p>A list of subproblems starts with their number (4 bytes). Each has its estimated share of the
 * tree (an 8-byte IEEE double), the number of leading moves that it shares with the one before (4),
 * the number of further moves (4), and those moves (4 each). The move 2j fixes job j at the front,
 * and 2j + 1 at the back.
 */
public final class FlowShopCheckpoint implements CheckpointFile.Content<Snapshot> {
  private final Problem problem;
  private final byte[] digest;

  public FlowShopCheckpoint(Problem problem) {
    this.problem = problem;
    digest = new FlowShop(problem).digest();
  }

  @Override
  public int format() {
    return 1;
  }

  /** Due dates can change the tick of a problem whose durations are the same. */
  @Override
  public byte[] identity() {
    byte[] tick = problem.time(1).stripTrailingZeros().toPlainString().getBytes(US_ASCII);
    return ByteBuffer.allocate(digest.length + Short.BYTES + tick.length)
        .put(digest)
        .putShort((short) tick.length)
        .put(tick)
        .array();
  }

  @Override
  public void write(Snapshot snapshot, DataOutputStream out) throws IOException {
    for (int job : snapshot.order()) {
      out.writeInt(job);
    }
    out.writeLong(snapshot.lowerBound());
    write(snapshot.open(), out);
    out.writeLong(snapshot.probeCeiling());
    write(snapshot.probeOpen(), out);
  }

  /** Neighbours share most of their moves, so each lists only what differs from the last. */
  private static void write(List<Subproblem> open, DataOutputStream out) throws IOException {
    out.writeInt(open.size());
    int[] last = {};
    for (Subproblem subproblem : open) {
      int[] moves = subproblem.moves();
      int shared = Arrays.equals(last, moves) ? moves.length : Arrays.mismatch(last, moves);
      out.writeDouble(subproblem.share());
      out.writeInt(shared);
      out.writeInt(moves.length - shared);
      for (int i = shared; i < moves.length; i++) {
        out.writeInt(moves[i]);
      }
      last = moves;
    }
  }

  @Override
  public Snapshot read(DataInputStream in) throws IOException {
    int[] order = new int[problem.jobs()];
    for (int i = 0; i < order.length; i++) {
      order[i] = in.readInt();
    }
    requireDistinctJobs(order, 0);
    return new Snapshot(
        Arrays.stream(order).boxed().toList(),
        in.readLong(),
        readOpen(in),
        in.readLong(),
        readOpen(in));
  }

  private List<Subproblem> readOpen(DataInputStream in) throws IOException {
    List<Subproblem> open = new ArrayList<>();
    int[] moves = {};
    for (int count = in.readInt(); count > 0; count--) {
      double share = in.readDouble();
      int shared = in.readInt();
      int more = in.readInt();
      require(
          shared >= 0 && shared <= moves.length && more >= 0 && more < problem.jobs() - shared,
          "is damaged");
      moves = Arrays.copyOf(moves, shared + more);
      for (int i = shared; i < moves.length; i++) {
        moves[i] = in.readInt();
      }
      requireDistinctJobs(moves, 1);
      open.add(new Subproblem(moves, share));
    }
    return open;
  }

  private void requireDistinctJobs(int[] entries, int shift) {
    BitSet seen = new BitSet();
    for (int entry : entries) {
      int job = entry >> shift;
      require(job >= 0 && job < problem.jobs() && !seen.get(job), "is damaged");
      seen.set(job);
    }
  }
}
