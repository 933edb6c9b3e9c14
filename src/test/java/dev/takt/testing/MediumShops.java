package dev.takt.testing;

import dev.takt.arrays.Orders;
import dev.takt.factory.SetupTable;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded shops and projects of 16 to 100 operations, whose proofs take hundreds of nodes or more.
 */
public final class MediumShops {
  public enum Kind {
    JOB(10, 10),
    DATES(10, 9),
    OPEN(6, 6),
    FLOW(8, 6),
    WAITS(6, 5),
    BLOCKING(7, 5),
    SETUPS(6, 4),
    FLEXIBLE(9, 4),
    HYBRID(8, 3),
    PROJECT(16, 1),
    SUM(6, 5);

    final int jobs;
    final int stages;

    Kind(int jobs, int stages) {
      this.jobs = jobs;
      this.stages = stages;
    }
  }

  private static final List<String> FAMILIES = List.of("a", "b", "c", "d");

  private final Kind kind;
  private final SplittableRandom random;
  private final LongUnaryOperator scale;
  private final ProblemBuilder builder = Problem.builder();

  private MediumShops(Kind kind, long seed, LongUnaryOperator scale) {
    this.kind = kind;
    this.scale = scale;
    random = new SplittableRandom(seed);
  }

  public static Problem draw(Kind kind, long seed) {
    return draw(kind, seed, time -> time);
  }

  /** Likewise, with every time changed by the function. */
  public static Problem draw(Kind kind, long seed, LongUnaryOperator scale) {
    return new MediumShops(kind, seed, scale).build();
  }

  /** A job shop as Taillard made them, with every duration changed by the function. */
  public static Problem jobShop(long seed, int jobs, int machines, LongUnaryOperator scale) {
    MediumShops shop = new MediumShops(Kind.JOB, seed, scale);
    IntStream.range(0, machines).forEach(stage -> shop.builder.stage(null, 1));
    IntStream.range(0, jobs).forEach(job -> shop.addJob(job, machines));
    return shop.builder.build();
  }

  private Problem build() {
    builder.objective(
        kind == Kind.SUM
            ? List.of(Objective.values()).get(random.nextInt(2, 5))
            : kind == Kind.DATES ? Objective.MAX_LATENESS : Objective.MAKESPAN);
    for (int stage = 0; stage < kind.stages; stage++) {
      builder.stage(
          null,
          switch (kind) {
            case FLEXIBLE -> 2;
            case HYBRID -> random.nextInt(2, 4);
            case PROJECT -> random.nextInt(3, 9);
            default -> 1;
          });
      builder.existingStage(stage).blocking(kind == Kind.BLOCKING && random.nextInt(4) > 0);
      if (kind == Kind.SETUPS) {
        List<List<Long>> times = Stream.generate(this::setups).limit(FAMILIES.size()).toList();
        builder.existingStage(stage).setups(new SetupTable(FAMILIES, times, setups(), List.of()));
      }
    }
    if (kind == Kind.PROJECT) {
      builder.resource("crew", 14).resource("power", 17);
    }
    IntStream.range(0, kind.jobs).forEach(job -> addJob(job, kind.stages));
    return builder.build();
  }

  private List<Long> setups() {
    return Stream.generate(() -> time(0, 60)).limit(FAMILIES.size()).toList();
  }

  private void addJob(int index, int steps) {
    ProblemBuilder.Job job = builder.job(null).anyOrder(kind == Kind.OPEN);
    int[] route = Orders.identity(steps);
    if (kind != Kind.FLOW && kind != Kind.HYBRID) {
      Orders.shuffle(route, random);
    }
    for (int step = 0; step < steps; step++) {
      addOperation(job, route[step]);
      if (kind == Kind.WAITS && step > 0) {
        job.lastOperation().minWait(time(0, 10)).maxWait(time(10, 30));
      }
    }
    if (kind == Kind.DATES || kind == Kind.SUM) {
      job.release(time(0, 60)).due(time(50 * steps, 80 * steps)).weight(random.nextInt(1, 5));
    }
    if (kind == Kind.DATES && random.nextInt(3) == 0) {
      job.deadline(time(80 * steps, 110 * steps));
    }
    if (kind == Kind.SETUPS) {
      job.family(FAMILIES.get(random.nextInt(FAMILIES.size())));
    }
    if (kind == Kind.PROJECT) {
      job.lastOperation().needs("crew", random.nextInt(11)).needs("power", random.nextInt(11));
      if (index > 2 && random.nextInt(4) > 0) {
        job.after("" + random.nextInt(1, index + 1));
      }
    }
  }

  private void addOperation(ProblemBuilder.Job job, int stage) {
    if (kind != Kind.FLEXIBLE) {
      job.operation(
          stage, kind == Kind.PROJECT ? time(1, 11) : time(kind == Kind.OPEN ? 40 : 1, 100));
      return;
    }
    Map<String, Long> times = new TreeMap<>();
    for (int machine = 1; machine <= 2; machine++) {
      times.put("" + machine, time(1, 100));
    }
    job.operationOn("" + (stage + 1), times);
  }

  private long time(int least, int bound) {
    return scale.applyAsLong(random.nextInt(least, bound));
  }
}
