package dev.takt.testing;

import dev.takt.factory.Break;
import dev.takt.factory.Clock;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.StageBuilder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded problems that mix a factory's rules, with short times. Each optional part has a number,
 * and leaving one out changes no other, so a problem can be made simpler.
 */
public final class RandomFactories {
  private static final List<String> FAMILIES = List.of("a", "b", "c");
  private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);

  private final SplittableRandom random;
  private final BitSet leftOut;
  private final long scale;
  private final int size;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final ProblemBuilder builder = Problem.builder();
  private final int[] machines;
  private final RandomPlant plant;
  private int parts;

  private RandomFactories(long seed, int size, long scale, BitSet leftOut, boolean format3) {
    random = new SplittableRandom(seed);
    this.size = size;
    this.scale = scale;
    this.leftOut = leftOut;
    double share = new double[] {0.12, 0.25, 0.45}[random.nextInt(3)];
    Features.FACTORY.with(Feature.LIMIT).list().stream()
        .filter(feature -> random.nextDouble() < share)
        .forEach(features::add);
    if (random.nextBoolean()) {
      // The MIP engines take none of these.
      features.removeAll(
          List.of(Feature.BREAKS, Feature.SHIFTS, Feature.RESOURCES, Feature.SECOND_OBJECTIVE));
    }
    machines = random.ints(random.nextInt(1, 4), 1, size > 8 ? 4 : 3).toArray();
    plant =
        new RandomPlant(
            builder,
            format3 ? new SplittableRandom(~seed) : null,
            size,
            scale,
            () -> !leftOut.get(parts++));
    plant.addOldRules(features);
  }

  /** A problem of at most six operations. */
  public static Problem tiny(long seed) {
    return draw(seed, 6, 0, new BitSet());
  }

  /**
   * A problem of at most so many operations.
   *
   * @param scale if positive, it multiplies all times, and a job that costs nothing keeps the tick
   *     short
   */
  public static Problem draw(long seed, int size, long scale, BitSet leftOut) {
    return new RandomFactories(seed, size, scale, leftOut, false).build();
  }

  /** Likewise with some rules and terms of format 3. */
  public static Problem plant(long seed, int size, long scale, BitSet leftOut) {
    return new RandomFactories(seed, size, scale, leftOut, true).build();
  }

  public static Problem plant(long seed, int size) {
    return plant(seed, size, 0, new BitSet());
  }

  /** The same shop under up to three levels of weighted terms, earliness among them. */
  public static Problem withLevels(Problem shop, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Map<Objective, Number>> levels = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      Map<Objective, Number> terms = new EnumMap<>(Objective.class);
      for (int count = random.nextInt(1, 4); count > 0; count--) {
        terms.put(
            List.of(Objective.values()).get(random.nextInt(6)),
            List.of(1, 1, 2, 0.5, 10).get(random.nextInt(5)));
      }
      levels.add(terms);
    }
    return shop.toBuilder().levels(levels).build();
  }

  /** The problem as a file, with its levels beside it, for a message. */
  public static String text(Problem problem) {
    return (problem.limits().isEmpty()
            ? ""
            : problem.levels() + " within " + problem.limits() + " on ")
        + ProblemJson.text(
            problem.limits().isEmpty()
                ? problem
                : problem.under(
                    problem.features().contains(Feature.REJECTIONS)
                        ? Objective.REJECTIONS
                        : Objective.MAKESPAN));
  }

  /** The number of the problem's optional parts. */
  public static int parts(long seed, int size, boolean format3) {
    RandomFactories source = new RandomFactories(seed, size, 0, new BitSet(), format3);
    Problem unused = source.build();
    return source.parts;
  }

  private Problem build() {
    Objective[] objectives =
        Stream.of(Objective.values())
            .filter(Objective::isRegular)
            .filter(Objective::dependsOnEnds)
            .toArray(Objective[]::new);
    builder.objective(objectives[random.nextInt(objectives.length)]);
    Objective then = objectives[random.nextInt(objectives.length)];
    maybe(Feature.SECOND_OBJECTIVE, 1, () -> builder.then(then));
    maybe(Feature.PERMUTATION, 0.6, () -> builder.permutation(true));
    long now = time(1, 5);
    maybe(Feature.NOW, 0.7, () -> builder.now(now));
    if (features.contains(Feature.RESOURCES) || plant.mayNeedResources()) {
      builder.resource("crew", 2).resource("tool", 1);
    }
    if (features.contains(Feature.SHIFTS)) {
      addCalendar();
    }
    plant.addSite(features.contains(Feature.SHIFTS) ? () -> shifts(false, List.of()) : null);
    for (int stage = 0; stage < machines.length; stage++) {
      addStage(stage);
    }
    int most = features.contains(Feature.SHIFTS) && size <= 6 ? size - 1 : size;
    for (int job = 0, left = random.nextInt(most - 2, most + 1); left > 0; job++) {
      int steps = random.nextInt(1, Math.min(left, 3) + 1);
      addJob(job, steps);
      left -= steps;
    }
    plant.finish();
    if (scale > 0) {
      builder.stage("spare", 1).existingStage("spare").shifts(List.of());
      builder.job("spare").operation("spare", 0).weight(0).release(scale > 1 ? 1 : 0);
    }
    return builder.build();
  }

  /** In days and half days, so that a week has few ticks. */
  private void addCalendar() {
    boolean halves = random.nextInt(3) == 0;
    builder.clock(
        new Clock(MONDAY.plusDays(random.nextInt(7)).atTime(halves ? 18 : 6, 0), Clock.Unit.DAYS));
    List<Shift> shifts = shifts(halves, List.of());
    maybe(Feature.SHIFTS, 0.8, () -> builder.shifts(plant.withDates(shifts)));
    LocalDate holiday = MONDAY.plusDays(random.nextInt(-1, 12));
    maybe(Feature.SHIFTS, 0.5, () -> builder.holiday(holiday));
  }

  private List<Shift> shifts(boolean halves, List<String> names) {
    Set<DayOfWeek> days = EnumSet.of(DayOfWeek.of(random.nextInt(1, 8)));
    Arrays.stream(DayOfWeek.values()).filter(day -> random.nextInt(4) > 0).forEach(days::add);
    Shift whole = new Shift(days, LocalTime.of(6, 0), LocalTime.of(6, 0), names);
    Shift night =
        new Shift(
            EnumSet.of(DayOfWeek.of(random.nextInt(1, 8))),
            LocalTime.of(18, 0),
            LocalTime.of(6, 0),
            List.of());
    return halves || !names.isEmpty() ? List.of(whole, night) : List.of(whole);
  }

  private void addStage(int index) {
    int count = machines[index];
    if (count == 2 && features.contains(Feature.SPEEDS) && random.nextBoolean()) {
      builder.stage(null, List.of(1, 0.5));
    } else {
      builder.stage(null, count);
    }
    StageBuilder stage = builder.existingStage(index);
    maybe(Feature.BLOCKING, 0.7, () -> stage.blocking(true));
    if (features.contains(Feature.SETUPS)) {
      stage.changeover(0);
    }
    long changeover = time(0, 4);
    maybe(Feature.SETUPS, 0.5, () -> stage.changeover(changeover));
    for (int i = 0; i < 2; i++) {
      List<String> families = FAMILIES.subList(random.nextInt(2), 3);
      SetupTable table =
          new SetupTable(
              families,
              families.stream().map(from -> setups(families.size())).toList(),
              random.nextBoolean() ? setups(families.size()) : List.of(),
              someMachines(count));
      maybe(Feature.SETUPS, 0.5, () -> stage.setups(table));
      long from = time(0, 4 + size);
      Break span = new Break(from, from + time(0, 4), someMachines(count));
      maybe(Feature.BREAKS, 0.7, () -> stage.addBreak(span));
    }
    List<Shift> own = random.nextInt(4) == 0 ? List.of() : shifts(false, someMachines(count));
    maybe(Feature.SHIFTS, 0.3, () -> stage.shifts(plant.withDates(own)));
    plant.addStage(index, stage);
  }

  /** Zeros beside long ones break the triangle inequality. */
  private List<Long> setups(int count) {
    return IntStream.range(0, count).mapToObj(i -> random.nextBoolean() ? 0 : time(1, 5)).toList();
  }

  private List<String> someMachines(int count) {
    return count > 1 && random.nextBoolean()
        ? List.of("" + random.nextInt(1, count + 1))
        : List.of();
  }

  private void addJob(int index, int steps) {

    ProblemBuilder.Job job = builder.job(null);
    boolean free = features.contains(Feature.ANY_ORDER) && random.nextInt(3) == 0;
    job.anyOrder(free);
    String family = FAMILIES.get(random.nextInt(3));
    maybe(Feature.SETUPS, plant.chanceOfFamily(), () -> job.family(family));
    long release = time(0, 5);
    maybe(Feature.RELEASES, 0.6, () -> job.release(release));
    long due = time(-1, 6 + size);
    if (index == 0 || random.nextInt(5) > 0) {
      job.due(due);
    }
    long deadline = time(4, 8 + 2 * size);
    maybe(Feature.DEADLINES, 0.5, () -> job.deadline(deadline));
    int weight = random.nextInt(5);
    maybe(Feature.WEIGHTS, 0.8, () -> job.weight(weight));
    String other = "" + (1 + random.nextInt(Math.max(1, index)));
    maybe(Feature.PRECEDENCES, index == 0 ? 0 : 0.4, () -> job.after(other));
    maybe(Feature.EXCLUSIONS, index == 0 ? 0 : 0.4, () -> job.excludes(other));
    boolean flows = random.nextBoolean();
    plant.addJob(job, steps, free);
    for (int step = 0; step < steps; step++) {
      addOperation(job, flows ? step % machines.length : random.nextInt(machines.length), step);
    }
  }

  private void addOperation(ProblemBuilder.Job job, int stage, int step) {
    Map<String, Long> times = new TreeMap<>();
    int sure = random.nextInt(machines[stage]);
    for (int on = 0; on < machines[stage]; on++) {
      if (on == sure || random.nextInt(3) > 0) {
        times.put("" + (on + 1), duration());
      }
    }
    long duration = duration();
    boolean listed = takes(Feature.MACHINE_CHOICES, 0.7);
    boolean inModes = plant.addModes(job, stage, listed ? times : Map.of(), duration);
    if (!inModes && listed) {
      job.operationOn("" + (stage + 1), times);
    } else if (!inModes) {
      job.operation(stage, duration);
    }
    String family = FAMILIES.get(random.nextInt(3));
    maybe(Feature.SETUPS, 0.2, () -> job.lastOperation().family(family));
    if ((features.contains(Feature.BREAKS) || features.contains(Feature.SHIFTS))
        && random.nextInt(8) == 0) {
      features.add(Feature.PAUSES);
    }
    maybe(Feature.PAUSES, 0.7, () -> job.lastOperation().pauses(true));
    boolean follows = plant.addOperation(job, stage, machines[stage], step);
    long least = features.contains(Feature.MIN_WAITS) ? time(0, 3) : 0;
    long most = least + (random.nextBoolean() ? 0 : time(0, 3));
    maybe(Feature.MIN_WAITS, !follows ? 0 : 0.7, () -> job.lastOperation().minWait(least));
    maybe(Feature.MAX_WAITS, !follows ? 0 : 0.8, () -> job.lastOperation().maxWait(most));
    int amount = random.nextInt(1, 3);
    maybe(Feature.RESOURCES, 0.6, () -> job.lastOperation().needs("crew", amount));
    maybe(Feature.RESOURCES, 0.3, () -> job.lastOperation().needs("tool", 1));
    long pin = time(3 * step, 3 * step + 2 + size);
    maybe(Feature.PINS, 0.9 / size, () -> job.lastOperation().pin(pin));
    maybe(Feature.PINS, 0.9 / size, () -> job.lastOperation().pin(pin, sure));
  }

  private long duration() {
    return random.nextInt(12) == 0 ? 0 : time(1, size > 8 ? 7 : 4);
  }

  private long time(int least, int bound) {
    return Math.max(1, scale) * random.nextInt(least, bound);
  }

  private void maybe(Feature feature, double chance, Runnable part) {
    if (takes(feature, chance)) {
      part.run();
    }
  }

  private boolean takes(Feature feature, double chance) {
    return random.nextDouble() < chance && features.contains(feature) && !leftOut.get(parts++);
  }
}
