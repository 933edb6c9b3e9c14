package dev.takt.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Takt;
import dev.takt.certificate.CertificateChecker.Proven;
import dev.takt.certificate.CertificateChecker.Rejected;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.exact.CertificateWriter;
import dev.takt.testing.FlowShops;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@net.jqwik.api.Tag("sampled")
class CertificateTest {
  private static final int BOUND_AT = 44;

  @Property(tries = 80, seed = "1")
  void theOptimumIsCertified(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    long most = new long[] {3, 99, 100_000_000, 1L << 50}[random.nextInt(4)];
    Problem problem =
        Problem.flowShop(
            FlowShops.random(random, random.nextInt(1, 12), random.nextInt(1, 7), most));
    long optimum = optimum(problem);
    assertThat(
            check(
                    problem,
                    write(problem, optimum, random.nextInt(1, 4), random.nextInt(3) * 1_000_000L))
                .bound())
        .isEqualTo(optimum);
  }

  @net.jqwik.api.Tag("extra")
  @Example
  void aLargeTreeTakesLittleMoreThanABitPerNode() throws Exception {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 17, 20));
    byte[] file = write(problem, optimum(problem), 2);
    long nodes = check(problem, file).nodes();
    assertThat(nodes).isGreaterThan(300_000);
    assertThat(8.0 * file.length / (double) nodes).isBetween(1.0, 2.0);
  }

  /** The checksum is mended after each change, so that only the replay stands in the way. */
  @Property(tries = 30, seed = "2")
  void noAlteredCertificatePassesForABoundAboveTheOptimum(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times = FlowShops.uniform(seed, 7, 6);
    Problem problem = Problem.flowShop(times);
    long optimum = FlowShops.optimum(times);
    byte[] file = write(problem, optimum, 1, random.nextInt(2) * 1_000_000L);
    int rejected = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] altered = file.clone();
      ByteBuffer.wrap(altered).putLong(BOUND_AT, optimum + random.nextInt(3));
      for (int flips = random.nextInt(4); flips > 0; flips--) {
        altered[random.nextInt(BOUND_AT, altered.length)] ^= (byte) (1 << random.nextInt(8));
      }
      CRC32 sum = new CRC32();
      sum.update(altered, 0, altered.length - 4);
      ByteBuffer.wrap(altered).putInt(altered.length - 4, (int) sum.getValue());
      try {
        assertThat(check(problem, altered).bound()).isLessThanOrEqualTo(optimum);
      } catch (Rejected e) {
        rejected++;
      }
    }
    assertThat(rejected).isBetween(250, 499);
  }

  @Example
  void aCutOrForeignCertificateFails() throws IOException {
    long[][] times = FlowShops.uniform(1, 7, 6);
    Problem problem = Problem.flowShop(times);
    byte[] file = write(problem, optimum(problem), 1);
    for (int length = 0; length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> check(problem, cut))
          .isInstanceOf(Rejected.class)
          .hasMessageContaining("cut short");
    }
    times[3][2]++;
    assertThatThrownBy(() -> check(Problem.flowShop(times), file))
        .hasMessageContaining("another problem");
  }

  private static long optimum(Problem problem) {
    return Checker.objective(Takt.solve(problem).schedule().orElseThrow());
  }

  private static byte[] write(Problem problem, long bound, int threads) throws IOException {
    return write(problem, bound, threads, 0);
  }

  /** After a proof of many nodes, the tree has pairs and many parts. */
  private static byte[] write(Problem problem, long bound, int threads, long nodes)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CertificateWriter.write(
        new FlowShop(problem),
        bound,
        "bnb",
        nodes,
        new Budget(60, Budget.UNLIMITED, threads, 1),
        out);
    return out.toByteArray();
  }

  private static Proven check(Problem problem, byte[] file) throws IOException, Rejected {
    return CertificateChecker.check(problem, new ByteArrayInputStream(file));
  }
}
