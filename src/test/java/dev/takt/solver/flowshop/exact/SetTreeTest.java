package dev.takt.solver.flowshop.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.certificate.CertificateChecker;
import dev.takt.io.schedule.CheckpointFile;
import dev.takt.io.schedule.FlowShopCheckpoint;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.solver.Journal;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Subproblem;
import dev.takt.testing.CopyingCluster;
import dev.takt.testing.FlowShops;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@net.jqwik.api.Tag("extra")
@Tag("extra")
class SetTreeTest {
  private static final long[] MAGNITUDES = {1, 5, 99, 2400, 30_000, 100_000_000, 1L << 52};
  private static final int BOUND_AT = 44;

  /** Hard enough that a search changes to the table. */
  private static final Problem HARD = Problem.flowShop(FlowShops.uniform(1, 17, 30));

  /** A start just above the optimum makes the passes drop all that they may. */
  @Property(tries = 600, seed = "1")
  void theTreeAgreesWithBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times = times(random, random.nextInt(1, 9));
    Problem problem = Problem.flowShop(times);
    FlowShop shop = new FlowShop(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    long optimum = FlowShops.optimum(times);
    for (int tries = random.nextInt(3) * 200; tries > 0; tries--) {
      int[] order = Orders.identity(shop.jobs);
      Orders.shuffle(order, random);
      if (problem.value(shop.makespan(order)).longValueExact() > optimum) {
        shop.offer(order, incumbent, "test");
      }
    }
    Searches.setTree(
        problem, incumbent, new Budget(600, Budget.UNLIMITED, random.nextInt(1, 4), seed));
    assertThat(problem.value(incumbent.upperBound()).longValueExact()).isEqualTo(optimum);
    assertThat(incumbent.lowerBound()).isEqualTo(incumbent.upperBound());
  }

  /** Paths of more than twelve jobs take two words, and the table has many blocks. */
  @Property(tries = 12, seed = "2")
  void theTreeAgreesWithThatOfBothEnds(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.flowShop(FlowShops.uniform(seed, random.nextInt(13, 16), 8));
    Incumbent sets = new Incumbent(problem, source -> {});
    Searches.setTree(problem, sets, new Budget(600, Budget.UNLIMITED, 3, seed));
    Incumbent ends = new Incumbent(problem, source -> {});
    Searches.pairTree(problem, ends, new Budget(600, Budget.UNLIMITED, 1, 1));
    assertThat(sets.lowerBound()).isEqualTo(sets.upperBound()).isEqualTo(ends.upperBound());
  }

  @Property(tries = 200, seed = "3")
  void aCertificatePassesForTheOptimumAndNoMore(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problem.flowShop(times(random, random.nextInt(1, 9)));
    long optimum = Checker.objective(Takt.solve(problem).schedule().orElseThrow());
    byte[] file = certificate(problem, optimum);
    ByteBuffer fields = ByteBuffer.wrap(file);
    fields.putInt(BOUND_AT + 12, random.nextInt(2)).putInt(BOUND_AT + 16, random.nextInt(1, 9));
    assertThat(check(problem, file).bound()).isEqualTo(optimum);
    fields.putLong(BOUND_AT, fields.getLong(BOUND_AT) + 1);
    assertThatThrownBy(() -> check(problem, file))
        .isInstanceOf(CertificateChecker.Rejected.class)
        .hasMessageMatching(".*(a job order is below|its bound is out of range).*");
  }

  @Test
  void aHardShopChangesToTheTableAloneAndOnACluster() throws Exception {
    Result alone = Takt.solve(HARD, SolveOptions.defaults().threads(1));
    assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
    assertThat(lastSource(alone)).isEqualTo(SetChange.NAME);
    Schedule best = alone.schedule().orElseThrow();
    long optimum = Checker.objective(best);
    assertThat(check(HARD, certificate(HARD, optimum)).bound()).isEqualTo(optimum);

    Method rounds =
        new ClusterBranchAndBound(new CopyingCluster(3, Integer.MAX_VALUE), Journal.none());
    Result shared = Takt.solve(HARD, SolveOptions.defaults().method(rounds));
    assertThat(shared.status()).isEqualTo(Status.OPTIMAL);
    assertThat(lastSource(shared)).isEqualTo(SetChange.NAME);
    assertThat(shared.objective()).isEqualTo(alone.objective());
  }

  @Test
  void limitedRunsGoOnInTheTablesTree(@TempDir Path folder) {
    Schedule best = Takt.solve(HARD).schedule().orElseThrow();
    SolveOptions options = SolveOptions.defaults().threads(1).start(best);
    long whole = Takt.solve(HARD, options.method("bnb")).nodes();
    long pieces = 0;
    int runs = 0;
    for (boolean proven = false; !proven; runs++) {
      Journal<Snapshot> journal =
          new CheckpointFile<>(
              folder.resolve("proof"), new FlowShopCheckpoint(HARD), 600, System.err::println);
      journal
          .resumed()
          .map(Snapshot::open)
          .ifPresent(
              open ->
                  assertThat(Subproblem.areAt(0, open)).isNotEqualTo(Subproblem.areAt(1, open)));
      Result result =
          Takt.solve(HARD, options.method(new BranchAndBound(journal)).workLimit(whole / 4));
      assertThat(result.lowerBound().orElseThrow())
          .isLessThanOrEqualTo(result.objective().orElseThrow());
      pieces += result.nodes();
      proven = result.status() == Status.OPTIMAL;
    }
    assertThat(runs).isGreaterThan(3);
    // The probes, which each run aims anew, count too.
    assertThat((double) pieces / (double) whole).isBetween(0.9, 1.1);
  }

  private static long[][] times(SplittableRandom random, int jobs) {
    long most = MAGNITUDES[random.nextInt(MAGNITUDES.length)];
    int machines =
        most < 1L << 40 && random.nextInt(5) == 0 ? random.nextInt(30, 40) : random.nextInt(1, 7);
    return FlowShops.random(random, jobs, machines, most);
  }

  private static String lastSource(Result result) {
    return result.history().get(result.history().size() - 1).source();
  }

  private static byte[] certificate(Problem problem, long bound) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CertificateWriter.write(
        new FlowShop(problem),
        bound,
        SetChange.NAME,
        0,
        new Budget(600, Budget.UNLIMITED, 2, 1),
        out);
    return out.toByteArray();
  }

  /** The checksum is mended, so that only the replay stands in the way. */
  private static CertificateChecker.Proven check(Problem problem, byte[] file) throws Exception {
    CRC32 sum = new CRC32();
    sum.update(file, 0, file.length - 4);
    ByteBuffer.wrap(file).putInt(file.length - 4, (int) sum.getValue());
    return CertificateChecker.check(problem, new ByteArrayInputStream(file));
  }
}
