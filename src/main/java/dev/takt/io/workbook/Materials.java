package dev.takt.io.workbook;

import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.SheetKind;
import dev.takt.problem.InputException;
import dev.takt.store.Exact;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The stocks and deliveries, and what operations use and make of them. */
final class Materials {
  private static final Role[] AMOUNTS = {
    Role.USES, Role.USES_PER_PIECE, Role.MAKES, Role.MAKES_PER_PIECE
  };

  private final Shop shop;
  private final Spellings spellings = new Spellings("materials");
  private final Set<String> known = new LinkedHashSet<>();
  private final Set<String> touched = new HashSet<>();

  /** By material: its first amount with a unit, which all others are converted to. */
  private final Map<String, Cell> units = new HashMap<>();

  /** By heading: the material that it names. */
  private final Map<String, Optional<String>> headed = new HashMap<>();

  Materials(Shop shop) {
    this.shop = shop;
  }

  void readStock(Fields sheet, Row row) {
    String name = spellings.check(sheet.text(Role.MATERIAL, row));
    Optional<Cell> stock =
        sheet.cell(new Role("stock"), row, () -> "the material " + Words.quoted(name));
    shop.builder.material(name, stock.map(cell -> amount(name, cell)).orElse(0));
    known.add(name);
  }

  void readDelivery(Fields sheet, Row row) {
    String name = spellings.check(sheet.text(Role.MATERIAL, row));
    if (shop.sheets(SheetKind.MATERIALS).findAny().isEmpty() && known.add(name)) {
      shop.builder.material(name, 0);
    }
    Function<Role, Cell> cell =
        role ->
            sheet
                .cell(role, row, () -> "the delivery")
                .orElseThrow(() -> row.error("the delivery has no %s; give one", role));
    Cell date = cell.apply(Role.DATE);
    if (date.value().doubleValue() < 0) {
      throw date.error(
          ", which is before the plan's start; add it to the stock, or give the date when it will come");
    }
    shop.builder.delivery(listed(name), date.value(), amount(name, cell.apply(Role.QUANTITY)));
  }

  /** Gives the job's last operation the amounts in its rows. */
  void add(JobDraft job, Fields sheet, List<Row> rows) {
    Map<String, Number> used = new LinkedHashMap<>();
    Map<String, Number> made = new LinkedHashMap<>();
    for (Field field : sheet.all(AMOUNTS)) {
      Cell cell = field.cells(rows, job::subject).reduce(Cell::agreeing).orElse(null);
      if (cell != null) {
        String name = materialOf(cell);
        Number pieces = field.role().is(Role.USES, Role.MAKES) ? 1 : pieces(job.quantity(cell));
        (field.role().is(Role.USES, Role.USES_PER_PIECE) ? used : made)
            .merge(name, Exact.times(amount(name, cell), pieces), Exact::plus);
        touched.add(name);
      }
    }
    used.forEach((name, amount) -> job.last().uses(name, amount));
    made.forEach((name, amount) -> job.last().makes(name, amount));
  }

  /** A quantity in dozens counts twelve pieces, and one in tonnes each tonne. */
  private static Number pieces(Cell quantity) {
    return quantity.measured().unit().countsPieces()
        ? quantity.value()
        : quantity.measured().value();
  }

  void finish() {
    shop.note(
        known.stream().filter(name -> !touched.contains(name)).toList(),
        "No operation uses the material %s.",
        "No operation uses the materials %s.");
  }

  /** The one that the column's heading names, or else the row. */
  private String materialOf(Cell amount) {
    Field field = amount.field();
    String named = field.sheet().text(Role.MATERIAL, amount.row());
    return headed
        .computeIfAbsent(field.title(), title -> Heading.among(title, known))
        .orElseGet(
            () -> {
              if (named.isEmpty()) {
                throw amount.error(
                    ", but no material; name one in a column 'material', and list it on a sheet 'Materials'");
              }
              return listed(named);
            });
  }

  private String listed(String name) {
    if (!known.contains(name)) {
      throw new InputException(
          "there is no material %s; %sadd it to a sheet 'Materials'"
              .formatted(
                  Words.quoted(name),
                  known.isEmpty() ? "" : "use one of " + Words.quoted(known, 20) + ", or "));
    }
    return name;
  }

  private Number amount(String material, Cell cell) {
    return cell.amountLike(
        cell.measured().unit().text().isEmpty()
            ? cell
            : units.computeIfAbsent(material, each -> cell));
  }
}
