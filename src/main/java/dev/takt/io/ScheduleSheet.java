package dev.takt.io;

import dev.takt.io.Sheet.Row;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A schedule as a sheet: a row per operation with its start, or a column of jobs in order. */
final class ScheduleSheet {
  private final Sheet sheet;
  private final Problem problem;
  private final Headed table;
  private final List<String> headings;

  private ScheduleSheet(Sheet sheet, Problem problem) throws IOException {
    this.sheet = sheet;
    this.problem = problem;
    table = new Headed(sheet);
    headings = table.header.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  /** Null if the source is no sheet with a job column, and so may be a plain job order. */
  static @Nullable ScheduleSheet of(Source source, Problem problem) throws IOException {
    Sheet sheet = Sheet.of(source, 1);
    ScheduleSheet found = sheet == null ? null : new ScheduleSheet(sheet, problem);
    int job = found == null ? -1 : found.table.roles.indexOf(Role.JOB);
    if (found != null && job < 0 && sheet instanceof XlsxSheet) {
      throw found.table.header.error(
          "no column is headed 'job'; give the columns job, stage, machine and start");
    }
    // In a job order, a job may well be called 'part'.
    return found != null
            && job >= 0
            && (found.hasStarts() || problem.jobIndex(found.table.header.cell(job)) < 0)
        ? found
        : null;
  }

  boolean hasStarts() {
    return headings.contains("start");
  }

  List<String> order() throws IOException {
    List<String> names = new ArrayList<>();
    int job = table.roles.indexOf(Role.JOB);
    table.forEach(row -> names.add(name(row.cell(job), problem::jobIndex)));
    return names;
  }

  void readInto(StatedOperations operations) throws IOException {
    int job = table.roles.indexOf(Role.JOB);
    int stage = headings.indexOf("stage");
    int machine = headings.indexOf("machine");
    int start = headings.indexOf("start");
    int end = headings.indexOf("end");
    int format = headings.indexOf("format");
    if (stage < 0 && problem.stages() > 1) {
      throw table.header.error("no column is headed 'stage'; add it");
    }
    Notation notation = new Notation(sheet, null);
    table.forEach(row -> List.of(start, end).forEach(column -> notation.observe(row.cell(column))));
    table.forEach(
        row -> {
          if (Notation.whole(row.cell(format)) > ResultSheets.FORMAT) {
            throw row.error(
                "has the format "
                    + row.cell(format)
                    + ", which is from a later release; update Takt");
          }
          long number = Notation.whole(row.cell(machine));
          if (!row.cell(machine).isEmpty() && (number < 0 || number > Integer.MAX_VALUE)) {
            throw row.error(
                "the machine is '"
                    + row.cell(machine)
                    + "'; give its number within the stage, from 1");
          }
          operations.add(
              row.place(),
              name(row.cell(job), problem::jobIndex),
              stage < 0 ? problem.stageName(0) : name(row.cell(stage), problem::stageIndex),
              number < 0 ? null : (int) number,
              time(notation, row, start),
              row.cell(end).isEmpty() ? null : time(notation, row, end));
        });
  }

  private BigDecimal time(Notation notation, Row row, int column) {
    return new BigDecimal(
        notation
            .read(row, column, true, () -> "the column '" + table.header.cell(column) + "'")
            .toString());
  }

  private static String name(String cell, ToIntFunction<String> index) {
    return index.applyAsInt(cell) >= 0 ? cell : CellText.unguard(cell);
  }
}
