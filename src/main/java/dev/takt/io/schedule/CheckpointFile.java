package dev.takt.io.schedule;

import dev.takt.support.Journal;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.flowshop.FlowShop;
import dev.takt.flowshop.Subproblem;
import dev.takt.flowshop.exact.Snapshot;
import dev.takt.io.OutputFile;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** A {@link Journal} in a file, whose format docs/proofs/checkpoints.md gives. */
public final class CheckpointFile implements Journal<Snapshot> {
  private static final byte[] MAGIC = "TAKTCKPT".getBytes(US_ASCII);
  private static final int FORMAT = 1;

  private final Path path;
  private final Problem problem;
  private final byte[] digest;
  private final long interval;
  private final Consumer<String> onFailure;
  private final Optional<Snapshot> resumed;
  private volatile long due;

  /** Reads the file if it exists. One that is damaged or foreign is refused, and not touched. */
  public CheckpointFile(Path path, Problem problem, double seconds, Consumer<String> onFailure) {
    this.path = path;
    this.problem = problem;
    this.onFailure = onFailure;
    digest = new FlowShop(problem).digest();
    interval = (long) (Math.min(seconds, 1e9) * 1e9);
    due = System.nanoTime() + interval;
    resumed = Files.exists(path) ? Optional.of(read()) : Optional.empty();
  }

  @Override
  public Optional<Snapshot> resumed() {
    return resumed;
  }

  @Override
  public boolean isDue(boolean stopping) {
    return stopping || System.nanoTime() - due >= 0;
  }

  @Override
  public synchronized void save(Snapshot snapshot) {
    try {
      OutputFile.write(path, out -> write(snapshot, out));
    } catch (InputException e) {
      onFailure.accept(String.valueOf(e.getMessage()));
    }
    due = System.nanoTime() + interval;
  }

  private void write(Snapshot snapshot, OutputStream file) throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(file, new CRC32());
    DataOutputStream out = new DataOutputStream(summed);
    out.write(MAGIC);
    out.writeInt(FORMAT);
    out.write(digest);
    out.writeUTF(tick());
    for (int job : snapshot.order()) {
      out.writeInt(job);
    }
    out.writeLong(snapshot.lowerBound());
    write(snapshot.open(), out);
    out.writeLong(snapshot.probeCeiling());
    write(snapshot.probeOpen(), out);
    out.writeInt((int) summed.getChecksum().getValue());
    out.flush();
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

  private Snapshot read() {
    try (var summed =
        new CheckedInputStream(new BufferedInputStream(Files.newInputStream(path)), new CRC32())) {
      DataInputStream in = new DataInputStream(summed);
      require(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC), "is not a checkpoint");
      int format = in.readInt();
      require(
          format == FORMAT, "has format " + format + ", and this release reads format " + FORMAT);
      byte[] theirs = new byte[digest.length];
      in.readFully(theirs);
      require(
          Arrays.equals(theirs, digest) && in.readUTF().equals(tick()),
          "is a checkpoint of another problem");
      int[] order = new int[problem.jobs()];
      for (int i = 0; i < order.length; i++) {
        order[i] = in.readInt();
      }
      requireDistinctJobs(order, 0);
      Snapshot snapshot =
          new Snapshot(
              Arrays.stream(order).boxed().toList(),
              in.readLong(),
              readOpen(in),
              in.readLong(),
              readOpen(in));
      int sum = (int) summed.getChecksum().getValue();
      require(in.readInt() == sum && in.read() < 0, "is damaged");
      return snapshot;
    } catch (EOFException e) {
      throw refusal("is cut short");
    } catch (IOException e) {
      throw refusal("cannot be read (" + e.getMessage() + ")");
    }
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

  /** Due dates can change the tick of a problem whose durations are the same. */
  private String tick() {
    return problem.time(1).stripTrailingZeros().toPlainString();
  }

  private void require(boolean condition, String fault) {
    if (!condition) {
      throw refusal(fault);
    }
  }

  private InputException refusal(String fault) {
    return new InputException(
        path + " " + fault + "; it was left as it is, so move it away or name another file");
  }
}
