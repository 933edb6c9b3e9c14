package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.research.study.BadAnswer;
import dev.takt.research.study.Contenders;
import dev.takt.research.study.Row;
import dev.takt.search.Method;
import dev.takt.testing.Command;
import dev.takt.testing.FlowShops;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** generate, worst-case and the user's own heuristics. */
@Tag("extra")
class OwnStudyTest {
  private static final String SHOP = "3 2\n2 1\n5 4\n3 3\n";

  @TempDir Path folder;

  private static String takt(int status, String stdin, String... args) {
    return Command.run(stdin, args).expect(status);
  }

  private static String solve(int status, String method) {
    return takt(status, SHOP, "solve", "-", "--rows", "jobs", "--quiet", "--method", method);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "flow --stages 3 --durations 0..100 --correlation job; F3|prmu|Cmax",
        "hybrid --stages 3 --correlation machine; HF3||Cmax",
        "job --stages 3; J3||Cmax",
        "open --stages 3; O3||Cmax",
        "parallel --speeds 1,2.5 --releases 0..9 --due-range 0.4 --weights 1..9; Q2|rj|sum wjTj",
        "task-graph --machines 3; P3|prec|Cmax",
        "in-tree --stages 2; P2|prec|Cmax"
      })
  void generatesEveryShapeRepeatably(String options, String notation) {
    String[] args = ("generate --jobs 8 --shape " + options).split(" ", -1);
    String problem = takt(0, "", args);
    assertThat(takt(0, "", args)).isEqualTo(problem);
    assertThat(takt(0, problem, "solve", "-", "--method", "dispatch")).contains(notation);
  }

  @Test
  void fillsAFolderWithConsecutiveSeeds() {
    takt(0, "", "generate", "--jobs=4", "--stages=2", "--count=3", "--output=" + folder);
    assertThat(folder.resolve("flow-4x2-0003.json"))
        .hasContent(takt(0, "", "generate", "--jobs=4", "--stages=2", "--seed=3"));
    assertThat(takt(2, "", "generate", "--jobs=4", "--durations=9..1")).contains("smaller first");
  }

  @Test
  void savesAWorstCaseThatSolveConfirms() {
    String file = folder.resolve("worst.json").toString();
    String[] args = {
      "worst-case",
      "--method=lexicographic",
      "--jobs=6",
      "--stages=3",
      "--threads=1",
      "--work-limit=3000",
      "--time-limit=600",
      "--json",
      "--output=" + file
    };
    String found = takt(0, "", args);
    assertThat(takt(0, "", args)).isEqualTo(found);
    assertThat(Double.parseDouble(field(found, "error"))).isGreaterThan(0.4);
    assertThat(field(takt(0, "", "solve", file, "--json", "--method=exhaustive"), "objective"))
        .isEqualTo(field(found, "optimum"));
    assertThat(field(takt(0, "", "solve", file, "--json", "--method=lexicographic"), "objective"))
        .isEqualTo(field(found, "objective"));
  }

  private static String field(String json, String key) {
    return json.replaceFirst("(?s).*?\"" + key + "\": ([^,]*),.*", "$1");
  }

  @ParameterizedTest
  @CsvSource({
    "echo 1 1, WRONG, 30",
    "yes, WRONG, 30",
    "cat /dev/zero, WRONG, 30",
    "exit 3, MISSING, 30",
    "sleep 77, LATE, 1"
  })
  void survivesAProgramThatReadsNothing(String command, Row.Outcome kind, int seconds) {
    Problem large = FlowShops.generator(1, 99).generate(500, 10, 1);
    Method program = Contenders.named("exec:" + command);
    SolveOptions options =
        SolveOptions.defaults().method(program).timeLimit(Duration.ofSeconds(seconds));
    assertThat(assertThrows(BadAnswer.class, () -> Takt.solve(large, options)).outcome())
        .isEqualTo(kind);
    Contenders.close(program);
  }

  @Test
  void keepsOneProcessAndEndsIt() throws IOException {
    Path log = folder.resolve("pids");
    Method program =
        Contenders.named("exec:echo $$ >> '" + log + "'; while read -r p; do echo 2 1; done");
    for (int seed = 0; seed < 3; seed++) {
      Problem problem = FlowShops.generator(1, 9).generate(2, 2, seed);
      var result = Takt.solve(problem, SolveOptions.defaults().method(program));
      assertThat(result.schedule().orElseThrow().sequence().orElseThrow()).containsExactly(1, 0);
    }
    Contenders.close(program);
    assertThat(Files.readAllLines(log)).hasSize(1);
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(log).strip()))).isEmpty();
  }

  @Test
  void checksAnswersAndTakesNoBound() {
    assertThat(solve(0, "exec:echo '[\"1\", \"3\", \"2\"]'")).contains("1 3 2");
    assertThat(
            solve(
                0,
                "exec:echo '{\"sequence\": [1, 3, 2], \"status\": \"optimal\", \"lowerBound\": 14}'"))
        .contains("feasible");
    assertThat(solve(1, "exec:echo 1 2")).contains("job '3' is missing");
    assertThat(solve(1, "exec:echo oops >&2; exit 4")).contains("status 4", "oops");
  }

  @Test
  void runsTheJavaExampleByClassAndAsAService() throws IOException {
    String[] args = {
      "-proc:none",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      folder.toString(),
      "examples/LongestFirst.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, args)).isZero();
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Method.class.getName()), "LongestFirst");
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(solve(0, "LongestFirst")).contains("2 3 1");
      assertThat(solve(0, "longest-first")).contains("2 3 1");
      assertThat(takt(0, "", "methods")).contains("longest-first");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void runsThePythonExample() {
    assertThat(solve(0, "exec:python3 examples/longest_first.py")).contains("2 3 1");
  }

  @Test
  void findsAWorstCaseWhereJobsMayPassEachOther() {
    String command =
        "worst-case --method dispatch --jobs 3 --stages 3 --no-permutation --objective total-completion --threads 1 --work-limit 10 --time-limit 600";
    assertThat(takt(0, "", command.split(" ", -1))).contains("proven optimum");
  }
}
