package dev.takt.io.workbook;

import dev.takt.io.Limits;
import dev.takt.io.ReadOptions;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Words;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The machines and stages that a workbook names, in three steps: they are declared or met, they are
 * added to the problem, and operations are placed on them. Machines between which an operation may
 * choose share a stage.
 */
final class Plant {
  private static final int LONGEST_JOINED_NAME = 40;

  /** A row of the machines sheet, or a name in the operations: one machine, or several alike. */
  static final class Unit {
    final String name;
    String group = "";
    int count = 1;
    Number speed = 1L;
    @Nullable Number changeover;
    boolean blocking;
    @Nullable Cell batch;
    @Nullable Cell setter;
    @Nullable String family;
    private Unit leader = this;
    private int stage;
    private boolean isCounted;
    final List<String> machines = new ArrayList<>();

    Unit(String name) {
      this.name = name;
    }

    private String place() {
      return group.isEmpty() ? name : group;
    }

    private Unit root() {
      Unit root = this;
      for (; root.leader != root; root = root.leader) {
        root.leader = root.leader.leader;
      }
      return root;
    }
  }

  /** A stage of the problem, with the families that come to it if there are setups. */
  static final class Stage {
    final int index;
    final String name;
    final List<Unit> units;
    final List<String> machines = new ArrayList<>();
    final Set<String> families = new LinkedHashSet<>();

    /** The capacity of its batches, if it runs such. */
    @Nullable Cell batch;

    Stage(int index, String name, List<Unit> units) {
      this.index = index;
      this.name = name;
      this.units = units;
    }

    /** What its machines say under one heading, which must be the same for all. */
    @Nullable Cell common(Function<Unit, @Nullable Cell> column) {
      Cell first = units.stream().map(column).filter(Objects::nonNull).findFirst().orElse(null);
      for (Unit unit : units) {
        Cell own = column.apply(unit);
        if (first != null && (own == null || !own.text().equals(first.text()))) {
          throw first.error(
              ", but '" + unit.name + "' does the same work and has not; give both the same");
        }
      }
      return first;
    }
  }

  private final List<Integer> statedCounts;
  private final Spellings spellings = new Spellings("machines");
  private final Spellings groupSpellings = new Spellings("stages");
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, List<Unit>> groups = new HashMap<>();
  final List<Stage> stages = new ArrayList<>();

  /** The sheet that lists all machines, if there is one. */
  @Nullable String listedOn;

  final boolean hasSetups;

  /** Takes the numbers of machines that the user has stated, if any. */
  Plant(List<Integer> statedCounts, boolean hasSetups) {
    this.statedCounts = statedCounts;
    this.hasSetups = hasSetups;
  }

  Unit declare(String name, String group) {
    if (units.containsKey(name)) {
      throw new InputException(
          "the machine '" + name + "' is listed twice; give each its own name");
    }
    Unit unit = new Unit(spellings.check(name));
    units.put(name, unit);
    join(unit, group);
    return unit;
  }

  private void join(Unit unit, String group) {
    if (!group.isEmpty() && unit.group.isEmpty()) {
      unit.group = groupSpellings.check(group);
      List<Unit> members = groups.computeIfAbsent(group, name -> new ArrayList<>());
      members.add(unit);
      unit.root().leader = members.get(0).root();
    }
  }

  /** Whether the sheet of machines has that machine or stage. */
  boolean isListed(String place) {
    return listedOn != null && knows(place);
  }

  boolean knows(String place) {
    return units.containsKey(place) || groups.containsKey(place);
  }

  /** Meets a machine or a stage, with the stage that its row puts it in, if any. */
  void meet(String place, String group) {
    if (listedOn != null) {
      List<Unit> met = unitsOf(place);
      if (!group.isEmpty() && !unitsOf(group).containsAll(met)) {
        throw new InputException(
            "'%s' is not at the stage '%s' on the sheet '%s'; correct one of them"
                .formatted(place, group, listedOn));
      }
    } else if (!knows(place)) {
      declare(place, group);
    } else if (units.containsKey(place)) {
      join(Objects.requireNonNull(units.get(place)), group);
    }
  }

