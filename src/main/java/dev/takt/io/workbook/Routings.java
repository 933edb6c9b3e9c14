package dev.takt.io.workbook;

import dev.takt.io.cells.Column;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetShape;
import dev.takt.io.mapping.StepOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's rows into jobs, a job's rows into steps, and a step's rows into operations. */
final class Routings {
  private final Shop shop;
  private final Fields sheet;
  private final Function<Row, List<String>> places;
  private final @Nullable Field step;

  /** The rows under each name, without those that only sum others up. */
  final Map<String, List<Row>> rows;

  /** The summaries above each task of an outline, the nearest first. */
  private final Map<String, List<Map.Entry<String, List<Row>>>> summaries = new HashMap<>();

  Routings(Shop shop, Fields sheet, Function<Row, List<String>> places) {
    this.shop = shop;
    this.sheet = sheet;
    this.places = places;
    step = sheet.one(Role.steps());
    rows = new LinkedHashMap<>(sheet.names().groups());
    Spellings spellings = new Spellings("jobs");
    rows.forEach(
        (job, own) -> {
          if (sheet.shape != SheetShape.TASK_LIST) {
            own.get(0).run(() -> spellings.check(job));
          } else if (own.size() > 1) {
            Row row = own.get(1);
            throw row.error(
                "two jobs are named '%s'; rename one, or add a column 'machine' if these are its operations",
                job);
          }
        });
    sheet.all(Role.OUTLINE, Role.OUTLINE_LEVEL).stream()
        .findFirst()
        .ifPresent(this::leaveOutSummaries);
    OrderSheet orders = shop.orders;
    Field key = key();
    if (orders != null && key != null) {
      rows.replaceAll(
          (job, own) ->
              !orders.isOrder(job)
                  ? own
                  : own.stream()
                      .flatMap(
                          row ->
                              completed(
                                  row, key, rows.getOrDefault(orders.productOf(job), List.of())))
                      .toList());
    }
  }

  private @Nullable Field key() {
    return step == null ? sheet.one(Role.OPERATION) : step;
  }

  /**
   * An order's row without a machine or a time changes only what it fills in of its product's rows
   * for that step.
   */
  private Stream<Row> completed(Row own, Field key, List<Row> product) {
    List<Field> work = sheet.work();
    boolean isTimed = work.stream().anyMatch(field -> !field.text(own).isEmpty());
    List<Row> same = product.stream().filter(row -> key.text(row).equals(key.text(own))).toList();
    if (same.isEmpty() || (isTimed && !places.apply(own).isEmpty())) {
      return Stream.of(own);
    }
    List<Row> there =
        same.stream()
            .filter(
                row ->
                    places.apply(own).isEmpty() || places.apply(row).containsAll(places.apply(own)))
            .toList();
    return (there.isEmpty() ? same.subList(0, 1) : there)
        .stream()
            .map(
                row -> {
                  List<String> cells = new ArrayList<>();
                  Map<Integer, String> shown = new HashMap<>();
                  for (Column column : sheet.table.columns) {
                    boolean isOwn =
                        !own.mergedCell(column.index).isEmpty()
                            || (isTimed
                                && work.stream().anyMatch(field -> field.column() == column));
                    cells.add((isOwn ? own : row).mergedCell(column.index));
                    shown.put(column.index, (isOwn ? own : row).shown(column.index));
                  }
                  return new Row(
                      own.place(), cells, cells, Map.of(), new Sheet.Look(shown, false, false));
                });
  }

