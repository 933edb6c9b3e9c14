package dev.takt.io.schedule;

import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The work lists and the orders only show a plan. Each of their rows is sealed in a hidden cell, so
 * that an edit there, which can have no effect, does not pass unseen.
 */
final class Printouts {
  static final String HEADING = "seal";

  private static final int TITLE_ROWS = 50;

  private final Violations violations;
  private final String remedy;
  private final BitSet seen = new BitSet();
  private @Nullable Row header;
  private int rowsAbove;
  private long expected;
  private boolean faulty;
  private boolean reordered;
  private @Nullable String remark;

  private Printouts(Sheet plan, Violations violations) {
    this.violations = violations;
    remedy =
        "; give starts and machines on the sheet '%s' and all else in the problem, then undo the change here or delete this sheet"
            .formatted(plan.name());
  }

  /** The seal of a row with these cells, at that index among so many. */
  static String seal(long index, long count, List<String> headings, List<?> cells) {
    List<String> texts = new ArrayList<>(List.of(index + "/" + count));
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      String text =
          cell instanceof BigDecimal number
              ? number.stripTrailingZeros().toPlainString()
              : cell.toString();
      // A format without the time makes a bare date of midnight.
      text =
          Written.fingerprint(
              text.endsWith("T00:00") ? text.substring(0, text.length() - 6) : text);
      if (!text.equals("0")) {
        texts.add(headings.get(column) + text);
      }
    }
    return texts.get(0) + "/" + Written.checksum(String.join("/", texts));
  }

  /** Looks at a sheet beside the one that holds the plan. */
  static void check(Sheet sheet, Sheet plan, Violations violations, Consumer<String> notes)
      throws IOException {
    Printouts printout = new Printouts(plan, violations);
    sheet.forEach(printout::visit);
    String place = "sheet '" + sheet.name() + "'";
    if (printout.header == null) {
      if (printout.rowsAbove > 0
          && !sheet.isHidden()
          && !PlanWorkbook.UNSEALED.contains(sheet.name())) {
        notes.accept(place + " is not read; the plan is the sheet '" + plan.name() + "'");
      }
    } else if (!printout.faulty && printout.seen.cardinality() < printout.expected) {
      violations.add(place + " has lost rows, but it only shows the plan" + printout.remedy);
    } else if (printout.reordered) {
      notes.accept(
          place
              + " has its rows in a new order, which moves nothing; to move work, change its start on the sheet '"
              + plan.name()
              + "'");
    }
    if (printout.remark != null) {
      notes.accept(printout.remark + " has a remark beside the table, which is not read");
    }
  }

  private boolean visit(Row row) {
    if (header == null) {
      if (row.cells().contains(Written.HEADING) && row.cells().contains("job")) {
        throw row.error(
            "this is a second schedule, and only one can count; delete the sheet that is not meant");
      }
      header = row.cells().contains(HEADING) && row.cells().contains("Job") ? row : null;
      return ++rowsAbove < TITLE_ROWS;
    }
    int column = header.cells().indexOf(HEADING);
    String[] parts = row.cell(column).split("/", -1);
    long index = NumberNotation.whole(parts[0]);
    expected = parts.length == 3 ? NumberNotation.whole(parts[1]) : -1;
    List<String> cells = row.cells().subList(0, Math.min(column, row.cells().size()));
    faulty =
        index < 0
            || index >= Math.min(expected, ResultSheets.XLSX_ROWS)
            || seen.get((int) index)
            || !row.cell(column).equals(seal(index, expected, header.cells(), cells));
    if (faulty) {
      violations.add(row.place() + " was changed, but that sheet only shows the plan" + remedy);
      return false;
    }
    reordered |= index < seen.length();
    seen.set((int) index);
    if (remark == null && row.cells().size() > column + 1) {
      remark = row.place();
    }
    return true;
  }
}
