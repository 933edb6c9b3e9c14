package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.search.Method;
import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that a release wrote must open in every later one, so these are never written anew. */
class ReleasedFilesTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");
  private static final Path PROBLEM = FILES.resolve("problem.json");

  @TempDir Path folder;

  @Test
  void resultsAndTheirCertificateAreStillValid() {
    for (String result : new String[] {"result.json", "result.csv", "result.xlsx"}) {
      assertThat(
              run("check", PROBLEM, FILES.resolve(result), "--certificate", FILES.resolve("proof")))
          .contains("this one is optimal");
    }
  }

  @Test
  void filesOfFormat2AreStillValid() {
    Path files = FILES.resolveSibling("format-2");
    for (String result : new String[] {"result.json", "result.csv", "result.xlsx"}) {
      assertThat(run("check", files.resolve("problem.json"), files.resolve(result)))
          .contains("total-tardiness 2040");
    }
    assertThat(
            run(
                "check",
                PROBLEM,
                FILES.resolve("result.json"),
                "--certificate",
                files.resolve("proof")))
        .contains("this one is optimal");
  }

  @Test
  void aCheckpointResumesToTheOptimum() throws IOException {
    Path saved = Files.copy(FILES.resolve("checkpoint"), folder.resolve("checkpoint"));
    Path result = folder.resolve("result.json");
    assertThat(run("solve", PROBLEM, "--method", "bnb", "--checkpoint", saved, "--output", result))
        .contains("optimal");
    assertThat(run("check", PROBLEM, result, "--certificate", FILES.resolve("proof")))
        .contains("this one is optimal");
  }

  @Test
  void theProversFilesAreStillValid() throws IOException {
    Path files = FILES.resolveSibling("format-3");
    Path shop = files.resolve("hybrid.json");
    Path saved = Files.copy(files.resolve("hybrid-checkpoint"), folder.resolve("checkpoint"));
    Path result = folder.resolve("result.json");
    run("solve", shop, "--checkpoint", saved, "--output", result);
    assertThat(run("check", shop, result, "--certificate", files.resolve("hybrid-proof")))
        .contains("this one is optimal");
  }

  @Test
  void aFlowTimesCertificateIsStillValid() {
    Path proof = FILES.resolveSibling("format-3").resolve("flow-time-proof");
    Path result = folder.resolve("result.json");
    String objective = "--objective=total-completion";
    run("solve", PROBLEM, objective, "--output", result);
    assertThat(run("check", PROBLEM, objective, result, "--certificate", proof))
        .contains("this one is optimal");
  }

  @Test
  void aStudyGoesOnFromItsRows() throws IOException {
    requireStudyGoesOn(FILES, "--method=neh --jobs=5 --stages=3");
  }

  @Test
  void aStudyWithSeedsGoesOnFromItsRows() throws IOException {
    requireStudyGoesOn(
        FILES.resolveSibling("format-3"), "--method=neh --jobs=5 --stages=3 --seeds=2");
  }

  @Test
  void aPlantAndItsPlansStillOpen() throws IOException {
    requireProblemAndPlansOpen(FILES.resolveSibling("format-3").resolve("plant.json"));
  }

  private void requireProblemAndPlansOpen(Path problem) throws IOException {
    assertThat(run("show", problem, "--json")).isEqualTo(Files.readString(problem));
    for (String plan : new String[] {"plan.json", "plan.csv", "plan.xlsx"}) {
      assertThat(run("check", problem, problem.resolveSibling(plan))).startsWith("valid");
    }
  }

  /** These were written by commit 5376ba2. */
  @Test
  void theLastFilesOfFormat2StillOpen() throws IOException {
    Path files = FILES.resolveSibling("format-2/last");
    requireProblemAndPlansOpen(files.resolve("factory.json"));
    assertThat(run("solve", files.resolve("book.xlsx"), "--method=dispatch")).contains("Objective");
    Path flow = files.resolve("flow.json");
    Path saved = Files.copy(files.resolve("checkpoint"), folder.resolve("checkpoint"));
    Path result = folder.resolve("result.json");
    run("solve", flow, "--method=bnb", "--checkpoint", saved, "--output", result);
    assertThat(run("check", flow, result, "--certificate", files.resolve("proof")))
        .contains("this one is optimal");
    requireStudyGoesOn(
        files, "--method=dispatch --jobs=3 --stages=2 --families=2 --shifts=2 --crews=1");
  }

  @Test
  void everyReleasedMethodKeepsItsName() throws IOException {
    assertThat(Takt.methods())
        .extracting(Method::name)
        .containsAll(Files.readAllLines(FILES.resolveSibling("released/methods.txt")));
  }

  private void requireStudyGoesOn(Path files, String options) throws IOException {
    Path rows = Files.copy(files.resolve("study.csv"), folder.resolve("study.csv"));
    String study = "compare " + options + " --count=2 --output";
    assertThat(run(Stream.concat(Stream.of(study.split(" ", -1)), Stream.of(rows)).toArray()))
        .contains("Going on from 2 instances");
  }

  private static String run(Object... arguments) {
    return Command.run("", arguments).expect(0);
  }
}
