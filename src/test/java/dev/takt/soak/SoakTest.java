package dev.takt.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Problem;
import dev.takt.testing.BruteForce;
import dev.takt.testing.Optimum;
import dev.takt.testing.RandomProblems;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@net.jqwik.api.Tag("sampled")
class SoakTest {
  @Tag("extra")
  @Test
  void aSliceOfTheSoakFindsNothing() {
    Soak soak = new Soak(List.of());
    for (long seed = 0; seed < 140; seed++) {
      assertThat(soak.examine(seed, (draft, solve, optimum) -> solve.judge(draft, optimum)))
          .isEmpty();
    }
    assertThat(soak.total(Solve.Outcome.WRONG)).isZero();
    assertThat(soak.total(Solve.Outcome.PROVEN)).isGreaterThan(300);
  }

  @Test
  void aBoundThatIsOneTooHighIsFoundAndShrunk() {
    Soak soak = new Soak(List.of("bounds"));
    Soak.Judge offByOne = (draft, solve, optimum) -> solve.judge(draft, optimum - 1);
    Soak.Failure found =
        LongStream.range(0, 200)
            .mapToObj(seed -> soak.examine(seed, offByOne))
            .flatMap(List::stream)
            .filter(failure -> failure.draft() instanceof Draft draft && draft.jobs.size() > 3)
            .findFirst()
            .orElseThrow();
    assertThat(Soak.shrink(found, offByOne).draft().build().operations()).isEqualTo(1);
  }

  @Property(tries = 400, seed = "1")
  void theOracleAgreesWithBruteForce(@ForAll long seed) {
    for (Problem problem :
        List.of(
            RandomProblems.mixed(seed), RandomDrafts.draw(new SplittableRandom(seed)).build())) {
      if (problem.operations() <= 7 && (problem.jobs() < 6 || !problem.isPermutation())) {
        assertThat(Optimum.of(problem, Long.MAX_VALUE)).hasValue(BruteForce.optimum(problem));
      }
    }
  }
}
