package dev.takt.io.workbook;

import dev.takt.factory.SetupTable;
import dev.takt.io.Limits;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Setup times between families, from a list of changes, a matrix or the operations' rows. The rule
 * that names more families, or fewer machines, wins.
 */
final class Setups {
  private static final String ANY = "*";
  private static final String START = "";
  private static final Change OTHERS = new Change(ANY, ANY);

  private static final Rule NONE = new Rule(0, Integer.MAX_VALUE);

  private record Change(String from, String to) {}

  private record Rule(Number time, int machines) {}

  private final Plant plant;
  private final ProblemBuilder builder;

  /** By stage and machine. */
  private final Map<Plant.Stage, Map<String, Map<Change, Rule>>> rules = new HashMap<>();

  Setups(Plant plant, ProblemBuilder builder) {
    this.plant = plant;
    this.builder = builder;
  }

  private Map<Change, Rule> rules(Plant.Stage stage, String machine) {
    return rules
        .computeIfAbsent(stage, each -> new HashMap<>())
        .computeIfAbsent(machine, each -> new HashMap<>());
  }

  private void add(String place, Change change, Number time) {
    Rule rule =
        new Rule(time, plant.machinesAt(place).values().stream().mapToInt(List::size).sum());
    plant.forEachMachine(
        place, (stage, name) -> rules(stage, name).merge(change, rule, Setups::narrower));
  }

  private static Rule narrower(Rule first, Rule second) {
    if (first.machines == second.machines && !Exact.same(first.time, second.time)) {
      throw new InputException("an earlier row gives this setup another time; keep one");
    }
    return second.machines < first.machines ? second : first;
  }

  /** Adds the setup that a family needs there at first and after any other. Null is none. */
  void addBefore(List<String> places, String family, @Nullable Number time) {
    for (String place : places) {
      plant.forEachMachine(place, (stage, name) -> rules(stage, name).putIfAbsent(OTHERS, NONE));
      if (time != null) {
        add(place, new Change(START, family), time);
        add(place, new Change(ANY, family), time);
      }
    }
  }

  void read(Fields sheet) {
    Set<String> used =
        plant.stages.stream().flatMap(stage -> stage.families.stream()).collect(Collectors.toSet());
    Set<String> named = new LinkedHashSet<>();
    List<Field> times = sheet.all(Role.TIME, Role.SETUP_TO);
    if (times.isEmpty()) {
      throw sheet.table.header.error(
          "setups need the columns from, to and time, or the same families down and across; a setup that is the same after any job is a column of the operations");
    }
    sheet.table.forEach(
        row -> {
          for (Field time : times) {
            // In a matrix, the heading names the family that the row does not.
            String other = time.role().is(Role.SETUP_TO) ? time.title() : "";
            String from = sheet.one(Role.FROM) == null ? other : sheet.text(Role.FROM, row);
            String to = sheet.one(Role.TO) == null ? other : sheet.text(Role.TO, row);
            if (from.isEmpty() != to.isEmpty()) {
              throw row.error(
                  "'%s' is empty; write a family, 'any', or 'start' for a machine's first job",
                  from.isEmpty() ? "from" : "to");
            }
            boolean isFirst = Words.isIn("first", from) && !used.contains(from);
            Change change = new Change(isFirst ? START : pattern(from, used), pattern(to, used));
            Collections.addAll(named, change.from, change.to);
            time.cells(List.of(row), () -> "the setup")
                .forEach(cell -> add(Site.place(sheet, row), change, cell.value()));
          }
        });
    named.removeAll(List.of(ANY, START));
    Spellings spellings = new Spellings("families");
    Stream.concat(used.stream(), named.stream())
        .forEach(name -> sheet.table.header.run(() -> spellings.check(name)));
    if (!named.isEmpty() && Collections.disjoint(named, used)) {
      throw sheet.table.header.error(
          "no job has any of the families %s; add a column 'family' to the jobs or operations",
          Words.quoted(named, 5));
    }
  }

  private static String pattern(String cell, Set<String> used) {
    return cell.isEmpty() || (Words.isIn("every", cell) && !used.contains(cell)) ? ANY : cell;
  }

