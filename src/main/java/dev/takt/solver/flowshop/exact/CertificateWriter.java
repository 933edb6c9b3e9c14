package dev.takt.solver.flowshop.exact;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.solver.flowshop.sets.SetPasses;
import dev.takt.solver.flowshop.sets.SetTable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * Writes the certificate of docs/proofs/certificates.md by searching once more, at the final bound.
 *
 * <p>A {@link Walker} that neither sorts nor splits meets the nodes of each depth in depth-first
 * order, which is all that the format asks. The top of the tree is expanded level by level, and the
 * subtrees below it are walked in parallel and written in order, each as a part that can be checked
 * by itself.
 */
public final class CertificateWriter {
  // Enough parts to keep a large machine's threads busy, but not so many that their headers count.
  private static final int NODES_PER_SUBTREE = 30_000;
  private static final int FEWEST_SUBTREES = 8;
  private static final int MOST_SUBTREES = 20_000;

  /** What a split tree may try if it is not known to have made the proof. */
  private static final long SPLIT_NODES = 100_000;

  /** The nodes of the proof, times the operations and over this, are about its effort. */
  private static final int OPERATIONS_PER_EFFORT = 60;

  private static final int NODES_PER_CHUNKS = 1 << 20;

  private final FlowShop shop;
  private final long bound;
  private final Budget budget;
  private final DataOutputStream out;
  private final LearntPairs pairs;
  private final Map<Integer, List<byte[]>> waiting = new HashMap<>();
  private int written;

  private CertificateWriter(FlowShop shop, long bound, Budget budget, DataOutputStream out) {
    this.shop = shop;
    this.bound = bound;
    this.budget = budget;
    this.out = out;
    pairs = new LearntPairs(shop);
  }

