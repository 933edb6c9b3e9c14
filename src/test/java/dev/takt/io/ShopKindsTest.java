package dev.takt.io;

import static dev.takt.io.TextLayoutsTest.json;
import static dev.takt.io.TextLayoutsTest.load;
import static dev.takt.io.TextLayoutsTest.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.takt.Takt;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text files of like shape that mean different shops. In the texts, / is a line break. */
class ShopKindsTest {
  private static long optimum(String text, @Nullable String options) {
    return Takt.solve(load(text, options).problem()).objective().orElseThrow().longValueExact();
  }

  @ParameterizedTest
  @CsvSource({
    "3,2,5 6/7 8/1 2,",
    "3,2,5 7 1/6 8 2,",
    "3,2,5 6/7 8/1 2,shop=OPEN",
    "3,2,5 6/7 8/1 2,layout=open-shop",
    "2,2,5 6/7 8,rows=MACHINES",
    "2,2,5 6/7 8,layout=unrelated",
    "2,1,5/6,",
    "3,2,1 5 6/2 3 4/3 8 9,"
  })
  void aHeaderMayHaveTwoLines(int jobs, int machines, String rows, @Nullable String options) {
    assertThat(json(jobs + "/" + machines + "/" + rows, options))
        .isEqualTo(json(jobs + " " + machines + "/" + rows, options));
  }

  @Test
  void aSquareMatrixAsksWhatItIs() throws IOException {
    String text = Files.readString(Path.of("src/test/resources/faults/two-line-header-a.txt"));
    refused(text, null, "--rows jobs", "--shop open", "--layout unrelated");
    assertThat(optimum(text, "shop=OPEN")).isEqualTo(15);
    assertThat(optimum(text, "layout=unrelated")).isEqualTo(3);
    assertThat(load(text, "rows=JOBS").problem()).hasToString("F3|prmu|Cmax");
  }

  @Test
  void aMatrixSaysWhatItWasTakenFor() {
    String text = "3/2/5 6/7 8/1 2";
    assertThat(load(text, null).account().assumed())
        .singleElement()
        .asString()
        .contains("taken as a flow shop", "--shop open", "--layout unrelated");
    assertThat(load(text, "shop=FLOW").account().assumed()).isEmpty();
    assertThat(optimum(text, null)).isEqualTo(21);
    assertThat(optimum(text, "shop=OPEN")).isEqualTo(16);
    assertThat(optimum(text, "layout=unrelated")).isEqualTo(8);
    assertThat(json("3 2/5 7 1/6 8 2", "layout=unrelated"))
        .isEqualTo(json(text, "layout=unrelated"))
        .isEqualTo(json("3 2 1/2/0 5 1 6/0 7 1 8/0 1 1 2", null));
  }

  @Test
  void aSingleColumnWithRowsStaysBare() {
    assertThat(load("2/1/5/6", "rows=JOBS").problem().jobs()).isEqualTo(4);
    assertThat(load("2/1/5/6", "rows=JOBS").description()).contains("--layout matrix");
  }

  @Test
  void aHybridShopThatLacksAJobIsNoFlowShop() {
    String text = "6/2/2 3" + "/40 50".repeat(5);
    refused(text, null, "line 3", "--layout matrix", "add the job's row");
    assertThat(load(text, "layout=matrix").problem()).hasToString("F2|prmu|Cmax");
    assertThat(load(text + "/40 50", null).problem()).hasToString("HF2||Cmax");
  }

  @Test
  void emptyDiagonalsShowSetups() {
    assertThat(load("2/2/3 2/2 2/0 3/3 0/0 1/1 0", null).description())
        .contains("with a matrix of setups");
  }

  @Test
  void repeatedHeadersMakeACollection() {
    String text = "2/2/5 6/7 8/3/2/1 2/3 4/5 6";
    refused(text, null, "2 instances", "--instance");
    assertThat(json(text, "instance=2")).isEqualTo(json("3 2/1 2/3 4/5 6", null));
    assertThat(json(text, "instance=1 shop=OPEN")).isEqualTo(json("2 2/5 6/7 8", "shop=OPEN"));
    assertThat(load("3/1/60 0 0/1/3/2", null).problem().jobs()).isEqualTo(3);
  }

