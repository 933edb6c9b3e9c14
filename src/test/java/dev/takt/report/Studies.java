package dev.takt.report;

import dev.takt.report.Figure.Curve;
import dev.takt.report.Figure.Panel;
import dev.takt.report.Figure.Point;
import dev.takt.report.Figure.Tile;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** Made-up figures for the page tests. */
final class Studies {
  static final String HOSTILE = "\"'></title></svg><img src=x><script>throw 1</script>&amp;";

  private Studies() {}

  static String html(String title, List<Figure> figures) throws IOException {
    StringWriter out = new StringWriter();
    StudyPage.write(title, figures, out);
    return out.toString();
  }

  /** Every kind of figure, with the text in every place that takes one. */
  static List<Figure> named(String text, double value) {
    return List.of(
        new Figure.Text(text),
        new Figure.Table(text, List.of(text), List.of(List.of(text))),
        new Figure.HeatMaps(
            text, text, List.of(new Panel(text, List.of(new Tile(3, 2, value, true, text))))),
        new Figure.Curves(
            text,
            text,
            text,
            List.of(
                new Curve(
                    text, List.of(new Point(0, 1), new Point(1, value), new Point(value, 2))))));
  }

  /** Hundreds of tiles and a dozen curves. */
  static List<Figure> large() {
    List<Panel> panels = new ArrayList<>();
    List<Curve> curves = new ArrayList<>();
    for (int method = 1; method <= 12; method++) {
      String name =
          method == 2
              ? "org.example.heuristics.InsertionWithLookAhead:depth=3,ties=last"
              : "method-" + method;
      List<Tile> tiles = new ArrayList<>();
      for (int jobs = 4; jobs <= 12; jobs++) {
        for (int stages = 2; stages <= 6; stages++) {
          tiles.add(
              new Tile(
                  jobs,
                  stages,
                  method * Math.log(jobs) * (stages - 2) / 2,
                  jobs + stages > 16,
                  "100 instances"));
        }
      }
      if (method <= 6) {
        panels.add(new Panel(name, tiles));
      }
      List<Point> points = new ArrayList<>();
      for (int step = 0; step <= 30; step++) {
        points.add(new Point(1 + step / 100.0, 1 - Math.exp(-(step + 1.0) / method)));
      }
      curves.add(new Curve(name, points));
    }
    return List.of(
        new Figure.Text("Errors are measured against proven optima."),
        new Figure.Table(
            "Claims",
            List.of("Claim", "Measured", "Verdict"),
            List.of(
                List.of("The mean error is below 5%", "3.1% [2.9, 3.3]", "confirmed"),
                List.of("The worst error is below 10%", "24.0%", "refuted"),
                List.of("The search is faster", "12 ms", "inconclusive"))),
        new Figure.HeatMaps("Mean error", "% above the optimum", panels),
        new Figure.Curves(
            "Performance profile", "ratio to the best", "share of instances", curves));
  }
}