  /** Meets a stage of a matrix. Its name stands only once, so a similar one is no slip. */
  String meetStage(String stage) {
    if (listedOn != null) {
      meet(stage, "");
    } else if (units.put(stage, new Unit(stage)) != null) {
      throw new InputException("two stages are named '" + stage + "'; rename one");
    }
    return stage;
  }

  /** Meets the places at any of which one operation may run. */
  void connect(List<String> places) {
    places.forEach(place -> meet(place, ""));
    places.forEach(
        place -> unitsOf(place).get(0).root().leader = unitsOf(places.get(0)).get(0).root());
  }

  /** Takes the number of like machines from a row of operations. */
  void count(List<String> places, int count) {
    places.forEach(place -> meet(place, ""));
    Unit unit = unitsOf(places.get(0)).get(0);
    if (places.size() > 1 || unitsOf(places.get(0)).size() > 1 || !unit.group.isEmpty()) {
      throw new InputException(
          "the count is not for one stage of like machines; give the counts on a sheet 'Machines'");
    } else if (count == 0) {
      throw new InputException(Words.quoted(unit.name) + " has no machines; give a count above 0");
    } else if (count != unit.count && (unit.isCounted || listedOn != null)) {
      throw new InputException(
          "%s has the count %d here and %d elsewhere; give it one. What an operation needs several of at once is a resource"
              .formatted(Words.quoted(unit.name), count, unit.count));
    }
    unit.count = count;
    unit.isCounted = true;
  }

  /** Where a task that names no machine can run: at all that are listed, or else at one stage. */
  List<String> anywhere() {
    return listedOn == null
        ? List.of("1")
        : units.values().stream().map(Unit::place).distinct().toList();
  }

  private List<Unit> unitsOf(String place) {
    Unit unit = units.get(place);
    List<Unit> found = groups.getOrDefault(place, unit == null ? List.of() : List.of(unit));
    if (found.isEmpty()) {
      String remedy = listedOn == null ? "" : ", or add it to the sheet '" + listedOn + "'";
      throw new InputException(
          "there is no machine or stage %s; use one of %s%s"
              .formatted(Words.quoted(place), Words.quoted(units.keySet(), 20), remedy));
    } else if (unit != null && found.size() > 1 && found.contains(unit)) {
      throw new InputException(
          "'" + place + "' names both a stage and one of its machines; rename the machine");
    }
    return unit == null ? found : List.of(unit);
  }

  boolean meansAll(String cell) {
    return !knows(cell) && Words.key(cell).matches("all|any|");
  }

  /** By stage, the machines that a cell of a sheet about the shop names: all for an empty one. */
  Map<Stage, List<String>> machinesAt(String cell) {
    List<String> places =
        knows(cell) ? List.of(cell) : Stream.of(cell.split("[,;|]", -1)).map(Sheet::clean).toList();
    Map<Stage, List<String>> found = new LinkedHashMap<>();
    for (Unit unit :
        meansAll(cell)
            ? units.values()
            : places.stream().flatMap(place -> unitsOf(place).stream()).distinct().toList()) {
      found
          .computeIfAbsent(stages.get(unit.stage), stage -> new ArrayList<>())
          .addAll(unit.machines);
    }
    return found;
  }

  /** Visits those machines, each with its stage. */
  void forEachMachine(String cell, BiConsumer<Stage, String> visitor) {
    machinesAt(cell).forEach((stage, names) -> names.forEach(name -> visitor.accept(stage, name)));
  }

  void addStages(ProblemBuilder builder) {
    Map<Unit, List<Unit>> byRoot = new LinkedHashMap<>();
    units
        .values()
        .forEach(unit -> byRoot.computeIfAbsent(unit.root(), root -> new ArrayList<>()).add(unit));
    for (List<Unit> members : byRoot.values()) {
      addStage(builder, members, byRoot.size());
    }
  }

