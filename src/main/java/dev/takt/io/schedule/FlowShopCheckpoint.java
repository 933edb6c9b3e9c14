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

/** Checkpoint format 1: the state of a permutation flow shop's tree. */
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
