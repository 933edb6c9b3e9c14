package dev.takt.bench;

import dev.takt.arrays.Orders;
import dev.takt.bounds.Bounds;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.flowshop.FlowShop;
import dev.takt.solver.flowshop.Search;
import dev.takt.solver.flowshop.heuristic.BeamSeries;
import dev.takt.solver.flowshop.heuristic.BeamWeights;
import dev.takt.solver.flowshop.heuristic.Neh;
import dev.takt.solver.hybrid.HybridBeam;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;

/**
 * Fits a beam's coefficients by a (μ/μ, λ) evolution strategy with mirrored steps that shrink over
 * the time. Each generation sees new shops, so nothing is learnt by heart.
 *
 * @param <W> a record of doubles and of such records
 */
final class BeamFit<W extends Record> {
  private static final int OFFSPRING = 16;
  private static final int PARENTS = 4;
  private static final int BATCH = 6;
  private static final int HELD_OUT = 40;
  private static final double FIRST_STEP = 0.06;
  private static final double LAST_STEP = 0.01;
  private static final int NODES_PER_JOB = 24;
  private static final int HYBRID_WIDTH = 4;

  private final W shipped;
  private final Function<Random, Problem> draw;
  private final ToLongBiFunction<Problem, W> makespan;

  private record Shop(Problem problem, long bound) {}

  private BeamFit(
      W shipped, Function<Random, Problem> draw, ToLongBiFunction<Problem, W> makespan) {
    this.shipped = shipped;
    this.draw = draw;
    this.makespan = makespan;
  }

  static void flowShops(double seconds) {
    new BeamFit<>(
            BeamWeights.FITTED,
            random -> shop(random.nextInt(100, 301), random.nextInt(10, 41), 1, random),
            BeamFit::beam)
        .run(seconds);
  }

  static void hybridShops(double seconds) {
    new BeamFit<>(
            HybridBeam.Weights.FITTED,
            random -> shop(random.nextInt(40, 161), random.nextInt(5, 11), 5, random),
            (problem, weights) -> HybridBeam.makespan(problem, weights, HYBRID_WIDTH))
        .run(seconds);
  }

  private static long beam(Problem problem, BeamWeights weights) {
    FlowShop shop = new FlowShop(problem);
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Budget budget = new Budget(Double.MAX_VALUE, (long) NODES_PER_JOB * shop.jobs, 1, 1);
    shop.offer(Neh.order(shop, budget), incumbent, "neh");
    Search search = new BeamSeries(shop, weights, incumbent, budget).newWorker();
    while (!budget.isSpent() && search.step() > 0) {}
    return incumbent.upperBound();
  }

  /** Half are even. The others have uneven stages, uneven jobs or both. */
  private static Problem shop(int jobs, int stages, int mostMachines, Random random) {
    int unevenness = random.nextBoolean() ? 0 : random.nextInt(1, 4);
    boolean unevenStages = (unevenness & 1) != 0;
    boolean unevenJobs = (unevenness & 2) != 0;
    ProblemBuilder builder = Problem.builder().permutation(mostMachines == 1);
    int usual = mostMachines == 1 ? 1 : random.nextInt(2, mostMachines + 1);
    double[] scale = new double[stages];
    for (int stage = 0; stage < stages; stage++) {
      int machines = unevenStages ? random.nextInt(1, mostMachines + 1) : usual;
      builder.stage(null, machines);
      scale[stage] = unevenStages ? machines * random.nextDouble(0.7, 1.3) : 1;
    }
    for (int job = 0; job < jobs; job++) {
      ProblemBuilder.Job next = builder.job(null);
      double size = unevenJobs ? random.nextDouble(0.3, 1.7) : 1;
      for (int stage = 0; stage < stages; stage++) {
        next.operation(stage, (long) Math.ceil(size * scale[stage] * random.nextInt(1, 100)));
      }
    }
    return builder.build();
  }

  private void run(double seconds) {
    List<Shop> heldOut = shops(HELD_OUT, new Random(1));
    report("before", shipped, heldOut);
    Random random = new Random(2);
    Budget clock = new Budget(seconds, Budget.UNLIMITED, 1, 1);
    double[] mean = values(shipped);
    int generations = 0;
    for (; !clock.isSpent(); generations++) {
      double step = LAST_STEP * Math.pow(FIRST_STEP / LAST_STEP, clock.secondsLeft() / seconds);
      mean = generation(mean, step, random);
    }
    System.out.printf(
        "%d generations; gaps are to the lower bound, on %d held-out shops%n",
        generations, HELD_OUT);
    report("after", weights(mean), heldOut);
  }

  private double[] generation(double[] mean, double step, Random random) {
    double[][] offspring = new double[OFFSPRING][mean.length];
    for (int i = 0; i < OFFSPRING; i += 2) {
      for (int k = 0; k < mean.length; k++) {
        double change = step * random.nextGaussian();
        offspring[i][k] = mean[k] + change;
        offspring[i + 1][k] = mean[k] - change;
      }
    }
    List<Shop> batch = shops(BATCH, random);
    int[] ranked = Orders.by(OFFSPRING, i -> Math.round(1e9 * gap(weights(offspring[i]), batch)));
    double[] next = new double[mean.length];
    Arrays.setAll(
        next,
        k -> Arrays.stream(ranked, 0, PARENTS).mapToDouble(i -> offspring[i][k]).sum() / PARENTS);
    return next;
  }

  private List<Shop> shops(int count, Random random) {
    return Stream.generate(() -> draw.apply(random))
        .limit(count)
        .map(problem -> new Shop(problem, Bounds.of(problem)))
        .toList();
  }

  private double gap(W weights, List<Shop> shops) {
    return shops.parallelStream()
        .mapToDouble(
            shop -> (double) makespan.applyAsLong(shop.problem, weights) / (double) shop.bound - 1)
        .average()
        .orElseThrow();
  }

  private void report(String label, W weights, List<Shop> shops) {
    System.out.printf(
        Locale.ROOT, "%s: mean gap %.3f%% with %s%n", label, 100 * gap(weights, shops), weights);
  }

  @SuppressWarnings("unchecked") // It is built from the class of a W.
  private W weights(double[] values) {
    return (W) build(shipped.getClass(), Arrays.stream(values).iterator());
  }

  private static double[] values(Object part) {
    if (part instanceof Double value) {
      return new double[] {value};
    }
    return Arrays.stream(part.getClass().getRecordComponents())
        .flatMapToDouble(
            component -> {
              try {
                return Arrays.stream(values(component.getAccessor().invoke(part)));
              } catch (ReflectiveOperationException e) {
                throw new LinkageError(component.getName(), e);
              }
            })
        .toArray();
  }

  private static Object build(Class<?> type, PrimitiveIterator.OfDouble values) {
    RecordComponent[] parts = type.getRecordComponents();
    Object[] arguments = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      if (parts[i].getType().isRecord()) {
        arguments[i] = build(parts[i].getType(), values);
      } else {
        // Rounded, so that what is printed is what was measured. A margin keeps a divisor positive.
        double value = Math.rint(1000 * values.nextDouble()) / 1000;
        arguments[i] = parts[i].getName().equals("margin") ? Math.abs(value) : value;
      }
    }
    try {
      return type.getConstructors()[0].newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }
}
