package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Problem;
import dev.takt.testing.FlowShops;
import dev.takt.testing.Readme;
import dev.takt.testing.Shell;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
  /** Without the vector module, and with nothing printed but by the example itself. */
  @Test
  void theReadmeExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    String output =
        Shell.run(
            folder,
            Shell.JAVA,
            "-cp",
            System.getProperty("java.class.path"),
            Readme.saveExample(folder));
    assertThat(output.lines()).last().isEqualTo("HF2||Cmax: optimal 9.5");
    assertThat(output.lines())
        .hasSizeGreaterThan(1)
        .allMatch(line -> line.startsWith("best ") || line.startsWith("HF2"));
  }

  @Test
  void concurrentSolvesAreIndependent() {
    List<Supplier<String>> solves =
        IntStream.range(0, 6).<Supplier<String>>mapToObj(seed -> () -> outcome(seed)).toList();
    List<CompletableFuture<String>> together =
        solves.stream()
            .map(solve -> CompletableFuture.supplyAsync(solve, task -> new Thread(task).start()))
            .toList();
    assertThat(together.stream().map(CompletableFuture::join).toList())
        .isEqualTo(solves.stream().map(Supplier::get).toList());
  }

  private static String outcome(int seed) {
    Problem problem = Problem.flowShop(FlowShops.uniform(seed, 20, 10));
    SolveOptions options =
        SolveOptions.defaults().method(seed % 3 == 0 ? "cp-sat" : "auto").threads(1).seed(seed);
    Result result = Takt.solve(problem, options.workLimit(seed % 3 == 0 ? 100 : 20_000));
    return result
        + " "
        + result.nodes()
        + Arrays.toString(result.schedule().orElseThrow().sequence().orElseThrow());
  }
}