  private void addStage(ProblemBuilder builder, List<Unit> members, int count) {
    Unit first = members.get(0);
    String name = members.stream().map(Unit::place).distinct().collect(Collectors.joining("|"));
    if (members.size() > 1 && !groups.containsKey(name) && name.length() > LONGEST_JOINED_NAME) {
      name = count == 1 ? "shop" : "group " + (stages.size() + 1);
    }
    boolean named = members.size() > 1 || !name.equals(first.name);
    if (!named) {
      first.count = ReadOptions.machinesAt(statedCounts, stages.size(), count, first.count);
    } else if (!statedCounts.isEmpty()) {
      throw new InputException("names the machines of '" + name + "' itself; leave --machines out");
    }
    long size = members.stream().mapToLong(unit -> unit.count).sum();
    if (size > Limits.MACHINES) {
      throw Limits.passed("the stage '" + name + "'", Limits.MACHINES, "machines", "give fewer");
    }
    Stage stage = new Stage(stages.size(), name, members);
    List<String> machines = stage.machines;
    List<Number> speeds = new ArrayList<>();
    for (Unit unit : members) {
      if (unit.blocking != first.blocking) {
        throw new InputException(
            "the machines '%s' and '%s' do the same work, but only one is blocking; make both so, or neither"
                .formatted(first.name, unit.name));
      }
      unit.stage = stages.size();
      for (int i = 1; i <= unit.count; i++) {
        unit.machines.add(
            !named ? Integer.toString(i) : unit.count == 1 ? unit.name : unit.name + " " + i);
      }
      machines.addAll(unit.machines);
      speeds.addAll(Collections.nCopies(unit.count, unit.speed));
    }
    if (speeds.stream().allMatch(speed -> Exact.same(speed, 1))) {
      builder.stage(name, machines.size());
    } else {
      builder.stage(name, speeds);
    }
    if (named) {
      builder.existingStage(stages.size()).machineNames(machines);
    }
    if (first.blocking) {
      builder.existingStage(stages.size()).blocking(true);
    }
    stage.batch = stage.common(unit -> unit.batch);
    Optional.ofNullable(stage.batch)
        .ifPresent(
            cell ->
                cell.row()
                    .run(() -> builder.existingStage(stage.index).batch(cell.measured().value())));
    stages.add(stage);
  }

  List<String> stageNames() {
    return stages.stream().map(stage -> stage.name).toList();
  }

  boolean hasSingleMachines() {
    return stages.stream().allMatch(stage -> stage.machines.size() == 1);
  }

  int stageOf(String place) {
    return unitsOf(place).get(0).stage;
  }

  /** The problem's name for a machine, or null if it is several or not at the other's stage. */
  @Nullable String machineOf(String place, String other) {
    if (!knows(place)) {
      return place;
    }
    List<Unit> found = unitsOf(place);
    return found.size() == 1 && found.get(0).count == 1 && stageOf(place) == stageOf(other)
        ? found.get(0).machines.get(0)
        : null;
  }

  /** Adds an operation with its time at each place that can run it. */
  void addOperation(ProblemBuilder.Job job, Map<String, Number> times, String family) {
    Map.Entry<String, Number> first = times.entrySet().iterator().next();
    List<Unit> named = unitsOf(first.getKey());
    Stage stage = stages.get(named.get(0).stage);
    if (hasSetups) {
      stage.families.add(family);
    }
    if (times.size() == 1 && named.size() == stage.units.size()) {
      job.operation(stage.index, first.getValue());
      return;
    }
    Map<String, Number> durations = new LinkedHashMap<>();
    times.forEach(
        (place, time) -> {
          for (Unit unit : unitsOf(place)) {
            for (String machine : unit.machines) {
              if (durations.put(machine, Exact.over(time, unit.speed)) != null) {
                throw new InputException(
                    "the operation has two times on '" + unit.name + "'; keep one");
              }
            }
          }
        });
    if (durations.size() == stage.machines.size()
        && times.values().stream().allMatch(time -> Exact.same(time, first.getValue()))) {
      job.operation(stage.index, first.getValue());
    } else {
      job.operationOn(stage.name, durations);
    }
  }
}
