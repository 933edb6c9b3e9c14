package dev.takt.io.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.factory.Clock;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What Takt wrote in a row of a workbook's schedule. It is kept in a hidden cell of that row, where
 * it survives sorting and a save as CSV, and tells which of the other cells were edited. Names are
 * kept as their fingerprints.
 *
 * @param visit the operation's place in its job
 * @param machine from 1
 */
record Written(
    String jobAndStage,
    int visit,
    int machine,
    BigDecimal start,
    BigDecimal end,
    BigDecimal setup,
    String machineName,
    String operation,
    String step,
    @Nullable Clock clock) {
  static final String HEADING = "asWritten";

  private static final Pattern EXPONENT = Pattern.compile("[eE]");

  static Written of(Schedule schedule, ExtraColumns extra, int op) {
    Problem problem = schedule.problem();
    return new Written(
        fingerprint(problem.jobName(problem.job(op)), problem.stageName(problem.stage(op))),
        op - problem.firstOperation(problem.job(op)),
        schedule.machine(op) + 1,
        problem.time(schedule.start(op)),
        problem.time(schedule.end(op)),
        extra.headings.contains("setup") && extra.cell("setup", op) instanceof BigDecimal setup
            ? setup
            : BigDecimal.ZERO,
        extra.headings.contains("machineName")
            ? checksum(problem.machineName(problem.stage(op), schedule.machine(op)))
            : "",
        fingerprint(problem.operationName(op)),
        fingerprint(problem.operationStep(op)),
        problem.clock().orElse(null));
  }

  /** Null if the cell is not what {@link #text} gives. */
  static @Nullable Written parse(String cell) {
    String[] parts = cell.split("/", -1);
    if (parts.length != 12
        || !parts[0].equals("v1")
        || cell.length() > 300
        || EXPONENT.matcher(parts[4] + parts[5] + parts[6]).find()) {
      return null;
    }
    try {
      return new Written(
          parts[1],
          Integer.parseInt(parts[2]),
          Integer.parseInt(parts[3]),
          new BigDecimal(parts[4]),
          new BigDecimal(parts[5]),
          new BigDecimal(parts[6]),
          parts[7],
          parts[8],
          parts[9],
          parts[10].isEmpty()
              ? null
              : new Clock(LocalDateTime.parse(parts[10]), Clock.Unit.valueOf(parts[11])));
    } catch (IllegalArgumentException | DateTimeException e) {
      return null;
    }
  }

  String text() {
    return String.join(
        "/",
        "v1",
        jobAndStage,
        visit + "/" + machine,
        start.toPlainString(),
        end.toPlainString(),
        setup.toPlainString(),
        machineName,
        operation,
        step,
        clock == null ? "/" : clock.start() + "/" + clock.unit().name());
  }

  /**
   * A checksum that is blind to what spreadsheets change unasked: blanks, control characters, a
   * guarding apostrophe, and zeros around a number.
   */
  static String fingerprint(String... cells) {
    StringBuilder kept = new StringBuilder();
    for (String cell : cells) {
      int from = kept.length();
      int to = cell.length();
      for (boolean decimal = cell.indexOf('.') >= 0; decimal && cell.charAt(to - 1) == '0'; ) {
        to--;
      }
      for (int i = 0; i < to; i++) {
        char c = cell.charAt(i);
        boolean shows = (c > ' ' && c < 127) || Character.isLetterOrDigit(c);
        if (shows && (kept.length() > from || (c != '\'' && (c != '0' || i == to - 1)))) {
          kept.append(c);
        }
      }
      kept.append(cells.length > 1 ? " " : "");
    }
    return checksum(kept.toString());
  }

  static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(UTF_8));
    return Long.toString(sum.getValue(), Character.MAX_RADIX);
  }
}
