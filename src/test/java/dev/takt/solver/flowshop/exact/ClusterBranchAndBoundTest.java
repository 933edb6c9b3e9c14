package dev.takt.solver.flowshop.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.solver.Journal;
import dev.takt.testing.CopyingCluster;
import dev.takt.testing.FlowShops;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ClusterBranchAndBoundTest {
  private static final long[] MAGNITUDES = {1, 5, 99, 100_000_000, 1L << 50};

  @Property(tries = 150, seed = "1")
  void roundsAgreeWithBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long most = MAGNITUDES[random.nextInt(MAGNITUDES.length)];
    long[][] times = FlowShops.random(random, random.nextInt(1, 9), random.nextInt(1, 7), most);
    Result result = solve(times, new CopyingCluster(random.nextInt(1, 5), Integer.MAX_VALUE));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow().longValueExact())
        .isEqualTo(FlowShops.optimum(times));
  }

  @Property(tries = 40, seed = "2")
  void aLostRoundNeverPassesForAProof(@ForAll long seed) {
    long[][] times = FlowShops.uniform(seed, 8, 8);
    Result result = solve(times, new CopyingCluster(3, Math.floorMod(seed, 4)));
    assertThat(result.lowerBound().orElseThrow().longValueExact())
        .isLessThanOrEqualTo(FlowShops.optimum(times));
    assertThat(result.schedule()).isPresent();
  }

  private static Result solve(long[][] times, CopyingCluster cluster) {
    return Takt.solve(
        Problem.flowShop(times),
        SolveOptions.defaults()
            .coldStart()
            .method(new ClusterBranchAndBound(cluster, Journal.none(), 2)));
  }
}
