package dev.takt.bench;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Benchmarks of the hybrid flow shop methods. */
final class HybridBench {
  private HybridBench() {}

  /** Times {@code sevastyanov} on 2,000 random jobs and 10 stages. */
  static void sevastyanov() {
    SplittableRandom random = new SplittableRandom(1);
    ProblemBuilder builder = Problem.builder();
    for (int stage = 0; stage < 10; stage++) {
      builder.stage(null, random.nextInt(2, 6));
    }
    for (int i = 0; i < 2000; i++) {
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < 10; stage++) {
        job.operation(stage, random.nextInt(1, 100));
      }
    }
    Problem problem = builder.build();
    long began = System.nanoTime();
    Result result = Takt.solve(problem, SolveOptions.defaults().method("sevastyanov"));
    System.out.printf(
        Locale.ROOT,
        "2000 x 10: makespan %s in %.2f s %s%n",
        result.objective().orElseThrow(),
        (System.nanoTime() - began) / 1e9,
        result.notes());
  }

  /** The gaps of {@code auto} to the best-known values of Naderi, Ruiz and Roshanaei's shops. */
  static void naderi(Path data, double limit) throws IOException {
    Path folder = data.resolve("hybrid/naderi");
    List<Map<String, String>> rows = Runs.table(folder.resolve("best-known.csv"));
    double sum = 0;
    for (Map<String, String> row : rows) {
      String name = row.get("instance") + ".txt";
      double known = Double.parseDouble(row.getOrDefault("best_known", ""));
      Runs.Run run = Runs.solve(folder.resolve(name), limit);
      Runs.requireSound(name, run, known);
      double gap = 100 * (run.number("objective") - known) / known;
      sum += gap;
      System.out.printf(Locale.ROOT, "%-9s %s  gap %5.2f%%%n", name, run, gap);
    }
    System.out.printf(Locale.ROOT, "mean gap %.2f%%%n", sum / rows.size());
  }
}
