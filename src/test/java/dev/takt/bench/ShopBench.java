package dev.takt.bench;

import dev.takt.bench.Runs.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Proofs of job, open and hybrid flow shops, and the effect of warm starts. Whole processes. */
final class ShopBench {
  private ShopBench() {}

  /**
   * Solves every text file of a folder, and checks the bounds if the folder has a table of values.
   */
  static void prove(Path folder, double limit, String... options) throws IOException {
    Map<String, Double> known = new HashMap<>();
    for (Path table : Runs.files(folder, ".csv")) {
      Runs.table(table)
          .forEach(row -> known.put(row.get("instance"), Double.valueOf(row.get("best_known"))));
    }
    List<Path> files = Runs.files(folder, ".txt");
    List<String> open = new ArrayList<>();
    double slowest = 0;
    for (Path file : files) {
      String name = file.getFileName().toString().replace(".txt", "");
      Run run = Runs.solve(file, limit, options);
      System.out.println(name + " " + run);
      Runs.requireSound(name, run, known.getOrDefault(name, Double.MAX_VALUE));
      if (run.proven()) {
        slowest = Math.max(slowest, run.seconds());
      } else {
        open.add(name);
      }
    }
    System.out.printf(
        "proven %d of %d, the slowest in %.1f s; open: %s%n",
        files.size() - open.size(), files.size(), slowest, open);
  }

  /** Prints a table: the time to the proof, or else the gap, for each back end, warm and cold. */
  static void warmAgainstCold(Path data, double limit) {
    List<String> files =
        List.of(
            "orlib/car7.txt",
            "taillard/ta011.txt",
            "jobshop/ft06.txt",
            "hybrid/carlier-neron/j10c5c1.txt");
    System.out.println("| Method | Start | " + String.join(" | ", files) + " |");
    for (String method : List.of("bnb", "cp-sat", "mip-scip", "mip")) {
      for (String start : List.of("auto", "none")) {
        StringBuilder row =
            new StringBuilder(
                "| `" + method + "` | " + (start.equals("auto") ? "warm" : "cold") + " |");
        for (String file : files) {
          Run run = Runs.solve(data.resolve(file), limit, "--method", method, "--start", start);
          row.append(" ").append(outcome(run)).append(" |");
        }
        System.out.println(row);
      }
    }
  }

  private static String outcome(Run run) {
    if (run.proven()) {
      return "%.1f s".formatted(run.seconds());
    }
    double best = run.number("objective");
    return Double.isNaN(best)
        ? "no schedule"
        : "gap %.1f%%".formatted(100 * (1 - run.number("lowerBound") / best));
  }
}
