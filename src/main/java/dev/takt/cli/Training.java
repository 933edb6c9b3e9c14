package dev.takt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The run whose classes the launcher archives: it touches what common commands need. */
final class Training {
  private static final String PROBLEM =
      """
      {"stages": [{"name": "s"}], "jobs": [{"operations": [{"stage": "s", "duration": 1.5}]}]}""";

  private Training() {}

  public static void main(String[] args) throws IOException {
    Path problem = Files.writeString(Files.createTempFile("takt", ".json"), PROBLEM);
    Path result = Files.createTempFile("takt", ".json");
    problem.toFile().deleteOnExit();
    result.toFile().deleteOnExit();
    run("solve", problem.toString());
    run("solve", "ta021", "--work-limit", "20000", "--output", result.toString());
    run("check", "ta021", result.toString());
    Main.main(
        new String[] {
          "solve",
          "ta021",
          "--method",
          "bnb",
          "--start",
          result.toString(),
          "--work-limit",
          "20000",
          "--json"
        });
  }

  private static void run(String... args) {
    Main.run(args, System.in, System.out, System.err);
  }
}
