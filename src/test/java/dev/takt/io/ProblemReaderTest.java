package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProblemReaderTest {
  private static void refused(String text, String... parts) {
    assertThatThrownBy(() -> Inputs.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("standard input: ")
        .hasMessageContainingAll(parts);
  }

  @Test
  void layoutsAgree() {
    for (String text :
        List.of(
            "3 2 9 9 9/1 3 5/2 4 0.1",
            "3 2/1 3 5/2 4 0.1",
            "# c/3 2\r/1 2\r//3 4/5 1e-1",
            "3 2/0 1 1 2/0 3 1 4/0 5 1 .1",
            "A title/3 2/1 3 5/2 4 0.1")) {
      assertThat(Inputs.durations(Inputs.read(text)))
          .containsExactly("1", "2", "3", "4", "5", "0.1");
      assertThat(Inputs.read(text)).hasToString("F2|prmu|Cmax");
    }
    assertThat(Inputs.durations(Inputs.file("instances/boards-bare.txt", Inputs.rows(Rows.JOBS))))
        .isEqualTo(Inputs.durations(Inputs.file("instances/boards-taillard.txt", ReadOptions.NONE)))
        .isEqualTo(Inputs.durations(Inputs.file("instances/boards-pairs.txt", ReadOptions.NONE)));
  }

  @Test
  void orientationIsNeverGuessed() {
    refused("2 2/1 2/3 4", "--rows");
    refused("1 2 3/4 5 6", "--rows");
    refused("7 9/1 2/3 4", "--rows");
    assertThat(Inputs.durations(Inputs.read("2 2/1 2/3 4", Inputs.rows(Rows.MACHINES))))
        .containsExactly("1", "3", "2", "4");
    assertThatThrownBy(() -> Inputs.read("3 2/1 3 5/2 4 6", Inputs.rows(Rows.JOBS)))
        .hasMessageContaining("contradicts");
  }

  @Test
  void badRowsNameTheirPlace() {
    refused("2 3/1 2 3/4 5", "line 3", "job '2'", "2 values");
    refused("2 3/1 2 3/4 5 6 7", "line 3", "4 values");
    refused("2 3/1 2 3//4 -3 6", "line 4", "job '2'", "stage '2'", "negative");
    refused("3 2/1 2 3/4 5 2,5", "line 3", "job '3'", "stage '2'", "not a number");
    refused("2 3/1 2 3/4 5 6/7 8 9", "line 4", "a row more");
    refused("4 3/1 2 3/4 5 6", "ends after 2");
    refused("2000000000 2000000000/1 2 3", "line 2");
    refused("2 2/0 1 1 2/0 1 2 2", "line 3", "machine '2'");
    refused(" /", "empty");
  }

  @Test
  void collectionsNeedAnInstance() {
    String taillard =
        "number of jobs, number of machines, initial seed :/2 1 5 5 5/processing times :/";
    String library = " +++/ instance a/ +++/ Some 2x1 instance/2 1/";
    for (String text :
        List.of(
            taillard + "1 2/" + taillard + "3 4",
            "It has 2 instances./"
                + library
                + "0 1/0 2/"
                + library
                + "0 3/0 4/+++ END OF DATA +++")) {
      refused(text, "2 instances", "--instance");
      assertThat(
              Inputs.durations(
                  Inputs.read(
                      text,
                      new ReadOptions(
                          null, List.of(), false, null, null, "2", false, SheetOptions.NONE))))
          .containsExactly("3", "4");
    }
  }

  @Test
  void optionsAndRoutesSetTheShop() {
    String text = "3 2/1 3 5/2 4 6";
    assertThat(
            Inputs.read(
                text,
                new ReadOptions(
                    null, List.of(), false, Shop.OPEN, null, null, false, SheetOptions.NONE)))
        .hasToString("O2||Cmax");
    assertThat(
            Inputs.read(
                text,
                new ReadOptions(
                    Objective.weighted("total-completion"),
                    List.of(2, 1),
                    false,
                    null,
                    null,
                    null,
                    false,
                    SheetOptions.NONE)))
        .hasToString("HF2||sum Cj");
    assertThat(Inputs.file("instances/parts-job-shop.txt", ReadOptions.NONE))
        .hasToString("J3||Cmax");
  }

  @Test
  void hybridLayoutsAgree() {
    var byStage = Inputs.file("instances/bakery-carlier-neron.txt", ReadOptions.NONE);
    var byJob = Inputs.file("instances/bakery-naderi.txt", ReadOptions.NONE);
    assertThat(Inputs.durations(byStage))
        .startsWith("9", "5", "12")
        .isEqualTo(Inputs.durations(byJob));
    for (var problem : List.of(byStage, byJob)) {
      assertThat(problem).hasToString("HF3||Cmax");
      assertThat(List.of(problem.machines(0), problem.machines(1), problem.machines(2)))
          .containsExactly(2, 1, 2);
    }
    for (String square : List.of("2 2/2 1/5 6/7 8", "2/2/2 1/5 7/6 8")) {
      assertThat(Inputs.durations(Inputs.read(square))).containsExactly("5", "7", "6", "8");
    }
    assertThat(Inputs.read("3 2/1 1/1 2 3/4 5 6")).hasToString("F2||Cmax");
  }

  @Test
  void damagedHybridsAreNotPlainMatrices() {
    refused("3 2/2 1/1 2 3", "ends after 1", "2 stages");
    refused("3 2/2 0/1 2 3/4 5 6", "line 2", "stage '2'", "'0' machines");
    refused("3 2/2/1 2 3/4 5 6", "line 2", "one number per stage");
    refused("3/2/2 1/1 2/3/5 6", "line 5", "job '2'");
    refused("2 2/9 8/5 6/7 8", "line 1", "does not match the 3 rows");
  }

  @Test
  void squareOpenShopsHaveOneRowPerJob() {
    refused("2 2/1 2/3 4", "--rows", "--shop open");
    var open =
        new ReadOptions(null, List.of(), false, Shop.OPEN, null, null, false, SheetOptions.NONE);
    assertThat(Inputs.durations(Inputs.read("2 2/1 2/3 4", open)))
        .containsExactly("1", "2", "3", "4");
    assertThat(Inputs.file("instances/tests-open-shop.txt", open)).hasToString("O4||Cmax");
  }

  @Test
  void generatesTaillard() {
    assertThat(Inputs.durations(Inputs.file("ta001", ReadOptions.NONE)))
        .hasSize(100)
        .startsWith("54", "79", "16");
    assertThat(Inputs.file("ta120", ReadOptions.NONE).operations()).isEqualTo(10_000);
    assertThatThrownBy(() -> Inputs.file("ta121", ReadOptions.NONE))
        .hasMessageContaining("no such file");
  }

  @Test
  void decodesText(@TempDir Path folder) throws IOException {
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      for (String mark : List.of("", "\ufeff")) {
        Path file = Files.writeString(folder.resolve("p"), mark + "1 2\r\n3 4\r\n", charset);
        assertThat(Inputs.durations(Inputs.file(file.toString(), ReadOptions.NONE)))
            .containsExactly("3", "4");
      }
    }
    assertThatThrownBy(() -> Inputs.file(folder.toString(), ReadOptions.NONE))
        .hasMessageContaining("directory");
  }

  @Test
  void jsonReadsBackInAnyKeyOrder() throws IOException {
    String written = Inputs.json(Inputs.file("instances/joinery.json", ReadOptions.NONE));
    assertThat(written)
        .contains(
            "\"speeds\": [1, 1.5]",
            "\"deadline\": 32",
            "\"after\": [\"frame\"]",
            "\"weight\": 2",
            "\"release\": 2");
    assertThat(Inputs.json(Inputs.read(written))).isEqualTo(written);
    assertThat(
            Inputs.read(
                    "{'jobs':[{'operations':[{'duration':2,'stage':1}],'name':7}],'stages':[{}]}")
                .jobName(0))
        .isEqualTo("7");
  }

  @Test
  void badJsonNamesItsPlace() {
    refused("{/'colour':1}", "line 2", "unknown key");
    refused("{'name':'a',/'name':'b'}", "line 2", "Duplicate");
    refused("{'format':4}", "format 4");
    refused("{'setupTimes':[]}", "setup times");
    refused("{'no_wait':true}", "no-wait");
    refused("{'stages':[{'downtime':[]}]}", "calendars");
    refused("{'stages':[", "not valid JSON");
    refused(
        "{'stages':[{}],'jobs':[{'operations':[/{'stage':1,'duration':-3}],/'name':'A'}]}",
        "line 2",
        "job 'A'",
        "negative");
  }
}
