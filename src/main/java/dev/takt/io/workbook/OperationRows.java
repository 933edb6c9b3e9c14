package dev.takt.io.workbook;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetShape;
import dev.takt.problem.ActualBuilder;
import dev.takt.store.Exact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row per operation, or per machine that can run one. Without machines it is a list of tasks. */
final class OperationRows {
  private final Shop shop;
  private final Fields sheet;
  private final Plant plant;
  private final List<Field> machines;
  private final List<Field> work;
  private final List<Field> setups;
  private final Routings routings;

  /** The column that groups the machines, if there is one beside them. */
  private final @Nullable Field stage;

  OperationRows(Shop shop, Fields sheet) {
    this.shop = shop;
    this.sheet = sheet;
    plant = shop.plant;
    List<Field> named = sheet.all(Role.machines());
    machines = named.isEmpty() ? sheet.all(Role.STAGE) : named;
    stage = named.isEmpty() ? null : sheet.one(Role.STAGE);
    work = sheet.work();
    setups = sheet.all(Role.SETUP);
    routings = new Routings(shop, sheet, this::places);
  }

  /** Adds the stages and the jobs, and says in words what was read. */
  String read() {
    Map<String, List<List<Row>>> routes = new LinkedHashMap<>();
    // An order's own rows may outlive it, and have no product left to complete them.
    routings.rows.forEach(
        (name, rows) ->
            routes.put(
                name,
                shop.orders != null
                        && shop.orders.leavesOut(name)
                        && rows.stream().anyMatch(row -> places(row).isEmpty() || !hasWork(row))
                    ? List.of()
                    : steps(rows).stream().flatMap(List::stream).toList()));
    meetPlaces(routes.values().stream().flatMap(List::stream).toList());
    String stages = shop.addStages(false);
    List<Field> keys = new ArrayList<>(sheet.all(Role.steps()));
    keys.addAll(sheet.all(Role.OPERATION, Role.ROW_ID));
    for (Field field : sheet.all) {
      if (field.holds() == Holds.LINKS && sheet.shape != SheetShape.TASK_LIST) {
        new OperationLinks(routes, keys).read(field, shop.links);
      }
    }
    routings.rows.forEach(
        (route, rows) ->
            shop.jobsOf(route, rows.get(0)).forEach(job -> add(job, routings.of(route, job.name))));
    return sheet.shape == SheetShape.TASK_LIST
        ? "a task list"
        : "a row per operation, at the stages " + stages;
  }

  private List<List<List<Row>>> steps(List<Row> rows) {
    return rows.stream().anyMatch(this::hasWork) ? routings.steps(rows) : List.of();
  }

  private boolean hasWork(Row row) {
    return Stream.concat(work.stream(), setups.stream())
        .anyMatch(field -> !field.text(row).isEmpty());
  }

  private List<String> machinesIn(Field field, Row row) {
    String prefix =
        field.role().is(Role.MACHINE_IN_STAGE) && stage != null ? stage.text(row) + " " : "";
    List<String> names = field.places(row, plant);
    return prefix.isEmpty() ? names : names.stream().map(prefix::concat).toList();
  }

  private List<String> namedMachines(Row row) {
    return machines.size() == 1
        ? machinesIn(machines.get(0), row)
        : machines.stream().flatMap(field -> machinesIn(field, row).stream()).distinct().toList();
  }

  /**
   * Where the row can run. Under the machines' names, a 0 beside real times marks one that cannot.
   */
  private List<String> places(Row row) {
    if (sheet.one(Role.STAGE_TIME) != null) {
      List<Field> filled = work.stream().filter(field -> !field.text(row).isEmpty()).toList();
      List<Field> able =
          filled.stream()
              .filter(field -> !field.text(row).matches("[0.,]+|(?i)x|inf|n/?a"))
              .toList();
      return (able.isEmpty() ? filled : able).stream().map(Field::title).toList();
    }
    List<String> named = machines.isEmpty() ? plant.anywhere() : namedMachines(row);
    return named.isEmpty() && stage != null && !stage.text(row).isEmpty()
        ? List.of(stage.text(row))
        : named;
  }

