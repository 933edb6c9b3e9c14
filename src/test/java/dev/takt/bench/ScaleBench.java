package dev.takt.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Time and memory of whole processes for one and ten million operations, in a 2 GB heap. */
final class ScaleBench {
  private static final int MACHINES = 100;

  private ScaleBench() {}

  private record Cost(double seconds, double megabytes) {}

  static void run() throws IOException {
    // The launcher's first run may build.
    Runs.process(List.of(Runs.LAUNCHER, "solve", "ta001", "--quiet"));
    List<Cost> small = measure(10_000);
    List<Cost> large = measure(100_000);
    for (int step = 0; step < 2; step++) {
      Cost one = small.get(step);
      Cost ten = large.get(step);
      System.out.printf(
          "%s  1M: %.2f s, %.0f MB  10M: %.2f s, %.0f MB  ratios: time %.1f, memory %.1f%n",
          step == 0 ? "solve" : "check",
          one.seconds(),
          one.megabytes(),
          ten.seconds(),
          ten.megabytes(),
          ten.seconds() / one.seconds(),
          ten.megabytes() / one.megabytes());
    }
  }

  private static List<Cost> measure(int jobs) throws IOException {
    Path folder = Files.createTempDirectory("scale");
    try {
      String shop = write(folder.resolve("shop.txt"), jobs).toString();
      String result = folder.resolve("r.json").toString();
      return List.of(
          cost(folder, "solve", shop, "--method", "frontal", "--quiet", "--output", result),
          cost(folder, "check", shop, result));
    } finally {
      for (Path file : Runs.files(folder, "")) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }

  private static Path write(Path file, int jobs) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(jobs + " " + MACHINES + "\n");
      for (int job = 0; job < jobs; job++) {
        for (int machine = 1; machine <= MACHINES; machine++) {
          out.write(random.nextInt(1, 100) + (machine < MACHINES ? " " : "\n"));
        }
      }
    }
    return file;
  }

  private static Cost cost(Path folder, String... arguments) throws IOException {
    Path report = folder.resolve("time.txt");
    List<String> command = new ArrayList<>(List.of("env", "TAKT_OPTS=-Xmx2g", "time"));
    command.addAll(List.of("-f", "%x %M", "-o", report.toString(), Runs.LAUNCHER));
    command.addAll(List.of(arguments));
    Runs.Run run = Runs.process(command);
    String measured = Files.readString(report).strip();
    if (!measured.startsWith("0 ")) {
      throw new AssertionError(command + " failed: " + run.output());
    }
    return new Cost(run.seconds(), Long.parseLong(measured.substring(2)) * 1024 / 1e6);
  }
}
