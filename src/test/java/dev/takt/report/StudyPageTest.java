package dev.takt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.report.Figure.Curve;
import dev.takt.report.Figure.Panel;
import dev.takt.report.Figure.Point;
import dev.takt.report.Figure.Tile;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class StudyPageTest {
  @Test
  void markupIsXmlThatKeepsTextAndDropsControlCharacters() throws Exception {
    String kept = Studies.HOSTILE + "é😀";
    String text = kept + (char) 0 + (char) 27 + (char) 0xD800 + (char) 0xFFFF;
    String svg = new Markup().openSvg(10, 10, text).text(text).close().toString();
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getDocumentElement();
    assertThat(root.getTextContent()).isEqualTo(kept);
    assertThat(root.getAttribute("aria-label")).isEqualTo(kept);
  }

  @Test
  void ticksAreRoundAndCoverTheRange() {
    assertThat(Axis.covering(0.02, 0.47, 5).ticks())
        .map(Axis::label)
        .containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5");
    assertThat(Axis.covering(-3, 7, 2).ticks())
        .map(Axis::label)
        .containsExactly("-5", "0", "5", "10");
    assertThat(Axis.covering(0, 0, 1).ticks()).map(Axis::label).containsExactly("0", "1");
    assertThat(Axis.covering(-Double.MAX_VALUE, Double.MAX_VALUE, 5).share(0)).isEqualTo(0.5);
  }

  @Test
  void tileLabelsAreShortAndOnlyZeroReadsAsZero() {
    assertThat(
            DoubleStream.of(0, 0.0004, 3.256, 1234.6, 2.5e12, Double.NaN)
                .mapToObj(HeatChart::label))
        .containsExactly("0", "0.0004", "3.26", "1235", "2.5e12", "n/a");
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -1,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MAX_VALUE,
        Double.MIN_VALUE
      })
  void drawsAnyValue(double value) throws IOException {
    assertThat(Studies.html("t", Studies.named("n", value)))
        .contains("class=\"uncertain\"", "class=\"curve\" d=\"M")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void drawsEmptyFigures() throws IOException {
    List<Figure> figures =
        List.of(new Figure.HeatMaps("a", "", List.of()), new Figure.Curves("b", "", "", List.of()));
    assertThat(Studies.html("t", figures)).contains("No data.", "<h2>b</h2>");
  }

  @Test
  void alignsNumbersAndColoursVerdicts() throws IOException {
    assertThat(Studies.html("t", Studies.large()))
        .contains("\"number\">3.1% [2.9, 3.3]<", "\"words\">The search", "\"refuted\">refuted<");
  }

  @Test
  void panelsShareOneScale() throws IOException {
    List<Panel> panels =
        List.of(
            new Panel("a", List.of(new Tile(2, 2, 5, false, ""))),
            new Panel("b", List.of(new Tile(2, 2, 10, false, ""))));
    assertThat(Studies.html("t", List.of(new Figure.HeatMaps("h", "%", panels))))
        .containsSubsequence("<h3>a", Palette.scale(0.5), "<h3>b", Palette.scale(1))
        .doesNotContain("class=\"uncertain\"");
  }

  @Test
  void curvesStepAndBreakWhereAValueIsMissing() throws IOException {
    Curve curve =
        new Curve(
            "c",
            List.of(new Point(0, 0), new Point(1, 1), new Point(2, Double.NaN), new Point(3, 1)));
    assertThat(Studies.html("t", List.of(new Figure.Curves("c", "x", "y", List.of(curve)))))
        .contains("d=\"M80 302H280V12H480M680 12H780\"");
  }
}