  /** Gives each stage its changeover and tables, once the operations are there. */
  void apply() {
    for (Plant.Stage stage : plant.hasSetups ? plant.stages : List.<Plant.Stage>of()) {
      Map<Map<Change, Number>, List<String>> alike = new LinkedHashMap<>();
      for (Plant.Unit unit : stage.units) {
        for (String machine : unit.machines) {
          Map<Change, Number> own = new HashMap<>();
          rules(stage, machine).forEach((change, rule) -> own.put(change, rule.time));
          Optional.ofNullable(unit.changeover).ifPresent(time -> own.put(OTHERS, time));
          alike.computeIfAbsent(own, each -> new ArrayList<>()).add(machine);
        }
      }
      alike.forEach((own, machines) -> addTo(stage, own, alike.size() == 1 ? List.of() : machines));
    }
  }

  private void addTo(Plant.Stage stage, Map<Change, Number> times, List<String> machines) {
    Number changeover = machines.isEmpty() ? times.get(OTHERS) : null;
    if (changeover != null) {
      builder.existingStage(stage.index).changeover(changeover);
    }
    List<String> families = List.copyOf(stage.families);
    if (times.size() <= (changeover == null ? 0 : 1) || families.isEmpty()) {
      return;
    } else if (families.size() > Limits.FAMILIES) {
      throw Limits.passed(
          "the stage '" + stage.name + "'",
          Limits.FAMILIES,
          "families",
          "give jobs that need no setup between them one family");
    }
    boolean onlyInitial = times.keySet().stream().allMatch(change -> change.from.equals(START));
    List<List<Number>> matrix = new ArrayList<>();
    List<Number> initial = new ArrayList<>();
    Number usual = times.getOrDefault(new Change(START, ANY), 0);
    for (String from : families) {
      matrix.add(
          families.stream().map(to -> onlyInitial ? 0 : time(times, from, to, stage)).toList());
      initial.add(times.getOrDefault(new Change(START, from), usual));
    }
    initial = initial.stream().allMatch(Exact::isZero) ? List.of() : initial;
    builder.existingStage(stage.index).setups(new SetupTable(families, matrix, initial, machines));
    Number longest =
        Collections.max(times.values(), Comparator.comparingDouble(Number::doubleValue));
    Stream.concat(Stream.of(ANY), times.keySet().stream().map(Change::from))
        .distinct()
        .filter(from -> !from.equals(START) && !stage.families.contains(from))
        .forEach(
            from -> {
              Map<String, Number> after = new HashMap<>();
              families.forEach(
                  to ->
                      after.put(
                          to,
                          onlyInitial
                              ? 0
                              : Stream.of(
                                      new Change(from, to),
                                      new Change(from, ANY),
                                      new Change(ANY, to),
                                      OTHERS)
                                  .map(times::get)
                                  .filter(Objects::nonNull)
                                  .findFirst()
                                  .orElse(longest)));
              (machines.isEmpty() ? stage.machines : machines)
                  .forEach(
                      machine ->
                          builder
                              .existingStage(stage.index)
                              .setupsFromAbsent(machine, from.equals(ANY) ? "" : from, after));
            });
  }

  private static Number time(Map<Change, Number> times, String from, String to, Plant.Stage stage) {
    Change exact = new Change(from, to);
    if (times.containsKey(exact) || from.equals(to)) {
      return times.getOrDefault(exact, 0);
    }
    Number leaving = times.get(new Change(from, ANY));
    Number entering = times.get(new Change(ANY, to));
    Number time = leaving != null ? leaving : entering != null ? entering : times.get(OTHERS);
    boolean clash = leaving != null && entering != null && !Exact.same(leaving, entering);
    if (time == null || clash) {
      String remedy = clash ? "" : ", or one from 'any' to 'any' for all other changes";
      throw new InputException(
          "the setups give %s time from '%s' to '%s' at '%s'; add a row for it%s"
              .formatted(clash ? "more than one" : "no", from, to, stage.name, remedy));
    }
    return time;
  }
}