  /**
   * Certifies that no job order is below the bound, in ticks, which must be true.
   *
   * @param source what proved the bound
   * @param nodes how many it took
   * @throws CancellationException if the budget ends first
   */
  public static void write(
      FlowShop shop, long bound, String source, long nodes, Budget budget, OutputStream file)
      throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(file, new CRC32());
    DataOutputStream out = new DataOutputStream(summed);
    long unit =
        Math.max(
            1,
            Arrays.stream(shop.time)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValueExact());
    out.write("TAKTCERT".getBytes(US_ASCII));
    out.writeInt(2);
    out.write(shop.digest());
    out.writeLong((bound + unit - 1) / unit);
    try {
      CertificateWriter writer = new CertificateWriter(shop, bound, budget, out);
      if (!writer.writeSetTree(source) && !writer.writeSplitTree(source)) {
        writer.writeTree(nodes);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.writeInt((int) summed.getChecksum().getValue());
    out.flush();
  }

  /** A table's tree has no choices, so it need not be searched again. */
  private boolean writeSetTree(String source) throws IOException {
    if (!source.equals(SetChange.NAME)) {
      return false;
    }
    SetPasses passes = SetChange.passes(shop, bound, OptionalInt.empty());
    passes.finish(budget);
    if (!passes.isDone()) {
      throw new CancellationException();
    }
    SetTable.Recipe recipe = passes.table().recipe();
    out.writeInt(2);
    out.writeInt(recipe.firstSide());
    out.writeInt(recipe.passes());
    return true;
  }

  /** A split tree has no choices, so its size is all that there is to write. */
  private boolean writeSplitTree(String source) throws IOException {
    if (source.equals(BranchAndBound.NAME)
        || shop.lowerBound() >= bound
        || !SplitTree.suits(shop, bound)) {
      return false;
    }
    long size =
        new SplitTree(shop, () -> bound, CertificateWriter::refuse)
            .search(source.equals(SplitTree.NAME) ? Long.MAX_VALUE : SPLIT_NODES, budget);
    if (size >= 0) {
      out.writeInt(1);
      out.writeLong(size);
    }
    return size >= 0;
  }

  private static void refuse(int[] order) {
    throw new IllegalStateException(
        "a job order is below the bound to certify: " + Arrays.toString(order));
  }

  private void writeTree(long proofNodes) throws IOException {
    boolean plain = Math.max(shop.longestJob, Subproblem.ROOT.bound(shop)) >= bound;
    if (!plain && shop.lowerBound() >= bound) {
      pairs.learn(1, bound, budget);
    } else if (!plain) {
      pairs.earn(proofNodes * shop.time.length / OPERATIONS_PER_EFFORT, bound, budget);
    }
    out.writeInt(0);
    for (int[] machines : pairs.machines()) {
      out.writeInt(machines.length / 2);
      for (int machine : machines) {
        out.writeInt(machine);
      }
    }
    if (plain) {
      out.writeInt(0);
      out.writeInt(-1);
      return;
    }
    Recorder top = new Recorder();
    List<Subproblem> level = List.of(Subproblem.ROOT);
    long wanted =
        Math.max(FEWEST_SUBTREES, Math.min(MOST_SUBTREES, proofNodes / NODES_PER_SUBTREE));
    int depth = 0;
    for (; !level.isEmpty() && level.size() < wanted; depth++) {
      List<Subproblem> below = new ArrayList<>();
      for (Subproblem node : level) {
        requireTime();
        top.walker.load(node);
        top.walker.walk(1, Long.MAX_VALUE);
        top.walker.listOpen(below::add);
      }
      level = below;
    }
    out.writeInt(depth);
    commit(0, top.takeChunks());
    List<Subproblem> subtrees = level;
    AtomicInteger taken = new AtomicInteger();
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Recorder recorder = new Recorder();
          for (int i = taken.getAndIncrement(); i < subtrees.size(); i = taken.getAndIncrement()) {
            List<byte[]> chunks = new ArrayList<>();
            recorder.walker.load(subtrees.get(i));
            for (long nodes = 0; !recorder.walker.isEmpty(); ) {
              requireTime();
              nodes += recorder.walker.walk(Long.MAX_VALUE, 20_000);
              if (nodes > NODES_PER_CHUNKS) {
                chunks.addAll(recorder.takeChunks());
                nodes = 0;
              }
            }
            chunks.addAll(recorder.takeChunks());
            commit(i + 1, chunks);
          }
        });
  }

  private void requireTime() {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
  }

  private synchronized void commit(int turn, List<byte[]> chunks) {
    waiting.put(turn, chunks);
    try {
      for (List<byte[]> due = waiting.remove(written); due != null; due = waiting.remove(written)) {
        for (byte[] chunk : due) {
          out.write(chunk);
        }
        out.writeInt(-1);
        written++;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A walker with the sides that it has taken, by depth. */
  private final class Recorder {
    private final Kernel kernel = Lanes.best(shop, bound).kernel(shop, bound);
    private final byte[][] bits = new byte[shop.jobs][8];
    private final int[] count = new int[shop.jobs];
    final Walker walker = new Walker(shop, kernel, pairs, () -> bound, CertificateWriter::refuse);

    Recorder() {
      walker.observe(this::record);
    }

    private void record(int depth, int nodes) {
      if (count[depth] / 8 + 8 > bits[depth].length) {
        bits[depth] = Arrays.copyOf(bits[depth], 2 * bits[depth].length + 8);
      }
      long sides = 0;
      for (int lane = 0; lane < nodes; lane++) {
        sides |= (long) kernel.side(lane) << lane;
      }
      sides <<= count[depth] & 7;
      for (int at = count[depth] >> 3; sides != 0; sides >>>= 8, at++) {
        bits[depth][at] |= (byte) sides;
      }
      count[depth] += nodes;
    }

    List<byte[]> takeChunks() {
      List<byte[]> chunks = new ArrayList<>();
      for (int depth = 0; depth < count.length; depth++) {
        int bytes = (count[depth] + 7) / 8;
        if (bytes > 0) {
          chunks.add(
              ByteBuffer.allocate(8 + bytes)
                  .putInt(depth)
                  .putInt(count[depth])
                  .put(bits[depth], 0, bytes)
                  .array());
          Arrays.fill(bits[depth], 0, bytes, (byte) 0);
          count[depth] = 0;
        }
      }
      return chunks;
    }
  }
}
