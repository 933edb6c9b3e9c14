package dev.takt.io.guess;

import dev.takt.io.Dates;
import dev.takt.io.cells.Column;
import dev.takt.io.cells.DateNotation;
import dev.takt.io.cells.Lists;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Span;
import dev.takt.io.cells.TimeUnit;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Mapping.Basis;
import dev.takt.io.mapping.Question.Answer;
import dev.takt.io.mapping.Role;
import dev.takt.io.mapping.Statement;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds rows and columns that follow from others: totals without a label, summary tasks, an earlier
 * plan.
 */
final class Sums {
  private static final int LONGEST_PLAN_DAYS = 10_000;

  private Sums() {}

  private static boolean equal(double a, double b) {
    return Math.abs(a - b) <= 1e-9 * Math.max(a, b);
  }

  private static Answer skip(Row row) {
    return Answer.of("if it is their total", Statement.setting("skip", row.label()));
  }

  /** With so few numbers that it could be chance, nothing is asked. */
  static void inMatrix(Draft sheet, List<Candidate> stages) {
    int count = stages.size();
    double[] sums = new double[count];
    double[] cells = new double[count];
    // By column: whether it has been less or more than half of some row's sum.
    boolean[] isNoSum = new boolean[count];
    sheet.table.forEach(
        row -> {
          Arrays.setAll(cells, i -> stages.get(i).rough(row));
          double total = Arrays.stream(cells).sum();
          for (int i = 0; i < count; i++) {
            isNoSum[i] |= !equal(2 * cells[i], total);
            sums[i] += cells[i];
          }
        });
    Row last = sheet.table.last();
    if (count > 1
        && sheet.table.size() > 2
        && !Subtotals.hasWord(last.label())
        && Arrays.stream(sums).sum() > 0
        && IntStream.range(0, count).allMatch(i -> equal(2 * cells[i], sums[i]))) {
      String reason = "the last row " + Words.quoted(last.label()) + " is the sum of those above";
      sheet.inquiry.ask(
          last.place(),
          "",
          reason,
          "",
          List.of(skip(last), MatrixColumns.naming(stages, "if it is real")));
    }
    for (int i = 0; i < count && count > 2 && sheet.table.size() > 1; i++) {
      Candidate column = stages.get(i);
      if (!isNoSum[i] && sums[i] > 0 && !column.isStated()) {
        column.ask(
            "is the sum of the other stages",
            column.ignored("if it is their total"),
            column.as(Role.STAGE_TIME, "if it is a stage"));
      }
    }
  }

  static void inList(Draft sheet) {
    for (Candidate duration : sheet.all(Role.DURATION)) {
      Row last = sheet.table.last();
      if (isBare(last, sheet)
          && !Subtotals.hasWord(last.label())
          && duration.rough(last) > 0
          && equal(
              2 * duration.rough(last), sheet.table.rows().mapToDouble(duration::rough).sum())) {
        String reason = Words.quoted(last.label()) + " is the sum of the rows above";
        sheet.inquiry.ask(
            last.place(), "", reason, "complete it if it is real", List.of(skip(last)));
      }
      for (Candidate column : sheet.open(Role.IGNORE)) {
        if (column.heading.role().is(Role.OUTLINE, Role.OUTLINE_LEVEL)) {
          askIfOutline(sheet, column, duration);
        }
      }
      leaveOutPlan(sheet, duration);
    }
  }

  /** Whether the row has only a label and a number, where the first has more. */
  private static boolean isBare(Row row, Draft sheet) {
    return row.filled() == 2
        && sheet.table.size() > 3
        && sheet.table.rows().filter(other -> other.filled() == 2).count() == 1;
  }

  /** To leave the outline out is not to say that a summary is work of its own. */
  private static void askIfOutline(Draft sheet, Candidate outline, Candidate duration) {
    List<Row> rows = sheet.table.rows().toList();
    Role role = outline.heading.role();
    for (int i = 1; i < rows.size(); i++) {
      Row above = rows.get(i - 1);
      if (Lists.isUnder(
              outline.cells.text(rows.get(i)),
              outline.cells.text(above),
              role.is(Role.OUTLINE_LEVEL))
          && duration.rough(above) >= duration.rough(rows.get(i))) {
        outline.ask(
            "shows that some rows sum others up, as in " + above.place(),
            outline.as(role, "to leave those out"),
            outline.as(Role.ID, "if each row is work of its own"));
      }
    }
  }

  /**
   * Starts and ends that lie a duration apart in every row are a plan, which a new one replaces.
   */
  private static void leaveOutPlan(Draft sheet, Candidate duration) {
    List<Candidate> starts = sheet.unstated(column -> column.is(Role.START));
    List<Candidate> ends = sheet.unstated(each -> each.is(Role.END) || each.key().equals("finish"));
    if (starts.size() != 1
        || ends.size() != 1
        || starts.get(0).cells.filled() < sheet.table.size()) {
      return;
    }
    Candidate start = starts.get(0);
    Candidate end = ends.get(0);
    DateNotation dates = new DateNotation(sheet.inquiry.settings.get("dates", Dates.Order.class));
    Stream.of(start, end).forEach(column -> column.cells.values().forEach(dates::observe));
    if (sheet.table.allMatch(
        start.cells.dates == 0
            ? row -> fitsNumbers(row, start, end, duration)
            : row -> fitsDates(row, dates, start.cells, end.cells, duration))) {
      Stream.of(start, end).forEach(column -> column.leaveOut("an earlier plan", Basis.GUESS));
      sheet.assume("An earlier plan is left out: %s.", Draft.listed(List.of(start, end)));
    }
  }

  private static boolean fitsNumbers(Row row, Candidate start, Candidate end, Candidate duration) {
    TimeUnit unit = start.unit.isTime() ? null : duration.unit.time();
    return equal(
        start.rough(row) + duration.rough(row) / (unit == null ? 1 : (double) unit.millis),
        end.rough(row));
  }

  private static boolean fitsDates(
      Row row, DateNotation dates, Column start, Column end, Candidate duration) {
    if (Stream.of(start, end).anyMatch(column -> dates.readings(column.text(row)).size() != 1)) {
      return false;
    }
    LocalDateTime from = dates.read(row, start.text(row), false, () -> "");
    LocalDateTime to = dates.read(row, end.text(row), false, () -> "");
    Span span = Span.parse(duration.cells.text(row), false);
    TimeUnit unit = span == null ? duration.unit.time() : span.unit();
    if (unit != null && unit != TimeUnit.DAYS) {
      return equal(duration.rough(row), (double) Duration.between(from, to).toMillis());
    }
    // The last day may count or not, and so may weekends.
    long days = ChronoUnit.DAYS.between(from.toLocalDate(), to.toLocalDate());
    long workdays =
        days < 0 || days > LONGEST_PLAN_DAYS
            ? -1
            : from.toLocalDate()
                .datesUntil(to.toLocalDate().plusDays(1))
                .filter(day -> day.getDayOfWeek().getValue() < 6)
                .count();
    double length = Math.ceil(duration.rough(row) / (unit == null ? 1 : (double) unit.millis));
    return LongStream.of(days, days + 1, workdays).anyMatch(count -> count == length);
  }
}