  /** Tells the plant of the machines, then of the stages that name none, and of each choice. */
  private void meetPlaces(List<List<Row>> operations) {
    sheet
        .all(Role.STAGE_TIME)
        .forEach(field -> sheet.table.header.run(() -> plant.meet(field.title(), "")));
    Set<String> inUse =
        operations.stream().flatMap(List::stream).map(Row::place).collect(Collectors.toSet());
    sheet.table.forEach(
        row ->
            (inUse.contains(row.place()) ? namedMachines(row) : List.<String>of())
                .forEach(name -> plant.meet(name, stage == null ? "" : stage.text(row))));
    for (List<Row> rows : operations) {
      for (Row row : rows) {
        if (places(row).isEmpty() || !hasWork(row)) {
          throw row.error(
              "the row names no %s; complete it, or remove it if it holds totals or a note",
              hasWork(row) ? "stage" : "duration");
        }
        Optional<Cell> count = sheet.cell(Role.MACHINE_COUNT, row, () -> "the row");
        count.ifPresent(cell -> row.run(() -> plant.count(places(row), cell.count())));
      }
      rows.get(0)
          .run(() -> plant.connect(rows.stream().flatMap(row -> places(row).stream()).toList()));
    }
  }

  private void add(JobDraft job, List<Row> rows) {
    // A row that is on hold stops its whole job.
    shop.isToDo(job.name, sheet, rows);
    if (shop.isOnHold(job.name)) {
      return;
    }
    job.state(sheet, rows);
    routings.inherit(job);
    List<List<List<Row>>> steps = new ArrayList<>();
    int parts = 0;
    for (List<List<Row>> step : steps(rows)) {
      List<List<Row>> left =
          step.stream().filter(each -> shop.isToDo(job.name, sheet, each)).toList();
      if (!left.isEmpty()) {
        steps.add(left);
        parts = left.size() > 1 && sheet.one(Role.PARALLEL_STEP) != null ? steps.size() : parts;
      }
    }
    addParts(job, steps.subList(0, parts));
    steps
        .subList(parts, steps.size())
        .forEach(step -> job.addSideBySide(step, own -> addOperation(job, own)));
    if (parts > 0) {
      shop.links.join(job.name, job.name);
      job.finish();
    } else {
      shop.finish(job);
    }
  }

  /**
   * Under parallel-step, each operation up to the last step with several is a job of its own, as
   * its saved plans have it.
   */
  private void addParts(JobDraft job, List<List<List<Row>>> steps) {
    List<String> before = List.of();
    int count = 0;
    for (List<List<Row>> step : steps) {
      List<String> names = new ArrayList<>();
      for (List<Row> rows : step) {
        JobDraft part = job.part(Integer.toString(++count));
        addOperation(part, rows);
        part.finish();
        before.forEach(earlier -> shop.links.after(rows.get(0), earlier, part.name));
        shop.links.after(rows.get(0), part.name, job.name);
        shop.links.join(job.name, part.name);
        names.add(part.name);
      }
      before = names;
    }
  }

  private void addOperation(JobDraft job, List<Row> rows) {
    Map<String, Number> durations = new LinkedHashMap<>();
    rows.forEach(row -> row.run(() -> addDurations(job, row, durations)));
    rows.get(0).run(() -> addOperation(job, rows, durations));
  }

  private void addOperation(JobDraft job, List<Row> rows, Map<String, Number> durations) {
    waitFor(job, rows, Role.WAIT_BEFORE);
    String family = job.add(sheet, rows, durations);
    routings.label(job, rows.get(0));
    pin(job, rows);
    report(job, rows);
    waitFor(job, rows, Role.WAIT_AFTER);
    moveOn(job, rows);
    for (Row row : sheet.one(Role.FAMILY_SETUP) == null ? List.<Row>of() : rows) {
      Number time = sheet.cell(Role.FAMILY_SETUP, row, job::subject).map(Cell::value).orElse(null);
      row.run(() -> shop.setups.addBefore(places(row), family, time));
    }
  }