  private void leaveOutSummaries(Field outline) {
    Deque<Map.Entry<String, List<Row>>> above = new ArrayDeque<>();
    Set<String> found = new LinkedHashSet<>();
    for (Map.Entry<String, List<Row>> task : rows.entrySet()) {
      String own = outline.text(task.getValue().get(0));
      boolean areLevels = outline.role().is(Role.OUTLINE_LEVEL);
      above.removeIf(
          other -> !Lists.isUnder(own, outline.text(other.getValue().get(0)), areLevels));
      summaries.put(task.getKey(), List.copyOf(above));
      above.forEach(summary -> found.add(summary.getKey()));
      above.push(Map.entry(task.getKey(), task.getValue()));
    }
    for (String summary : found) {
      new JobDraft(shop, summary, sheet.table.header)
          .state(sheet, Objects.requireNonNull(rows.remove(summary)));
    }
    for (String task : rows.keySet()) {
      summaries.getOrDefault(task, List.of()).forEach(each -> shop.links.join(each.getKey(), task));
    }
    shop.note(
        found,
        "The row %s sums up those below it, which take its links and dates.",
        "The rows %s sum up those below them, which take their links and dates.");
  }

  /** Gives a task the dates of its summaries, where it has none. */
  void inherit(JobDraft job) {
    for (Map.Entry<String, List<Row>> summary : summaries.getOrDefault(job.name, List.of())) {
      for (Role role : List.of(Role.RELEASE, Role.DUE, Role.DEADLINE)) {
        sheet
            .cell(role, summary.getValue(), job::subject)
            .ifPresent(cell -> job.facts.putIfAbsent(role, cell));
      }
    }
  }

  /** A product's rows, in which an order's own rows replace those of the same step. */
  List<Row> of(String route, String job) {
    List<Row> listed = rows.getOrDefault(route, List.of());
    Field key = key();
    if (key == null || shop.orders == null || !shop.orders.isOrder(job) || !rows.containsKey(job)) {
      return listed;
    }
    Map<String, List<Row>> own =
        rows.get(job).stream()
            .collect(Collectors.groupingBy(key::text, LinkedHashMap::new, Collectors.toList()));
    Set<String> replaced = Set.copyOf(own.keySet());
    List<Row> merged = new ArrayList<>();
    for (Row row : listed) {
      merged.addAll(
          replaced.contains(key.text(row))
              ? Objects.requireNonNullElse(own.remove(key.text(row)), List.<Row>of())
              : List.of(row));
    }
    own.values().forEach(merged::addAll);
    return merged;
  }

  /** The steps of a job: each with the operations that run side by side, each with its rows. */
  List<List<List<Row>>> steps(List<Row> own) {
    if (sheet.one(Role.ELIGIBLE_MACHINE) != null && step == null) {
      return List.of(List.of(own));
    } else if (step == null || own.size() == 1) {
      return operations(own).stream().map(List::of).toList();
    }
    for (Row row : own) {
      if (step.text(row).isEmpty()) {
        throw row.error("the row has no step; give a number");
      }
    }
    return StepOrder.of(step.column(), own).stream()
        .map(
            same ->
                step.role().is(Role.PARALLEL_STEP, Role.SIDE_BY_SIDE)
                    ? operations(same)
                    : List.of(same))
        .toList();
  }

  /** Neighbouring rows with one name and different machines are one operation. */
  private List<List<Row>> operations(List<Row> own) {
    List<List<Row>> operations = new ArrayList<>();
    for (Row row : own) {
      List<Row> last = operations.isEmpty() ? List.of() : operations.get(operations.size() - 1);
      String name = sheet.text(Role.OPERATION, row);
      if (!name.isEmpty()
          && !last.isEmpty()
          && sheet.text(Role.OPERATION, last.get(0)).equals(name)
          && last.stream()
              .allMatch(each -> Collections.disjoint(places.apply(each), places.apply(row)))) {
        last.add(row);
      } else {
        operations.add(new ArrayList<>(List.of(row)));
      }
    }
    return operations;
  }

  /** Names the operation that was last added. A step alone serves as its name. */
  void label(JobDraft job, Row row) {
    String name = sheet.text(Role.OPERATION, row);
    String number = step == null ? "" : step.text(row);
    if (!name.isEmpty() || !number.isEmpty()) {
      job.last().name(name.isEmpty() ? number : name).step(name.isEmpty() ? "" : number);
    }
  }
}
