package dev.takt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.Takt;
import dev.takt.factory.Break;
import dev.takt.files.ResultFiles;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.testing.RandomFactories;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ResultPageTest {
  @Test
  void drawsSetupsPausesAndBlockingApartFromWork() throws Exception {
    String svg = Factories.svg(Factories.PINNED);
    assertThat(spans(svg, "//g[@data-job]/rect[not(@class)]"))
        .containsExactlyInAnyOrder("0-480", "1440-1560", "1620-1680", "1650-1740");
    assertThat(spans(svg, "//rect[@class='pause']")).containsExactly("480-1440");
    assertThat(spans(svg, "//rect[@class='blocked']")).containsExactly("1560-1620");
    assertThat(spans(svg, "//rect[@class='setup']")).containsExactly("1620-1650");
    assertThat(spans(svg, "//rect[@class='late']")).containsExactly("1650-1740");
    assertThat(select(svg, "//use[@class='break']/@href")).hasSize(2);
    assertThat(select(svg, "//g[@class='resource']/title"))
        .containsExactly("crew <i>: up to 2 of 2 in use");
    assertThat(select(svg, "//text"))
        .containsAll(
            Arrays.stream(Mark.values())
                .filter(mark -> mark != Mark.STOCK)
                .map(mark -> mark.meaning)
                .toList())
        .contains("</svg>", "white", "A&B <1> · <face>", "2027-01-05", "Tue 06:00");
  }

  @Test
  void drawsStocksAndTheHoursOfPeople() throws Exception {
    ProblemBuilder builder =
        Problem.builder().stage("saw", 1).resource("Ann", 1).material("oak", 2.5);
    builder
        .resourceHours("Ann", List.of(), List.of(new Break(0, 4, List.of())))
        .delivery("oak", 2, 1);
    builder.job("A").operation("saw", 3).lastOperation().needs("Ann", 1).uses("oak", 3);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ResultFiles.write(Takt.solve(builder.build()), ResultFiles.Format.SVG, file);
    String svg = file.toString(StandardCharsets.UTF_8);

    assertThat(select(svg, "//use[@class='break']/@href")).hasSize(1);
    assertThat(select(svg, "//g[@class='resource']/title"))
        .containsExactly("Ann: up to 1 of 1 in use", "oak: up to 3.5 in stock");
    assertThat(select(svg, "//text")).contains(Mark.STOCK.meaning);
  }

  @Test
  void tellsDatesAndNames() throws Exception {
    assertThat(select(Factories.svg(Factories.PINNED), "//title"))
        .anyMatch(
            text ->
                text.startsWith(
                    "Job A&B <1> (<face>) on mill / old <b>: Mon 2027-01-04 06:00 to Tue 2027-01-05 08:00, family </svg>,"
                        + " paused for 16 h, blocked for 1 h, needs 1 of crew <i>, pinned, due Thu 2027-01-07 00:00"));
    assertThat(Factories.html(Factories.PINNED))
        .contains(
            "total-tardiness 660",
            "; then makespan 1740",
            "late, by 11 hours",
            "The last ends Tue 2027-01-05 11:00.")
        .containsSubsequence(
            "Late jobs: 1", ">Tue 2027-01-05 00:00<", ">Tue 2027-01-05 11:00<", ">11 h<")
        .doesNotContain("A&B", "<b>", "<i>", "<face>");
  }

  @Test
  void measuresUtilisationInWorkingTime() throws Exception {
    // Of 780 working minutes: 690, 30 and 60 at the mill, and 60 at the paint.
    assertThat(Factories.html(Factories.PINNED))
        .contains(">88% work, 4% setup, 8% blocked<", ">8% work<");
  }

  @Test
  void aCalendarOfYearsStaysSmall() throws Exception {
    String svg =
        Factories.svg(
            Factories.CALENDAR
                + """
                , 'stages': [{'name': 'a', 'machines': 12}],
                'jobs': [{'operations': [{'stage': 'a', 'duration': 12000000, 'pauses': true}]}]
                """);
    assertThat(svg.length()).isLessThan(300_000);
    assertThat(select(svg, "//text"))
        .contains("2050-01-01")
        .anyMatch(text -> text.contains("too many breaks"))
        .anyMatch(text -> text.contains("too many pauses"));
  }

  @Test
  void aPlainShopGetsTheSearchButNothingOfAFactory() throws Exception {
    assertThat(
            Factories.html(
                "'stages': [{'name': 'a'}], 'jobs': [{'operations': [{'stage': 'a', 'duration': 3}]}]"))
        .contains(
            "id=\"search\"",
            "id=\"late-only\"",
            "id=\"axis\"",
            "<progress",
            "Job 1 on a: 0 to 3, critical")
        .doesNotContain("id=\"colour\"", "class=\"break\"", "Time is counted");
  }

  @Test
  void everyRandomFactoryMakesAPicture() throws Exception {
    for (int seed = 0; seed < 40; seed++) {
      Result result = Factories.solve(RandomFactories.draw(seed, 20, 0, new BitSet()));
      StringWriter out = new StringWriter();
      ResultPage.writeSvg(result, out);
      assertThat(select(out.toString(), "//g[@data-job]"))
          .as("seed %d", seed)
          .hasSize(result.schedule().isPresent() ? result.problem().operations() : 0);
      assertThat(out.toString()).as("seed %d", seed).doesNotContain("NaN", "width=\"-");
    }
  }

  /** The times of rectangles in the picture of {@link Factories#PINNED}. */
  private static List<String> spans(String svg, String rectangles) throws Exception {
    double perPercent = 1740 * 1.01 / 100;
    List<String> lefts = select(svg, rectangles + "/@x");
    List<String> widths = select(svg, rectangles + "/@width");
    List<String> spans = new ArrayList<>();
    for (int i = 0; i < lefts.size(); i++) {
      double from = Double.parseDouble(lefts.get(i).replace("%", "")) * perPercent;
      double length = Double.parseDouble(widths.get(i).replace("%", "")) * perPercent;
      spans.add(Math.round(from) + "-" + Math.round(from + length));
    }
    return spans;
  }

  private static List<String> select(String svg, String path) throws Exception {
    var picture =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, picture, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent().strip())
        .toList();
  }
}
