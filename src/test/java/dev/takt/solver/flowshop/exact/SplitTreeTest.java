package dev.takt.solver.flowshop.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.certificate.CertificateChecker;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import dev.takt.research.study.Generator;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.testing.FlowShops;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SplitTreeTest {
  private static final long[] MAGNITUDES = {1, 5, 99, 100_000_000, 1L << 52};

  @Property(tries = 1500, seed = "1")
  void theTreeAndTheRootBoundAgreeWithBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[][] times =
        FlowShops.random(
            random,
            random.nextInt(1, 8),
            random.nextInt(1, 7),
            MAGNITUDES[random.nextInt(MAGNITUDES.length)]);
    FlowShop shop = new FlowShop(Problem.flowShop(times));
    Incumbent incumbent = new Incumbent(shop.problem, source -> {});
    SplitTree tree =
        new SplitTree(shop, incumbent::upperBound, order -> shop.offer(order, incumbent, "test"));
    Budget budget = new Budget(600, Budget.UNLIMITED, 1, 1);
    // A stopped search must leave nothing behind.
    tree.search(random.nextInt(5), budget);
    assertThat(tree.search(Long.MAX_VALUE, budget)).isNotNegative();
    assertThat(shop.problem.value(incumbent.upperBound()).longValueExact())
        .isEqualTo(FlowShops.optimum(times));
    assertThat(shop.lowerBound()).isLessThanOrEqualTo(incumbent.upperBound());
    if (shop.machines == 2) {
      assertThat(shop.lowerBound()).isEqualTo(incumbent.upperBound());
    }
  }

  @Example
  void shopsWithLongAndShortJobsAreProvenAndCertified() throws Exception {
    int bySplitting = 0;
    for (int seed = 1; seed <= 6; seed++) {
      Problem problem = FlowShops.correlated(Generator.Correlation.JOB, seed, 20, 20);
      Result result = Takt.solve(problem, SolveOptions.defaults().threads(1).workLimit(50_000_000));
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      String source = result.history().get(result.history().size() - 1).source();
      bySplitting += source.equals(SplitTree.NAME) ? 1 : 0;
      long optimum = Checker.objective(result.schedule().orElseThrow());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      CertificateWriter.write(
          new FlowShop(problem),
          optimum,
          source,
          result.nodes(),
          new Budget(600, Budget.UNLIMITED, 2, 1),
          out);
      byte[] file = out.toByteArray();
      assertThat(CertificateChecker.check(problem, new ByteArrayInputStream(file)).bound())
          .isEqualTo(optimum);

      // One more than the optimum, however many nodes, must fail.
      ByteBuffer forged =
          ByteBuffer.allocate(68)
              .put(file, 0, 44)
              .putLong(optimum + 1)
              .putInt(1)
              .putLong(Long.MAX_VALUE)
              .putInt(0);
      assertThatThrownBy(
              () -> CertificateChecker.check(problem, new ByteArrayInputStream(forged.array())))
          .hasMessageContaining("a job order is below");
    }
    assertThat(bySplitting).isPositive();
  }
}
