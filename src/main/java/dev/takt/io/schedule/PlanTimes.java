package dev.takt.io.schedule;

import dev.takt.factory.Clock;
import dev.takt.io.Dates;
import dev.takt.io.SheetOptions;
import dev.takt.io.cells.DateNotation;
import dev.takt.io.cells.HeadedSheet;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Words;
import dev.takt.io.cells.XlsxSheet;
import dev.takt.problem.InputException;
import dev.takt.store.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the starts and ends of a schedule's sheet, as numbers or as dates in any local spelling.
 */
final class PlanTimes {
  /**
   * A time as one column gives it.
   *
   * @param slack how far from a time it may be and still be that time, as a spreadsheet shows it
   */
  record Stated(int column, BigDecimal time, BigDecimal slack, @Nullable LocalDateTime date) {
    boolean shows(BigDecimal exact) {
      return time.subtract(exact).abs().compareTo(slack) <= 0;
    }
  }

  /** A number that is cut to fewer digits than a spreadsheet shows was cut by hand. */
  private static final int SHOWN_DIGITS = 8;

  private final PlanColumns columns;
  private final @Nullable Clock problemClock;
  private final boolean isCsv;
  private final NumberNotation numbers;
  private final NumberNotation numbersAsTold;
  private final DateNotation dates;

  /** Whether some date was passed over for want of a clock. */
  boolean skippedDates;

  PlanTimes(
      Sheet sheet,
      HeadedSheet table,
      PlanColumns columns,
      @Nullable Clock clock,
      SheetOptions options)
      throws IOException {
    this.columns = columns;
    problemClock = clock;
    isCsv = !(sheet instanceof XlsxSheet);
    numbers = new NumberNotation(sheet, null);
    numbersAsTold = new NumberNotation(sheet, options.decimal());
    dates = new DateNotation(options.dates());
    List<Integer> timed =
        Stream.of(
                columns.starts,
                columns.ends,
                List.of(columns.day),
                columns.actualStarts(true),
                columns.actualEnds(true))
            .flatMap(List::stream)
            .toList();
    table.forEach(row -> timed.forEach(column -> observe(row, column)));
  }

  private void observe(Row row, int column) {
    String cell = row.cell(column);
    if (cell.isEmpty() || NumberNotation.whole(cell) >= 0 || isIso(cell)) {
      return;
    }
    if (DateNotation.isDate(cell)) {
      dates.observe(cell);
    } else if (column != columns.day
        && (problemClock == null || DateNotation.timeOfDay(cell) == null)) {
      Written written = Written.parse(row.cell(columns.written));
      // An unedited 1,125 shows which mark the file has.
      boolean unedited =
          written != null
              && Stream.of(written.start(), written.end())
                  .anyMatch(time -> time.toPlainString().equals(cell.replace(',', '.')));
      numbers.observe(unedited ? cell + "0" : cell);
    }
  }

  /** A workbook knows its clock, so its dates count even where the problem has none. */
  private @Nullable Clock clock(@Nullable Written written) {
    return written == null || written.clock() == null ? problemClock : written.clock();
  }

  /** The row's start, once for each cell that gives it, with numbers before dates. */
  List<Stated> starts(Row row, @Nullable Written written) {
    List<Stated> starts = read(row, columns.starts, clock(written), false, null);
    if (starts.isEmpty()) {
      throw row.error(
          skippedDates
              ? "the start is a date, but the problem has no clock; add one with --from and --unit"
              : "has no start; give one, or delete the row");
    }
    return starts;
  }

  List<Stated> ends(Row row, @Nullable Written written, BigDecimal start) {
    return read(row, columns.ends, clock(written), true, start);
  }

  /** The actual time in these columns, or null. */
  @Nullable BigDecimal actual(
      Row row, List<Integer> from, boolean isEnd, @Nullable BigDecimal start) {
    List<Integer> filled =
        from.stream().filter(column -> !NumberNotation.isBlank(row.cell(column))).toList();
    List<Stated> found = read(row, filled, problemClock, isEnd, start);
    if (found.isEmpty() && !filled.isEmpty()) {
      throw row.error(
          subject(filled.get(0)).get()
              + " has a date, but the problem has no clock; add one with --from and --unit");
    }
    return found.isEmpty() ? null : found.get(0).time;
  }

