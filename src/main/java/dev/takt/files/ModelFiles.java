package dev.takt.files;

import dev.takt.classic.QuadraticModel;
import dev.takt.io.OutputFile;
import dev.takt.problem.Problem;
import dev.takt.solver.cpsat.CpSat;
import dev.takt.solver.mip.LinearExport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes a problem's mathematical model for another solver. */
public final class ModelFiles {
  /** A model in a file format. Later releases may add to them. */
  public enum Format {
    /** The interval model, as CP-SAT's binary protocol buffer. */
    CP_SAT_BINARY,
    /** The same as text. */
    CP_SAT_TEXT,
    /** The disjunctive linear model, as an LP file. */
    MIP_LP,
    /** The same as an MPS file. */
    MIP_MPS,
    /** The quadratic model of a flow shop, as an LP file. */
    QUADRATIC_LP
  }

  private ModelFiles() {}

  /** Writes the file, whatever its name. A feature that the model lacks is refused by name. */
  public static void write(Problem problem, Format format, Path file) {
    OutputFile.write(file, out -> write(problem, format, out));
  }

  /** Likewise to a stream, with text in UTF-8. */
  public static void write(Problem problem, Format format, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    switch (format) {
      case CP_SAT_BINARY -> CpSat.export(problem, true, out);
      case CP_SAT_TEXT -> {
        text.write(
            "# In your unit, one tick is %s and one unit of the objective is %s.\n"
                .formatted(problem.time(1).toPlainString(), problem.value(1).toPlainString()));
        text.flush();
        CpSat.export(problem, false, out);
      }
      case MIP_LP -> new LinearExport(problem).writeLp(text);
      case MIP_MPS -> new LinearExport(problem).writeMps(text);
      case QUADRATIC_LP -> QuadraticModel.export(problem, text);
    }
    text.flush();
  }
}
