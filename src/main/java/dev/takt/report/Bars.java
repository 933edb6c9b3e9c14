package dev.takt.report;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.timing.BegunWork;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Draws operations, each with its setup, pauses, blocked time, label and tooltip. */
final class Bars {
  /** A bar may always have this many pieces. Those with more share {@link #sparePieces}. */
  private static final int FEW_PIECES = 3;

  private static final int LEAST_LABELLED = 9;

  private record Piece(long from, long to) {}

  private final Schedule schedule;
  private final Problem problem;
  private final MachineRows rows;
  private final TimeAxis axis;
  private final long[] setups;
  private final BitSet critical;
  private final Colouring colouring;
  private final int height;
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  private long sparePieces = 1500;
  private int undivided;

  Bars(
      Schedule schedule,
      MachineRows rows,
      TimeAxis axis,
      long[] setups,
      BitSet critical,
      Colouring colouring) {
    this.schedule = schedule;
    this.rows = rows;
    this.axis = axis;
    this.setups = setups;
    this.critical = critical;
    this.colouring = colouring;
    problem = schedule.problem();
    height = rows.rowHeight - 6;
  }

  /** The marks drawn so far. */
  Set<Mark> marks() {
    return marks;
  }

  /** How many bars so far had too many pauses to draw. */
  int undivided() {
    return undivided;
  }

  void draw(int op, Markup out) {
    out.open("g class data-job", "op" + (critical.get(op) ? " critical" : ""), problem.job(op))
        .element("title", details(op));
    long start = schedule.start(op);
    long end = schedule.end(op);
    List<Piece> work =
        problem.facts().hasBegun(op) ? begun(op) : pieces(schedule.workingTime(op), start, end);
    work.forEach(piece -> drawWork(op, piece, out));
    for (int i = 1; i < work.size(); i++) {
      drawMark(op, Mark.PAUSE, new Piece(work.get(i - 1).to, work.get(i).from), out);
    }
    if (setups[op] > 0) {
      WorkingTime hours = rows.of(op).hours();
      long from = setupStart(schedule, op, setups[op]);
      pieces(hours, from, hours.after(from, setups[op]))
          .forEach(piece -> drawMark(op, Mark.SETUP, piece, out));
    }
    if (schedule.leave(op) > end) {
      drawMark(op, Mark.BLOCKED, new Piece(end, schedule.leave(op)), out);
    }
    drawLabel(
        op, Collections.max(work, Comparator.comparingLong(piece -> piece.to - piece.from)), out);
    out.close();
  }

  /** A setup that holds no resources is taken to end as its operation starts. */
  static long setupStart(Schedule schedule, int op, long length) {
    int stage = schedule.problem().stage(op);
    return schedule.problem().setupNeeds(stage).size() > 0
        ? schedule.setupStart(op, length)
        : schedule
            .problem()
            .workingTime(stage, schedule.machine(op))
            .before(schedule.start(op), length);
  }

  /**
   * A fact need not start or end in working time. Between now and its rest, begun work stands
   * still.
   */
  private List<Piece> begun(int op) {
    long start = schedule.start(op);
    BegunWork begun = problem.begun();
    long stop = begun.remaining(op) > 0 ? problem.now() : begun.end(op);
    WorkingTime hours = begun.hours(op);
    List<Piece> work =
        new ArrayList<>(
            hours.nextWork(start) == start && start < stop
                ? pieces(hours, start, stop)
                : List.of(new Piece(start, stop)));
    if (begun.remaining(op) > 0) {
      List<Piece> rest = new ArrayList<>(pieces(hours, begun.resume(op), begun.end(op)));
      if (work.get(work.size() - 1).to == begun.resume(op)) {
        rest.set(0, new Piece(work.remove(work.size() - 1).from, rest.get(0).to));
      }
      work.addAll(rest);
    }
    return work;
  }

  /** The working time within a span that starts and ends with some. */
  private List<Piece> pieces(WorkingTime hours, long from, long to) {
    if (from == to || hours.nextBreak(from) >= to) {
      return List.of(new Piece(from, to));
    }
    long count = hours.windows(from, to);
    if (count > FEW_PIECES) {
      if (count > sparePieces) {
        undivided++;
        return List.of(new Piece(from, to));
      }
      sparePieces -= count;
    }
    List<Piece> pieces = new ArrayList<>();
    for (long at = from; at < to; ) {
      long stop = Math.min(to, hours.nextBreak(at));
      pieces.add(new Piece(at, stop));
      at = hours.nextWork(stop);
    }
    return pieces;
  }

  private void drawWork(int op, Piece piece, Markup out) {
    double from = axis.share(piece.from);
    double width = axis.share(piece.to) - from;
    double y = top(op);
    boolean outlined = critical.get(op) || width == 0;
    out.empty(
        "rect x y width height fill stroke stroke-width",
        TimeAxis.percent(from),
        y,
        width == 0 ? "1" : TimeAxis.percent(width),
        height(op),
        colouring.fill().apply(op),
        outlined ? Palette.INK : "#fff",
        Math.min(outlined ? 1.6 : 1, width * Gantt.PLOT_WIDTH / 5 + (outlined ? 0.4 : 0)));
    if (critical.get(op)) {
      marks.add(Mark.CRITICAL);
    }
    long due = problem.due(problem.job(op));
    if (piece.to > due) {
      marks.add(Mark.LATE);
      double late = Math.max(from, axis.share(due));
      out.empty(
          "rect class=late x y width height fill",
          TimeAxis.percent(late),
          y + height(op) - Math.min(5, height(op) / 3),
          TimeAxis.percent(from + width - late),
          Math.min(5, height(op) / 3),
          Mark.LATE.paint);
    }
  }

