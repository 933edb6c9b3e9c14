package dev.takt.solver.flowshop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.solver.flowshop.exact.Lanes;
import dev.takt.testing.FlowShops;
import dev.takt.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice depends on the JVM's flags, so each case starts one. */
class KernelChoiceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-Xint, SCALAR SCALAR",
    "-XX:TieredStopAtLevel=1, SCALAR SCALAR",
    "-XX:TieredStopAtLevel=3, SCALAR SCALAR",
    "-XX:-UseCompiler, SCALAR SCALAR",
    "-XX:-TieredCompilation, SHORT",
    "-XX:MaxVectorSize=16, SHORT SCALAR"
  })
  void vectorsAreUsedOnlyWhereTheyWin(String flag, String kernels) throws Exception {
    assertThat(Shell.java(folder, Choice.class, "--add-modules=jdk.incubator.vector", flag))
        .contains("kernels " + kernels);
  }

  @Test
  void onlyALongSearchWithoutTheModuleGetsANote() throws Exception {
    assertThat(Shell.java(folder, Notes.class).lines())
        .satisfiesExactly(
            brief -> assertThat(brief).doesNotContain("vector"),
            lengthy -> assertThat(lengthy).containsOnlyOnce("--add-modules jdk.incubator.vector"));
  }

  static final class Choice {
    public static void main(String[] args) {
      FlowShop shop = new FlowShop(Problem.flowShop(FlowShops.uniform(1, 10, 2)));
      System.out.println("kernels " + Lanes.best(shop, 1000) + " " + Lanes.best(shop, 1L << 40));
    }
  }

  static final class Notes {
    public static void main(String[] args) {
      Problem problem = Problem.flowShop(FlowShops.uniform(1, 50, 20));
      for (long nodes : new long[] {1000, 600_000}) {
        SolveOptions options = SolveOptions.defaults().method("bnb").threads(1).workLimit(nodes);
        System.out.println(Takt.solve(problem, options.coldStart()).notes());
      }
    }
  }
}
