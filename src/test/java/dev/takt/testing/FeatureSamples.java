package dev.takt.testing;

import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Small problems with a given feature. Those of format 2 come from {@link RandomFactories}. */
public final class FeatureSamples {
  private FeatureSamples() {}

  /** A problem of at most six operations with these features, and with few others. */
  public static Problem with(Set<Feature> features, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean manySteps = features.contains(Feature.STAGES) || features.contains(Feature.ANY_ORDER);
    int stages = manySteps ? random.nextInt(2, 4) : 1;
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < stages; stage++) {
      if (features.contains(Feature.SPEEDS)) {
        builder.stage(null, List.of(1, 2));
      } else {
        builder.stage(null, features.contains(Feature.PARALLEL_MACHINES) ? 2 : 1);
      }
    }
    boolean equal = random.nextInt(3) == 0;
    List<ProblemBuilder.Job> jobs = new ArrayList<>();
    for (int count = Math.min(4, 6 / stages); count > 0; count--) {
      ProblemBuilder.Job job = builder.job(null);
      IntStream.range(0, stages)
          .forEach(stage -> job.operation(stage, equal ? 3 : random.nextInt(1, 10)));
      jobs.add(job);
    }
    for (Feature feature : new TreeSet<>(features)) {
      addition(feature, builder, jobs, random).run();
    }
    return builder.build();
  }

  private static Runnable addition(
      Feature feature,
      ProblemBuilder builder,
      List<ProblemBuilder.Job> jobs,
      SplittableRandom random) {
    Runnable dues = () -> jobs.forEach(job -> job.due(random.nextInt(-2, 15)));
    Function<Objective, Runnable> dated =
        objective ->
            () -> {
              builder.objective(objective);
              dues.run();
            };
    return switch (feature) {
      case MAKESPAN -> () -> builder.objective(Objective.MAKESPAN);
      case MAX_LATENESS -> dated.apply(Objective.MAX_LATENESS);
      case TOTAL_TARDINESS -> dated.apply(Objective.TOTAL_TARDINESS);
      case TOTAL_COMPLETION -> () -> builder.objective(Objective.TOTAL_COMPLETION);
      case STAGES, PARALLEL_MACHINES, SPEEDS -> () -> {}; // The stages have them already.
      case ROUTES -> () -> jobs.get(0).operation(0, random.nextInt(1, 10));
      case ANY_ORDER -> () -> jobs.forEach(job -> job.anyOrder(true));
      case PERMUTATION -> () -> builder.permutation(true);
      case RELEASES -> () -> jobs.forEach(job -> job.release(random.nextInt(1, 30)));
      case DUE_DATES -> dues;
      case DEADLINES -> () -> jobs.get(1).deadline(random.nextInt(3, 20));
      case WEIGHTS -> () -> jobs.forEach(job -> job.weight(random.nextInt(2, 9)));
      case PRECEDENCES -> () -> jobs.get(0).after("2");
      case EXCLUSIONS -> () -> jobs.get(0).excludes("2");
      default -> throw new IllegalArgumentException(feature + " is for RandomFactories");
    };
  }

  /** Problems with the feature, each beside a random few of the others. */
  public static Stream<Problem> around(Feature feature, int count) {
    if (!Features.FORMAT_1.contains(feature)) {
      return LongStream.range(0, 100_000)
          .mapToObj(
              seed -> {
                if (feature.compareTo(Feature.TOTAL_SETUP) >= 0) {
                  return RandomFactories.plant(seed + feature.name().hashCode(), 4);
                }
                Problem shop =
                    RandomFactories.draw(seed + feature.name().hashCode(), 4, 0, new BitSet());
                return feature == Feature.TOTAL_EARLINESS || feature == Feature.WEIGHTED_TERMS
                    ? RandomFactories.withLevels(shop, seed)
                    : shop;
              })
          .map(
              problem ->
                  feature == Feature.LIMIT && problem.then().isPresent()
                      ? problem.secondStep(9)
                      : problem)
          .filter(
              problem ->
                  problem.features().contains(feature)
                      && TimedOptimum.of(problem, 20_000).isPresent())
          .limit(count);
    }
    return LongStream.range(0, Long.MAX_VALUE)
        .mapToObj(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed + feature.name().hashCode());
              Set<Feature> features = EnumSet.of(feature);
              for (Feature other : Features.FORMAT_1.list()) {
                boolean shapesTheShop =
                    other == Feature.STAGES
                        || other == Feature.PARALLEL_MACHINES
                        || other == Feature.PERMUTATION;
                if (random.nextInt(shapesTheShop ? 2 : 12) == 0) {
                  features.add(other);
                }
              }
              return with(features, seed);
            })
        .filter(problem -> problem.features().contains(feature))
        .limit(count);
  }

  /** The optimum of one of these problems, or {@link Incumbent#INFINITE}. */
  public static long optimum(Problem problem) {
    return Features.FORMAT_1.covers(problem)
        ? BruteForce.optimum(problem)
        : TimedOptimum.of(problem, Long.MAX_VALUE).orElseThrow();
  }
}
