package dev.takt.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.InputException;
import dev.takt.testing.RandomFactories;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The published schema and the reader agree. */
class SchemaTest {
  private static final Path FILE = Path.of("docs/reference/problem.schema.json");
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Schema SCHEMA = REGISTRY.getSchema(text(FILE), InputFormat.JSON);

  /** TOP, STAGE, JOB and STEP mark where a case adds its keys. */
  private static final String FRAME =
      "{TOP 'stages': [{STAGE 'name': 'a'}], 'jobs': [{JOB 'operations': [{'stage': 'a', 'duration': 1}, {STEP 'stage': 'a', 'duration': 2}]}]}";

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("instances"))) {
      return files.filter(file -> file.toString().endsWith(".json")).map(SchemaTest::text).toList();
    }
  }

  private static String file(String change) {
    String[] parts = change.split(" ", 2);
    String framed = change.startsWith("{") ? change : FRAME.replace(parts[0], parts[1] + ",");
    return framed.replaceAll("TOP|STAGE|JOB|STEP", "").replace('\'', '"');
  }

  @Test
  void isASchema() {
    // The validator's jar holds this, so nothing is fetched.
    Schema meta =
        REGISTRY.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_2020_12.getDialectId()));
    assertThat(meta.validate(text(FILE), InputFormat.JSON)).isEmpty();
  }

  @Test
  void takesTheSamplesAndWhatTaktWrites() throws IOException {
    List<String> files = new ArrayList<>(samples());
    files.add(text(Path.of("src/test/resources/format-1/problem.json")));
    LongStream.range(0, 200)
        .mapToObj(
            seed -> seed % 2 == 0 ? RandomFactories.tiny(seed) : RandomFactories.plant(seed, 6))
        .map(ProblemJson::text)
        .forEach(files::add);
    assertThat(files)
        .allSatisfy(text -> assertThat(SCHEMA.validate(text, InputFormat.JSON)).isEmpty());
  }

  @Test
  void theSamplesUseEveryKey() throws IOException {
    List<String> keys =
        Pattern.compile("\"(\\w+)\": \\{\\s*\"description\"")
            .matcher(
                text(FILE)
                    .replaceAll(
                        "(?m)^    \"(date|point\\w*|shift|resource|stage|setupTable|break|job|operation|level|material|delivery|link|linkEnd|mode|amounts|state)\"",
                        ""))
            .results()
            .map(key -> '"' + key.group(1) + "\":")
            .toList();
    assertThat(keys).hasSizeGreaterThan(50);
    assertThat(String.join("", samples())).contains(keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TOP 'name': null, 'objective': null, 'then': null, 'permutation': null, 'clock': null, 'now': null, 'shifts': null, 'holidays': null, 'resources': null",
        "TOP 'clock': {'start': '2027-01-04', 'unit': 'days'}, 'shifts': [{'from': '6:00', 'to': '24:00', 'days': null, 'machines': null}]",
        "STAGE 'machines': null, 'speeds': null, 'setups': null, 'changeover': null, 'breaks': null, 'shifts': null, 'blocking': null",
        "STAGE 'machines': [7, 'b'], 'speeds': [1, 2.5]",
        "TOP 'materials': null, 'links': null, 'sameLine': null, 'objective': '2*makespan + total-setup', 'then': ['tardy-jobs', {'rejections': 0.5}]",
        "TOP 'links': [{'from': 1, 'to': {'job': 1, 'operation': null}, 'type': null, 'min': -9, 'max': null}]",
        "STAGE 'batch': null, 'setupNeeds': null",
        "JOB 'earlyWeight': null, 'rejectCost': null",
        "STEP 'modes': null, 'uses': null, 'makes': null, 'follows': null, 'lots': null, 'size': null",
        "JOB 'name': 7, 'due': -1.5, 'release': null, 'deadline': null, 'weight': null, 'family': null, 'anyOrder': null, 'after': null, 'excludes': null",
        "STEP 'durations': null, 'name': null, 'family': null, 'pauses': null, 'minWait': null, 'maxWait': null, 'needs': null, 'pin': {'start': 3, 'machine': null}"
      })
  void bothTake(String change) {
    assertThat(SCHEMA.validate(file(change), InputFormat.JSON)).isEmpty();
    assertThat(ProblemFiles.parse(file(change), ProblemFileOptions.defaults()).operations())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'stages': [{}]}",
        "{'stages': [{}], 'jobs': []}",
        "{'stages': [{}], 'jobs': [{'operations': []}]}",
        "{'stages': [{}], 'jobs': [{'operations': [{'stage': 1}]}]}",
        "TOP 'format': 4",
        "TOP 'objective': {'makespan': -1}",
        "TOP 'objective': {}",
        "TOP 'objective': ['makespan']",
        "TOP 'then': [['makespan']]",
        "TOP 'resources': [{'name': 'turner', 'anyOf': []}]",
        "TOP 'resources': [{'name': 'a', 'capacity': 1}, {'name': 'b', 'capacity': 1, 'anyOf': ['a']}]",
        "TOP 'materials': [{'name': 'steel', 'stock': -1}]",
        "TOP 'materials': [{'name': 'steel', 'deliveries': [{'at': 1}]}]",
        "TOP 'links': [{'from': {'job': 1}}]",
        "TOP 'links': [{'from': {'job': 1, 'operation': 0}, 'to': {'job': 1}}]",
        "TOP 'links': [{'from': 1, 'to': 1, 'type': 'soon'}]",
        "STAGE 'batch': 0",
        "JOB 'earlyWeight': -1",
        "STEP 'lots': 0",
        "STEP 'lots': 1.5",
        "STEP 'follows': [0]",
        "STEP 'modes': [{'duration': 1}]",
        "TOP 'objective': 'profit'",
        "TOP 'horizon': 9",
        "TOP 'now': -1",
        "TOP 'clock': {'start': '2027-01-04'}",
        "TOP 'clock': {'start': '2027-01-04T06:00Z', 'unit': 'days'}",
        "TOP 'clock': {'start': '2027-01-04', 'unit': 'days'}, 'shifts': [{'from': '25:00', 'to': '06:00'}]",
        "TOP 'resources': [{'name': 'crew', 'capacity': 1.5}]",
        "STAGE 'machines': 0",
        "STAGE 'machines': ['x', 'x']",
        "STAGE 'speeds': [0]",
        "STAGE 'breaks': [{'from': 1}]",
        "STAGE 'setups': [{'families': ['x'], 'times': [[-1]]}]",
        "STAGE 'blocking': 'yes'",
        "JOB 'due': 'soon'",
        "JOB 'weight': -1",
        "JOB 'name': ''",
        "STEP 'durations': {'1': 2}",
        "STEP 'maxWait': -1",
        "STEP 'needs': ['crew']",
        "STEP 'pin': {'machine': 1}",
        "STEP 'pin': {'start': 1, 'machine': 0}"
      })
  void bothRefuse(String change) {
    assertThat(SCHEMA.validate(file(change), InputFormat.JSON)).isNotEmpty();
    assertThatThrownBy(() -> ProblemFiles.parse(file(change), ProblemFileOptions.defaults()))
        .isInstanceOf(InputException.class);
  }
}