  @Test
  void aPrintedTableKeepsItsJobsNames() {
    Problem problem = load("job machine time machine time/0 2 5 1 6/gate 2 7", null).problem();
    assertThat(problem.jobIndex("0")).isZero();
    assertThat(problem.jobIndex("gate")).isOne();
    assertThat(Inputs.durations(problem)).containsExactly("5", "6", "7");
  }

  @Test
  void otherHeadingsNeedASheet() {
    refused("job cut weld/--- --- ----/a 3 4/b 5 6", null, "line 1", "commas or tabs");
    assertThat(Inputs.durations(load("job,cut,weld/a,3,4/b,5,6", null).problem()))
        .containsExactly("3", "4", "5", "6");
  }

  @Test
  void reldueGivesReleasesDueDatesAndWeights() {
    String section = "/Reldue\t/2\t9\t-1\t3/-1\t0\t0\t-1";
    String same =
        "{'objective':'total-tardiness','permutation':true,'stages':[{}],'jobs':["
            + "{'release':2,'due':9,'weight':3,'operations':[{'stage':1,'duration':5}]},"
            + "{'due':0,'operations':[{'stage':1,'duration':6}]}]}";
    assertThat(json("2 1/0 5/0 6" + section, null))
        .isEqualTo(json("2 1/5/6" + section, "layout=matrix"))
        .isEqualTo(ProblemJson.text(Inputs.read(same)));
    assertThat(json("2 1/0 5/0 6/SSD/M0/0 1/2 0" + section, null)).contains("setups", "\"due\": 9");
    assertThat(load("1 1/0 5/RELDUE/2 -1 -1 -1", null).problem().objective())
        .isEqualTo(Objective.MAKESPAN);
  }

  @ParameterizedTest
  @CsvSource({
    "3/2/2/5 6/7 8/1 2,distributed flow shop with 2 factories,15",
    "2 2/3/0 5 1 6/0 7 1 8,distributed flow shop with 3 factories,15",
    "2 2 3/1 1 1 2 1 23 2 26/1 1 2 1 1 49,flexible job shop with workers,49",
    "2 9/6 5 9/4 8 12,common due date,27"
  })
  void rarerShopsAreRead(String text, String name, long value) {
    assertThat(load(text, null).description()).contains(name);
    assertThat(optimum(text, null)).isEqualTo(value);
    refused(text, "layout=pairs", "or give --layout");
  }

  @Test
  void aRareReadingThatCouldBeAnotherIsAssumed() {
    assertThat(load("2 2/2/0 5 1 6/0 7 1 8", null).account().assumed())
        .singleElement()
        .asString()
        .contains("--layout setups-unrelated");
    assertThat(optimum("2 2/2/0 5 1 6/0 7 1 8", "layout=setups-unrelated")).isEqualTo(7);
    assertThat(load("5 20/1 5 9/2 8 12/20 5 1/6 8 15/9 1 1", null).account().assumed())
        .singleElement()
        .asString()
        .contains("--layout tanaka-araki");
  }

  @Test
  void earlinessWeightsUnderReldueCount() {
    assertThat(json("2 1/0 5/0 5/Reldue/-1 9 2 3/-1 9 -1 3", null))
        .contains("total-earliness", "\"earlyWeight\": 2", "\"earlyWeight\": 0");
  }

  @Test
  void whatNoLayoutHoldsIsNamed() {
    refused("2/2/6 5 9/19 8 12/2/20 5 1/6 8 15", null, "common due date", "jobs due");
    refused("1 1/0 5/Reldue/-1 9 -1 3/DDW/8 10", null, "due windows", "Takt does not take");
    refused("2 2/3/0 5 1 6/1 7 0 8", null, "line 4", "in order");
  }

  @Test
  void jobNumbersWithGapsAreNoDurations() {
    assertThat(load("5 6/1 37 42/2 12 39/4 7 47/5 32 39/7 19 41", null).problem().machines(0))
        .isEqualTo(6);
  }
}
