package dev.takt.testing;

import dev.takt.factory.Break;
import dev.takt.factory.Link;
import dev.takt.factory.Shift;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.ModeBuilder;
import dev.takt.problem.Objective;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.StageBuilder;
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
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of {@link RandomFactories} that draws the rules of format 3. Without a source of its own
 * it draws none.
 */
final class RandomPlant {
  private static final List<Feature> NEW =
      Features.GENERAL.list().stream()
          .filter(feature -> !Features.FORMAT_2.with(Feature.LIMIT).contains(feature))
          .toList();
  private static final List<String> PEOPLE = List.of("w1", "w2", "crew", "either", "other");

  private final ProblemBuilder builder;
  private final SplittableRandom random;
  private final int size;
  private final long scale;
  private final BooleanSupplier isKept;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final BitSet ovens = new BitSet();

  /** By job: the stages of its operations. */
  private final List<List<Integer>> routes = new ArrayList<>();

  // Of the latest job.
  private boolean free;
  private boolean backward;
  private int steps;

  RandomPlant(
      ProblemBuilder builder, SplittableRandom own, int size, long scale, BooleanSupplier isKept) {
    this.builder = builder;
    this.size = size;
    this.scale = Math.max(1, scale);
    this.isKept = isKept;
    random = own == null ? new SplittableRandom(0) : own;
    if (own != null) {
      double share = new double[] {0.05, 0.2, 0.4}[random.nextInt(3)];
      NEW.stream().filter(feature -> random.nextDouble() < share).forEach(features::add);
      features.add(NEW.get(random.nextInt(NEW.size())));
    }
  }

  /** Adds the rules of format 2 without which some new ones would mean little. */
  void addOldRules(Set<Feature> old) {
    Map<Feature, Feature> partners =
        new EnumMap<>(
            Map.of(
                Feature.SETUP_NEEDS,
                Feature.SETUPS,
                Feature.TOTAL_SETUP,
                Feature.SETUPS,
                Feature.DATED_SHIFTS,
                Feature.SHIFTS,
                Feature.RESOURCE_HOURS,
                Feature.PAUSES,
                Feature.SAME_LINE,
                Feature.PERMUTATION));
    partners.forEach(
        (feature, partner) -> {
          if (features.contains(feature)) {
            old.add(partner);
          }
        });
  }

  /** False for some, since a problem without any resource takes other paths. */
  boolean mayNeedResources() {
    return features.isEmpty()
        || Stream.of(Feature.MODES, Feature.SKILLS, Feature.RESOURCE_HOURS, Feature.SETUP_NEEDS)
            .anyMatch(features::contains);
  }

  double chanceOfFamily() {
    return features.contains(Feature.BATCHES) ? 0.6 : 0.9;
  }

  /** The source of shifts is null without a clock. */
  void addSite(Supplier<List<Shift>> shifts) {
    if (features.isEmpty()) {
      return;
    }
    if (mayNeedResources()) {
      builder.resource("w1", 1).resource("w2", 1).resource("spare hand", 1);
    }
    builder.sameLine(takes(Feature.SAME_LINE, 1));
    if (features.contains(Feature.SKILLS)) {
      builder.skill("either", List.of("w1", "w2")).skill("other", List.of("w2", "crew"));
    }
    for (String name : PEOPLE.subList(0, 3)) {
      long from = time(0, 2 + size);
      List<Break> breaks = List.of(new Break(from, from + time(1, 4), List.of()));
      List<Shift> own =
          shifts == null || !features.contains(Feature.RESOURCE_HOURS) || random.nextBoolean()
              ? List.of()
              : withDates(shifts.get());
      maybe(Feature.RESOURCE_HOURS, 0.7, () -> builder.resourceHours(name, own, breaks));
    }
    for (int i = 0; features.contains(Feature.MATERIALS) && i < 2; i++) {
      String name = "m" + i;
      long at = time(0, 4 + size);
      builder.material(name, 0.5 * random.nextInt(2 + 2 * size));
      maybe(Feature.MATERIALS, 0.6, () -> builder.delivery(name, at, size));
    }
  }

