package dev.takt.io.schedule;

import dev.takt.io.cells.HeadedSheet;
import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Words;
import dev.takt.io.mapping.Heading;
import dev.takt.io.mapping.Role;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Where a schedule's sheet has what. A column that it lacks is -1. */
final class PlanColumns {
  final int job;
  final int stage;
  final int machine;
  final int machineName;
  final int operation;
  final int step;
  final int setup;
  final int format;
  final int mode;
  final int members;
  final int setupStart;
  final int setupMembers;
  final int written;

  /** The day of a start or an end that is only a time of day. */
  final int day;

  /**
   * A time may be given twice, as a number and as a date, or split into a day and a time of day.
   */
  final List<Integer> starts;

  final List<Integer> ends;

  private final Sheet.Row header;
  private final List<String> keys;
  private final BitSet known = new BitSet();

  PlanColumns(HeadedSheet table) {
    header = table.header();
    keys =
        header.cells().stream()
            .map(
                cell ->
                    cell.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]|planned|scheduled", ""))
            .toList();
    int named = first("job", "jobid", "jobno", "jobnumber", "orderid", "orderno", "ordernumber");
    job =
        named >= 0
            ? named
            : header.cells().stream()
                .map(cell -> Heading.of(cell).role())
                .toList()
                .indexOf(Role.JOB);
    known.set(Math.max(0, job));
    stage = first("stage", "workcenter", "workcentre", "station", "workstation", "process");
    machine = first("machine", "machineid", "machineno", "machinenumber", "resource");
    machineName = first("machinename");
    operation = first("operation");
    step = first("step");
    setup = first("setup");
    format = first("format");
    mode = first("mode");
    members = first("resources");
    setupStart = first("setupstart");
    setupMembers = first("setupresources");
    // The starts say which operations share a batch.
    first("batch");
    written = first(Written.HEADING.toLowerCase(Locale.ROOT));
    starts = all("(start|begin)s?(at|date|time|datetime)?");
    // A bare 'finish' is as often a coating.
    ends = all("ends?(at|date|time|datetime)?|finish(es)?(at|date|time|datetime)");
    day = first("date", "day");
  }

  String heading(int column) {
    return header.cell(column);
  }

  /** There, a bare number would be a spreadsheet's count of days, and not one of Takt's times. */
  boolean holdsOnlyDates(int column) {
    return keys.get(column).endsWith("at") || keys.get(column).contains("date");
  }

  /** The headings that say nothing to a schedule, or in a job order all but the job's. */
  List<String> unread() {
    return IntStream.range(0, keys.size())
        .filter(column -> starts.isEmpty() ? column != job : !known.get(column))
        .mapToObj(header::cell)
        .filter(heading -> !heading.isEmpty())
        .map(Words::quoted)
        .toList();
  }

  private int first(String... headings) {
    for (String heading : headings) {
      if (keys.contains(heading)) {
        known.set(keys.indexOf(heading));
        return keys.indexOf(heading);
      }
    }
    return -1;
  }

  private List<Integer> all(String pattern) {
    List<Integer> found =
        IntStream.range(0, keys.size())
            .filter(column -> keys.get(column).matches(pattern))
            .boxed()
            .toList();
    found.forEach(known::set);
    return found;
  }
}
