package dev.takt.soak;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.search.Incumbent;
import dev.takt.testing.RandomFactories;
import dev.takt.testing.TimedOptimum;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the {@link RandomFactories}. With a scale, its optimum is a multiple of the small one's.
 * Beyond {@link #ENUMERATED} operations, CP-SAT in short times gives that.
 */
record FactoryCase(long seed, long scale, BitSet leftOut, boolean format3, int size)
    implements Case {
  private static final int ENUMERATED = 6;

  static FactoryCase draw(SplittableRandom random) {
    long seed = random.nextLong();
    boolean format3 = random.nextBoolean();
    int size = format3 ? ENUMERATED - 1 : ENUMERATED;
    Problem small = new FactoryCase(seed, 0, new BitSet(), format3, size).build();
    int bits = random.nextInt(1, 46);
    return new FactoryCase(
        seed,
        scales(small) && random.nextInt(3) == 0 ? random.nextLong(1L << bits, 2L << bits) : 0,
        new BitSet(),
        format3,
        size);
  }

  /** A larger one in long times, where the back ends take other models and settings. */
  static FactoryCase drawLong(SplittableRandom random) {
    while (true) {
      long scale = 1000 + random.nextLong(1L << random.nextInt(12, random.nextBoolean() ? 16 : 40));
      FactoryCase drawn =
          new FactoryCase(
              random.nextLong(), scale, new BitSet(), random.nextBoolean(), random.nextInt(8, 15));
      if (scales(drawn.at(0))) {
        return drawn;
      }
    }
  }

  @Override
  public Problem build() {
    return at(scale);
  }

  private Problem at(long factor) {
    return format3
        ? RandomFactories.plant(seed, size, factor, leftOut)
        : RandomFactories.draw(seed, size, factor, leftOut);
  }

  @Override
  public Stream<FactoryCase> simpler() {
    return Stream.concat(
        Stream.of(new FactoryCase(seed, 0, leftOut, format3, size)).filter(plain -> scale > 0),
        IntStream.range(0, RandomFactories.parts(seed, size, format3))
            .filter(part -> !leftOut.get(part))
            .mapToObj(
                part -> {
                  BitSet fewer = (BitSet) leftOut.clone();
                  fewer.set(part);
                  return new FactoryCase(seed, scale, fewer, format3, size);
                }));
  }

  @Override
  public OptionalLong optimum(long nodes) {
    Problem small = at(Math.min(scale, 1));
    OptionalLong optimum =
        size > ENUMERATED ? MediumCase.proven(small) : TimedOptimum.of(small, nodes);
    if (scale == 0 || optimum.isEmpty() || optimum.getAsLong() == Incumbent.INFINITE) {
      return optimum;
    }
    // Lots make ticks of a third, and so many of those have an exact decimal form.
    long many = 720_720;
    BigDecimal value =
        small
            .value(many)
            .multiply(BigDecimal.valueOf(optimum.getAsLong()))
            .multiply(BigDecimal.valueOf(small.objective() == Objective.TARDY_JOBS ? 1 : scale));
    return OptionalLong.of(value.divide(build().value(many)).longValueExact());
  }

  static boolean scales(Problem small) {
    Features has = small.features();
    // Weeks do not scale, and the best start may be one tick after some time.
    return small.clock().isEmpty()
        && !has.contains(Feature.SECOND_OBJECTIVE)
        && !(has.contains(Feature.PAUSES)
            && (has.contains(Feature.MAX_WAITS) || !Features.FACTORY.covers(small)))
        && small.levels().get(0).terms().stream()
                .map(term -> term.objective() == Objective.TARDY_JOBS)
                .distinct()
                .count()
            == 1
        // The spare job ends at 1, which does not scale.
        && !has.contains(Feature.REJECTIONS)
        && !has.contains(Feature.MODES)
        && IntStream.range(0, small.operations()).anyMatch(op -> small.shortestDuration(op) > 0);
  }
}