  /** Lots are equal, so where a transfer batch does not divide the quantity, they are larger. */
  private void moveOn(JobDraft job, List<Row> rows) {
    Cell size = sheet.cell(Role.TRANSFER_BATCH, rows, job::subject).orElse(null);
    int lots = sheet.cell(Role.LOTS, rows, job::subject).map(Cell::count).orElse(1);
    if (size != null && size.measured().value().doubleValue() < 0) {
      throw size.error("; give a number above 0");
    } else if (size != null && !Exact.isZero(size.value())) {
      Cell quantity = job.quantity(size);
      Number ratio = Exact.over(quantity.measured().value(), size.amountLike(quantity));
      lots = (int) (ratio.doubleValue() + 1e-9);
      if (lots > 0 && !Exact.same(ratio, lots)) {
        shop.noteOnce(
            "Where a transfer batch does not divide the quantity, the job moves on in fewer and larger equal lots.");
      }
    }

    Number setup =
        (lots > 1 ? rows : List.<Row>of())
            .stream()
                .map(row -> setup(job, row))
                .max(Comparator.comparingDouble(Number::doubleValue))
                .orElse(0);
    job.moveOnIn(Math.max(1, lots), setup);
  }

  private Number setup(JobDraft job, Row row) {
    return setups.stream()
        .map(field -> WorkTimes.duration(job, field, row))
        .reduce(0L, Exact::plus);
  }

  private void waitFor(JobDraft job, List<Row> rows, Role side) {
    for (Field field : sheet.all(side)) {
      field.cells(rows, job::subject).reduce(Cell::agreeing).ifPresent(job::waitFor);
    }
  }

  private void addDurations(JobDraft job, Row row, Map<String, Number> durations) {
    Number fixed = setup(job, row);
    List<String> all = places(row);
    boolean isPaired =
        machines.size() > 1
            && machines.size() == work.size()
            && work.get(0).role().equals(work.get(1).role());
    for (String place : all) {
      Number time = null;
      for (int i = 0; i < work.size(); i++) {
        Cell cell = work.get(i).cell(row, job::subject);
        boolean isForOther = isPaired && !machinesIn(machines.get(i), row).contains(place);
        String text = isForOther ? "" : timeAt(cell, place, all);
        if (!text.isEmpty()) {
          String where = sheet.shape == SheetShape.TASK_LIST ? "" : place;
          Number own = WorkTimes.duration(job, cell.field(), row, text, where);
          if (time != null && !Exact.same(time, own)) {
            askWhich(job, work.get(0), cell);
          }
          time = own;
        }
      }
      if (time == null && (isPaired || setups.isEmpty())) {
        throw row.error("%s has no time on '%s'; give one", job.subject(), place);
      } else if (durations.put(place, Exact.plus(fixed, time == null ? 0 : time)) != null) {
        throw row.error(
            "%s has the step of this row twice on '%s'; number its steps apart, or remove a row",
            job.subject(), place);
      }
    }
  }

  private void askWhich(JobDraft job, Field first, Cell second) {
    String reason =
        "and " + Words.quoted(first.column().label) + " give " + job.subject() + " different times";
    Answer choose = second.field().as(Role.IGNORE, "to choose");
    shop.ask(
        second,
        reason,
        "",
        List.of(first.as(Role.IGNORE, ""), choose, first.as(Role.SETUP, "to add them")));
  }

