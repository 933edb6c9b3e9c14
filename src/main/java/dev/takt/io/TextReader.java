package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.List;

/** Reads a text file in the layout that its content fits best. */
final class TextReader {
  private TextReader() {}

  /** On equal fits the earlier one reads the file. */
  private static List<Layout> layouts(ReadOptions options) {
    return List.of(
        new DueDateRows(options),
        new HeadedMatrix(),
        new PairRows(),
        HybridMatrix.CARLIER_NERON,
        HybridMatrix.NADERI,
        new TaskRows(),
        new BareMatrix());
  }

  static String read(Source source, ReadOptions options, ProblemBuilder builder)
      throws IOException {
    Table whole = Table.read(source);
    if (whole.rows() == 0) {
      throw new InputException("holds only comments; add the problem's numbers");
    }
    List<Table> instances = Captions.instances(whole);
    int index = options.choose(instances.size());
    Table table = instances.get(index);
    Layout best = new HeadedMatrix();
    int bestFit = 0;
    for (Layout layout : layouts(options)) {
      int fit = layout.fit(table);
      if (fit > bestFit) {
        best = layout;
        bestFit = fit;
      }
    }
    String description = best.read(table, options, builder);
    return instances.size() == 1
        ? description
        : description + ", instance " + (index + 1) + " of " + instances.size();
  }
}
