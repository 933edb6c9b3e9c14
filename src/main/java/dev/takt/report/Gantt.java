package dev.takt.report;

import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.support.Orders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * A Gantt chart with a row per machine. Times are shares of the plot's width, so zooming only
 * widens it.
 */
final class Gantt {
  static final int PLOT_WIDTH = 940;
  static final String LATE = "#c4161c";

  /** Browsers stall beyond this. */
  private static final int MAX_BARS = 50_000;

  private static final int AXIS_HEIGHT = 24;
  private static final double LETTER = 7;
  private static final String[] FILLS = {
    "#a6cee3", "#fdbf6f", "#b2df8a", "#cab2d6", "#ffed6f", "#8dd3c7", "#f4b6d2", "#c9d0d9",
    "#d9c29c", "#9fb8f0", "#d4e79e"
  };

  /** A machine with its label and the share of the makespan for which it works. */
  record Lane(String label, double busy) {}

  final List<Lane> lanes = new ArrayList<>();
  final int height;
  final int labelWidth;

  private final Schedule schedule;
  private final Problem problem;
  private final int[] shown;
  private final int[] firstLane;
  private final int rowHeight;
  private final Axis axis;
  private final BitSet critical;

  Gantt(Schedule schedule) {
    this.schedule = schedule;
    problem = schedule.problem();
    shown =
        Arrays.copyOf(
            Orders.by(problem.operations(), schedule::start),
            Math.min(MAX_BARS, problem.operations()));
    critical = CriticalPath.of(schedule);
    long[][] busy = new long[problem.stages()][];
    // Idle machines get rows too, unless there are very many.
    Arrays.setAll(busy, stage -> new long[Math.min(problem.machines(stage), 12)]);
    long makespan = 1;
    for (int op = 0; op < problem.operations(); op++) {
      int stage = problem.stage(op);
      busy[stage] =
          schedule.machine(op) < busy[stage].length
              ? busy[stage]
              : Arrays.copyOf(busy[stage], schedule.machine(op) + 1);
      busy[stage][schedule.machine(op)] += schedule.end(op) - schedule.start(op);
      makespan = Math.max(makespan, schedule.end(op));
    }
    firstLane = new int[problem.stages()];
    for (int stage = 0; stage < busy.length; stage++) {
      firstLane[stage] = lanes.size();
      String name =
          problem.stageName(stage).matches("\\d+")
              ? "Stage " + problem.stageName(stage)
              : problem.stageName(stage);
      for (int machine = 0; machine < busy[stage].length; machine++) {
        String label = problem.machines(stage) == 1 ? name : name + " #" + (machine + 1);
        lanes.add(new Lane(label, (double) busy[stage][machine] / (double) makespan));
      }
    }
    rowHeight = lanes.size() <= 8 ? 38 : 26;
    height = AXIS_HEIGHT + rowHeight * lanes.size() + 2;
    labelWidth =
        (int)
            (16
                + LETTER
                    * lanes.stream()
                        .mapToInt(lane -> shortened(lane.label, 26).length())
                        .max()
                        .orElse(0));
    axis =
        Axis.covering(0, time(Arrays.stream(shown).mapToLong(schedule::end).max().orElse(0)), 10);
  }

  /** What the marks mean, and what is not drawn. */
  String caption() {
    return "Dark outline: the critical path. Red band: the part of a job after its due date."
        + (shown.length < problem.operations()
            ? " Only the first " + shown.length + " operations are drawn."
            : "");
  }

  void drawLabels(Markup out) {
    for (int lane = 0; lane < lanes.size(); lane++) {
      out.open(
          "text",
          "x",
          labelWidth - 8,
          "y",
          top(lane) + rowHeight / 2 + 4,
          "text-anchor",
          "end",
          "fill",
          Palette.INK);
      out.element("title", lanes.get(lane).label)
          .text(shortened(lanes.get(lane).label, 26))
          .close();
    }
  }

