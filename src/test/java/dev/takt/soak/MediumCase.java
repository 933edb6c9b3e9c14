package dev.takt.soak;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.problem.Checker;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.testing.MediumShops;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One of the {@link MediumShops}, on which the prover restarts. No enumeration reaches that far, so
 * CP-SAT alone gives the optimum, in short times. With a scale, the optimum is a multiple of that.
 */
record MediumCase(MediumShops.Kind kind, long seed, long scale) implements Case {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  static MediumCase draw(SplittableRandom random) {
    MediumShops.Kind[] kinds = MediumShops.Kind.values();
    long scale = random.nextBoolean() ? 1 : 1 + random.nextLong(1L << random.nextInt(1, 40));
    return new MediumCase(kinds[random.nextInt(kinds.length)], random.nextLong(), scale);
  }

  @Override
  public Problem build() {
    // A job that costs nothing keeps the tick short.
    var builder = MediumShops.draw(kind, seed, time -> scale * time).toBuilder();
    builder.job("spare").operation(0, 0).weight(0).release(1);
    return builder.build();
  }

  @Override
  public Stream<MediumCase> simpler() {
    return Stream.of(new MediumCase(kind, seed, 1)).filter(plain -> scale > 1);
  }

  @Override
  public OptionalLong optimum(long nodes) {
    Problem small = MediumShops.draw(kind, seed);
    OptionalLong optimum = proven(small);
    if (optimum.isEmpty() || optimum.getAsLong() == Incumbent.INFINITE) {
      return optimum;
    }
    BigDecimal factor = BigDecimal.valueOf(small.objective() == Objective.TARDY_JOBS ? 1 : scale);
    return OptionalLong.of(
        small
            .value(optimum.getAsLong())
            .multiply(factor)
            .divide(build().value(1))
            .longValueExact());
  }

  /** The optimum, if CP-SAT proves it soon. */
  static OptionalLong proven(Problem problem) {
    Result result =
        Takt.solve(
            problem,
            SolveOptions.defaults().method("cp-sat").coldStart().threads(1).timeLimit(PATIENCE));
    return result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE
        ? OptionalLong.of(result.schedule().map(Checker::objective).orElse(Incumbent.INFINITE))
        : OptionalLong.empty();
  }
}
