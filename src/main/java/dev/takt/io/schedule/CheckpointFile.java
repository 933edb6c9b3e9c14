package dev.takt.io.schedule;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.io.OutputFile;
import dev.takt.problem.InputException;
import dev.takt.solver.Journal;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * A {@link Journal} in a file, in the format of {@link FlowShopCheckpoint} or {@link
 * ShopCheckpoint}.
 */
public final class CheckpointFile<S> implements Journal<S> {
  private static final byte[] MAGIC = "TAKTCKPT".getBytes(US_ASCII);
  private static final int NEWEST_FORMAT = 2;

  /** What lies between the header and the checksum, for one problem. */
  public interface Content<S> {
    int format();

    /** The bytes behind the format, which tell this problem from others. */
    byte[] identity();

    void write(S state, DataOutputStream out) throws IOException;

    /** Throws an InputException if the bytes make no sense. */
    S read(DataInputStream in) throws IOException;
  }

  private final Path path;
  private final Content<S> content;
  private final long interval;
  private final Consumer<String> onFailure;
  private final Optional<S> resumed;
  private volatile long due;

  /** Reads the file if it exists. One that is damaged or foreign is refused, and not touched. */
  public CheckpointFile(Path path, Content<S> content, double seconds, Consumer<String> onFailure) {
    this.path = path;
    this.content = content;
    this.onFailure = onFailure;
    interval = (long) (Math.min(seconds, 1e9) * 1e9);
    due = System.nanoTime() + interval;
    try {
      resumed = Files.exists(path) ? Optional.of(read()) : Optional.empty();
    } catch (EOFException e) {
      throw refusal("is cut short");
    } catch (IOException e) {
      throw refusal("cannot be read (" + e.getMessage() + ")");
    } catch (InputException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Optional<S> resumed() {
    return resumed;
  }

  @Override
  public boolean isDue(boolean stopping) {
    return stopping || System.nanoTime() - due >= 0;
  }

  @Override
  public synchronized void save(S state) {
    try {
      OutputFile.write(path, out -> write(state, out));
    } catch (InputException e) {
      onFailure.accept(String.valueOf(e.getMessage()));
    }
    due = System.nanoTime() + interval;
  }

  private void write(S state, OutputStream file) throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(file, new CRC32());
    DataOutputStream out = new DataOutputStream(summed);
    out.write(MAGIC);
    out.writeInt(content.format());
    out.write(content.identity());
    content.write(state, out);
    out.writeInt((int) summed.getChecksum().getValue());
    out.flush();
  }

  private S read() throws IOException {
    require(Files.size(path) < Integer.MAX_VALUE, "is not a checkpoint");
    byte[] bytes = Files.readAllBytes(path);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    require(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC), "is not a checkpoint");
    int format = in.readInt();
    require(
        format >= 1 && format <= NEWEST_FORMAT,
        "has format " + format + ", and this release reads formats 1 and " + NEWEST_FORMAT);
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, bytes.length - Integer.BYTES);
    require(
        ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) == (int) sum.getValue(),
        "is damaged or cut short");
    byte[] identity = content.identity();
    require(
        format == content.format() && Arrays.equals(in.readNBytes(identity.length), identity),
        "is a checkpoint of another problem");
    S state = content.read(in);
    require(in.available() == Integer.BYTES, "is damaged");
    return state;
  }

  static void require(boolean condition, String fault) {
    if (!condition) {
      throw new InputException(fault);
    }
  }

  private InputException refusal(String fault) {
    return new InputException(
        path + " " + fault + "; it was left as it is, so move it away or name another file");
  }
}
