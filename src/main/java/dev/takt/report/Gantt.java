package dev.takt.report;

import dev.takt.arrays.Orders;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Gantt chart with a row per machine, and below them one per resource and material. */
final class Gantt {
  static final int PLOT_WIDTH = 940;

  /** Browsers stall beyond this. */
  private static final int MAX_BARS = 50_000;

  final Schedule schedule;
  final MachineRows rows;
  final TimeAxis axis;
  final List<Colouring> colourings;

  /** The operations that have bars, in the order in which they are drawn. */
  final int[] shown;

  /** Without the axis. */
  final int height;

  final int labelWidth;

  private final boolean plain;
  private final List<ResourceUse> resources;
  private final Breaks breaks;
  private final Bars bars;
  private final boolean hasPath;
  private final boolean isCut;

  /** Drawn at once, because the legend lists only the marks that occur. */
  private final Markup drawnBars = new Markup();

  Gantt(Schedule schedule) {
    this.schedule = schedule;
    Problem problem = schedule.problem();
    plain = problem.isBare();
    long[] setups = plain ? new long[problem.operations()] : schedule.setups();
    rows = new MachineRows(schedule, setups);
    resources = ResourceUse.of(schedule);
    BitSet critical = CriticalPath.of(schedule);
    hasPath = !critical.isEmpty();
    int[] running =
        Arrays.stream(Orders.by(problem.operations(), schedule::start))
            .filter(op -> !schedule.isLeftOut(op))
            .toArray();
    int[] first = Arrays.copyOf(running, Math.min(MAX_BARS, running.length));
    isCut = first.length < running.length;
    // Outlines go last, so that no neighbour covers them.
    shown =
        IntStream.concat(
                Arrays.stream(first).filter(op -> !critical.get(op)),
                Arrays.stream(first).filter(critical::get))
            .toArray();
    axis = new TimeAxis(problem, Arrays.stream(shown).mapToLong(schedule::end).max().orElse(0));
    colourings = Colouring.of(schedule, shown);
    breaks = new Breaks(calendars(), axis);
    bars = new Bars(schedule, rows, axis, setups, critical, colourings.get(0));
    Arrays.stream(shown).forEach(op -> bars.draw(op, drawnBars));
    height = resourceTop(resources.size()) + 2;
    int letters =
        Stream.concat(
                rows.all.stream().map(MachineRows.MachineRow::shortLabel),
                resources.stream().flatMap(use -> Stream.of(label(use), use.summary())))
            .mapToInt(String::length)
            .max()
            .orElse(0);
    labelWidth = (int) (16 + Words.LETTER * letters);
  }

  /** The marks that occur. A plain shop has only two, which its caption explains. */
  List<Legend.Entry> marks() {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    marks.addAll(bars.marks());
    if (breaks.any()) {
      marks.add(Mark.BREAK);
    }
    if (schedule.problem().resources() > 0) {
      marks.addAll(List.of(Mark.USE, Mark.CAPACITY));
    }
    if (!schedule.problem().materials().isEmpty()) {
      marks.add(Mark.STOCK);
    }
    return plain ? List.of() : marks.stream().map(Legend.Entry::of).toList();
  }

  /** Sentences on what the legend does not say, and on what is not drawn. */
  List<String> caption() {
    List<String> notes = new ArrayList<>();
    if (plain) {
      notes.add("Dark outline: the critical path. Red band: the part of a job after its due date.");
    }
    if (schedule.problem().now() > 0) {
      notes.add("The upright dashed line is now.");
    }
    if (!hasPath) {
      notes.add(
          "No critical path is drawn: no chain of operations accounts for the end of the costliest job.");
    }
    if (schedule.problem().features().contains(Feature.BATCHES)) {
      notes.add("The members of a batch share its bar, each by its size.");
    }
    int rejected = schedule.choices().rejected.cardinality();
    if (rejected > 0) {
      notes.add(
          "Rejected jobs are not drawn: " + rejected + " of " + schedule.problem().jobs() + ".");
    }
    if (isCut) {
      notes.add("Only the first " + shown.length + " operations are drawn.");
    }
    breaks
        .cutOff()
        .ifPresent(
            time ->
                notes.add(
                    "There are too many breaks to draw: some from "
                        + Words.when(schedule.problem(), time)
                        + " on are left out."));
    if (bars.undivided() > 0) {
      notes.add("Bars with too many pauses to draw are shown whole: " + bars.undivided() + ".");
    }
    return notes;
  }

  boolean hasPath() {
    return hasPath;
  }

  void drawLabels(Markup out) {
    String tag = "text x y text-anchor=end fill";
    for (int row = 0; row < rows.all.size(); row++) {
      MachineRows.MachineRow machineRow = rows.all.get(row);
      out.open(tag, labelWidth - 8, row * rows.rowHeight + rows.rowHeight / 2 + 4, Palette.INK);
      out.element("title", machineRow.label()).text(machineRow.shortLabel()).close();
    }
    for (int i = 0; i < resources.size(); i++) {
      ResourceUse use = resources.get(i);
      out.open(tag, labelWidth - 8, resourceTop(i) + 26, Palette.INK);
      out.element("title", use.name).text(label(use)).close();
      out.element(tag, use.summary(), labelWidth - 8, resourceTop(i) + 41, Palette.MUTED);
    }
  }

  void drawPlot(Markup out) {
    if (bars.marks().contains(Mark.BLOCKED)) {
      Mark.defineHatch(out);
    }
    for (int row = 0; row < rows.all.size(); row += 2) {
      out.empty("rect y width=100% height fill=#f4f6f9", row * rows.rowHeight, rows.rowHeight);
    }
    breaks.draw(out);
    axis.drawGrid(height, out);
    for (int row : plain ? new int[0] : rows.firstRows()) {
      out.empty(
          "line x2=100% y1 y2 stroke", row * rows.rowHeight, row * rows.rowHeight, Palette.RULE);
    }
    for (int i = 0; i < resources.size(); i++) {
      resources.get(i).draw(axis, resourceTop(i), out);
    }
    out.trusted(drawnBars.toString());
    if (schedule.problem().now() > 0) {
      String x = TimeAxis.percent(axis.share(schedule.problem().now()));
      out.open(
          "line class=now x1 x2 y2 stroke stroke-width=2 stroke-dasharray=4",
          x,
          x,
          height,
          Palette.INK);
      out.element("title", "Now").close();
    }
  }

  private List<Breaks.Row> calendars() {
    List<Breaks.Row> all = new ArrayList<>();
    for (MachineRows.MachineRow row : rows.all) {
      all.add(new Breaks.Row(all.size() * rows.rowHeight, rows.rowHeight, row.hours()));
    }
    for (int i = 0; i < schedule.problem().resources(); i++) {
      int gap = ResourceUse.GAP;
      all.add(
          new Breaks.Row(
              resourceTop(i) + gap,
              ResourceUse.ROW_HEIGHT - gap,
              schedule.problem().resourceHours(i)));
    }
    return all;
  }

  private int resourceTop(int resource) {
    return rows.height() + resource * ResourceUse.ROW_HEIGHT;
  }

  private static String label(ResourceUse use) {
    return Words.shortened(use.name, 26);
  }
}
