package dev.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a result file states beside its valid schedule is checked too. */
class FalseClaimsTest {
  private static final String PROBLEM =
      """
      {"format": 2, "objective": "makespan", "then": "total-completion", "stages": [{"name": "s"}],
       "jobs": [{"name": "a", "operations": [{"stage": "s", "duration": 3}]}]}
      """;

  @ParameterizedTest
  @CsvSource({
    "optimal, 3, 3, 0, valid",
    "optimal, 3, 2, 1, the stated total-completion is 2",
    "optimal, 2, 3, 1, the lowerBound 2 differs",
    "feasible, 4, 3, 1, the lowerBound 4 is above",
    "infeasible, 3, 3, 1, the status is infeasible"
  })
  void checkNamesAFalseClaim(
      String status, int bound, int second, int exit, String message, @TempDir Path folder)
      throws IOException {
    String result =
        """
        {"format": 2, "status": "%s", "objective": 3, "lowerBound": %s,
         "then": {"name": "total-completion", "objective": %s},
         "operations": [{"job": "a", "stage": "s", "machine": 1, "start": 0, "end": 3}]}
        """
            .formatted(status, bound, second);
    Object[] words = {
      "check",
      Files.writeString(folder.resolve("problem.json"), PROBLEM),
      Files.writeString(folder.resolve("result.json"), result)
    };
    assertThat(Command.run("", words).expect(exit)).contains(message);
  }
}