  List<Shift> withDates(List<Shift> weekly) {
    Shift extra =
        new Shift(
            Set.of(),
            LocalTime.of(6, 0),
            LocalTime.of(6, 0),
            List.of(),
            random
                .ints(random.nextInt(1, 9), 3, 18)
                .mapToObj(day -> LocalDate.of(2027, 1, day))
                .collect(Collectors.toSet()));
    List<Shift> kept = random.nextInt(4) == 0 ? List.of() : weekly;
    return takes(Feature.DATED_SHIFTS, 0.8)
        ? Stream.concat(kept.stream(), Stream.of(extra)).toList()
        : weekly;
  }

  void addStage(int index, StageBuilder stage) {
    String setter = person();
    maybe(Feature.SETUP_NEEDS, 0.8, () -> stage.setupNeeds(setter, 1));
    double room = random.nextBoolean() ? 2 : 3.5;
    ovens.set(index, features.contains(Feature.BATCHES) && (index == 0 || random.nextBoolean()));
    if (ovens.get(index)) {
      stage.batch(room);
    }
  }

  void addJob(ProblemBuilder.Job job, int count, boolean anyOrder) {
    routes.add(new ArrayList<>());
    steps = count;
    free = anyOrder;
    backward = features.contains(Feature.FOLLOWS) && random.nextInt(4) == 0;
    double cost = 0.5 * (double) time(0, 12);
    maybe(Feature.REJECTIONS, 0.7, () -> job.rejectCost(cost));
    int weight = random.nextInt(4);
    maybe(Feature.TOTAL_EARLINESS, 0.5, () -> job.earlyWeight(weight));
  }

  /** Says whether it has added the operation, with modes of which the first has these times. */
  boolean addModes(ProblemBuilder.Job job, int stage, Map<String, Long> times, long duration) {
    if (!features.contains(Feature.MODES) || random.nextInt(3) == 0) {
      return false;
    }
    OperationBuilder operation = job.operationInModes("" + (stage + 1)).lastOperation();
    for (int i = 0; i < 2; i++) {
      ModeBuilder mode =
          i == 0
              ? (times.isEmpty() ? operation.mode(duration) : operation.modeOn(times))
              : random.nextBoolean()
                  ? operation.mode(time(0, 4))
                  : operation.modeOn(Map.of("1", time(1, 4)));
      // The first mode stays within the capacities, whatever the operation itself needs.
      String person = i == 0 ? "spare hand" : person();
      int amount = i == 0 ? 1 : random.nextInt(3);
      maybe(Feature.MODES, 0.7, () -> mode.needs(person, amount));
      addMaterials(mode::uses, mode::makes);
    }
    return true;
  }

  /** Says whether the job's last operation follows another. */
  boolean addOperation(ProblemBuilder.Job job, int stage, int machines, int step) {
    List<Integer> route = routes.get(routes.size() - 1);
    route.add(stage);
    for (int i = 0; i < 2; i++) {
      String person = person();
      int amount = PEOPLE.indexOf(person) < 2 || random.nextInt(4) > 0 ? 1 : 2;
      maybe(
          i == 0 ? Feature.SKILLS : Feature.RESOURCE_HOURS,
          0.7,
          () -> job.lastOperation().needs(person, amount));
    }
    addMaterials(
        (name, amount) -> job.lastOperation().uses(name, amount),
        (name, amount) -> job.lastOperation().makes(name, amount));
    if (features.contains(Feature.CHANGES)) {
      long planned = time(0, 4 + size);
      int machine = random.nextInt(-1, machines);
      long length = time(0, 4);
      maybe(Feature.CHANGES, 0.8, () -> job.lastOperation().planned(planned, machine, length));
    }
    double room = 0.5 * random.nextInt(5);
    maybe(Feature.BATCHES, ovens.get(stage) ? 0.5 : 0, () -> job.lastOperation().size(room));
    int[] earlier = step == 0 || free ? new int[0] : new int[] {step - 1};
    if (!free && features.contains(Feature.FOLLOWS) && (backward || random.nextInt(3) > 0)) {
      earlier =
          (backward ? IntStream.range(step + 1, steps) : IntStream.range(0, step))
              .filter(other -> random.nextBoolean())
              .toArray();
      job.lastOperation().follows(earlier);
    }
    boolean streams =
        earlier.length > 0
            && !ovens.get(stage)
            && Arrays.stream(earlier)
                .noneMatch(other -> other > step ? !ovens.isEmpty() : ovens.get(route.get(other)));
    int lots = size > 8 ? random.nextInt(2, 5) : 2;
    maybe(Feature.LOTS, streams ? 0.8 : 0, () -> job.lastOperation().lots(lots));
    return earlier.length > 0;
  }

