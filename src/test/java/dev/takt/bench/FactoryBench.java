package dev.takt.bench;

import dev.takt.Replan;
import dev.takt.bench.Runs.Run;
import dev.takt.files.ProblemFiles;
import dev.takt.files.ScheduleFiles;
import dev.takt.problem.Problem;
import dev.takt.replan.PlanDiff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Order books of five operations on 40 machines, with 20 families, two shifts and two crews. */
final class FactoryBench {
  private static final String SHOP =
      "--shape=job --stages=5 --machines=8 --machine-choices=3..8 --families=20 --shifts=2 --crews=2 --tardiness-factor=0.9";

  private static final String PLANT =
      "--shape=job --stages=5 --machines=8 --families=20 --shifts=2 --pauses --people=40 --materials=10 --batch=10 --objective=10*total-tardiness+total-setup";

  private FactoryBench() {}

  /** With people, materials and ovens: the first schedule, and what half a minute makes of it. */
  static void plant() throws IOException {
    Path problem = Files.createTempFile("orders", ".json");
    for (int orders : new int[] {2000, 20_000}) {
      Files.writeString(problem, takt("generate --jobs=" + orders + " " + PLANT).output());
      for (String limit : List.of("--work-limit=1", "--time-limit=30")) {
        System.out.printf(
            "%d orders, %s: %s%n",
            orders, limit, takt("solve " + problem + " --json --quiet --threads=2 " + limit));
      }
    }
    Files.delete(problem);
  }

  /** Whole processes in a heap of 1 GB: the first schedule, then how far a limit is overrun. */
  static void run() throws IOException {
    Path problem = Files.createTempFile("orders", ".json");
    Path plan = Files.createTempFile("plan", ".json");
    for (int orders : new int[] {2000, 20_000}) {
      Files.writeString(problem, takt("generate --jobs=" + orders + " " + SHOP).output());
      String solve = "solve " + problem + " --json --quiet --threads=2 ";
      double[] seconds = new double[3];
      Arrays.setAll(seconds, i -> takt(solve + "--work-limit=1 --output=" + plan).seconds());
      System.out.printf(
          "%d orders: a schedule in %.2f s; %s",
          orders, Runs.median(seconds), takt("check " + problem + " " + plan).output());
      for (String method : List.of("auto", "dispatch", "local-search")) {
        System.out.printf(
            "  %-12s limited to 10 s: %s%n",
            method, takt(solve + "--time-limit=10 --method=" + method));
      }
    }
    Files.delete(problem);
    Files.delete(plan);
  }

  /**
   * One rush order in a plan of 150: how much a replan moves, with and without the term changes.
   */
  static void replan() throws IOException {
    Path file = Path.of("src/test/resources/replan/rush-order.json");
    Path plan = file.resolveSibling("rush-order-plan.json");
    Path next = Files.createTempFile("plan", ".json");
    Problem problem = ProblemFiles.read(file);
    for (String then : List.of("changes", "makespan")) {
      for (int seed = 1; seed <= 3; seed++) {
        String options =
            "--start=%s --now=2027-03-02T10:00 --then=%s --seed=%d --output=%s"
                .formatted(plan, then, seed, next);
        Run run = Runs.solve(file, 10, options.split(" ", -1));
        PlanDiff diff =
            Replan.diff(
                problem,
                ScheduleFiles.readPlan(plan, problem),
                ScheduleFiles.readPlan(next, problem));
        long moved =
            diff.moved().stream()
                .filter(
                    move ->
                        move.shift().abs().doubleValue() > 60
                            || move.oldMachine() != move.newMachine())
                .count();
        System.out.printf(
            "then %s: %s; %d of %d moved by over an hour or to another machine%n",
            then, run, moved, diff.open());
      }
    }
    Files.delete(next);
  }

  private static Run takt(String arguments) {
    List<String> command = new ArrayList<>(List.of("env", "TAKT_OPTS=-Xmx1g", Runs.LAUNCHER));
    command.addAll(List.of(arguments.split(" ", -1)));
    return Runs.process(command);
  }
}
