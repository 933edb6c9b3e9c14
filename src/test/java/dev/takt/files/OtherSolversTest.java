package dev.takt.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.bounds.Windows;
import dev.takt.files.Exports.Case;
import dev.takt.files.ModelFiles.Format;
import dev.takt.files.ModelFiles.MipSolver;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Incumbent;
import dev.takt.testing.Command;
import dev.takt.testing.Samples;
import dev.takt.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The real highs, scip, cbc and minizinc, which must be on the PATH. */
@Tag("extra")
class OtherSolversTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "highs,lp,flow,--jobs 6 --stages 4",
    "highs,mps,job,--jobs 5 --stages 4",
    "highs,lp,parallel,--jobs 9 --machines 4 --crews 2 --objective total-completion",
    "scip,lp,flow,--jobs 6 --stages 4 --objective total-completion",
    "scip,mps,flexible,--jobs 4 --stages 3",
    "scip,lp,parallel,--jobs 7 --machines 4 --crews 2",
    "cbc,lp,job,--jobs 5 --stages 4",
    "cbc,mps,open,--jobs 4 --stages 3 --objective total-completion",
    "cbc,lp,parallel,--jobs 6 --machines 4 --crews 2",
    "minizinc,mzn,job,--jobs 5 --stages 4",
    "minizinc,mzn,job,--jobs 3 --stages 3 --lots 2",
    "minizinc,mzn,flow,--jobs 6 --stages 4 --objective total-completion",
    "minizinc,mzn,flexible,--jobs 3 --stages 3 --families 2 --shifts 2 --crews 1"
  })
  void takesTheStartAndReachesTheOptimum(String solver, String ending, String shape, String size)
      throws Exception {
    Path shop = folder.resolve("shop.json");
    takt("generate --seed 3 --shape " + shape + " " + size + " --output " + shop);
    Problem problem = ProblemFiles.read(shop);
    Path order = Files.writeString(folder.resolve("order.txt"), names(problem));
    long given =
        Checker.objective(
            ScheduleFiles.check(order, problem).schedule().orElseThrow().normalised());
    long optimum =
        Checker.objective(Takt.solve(problem, SolveOptions.defaults()).schedule().orElseThrow());
    assertThat(given).isGreaterThan(optimum);

    Path model = folder.resolve("model." + ending);
    takt(
        "export %s --start %s --output %s --model %s"
            .formatted(
                shop,
                order,
                model,
                solver.equals("minizinc")
                    ? "minizinc"
                    : "mip --for " + solver + " --start-output " + folder.resolve("start.sol")));
    String value = problem.value(given).toPlainString();
    assertThat(run(solver, model, true))
        .containsPattern(
            switch (solver) {
              case "highs" -> "MIP start solution is feasible, objective value is " + value + "\\b";
              case "scip" -> "1/1 feasible solution given by solution candidate storage";
              case "cbc" -> "MIPStart provided solution with cost " + value + "\\b";
              default -> "is_given = true;\nobjective = " + given + ";";
            });
    assertThat(takt("check " + shop + " " + folder.resolve("found.sol")))
        .containsPattern(
            "^valid .* " + Pattern.quote(problem.value(optimum).toPlainString()) + "\n");
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGHS", "SCIP", "CBC"})
  void linearModelsAgreeWithEnumeration(MipSolver solver) throws Exception {
    for (Case each : Exports.cases(Samples.count(120), Exports::isLinear)) {
      boolean warm = each.start() != null && each.seed() % 3 > 0;
      Format format = each.seed() % 2 == 0 ? Format.MIP_LP : Format.MIP_MPS;
      Path model = folder.resolve(format == Format.MIP_LP ? "model.lp" : "model.mps");
      if (export(each, warm, format, model)) {
        if (warm) {
          ModelFiles.writeStart(each.start(), solver, folder.resolve("start.sol"));
        }
        requireOptimum(each, run(solver.name().toLowerCase(Locale.ROOT), model, warm));
      }
    }
  }

  @Test
  void miniZincAgreesWithEnumeration() throws Exception {
    List<Case> undecided = new ArrayList<>();
    for (Case each :
        Exports.cases(
            Samples.count(300), problem -> !problem.features().contains(Feature.CHANGES))) {
      boolean warm = each.start() != null && each.seed() % 3 > 0;
      Path model = folder.resolve("model.mzn");
      if (export(each, warm, Format.MINIZINC, model)) {
        String log = run("minizinc", model, warm);
        if (!log.contains("==========") && !log.contains("UNSATISFIABLE")) {
          undecided.add(each);
          continue;
        }
        assertThat(log)
            .as("%s", each)
            .contains(each.start() == null ? "UNSATISFIABLE" : "==========");
        assertThat(log.contains("is_given = true")).as("%s", each).isEqualTo(warm);
        if (each.start() != null) {
          assertThat(log).as("%s", each).contains("objective = " + each.optimum() + ";");
        }
        requireOptimum(each, log);
      }
    }
    assertThat(undecided).hasSizeLessThanOrEqualTo(Samples.count(1));
  }

  @ParameterizedTest
  @CsvSource({
    "--output-mode json",
    "--json-stream",
    "--statistics",
    "--output-mode dzn --output-objective"
  })
  void miniZincsOtherOutputsAreRead(String flags) throws Exception {
    takt("export instances/kosolap-5x3.txt --model minizinc --output " + folder.resolve("m.mzn"));
    Shell.run(folder, "sh", "-c", "minizinc --solver gecode -a " + flags + " m.mzn >found.sol");
    assertThat(takt("check instances/kosolap-5x3.txt " + folder.resolve("found.sol")))
        .contains("makespan 29");
  }

  /** False if the windows alone show that there is no schedule. */
  private static boolean export(Case each, boolean warm, Format format, Path model) {
    if (new Windows(each.problem(), Incumbent.INFINITE).isEmpty()) {
      return false;
    } else if (warm) {
      ModelFiles.writeWarm(each.start(), format, model);
    } else {
      ModelFiles.write(each.problem(), format, model);
    }
    return true;
  }

  private void requireOptimum(Case each, String log) {
    ScheduleFiles.Verdict verdict =
        ScheduleFiles.check(folder.resolve("found.sol"), each.problem());
    if (each.start() == null) {
      assertThat(verdict.violations())
          .as("%s%n%s", each, log)
          .singleElement()
          .asString()
          .contains("found none");
    } else {
      assertThat(verdict.violations()).as("%s%n%s", each, log).isEmpty();
      Schedule found = verdict.schedule().orElseThrow();
      assertThat(Checker.objective(found)).as("%s%n%s", each, log).isEqualTo(each.optimum());
    }
  }

  /** Runs the manual's command, which reads start.sol and writes found.sol. */
  private String run(String solver, Path model, boolean warm) throws Exception {
    Files.deleteIfExists(folder.resolve("found.sol"));
    String command =
        switch (solver) {
          case "highs" ->
              "highs %s "
                  + (warm ? "--read_solution_file start.sol" : "")
                  + " --solution_file found.sol";
          case "scip" ->
              "scip -c 'read %s "
                  + (warm ? "read start.sol" : "")
                  + " optimize write solution found.sol quit'";
          case "cbc" ->
              "cbc %s " + (warm ? "mipstart start.sol" : "") + " solve solution found.sol";
          default ->
              "minizinc --solver gecode -a --time-limit 20000 %s >found.sol && cat found.sol";
        };
    return Shell.run(folder, "sh", "-c", command.formatted(model.getFileName()));
  }

  private static String names(Problem problem) {
    StringBuilder names = new StringBuilder();
    for (int job = 0; job < problem.jobs(); job++) {
      names.append(problem.jobName(job)).append('\n');
    }
    return names.toString();
  }

  private static String takt(String words) {
    return Command.run("", words.split(" ")).expect(0);
  }
}
