package dev.takt.io.schedule;

import dev.takt.Result;
import dev.takt.io.cells.XlsxWriter;
import dev.takt.io.cells.XlsxWriter.Line;
import dev.takt.problem.Objective;
import dev.takt.problem.Schedule;
import dev.takt.replan.PlanDiff;
import dev.takt.report.Changes;
import dev.takt.report.Figure;
import dev.takt.report.Lateness;
import dev.takt.report.Overview;
import dev.takt.report.WeeklyLoad;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a result as a workbook for the planner and the shop floor. */
final class PlanWorkbook {
  static final String SCHEDULE = "Schedule";
  static final String SUMMARY = "Summary";

  static final String STATES = "Set up for";
  private static final String LATE = "Why late";
  private static final String LOAD = "Load";
  private static final String MOVED = "Moved";
  private static final String SHIFTED = "Helped and hurt";

  /** The sheets whose rows have no seal. */
  static final List<String> UNSEALED = List.of(SUMMARY, STATES, LATE, LOAD, MOVED, SHIFTED);

  /** The columns to fill in, where the rows do not have them already. */
  private static final List<String> BLANK =
      List.of(
          "status",
          "actual start",
          "actual end",
          "remaining",
          "quantity done",
          "actual machine",
          "keep");

  private PlanWorkbook() {}

  static void write(Result result, double seconds, OutputStream out) throws IOException {
    XlsxWriter book = new XlsxWriter(out);
    Schedule schedule = result.schedule().orElse(null);
    ExtraColumns extra = new ExtraColumns(result);
    List<String> headings = ResultSheets.headings(extra);
    List<String> blank = BLANK.stream().filter(heading -> !headings.contains(heading)).toList();
    headings.addAll(blank);
    headings.add(Written.HEADING);
    book.sheet(
        SCHEDULE,
        headings,
        1,
        schedule == null ? Stream.empty() : operations(schedule, extra, blank.size()));
    book.sheet(SUMMARY, List.of(), 0, summary(result, seconds).stream());
    if (schedule != null) {
      WorkLists lists = new WorkLists(book, schedule, extra);
      lists.writeOrders();
      lists.writeMachines();
      for (PlanDiff diff : result.diff().stream().toList()) {
        write(book, MOVED, Changes.moves(result.problem(), diff, ResultSheets.XLSX_ROWS - 1));
        write(book, SHIFTED, Changes.jobs(result.problem(), diff, ResultSheets.XLSX_ROWS - 1));
      }
      write(book, LATE, Lateness.table(schedule));
      write(book, LOAD, new WeeklyLoad(schedule).table());
    }
    if (!result.states().isEmpty()) {
      book.sheet(
          STATES,
          ResultSheets.STATE,
          0,
          result.states().stream().flatMap(ResultSheets::state).map(Line::of));
    }
    book.finish();
  }

  private static void write(XlsxWriter book, String name, Figure.Table table) throws IOException {
    if (!table.rows().isEmpty()) {
      book.sheet(name, table.header(), 0, table.rows().stream().map(Line::of));
    }
  }

  private static Stream<Line> operations(Schedule schedule, ExtraColumns extra, int blanks) {
    // An array, since an iterator over a flattened stream would hold all of its rows.
    return IntStream.of(ResultSheets.order(schedule).toArray())
        .mapToObj(
            op -> {
              List<Object> row = ResultSheets.row(schedule, extra, op);
              row.addAll(Collections.nCopies(blanks, ""));
              row.add(Written.of(schedule, extra, op).text());
              return Line.of(row);
            });
  }

  private static List<Line> summary(Result result, double seconds) {
    List<List<?>> facts = new ArrayList<>();
    Overview.of(result)
        .forEach((label, text) -> facts.add(List.of(label.toLowerCase(Locale.ROOT), text)));
    Collections.addAll(
        facts,
        List.of("name", result.problem().name()),
        List.of("problem", result.problem().toString()),
        List.of("method", result.method()),
        List.of("status", result.status()),
        List.of(result.problem().levels().get(0), shown(result.objective())),
        List.of("lower bound", shown(result.lowerBound())),
        List.of("seconds", shown(Optional.of(BigDecimal.valueOf(Math.round(seconds * 1000), 3)))));
    for (int index = 1; index < result.problem().levels().size(); index++) {
      Result.Then then = result.level(index);
      Collections.addAll(
          facts,
          List.of("then " + result.problem().levels().get(index), shown(then.objective())),
          List.of("then status", then.status()),
          List.of("then lower bound", shown(then.lowerBound())));
    }
    Map<Objective, BigDecimal> terms = result.terms();
    if (terms.size() > result.problem().levels().size()) {
      terms.forEach((term, value) -> facts.add(List.of("term " + term, value)));
    }
    result.assumptions().forEach(each -> facts.add(List.of("assumed", each)));
    result.notes().forEach(note -> facts.add(List.of("note", note)));
    if (result.schedule().isPresent()) {
      facts.add(
          List.of(
              "to edit",
              "On the sheet Schedule, change an operation's start or machine in any one column that shows it, and leave its end. Then give this file to takt check, or to takt solve --start with --keep edited."));
      facts.add(
          List.of(
              "to report",
              "On the sheet Schedule, fill in what went otherwise: the actual start, the actual end, the remaining time or the quantity done, or the status done, not begun or skip. Then give this file to takt solve --start, with --now."));
    }
    return facts.stream().map(Line::of).toList();
  }

  private static Object shown(Optional<BigDecimal> value) {
    return value.<Object>map(number -> number).orElse("none");
  }
}
