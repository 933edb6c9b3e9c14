package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.problem.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a planner is told about a file of format 3 that is wrong, or has no schedule. */
class PlantInputTest {
  private static final String PLANT =
      """
      {"objective": {"makespan": 2, "total-earliness": 1},
       "resources": [{"name": "Ada", "capacity": 1}, {"name": "welder", "anyOf": ["Ada"]}],
       "materials": [{"name": "wire", "stock": 4}],
       "stages": [{"name": "weld"}, {"name": "oven", "batch": 5}],
       "links": [{"from": {"job": "A"}, "to": {"job": "B"}, "type": "start-start", "max": 9}],
       "jobs": [
        {"name": "A", "due": 9, "earlyWeight": 3, "operations": [
          {"stage": "weld", "duration": 3, "needs": {"welder": 1}, "uses": {"wire": 2}},
          {"stage": "oven", "duration": 4, "size": 4}]},
        {"name": "B", "operations": [{"stage": "weld", "duration": 3, "uses": {"wire": 2}}]}]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ["Ada"]          | []                | line 2: nobody has the skill 'welder'; list
      ["Ada"]          | ["Bo"]            | the skill 'welder' lists 'Bo', which is no resource
      "size": 4        | "size": 6         | job 'A' at stage 'oven' has the size 6, but a batch there holds only 5; split
      {"job": "B"}     | {"job": "Z"}      | line 5: the link from job 'A' to job 'Z' names the unknown job 'Z'; correct
      "makespan": 2    | "makespan": -2    | line 1: the term makespan has the negative weight -2; give
      "earlyWeight": 3 | "earlyWeight": -3 | job 'A' has the earlyWeight -3, which is negative; give
      """)
  void aMistakeIsNamedWithItsPlaceAndRemedy(String right, String wrong, String message) {
    assertThatThrownBy(
            () -> ProblemFiles.parse(PLANT.replace(right, wrong), ProblemFileOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "stock": 4 | "stock": 3 | The cause is the supply of 'wire'
      "max": 9   | "max": 2   | The cause is the start-start link
      """)
  void theRuleThatLeavesNoScheduleIsNamed(String loose, String tight, String note) {
    Result result =
        Takt.solve(ProblemFiles.parse(PLANT.replace(loose, tight), ProblemFileOptions.defaults()));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.notes()).anyMatch(line -> line.contains(note));
  }
}
