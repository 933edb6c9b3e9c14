package dev.takt.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.testing.FlowShops;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ClassicMethodsTest {
  private static final long[][] EXAMPLE = {{7, 1, 10}, {10, 10, 2}, {3, 4, 4}, {6, 3, 1}};

  @Example
  void thePapersExampleComesOut() {
    assertThat(order(EXAMPLE, "frontal")).containsExactly(3, 2, 0, 1);
    assertThat(value(solve(EXAMPLE, "frontal"))).isEqualTo(38);
    assertThat(order(EXAMPLE, "frontal-desc")).containsExactly(1, 0, 2, 3);
    assertThat(order(EXAMPLE, "lexicographic")).containsExactly(2, 0, 1, 3);
    assertThat(value(solve(EXAMPLE, "lexicographic"))).isEqualTo(34);
    // The slopes are 6, -16, 2 and -10.
    assertThat(order(EXAMPLE, "palmer")).containsExactly(0, 2, 3, 1);
    assertThat(order(EXAMPLE, "cds")).containsExactly(2, 0, 1, 3);
  }

  @Example
  void lexicographicComparesStagesAsNumbers() {
    long[][] times = new long[2][12];
    times[0][2] = 5;
    times[1][10] = 5;
    assertThat(order(times, "lexicographic")).containsExactly(1, 0);
  }

  @Property(tries = 200, seed = "1")
  void exactMethodsAgreeWithBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long most = new long[] {3, 100, 1L << 52}[random.nextInt(3)];
    long[][] times = FlowShops.random(random, random.nextInt(1, 8), random.nextInt(1, 5), most);
    long optimum = FlowShops.optimum(times);
    for (String method :
        List.of(
            "exhaustive",
            "best-first",
            "hybrid-1",
            "hybrid-2",
            "hybrid-3",
            times[0].length == 2 ? "johnson" : "bnb")) {
      Result result = solve(times, method);
      assertThat(result.status()).as(method).isEqualTo(Status.OPTIMAL);
      assertThat(value(result)).as(method).isEqualTo(optimum);
      Result stopped =
          Takt.solve(
              Problem.flowShop(times),
              SolveOptions.defaults().method(method).workLimit(random.nextInt(1, 60)));
      assertThat(optimum)
          .as(method)
          .isBetween(stopped.lowerBound().orElseThrow().longValueExact(), value(stopped));
    }
    for (String method : List.of("genetic", "genetic:population=9:mutation=1", "palmer", "cds")) {
      assertThat(value(solve(times, method))).isGreaterThanOrEqualTo(optimum);
    }
  }

  @Example
  void evolutionBeatsItsFirstPopulation() {
    long[][] times = FlowShops.uniform(1, 20, 5);
    assertThat(value(solve(times, "genetic")))
        .isLessThan(value(solve(times, "genetic:generations=0")));
  }

  @Example
  void bestFirstStopsAtItsMemoryCap() {
    Result result = solve(FlowShops.uniform(1, 20, 20), "best-first:memory=1");
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.notes()).containsExactly("best-first stopped at its memory cap of 1 MB.");
  }

  @Example
  void methodsOutsideTheirClassSayWhy() {
    assertThatThrownBy(() -> solve(EXAMPLE, "johnson"))
        .hasMessageContainingAll("two stages", "neh");
    assertThatThrownBy(() -> solve(FlowShops.uniform(1, 13, 2), "exhaustive"))
        .hasMessageContaining("at most 12 jobs");
  }

  private static Result solve(long[][] times, String method) {
    return Takt.solve(Problem.flowShop(times), SolveOptions.defaults().method(method).threads(1));
  }

  private static int[] order(long[][] times, String method) {
    return solve(times, method).schedule().orElseThrow().sequence().orElseThrow();
  }

  private static long value(Result result) {
    return result.objective().orElseThrow().longValueExact();
  }
}