  /**
   * The members of a batch share its bar, each by its size. What is left shows the room to spare.
   */
  private double height(int op) {
    return problem.batches(problem.stage(op))
        ? height
            * (double) problem.size(op)
            / (double) Math.max(1, problem.batchCapacity(problem.stage(op)))
        : height;
  }

  private double top(int op) {
    double top = rows.top(op) + 3;
    for (int member = schedule.leader(op); member != op; member = schedule.nextInBatch(member)) {
      top += height(member);
    }
    return top;
  }

  private void drawMark(int op, Mark mark, Piece piece, Markup out) {
    marks.add(mark);
    double from = axis.share(piece.from);
    double width = axis.share(piece.to) - from;
    // An edge sets a pale bar off from the break behind it, but would blacken a narrow one.
    boolean edged = mark == Mark.PAUSE && width * Gantt.PLOT_WIDTH > 3;
    out.empty(
        "rect class x y width height fill"
            + (edged ? " stroke-width=0.5 stroke=" + Palette.MUTED : ""),
        mark.name().toLowerCase(Locale.ROOT),
        TimeAxis.percent(from),
        rows.top(op) + 3 + height * (1 - mark.height) / 2,
        TimeAxis.percent(width),
        height * mark.height,
        mark == Mark.PAUSE ? colouring.fill().apply(op) : mark.paint);
  }

  /** The job's name shows from the zoom at which it fits, and then the operation's. */
  private void drawLabel(int op, Piece piece, Markup out) {
    double from = axis.share(piece.from);
    double width = axis.share(piece.to) - from;
    String job = Words.shortened(problem.jobName(problem.job(op)), 24);
    // A member of a batch may be too low for its name.
    double zoom = height(op) < LEAST_LABELLED ? 1e6 : zoomToFit(job, width);
    out.open(
        "text x y text-anchor=middle fill data-zoom display",
        TimeAxis.percent(from + width / 2),
        top(op) + Math.floor(height(op) / 2) + 4,
        Palette.INK,
        zoom,
        zoom <= 1 ? "inline" : "none");
    out.text(job);
    if (!problem.operationName(op).isEmpty()) {
      String name = " · " + Words.shortened(problem.operationName(op), 24);
      double closer = zoomToFit(job + name, width);
      out.element("tspan data-zoom display", name, closer, closer <= 1 ? "inline" : "none");
    }
    out.close();
  }

  private static double zoomToFit(String text, double width) {
    return Math.min(1e6, (Words.LETTER * text.length() + 4) / (width * Gantt.PLOT_WIDTH));
  }

  private String details(int op) {
    int job = problem.job(op);
    long start = schedule.start(op);
    long end = schedule.end(op);
    StringBuilder text = new StringBuilder("Job ").append(problem.jobName(job));
    if (!problem.operationStep(op).isEmpty()) {
      text.append(", step ").append(problem.operationStep(op));
    }
    if (!problem.operationName(op).isEmpty()) {
      text.append(" (").append(problem.operationName(op)).append(')');
    }
    text.append(" on ").append(rows.of(op).label()).append(": ");
    text.append(Words.when(problem, start)).append(" to ").append(Words.when(problem, end));
    problem
        .ownFamily(op)
        .or(() -> problem.jobFamily(job))
        .ifPresent(family -> text.append(", family ").append(family));
    addLength(", setup ", setups[op], text);
    addLength(
        ", paused for ",
        problem.facts().hasBegun(op) ? 0 : end - start - schedule.duration(op),
        text);
    addLength(", blocked for ", schedule.leave(op) - end, text);
    text.append(problem.hasModes(op) ? ", mode " + (schedule.mode(op) + 1) : "");
    Amounts needs = problem.needs(op, schedule.mode(op));
    for (int i = 0; i < needs.size(); i++) {
      text.append(i == 0 ? ", needs " : " and ")
          .append(needs.value(i))
          .append(" of ")
          .append(problem.resourceName(needs.key(i)));
    }
    int[] members = schedule.members(op);
    for (int i = 0; i < members.length; i++) {
      text.append(i == 0 ? ", done by " : " and ").append(problem.resourceName(members[i]));
    }
    if (problem.batches(problem.stage(op))) {
      text.append(", size ")
          .append(problem.givenSize(op).toPlainString())
          .append(" of ")
          .append(problem.batch(problem.stage(op)).orElseThrow().toPlainString());
    }
    if (problem.facts().hasBegun(op)) {
      text.append(problem.begun().remaining(op) == 0 ? ", done" : ", begun");
      addLength(", remaining ", problem.begun().remaining(op), text);
    } else {
      text.append(problem.pin(op) == Problem.FREE ? "" : ", pinned");
    }
    text.append(problem.hasDue(job) ? ", due " + Words.when(problem, problem.due(job)) : "");
    addLength(", late by ", Colouring.tardiness(schedule, job), text);
    return text.append(critical.get(op) ? ", critical" : "").toString();
  }

  private void addLength(String label, long ticks, StringBuilder text) {
    if (ticks > 0) {
      text.append(label).append(Words.length(problem, ticks));
    }
  }
}
