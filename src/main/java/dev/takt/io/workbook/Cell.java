package dev.takt.io.workbook;

import dev.takt.factory.Clock;
import dev.takt.io.cells.Column;
import dev.takt.io.cells.DateNotation;
import dev.takt.io.cells.Measure;
import dev.takt.io.cells.NumberNotation;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.Span;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Holds;
import dev.takt.problem.InputException;
import dev.takt.store.Exact;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell or a part of one, as the value that its column's role calls for.
 *
 * @param what names it, as in "job 'A' under 'due'"
 */
record Cell(Field field, Row row, String text, Supplier<String> what) {
  private static final LocalDate FIRST_SERIAL_DAY = LocalDate.of(1899, 12, 30);

  private static final Pattern HOUR = Pattern.compile("(\\d{1,3})(:\\d\\d.*)?");

  /** A number with the unit that it is in, or for a time the amount that it is for. */
  record Measured(Number value, Measure unit) {}

  InputException error(String fault) {
    return row.error(subject() + fault);
  }

  private String subject() {
    return what.get() + " has " + Words.quoted(text);
  }

  /** A part of this cell, such as one of several times. */
  Cell part(String own) {
    return new Cell(field, row, own, what);
  }

  /** This cell, if the other says the same. */
  Cell agreeing(Cell other) {
    if (!text.equals(other.text)
        && !(field.holds().isNumber() && Exact.same(value(), other.value()))) {
      throw other.error(", but another value in an earlier row; give it one");
    }
    return this;
  }

  /** A time in the workbook's unit, a point in time, a weight or a plain number. */
  Number value() {
    return switch (field.holds()) {
      case START, END -> point(field.holds() == Holds.END);
      case WORK, LENGTH, LINKS -> length().value;
      case RANK -> weight();
      default -> {
        Measured number = measured();
        yield Exact.times(number.value, number.unit.size());
      }
    };
  }

  /** The number, in the unit that the cell, its row or its column states. */
  Measured measured() {
    Holds holds = field.holds();
    Map.Entry<String, Measure> parts =
        NumberNotation.whole(text) >= 0 ? null : Column.split(text, holds::unit);
    if (parts == null) {
      return new Measured(number(text), field.unit(row));
    } else if (!holds.takes(parts.getValue())
        && (holds != Holds.NUMBER || parts.getValue().isTime())) {
      throw error(", whose unit suits no " + field.role() + "; correct the cell or its format");
    }
    return new Measured(number(parts.getKey()), parts.getValue().within(field.unit(row)));
  }

  /** An amount in the other's unit. One without a unit counts as the other does. */
  Number amountLike(Cell other) {
    Measured own = measured();
    Measure unit = other.measured().unit;
    if (own.unit.text().isEmpty() || unit.text().isEmpty()) {
      return own.value;
    } else if (!own.unit.goesWith(unit)) {
      throw error(", but " + other.subject() + " in another kind of unit; give both one kind");
    }
    return Exact.over(value(), unit.size());
  }

  /** A length of time of 0 or more. A rate becomes the time for its amount. */
  Measured length() {
    Measured time = time();
    if (row.cell(field.column().index).isEmpty()) {
      throw row.error(
          what.get() + " has a merged cell; unmerge it, and write each time in a cell of its own");
    } else if (time.value.doubleValue() < 0) {
      throw row.error(
          "%s has the duration %s, which is negative; give 0 or more", what.get(), text);
    }
    return time;
  }

