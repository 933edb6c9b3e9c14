package dev.takt.io;

import dev.takt.io.Sheet.Row;
import java.math.BigDecimal;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet writes its numbers. It first sees every cell that should be one, and then reads them
 * all in the same way. What the file leaves open is an error, never a guess.
 */
final class Notation {
  private static final Pattern CLOCK = Pattern.compile("(-?)(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");
  private static final Pattern WITH_POINT = decimal(",", "\\.");
  private static final Pattern WITH_COMMA = decimal("\\.", ",");

  private final boolean pointIsUnsure;
  private boolean sawPoint;
  private boolean sawComma;
  private boolean sawClock;
  private boolean sawSeconds;

  /** Takes the decimal mark that the user named, if any. */
  Notation(Sheet sheet, @Nullable Character mark) {
    pointIsUnsure = sheet.mayGroupWithPoints();
    sawPoint = mark != null && mark == '.';
    sawComma = mark != null && mark == ',';
  }

  private static Pattern decimal(String group, String mark) {
    String grouped = "[1-9]\\d{0,2}(?:[ '\u2019\u00a0\u202f" + group + "]\\d{3}){1,6}";
    return Pattern.compile(
        "[-+]?(?:(?:"
            + grouped
            + "|\\d{1,40})(?:"
            + mark
            + "\\d{0,40})?|"
            + mark
            + "\\d{1,40})(?:[eE][-+]?\\d{1,2})?");
  }

  /** Whether the cell says that there is nothing. */
  static boolean isBlank(String cell) {
    return cell.isEmpty() || (cell.length() == 1 && "-\u2013\u2014".contains(cell));
  }

  static boolean isNumeric(String cell) {
    String text = plainMinus(cell);
    return whole(cell) >= 0
        || WITH_POINT.matcher(text).matches()
        || WITH_COMMA.matcher(text).matches()
        || CLOCK.matcher(text).matches();
  }

  /** The cell as a plain whole number, or -1. */
  static long whole(String cell) {
    long value = cell.isEmpty() || cell.length() > 18 ? -1 : 0;
    for (int i = 0; i < cell.length() && value >= 0; i++) {
      int digit = cell.charAt(i) - '0';
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
    }
    return value;
  }

  void observe(String cell) {
    if (whole(cell) < 0 && !cell.isEmpty()) {
      String text = plainMinus(cell);
      boolean point = WITH_POINT.matcher(text).matches();
      boolean comma = WITH_COMMA.matcher(text).matches();
      sawPoint |= point && !comma;
      sawComma |= comma && !point;
      Matcher clock = CLOCK.matcher(text);
      sawClock |= clock.matches();
      sawSeconds |= clock.matches() && clock.group(4) != null && !clock.group(4).equals("00");
    }
  }

  /** Reads a time, or any other number. {@code what} names it, as in "job 'A' at stage 'cut'". */
  Number read(Row row, int column, boolean isTime, Supplier<String> what) {
    String text = plainMinus(row.cell(column));
    long whole = whole(text);
    if (whole == 0 || (whole > 0 && !(isTime && sawClock))) {
      return whole;
    }
    String subject =
        what.get() + " has '" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    Matcher clock = CLOCK.matcher(text);
    if (isTime && clock.matches()) {
      long minutes = 60 * Long.parseLong(clock.group(2)) + Long.parseLong(clock.group(3));
      long value =
          sawSeconds
              ? 60 * minutes + (clock.group(4) == null ? 0 : Long.parseLong(clock.group(4)))
              : minutes;
      return clock.group(1).isEmpty() ? value : -value;
    }
    BigDecimal point = WITH_POINT.matcher(text).matches() ? parse(text, '.') : null;
    BigDecimal comma = WITH_COMMA.matcher(text).matches() ? parse(text, ',') : null;
    BigDecimal value = point == null ? comma : point;
    if (value == null) {
      throw row.error(
          subject + ", which is not a number; write one such as 7, 2.5 or 1:30, without a unit");
    }
    if (isTime && sawClock && value.signum() != 0) {
      throw row.error(
          subject + ", but other times are written as h:mm; write all times in one way");
    }
    if (point == null || comma == null || point.compareTo(comma) == 0) {
      return value;
    }
    if (sawPoint != sawComma) {
      return sawPoint ? point : comma;
    }
    if (!sawComma && !pointIsUnsure && text.indexOf(',') < 0) {
      return point;
    }
    throw row.error(
        subject
            + ", which could be "
            + point.stripTrailingZeros().toPlainString()
            + " or "
            + comma.stripTrailingZeros().toPlainString()
            + "; remove thousands separators, or give --decimal point or --decimal comma");
  }

  /** What the summary should say about the numbers, with a comma before it. */
  String description() {
    return (sawComma && !sawPoint ? ", decimal commas" : "")
        + (sawClock ? ", h:mm read as " + (sawSeconds ? "seconds" : "minutes") : "");
  }

  private static BigDecimal parse(String text, char mark) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark || Character.isLetterOrDigit(c) || c == '-' || c == '+') {
        plain.append(c == mark ? '.' : c);
      }
    }
    return new BigDecimal(plain.toString());
  }

  private static String plainMinus(String cell) {
    return cell.replace('\u2212', '-');
  }
}
