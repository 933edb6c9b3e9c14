package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.cpsat.CpSat;
import dev.takt.io.OutputFile;
import dev.takt.model.LinearExport;
import dev.takt.model.QuadraticModel;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code takt export}. */
@Command(description = "Write a problem's mathematical model for another solver.")
final class ExportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "PROBLEM", description = ProblemOptions.PROBLEM)
  String problem = "";

  @Option(
      names = "--model",
      required = true,
      paramLabel = "NAME",
      description = "cp-sat, mip or quadratic.")
  String model = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description =
          "By extension: .pb, .pbtxt or .txt for cp-sat; .lp or .mps for mip; .lp for quadratic.")
  Path output = Path.of("");

  @Mixin ProblemOptions problemOptions;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    model = model.toLowerCase(Locale.ROOT);
    String extension = extension();
    OutputFile.requireWritable(output, problem.equals("-") ? List.of() : List.of(Path.of(problem)));
    Problem target = problemOptions.read(problem, console.in).problem();
    OutputFile.write(output, out -> write(target, extension, out));
    return Main.SUCCESS;
  }

  private String extension() {
    List<String> known =
        switch (model) {
          case "cp-sat" -> List.of(".pb", ".pbtxt", ".txt");
          case "mip" -> List.of(".lp", ".mps");
          case "quadratic" -> List.of(".lp");
          default ->
              throw new InputException(
                  "unknown model '" + model + "'; use cp-sat, mip or quadratic");
        };
    for (String extension : known) {
      if (output.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
        return extension;
      }
    }
    throw new InputException(
        "%s: unknown format for the %s model; end the name with %s"
            .formatted(output, model, String.join(" or ", known)));
  }

  private void write(Problem target, String extension, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    if (model.equals("cp-sat")) {
      boolean binary = extension.equals(".pb");
      if (!binary) {
        text.write(
            "# In your unit, one tick is %s and one unit of the objective is %s.\n"
                .formatted(target.time(1).toPlainString(), target.value(1).toPlainString()));
        text.flush();
      }
      CpSat.export(target, binary, out);
    } else if (model.equals("quadratic")) {
      QuadraticModel.export(target, text);
    } else if (extension.equals(".lp")) {
      new LinearExport(target).writeLp(text);
    } else {
      new LinearExport(target).writeMps(text);
    }
    text.flush();
  }
}
