package dev.takt.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.Progress;
import dev.takt.Result;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.support.Orders;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A result as a picture, or as a page that needs no other file. */
public final class ResultPage {
  private static final int MAX_LISTED = 200;

  private ResultPage() {}

  /** Writes the Gantt chart as an SVG file in UTF-8. */
  public static void writeSvg(Result result, Writer out) throws IOException {
    Gantt gantt = result.schedule().map(Gantt::new).orElse(null);
    int left = gantt == null ? 12 : gantt.labelWidth;
    int height = gantt == null ? 0 : gantt.height;
    Markup svg = new Markup().openSvg(left + Gantt.PLOT_WIDTH + 16, height + 70, "Gantt chart");
    svg.empty("rect", "width", "100%", "height", "100%", "fill", "#fff");
    svg.open("g", "font-family", "system-ui, sans-serif", "font-size", 12);
    svg.element(
        "text",
        title(result) + ": " + verdict(result),
        "x",
        left,
        "y",
        22,
        "font-size",
        15,
        "font-weight",
        "bold",
        "fill",
        Palette.INK);
    if (gantt != null) {
      gantt.drawLabels(svg.open("g", "transform", "translate(0 36)"));
      gantt.drawPlot(
          svg.open(
              "svg",
              "x",
              left,
              "width",
              Gantt.PLOT_WIDTH,
              "height",
              height,
              "overflow",
              "visible"));
      svg.close()
          .element("text", gantt.caption(), "x", left, "y", height + 20, "fill", Palette.MUTED)
          .close();
    }
    out.append(svg.close().close().toString()).flush();
  }

  /** Writes the HTML report in UTF-8. */
  public static void writeHtml(Result result, double seconds, Writer out) throws IOException {
    Problem problem = result.problem();
    Markup body = new Markup();
    body.element(
        "p",
        String.format(
            Locale.ROOT,
            "%s.%n%s, %,d jobs and %,d operations. Method %s, %.2f s.",
            verdict(result),
            problem,
            problem.jobs(),
            problem.operations(),
            result.method(),
            seconds));
    result.notes().forEach(note -> body.element("p", note));
    Schedule schedule = result.schedule().orElse(null);
    if (schedule != null) {
      Gantt gantt = new Gantt(schedule);
      drawChart(gantt, body);
      drawLateJobs(schedule, body);
      drawUtilisation(gantt, body);
      List<Figure.Curve> curves =
          List.of(
              curve("best schedule", result, Progress::objective),
              curve("lower bound", result, Progress::lowerBound));
      StudyPage.draw(
          new Figure.Curves(
              "Best and bound over time", "seconds", problem.objective().toString(), curves),
          body);
    }
    Page.write(title(result), body, out);
  }

  private static void drawChart(Gantt gantt, Markup out) throws IOException {
    out.open("section").element("h2", "Schedule").open("div", "class", "tools");
    out.element("button", "Zoom in", "id", "in")
        .element("button", "Zoom out", "id", "out")
        .element("button", "Fit", "id", "fit");
    out.open("label")
        .empty("input", "type", "checkbox", "id", "only")
        .text(" Critical path only")
        .close();
    out.element(
            "span",
            "Point at a bar for its job; click to keep it. Ctrl and the wheel zoom.",
            "id",
            "details")
        .close();
    out.open("div", "class", "gantt");
    gantt.drawLabels(out.open("svg", "width", gantt.labelWidth, "height", gantt.height));
    out.close().open("div", "class", "scroll", "id", "view");
    gantt.drawPlot(
        out.open(
            "svg",
            "id",
            "plot",
            "width",
            "100%",
            "height",
            gantt.height,
            "data-span",
            Double.toString(gantt.span()),
            "data-width",
            Gantt.PLOT_WIDTH));
    out.close().close().close().element("p", gantt.caption(), "class", "note").close();
    try (InputStream script =
        Objects.requireNonNull(ResultPage.class.getResourceAsStream("gantt.js"))) {
      out.open("script").trusted(new String(script.readAllBytes(), UTF_8)).close();
    }
  }

  private static void drawLateJobs(Schedule schedule, Markup out) {
    Problem problem = schedule.problem();
    int[] late =
        Arrays.stream(
                Orders.by(
                    problem.jobs(),
                    job -> problem.hasDue(job) ? problem.due(job) - schedule.jobEnd(job) : 0))
            .filter(job -> schedule.jobEnd(job) > problem.due(job))
            .toArray();
    List<List<String>> rows = new ArrayList<>();
    for (int job : Arrays.copyOf(late, Math.min(late.length, MAX_LISTED))) {
      long end = schedule.jobEnd(job);
      rows.add(
          List.of(
              problem.jobName(job),
              problem.time(problem.due(job)).toPlainString(),
              problem.time(end).toPlainString(),
              problem.time(end - problem.due(job)).toPlainString()));
    }
    if (late.length > 0) {
      String title =
          "Late jobs: "
              + late.length
              + (late.length > rows.size() ? ", the latest " + rows.size() : "");
      StudyPage.draw(new Figure.Table(title, List.of("Job", "Due", "End", "Late by"), rows), out);
    }
  }

  private static void drawUtilisation(Gantt gantt, Markup out) {
    out.open("section").element("h2", "Machine utilisation").open("div", "class", "loads");
    for (Gantt.Lane lane : gantt.lanes) {
      out.open("div")
          .element("span", lane.label())
          .element("progress", "", "value", 100 * lane.busy(), "max", 100);
      out.element("span", Math.round(100 * lane.busy()) + "%", "class", "number").close();
    }
    out.close().close();
  }

  private static Figure.Curve curve(
      String name, Result result, Function<Progress, Optional<BigDecimal>> value) {
    List<Figure.Point> points = new ArrayList<>();
    for (Progress step : result.history()) {
      value
          .apply(step)
          .ifPresent(known -> points.add(new Figure.Point(step.seconds(), known.doubleValue())));
    }
    if (!points.isEmpty()) {
      points.add(new Figure.Point(result.seconds(), points.get(points.size() - 1).y()));
    }
    return new Figure.Curve(name, points);
  }

  private static String title(Result result) {
    return result.problem().name().isEmpty() ? "Schedule" : result.problem().name();
  }

  private static String verdict(Result result) {
    String value =
        result.problem().objective()
            + " "
            + result.objective().map(BigDecimal::toPlainString).orElse("");
    return switch (result.status()) {
      case OPTIMAL -> value + ", proven optimal";
      case FEASIBLE ->
          value
              + result
                  .lowerBound()
                  .map(bound -> ", lower bound " + bound.toPlainString())
                  .orElse("");
      case INFEASIBLE -> "no schedule exists";
      case UNKNOWN -> "no schedule was found";
    };
  }
}