  private Measured time() {
    boolean minutesFirst = field.unit().style() == Measure.Style.MINUTES_FIRST;
    Span span = NumberNotation.whole(text) >= 0 ? null : Span.parse(text, minutesFirst);
    if (span != null) {
      Number sum = 0L;
      for (Span.Part part : span.parts()) {
        Number value = span.isClock() ? new BigDecimal(part.number()) : number(part.number());
        sum = Exact.plus(sum, field.sheet().time.convert(value, part.unit(), this::subject));
      }
      return new Measured(span.negative() ? Exact.times(sum, -1) : sum, field.unit(row));
    }
    Measured plain = measured();
    boolean isRate = plain.unit.isRate();
    if (isRate && plain.value.doubleValue() <= 0) {
      throw error(", which is no rate; give a number above 0");
    }
    Number value = isRate ? Exact.over(1, plain.value) : plain.value;
    return new Measured(
        field.sheet().time.convert(value, plain.unit.time(), this::subject), plain.unit);
  }

  private Number number(String digits) {
    return field.sheet().numbers.number(row, digits, what);
  }

  /** A point in time. A bare date is that day's start or end. */
  Number point(boolean endOfDay) {
    Timescale scale = field.sheet().time;
    boolean isNumeric = NumberNotation.isNumeric(text);
    boolean isSpan = isNumeric || Span.parse(text, false) != null;
    Clock clock = scale.clock();
    if (!isSpan && (field.column().dates > 0 || text.matches(".*\\d[-./]\\d.*"))) {
      LocalDateTime date = date(endOfDay);
      boolean isWholeDay =
          endOfDay && field.unit().style() == Measure.Style.DATE && DateNotation.isMidnight(text);
      return scale.requireClock(this::subject).time(date.plusDays(isWholeDay ? 1 : 0));
    } else if (clock != null
        && DateNotation.timeOfDay(text) != null
        && !clock.start().toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw error(
          ", which may be a time of day or the time since the start; add the date, or write it as in '2 h 30 min'");
    } else if (clock != null && isNumeric && field.unit().time() == null) {
      // Databases write 20270104, and spreadsheets count days from 1900.
      String dashed = text.replaceFirst("^(20\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      double serial =
          measured().value.doubleValue()
              - (double) ChronoUnit.DAYS.between(FIRST_SERIAL_DAY, clock.start().toLocalDate());
      if (DateNotation.isDate(dashed)) {
        return clock.time(scale.dates.read(row, dashed, endOfDay, what));
      } else if (serial > -100 && serial < 400) {
        throw error(
            ", which may be a date that lost its format; format the cell as a date, or write the number with its unit");
      }
    }
    return time().value;
  }

  LocalDateTime date(boolean endOfDay) {
    return field.sheet().time.dates.read(row, text, endOfDay, what);
  }

  /** A time of day. A spreadsheet holds a computed 06:00 of the next day as 30:00. */
  LocalTime hour() {
    Matcher clock = HOUR.matcher(text);
    String time = text;
    if (clock.matches() && (clock.group(2) != null || Integer.parseInt(text) <= 24)) {
      time = Integer.parseInt(clock.group(1)) % 24 + Objects.toString(clock.group(2), ":00");
    }
    Duration since = DateNotation.timeOfDay(time);
    if (since == null) {
      throw error(", which is no time of day; write one such as 6:00");
    }
    return LocalTime.MIDNIGHT.plus(since);
  }

  /** A whole number from 0 that fits an int. */
  int count() {
    double value = measured().value.doubleValue();
    if (value < 0 || value != (int) value) {
      throw error("; give a whole number from 0");
    }
    return (int) value;
  }

  boolean flag() {
    if (!Words.isFlag(text)) {
      throw error("; write yes or no");
    }
    return Words.isIn("yes", text);
  }

  /** One more than the number of ranks in the column that are less urgent. */
  private long weight() {
    ToLongFunction<String> rank =
        cell ->
            Math.max(NumberNotation.whole(cell), Words.list("urgency").indexOf(Words.key(cell)));
    if (rank.applyAsLong(text) < 0) {
      throw error(", which is no rank; give a whole number, or high, medium or low");
    }
    return 1
        + field.column().values().stream()
            .mapToLong(rank)
            .distinct()
            .filter(other -> other > rank.applyAsLong(text))
            .count();
  }
}
