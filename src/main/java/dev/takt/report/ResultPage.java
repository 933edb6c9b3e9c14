package dev.takt.report;

import dev.takt.Progress;
import dev.takt.Result;
import dev.takt.Status;
import dev.takt.factory.Clock;
import dev.takt.problem.Level;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.replan.PlanDiff;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    Markup chart = new Markup();
    int height = gantt == null ? 70 : drawPicture(gantt, chart);
    String heading = title(result) + ": " + Overview.plan(result).orElse(verdict(result));
    int width = Math.max(Gantt.PLOT_WIDTH, Math.min(2 * Gantt.PLOT_WIDTH, 9 * heading.length()));
    Markup svg = new Markup().openSvg(left + width + 16, height, "Gantt chart");
    svg.empty("rect width=100% height=100% fill=#fff");
    svg.open("g font-family font-size=12", "system-ui, sans-serif");
    svg.element("text x y=22 font-size=15 font-weight=bold fill", heading, left, Palette.INK);
    out.append(svg.trusted(chart.toString()).close().close().toString()).flush();
  }

  /** Draws the chart below the heading, and returns the picture's height. */
  private static int drawPicture(Gantt gantt, Markup out) {
    String box = "svg x y width height overflow=visible";
    int left = gantt.labelWidth;
    int top = 36 + gantt.axis.height;
    gantt.axis.drawLabels(out.open(box, left, 36, Gantt.PLOT_WIDTH, gantt.axis.height));
    gantt.drawLabels(out.close().open("g transform", "translate(0 " + top + ")"));
    gantt.drawPlot(out.open(box, left, 0, Gantt.PLOT_WIDTH, gantt.height));
    out.close().close().open("g transform", "translate(" + left + " 0)");
    int y = Legend.draw(gantt.marks(), top + gantt.height + 10, out);
    y = Legend.draw(gantt.colourings.get(0).key(), y, out);
    for (String note : gantt.caption()) {
      out.element("text y fill", note, y + 10, Palette.MUTED);
      y += 18;
    }
    out.close();
    return y + 6;
  }

  /** Writes the HTML report in UTF-8. */
  public static void writeHtml(Result result, double seconds, Writer out) throws IOException {
    Problem problem = result.problem();
    Markup body = new Markup();
    Overview.of(result)
        .forEach(
            (label, text) ->
                body.open("p class=lead").element("strong", label + ": ").text(text).close());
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
                seconds)
            + calendar(result));
    result.assumptions().forEach(each -> body.element("p", "Assumed: " + each));
    result.notes().forEach(note -> body.element("p", note));
    if (!result.rejected().isEmpty()) {
      body.element("p", "Rejected: " + String.join(", ", result.rejected()) + ".");
    }
    Schedule schedule = result.schedule().orElse(null);
    if (schedule != null) {
      Gantt gantt = new Gantt(schedule);
      ChartSection.draw(gantt, body);
      draw(Lateness.table(schedule), body);
      for (PlanDiff diff : result.diff().stream().toList()) {
        draw(Changes.jobs(problem, diff, MAX_LISTED), body);
        draw(Changes.moves(problem, diff, MAX_LISTED), body);
      }
      draw(new WeeklyLoad(schedule).table(), body);
      Utilisation.draw(gantt, body);
      List<Figure.Curve> curves =
          List.of(
              curve("best schedule", result, Progress::objective),
              curve("lower bound", result, Progress::lowerBound));
      StudyPage.draw(
          new Figure.Curves(
              "Best and bound over time", "seconds", problem.levels().get(0).toString(), curves),
          body);
    }
    Page.write(title(result), body, out);
  }

  private static void draw(Figure.Table table, Markup out) {
    if (!table.rows().isEmpty()) {
      StudyPage.draw(table, out);
    }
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

  /** Objectives are numbers, so this says what they count. */
  private static String calendar(Result result) {
    Problem problem = result.problem();
    Clock clock = problem.clock().orElse(null);
    if (clock == null) {
      return "";
    }
    return "\nTime is counted in " + clock.unit() + " from " + Words.when(problem, 0) + ".";
  }

  private static String title(Result result) {
    return result.problem().name().isEmpty() ? "Schedule" : result.problem().name();
  }

  private static String verdict(Result result) {
    List<String> parts = new ArrayList<>();
    for (int index = 0; index < result.problem().levels().size(); index++) {
      Result.Then level = result.level(index);
      if (index == 0 || level.objective().isPresent()) {
        parts.add(
            verdict(
                result.problem().levels().get(index),
                level.status(),
                level.objective(),
                level.lowerBound()));
      }
    }
    return String.join("; then ", parts);
  }

  private static String verdict(
      Level name, Status status, Optional<BigDecimal> objective, Optional<BigDecimal> bound) {
    String value = name + " " + objective.map(BigDecimal::toPlainString).orElse("");
    return switch (status) {
      case OPTIMAL -> value + ", proven optimal";
      case FEASIBLE ->
          value + bound.map(least -> ", lower bound " + least.toPlainString()).orElse("");
      case INFEASIBLE -> "no schedule exists";
      case UNKNOWN -> "no schedule was found";
    };
  }
}
