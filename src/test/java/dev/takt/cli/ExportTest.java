package dev.takt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.protobuf.TextFormat;
import dev.takt.cli.output.Exit;
import dev.takt.problem.Problem;
import dev.takt.runtime.NativeLibrary;
import dev.takt.search.Incumbent;
import dev.takt.solver.mip.LinearExport;
import dev.takt.testing.BruteForce;
import dev.takt.testing.RandomProblems;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  @BeforeAll
  static void load() {
    NativeLibrary.load();
  }

  @Test
  void linearFilesGiveTheOptimumInTheUsersUnit() throws IOException {
    for (long seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.mixed(seed);
      long optimum = BruteForce.optimum(problem);
      if (optimum == Incumbent.INFINITE) {
        continue;
      }
      StringWriter lp = new StringWriter();
      StringWriter mps = new StringWriter();
      new LinearExport(problem).writeLp(lp);
      new LinearExport(problem).writeMps(mps);
      double expected =
          lp.toString().contains("The objective is in your unit")
              ? problem.value(optimum).doubleValue()
              : (double) optimum;
      ModelBuilder fromLp = new ModelBuilder();
      ModelBuilder fromMps = new ModelBuilder();
      assertThat(fromLp.importFromLpString(inOrToolsDialect(lp.toString()))).isTrue();
      assertThat(fromMps.importFromMpsString(mps.toString())).isTrue();
      for (ModelBuilder model : new ModelBuilder[] {fromLp, fromMps}) {
        ModelSolver solver = new ModelSolver("scip");
        assertThat(solver.solve(model)).as("seed " + seed).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(solver.getObjectiveValue()).as("seed " + seed).isCloseTo(expected, within(1e-4));
      }
    }
  }

  /** OR-Tools reads the same rows and bounds, but between semicolons and without sections. */
  private static String inOrToolsDialect(String lp) {
    String[] parts = lp.split("Minimize\n obj:|Subject To\n|Bounds\n|Generals\n|End\n", -1);
    String statements = parts[1] + parts[2].replace("\n  ", "") + parts[3];
    return "min:"
        + statements.replace("\n", ";")
        + "int "
        + parts[4].strip().replace("\n", ",")
        + ";";
  }

  @Test
  void bothCpSatFormatsSolveToTheOptimum() throws IOException {
    Path binary = folder.resolve("m.pb");
    Path text = folder.resolve("m.pbtxt");
    assertThat(export("instances/kosolap-5x3.txt", "cp-sat", binary)).isZero();
    assertThat(export("instances/kosolap-5x3.txt", "cp-sat", text)).isZero();
    CpModel model = new CpModel();
    model.getBuilder().mergeFrom(Files.readAllBytes(binary));
    CpModel twin = new CpModel();
    TextFormat.merge(Files.readString(text), twin.getBuilder());
    assertThat(twin.model()).isEqualTo(model.model());
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(1).setCatchSigintSignal(false);
    assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
    assertThat(solver.objectiveValue()).isEqualTo(29);
  }

  /** Each page in models/ gives the command that renews its example. */
  @ParameterizedTest
  @CsvSource({
    "models/example.txt,cp-sat,interval.pbtxt",
    "instances/kosolap-5x3.txt,quadratic,quadratic-example.lp",
    "models/example.txt,mip,disjunctive.lp",
    "models/example.txt,mip,disjunctive.mps"
  })
  void theExamplesAreCurrent(String problem, String model, String name) {
    assertThat(export(problem, model, folder.resolve(name))).isZero();
    assertThat(folder.resolve(name)).hasSameTextualContentAs(Path.of("models", name), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({"mip,m.pb,.lp or .mps", "quadratic,m.mps,with .lp", "lp,m.lp,unknown model 'lp'"})
  void refusesWhatItCannotWrite(String model, String name, String message) {
    assertThat(export("ta001", model, folder.resolve(name))).isEqualTo(Exit.BAD_INPUT);
    assertThat(messages.toString(UTF_8)).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  private int export(String problem, String model, Path file) {
    String[] args = {"export", problem, "--model", model, "--output", file.toString()};
    return Main.run(args, InputStream.nullInputStream(), messages, messages);
  }
}