  /** The part of a cell that is for one of the row's places: it may list a time for each. */
  private String timeAt(Cell cell, String place, List<String> all) {
    String text = cell.text();
    if (cell.field().role().is(Role.STAGE_TIME)) {
      return cell.field().title().equals(place) ? text : "";
    } else if (cell.field().role().is(Role.MACHINE_TIMES)) {
      return cell.field().timed(cell.row()).get(all.indexOf(place)).getValue();
    } else if (all.size() == 1 || machines.isEmpty()) {
      return text;
    } else if (all.size() == 2
        && text.matches("\\d+,\\d+")
        && !sheet.table.sheet.mayGroupWithPoints()
        && shop.settings.decimal() == null) {
      shop.ask(
          cell,
          "has " + Words.quoted(text) + ", which may be one time or one for each machine",
          "write two as in 4|6",
          List.of(Answer.setting("decimal", "comma", "if it is one")));
    }
    String between =
        text.matches(".*[|;/].*")
            ? " ?[|;/] ?"
            : text.matches(".*(, |\\[|,.*,).*") ? ", ?" : "(?<=\\d) (?=\\d+( |$))";
    String[] parts = text.replaceAll("^\\[|]$", "").split(between, -1);
    return parts.length == all.size() && Column.split(text, Measure::of) == null
        ? parts[all.indexOf(place)]
        : text;
  }

  private void pin(JobDraft job, List<Row> rows) {
    Cell start = sheet.cell(Role.FIXED_START, rows, job::subject).orElse(null);
    Cell named = sheet.cell(Role.FIXED_MACHINE, rows, job::subject).orElse(null);
    if (start == null && named != null) {
      throw rows.get(0)
          .error(
              "%s has a fixed machine but no fixed start; give one, or name only that machine for the operation",
              job.subject());
    } else if (start == null) {
      return;
    }
    // A start on just one of several rows is on that row's machine.
    boolean isChosen = rows.size() > 1 && start.field().cells(rows, job::subject).count() == 1;
    List<String> at =
        named != null ? List.of(named.text()) : isChosen ? places(start.row()) : List.of();
    if (at.isEmpty()) {
      job.last().pin(start.value());
      return;
    }
    String machine = at.size() > 1 ? null : plant.machineOf(at.get(0), places(start.row()).get(0));
    if (machine == null) {
      throw rows.get(0)
          .error(
              "%s is fixed to %s, which is not one of the operation's machines; name one under 'fixed machine'",
              job.subject(), Words.quoted(at, 3));
    }
    job.last().pin(start.value(), machine);
  }

  /** A remaining time without a start shortens the operation. */
  private void report(JobDraft job, List<Row> rows) {
    Function<Role, Optional<Cell>> cell = role -> sheet.cell(role, rows, job::subject);
    Optional<Cell> end = cell.apply(Role.ACTUAL_END);
    Optional<Cell> start = cell.apply(Role.ACTUAL_START);
    Optional<Number> remaining = cell.apply(Role.REMAINING).map(Cell::value);
    if (start.isEmpty() && end.isEmpty()) {
      remaining.ifPresent(time -> job.last().duration(time));
      return;
    }
    Cell first = start.orElseGet(end::orElseThrow);
    ActualBuilder actual = job.last().began(Rules.fromStart(first));
    end.map(Rules::fromStart).ifPresent(actual::ended);
    remaining.ifPresent(actual::remaining);
    // A time on just one of several rows is on that row's machine.
    List<String> at =
        cell.apply(Role.ACTUAL_MACHINE)
            .map(named -> List.of(named.text()))
            .orElse(
                first.field().cells(rows, job::subject).count() == 1
                    ? places(first.row())
                    : List.of());
    String machine = at.size() == 1 ? plant.machineOf(at.get(0), places(first.row()).get(0)) : null;
    if (machine != null) {
      actual.on(machine);
    } else if (cell.apply(Role.ACTUAL_MACHINE).isPresent()) {
      throw first
          .row()
          .error(
              "%s ran on %s, which is no machine of its stage; correct the name",
              job.subject(), Words.quoted(at, 1));
    }
  }
}
