package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.Result;
import dev.takt.io.OutputFile;
import dev.takt.io.ResultJson;
import dev.takt.problem.InputException;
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
    JSON {
      @Override
      void write(Result result, double seconds, OutputStream out) throws IOException {
        Writer writer = new OutputStreamWriter(out, UTF_8);
        ResultJson.write(result, seconds, writer);
        writer.flush();
      }
    };

    abstract void write(Result result, double seconds, OutputStream out) throws IOException;

    String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  private Outputs() {}

  /** Refuses, before time is spent on a solve, a file that could not be written after it. */
  static void require(Path file, List<Path> inputs) {
    Format unused = format(file);
    OutputFile.requireWritable(file, inputs);
  }

  static void write(Path file, Result result, double seconds) {
    OutputFile.write(file, out -> format(file).write(result, seconds, out));
  }

  private static Format format(Path file) {
    for (Format format : Format.values()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension())) {
        return format;
      }
    }
    List<String> known = Arrays.stream(Format.values()).map(Format::extension).toList();
    throw new InputException(
        file + ": unknown output format; end the name with " + String.join(" or ", known));
  }
}
