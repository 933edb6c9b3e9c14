package dev.takt.bench;

import dev.takt.bench.Runs.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/** How far {@code auto} ends above the best-known values of the public sets. */
final class GapBench {
  private GapBench() {}

  /** The classes with 20 machines and 50 jobs or more, at 4.5 ms for each operation. */
  static void largeTaillard(Path data) throws IOException {
    gaps(data.resolve("taillard"), (n, m) -> n >= 50 && m == 20 ? 9 * n * m / 2 : 0);
  }

  static void largeVrf(Path data) throws IOException {
    gaps(data.resolve("vrf"), (n, m) -> n >= 100 ? 30_000 : 0);
  }

  static void smallVrf(Path data) throws IOException {
    gaps(data.resolve("vrf"), (n, m) -> n < 100 ? 10_000 : 0);
  }

  static void naderi(Path data, double limit) throws IOException {
    gaps(data.resolve("hybrid/naderi"), (n, m) -> (int) (1000 * limit));
  }

  /** Takes a table of values, such as jobshop/best-known-blocking.csv, and the names to run. */
  static void table(Path table, double limit, String names, String... options) throws IOException {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    int proven = 0;
    for (Map<String, String> row : Runs.table(table)) {
      String name = row.get("instance");
      if (name.matches(names)) {
        Path file =
            Stream.of(".txt", ".rcp", ".mm", ".sch", ".dzn", ".fjs")
                .map(ending -> table.resolveSibling(name + ending))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        if (row.get("best_known").equals("infeasible")) {
          System.out.printf(
              "%-22s %s  known to be infeasible%n", name, Runs.solve(file, limit, options));
          continue;
        }
        double known = Double.parseDouble(row.get("best_known"));
        double seconds =
            limit > 0
                ? limit
                : 0.0045
                    * Integer.parseInt(row.get("jobs"))
                    * Integer.parseInt(row.get("machines"));
        Run run = Runs.solve(file, seconds, options);
        Runs.requireSound(name, run, known);
        double gap = 100 * (run.number("objective") - known) / Math.max(1, known);
        all.accept(gap);
        proven += run.proven() ? 1 : 0;
        System.out.printf("%-22s %s  gap %5.2f%%%n", name, run, gap);
      }
    }
    System.out.printf(
        "mean gap %.2f%%; %d of %d proven%n", all.getAverage(), proven, all.getCount());
  }

  /**
   * The limit follows from the jobs and stages, and 0 leaves the instance out. A bound above a
   * best-known value stops the run.
   */
  private static void gaps(Path folder, IntBinaryOperator millis) throws IOException {
    Map<String, DoubleSummaryStatistics> classes = new LinkedHashMap<>();
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    int proven = 0;
    for (Map<String, String> row : Runs.table(folder.resolve("best-known.csv"))) {
      int jobs = Integer.parseInt(row.get("jobs"));
      int stages = Integer.parseInt(row.getOrDefault("machines", row.get("stages")));
      int limit = millis.applyAsInt(jobs, stages);
      if (limit > 0) {
        String name = row.get("instance");
        double known = Double.parseDouble(row.get("best_known"));
        Run run = Runs.solve(folder.resolve(name + ".txt"), limit / 1000.0);
        Runs.requireSound(name, run, known);
        double gap = 100 * (run.number("objective") - known) / known;
        classes
            .computeIfAbsent(jobs + " x " + stages, c -> new DoubleSummaryStatistics())
            .accept(gap);
        all.accept(gap);
        proven += run.proven() ? 1 : 0;
        System.out.printf("%-14s %s  gap %5.2f%%%n", name, run, gap);
      }
    }
    classes.forEach((name, gaps) -> System.out.printf("%-9s %5.2f%%%n", name, gaps.getAverage()));
    System.out.printf(
        "mean gap %.2f%%; %d of %d proven%n", all.getAverage(), proven, all.getCount());
  }
}
