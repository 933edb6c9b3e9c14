package dev.takt.io.schedule;

import static dev.takt.io.schedule.CheckpointFile.require;

import dev.takt.certificate.Fingerprint;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.prover.Ceilings;
import dev.takt.solver.prover.Lemma;
import dev.takt.solver.prover.ProofState;
import dev.takt.solver.prover.Ratings;
import dev.takt.solver.prover.rules.Literal;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checkpoint format 2: the prover's state.
 *
 * <p>Integers are signed and big-endian, and times are in ticks. A list starts with its length (4
 * bytes).
 *
 * <ol>
 *   <li>8 + 4 bytes: TAKTCKPT in ASCII, and the format, 2
 *   <li>32 bytes: The problem's fingerprint
 *   <li>1 byte and more: 1 if there is a schedule, and then each operation's start (8) and machine
 *       (4); or else 0
 *   <li>8 bytes: The lower bound
 *   <li>8 + 8 + 8 bytes: The ceiling in hand, or −2⁶³; the nodes that it has taken; and those that
 *       it may take
 *   <li>8 + 8 bytes: The nodes of the last refuted ceiling, and the rise that doubles them (an IEEE
 *       double)
 *   <li>4 bytes and more: How many times finer than at first the cuts are, and the list of choices:
 *       a variable (4), a value (8), and the ratings of "at least" and "below" (IEEE floats)
 *   <li>Any length: The list of lemmas: a ceiling (8), a list of literals, and the list of its
 *       tree's bytes, as in a certificate, which may be empty
 *   <li>Any length: The list of open subproblems, each a list of literals
 *   <li>8 + 8 bytes: The failures from one restart to the next, and those still to come
 *   <li>4 bytes: CRC-32 of all bytes before it
 * </ol>
 *
 * <p>A literal is 2v (4 bytes) and a value (8) if variable v is at least that, and 2v + 1 and a
 * value if −v is. Variables are numbered as in docs/proofs/shop-certificates.md, where a machine
 * with setups is a pool by itself. Orders follow, for each pool of one machine that has setups or
 * blocks, or for all such pools if there are maximum waits. For each of its operations with a
 * length above 0 and each such operation of a lower number, a variable is 1 if both run there and
 * the lower comes first.
 *
 * <p>A pool of m &gt; 1 machines has a workload if more than m operations of length above 0 can run
 * only there, and m times the horizon allows it. Its M is the sum of their m least heads and half
 * of their lengths, over m, each division rounded down. A head is the later of the job's release
 * and now, plus the shortest lengths of the operations before it on a route.
 */
public final class ShopCheckpoint implements CheckpointFile.Content<ProofState> {
  private final Problem problem;
  private final byte[] fingerprint;

  public ShopCheckpoint(Problem problem) {
    this.problem = problem;
    fingerprint = Fingerprint.of(problem);
  }

  @Override
  public int format() {
    return 2;
  }

  @Override
  public byte[] identity() {
    return fingerprint.clone();
  }

  @Override
  public void write(ProofState state, DataOutputStream out) throws IOException {
    Schedule best = state.best();
    out.writeBoolean(best != null);
    for (int op = 0; best != null && op < problem.operations(); op++) {
      out.writeLong(best.start(op));
      out.writeInt(best.machine(op));
    }
    out.writeLong(state.lowerBound());
    Ceilings ceilings = state.ceilings();
    out.writeLong(ceilings.trial());
    out.writeLong(ceilings.spent());
    out.writeLong(ceilings.allowed());
    out.writeLong(ceilings.cost());
    out.writeDouble(ceilings.doubling());
    write(state.ratings(), out);
    out.writeInt(state.lemmas().size());
    for (Lemma lemma : state.lemmas()) {
      out.writeLong(lemma.ceiling());
      write(lemma.literals(), out);
      out.writeInt(lemma.tree().length);
      out.write(lemma.tree());
    }
    out.writeInt(state.open().size());
    for (List<Literal> cube : state.open()) {
      write(cube, out);
    }
    out.writeLong(state.restart());
    out.writeLong(state.failuresLeft());
  }

  private static void write(Ratings ratings, DataOutputStream out) throws IOException {
    out.writeInt(ratings.fineness());
    out.writeInt(ratings.variables().length);
    for (int choice = 0; choice < ratings.variables().length; choice++) {
      out.writeInt(ratings.variables()[choice]);
      out.writeLong(ratings.values()[choice]);
      out.writeFloat(ratings.ratings()[2 * choice]);
      out.writeFloat(ratings.ratings()[2 * choice + 1]);
    }
  }

  private static void write(List<Literal> literals, DataOutputStream out) throws IOException {
    out.writeInt(literals.size());
    for (Literal literal : literals) {
      out.writeInt(literal.view());
      out.writeLong(literal.value());
    }
  }

  @Override
  public ProofState read(DataInputStream in) throws IOException {
    Schedule best = readSchedule(in);
    long lowerBound = in.readLong();
    Ceilings ceilings =
        new Ceilings(in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readDouble());
    Ratings ratings = readRatings(in);
    List<Lemma> lemmas = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      lemmas.add(new Lemma(in.readLong(), readLiterals(in), in.readNBytes(count(in))));
    }
    List<List<Literal>> open = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      open.add(readLiterals(in));
    }
    return new ProofState(
        best, lowerBound, ceilings, ratings, lemmas, open, in.readLong(), in.readLong());
  }

  private @Nullable Schedule readSchedule(DataInputStream in) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    long[] starts = new long[problem.operations()];
    int[] machines = new int[starts.length];
    for (int op = 0; op < starts.length; op++) {
      starts[op] = in.readLong();
      machines[op] = in.readInt();
    }
    Schedule schedule = Schedule.of(problem, starts, machines);
    require(Checker.violations(schedule).isEmpty(), "is damaged");
    return schedule;
  }

  private static Ratings readRatings(DataInputStream in) throws IOException {
    int fineness = in.readInt();
    int[] variables = new int[count(in)];
    long[] values = new long[variables.length];
    float[] ratings = new float[2 * variables.length];
    for (int choice = 0; choice < variables.length; choice++) {
      variables[choice] = in.readInt();
      values[choice] = in.readLong();
      ratings[2 * choice] = in.readFloat();
      ratings[2 * choice + 1] = in.readFloat();
    }
    return new Ratings(fineness, variables, values, ratings);
  }

  private static List<Literal> readLiterals(DataInputStream in) throws IOException {
    List<Literal> literals = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      literals.add(new Literal(in.readInt(), in.readLong()));
    }
    return List.copyOf(literals);
  }

  private static int count(DataInputStream in) throws IOException {
    int count = in.readInt();
    require(count >= 0 && count <= in.available(), "is damaged");
    return count;
  }
}