  /** Adds the links and the objective. */
  void finish() {
    for (int i = 0; !features.isEmpty() && i < 2 + size / 8; i++) {
      Link.Point from = point(true);
      Link.Point to = point(true);
      boolean forward = size <= 8 || Integer.parseInt(from.job()) < Integer.parseInt(to.job());
      long least = time(-3, 4);
      Link lag =
          new Link(
              from,
              to,
              List.of(Link.Type.values()).get(random.nextInt(4)),
              least,
              random.nextBoolean() ? null : least + time(0, 2 + size));
      maybe(
          Feature.TIME_LAGS,
          forward && (!from.job().equals(to.job()) || random.nextInt(3) == 0) ? 0.8 : 0,
          () -> builder.link(lag));
      Link tie =
          new Link(
              point(false),
              point(false),
              random.nextBoolean() ? Link.Type.SAME_MACHINE : Link.Type.DIFFERENT_MACHINE);
      maybe(
          Feature.MACHINE_LINKS,
          stage(tie.from()) == stage(tie.to()) && !tie.from().equals(tie.to()) ? 1 : 0,
          () -> builder.link(tie));
    }
    Map<Objective, Number> terms = new EnumMap<>(Objective.class);
    for (Objective term : Objective.values()) {
      if (features.contains(term.feature())
          || (features.contains(Feature.WEIGHTED_TERMS) && random.nextInt(4) == 0)) {
        terms.put(term, List.of(1, 1, 2, 0.5).get(random.nextInt(4)));
      }
    }
    if (!terms.isEmpty()) {
      if (random.nextInt(4) > 0) {
        terms.putIfAbsent(List.of(Objective.values()).get(random.nextInt(5)), 1);
      }
      builder.objective(terms);
    }
  }

  private void addMaterials(BiConsumer<String, Number> uses, BiConsumer<String, Number> makes) {
    for (BiConsumer<String, Number> part : List.of(uses, makes)) {
      String name = "m" + random.nextInt(2);
      double amount = 0.5 * random.nextInt(1, 7);
      maybe(Feature.MATERIALS, part.equals(uses) ? 0.7 : 0.4, () -> part.accept(name, amount));
    }
  }

  private Link.Point point(boolean mayBeWhole) {
    int job = random.nextInt(routes.size());
    return new Link.Point(
        "" + (job + 1), random.nextInt(mayBeWhole ? -1 : 0, routes.get(job).size()));
  }

  private int stage(Link.Point point) {
    return routes.get(Integer.parseInt(point.job()) - 1).get(point.operation());
  }

  private String person() {
    return PEOPLE.get(
        !features.contains(Feature.SKILLS) || random.nextInt(4) == 0
            ? random.nextInt(3)
            : random.nextInt(3, 5));
  }

  private long time(int least, int bound) {
    return scale * random.nextInt(least, bound);
  }

  private void maybe(Feature feature, double chance, Runnable part) {
    if (takes(feature, chance)) {
      part.run();
    }
  }

  private boolean takes(Feature feature, double chance) {
    return random.nextDouble() < chance && features.contains(feature) && isKept.getAsBoolean();
  }
}
