package dev.takt.solver.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.factory.Link;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.testing.Samples;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches for the families of format 3, on small random files in their public layouts. */
class FamilySearchesTest {
  private static final int PROBLEMS = Samples.count(10);

  @ParameterizedTest
  @ValueSource(
      strings = {"activity-lists", "lag-lists", "workers", "distributed-greedy", "common-due-date"})
  void findsNearlyEveryOptimumThatCpSatProves(String name) {
    int found = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Problem problem = draw(name, new SplittableRandom(seed));
      SolveOptions options = SolveOptions.defaults().threads(1);
      Result proven = Takt.solve(problem, options.method("cp-sat").coldStart());
      Result searched = Takt.solve(problem, options.method(name).workLimit(300));

      assertThat(proven.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      assertThat(searched.notes()).as("seed %d", seed).noneMatch(note -> note.contains("failed"));
      found += searched.objective().equals(proven.objective()) ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(PROBLEMS * 9 / 10);
  }

  private static Problem draw(String name, SplittableRandom random) {
    return switch (name) {
      case "workers" ->
          text("flexible-workers", "4 2 2", 4, "2 1 1 2 1 # 2 # 2 1 1 2 # 2 1 1 #", random);
      case "distributed-greedy" -> text("distributed", "6 3\n2", 6, "# # #", random);
      case "common-due-date" -> text("common-due-date", "6 14", 6, "# # #", random);
      default -> project(name.equals("lag-lists"), random);
    };
  }

  /** Each # in a row is a random number. */
  private static Problem text(
      String layout, String header, int rows, String row, SplittableRandom random) {
    String text =
        Pattern.compile("#")
            .matcher(header + ("\n" + row).repeat(rows))
            .replaceAll(mark -> "" + random.nextInt(1, 10));
    return ProblemFiles.parse(text, ProblemFileOptions.defaults().layout(layout));
  }

  private static Problem project(boolean lags, SplittableRandom random) {
    ProblemBuilder builder = Problem.builder().stage("site", 8).resource("crew", 4);
    if (!lags) {
      builder
          .material("budget", 20)
          .resource("Ada", 1)
          .resource("Bo", 1)
          .skill("fitter", List.of("Ada", "Bo"));
    }
    for (int task = 0; task < 8; task++) {
      ProblemBuilder.Job job = builder.job("t" + task);
      String other = "t" + random.nextInt(Math.max(1, task));
      if (lags) {
        job.operation("site", random.nextInt(1, 9));
      } else {
        job.operationInModes("site")
            .lastOperation()
            .mode(random.nextInt(1, 5))
            .uses("budget", 4)
            .needs("fitter", 1);
        job.lastOperation().mode(random.nextInt(4, 9)).uses("budget", 1);
      }
      job.lastOperation().needs("crew", random.nextInt(1, 4));
      if (task > 0 && lags) {
        builder.link(
            new Link(
                new Link.Point(other, 0),
                new Link.Point("t" + task, 0),
                Link.Type.START_START,
                random.nextInt(-2, 4),
                random.nextBoolean() ? 12 : null));
      } else if (task > 0 && random.nextBoolean()) {
        job.after(other);
      }
    }
    return builder.build();
  }
}