  /** Reads a number that is part of a cell. */
  Number plain(Row row, int column, String digits) {
    return numbersAsTold.number(row, digits, subject(column));
  }

  /** Takes the start, if these are ends and it is known. */
  private List<Stated> read(
      Row row,
      List<Integer> from,
      @Nullable Clock clock,
      boolean isEnd,
      @Nullable BigDecimal start) {
    int timeOfDay = -1;
    int day = -1;
    List<Stated> found = new ArrayList<>();
    for (int column : from) {
      String cell = row.cell(column);
      if (cell.isEmpty()) {
        continue;
      }
      boolean whole = NumberNotation.whole(cell) >= 0;
      if (!whole && !isIso(cell) && DateNotation.timeOfDay(cell) != null) {
        timeOfDay = column;
      } else if (columns.holdsOnlyDates(column)
          || (!whole && (isIso(cell) || DateNotation.isDate(cell)))) {
        day = column;
        skippedDates |= clock == null;
        if (clock != null) {
          found.add(stated(column, date(row, column, isEnd), clock));
        }
      } else {
        found.add(number(row, column));
      }
    }
    if (timeOfDay >= 0 && clock != null) {
      int dayColumn = day;
      found.removeIf(each -> each.column == dayColumn);
      found.add(
          stated(
              timeOfDay,
              onItsDay(row, timeOfDay, day, start == null ? null : clock.date(start).orElse(null)),
              clock));
    } else if (timeOfDay >= 0 && day < 0) {
      found.add(number(row, timeOfDay));
    }
    found.sort(Comparator.comparing(each -> each.date != null));
    return found;
  }

  /** An end without a day of its own is the first such time from the start on. */
  private LocalDateTime onItsDay(Row row, int column, int day, @Nullable LocalDateTime start) {
    Duration time = DateNotation.timeOfDay(row.cell(column));
    if (day < 0 && start != null) {
      LocalDateTime end = start.toLocalDate().atStartOfDay().plus(time);
      return end.isBefore(start) ? end.plusDays(1) : end;
    } else if (day < 0 && row.cell(columns.day).isEmpty()) {
      throw row.error(
          subject(column).get()
              + " has "
              + Words.quoted(row.cell(column))
              + ", a time without a day; add the date, in that cell or in a column 'date'");
    }
    return date(row, day < 0 ? columns.day : day, false).toLocalDate().atStartOfDay().plus(time);
  }

  private LocalDateTime date(Row row, int column, boolean endOfDay) {
    String cell = row.cell(column);
    LocalDateTime iso = isIso(cell) ? Dates.parse(cell, endOfDay) : null;
    return iso != null ? iso : dates.read(row, cell, endOfDay, subject(column));
  }

  private Stated stated(int column, LocalDateTime date, Clock clock) {
    Unit millisecond = new Unit(BigInteger.ONE, BigInteger.valueOf(1000 * clock.unit().seconds()));
    // CSV keeps only what a cell showed, which often lacks the seconds or their fraction.
    long slack = !isCsv || date.getNano() > 0 ? 1 : date.getSecond() > 0 ? 999 : 59_999;
    return new Stated(
        column,
        millisecond.toDecimal(Duration.between(clock.start(), date).toMillis()),
        millisecond.toDecimal(slack),
        date);
  }

  Stated number(Row row, int column) {
    Number read;
    try {
      read = numbers.read(row, column, true, subject(column));
    } catch (InputException e) {
      // --decimal may be meant for the problem's file, so it only settles what this one leaves
      // open.
      if (row.cell(column).indexOf(':') >= 0 || !row.cell(column).matches(".*[.,].*")) {
        throw e;
      }
      read = numbersAsTold.read(row, column, true, subject(column));
    }
    BigDecimal time =
        read instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(read.toString());
    boolean cut = isCsv && time.scale() > 0 && time.precision() >= SHOWN_DIGITS;
    return new Stated(
        column, time, cut ? time.ulp().divide(BigDecimal.valueOf(2)) : BigDecimal.ZERO, null);
  }

  private Supplier<String> subject(int column) {
    return () -> "the column '" + columns.heading(column) + "'";
  }

  private static boolean isIso(String cell) {
    return cell.length() >= 16 && cell.charAt(4) == '-' && cell.charAt(10) == 'T';
  }
}
