package dev.takt.research.study;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Seeded random problems. It draws only through those methods of {@link Random} whose algorithms
 * the Java specification fixes, so a seed gives the same problem on every JDK.
 *
 * @param machines empty for the shape's default, one number for all stages, or one per stage
 * @param speeds if not empty, the machines of every stage
 * @param permutation whether a flow shop with single machines takes the jobs in one order
 * @param predecessors how many a task of a task graph has, on average
 */
public record Generator(
    Kind kind,
    Uniform durations,
    Correlation correlation,
    List<Integer> machines,
    List<BigDecimal> speeds,
    Map<Objective, BigDecimal> objective,
    boolean permutation,
    @Nullable Uniform releases,
    @Nullable DueDates dueDates,
    @Nullable Uniform weights,
    double predecessors,
    FactoryRules rules)
    implements Serializable {
  private static final int MAX_OPERATIONS = 50_000_000;

  /** The shapes. */
  public enum Kind {
    FLOW,
    HYBRID,
    JOB,
    OPEN,
    PARALLEL,
    TASK_GRAPH,
    IN_TREE,
    /** The flexible job shop: all machines form one stage, which a job visits many times. */
    FLEXIBLE;

    /** Whether every job is one operation on one stage. */
    public boolean isOneStage() {
      return this == PARALLEL || this == TASK_GRAPH || this == IN_TREE;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Which durations lie close together: those of a job, those of a stage, or the mean of the two
   * (Watson, Barbulescu, Whitley and Howe 2002).
   */
  public enum Correlation {
    NONE,
    JOB,
    MACHINE,
    MIXED
  }

  /** Due dates uniform in L(1 - tardiness ± range / 2), for the load L of the busiest stage. */
  public record DueDates(double tardiness, double range) implements Serializable {}

  /** Copies the lists. */
  public Generator {
    machines = List.copyOf(machines);
    speeds = List.copyOf(speeds);
  }

  /**
   * Draws a problem. For a shape with one stage, {@code stages} is the number of machines, unless
   * machines or speeds are set. For a flexible job shop it is also the operations of a job.
   */
  public Problem generate(int jobs, int stages, long seed) {
    int[] counts = machineCounts(jobs, stages);
    Random random = random(seed);
    // The rules draw apart, so that adding one leaves the durations and routes as they are.
    Random forRules = random(~seed);
    ProblemBuilder builder =
        Problem.builder()
            .name(kind + " " + jobs + "x" + stages + ", seed " + seed)
            .objective(objective)
            .laterLevels(rules.options().then())
            .permutation(
                permutation
                    && kind == Kind.FLOW
                    && (rules.plant().sameLine() || Arrays.stream(counts).allMatch(n -> n == 1)));
    for (int count : counts) {
      if (speeds.isEmpty()) {
        builder.stage(null, count);
      } else {
        builder.stage(null, speeds);
      }
    }
    ProblemBuilder.Job[] made = new ProblemBuilder.Job[jobs];
    Arrays.setAll(made, job -> builder.job(null).anyOrder(kind == Kind.OPEN));
    rules.addSite(builder, counts, jobs, forRules);
    int steps = kind.isOneStage() ? 1 : stages;
    rules.plant().addSite(builder, counts.length, (long) jobs * steps, rules.week(), forRules);
    long[] used = new long[rules.plant().materials()];
    long[] loads = addOperations(made, steps, counts, used, random, forRules);
    if (rules.plant().batch() > 0) {
      // A batch holds about three.
      loads[counts.length / 2] /= Math.min(3, rules.plant().batch());
    }
    addPrecedences(made, random);
    double speed = speeds.stream().reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
    double load = rules.crewLoad(Arrays.stream(loads).sum(), counts);
    for (int stage = 0; stage < counts.length; stage++) {
      load = Math.max(load, (double) loads[stage] / (speeds.isEmpty() ? counts[stage] : speed));
    }
    addDates(made, load, random);
    rules.addBreaks(builder, counts, load, forRules);
    double span = load;
    rules
        .plant()
        .finish(
            builder,
            made,
            used,
            share -> rules.calendar().applyAsDouble(span * share),
            durations,
            forRules);
    Problem problem = builder.build();
    if (rules.plant().lots() > 1 && !problem.features().contains(Feature.LOTS)) {
      throw new InputException(
          "no operation can take lots, as each is first, side by side or next to an oven; give more stages, or leave --lots out");
    }
    return rules.options().apply(problem);
  }

  /** Scrambles the seed, because Random's first draws from neighbouring seeds are alike. */
  public static Random random(long seed) {
    long bits = seed + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return new Random(bits ^ (bits >>> 31));
  }

  private int[] machineCounts(int jobs, int stages) {
    int count = kind.isOneStage() ? 1 : stages;
    if (jobs < 1 || stages < 1 || (long) jobs * count > MAX_OPERATIONS) {
      throw new InputException(
          "cannot generate %s jobs on %s stages; give 1 or more of each, and at most %s operations"
              .formatted(jobs, stages, MAX_OPERATIONS));
    }
    if (kind.isOneStage() && stages > 1 && !(machines.isEmpty() && speeds.isEmpty())) {
      throw new InputException(
          "the shape " + kind + " has one stage, whose machines are given; use --stages 1");
    }
    count = kind == Kind.FLEXIBLE ? 1 : count;
    if (machines.size() > 1 && machines.size() != count) {
      throw new InputException(
          "--machines gives %s numbers for %s stages; give one for all stages, or one per stage"
              .formatted(machines.size(), count));
    }
    int[] counts = new int[count];
    if (machines.isEmpty()) {
      int usual = kind.isOneStage() || kind == Kind.FLEXIBLE ? stages : kind == Kind.HYBRID ? 2 : 1;
      Arrays.fill(counts, speeds.isEmpty() ? usual : speeds.size());
    } else {
      Arrays.setAll(counts, stage -> machines.get(stage % machines.size()));
    }
    return counts;
  }

  /** Returns the work at each stage. */
  private long[] addOperations(
      ProblemBuilder.Job[] jobs,
      int stages,
      int[] counts,
      long[] used,
      Random random,
      Random forRules) {
    IntArrayList visited = new IntArrayList();
    Uniform[] bands = new Uniform[stages];
    boolean byStage = correlation == Correlation.MACHINE || correlation == Correlation.MIXED;
    Arrays.setAll(bands, stage -> byStage ? band(random) : durations);
    Uniform[] ofStages = bands.clone();
    long[] loads = new long[counts.length];
    int[] route = Orders.identity(stages);
    for (ProblemBuilder.Job job : jobs) {
      if (correlation == Correlation.JOB) {
        Arrays.fill(bands, band(random));
      } else if (correlation == Correlation.MIXED) {
        Uniform own = band(random);
        Arrays.setAll(
            bands,
            stage ->
                new Uniform(
                    (own.low() + ofStages[stage].low()) >>> 1,
                    (own.high() + ofStages[stage].high()) >>> 1));
      }
      for (int i = kind == Kind.JOB ? stages - 1 : 0; i > 0; i--) {
        int other = random.nextInt(i + 1);
        int stage = route[other];
        route[other] = route[i];
        route[i] = stage;
      }
      rules.addFamily(job, forRules);
      visited.clear();
      for (int step : route) {
        int stage = kind == Kind.FLEXIBLE ? 0 : step;
        int duration = bands[step].draw(random);
        rules.addOperation(job, stage, counts[stage], duration, bands[step], forRules);
        visited.add(stage);
        rules.plant().addRules(job, visited, counts.length, used, forRules);
        if (step != route[0] && !(rules.plant().sideBySide() && visited.size() == 2)) {
          rules.addWaits(job, forRules);
        }
        loads[stage] += duration;
      }
    }
    return loads;
  }

  /** A fifth of the range of durations, anywhere in it. */
  private Uniform band(Random random) {
    int width = (durations.high() - durations.low()) / 5;
    int low = new Uniform(durations.low(), durations.high() - width).draw(random);
    return new Uniform(low, low + width);
  }

  private void addPrecedences(ProblemBuilder.Job[] jobs, Random random) {
    if (kind == Kind.IN_TREE) {
      for (int job = 0; job + 1 < jobs.length; job++) {
        jobs[new Uniform(job + 1, jobs.length - 1).draw(random)].after(String.valueOf(job + 1));
      }
    } else if (kind == Kind.TASK_GRAPH && predecessors > 0) {
      // Every pair is an arc with the same chance. Jumping from arc to arc keeps this linear.
      double miss = StrictMath.log1p(-Math.min(1, 2 * predecessors / (jobs.length - 1)));
      for (int job = 1; job < jobs.length; job++) {
        for (double other = gap(miss, random); other <= job; other += gap(miss, random)) {
          jobs[job].after(String.valueOf((int) other));
        }
      }
    }
  }

  private static double gap(double logOfMiss, Random random) {
    return 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / logOfMiss);
  }

  private void addDates(ProblemBuilder.Job[] jobs, double load, Random random) {
    DoubleUnaryOperator calendar = rules.calendar();
    for (ProblemBuilder.Job job : jobs) {
      int release = 0;
      if (releases != null) {
        release = releases.draw(random);
        job.release(release);
      }
      if (dueDates != null) {
        double share = 1 - dueDates.tardiness() + dueDates.range() * (random.nextDouble() - 0.5);
        job.due(release + Math.round(calendar.applyAsDouble(load * share)));
      }
      if (weights != null) {
        job.weight(weights.draw(random));
      }
    }
  }
}
