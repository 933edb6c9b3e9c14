package dev.takt.claims;

import dev.takt.report.Figure;
import dev.takt.search.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rerun of one paper's examples and experiments. */
public interface Paper {
  /** The name on the command line: the first author in lower case. */
  String key();

  /** The authors and the year. */
  String citation();

  /** Measures and judges. The outcome depends on the seed, and not on the threads or the clock. */
  Findings run(Setting setting);

  /**
   * How to run.
   *
   * @param full whether to use the papers' own sample sizes
   * @param graphs a folder of STG files, or null
   * @param budget the threads and the seed; it ends only by cancellation
   * @param progress takes a short line now and then
   */
  record Setting(boolean full, @Nullable Path graphs, Budget budget, Consumer<String> progress) {}

  /** The verdicts, and figures for the HTML report. */
  record Findings(List<Claim> claims, List<Figure> figures) {}
}
