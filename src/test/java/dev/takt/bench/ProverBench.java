package dev.takt.bench;

import dev.takt.bench.Runs.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The prover on job shops, from their optima. Whole processes. */
final class ProverBench {
  private static final double LIMIT = 150;

  private ProverBench() {}

  /** Times {@code bnb} on two threads beside the rival: one-thread, cp-sat or certificate. */
  static void run(Path data, String rival, String... names) throws IOException {
    Path best = Files.createTempFile("optimum", ".json");
    double logSum = 0;
    for (String name : names) {
      Path shop = data.resolve("jobshop-medium/" + name + ".txt");
      Run scratch = Runs.solve(shop, 600);
      Files.writeString(best, scratch.output());
      Run own = from(best, shop, "--method", "bnb");
      System.out.printf("%s%n  auto %s%n  bnb  %s%n", name, scratch, own);
      Run other =
          switch (rival) {
            case "one-thread" -> from(best, shop, "--method", "bnb", "--threads", "1");
            case "cp-sat" -> from(best, shop, "--method", "cp-sat");
            case "certificate" -> certify(best, shop);
            default -> throw new IllegalArgumentException("no such rival: " + rival);
          };
      double ratio = other.seconds() / own.seconds();
      logSum += Math.log(ratio);
      System.out.printf("  %s %s, %.2f times as long%n", rival, other, ratio);
    }
    System.out.printf("geometric mean %.2f%n", Math.exp(logSum / names.length));
    Files.delete(best);
  }

  private static Run certify(Path best, Path shop) throws IOException {
    Path file = Files.createTempFile("proof", ".cert");
    Run run = from(best, shop, "--method", "bnb", "--certificate", file.toString());
    Run check =
        Runs.process(
            List.of(Runs.LAUNCHER, "check", "" + shop, "" + best, "--certificate", "" + file));
    if (!check.output().contains("this one is optimal")) {
      throw new AssertionError(shop + ": " + check.output());
    }
    System.out.printf("  %,d bytes, checked in %.1f s%n", Files.size(file), check.seconds());
    Files.delete(file);
    return run;
  }

  private static Run from(Path best, Path shop, String... options) {
    return Runs.solve(
        shop,
        LIMIT,
        Stream.concat(Stream.of("--start", best.toString()), Stream.of(options))
            .toArray(String[]::new));
  }
}
