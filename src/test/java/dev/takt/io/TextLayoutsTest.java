package dev.takt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.takt.Takt;
import dev.takt.io.ReadOptions.Rows;
import dev.takt.io.ReadOptions.Shop;
import dev.takt.io.json.ProblemJson;
import dev.takt.io.problem.Loaded;
import dev.takt.io.problem.ProblemReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts, / is a line break, and ~ is a slash. */
class TextLayoutsTest {
  private static final String JOB_CAPTION =
      "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound/";
  private static final String OPEN_CAPTION =
      "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :/";
  private static final String JOB_SHOP = "2 3/1 7 0 8 2 9/0 4 2 5 1 6";

  /** Options from words such as layout=pairs. */
  private static ReadOptions options(@Nullable String words) {
    Map<String, String> given = new HashMap<>();
    for (String word : words == null ? new String[0] : words.split(" ", -1)) {
      given.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return new ReadOptions(
        null,
        given.containsKey("machines") ? List.of(Integer.valueOf(given.get("machines"))) : List.of(),
        false,
        given.containsKey("shop") ? Shop.valueOf(given.get("shop")) : null,
        given.containsKey("rows") ? Rows.valueOf(given.get("rows")) : null,
        given.get("instance"),
        false,
        new SheetOptions(
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            null,
            given.get("layout"),
            List.of(),
            null,
            null));
  }

  static Loaded load(String text, @Nullable String options) {
    byte[] bytes = text.replace('/', '\n').replace('~', '/').getBytes(StandardCharsets.UTF_8);
    return ProblemReader.read("-", new ByteArrayInputStream(bytes), options(options));
  }

  static String json(String text, @Nullable String options) {
    return ProblemJson.text(load(text, options).problem());
  }

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("instances", name)).replace('/', '~');
  }

  static void refused(String text, @Nullable String options, String... parts) {
    assertThatThrownBy(() -> load(text, options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @ParameterizedTest
  @CsvSource({
    "taillard-job-shop.txt,125",
    "taillard-job-shop-bare.txt,125",
    "uneven-routes.txt,8",
    "uneven-routes-terminated.txt,8",
    "machines-from-1.txt,125",
    "flexible.fjs,9",
    "printed-table-a.txt,11",
    "reldue.txt,7",
    "project.sm,7"
  })
  void solvesToTheKnownOptimum(String file, long optimum) {
    Problem problem = Inputs.file("src/test/resources/faults/" + file, ReadOptions.NONE);
    assertThat(Takt.solve(problem).objective().orElseThrow())
        .isEqualByComparingTo(BigDecimal.valueOf(optimum));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 3/2 7 1 8 3 9/1 4 3 5 2 6",
        "2 3/1 7 0 8 2 9 -1 -1/0 4 2 5 1 6 -1 -1",
        "2 3/3 1 7 0 8 2 9/3 0 4 2 5 1 6",
        "2 3/3 2 7 1 8 3 9 -1/3 1 4 3 5 2 6 -1",
        "2 3/7 8 9/4 5 6/2 1 3/1 3 2",
        "2/3/7 8 9/4 5 6/2 1 3/1 3 2",
        "2/3/1 7 0 8 2 9/0 4 2 5 1 6",
        "Job M. Time M. Time M. Time/1 2 7 1 8 3 9/2 1 4 3 5 2 6",
        "Table 3/=====/t1 m1 t2 m2 t3 m3/-- -- -- -- -- --/7 1 8 0 9 2/4 0 5 2 6 1/=====",
        "2 3/job machine time machine time machine time/1 1 7 0 8 2 9/2 0 4 2 5 1 6",
        "machine time machine time/" + JOB_SHOP,
        "2 3/1 0 2/0 2 1/7 8 9/4 5 6",
        "2\t3\t11\t22\tNan\tNaN/7\t8\t9/4\t5\t6/2\t1\t3/1\t3\t2",
        "2\t3/Times\t/7\t8\t9/4\t5\t6/Machines\t/2\t1\t3/1\t3\t2",
        "2 3/Machines:/2 1 3/1 3 2/Times:/7 8 9/4 5 6",
        JOB_CAPTION + "2 3 11 22 Nan 0/Times/7 8 9/4 5 6/Machines/2 1 3/1 3 2"
      })
  void jobShopLayoutsAgree(String text) {
    assertThat(json(text, null)).isEqualTo(json(JOB_SHOP, null));
  }

  @Test
  void onlyFullAndEqualRoutesMakeAPermutationShop() {
    assertThat(load("2 2/1 7 2 8/1 4 2 5", null).problem()).hasToString("F2|prmu|Cmax");
    Problem returning = load("2 2/0 7 0 8/0 4 0 5", null).problem();
    assertThat(returning.isPermutation()).isFalse();
    assertThat(returning.stages()).isEqualTo(2);
    assertThat(load("2 4/0 7 -1 -1/3 4 -1 -1", null).problem().operations()).isEqualTo(2);
    assertThat(Inputs.durations(load("2 2/0 7 1 8 0 9/1 4", null).problem()))
        .containsExactly("7", "8", "9", "4");
  }

  @Test
  void captionsTellOpenShopsFromJobShops() {
    String matrices = "processing times :/7 8 9/4 5 6/machines :/2 1 3/1 3 2";
    String open = OPEN_CAPTION + "2 3 1 1 9 9/" + matrices;
    assertThat(json(open, null)).isEqualTo(json(JOB_SHOP, "shop=OPEN"));
    assertThat(json(open, "shop=JOB")).isEqualTo(json(JOB_SHOP, null));
    refused("2 3/" + matrices, null, "--shop open or --shop job");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 2 1.5/2 2 1 7 2 8 1 2 9/1 1 1 4 | flexible",
        "2 2/2 2 1 7 2 8 1 2 9/1 1 1 4 | flexible",
        "2/2/2 2 1 7 2 8 1 2 9/1 1 1 4 | flexible",
        "2/2/2 1/7 8/0 9/4 0 | flexible-matrix",
        "2\t2\t1.5/2\t2 0 7 1 8/ 1 1 9/1\t1 0 4 | flexible"
      })
  void flexibleShopsAreOneStage(String text, String layout) {
    String same =
        "{'stages':[{'name':'shop','machines':2}],'jobs':[{'operations':[{'stage':'shop','durations':{'1':7,'2':8}},"
            + "{'stage':'shop','durations':{'2':9}}]},{'operations':[{'stage':'shop','durations':{'1':4}}]}]}";
    assertThat(json(text, null))
        .isEqualTo(json(text, "layout=" + layout))
        .isEqualTo(ProblemJson.text(Inputs.read(same)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "3 1/4/5 2 2 2/3/6 0 0/7 4 0 | {'resources':[{'name':'r1','capacity':4}],'stages':[{'name':'site','machines':3}],'jobs':["
            + "{'operations':[{'stage':'site','duration':5,'needs':{'r1':2}}]},{'after':['1'],'operations':[{'stage':'site','duration':6}]},"
            + "{'after':['1'],'operations':[{'stage':'site','duration':7,'needs':{'r1':4}}]}]}",
        "2/1/30 40/5/6 | {'objective':'total-tardiness','permutation':true,'stages':[{}],'jobs':["
            + "{'due':30,'operations':[{'stage':1,'duration':5}]},{'due':40,'operations':[{'stage':1,'duration':6}]}]}",
        "2/5 2 30/6 3 40 | {'objective':'total-tardiness','stages':[{}],'jobs':["
            + "{'due':30,'weight':2,'operations':[{'stage':1,'duration':5}]},{'due':40,'weight':3,'operations':[{'stage':1,'duration':6}]}]}",
        "2/1/5/6/0 1/2 0 | {'permutation':true,'stages':[{'setups':[{'families':['1','2'],'times':[[0,1],[2,0]]}]}],'jobs':["
            + "{'operations':[{'stage':1,'duration':5}]},{'operations':[{'stage':1,'duration':6}]}]}",
        "2 1/0 5/0 6/SSD/M0/0 1/2 0 | {'permutation':true,'stages':[{'setups':[{'families':['1','2'],'times':[[0,1],[2,0]]}]}],'jobs':["
            + "{'operations':[{'stage':1,'duration':5}]},{'operations':[{'stage':1,'duration':6}]}]}",
        "2 2 1/2/0 5 1 7/0 6 1 8/SSD/M0/0 1/2 0/M1/0 3/4 0 | {'stages':[{'name':'shop','machines':2,'setups':["
            + "{'machines':['1'],'families':['1','2'],'times':[[0,1],[2,0]]},{'machines':['2'],'families':['1','2'],'times':[[0,3],[4,0]]}]}],'jobs':["
            + "{'operations':[{'stage':'shop','durations':{'1':5,'2':7}}]},{'operations':[{'stage':'shop','durations':{'1':6,'2':8}}]}]}"
      })
  void layoutsStateWhatJsonDoes(String text, String same) {
    assertThat(json(text, null)).isEqualTo(ProblemJson.text(Inputs.read(same)));
  }

  @Test
  void aProjectWithModesHasABudget() throws IOException {
    String text = sample("fit-out.mm");
    assertThat(Takt.solve(load(text, null).problem()).objective().orElseThrow())
        .isEqualByComparingTo("10");
    assertThat(json(text.replaceAll(" +", "\t"), null))
        .isEqualTo(json(text, null))
        .contains("\"modes\"", "\"stock\": 14");
    refused(text.replace("         2     6", "         3     6"), null, "job '2'", "its mode");
  }

  @Test
  void aProjectWithLagsMayHaveCycles() throws IOException {
    String text = sample("concrete.sch");
    assertThat(Takt.solve(load(text, null).problem()).objective().orElseThrow())
        .isEqualByComparingTo("12");
    assertThat(json(text.replaceAll(" +", "\t"), null))
        .isEqualTo(json(text, null))
        .contains("\"min\": -4");
    refused(text.replace("[-4]", "[soon]"), null, "line 4", "in brackets");
    refused(text.substring(0, text.strip().lastIndexOf('\n')), null, "call for 14");
  }

  @Test
  void aProjectWithSkillsIsMiniZincData() throws IOException {
    String text = sample("audit.dzn");
    assertThat(Takt.solve(load(text, null).problem()).objective().orElseThrow())
        .isEqualByComparingTo("7");
    assertThat(json(text, null)).contains("{\"name\": \"s2\", \"anyOf\": [\"w2\", \"w3\"]}");
    refused(text.replace("nActs = 4", "nActs = 5"), null, "dur has 4 values");
    refused(text + "deadline = 3;", null, "'deadline'", "no part");
    refused("nActs = 2;/dur = [0,9];/nSkills = 4;", null, "has no nResources");
  }

  @Test
  void psplibIsPattersonWithCaptions() throws IOException {
    String text = sample("kitchen.sm");
    assertThat(json(text, null))
        .isEqualTo(json(text.replaceAll(" +", "\t"), null))
        .isEqualTo(json(sample("kitchen.rcp"), null));
    assertThat(load(text.replace("5      0       12", "5 3 12"), null).problem().release(1))
        .isEqualTo(3);
    refused(text.replace("   2        1", "2 3"), null, "job '2'", "its mode");
    refused(text.replace("   2        1", "3 1"), null, "line 17", "job '2' is due here");
    refused(text.replace(":  1\n", ":  2\n"), null, "several projects");
    assertThat(json(text.replace(":  2   R", ": 1 R").replace(":  0   N", ": 1 N"), null))
        .contains("\"uses\": {\"n1\"");
    refused(text.replace(":  0   D", ": 1 D"), null, "doubly constrained");
    refused(text.replace(":  2   R", ": 3 R"), null, "job '1'", "a demand is due");
    refused(text.substring(0, text.indexOf("RESOURCEAV")), null, "RESOURCEAVAILABILITIES");
    refused(text + "TIME LAGS:/1 2 5", null, "in no section");
  }

  @Test
  void weightedListsNeedTheOption() throws IOException {
    String lists = sample("kiln-lists.txt");
    String first = json(sample("kiln-weighted.txt"), null);
    assertThat(json(lists, "layout=weighted-tardiness:5 instance=1")).isEqualTo(first);
    assertThat(json("6 4 9 3 7/2 5 1 3 4/10 8 15 6 20", "layout=weighted-tardiness"))
        .isEqualTo(first);
    refused(lists, "layout=weighted-tardiness", "weighted-tardiness:N", "5, 10");
    refused(lists, "layout=weighted-tardiness:4", "30 values");
    String library =
        ("55 ".repeat(20) + "/").repeat(2)
            + ("3 ".repeat(20) + "/").repeat(2)
            + ("700 ".repeat(20) + "/").repeat(2);
    refused(library.repeat(125), null, "--layout weighted-tardiness:40 and --instance");
    refused(library.repeat(125), "layout=weighted-tardiness:50", "--layout weighted-tardiness:40");
    assertThat(load(library.repeat(125), "layout=weighted-tardiness instance=125").problem().jobs())
        .isEqualTo(40);
  }

  @Test
  void collectionsListTheirInstancesByName() {
    String text =
        "Two, small, shops/instance ab1/+++/One, two/1 1/0 5/+++/instance cd2/+++/Three, four/"
            + JOB_SHOP
            + "/+++/END OF DATA";
    refused(text, null, "2 instances", "ab1, cd2");
    assertThat(json(text, "instance=CD2")).isEqualTo(json(JOB_SHOP, null));
    String taillard =
        JOB_CAPTION
            + "1 1 0 0 0 0/Times/5/Machines/1/"
            + JOB_CAPTION
            + "2 3 0 0 0 0/Times/7 8 9/4 5 6/Machines/2 1 3/1 3 2";
    refused(taillard, null, "2 instances");
    assertThat(json(taillard, "instance=2")).isEqualTo(json(JOB_SHOP, null));
  }

  /** Each layout that a question offers must read the file, and as a problem of its own. */
  @ParameterizedTest
  @CsvSource({
    "2 2/1 1 1 5/1 1 2 7,pairs flexible",
    "2 4/0 5 1 6/2 7 3 8,matrix pairs",
    "2 2/1 2/2 1/2 1/2 1,times-machines machines-times",
    "2/2/3 2/2 2/2 3/3 1/1 0/1 3,flexible-matrix setups-flowshop",
    "2/2/30 40/5 6/7 8,naderi tardiness-flowshop",
    "3 4/1 5/2 6/4 7,pairs",
    "4 4/1 5 2 6/1 5 2 6/3 7 4 8/3 7 4 8,unrelated pairs",
    "6 2/0 5 1 6/0 5 1 6/0 5 1 6/1 5 0 6/0 5 1 6/0 5,pairs"
  })
  void questionsOfferLayoutsThatSettleThem(String text, String layouts) {
    List<String> offered =
        Pattern.compile("--layout (\\S+)")
            .matcher(String.valueOf(catchThrowable(() -> load(text, null))))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(String.join(" ", offered)).isEqualTo(layouts);
    assertThat(offered.stream().map(layout -> json(text, "layout=" + layout)))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "2 4/1 5 2 6/3 7 4 8,,F4|prmu|Cmax,--layout pairs",
    "1 2/1 1 0 5,,F2|prmu|Cmax,--layout flexible",
    "2/2/2 1/5 7/6 8,,HF2||Cmax,--layout tardiness-flowshop",
    "2 2/5 6/7 8/1 2/2 1,rows=JOBS,F2|prmu|Cmax,--layout times-machines"
  })
  void commonLayoutsWinOverChanceFits(
      String text, @Nullable String options, String shape, String other) {
    assertThat(load(text, options).problem()).hasToString(shape);
    assertThat(load(text, options).description()).contains(other);
  }

  @Test
  void largeValuesAreDueDatesAndNotMachines() {
    assertThat(load("2/2/300 400/5 6/7 8", null).problem().due(1)).isEqualTo(400);
    assertThat(load("2/2/0 40/5 6/7 8", null).problem().due(1)).isEqualTo(40);
  }

  @Test
  void anExtensionDecidesAChanceFit(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.fjs"), "2 4\n1 1 1 5\n1 1 2 7");
    assertThat(Inputs.file(file.toString(), ReadOptions.NONE).operations()).isEqualTo(2);
    Files.writeString(file, "2 2\n2 1 1 5\n1 1 2 7");
    assertThatThrownBy(() -> Inputs.file(file.toString(), ReadOptions.NONE))
        .hasMessageContainingAll("line 2", "--layout pairs");
  }

  @Test
  void namesForceLayouts() {
    assertThat(json("2 2/1 2/3 4", "layout=taillard"))
        .isEqualTo(json("2 2/1 2/3 4", "rows=MACHINES"));
    assertThat(json("2 2/1 2/3 4", "layout=open-shop")).isEqualTo(json("2 2/1 2/3 4", "shop=OPEN"));
    assertThat(load("2 2/1 2/3 4", "layout=bare rows=JOBS").problem().jobs()).isEqualTo(3);
    assertThat(load("3 3/1 5 6/2 3 4/3 8 9", "layout=Tanaka-Araki").problem().due(2)).isEqualTo(9);
    assertThat(load("2 2/9 8/5 6/7 8", "layout=carlier-neron").problem().machines(0)).isEqualTo(9);
    assertThatThrownBy(() -> Inputs.file("ta001", options("layout=pairs")))
        .hasMessageContaining("leave --layout out");
  }

  @Test
  void anyLayoutOnAnySeedReadsOrRefuses() throws IOException {
    String list = String.valueOf(catchThrowable(() -> load("1", "layout=x")));
    try (Stream<Path> seeds = Files.list(Path.of("src/test/resources/fuzz/text"))) {
      for (Path seed : seeds.toList()) {
        for (String layout : list.substring(list.indexOf("one of ") + 7).split(", ", -1)) {
          assertThat(
                  catchThrowable(() -> Inputs.file(seed.toString(), options("layout=" + layout))))
              .as(seed + " as " + layout)
              .matches(thrown -> thrown == null || thrown instanceof InputException);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "3 2/0 5 1 6 -1 -1/1 4 -1 -1/0 3 1 2 | | line 4: the row of job '3', with 4 values, does not end with -1 -1",
        "3 2/2 0 5 1 6/1 1 4/2 0 3 | | does not start with its count of pairs",
        "3 2/0 5 1 6/1 4 0 2/0 3 1 | | line 4: the row of job '3', with 3 values, has a machine without a duration",
        "2 2/1 5 2 6/1 4 3 2 | | line 3: job '2' has the machine '3' in step 2; number the machines from 1 to 2",
        "2 2/0 5 1 6 0 2/1 4 | shop=FLOW | no flow shop",
        "1 2000000000/0 5 1 6 | layout=pairs | far more than the jobs use",
        "2 3/7 8 9/4 5 6/2 1 3/1 3 7 | | line 5: job '2' has the machine '7'",
        "2 3/Times/7 8 9/Machines/2 1 3/1 3 2 | | line 3: the data ends after 1",
        "2 3/Times/7 8 9/4 5 6/Machines/2 1 3/1 3 | | line 7: the row of job '2' has 2 values",
        "2 2 1/1 1 1 5/2 1 2 7 | | line 3: job '2' ends where a count of machines is due",
        "2 2 1/1 1 1 5 9/1 1 2 7 | | line 2: job '1' has more values than its counts",
        "2 2 1/1 1 3 5/1 1 2 7 | | job '1' has '3' as a machine",
        "2 2 1/1 1 0 5/1 1 2 7 | | both machine '0' and machine '2'",
        "1 2 1/1 2 1 5 1 6 | | machine '1' twice",
        "1 2 1/1 1 1 -5 | | line 2: job '1'",
        "2000000000 2 1/1 1 1 5 | | ends before job '2'",
        "1 2 1/2000000000 1 1 5 | | ends where",
        "1 2 1/1 1 1 5 | machines=3 | leave --machines out",
        "3 1/4/5 2 1 2/6 0 1 3/7 4 1 9 | | line 5: activity '3' has '9' as a successor",
        "2 1/4/5 9 1 2/6 0 0 | | line 3: job '1'",
        "2 1/4/5 2 1 2/6 0 1 1 | | cycle",
        "3 1/4/5 2 1 2/6 0 1 3/7 4 0/1 1 | | line 6: a row after the header's last activity",
        "3/2/30 40 50/5 6/7 8 | | ends after 2",
        "3/2/30 x 50/5 6/7 8/1 2 | | line 3: 'x' is given as a due date",
        "2/2/5 6/7 8/0 1/2 0/0 3 | | the setups of machine '2' after job '2' are missing",
        "2 1 1/1/0 5/0 6/SSD/M0/0 1/2 | | line 8: the setups of machine '1' after job '2'",
        "1 2 1/2/0 5 1 6/SSD/M0/0/M2/0 | | line 7: the caption M1 is due",
        "1 2 1/2/0 5 1 6/SSD/M0/0/M1/0/Resources | | line 9: a row after the setups",
        "1 2 2/2/0 5 1 6/SSD/M0/0/M1/0 | | one stage",
        "3/2/5 6/7/8 9 | | line 4: the row of job '2' has 1 values",
        "2/3/2 3/7 8 0/0 9 1/4 0 0/1 1 1 | | ends after 4 of the header's 5 operations",
        "2/3/2 1/7 8 0/0 0 0/4 0 0 | | line 5: no machine can run this operation",
        "2/3/2 0/7 8 0/4 0 0 | layout=flexible-matrix | line 3: this line is not the jobs' operation counts",
        "2 1/0 5/0 6/Reldue/-1 9 -1 -1 | | line 5: the data ends after 1",
        "2 1/0 5/0 6/Reldue/-1 9 -1 -1/-2 9 -1 -1 | | line 6: job '2'",
        "job m t m t/a 1 5 2/b 2 4 1 3 | | line 2: this row has 4 values under 5 headings",
        "job m t m t/a 1 5 x 2/b 2 4 1 3 | | line 2: 'x' is given as a machine",
        "job m t m t/a 1 5 2 2/a 2 4 1 3 | | line 3: job 'a' has a second row",
        "3 2/job m t m t/a 1 5 2 2/b 2 4 1 3 | | ends after 2",
        "3 2/5 6/7 8/1 2 | layout=unrelated shop=OPEN | leave one of them out",
        "3/5 2 30/6 3 40 | | ends after 2",
        "2/5 2 30/6 -3 40 | | line 3: job '2' has the weight -3",
        "1 2/3 4 | layout=psplib | starts with PSPLIB's captions",
        "1 2/3 4 | layout=fjsp | give --layout one of",
        "{} | layout=pairs | is JSON",
        "job,cut/A,3 | layout=pairs | is a sheet"
      })
  void damageIsNamed(String text, @Nullable String options, String message) {
    refused(text, options, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "% shop/n = 2;/d = [| 1, 2/| 3, 4 |]; @ MiniZinc",
        "~* shop/ *~/nbJobs = 2;/Ops = [[<0,3>, <1,4>]]; @ OPL",
        "data;/param n := 2;/set J := a b; @ AMPL",
        "NAME a/ROWS/ N cost/ L c1/COLUMNS @ MPS",
        "\\ shop/Minimize/ obj: x/Subject To/ c: x >= 1/End @ LP format",
        "NAME: a/TYPE: TSP/NODE_COORD_SECTION/1 2 3 @ TSPLIB",
        "<?xml version=\"1.0\"?>/<Project xmlns=\"http:~~schemas.microsoft.com~project\"> @ Microsoft Project XML",
        "<plan>/<job~></plan> @ is XML",
        "ERMHDR\t19.12/%T\tTASK @ Primavera",
        "%PDF-1.7/1 0 obj @ PDF",
        "1/1/5/2 0/1/0 0 1 1:2/0 0 0 @ MPLIB"
      })
  void foreignFormatsAreNamed(String text, String name) {
    refused(text, null, name, "Takt does not take");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sep=;/job;cut/a=[1];3/b;4",
        "job,cut/ROWS,3/minimize,4",
        "job\tcut/set a\t3/SSD\t4"
      })
  void sheetsWithSuchWordsStaySheets(String text) {
    assertThat(Inputs.durations(load(text, null).problem())).containsExactly("3", "4");
  }
}
