package dev.takt.soak;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded problems of every shape, with times from 1 up to the model's limit. */
final class RandomDrafts {
  private enum Layout {
    ONE_STAGE,
    TREE,
    FLOW,
    HYBRID,
    JOB,
    OPEN,
    MIXED
  }

  private enum Times {
    UNIFORM,
    EQUAL,
    NEARLY_EQUAL,
    NEAR_MULTIPLES,
    EVERY_MAGNITUDE,
    BY_JOB
  }

  private static final double[] SPEEDS = {0.5, 1, 1.5, 2, 3};

  private final SplittableRandom random;
  private final Draft draft = new Draft();
  private final Layout layout;
  private final Times times;
  private final long longest;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);

  private RandomDrafts(SplittableRandom random) {
    this.random = random;
    layout = random.nextInt(4) == 0 ? Layout.ONE_STAGE : pick(Layout.values());
    times = layout == Layout.TREE ? Times.EQUAL : pick(Times.values());
    int bits = random.nextInt(new int[] {4, 8, 44, 44, 59}[random.nextInt(5)]);
    longest = random.nextLong(1L << bits, 2L << bits);
    // Most specialised methods take few features, so many problems have few.
    double share = layout == Layout.TREE ? 0 : new double[] {0, 0.2, 0.5}[random.nextInt(3)];
    for (Feature feature : Feature.values()) {
      if (random.nextDouble() < share) {
        features.add(feature);
      }
    }
  }

  /** A draft that builds. */
  static Draft draw(SplittableRandom random) {
    while (true) {
      try {
        Draft draft = new RandomDrafts(random).draw();
        Problem unused = draft.build();
        return draft;
      } catch (InputException e) {
        // Beyond the limits of the model, so draw again.
      }
    }
  }

  private Draft draw() {
    boolean oneStage = layout == Layout.ONE_STAGE || layout == Layout.TREE;
    boolean textbook = layout == Layout.FLOW && random.nextInt(4) > 0;
    draft.permutation = textbook || features.contains(Feature.PERMUTATION);
    draft.decimals = random.nextInt(8) == 0 ? 6 : 0;
    int stages = oneStage ? 1 : random.nextInt(2, textbook ? 8 : 5);
    for (int stage = 0; stage < stages; stage++) {
      boolean several =
          oneStage
              || layout == Layout.HYBRID
              || (layout != Layout.FLOW && features.contains(Feature.PARALLEL_MACHINES));
      List<Double> speeds = new ArrayList<>();
      for (int i = several ? random.nextInt(1, 4) : 1; i > 0; i--) {
        speeds.add(features.contains(Feature.SPEEDS) ? SPEEDS[random.nextInt(SPEEDS.length)] : 1);
      }
      draft.stages.add(speeds);
    }
    int most = textbook ? 12 : oneStage ? 9 : draft.permutation ? 3 : layout == Layout.JOB ? 7 : 5;
    for (int count = random.nextInt(1, most) + random.nextInt(2); count > 0; count--) {
      addJob();
    }
    addDates();
    draft.objective =
        textbook && random.nextBoolean()
            ? Objective.MAKESPAN
            : pick(Arrays.copyOf(Objective.values(), 4));
    return draft;
  }

  private void addJob() {
    Draft.Job job = new Draft.Job();
    int[] route = Orders.identity(draft.stages.size());
    if (layout == Layout.JOB) {
      Orders.shuffle(route, random);
    } else if (layout == Layout.MIXED) {
      route = random.ints(random.nextInt(1, route.length + 1), 0, route.length).toArray();
    }
    long size = 1 + random.nextLong(longest);
    boolean zeros = random.nextInt(8) == 0;
    for (int stage : route) {
      job.steps.add(new Draft.Step(stage, zeros && random.nextBoolean() ? 0 : duration(size)));
    }
    job.anyOrder = layout == Layout.OPEN || (layout != Layout.FLOW && sometimes(Feature.ANY_ORDER));
    if (sometimes(Feature.RELEASES)) {
      job.fields.put(
          Draft.Field.RELEASE, duration(size) / random.nextInt(1, 3) * random.nextInt(3));
    }
    if (sometimes(Feature.WEIGHTS)) {
      job.fields.put(
          Draft.Field.WEIGHT,
          random.nextLong(random.nextInt(4) == 0 ? 1L << random.nextInt(24) : 10));
    }
    for (Draft.Job other : draft.jobs) {
      boolean isRoot =
          layout == Layout.TREE
              && draft.jobs.stream().noneMatch(each -> each.after.contains(other));
      if ((isRoot || sometimes(Feature.PRECEDENCES)) && random.nextBoolean()) {
        job.after.add(other);
      } else if (sometimes(Feature.EXCLUSIONS) && random.nextBoolean()) {
        job.excludes.add(other);
      }
    }
    draft.jobs.add(job);
  }

  private long duration(long jobSize) {
    return switch (times) {
      case UNIFORM -> 1 + random.nextLong(longest);
      case EQUAL -> longest;
      case NEARLY_EQUAL -> longest + random.nextInt(3);
      case NEAR_MULTIPLES -> (longest / 4 + 1) * random.nextInt(1, 5) + random.nextInt(2);
      case EVERY_MAGNITUDE ->
          1 + (random.nextLong(longest) >> (random.nextBoolean() ? 0 : random.nextInt(40)));
      case BY_JOB -> jobSize + random.nextLong(1 + longest / 8);
    };
  }

  /** Dates lie at or beside the ends in some schedule, where a bound that is one off shows. */
  private void addDates() {
    Problem problem = draft.build();
    int[] order = Orders.identity(problem.jobs());
    if (!problem.shape().hasPrecedence()) {
      Orders.shuffle(order, random);
    }
    Schedule schedule = Schedule.ofOrder(problem, order);
    for (int job = 0; job < order.length; job++) {
      long end =
          problem
              .time(schedule.jobEnd(job))
              .movePointRight(draft.decimals)
              .min(BigDecimal.valueOf(1L << 62))
              .longValue();
      Map<Draft.Field, Long> fields = draft.jobs.get(job).fields;
      if (job == 0 || random.nextInt(5) > 0) {
        fields.put(
            Draft.Field.DUE,
            (random.nextBoolean() ? end : random.nextLong(end + 1)) - random.nextInt(3));
      }
      if (sometimes(Feature.DEADLINES)) {
        long shift =
            random.nextBoolean() ? random.nextInt(-1, 2) : random.nextLong(-longest, longest);
        fields.put(Draft.Field.DEADLINE, Math.max(0, end + shift));
      }
    }
  }

  private boolean sometimes(Feature feature) {
    return features.contains(feature) && random.nextInt(5) < 3;
  }

  private <T> T pick(T[] values) {
    return values[random.nextInt(values.length)];
  }
}
