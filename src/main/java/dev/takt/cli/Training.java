package dev.takt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The run whose classes the launcher archives: it touches what common commands need. */
final class Training {
  private static final String PROBLEM =
      """
      {"stages": [{"name": "s"}], "jobs": [{"operations": [{"stage": "s", "duration": 1.5}]}]}""";

  private static final String FACTORY =
"""
{"objective": "total-tardiness", "clock": {"start": "2027-01-04", "unit": "hours"},
 "shifts": [{"from": "06:00", "to": "14:00"}], "resources": [{"name": "r", "capacity": 1}],
 "stages": [{"name": "s", "machines": ["a", "b"], "setups": [{"families": ["1"], "times": [[1]]}]}],
 "jobs": [{"due": "2027-01-04", "operations": [{"stage": "s", "durations": {"a": 8}, "needs": {"r": 1}}]},
  {"due": 9, "operations": [{"stage": "s", "duration": 8, "needs": {"r": 1}}]},
  {"due": 9, "operations": [{"stage": "s", "duration": 3}, {"stage": "s", "duration": 5}]}]}""";

  private Training() {}

  public static void main(String[] args) throws IOException {
    Path problem = Files.writeString(Files.createTempFile("takt", ".json"), PROBLEM);
    Path result = Files.createTempFile("takt", ".json");
    problem.toFile().deleteOnExit();
    result.toFile().deleteOnExit();
    run("solve", problem.toString());
    for (String text :
        List.of(
            "job,cut,weld,due\na,1,2,9\nb,2,1,9",
            "job,step,machine,time\na,1,saw,2\na,2,drill,1",
            "2 2\n0 5 1 7\n1 3 0 4")) {
      run("solve", Files.writeString(problem, text).toString());
    }
    Files.writeString(problem, FACTORY);
    run("solve", problem.toString(), "--method", "local-search", "--work-limit", "40", "--json");
    run("solve", "ta021", "--work-limit", "20000", "--output", result.toString());
    run("solve", "ta002");
    run("solve", "ta017", "--objective", "makespan");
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
