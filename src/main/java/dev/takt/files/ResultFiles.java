package dev.takt.files;

import dev.takt.Result;
import dev.takt.io.OutputFile;
import dev.takt.io.schedule.ResultJson;
import dev.takt.io.schedule.ResultSheets;
import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.report.ResultPage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes a result as data, a sheet, a chart or a report. */
public final class ResultFiles {
  /** The formats, each named as its extension. Later releases may add to them. */
  public enum Format {
    JSON,
    CSV,
    XLSX,
    SVG,
    HTML;

    /** The format that a file's name asks for. */
    public static Format of(Path file) {
      List<String> known =
          Arrays.stream(values())
              .map(format -> "." + format.name().toLowerCase(Locale.ROOT))
              .toList();
      int index = known.indexOf(OutputFile.extension(file));
      if (index < 0) {
        throw new InputException(
            file + ": unknown output format; end the name with " + String.join(", ", known));
      }
      return values()[index];
    }
  }

  private ResultFiles() {}

  /** Refuses, before time is spent on a solve, a problem too large for the file's format. */
  public static void requireFit(Problem problem, Path file) {
    if (Format.of(file) == Format.XLSX) {
      try {
        ResultSheets.requireFitsXlsx(problem);
      } catch (InputException e) {
        throw e.at(file.toString());
      }
    }
  }

  /** Writes the format that the file's name asks for. */
  public static void write(Result result, Path file) {
    write(result, file, result.seconds());
  }

  /** Likewise, stating these seconds in place of the solve's, as for a run that also read files. */
  public static void write(Result result, Path file, double seconds) {
    if (!(seconds >= 0) || Double.isInfinite(seconds)) {
      throw new InputException("the seconds are " + seconds + "; give 0 or more");
    }
    requireFit(result.problem(), file);
    OutputFile.write(file, out -> write(result, Format.of(file), seconds, out));
  }

  /** Writes to a stream, with text in UTF-8. */
  public static void write(Result result, Format format, OutputStream out) throws IOException {
    if (format == Format.XLSX) {
      ResultSheets.requireFitsXlsx(result.problem());
    }
    write(result, format, result.seconds(), out);
  }

  private static void write(Result result, Format format, double seconds, OutputStream out)
      throws IOException {
    Features.SOLVABLE.require(result.problem(), "a result file");
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    switch (format) {
      case JSON -> ResultJson.write(result, seconds, text);
      case CSV -> ResultSheets.writeCsv(result, out);
      case XLSX -> ResultSheets.writeXlsx(result, seconds, out);
      case SVG -> ResultPage.writeSvg(result, text);
      case HTML -> ResultPage.writeHtml(result, seconds, text);
    }
    text.flush();
  }
}
