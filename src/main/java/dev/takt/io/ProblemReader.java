package dev.takt.io;

import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a problem in any format, told apart by content. */
public final class ProblemReader {
  private ProblemReader() {}

  /** Reads a file, {@code -} for standard input, or a built-in name that no file has. */
  public static Loaded read(String argument, InputStream stdin, ReadOptions options) {
    int builtIn = Taillard.number(argument);
    if (builtIn > 0 && (!Files.exists(Path.of(argument)) || Files.isDirectory(Path.of(argument)))) {
      try {
        return new Loaded(
            build(Taillard.generate(builtIn, options).name(argument), options),
            "Taillard's instance, generated from its seed");
      } catch (InputException e) {
        throw e.at(argument);
      }
    }
    Source source = Source.of(argument, stdin).encodedIn(options.sheet().encoding());
    try {
      ProblemBuilder builder = Problem.builder().name(source.stem());
      if (!XlsxSheet.holds(source) && source.isJson()) {
        JsonProblemReader.read(source, options, builder);
        Problem problem = build(builder, options);
        JsonProblemReader.requireShop(problem, options);
        return new Loaded(problem, "JSON problem file" + source.codePage());
      }
      Sheet sheet = Sheet.of(source, options.instance());
      String description =
          sheet == null
              ? TextReader.read(source, options, builder)
              : SheetReader.read(sheet, options, builder);
      return new Loaded(build(builder, options), description + source.codePage());
    } catch (IOException e) {
      throw source.failure(e);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private static Problem build(ProblemBuilder read, ReadOptions options) {
    // The file's own objective is replaced, so it must not be a reason to refuse the file.
    ProblemBuilder builder =
        options.relaxPrecedence()
            ? Relaxation.builder(read.objective(Objective.MAKESPAN).build())
            : read;
    if (options.objective() != null) {
      builder.objective(options.objective());
    }
    return builder.build();
  }
}
