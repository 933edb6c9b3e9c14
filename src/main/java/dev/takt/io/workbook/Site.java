package dev.takt.io.workbook;

import dev.takt.factory.Break;
import dev.takt.factory.MachineState;
import dev.takt.io.Dates;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.Objective;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The sheets about the shop. Each is optional. */
final class Site {
  private final Shop shop;
  private final ProblemBuilder builder;

  /** The settings that wait for the clock, the stages or the jobs. */
  private final List<Runnable> later = new ArrayList<>();

  Site(Shop shop) {
    this.shop = shop;
    builder = shop.builder;
  }

  private void forEachRow(SheetKind kind, BiConsumer<Fields, Row> reader) {
    shop.sheets(kind).forEach(sheet -> sheet.table.forEach(row -> reader.accept(sheet, row)));
  }

  /** Reads what the operations need to know. */
  void declare() {
    Set<String> seen = new HashSet<>();
    forEachRow(SheetKind.SETTINGS, (sheet, row) -> readSetting(sheet, row, seen));
    forEachRow(SheetKind.MACHINES, this::readMachine);
    shop.sheets(SheetKind.MACHINES).forEach(sheet -> shop.plant.listedOn = sheet.table.name());
    shop.sheets(SheetKind.RESOURCES).forEach(shop.resources::read);
    forEachRow(SheetKind.MATERIALS, shop.materials::readStock);
    forEachRow(SheetKind.DELIVERIES, shop.materials::readDelivery);
  }

  /** Adds all that needs the stages and the jobs. */
  void finish() {
    shop.plant.stages.forEach(this::addStates);
    shop.sheets(SheetKind.SETUPS).forEach(shop.setups::read);
    shop.setups.apply();
    shop.plant.stages.forEach(this::addSetter);
    Shifts.read(shop);
    forEachRow(SheetKind.DOWNTIME, this::readDowntime);
    shop.resources.applyHours();
    shop.materials.finish();
    forEachRow(SheetKind.HOLIDAYS, this::readHoliday);
    later.forEach(Runnable::run);
  }

  private void readSetting(Fields sheet, Row row, Set<String> seen) {
    String name = sheet.text(Role.SETTING, row);
    String subject = "the setting " + Words.quoted(name);
    Cell value = sheet.cell(Role.VALUE, row, () -> subject).orElse(null);
    if (value == null) {
      return;
    } else if (!seen.add(Words.key(name))) {
      throw row.error(subject + " is given twice; keep one");
    }
    String objective =
        value.text().toLowerCase(Locale.ROOT).replaceAll("(?<=\\p{L}) (?=\\p{L})", "-");
    switch (Words.key(name)) {
      case "name" -> builder.name(value.text());
      case "objective" -> builder.objective(Objective.weighted(objective));
      case "then" -> builder.laterLevels(List.of(Objective.weighted(objective)));
      case "from", "start" ->
          sheet.time.startUnlessStated(
              value.text().equalsIgnoreCase("now") ? Dates.now() : value.date(false));
      // The mapping has it already.
      case "unit" -> Dates.unit(Objects.toString(TimeUnit.named(value.text()), value.text()));
      case "now" -> later.add(() -> row.run(() -> builder.now(value.point(false))));
      case "permutation" ->
          later.add(() -> builder.permutation(value.flag() && shop.options.allowsPermutation()));
      default ->
          throw row.error(
              subject + " is unknown; use name, objective, then, from, unit, now or permutation");
    }
  }

  /** The machine of a row about the shop, or else its stage. */
  static String place(Fields sheet, Row row) {
    String machine = sheet.text(Role.MACHINE, row);
    return machine.isEmpty() ? sheet.text(Role.STAGE, row) : machine;
  }

  private void readMachine(Fields sheet, Row row) {
    String name = place(sheet, row);
    if (name.isEmpty()) {
      throw row.error("the row names no machine; complete it, or remove it");
    }
    Supplier<String> what = () -> "the machine '" + name + "'";
    Plant.Unit unit = shop.plant.declare(name, sheet.text(Role.STAGE, row));
    Rules.OF_MACHINE.forEach(
        (role, rule) -> sheet.cell(role, row, what).ifPresent(cell -> rule.accept(unit, cell)));
    if (unit.count == 0 || unit.speed.doubleValue() <= 0) {
      String lacking = unit.count == 0 ? "count" : "speed";
      throw row.error("%s has no %s above 0; give one, or remove the row", what.get(), lacking);
    }
  }

  private void addSetter(Plant.Stage stage) {
    Cell setter = stage.common(unit -> unit.setter);
    if (setter != null && !Words.saysNothing(setter.text())) {
      if (!shop.plant.hasSetups) {
        throw setter.error(
            ", but there are no setups between jobs; add a column 'changeover' or a sheet 'Setups'");
      }
      setter
          .row()
          .run(
              () ->
                  shop.resources
                      .in(setter.text())
                      .forEach(builder.existingStage(stage.index)::setupNeeds));
    }
  }

  private void addStates(Plant.Stage stage) {
    for (Plant.Unit unit : stage.units) {
      if (unit.family != null && !Words.saysNothing(unit.family)) {
        stage.families.add(unit.family);
        unit.machines.forEach(
            machine ->
                builder.existingStage(stage.index).state(machine, new MachineState(unit.family)));
      }
    }
  }

  private void readHoliday(Fields sheet, Row row) {
    for (String cell : row.cells()) {
      if (shop.resources.knows(cell) && NumberNotation.whole(cell) < 0) {
        throw row.error(
            "the row names %s, but a holiday is for the whole shop; put leave on a sheet 'Downtime'",
            Words.quoted(cell));
      }
    }
    Optional<Cell> day = sheet.cell(Role.DATE, row, () -> "the holiday");
    day.ifPresent(cell -> builder.holiday(cell.date(false).toLocalDate()));
  }

  private void readDowntime(Fields sheet, Row row) {
    Function<Role, Optional<Cell>> cell = role -> sheet.cell(role, row, () -> "the downtime");
    Cell from =
        cell.apply(Role.FROM)
            .orElseThrow(() -> row.error("the downtime has no start; give one under 'from'"));
    Number start = from.value();
    Number end =
        cell.apply(Role.TO)
            .map(Cell::value)
            .or(() -> cell.apply(Role.DURATION).map(length -> Exact.plus(start, length.value())))
            .or(
                () ->
                    Optional.of(from.point(true)).filter(midnight -> !Exact.same(start, midnight)))
            .orElseThrow(() -> row.error("the downtime has no end; give one under 'to'"));
    List<Resources.Hours> people = shop.resources.hoursAt(sheet, row, shop.plant);
    if (!people.isEmpty()) {
      people.forEach(hours -> hours.breaks().add(new Break(start, end, List.of())));
      return;
    }
    for (Map.Entry<Plant.Stage, List<String>> at :
        shop.plant.machinesAt(place(sheet, row)).entrySet()) {
      List<String> names =
          at.getValue().size() == at.getKey().machines.size() ? List.of() : at.getValue();
      builder.existingStage(at.getKey().index).addBreak(new Break(start, end, names));
    }
  }
}
