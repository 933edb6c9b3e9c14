package dev.takt.files;

import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.RandomProblems;
import dev.takt.testing.TimedOptimum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tiny problems of every kind, each with its optimum and a poor schedule to start from. */
final class Exports {
  /** The start is null if there is no schedule. */
  record Case(long seed, Problem problem, long optimum, @Nullable Schedule start) {
    @Override
    public String toString() {
      return "seed " + seed + ": " + RandomFactories.text(problem);
    }
  }

  private Exports() {}

  static boolean isLinear(Problem problem) {
    return Takt.method("mip").refusal(problem).isEmpty();
  }

  static List<Case> cases(int count, Predicate<Problem> wanted) {
    return LongStream.iterate(Long.getLong("takt.seed", 0), seed -> seed + 1)
        .boxed()
        .flatMap(seed -> Stream.ofNullable(of(seed, wanted)))
        .limit(count)
        .toList();
  }

  private static @Nullable Case of(long seed, Predicate<Problem> wanted) {
    Problem problem =
        switch ((int) (seed % 5)) {
          case 0 -> RandomProblems.mixed(seed);
          case 1 ->
              RandomFactories.withLevels(RandomFactories.draw(seed, 4, 0, new BitSet()), seed)
                  .currentStep();
          case 2 -> RandomFactories.plant(seed, 4).firstStep();
          default -> RandomFactories.tiny(seed).firstStep();
        };
    if (!wanted.test(problem)) {
      return null;
    }
    List<Schedule> found = new ArrayList<>();
    OptionalLong optimum = TimedOptimum.of(problem, 300_000, found::add);
    return optimum.isEmpty()
        ? null
        : new Case(seed, problem, optimum.getAsLong(), found.isEmpty() ? null : found.get(0));
  }
}
