package dev.takt.io.workbook;

import dev.takt.io.ReadOptions;
import dev.takt.io.cells.Column;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.mapping.Holds;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.OperationBuilder;
import dev.takt.problem.ProblemBuilder;
import dev.takt.store.Exact;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job while its rows are read. It enters the problem with its first operation. */
final class JobDraft {
  /** The roles that hold for a whole job if its rows agree, and otherwise each for its own row. */
  private static final Role[] SHARED = {Role.FAMILY, Role.QUANTITY, Role.BATCH_SIZE, Role.LOAD};

  final String name;

  /** What its rows say of the whole job. */
  final Map<Role, Cell> facts = new LinkedHashMap<>();

  private final Map<String, String> labels = new LinkedHashMap<>();
  private final Shop shop;
  private final Row origin;
  private ProblemBuilder.@Nullable Job job;
  private Number wait = 0L;
  private int lastStage;

  /** The lots in which it moves on to its next operation. */
  private int lots = 1;

  private boolean hasLots;

  /** The first lot comes after all of a setup, and not only its own share of it. */
  private Number lotDelay = 0L;

  /** Its operations so far, and those of them that the next must follow. */
  private int count;

  private int[] previous = {};

  /** The job that this is a part of, or its own name. */
  private String whole;

  JobDraft(Shop shop, String name, Row origin) {
    this.shop = shop;
    this.name = name;
    this.origin = origin;
    whole = name;
  }

  /**
   * A job for an operation that runs beside another of this one. Only this one counts in the
   * objective.
   */
  JobDraft part(String label) {
    JobDraft part = new JobDraft(shop, name + " (" + label + ")", origin);
    part.whole = name;
    part.facts.putAll(facts);
    part.labels.putAll(labels);
    part.facts.keySet().removeIf(role -> !role.is(SHARED) && !role.is(Role.RELEASE));
    return part;
  }

  String subject() {
    return "job '" + name + "'";
  }

  /** Takes what these rows say of the whole job. */
  void state(Fields sheet, List<Row> rows) {
    for (Column column : sheet.labels) {
      String text = column.text(rows.get(0));
      if (!text.isEmpty()
          && !text.equals(name)
          && rows.stream()
              .map(column::text)
              .allMatch(other -> other.isEmpty() || other.equals(text))) {
        labels.putIfAbsent(
            sheet.all(Role.PRODUCT).stream().anyMatch(field -> field.column() == column)
                ? "Product"
                : column.label,
            text);
      }
    }
    for (Field field : sheet.all) {
      Role role = field.role();
      boolean isFact =
          field.holds() == Holds.LINKS || Rules.OF_JOB.containsKey(role) || role.is(SHARED);
      List<Cell> cells = isFact ? field.cells(rows, this::subject).toList() : List.of();
      if (field.holds() == Holds.LINKS) {
        cells.forEach(cell -> shop.links.add(name, cell));
      } else if (!role.is(SHARED)) {
        cells.forEach(cell -> facts.merge(role, cell, Cell::agreeing));
      } else if (cells.stream().map(Cell::text).distinct().count() == 1) {
        facts.putIfAbsent(role, cells.get(0));
      }
    }
  }

  /** The row's own cell under that role, or else the job's. */
  Optional<Cell> cell(Role role, Fields sheet, Row row) {
    return sheet.cell(role, row, this::subject).or(() -> Optional.ofNullable(facts.get(role)));
  }

  /** Whether this sheet or that of the orders has such a column. */
  boolean has(Role role, Fields sheet) {
    return Stream.concat(Stream.of(sheet), shop.sheets(SheetKind.JOBS))
        .anyMatch(each -> each.one(role) != null);
  }

  /** The quantity that a cell of one of its rows needs. */
  Cell quantity(Cell needing) {
    return cell(Role.QUANTITY, needing.field().sheet(), needing.row())
        .orElseThrow(
            () ->
                needing.error(
                    ", but no quantity that the times are for; add a column 'quantity', and give the times for one piece"));
  }

  /** Takes the setup that is part of its last operation's duration. */
  void moveOnIn(int parts, Number setup) {
    lots = parts;
    lotDelay = Exact.over(Exact.times(setup, parts - 1), parts);
  }

  /** Adds the operations of one step, which all follow those of the step before. */
  void addSideBySide(List<List<Row>> operations, Consumer<List<Row>> adder) {
    if (operations.size() == 1) {
      adder.accept(operations.get(0));
      return;
    }
    int[] before = previous;
    Number waitBefore = wait;
    int lotsBefore = lots;
    Number delayBefore = lotDelay;
    int first = count;
    Set<List<Number>> exits = new HashSet<>();
    for (List<Row> rows : operations) {
      previous = before;
      wait = waitBefore;
      lots = lotsBefore;
      lotDelay = delayBefore;
      adder.accept(rows);
      exits.add(List.of(wait.doubleValue(), lots, lotDelay.doubleValue()));
    }
    previous = IntStream.range(first, count).toArray();
    if (exits.size() > 1 || previous.length > operations.size()) {
      throw operations
          .get(0)
          .get(0)
          .error(
              subject()
                  + " has operations side by side that wait before its start, or differ in the wait or the lots after them; make them alike");
    }
  }

