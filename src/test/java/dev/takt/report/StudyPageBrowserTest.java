package dev.takt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.testing.Browser;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("extra")
class StudyPageBrowserTest {
  @Test
  void laysOutChartsAndKeepsNamesAsText(@TempDir Path folder) throws Exception {
    List<Figure> figures = new ArrayList<>(Studies.large());
    figures.addAll(Studies.named(Studies.HOSTILE, Double.NaN));
    figures.addAll(Studies.named("long".repeat(80), Double.POSITIVE_INFINITY));
    Path page =
        Files.writeString(folder.resolve("study.html"), Studies.html(Studies.HOSTILE, figures));
    String script =
        """
        const all = selector => [...document.querySelectorAll(selector)];
        const hasSize = e => e.getBoundingClientRect().width > 0 && e.getBoundingClientRect().height > 0;
        Object.assign(document.body.dataset, {
          tiles: all('.tile rect').filter(hasSize).length,
          curves: all('.curve').filter(e => e.getBoundingClientRect().width > 0).length,
          collapsed: all('svg, table, h3').filter(e => !hasSize(e)).length,
          injected: all('img, script').length - 1,
          names: all('h1, h2, h3, p, th, td, span').filter(e => e.textContent === document.title).length,
          overflows: document.documentElement.scrollWidth > innerWidth,
        });
        """;
    Browser.Loaded loaded = new Browser(folder).load(page, script);
    assertThat(loaded.console()).isEmpty();
    assertThat(
            loaded.dom().lines().filter(line -> line.contains("<body")).findFirst().orElseThrow())
        .contains(
            "tiles=\"272\"",
            "curves=\"14\"",
            "collapsed=\"0\"",
            "injected=\"0\"",
            "names=\"9\"",
            "overflows=\"false\"");
  }

  @Test
  void theConsoleShowsErrorsAndRequests(@TempDir Path folder) throws Exception {
    Path page = Files.writeString(folder.resolve("bad.html"), "<head></head><img src=local.png>");
    assertThat(String.join("\n", new Browser(folder).load(page, "missing()").console()))
        .contains("local.png", "ReferenceError");
  }

  @Test
  void paintsThePage(@TempDir Path folder) throws Exception {
    Path page =
        Files.writeString(
            folder.resolve("study.html"), Studies.html("Flow shop heuristics", Studies.large()));
    byte[] png = new Browser(folder).screenshot(page, 1280, 1750);
    // Kept for people to look at.
    Files.write(Path.of("target", "study-page.png"), png);
    int[] pixels =
        ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 0, 1280, 1750, null, 0, 1280);
    assertThat(pixels).contains(0xff000000 | Integer.decode(Palette.scale(0)));
  }
}
