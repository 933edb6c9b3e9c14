package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.Result;
import dev.takt.io.OutputFile;
import dev.takt.io.ResultJson;
import dev.takt.io.ResultSheets;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.report.ResultPage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The files that {@code solve --output} writes. Adding a format is one constant. */
final class Outputs {
  /** Each is named after its extension. */
  private enum Format {
    JSON((result, seconds, out) -> ResultJson.write(result, seconds, text(out))),
    CSV((result, seconds, out) -> ResultSheets.writeCsv(result, out)),
    XLSX(ResultSheets::writeXlsx),
    SVG((result, seconds, out) -> ResultPage.writeSvg(result, text(out))),
    HTML((result, seconds, out) -> ResultPage.writeHtml(result, seconds, text(out)));

    @SuppressWarnings("ImmutableEnumChecker") // The writers have no state.
    private final Content content;

    Format(Content content) {
      this.content = content;
    }

    String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  /** Writes a whole file, and flushes. */
  private interface Content {
    void write(Result result, double seconds, OutputStream out) throws IOException;
  }

  private Outputs() {}

  /** Refuses a problem that is too large for the file's format. */
  static void requireFit(Path file, Problem problem) {
    if (format(file) == Format.XLSX) {
      try {
        ResultSheets.requireFitsXlsx(problem);
      } catch (InputException e) {
        throw e.at(file.toString());
      }
    }
  }

  private static Writer text(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  /** Refuses, before time is spent on a solve, a file that could not be written after it. */
  static void require(Path file, List<Path> inputs) {
    Format unused = format(file);
    OutputFile.requireWritable(file, inputs);
  }

  static void write(Path file, Result result, double seconds) {
    OutputFile.write(file, out -> format(file).content.write(result, seconds, out));
  }

  private static Format format(Path file) {
    for (Format format : Format.values()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension())) {
        return format;
      }
    }
    List<String> known = Arrays.stream(Format.values()).map(Format::extension).toList();
    throw new InputException(
        file + ": unknown output format; end the name with " + String.join(", ", known));
  }
}
