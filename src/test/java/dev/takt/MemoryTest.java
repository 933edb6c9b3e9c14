package dev.takt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.testing.FlowShops;
import dev.takt.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  @Test
  void aFullHeapEndsTheSearchWithItsBestSchedule(@TempDir Path folder) throws Exception {
    String classes = System.getProperty("java.class.path");
    assertThat(Shell.run(folder, Shell.JAVA, "-Xmx32m", "-cp", classes, Hoarder.class.getName()))
        .contains("FEASIBLE MEMORY true");
  }

  /** A search that finds a schedule and then keeps nodes until the heap is full. */
  public static final class Hoarder implements Method {
    public static void main(String[] args) {
      Problem problem = Problem.flowShop(FlowShops.uniform(1, 50, 20));
      Result result = Takt.solve(problem, SolveOptions.defaults().method(new Hoarder()));
      Result neh = Takt.solve(problem, SolveOptions.defaults().method("neh"));
      boolean kept = result.objective().equals(neh.objective());
      System.out.println(result.status().name() + " " + result.stoppedBy().name() + " " + kept);
    }

    @Override
    public String name() {
      return "hoarder";
    }

    @Override
    public void run(Problem problem, Incumbent incumbent, Budget budget) {
      Takt.method("neh").run(problem, incumbent, budget);
      List<long[]> nodes = new ArrayList<>();
      while (nodes.size() < Integer.MAX_VALUE) {
        nodes.add(new long[100]);
      }
    }
  }
}
