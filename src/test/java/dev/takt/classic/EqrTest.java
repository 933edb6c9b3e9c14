package dev.takt.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.io.ReadOptions;
import dev.takt.io.SheetOptions;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.testing.FlowShops;
import dev.takt.testing.RandomProblems;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class EqrTest {
  private static Incumbent run(Problem problem) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    new Eqr().run(problem, incumbent, new Budget(60, Budget.UNLIMITED, 1, 1));
    assertThat(incumbent.lowerBound()).isNotPositive();
    return incumbent;
  }

  @Test
  void reaches29OnThePapersExample() {
    for (boolean free : List.of(false, true)) {
      ReadOptions options =
          new ReadOptions(null, List.of(), free, null, null, null, false, SheetOptions.NONE);
      Problem problem =
          ProblemReader.read("instances/kosolap-5x3.txt", InputStream.nullInputStream(), options)
              .problem();
      assertThat(run(problem).upperBound()).isEqualTo(29);
    }
  }

  @Test
  void schedulesAnyShopOfSingleMachinesRepeatably() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.mixed(seed, seed % 2 == 0 ? 1 : 1_000_000_000L);
      if (problem.shape().hasSingleMachines()) {
        Incumbent first = run(problem);
        assertThat(first.schedule().isPresent() || problem.shape().hasDeadlines()).isTrue();
        assertThat(run(problem).upperBound()).isEqualTo(first.upperBound());
      }
    }
  }

  @Test
  void refusesAHugeModel() {
    Problem problem = Problem.flowShop(FlowShops.uniform(1, 500, 20));
    assertThatThrownBy(() -> Takt.solve(problem, SolveOptions.defaults().method("eqr")))
        .hasMessageContaining("10,001 variables");
  }
}
