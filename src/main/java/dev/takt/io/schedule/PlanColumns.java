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
  private static final String PIECES = "(quantity|qty|pieces|pcs|units)";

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

  // What a replan wrote.
  final int family;
  final int status;
  final int rest;
  final int resumes;
  final int now;
  final int keep;

  // What the shop reports.
  final int actualMachine;
  final int remaining;
  final int quantity;
  final int quantityDone;
  final int quantityLeft;
  final int shareDone;
  final int done;
  final int skip;
  private final List<Integer> actualStarts;
  private final List<Integer> actualEnds;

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
    job =
        firstOr(
            Role.JOB, "job", "jobid", "jobno", "jobnumber", "orderid", "orderno", "ordernumber");
    stage = first("stage", "workcenter", "workcentre", "station", "workstation", "process");
    machine = first("machine", "machineid", "machineno", "machinenumber", "resource");
    machineName = first("machinename");
    operation = firstOr(Role.OPERATION, "operation");
    step = firstOr(Role.STEP, "step", "stepno", "stepnumber");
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
    family = first("family");
    status = first("status", "state");
    rest = first("rest");
    resumes = first("resumes");
    now = first("now");
    keep = first("keep");
    actualStarts =
        all(
            "(actual|act|real|ist)(start|beginn?)(ed)?(at|date|time|datetime)?|start(ed|actual)(at|on)?|began");
    actualEnds =
        all(
            "(actual|act|real|ist)(ende?|finish)(ed)?(at|date|time|datetime)?|endactual|(ended|finished|completed)(at|on)?");
    actualMachine = first("actualmachine");
    quantityLeft = any("(remaining|open)" + PIECES + "|" + PIECES + "(remaining|left|open)");
    remaining =
        any(
            "(remaining|timeremaining|timeleft|workleft|hoursleft|minutesleft|restzeit)(?!"
                + PIECES
                + ").*");
    quantityDone =
        any(
            PIECES
                + "(done|completed?|made|produced|finished).*|(done|completed|produced|good)"
                + PIECES
                + "|gutmenge");
    quantity = any("(order|ordered)?" + PIECES);
    int progress = any("(percent|pct)?(done|complete)|progress");
    shareDone =
        progress >= 0 && (header.cell(progress).contains("%") || keys.get(progress).startsWith("p"))
            ? progress
            : -1;
    done = shareDone < 0 ? progress : -1;
    skip = first("skip", "skipped");
  }

  /** In a report that is no plan, a plain start is the actual one. */
  List<Integer> actualStarts(boolean isPlan) {
    return isPlan || !actualStarts.isEmpty() ? actualStarts : unplanned(starts);
  }

  List<Integer> actualEnds(boolean isPlan) {
    return isPlan || !actualEnds.isEmpty() ? actualEnds : unplanned(ends);
  }

  /** Whether a plan has columns for what the shop reports. */
  boolean hasReports() {
    return !actualStarts.isEmpty()
        || !actualEnds.isEmpty()
        || IntStream.of(
                status, actualMachine, remaining, quantityDone, quantityLeft, shareDone, done, skip)
            .anyMatch(column -> column >= 0);
  }

  /** Whether the sheet is a plan, even where it is given as a report. */
  boolean isPlan() {
    return format >= 0 || written >= 0 || (!starts.isEmpty() && !actualStarts.isEmpty());
  }

  String heading(int column) {
    return header.cell(column);
  }

  /** There, a bare number would be a spreadsheet's count of days, and not one of Takt's times. */
  boolean holdsOnlyDates(int column) {
    return keys.get(column).endsWith("at") || keys.get(column).contains("date");
  }

  /** The headings that say nothing to a schedule, or in a job order all but the job's. */
  List<String> unread(boolean isOrder) {
    return IntStream.range(0, keys.size())
        .filter(column -> isOrder ? column != job : !known.get(column))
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

  private List<Integer> unplanned(List<Integer> columns) {
    return columns.stream()
        .filter(
            column ->
                !header.cell(column).toLowerCase(Locale.ROOT).matches(".*(planned|scheduled).*"))
        .toList();
  }

  /**
   * The first column with one of these headings, or else with one that a problem's sheet has for
   * that role.
   */
  private int firstOr(Role role, String... headings) {
    int named = first(headings);
    int column =
        named >= 0
            ? named
            : header.cells().stream().map(cell -> Heading.of(cell).role()).toList().indexOf(role);
    if (column >= 0) {
      known.set(column);
    }
    return column;
  }

  private int any(String pattern) {
    return all(pattern).stream().findFirst().orElse(-1);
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
