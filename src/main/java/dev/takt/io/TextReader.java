package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.util.List;

/** Reads a text file in the layout that its content fits best. */
final class TextReader {
  /** On equal fits the earlier one reads the file. */
  private static final List<Layout> LAYOUTS =
      List.of(
          new HeadedMatrix(),
          new PairRows(),
          HybridMatrix.CARLIER_NERON,
          HybridMatrix.NADERI,
          new BareMatrix());

  private TextReader() {}

  static String read(Source source, ReadOptions options, ProblemBuilder builder)
      throws IOException {
    Table whole = Table.read(source);
    if (whole.rows() == 0) {
      throw new InputException("holds only comments; add the problem's numbers");
    }
    List<Table> instances = Captions.instances(whole);
    int index = options.choose(instances.size());
    Table table = instances.get(index);
    Layout best = LAYOUTS.get(0);
    int bestFit = 0;
    for (Layout layout : LAYOUTS) {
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