  boolean hasWork() {
    return job != null;
  }

  /** Adds to the least time before its next operation, or before its end. */
  void waitFor(Cell time) {
    wait = Exact.plus(wait, time.value());
  }

  /**
   * Adds the operation of these rows, with its time at each place that can run it. Returns its
   * family.
   */
  String add(Fields sheet, List<Row> rows, Map<String, Number> times) {
    Row row = rows.get(0);
    lastStage = shop.plant.stageOf(times.keySet().iterator().next());
    boolean isFirst = job == null;
    if (job == null) {
      job = shop.builder.job(name);
      markWait();
    }
    String usual = family();
    String family = sheet.cell(Role.FAMILY, rows, this::subject).map(Cell::text).orElse(usual);
    shop.plant.addOperation(job, times, family);
    follow();
    if (!family.equals(usual)) {
      last().family(family);
    }
    if (lots > 1) {
      last().lots(lots);
      hasLots = true;
      wait = Exact.plus(wait, lotDelay);
      if (!Exact.isZero(lotDelay)) {
        shop.noteOnce(
            "A setup is part of its operation, so each transfer lot waits as long as the first must for it.");
      }
      lots = 1;
    }
    takeWait();
    fillBatch(sheet, row);
    shop.materials.add(this, sheet, rows);
    shop.resources.of(sheet, rows).forEach((resource, amount) -> last().needs(resource, amount));
    for (Field field : sheet.all) {
      BiConsumer<OperationBuilder, Cell> rule = Rules.OF_OPERATION.get(field.role());
      Cell cell = rule == null ? null : sheet.cell(field.role(), rows, this::subject).orElse(null);
      if (cell != null && isFirst && field.holds() == Holds.LENGTH) {
        throw row.error(
            subject()
                + " has a longest wait on its first operation; put it on the operation that follows the wait");
      } else if (cell != null && rule != null) {
        rule.accept(last(), cell);
      }
    }
    return family;
  }

  private void follow() {
    if (count > 0 && !Arrays.equals(previous, new int[] {count - 1})) {
      last().follows(previous);
    }
    previous = new int[] {count++};
  }

  private void fillBatch(Fields sheet, Row row) {
    Plant.Stage stage = shop.plant.stages.get(lastStage);
    Cell capacity = stage.batch;
    if (capacity == null) {
      return;
    }
    Cell load = cell(Role.LOAD, sheet, row).orElse(null);
    if (load != null) {
      last().size(load.amountLike(capacity));
    } else if (has(Role.LOAD, sheet) || !capacity.measured().unit().text().isEmpty()) {
      throw row.error(
          "%s has no load at '%s', which runs batches; give one under 'load size'",
          subject(), stage.name);
    } else {
      shop.noteOnce("There is no column 'load size', so the capacity of a batch counts jobs.");
    }
  }

  OperationBuilder last() {
    return Objects.requireNonNull(job).lastOperation();
  }

  /** A wait lies between operations, so one at either end of the job gets one of length 0. */
  private void markWait() {
    if (!Exact.isZero(wait)) {
      Objects.requireNonNull(job).operation(lastStage, 0).lastOperation().name("wait");
      follow();
    }
  }

  private void takeWait() {
    if (!Exact.isZero(wait)) {
      last().minWait(wait);
      wait = 0L;
    }
  }

  /** Without work, it becomes a milestone. */
  void finish() {
    origin.run(() -> complete(job == null ? shop.builder.job(name).operation(0, 0) : job));
  }

  private void complete(ProblemBuilder.Job target) {
    job = target;
    if (lots > 1 && !hasLots && count > 1) {
      shop.noteOnce(
          "Transfer lots in a job's last row have no effect; give them in the row of the operation that they leave.");
    }
    markWait();
    takeWait();
    if (facts.containsKey(Role.FAMILY) || !whole.equals(name)) {
      target.family(family());
    }
    Optional.ofNullable(labels.get("Product"))
        .ifPresent(product -> target.label("Product", product));
    Optional.ofNullable(facts.get(Role.QUANTITY))
        .ifPresent(quantity -> target.label("Quantity", quantity.text()));
    labels.forEach(target::label);
    for (Cell cell : facts.values()) {
      BiConsumer<ProblemBuilder.Job, Cell> rule = Rules.OF_JOB.get(cell.field().role());
      if (rule != null) {
        cell.row().run(() -> rule.accept(target, cell));
      }
    }
    if (shop.options.shop() == ReadOptions.Shop.OPEN) {
      target.anyOrder(true);
    }
    if (!whole.equals(name)) {
      target.weight(0);
    }
  }

  /** Without one of its own, a job is a family by itself. */
  private String family() {
    Cell cell = facts.get(Role.FAMILY);
    return cell == null ? whole : cell.text();
  }
}
