package dev.takt.io.guess;

import dev.takt.io.Dates;
import dev.takt.io.cells.Column;
import dev.takt.io.cells.HeadedSheet;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Table;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Mapping;
import dev.takt.io.mapping.Mapping.ColumnMapping;
import dev.takt.io.mapping.Mapping.SheetMapping;
import dev.takt.io.mapping.Question;
import dev.takt.io.mapping.SheetKind;
import dev.takt.io.mapping.Statement;
import dev.takt.io.mapping.Statement.Origin;
import dev.takt.io.mapping.Statement.Topic;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Proposes mappings for one file. It keeps the tables, since each answer calls for a new proposal.
 */
public final class Guesser {
  private final List<Sheet> sheets;
  private final Map<List<Object>, Table> tables = new HashMap<>();
  private final Map<List<Object>, Heading> headings = new HashMap<>();
  private final Map<List<Object>, Boolean> filled = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();

  /** A mapping, with the table of each of its sheets that is read. */
  public record Proposal(Mapping mapping, List<Table> tables) {}

  public Guesser(List<Sheet> sheets) {
    this.sheets = sheets;
  }

  /**
   * Proposes how to read the sheets. A saved mapping's record of a heading counts only where the
   * proposal would differ without it, so that new cells still raise their questions.
   */
  public Proposal propose(List<Statement> said, List<Objective> objectives) throws IOException {
    List<Statement> all = renamed(said);
    Set<Statement> resting =
        all.stream()
            .filter(each -> each.origin() == Origin.RECORD)
            .collect(Collectors.toCollection(HashSet::new));
    while (true) {
      Inquiry inquiry = new Inquiry(this, all, resting, objectives);
      try {
        Proposal proposal = propose(inquiry);
        if (!resting.removeIf(record -> differs(proposal.mapping(), record))) {
          return proposal;
        }
      } catch (InputException e) {
        if (!resting.removeIf(record -> true)) {
          throw e;
        }
      }
    }
  }

  /**
   * A weekly export may have a new name. Then the one sheet that is new is the one that is gone.
   */
  private List<Statement> renamed(List<Statement> said) {
    Set<String> named = new HashSet<>();
    said.stream()
        .filter(each -> each.origin() != Origin.OPTION)
        .forEach(each -> named.add(each.sheet()));
    named.remove("");
    List<String> present = sheets.stream().map(Sheet::name).toList();
    List<String> gone = named.stream().filter(name -> !Statement.isAmong(name, present)).toList();
    List<String> added = present.stream().filter(name -> !Statement.isAmong(name, named)).toList();
    if (gone.size() != 1
        || added.size() != 1
        || (present.size() > 1 && SheetKind.named(added.get(0)) != null)) {
      return said;
    }
    return said.stream()
        .map(each -> gone.contains(each.sheet()) ? each.on(added.get(0)) : each)
        .toList();
  }

  private static boolean differs(Mapping mapping, Statement record) {
    for (SheetMapping sheet : mapping.sheets()) {
      if (Statement.same(sheet.name(), record.sheet()) && record.subject().isEmpty()) {
        Object found = record.topic() == Topic.KIND ? sheet.kind() : sheet.shape();
        return !mapping.isOpen(sheet) && !record.value().equals(found.toString());
      }
      for (ColumnMapping column : sheet.columns()) {
        if (Statement.same(sheet.name(), record.sheet())
            && Statement.same(column.label(), record.subject())
            && mapping.question(sheet.name(), column.label()).isEmpty()) {
          return !record
              .value()
              .equals(record.topic() == Topic.OF ? column.of() : column.meaning());
        }
      }
    }
    return false;
  }

  private Proposal propose(Inquiry inquiry) throws IOException {
    Book book = Book.sort(sheets, inquiry);
    List<Draft> drafts = book.drafts();
    List<Question> aboutSheets = inquiry.questions();
    try {
      proposeRoles(book, inquiry);
    } catch (InputException e) {
      // The fault may lie in a sheet that is only the likeliest.
      if (aboutSheets.isEmpty()) {
        throw e;
      }
      Mapping open =
          new Mapping(book.leftOut(), inquiry.settings, null, null, aboutSheets, List.of());
      return new Proposal(open, drafts.stream().map(draft -> draft.table).toList());
    }
    Notations notations = new Notations(inquiry, drafts);
    TimeUnit unit = notations.unit();
    Dates.Order dates = notations.dates();
    List<SheetMapping> mapped = new ArrayList<>();
    drafts.forEach(draft -> mapped.add(draft.finish(notations.decimal(draft))));
    mapped.addAll(book.leftOut());
    List<String> assumed = List.copyOf(inquiry.assumed);
    return new Proposal(
        new Mapping(mapped, notations.settings(), unit, dates, inquiry.questions(), assumed),
        drafts.stream().map(draft -> draft.table).toList());
  }

  private static void proposeRoles(Book book, Inquiry inquiry) {
    List<Draft> drafts = book.drafts();
    inquiry.requireStatedColumns(drafts);
    Draft work = drafts.get(0);
    if (work.table.size() == 0) {
      throw work.table.header.error("there are no rows below this header; add a row per job");
    }
    drafts.stream()
        .filter(draft -> draft.kind.isSite())
        .forEach(draft -> SiteColumns.propose(draft, work));
    Draft orders = book.draft(SheetKind.JOBS);
    Shapes.propose(work, book.draft(SheetKind.ROUTES));
    if (orders != null) {
      JobColumns.proposeOrders(orders, work);
    }
    Quantities.propose(work, orders);
    MaterialColumns.propose(work, orders);
    for (Draft draft : drafts.stream().filter(each -> !each.kind.isSite()).toList()) {
      Leftovers.settle(draft);
      Subtotals.ask(draft);
    }
  }

  /** A list about the shop may have a single column, and may be a title and a header alone. */
  boolean holdsTable(Sheet sheet, boolean isList) throws IOException {
    List<Object> key = List.of(sheet, isList);
    if (!filled.containsKey(key)) {
      int[] rows = {0};
      sheet.forEach(row -> row.isComment() || (!isList && row.filled() < 2) || ++rows[0] < 2);
      filled.put(key, rows[0] == 2);
    }
    return filled.get(key);
  }

  Table table(Sheet sheet, boolean isList, Inquiry inquiry) throws IOException {
    List<String> skipped = inquiry.settings.all("skip");
    List<Object> key = List.of(sheet, isList, skipped);
    if (!tables.containsKey(key)) {
      HeadedSheet headed =
          isList ? Headers.ofList(sheet) : Headers.find(sheet, inquiry::namesHeading);
      tables.put(key, new Table(headed, Subtotals.leftOut(headed.header(), skipped), spellings));
    }
    return tables.get(key);
  }

  /** That of a column, with its cell in any row of units. */
  Heading heading(Column column, SheetKind kind) {
    boolean hasUnit =
        column.index > 0
            && column.words < column.filled()
            && !NumberNotation.isBlank(column.unitCell);
    String text =
        hasUnit
            ? column.title + " (" + column.unitCell.replaceAll("[()\\[\\]]", "") + ")"
            : column.title;
    return headings.computeIfAbsent(List.of(text, kind), key -> Heading.of(text, kind));
  }
}
