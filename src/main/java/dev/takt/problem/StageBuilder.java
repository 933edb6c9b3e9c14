package dev.takt.problem;

import dev.takt.factory.Break;
import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.Shift;
import dev.takt.factory.StageRules;
import dev.takt.model.Amounts;
import dev.takt.model.Names;
import dev.takt.model.Stage;
import dev.takt.store.Resolution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stage under construction. Name its machines before anything that refers to them. */
public final class StageBuilder {
  /** A table's memory grows with the square of this. */
  static final int MAX_FAMILIES = 2000;

  final String place;
  final int machines;
  Names names;
  private @Nullable Number changeover;
  private final List<SetupTable> setups = new ArrayList<>();
  private final List<Break> breaks = new ArrayList<>();
  private @Nullable List<Shift> shifts;
  private boolean blocking;

  private final Resolution resolution;

  private final Supplies supplies;
  private final Map<Integer, Integer> setupNeeds = new TreeMap<>();
  private @Nullable BigDecimal batch;
  final Map<Integer, MachineState> states = new TreeMap<>();
  final Map<Integer, Map<String, Map<String, Number>>> setupsFromAbsent = new HashMap<>();

  StageBuilder(String name, int machines, Resolution resolution, Supplies supplies) {
    this.supplies = supplies;
    this.resolution = resolution;
    place = "stage '" + name + "'";
    this.machines = machines;
    names = Names.numbers(machines);
  }

  /** Names the machines, which are otherwise "1", "2" and so on. */
  public StageBuilder machineNames(List<String> given) {
    if (given.size() != machines) {
      throw error("has " + given.size() + " names for " + machines + " machines; give one each");
    }
    Names named = new Names();
    try {
      given.forEach(name -> Inputs.add(named, "machine", name));
    } catch (InputException e) {
      throw e.at(place);
    }
    names = named;
    return this;
  }

  /** Sets the setup between different families that no table covers. */
  public StageBuilder changeover(Number time) {
    changeover = Inputs.span(resolution.up(time), place, "changeover");
    return this;
  }

  /** Adds a table of setups. The first that covers a machine and two families counts. */
  public StageBuilder setups(SetupTable table) {
    int size = table.families().size();
    boolean pairs = !table.times().isEmpty() || table.initial().isEmpty();
    if (size == 0 || (size > MAX_FAMILIES && pairs)) {
      throw error("has a setup table of " + size + " families; give 1 to " + MAX_FAMILIES);
    }
    Set<String> seen = new HashSet<>();
    for (String family : table.families()) {
      if (!seen.add(family)) {
        throw error("has the family '" + family + "' twice in a setup table; list it once");
      }
    }
    requireSize(pairs ? table.times().size() : size, size, "rows in a setup table");
    List<List<Number>> times = new ArrayList<>();
    for (int row = 0; row < table.times().size(); row++) {
      times.add(row(table.times().get(row), size, "from '" + table.families().get(row) + "'"));
    }
    List<Number> initial =
        table.initial().isEmpty() ? List.of() : row(table.initial(), size, "at the start");
    setups.add(new SetupTable(table.families(), times, initial, known(table.machines())));
    return this;
  }

  /** Adds a table that counts before all others. */
  void setupsFirst(SetupTable table) {
    setups(table);
    setups.add(0, setups.remove(setups.size() - 1));
  }

  /** Adds a span in which the stage's machines, or the named ones, do not work. */
  public StageBuilder addBreak(Break span) {
    known(span.machines());
    breaks.add(Inputs.checked(span, place, resolution));
    return this;
  }

  /** Sets shifts in place of the problem's. With none, the stage works at all hours. */
  public StageBuilder shifts(List<Shift> own) {
    own.forEach(shift -> known(shift.machines()));
    shifts = Inputs.checked(own, place);
    return this;
  }

  /** Sets whether a job keeps its machine here until its next operation starts. */
  public StageBuilder blocking(boolean blocks) {
    blocking = blocks;
    return this;
  }

  /** Makes each setup hold so much of a resource or skill. Such a setup runs in one piece. */
  public StageBuilder setupNeeds(String resource, int amount) {
    setupNeeds.put(supplies.needed(resource, amount, () -> "a setup at " + place, true), amount);
    return this;
  }

  /** Lets each machine run several operations together, up to this total size. */
  public StageBuilder batch(Number size) {
    batch = Inputs.amount(size, place, "batch");
    if (batch.signum() == 0) {
      throw error("has the batch 0; give the total size that a machine holds");
    }
    return this;
  }

  /** States what a machine is set up for at the problem's present time. */
  public StageBuilder state(String machine, MachineState state) {
    states.put(machine(machine, place), new MachineState(state.family(), checked(state.setups())));
    return this;
  }

  /**
   * Sets a machine's setups, by the next family, after one that no job has, or for an empty name
   * after any other. A replan needs them once a family's last job is gone.
   */
  public StageBuilder setupsFromAbsent(
      String machine, String family, Map<String, ? extends Number> times) {
    setupsFromAbsent
        .computeIfAbsent(machine(machine, place), unused -> new HashMap<>())
        .put(family, checked(times));
    return this;
  }

  private Map<String, Number> checked(Map<String, ? extends Number> setups) {
    Map<String, Number> times = new HashMap<>();
    setups.forEach(
        (family, time) -> times.put(family, Inputs.span(resolution.up(time), place, "setup time")));
    return Map.copyOf(times);
  }

  Stage appliedTo(Stage stage) {
    return stage.with(rules(), names, Amounts.of(setupNeeds), batch);
  }

  /** Throws if a machine was renamed after something referred to it. */
  StageRules rules() {
    setups.forEach(table -> known(table.machines()));
    breaks.forEach(span -> known(span.machines()));
    return new StageRules(
        IntStream.range(0, names.areNumbers() ? 0 : machines).mapToObj(names::get).toList(),
        changeover,
        setups,
        breaks,
        shifts,
        blocking);
  }

  /** The index of a machine that something names. */
  int machine(String name, String subject) {
    int index = names.indexOf(name);
    if (index < 0) {
      String all =
          names.areNumbers()
              ? "1 to " + machines
              : IntStream.range(0, Math.min(machines, 20))
                  .mapToObj(names::get)
                  .collect(Collectors.joining(", ", "one of ", machines > 20 ? ", ..." : ""));
      throw new InputException(
          "%s names the unknown machine '%s'%s; use %s"
              .formatted(subject, name, subject.equals(place) ? "" : " at " + place, all));
    }
    return index;
  }

  private List<String> known(List<String> named) {
    named.forEach(name -> machine(name, place));
    return named;
  }

  private List<Number> row(List<? extends Number> times, int size, String which) {
    requireSize(times.size(), size, "setup times " + which);
    return times.stream()
        .<Number>map(time -> Inputs.span(resolution.up(time), place, "setup time"))
        .toList();
  }

  private void requireSize(int given, int families, String what) {
    if (given != families) {
      throw error(
          "has %d %s, for %d families; give one per family".formatted(given, what, families));
    }
  }

  private InputException error(String message) {
    return new InputException(place + " " + message);
  }
}
