package dev.takt.bench;

import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.arrays.Orders;
import dev.takt.io.ReadOptions;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.Checker;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Benchmarks of the list rules for parallel machines. */
final class ListBench {
  private ListBench() {}

  /** Times a whole process on 100,000 shuffled tasks with about three arcs each. */
  static void largeGraph() throws IOException {
    int tasks = 100_000;
    SplittableRandom random = new SplittableRandom(1);
    int[] order = Orders.identity(tasks + 2);
    Orders.shuffle(order, random);
    StringBuilder text = new StringBuilder(tasks + "\n");
    for (int task : order) {
      int[] before =
          task == 0
              ? new int[0]
              : random.ints(3, Math.max(0, task - 1000), task).distinct().toArray();
      text.append(task)
          .append(' ')
          .append(task == 0 || task > tasks ? 0 : random.nextInt(1, 100))
          .append(' ')
          .append(before.length);
      for (int earlier : before) {
        text.append(' ').append(earlier);
      }
      text.append('\n');
    }
    Path file = Files.writeString(Files.createTempFile("large-graph", ".stg"), text);
    try {
      System.out.println(Runs.solve(file, 60, "--machines", "8", "--method", "critical-path"));
    } finally {
      Files.delete(file);
    }
  }

  /**
   * The share of the relaxed 100-task graphs on which els-iit-slack reaches Dubrovskaja's bound.
   */
  static void els(Path data) throws IOException {
    List<Path> files = Runs.files(data.resolve("stg/100"), ".stg");
    for (int machines : List.of(2, 4, 8)) {
      ReadOptions options = ReadOptions.onMachines(machines, true);
      int reached = 0;
      for (Path file : files) {
        Problem problem =
            ProblemReader.read(file.toString(), InputStream.nullInputStream(), options).problem();
        long work =
            problem
                .time(IntStream.range(0, problem.jobs()).mapToLong(problem::work).sum())
                .longValueExact();
        long path =
            problem
                .time(
                    IntStream.range(0, problem.jobs()).mapToLong(problem::due).max().orElseThrow())
                .longValueExact();
        long late =
            Checker.objective(
                Takt.solve(problem, SolveOptions.defaults().method("els-iit-slack"))
                    .schedule()
                    .orElseThrow());
        reached +=
            problem.value(late).longValueExact()
                    == Math.max(0, (work + machines - 1) / machines - path)
                ? 1
                : 0;
      }
      System.out.printf(
          Locale.ROOT,
          "%d machines: %d of %d, %.2f%n",
          machines,
          reached,
          files.size(),
          (double) reached / files.size());
    }
  }
}
