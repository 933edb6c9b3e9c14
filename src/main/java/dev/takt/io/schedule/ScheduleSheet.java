package dev.takt.io.schedule;

import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.cells.HeadedSheet;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.cells.XlsxSheet;
import dev.takt.io.guess.Headers;
import dev.takt.problem.Problem;
import dev.takt.replan.Actual;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A schedule as a sheet: a row per operation with its start, or a column of jobs in order. */
final class ScheduleSheet {
  private final List<Sheet> book;
  private final Sheet sheet;
  private final Problem problem;
  private final HeadedSheet table;
  private final PlanColumns columns;

  private ScheduleSheet(List<Sheet> book, Problem problem) throws IOException {
    this.book = book;
    this.problem = problem;
    sheet =
        Collections.min(
            book,
            Comparator.comparingInt(
                each ->
                    each.name().equals(PlanWorkbook.SCHEDULE)
                            || each.name().equalsIgnoreCase("actuals")
                        ? 0
                        : each.isHidden() ? 2 : 1));
    table = Headers.find(sheet, row -> true);
    columns = new PlanColumns(table);
  }

  /** Null if the source is no sheet with a job column, and so may be a plain job order. */
  static @Nullable ScheduleSheet of(Source source, Problem problem) throws IOException {
    List<Sheet> book = Sheet.all(source);
    ScheduleSheet found = book.isEmpty() ? null : new ScheduleSheet(book, problem);
    int job = found == null ? -1 : found.columns.job;
    if (found != null && job < 0 && found.sheet instanceof XlsxSheet) {
      throw found
          .table
          .header()
          .error("no column is headed 'job'; give the columns job, stage, machine and start");
    }
    // In a job order, a job may well be called 'part'.
    return found != null
            && job >= 0
            && (found.hasStarts() || problem.jobIndex(found.table.header().cell(job)) < 0)
        ? found
        : null;
  }

  boolean hasStarts() {
    return !columns.starts.isEmpty();
  }

  List<String> order() throws IOException {
    List<String> order = new ArrayList<>();
    PlanNames names = new PlanNames(sheet, problem);
    table.forEach(row -> order.add(names.job(row.verbatim(columns.job))));
    return order;
  }

  void readInto(
      StatedOperations operations,
      Violations violations,
      SheetOptions options,
      Consumer<String> notes)
      throws IOException {
    if (columns.stage < 0
        && columns.machine < 0
        && columns.machineName < 0
        && problem.stages() > 1) {
      throw table.header().error("no column is headed 'stage'; add it");
    }
    PlanTimes times = new PlanTimes(sheet, table, columns, problem.clock().orElse(null), options);
    PlanNames names = new PlanNames(sheet, problem);
    PlanRows rows = new PlanRows(problem, columns, names, times, operations, violations);
    table.forEach(row -> rows.read(unmerged(row)));
    rows.report(notes);
    List<Actual> actuals =
        columns.hasReports()
            ? actuals(times, true, operations.plan == null ? note -> {} : notes)
            : List.of();
    operations.statesFacts |= !actuals.isEmpty();
    PlanDraft plan = operations.plan;
    if (plan != null) {
      plan.actuals.addAll(actuals);
    }
    for (Sheet other : book) {
      if (other.name().equals(PlanWorkbook.STATES)) {
        operations.statesFacts = true;
        readStates(other, plan, names, times);
      }
    }
    List<String> absent = operations.plan == null ? operations.rejectAbsent() : List.of();
    if (!absent.isEmpty()) {
      notes.accept("the jobs without rows count as rejected: " + Words.quoted(absent, 12));
    }
  }

  /** Reads the sheet as what the shop reports. */
  List<Actual> actuals(SheetOptions options, Consumer<String> notes) throws IOException {
    boolean isPlan = columns.isPlan();
    if (!columns.hasReports()
        && columns.actualStarts(isPlan).isEmpty()
        && columns.actualEnds(isPlan).isEmpty()) {
      throw table
          .header()
          .error(
              "no column reports anything; add 'actual start', 'actual end', 'remaining' or 'quantity done'");
    }
    List<Actual> actuals =
        actuals(
            new PlanTimes(sheet, table, columns, problem.clock().orElse(null), options),
            isPlan,
            notes);
    noteUnread(false, notes);
    if (!isPlan && book.size() > 1) {
      notes.accept("only the sheet '" + sheet.name() + "' is read");
    }
    return actuals;
  }

  private List<Actual> actuals(PlanTimes times, boolean isPlan, Consumer<String> notes)
      throws IOException {
    ActualRows rows =
        new ActualRows(problem, columns, new PlanNames(sheet, problem), times, isPlan);
    table.forEach(row -> rows.read(unmerged(row)));
    return rows.finish(notes);
  }

  private static void readStates(
      Sheet states, @Nullable PlanDraft plan, PlanNames names, PlanTimes times) throws IOException {
    HeadedSheet listed = Headers.find(states, row -> row.cells().contains("family"));
    List<String> keys = listed.header().cells();
    listed.forEach(
        row -> {
          int left = keys.indexOf("setupLeft");
          if (plan != null) {
            plan.addState(
                key ->
                    row.cell(keys.indexOf(key)).isEmpty()
                        ? null
                        : key.equals("stage") || key.equals("machine")
                            ? row.cell(keys.indexOf(key))
                            : names.family(row.verbatim(keys.indexOf(key))),
                row.cell(left).isEmpty() ? BigDecimal.ZERO : times.number(row, left).time());
          }
        });
  }

  /** Accounts for the columns and the sheets that give nothing to the schedule. */
  void checkTheRest(Violations violations, Consumer<String> notes) throws IOException {
    noteUnread(!hasStarts(), notes);
    for (Sheet other : book) {
      if (!other.equals(sheet)) {
        Printouts.check(other, sheet, violations, notes);
      }
    }
  }

  private void noteUnread(boolean isOrder, Consumer<String> notes) {
    List<String> unread = columns.unread(isOrder);
    if (!unread.isEmpty()) {
      notes.accept(
          (isOrder ? "there is no column 'start', so only the order of the jobs counts; " : "")
              + "not read: the column"
              + (unread.size() > 1 ? "s " : " ")
              + String.join(", ", unread));
    }
  }

  /** A job or a machine that is merged down over several rows holds for each. */
  private static Row unmerged(Row row) {
    if (row.merged().isEmpty()) {
      return row;
    }
    List<String> cells = new ArrayList<>();
    for (int column = 0;
        column < Math.max(row.cells().size(), Collections.max(row.merged().keySet()) + 1);
        column++) {
      cells.add(row.merged().getOrDefault(column, row.verbatim(column)));
    }
    return new Row(row.place(), cells);
  }
}
