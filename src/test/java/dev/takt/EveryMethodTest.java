package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.FeatureSamples;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.Samples;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every registered method against every feature: it refuses, or it agrees with brute force. */
@Tag("sampled")
class EveryMethodTest {
  private static final Problem FOUR_STAGES =
      Problem.flowShop(new long[][] {{1, 9, 9, 2}, {2, 1, 1, 9}, {9, 1, 9, 1}, {3, 9, 1, 3}});

  @ParameterizedTest
  // A solve takes the facts out, and RemainderTest has that.
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FACTS")
  void refusesOrAgreesWithBruteForce(Feature feature) {
    for (Problem problem : FeatureSamples.around(feature, Samples.count(9)).toList()) {
      long optimum = FeatureSamples.optimum(problem);
      for (Method method : Takt.methods()) {
        String label = method.name() + " on " + RandomFactories.text(problem);
        if (method.refusal(problem).isPresent()) {
          assertThatThrownBy(() -> run(method, problem, problem), label)
              .isInstanceOf(InputException.class);
          continue;
        }
        assertThat(method.handledFeatures().contains(feature)).as(label).isTrue();
        Incumbent incumbent = run(method, problem, problem);
        assertThat(optimum).as(label).isBetween(incumbent.lowerBound(), incumbent.upperBound());
        assertThat(incumbent.notes()).as(label).noneMatch(note -> note.contains("failed"));
        // Only dates, links and stocks can keep a heuristic from every schedule.
        boolean mayMiss =
            optimum == Incumbent.INFINITE
                || Stream.of(
                        Feature.DEADLINES,
                        Feature.PINS,
                        Feature.LIMIT,
                        Feature.TIME_LAGS,
                        Feature.MATERIALS,
                        Feature.MACHINE_LINKS)
                    .anyMatch(problem.features()::contains);
        assertThat(mayMiss || incumbent.schedule().isPresent()).as(label).isTrue();
        // Without the permutation rule, a search of job orders proves nothing.
        boolean restricted =
            !problem.isPermutation()
                && !method.handledFeatures().contains(Feature.ROUTES)
                && problem.stages() > 1;
        if (method.isExact() && !restricted) {
          assertThat(incumbent.isClosed()).as(label).isTrue();
        }
      }
    }
  }

  @Test
  void runCannotSkipWhatAMethodNeeds() {
    assertThatThrownBy(() -> run(Takt.method("johnson"), FOUR_STAGES, FOUR_STAGES))
        .hasMessage("johnson cannot solve this F4|prmu|Cmax problem: it needs exactly two stages");
    Problem released =
        FeatureSamples.with(Set.of(Feature.STAGES, Feature.ROUTES, Feature.RELEASES), 1);
    assertThatThrownBy(() -> run(Takt.method("rerouting"), released, released))
        .hasMessageEndingWith("it does not take jobs with routes of their own or releases");
  }

  @Test
  void aBoundForOneProblemCannotReachTheIncumbentOfAnother() {
    Problem longer = Problem.flowShop(new long[][] {{100, 101}});
    assertThatThrownBy(() -> run(Takt.method("bnb"), longer, FOUR_STAGES))
        .hasMessageContaining("incumbent of another problem");
  }

  @Test
  void aUsersMethodGetsOnlyTheFeaturesThatItNamesWhateverItsRefusalSays() {
    class Eager implements Method {
      @Override
      public String name() {
        return "eager";
      }

      @Override
      public Optional<String> refusal(Problem problem) {
        return Optional.empty();
      }

      @Override
      public void run(Problem problem, Incumbent incumbent, Budget budget) {}
    }
    assertThat(new Eager().handledFeatures()).isEqualTo(Features.FORMAT_1);
    Method narrow =
        new Eager() {
          @Override
          public Features handledFeatures() {
            return Features.of(Feature.MAKESPAN, Feature.STAGES);
          }
        };
    assertThatThrownBy(() -> Takt.solve(FOUR_STAGES, SolveOptions.defaults().method(narrow)))
        .hasMessageContaining("does not take the permutation rule");
  }

  private static Incumbent run(Method method, Problem problem, Problem ofIncumbent) {
    Budget budget = new Budget(60, method.isExact() ? Budget.UNLIMITED : 20, 1, 1);
    Incumbent[] state = new Incumbent[1];
    state[0] =
        new Incumbent(
            ofIncumbent,
            source -> {
              if (state[0].isClosed()) {
                budget.cancel();
              }
            });
    method.run(problem, state[0], budget);
    return state[0];
  }
}