  /** The time at the plot's right edge. */
  double span() {
    return axis.ticks().get(axis.ticks().size() - 1).doubleValue();
  }

  void drawPlot(Markup out) {
    for (int lane = 0; lane < lanes.size(); lane += 2) {
      out.empty("rect", "y", top(lane), "width", "100%", "height", rowHeight, "fill", "#f4f6f9");
    }
    out.open("g", "id", "axis", "fill", Palette.MUTED);
    for (int i = 0; i < axis.ticks().size(); i++) {
      String x = percent(axis.shareOfTick(i));
      out.empty(
          "line", "x1", x, "x2", x, "y1", AXIS_HEIGHT - 4, "y2", height, "stroke", Palette.GRID);
      out.element(
          "text",
          axis.labelOfTick(i),
          "x",
          x,
          "y",
          14,
          "text-anchor",
          i == 0 ? "start" : i + 1 == axis.ticks().size() ? "end" : "middle");
    }
    out.close();
    for (boolean onPath : new boolean[] {false, true}) {
      Arrays.stream(shown).filter(op -> critical.get(op) == onPath).forEach(op -> drawBar(op, out));
    }
  }

  private void drawBar(int op, Markup out) {
    int job = problem.job(op);
    double from = time(schedule.start(op)) / span();
    double width = time(schedule.end(op)) / span() - from;
    int y = top(firstLane[problem.stage(op)] + schedule.machine(op)) + 3;
    int bar = rowHeight - 6;
    out.open("g", "class", "op" + (critical.get(op) ? " critical" : ""), "data-job", job)
        .element("title", details(op));
    boolean outlined = critical.get(op) || width == 0;
    out.empty(
        "rect",
        "x",
        percent(from),
        "y",
        y,
        "width",
        width == 0 ? "1" : percent(width),
        "height",
        bar,
        "fill",
        FILLS[job % FILLS.length],
        "stroke",
        outlined ? Palette.INK : "#fff",
        "stroke-width",
        Math.min(outlined ? 1.6 : 1, width * PLOT_WIDTH / 5 + (outlined ? 0.4 : 0)));
    if (schedule.end(op) > problem.due(job)) {
      double late = Math.max(from, time(problem.due(job)) / span());
      out.empty(
          "rect",
          "class",
          "late",
          "x",
          percent(late),
          "y",
          y + bar - 5,
          "width",
          percent(from + width - late),
          "height",
          5,
          "fill",
          LATE);
    }
    // A label shows from the zoom at which it fits.
    String name = shortened(problem.jobName(job), 24);
    double zoom = Math.min(1e6, (LETTER * name.length() + 4) / (width * PLOT_WIDTH));
    out.element(
        "text",
        name,
        "x",
        percent(from + width / 2),
        "y",
        y + bar / 2 + 4,
        "text-anchor",
        "middle",
        "fill",
        Palette.INK,
        "data-zoom",
        zoom,
        "display",
        zoom <= 1 ? "inline" : "none");
    out.close();
  }

  private String details(int op) {
    int job = problem.job(op);
    long late = problem.hasDue(job) ? schedule.jobEnd(job) - problem.due(job) : 0;
    return "Job "
        + problem.jobName(job)
        + " on "
        + lanes.get(firstLane[problem.stage(op)] + schedule.machine(op)).label
        + ": "
        + text(schedule.start(op))
        + " to "
        + text(schedule.end(op))
        + (problem.hasDue(job) ? ", due " + text(problem.due(job)) : "")
        + (late > 0 ? ", late by " + text(late) : "")
        + (critical.get(op) ? ", critical" : "");
  }

  private int top(int lane) {
    return AXIS_HEIGHT + lane * rowHeight;
  }

  private double time(long ticks) {
    return problem.time(ticks).doubleValue();
  }

  private String text(long ticks) {
    return problem.time(ticks).toPlainString();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.4f%%", 100 * share);
  }

  private static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
