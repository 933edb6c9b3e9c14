package dev.takt.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Takt;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.factory.Clock;
import dev.takt.files.ProblemFileOptions.Rows;
import dev.takt.files.ProblemFileOptions.Shop;
import dev.takt.io.ReadOptions;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Checker;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.testing.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

@Tag("extra")
class FilesTest {
  private static final Path SHOP = Path.of("instances/kosolap-5x3.txt");
  private static final ProblemFileOptions AS_IS = ProblemFileOptions.defaults();

  @TempDir Path folder;

  /** Like a socket, which its owner still needs. */
  private static final class KeptOpen extends ByteArrayOutputStream {
    @Override
    public void close() {
      throw new AssertionError("closed");
    }
  }

  @Test
  void theOptionsSayAllThatTheCommandLineCan() {
    String flags =
        "--objective=tardy-jobs --then=makespan --no-wait --blocking --pauses --from=2027-01-04T06:00 --unit=hours --machines=2,1 --no-permutation --shop=JOB --rows=JOBS --instance=2 --layout=fjs --column=a=due --sheet=b=jobs --dates=DMY --relax-precedence --columns=a,b --decimal=COMMA --encoding=UTF-8 --skip=Sum --resolution=0.5 --mapping="
            + Path.of("map.json").toAbsolutePath();
    ProblemOptions given = CommandLine.populateCommand(new ProblemOptions(), flags.split(" ", -1));
    ProblemFileOptions same =
        AS_IS
            .objective(Objective.TARDY_JOBS)
            .then(Objective.MAKESPAN)
            .noWait(true)
            .blocking(true)
            .pauses(true)
            .from(LocalDateTime.parse("2027-01-04T06:00"))
            .unit(Clock.Unit.HOURS)
            .machines(2, 1)
            .noPermutation(true)
            .shop(Shop.JOB)
            .rows(Rows.JOBS)
            .instance(2)
            .layout("fjs")
            .column("a", "due")
            .sheet("b", "jobs")
            .dates(ProblemFileOptions.DateOrder.DMY)
            .relaxPrecedence(true)
            .columns(List.of("a", "b"))
            .decimalMark(',')
            .encoding(UTF_8)
            .skip("Sum")
            .resolution("0.5")
            .mapping(Path.of("map.json"));
    assertThat(same.forReader()).isEqualTo(given.readOptions());
    assertThat(new CommandLine(given).getCommandSpec().options())
        .allMatch(option -> flags.contains(option.longestName()));
    assertThat(AS_IS.forReader()).isEqualTo(ReadOptions.NONE);
    assertThatThrownBy(() -> AS_IS.machines(0)).hasMessageContaining("from 1");
  }

  @Test
  void readsPathsStreamsTextsAndArchivesAlike() throws IOException {
    Path file = Path.of("instances/bakery.json");
    Problem problem = ProblemFiles.read(file);
    KeptOpen out = new KeptOpen();
    ProblemFiles.write(problem, out);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      ProblemFiles.write(problem, zip.getPath("bakery.json"));
      assertThat(
              List.of(
                  ProblemFiles.read(zip.getPath("bakery.json")),
                  ProblemFiles.read(new ByteArrayInputStream(out.toByteArray()), AS_IS),
                  ProblemFiles.parse(
                      Files.readString(file), AS_IS.encoding(StandardCharsets.UTF_16))))
          .extracting(ProblemJson::text)
          .containsOnly(ProblemJson.text(problem));
    }
  }

  @Test
  void aFaultNamesItsPlace() {
    assertThatThrownBy(() -> ProblemFiles.parse("{\n\"job\": 1}", AS_IS))
        .hasMessageStartingWith("the text: line 2: unknown key");
    for (String name : List.of("-", "ta001")) {
      assertThatThrownBy(() -> ProblemFiles.read(Path.of(name)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(name + ": no such file");
    }
    assertThatThrownBy(() -> ResultFiles.Format.of(Path.of("a.pdf")))
        .hasMessageContaining(".json, .csv, .xlsx, .svg, .html");
  }

  @ParameterizedTest
  @EnumSource
  void writesEveryResultFormat(ResultFiles.Format format) throws IOException {
    Problem problem = ProblemFiles.read(SHOP);
    Result result = Takt.solve(problem, SolveOptions.defaults().method("bnb").threads(1));
    Path file = folder.resolve("result." + format);
    KeptOpen out = new KeptOpen();
    ResultFiles.write(result, file);
    ResultFiles.write(result, format, out);
    if (format == ResultFiles.Format.SVG || format == ResultFiles.Format.HTML) {
      assertThat(Files.readString(file)).contains("</svg>").isEqualTo(out.toString(UTF_8));
    } else {
      assertThat(ScheduleFiles.check(file, problem).schedule().map(Checker::objective))
          .contains(29L);
      assertThat(ScheduleFiles.readPlan(new ByteArrayInputStream(out.toByteArray()), problem))
          .hasSize(15);
    }
  }

  @Test
  void anInvalidScheduleHasViolationsOnly() {
    ScheduleFiles.Verdict verdict =
        ScheduleFiles.check(
            new ByteArrayInputStream(
                "{\"sequence\": [1, 2, 3, 4, 5], \"objective\": 1}".getBytes(UTF_8)),
            ProblemFiles.read(SHOP));
    assertThat(verdict.schedule()).isEmpty();
    assertThat(verdict.violations())
        .singleElement()
        .asString()
        .contains("the stated objective is 1");
  }

  @Test
  void aRefusedModelLeavesNoFile() throws IOException {
    Problem bakery = ProblemFiles.read(Path.of("instances/bakery.json"));
    assertThatThrownBy(
            () -> ModelFiles.write(bakery, ModelFiles.Format.QUADRATIC_LP, folder.resolve("a.lp")))
        .isInstanceOf(InputException.class);
    assertThat(folder).isEmptyDirectory();
    KeptOpen out = new KeptOpen();
    ModelFiles.write(ProblemFiles.read(SHOP), ModelFiles.Format.QUADRATIC_LP, out);
    assertThat(Path.of("models/quadratic-example.lp")).hasContent(out.toString(UTF_8));
  }

  @Test
  void noSignatureHasAnInternalType() {
    assertThat(
            Stream.of(
                    ProblemFiles.class,
                    ProblemFileOptions.class,
                    ScheduleFiles.class,
                    ScheduleFiles.Verdict.class,
                    ResultFiles.class,
                    ModelFiles.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(method -> method.toGenericString()))
        .isNotEmpty()
        .noneMatch(
            Pattern.compile("dev\\.takt\\.(?!files|replan|problem\\.[A-Z]|factory|[A-Z])")
                .asPredicate());
  }

  @Test
  void theManualsExampleRuns() throws Exception {
    String body =
        Files.readString(Path.of("docs/library.md")).replaceAll("(?s).*?```java\n(.*?)```.*", "$1");
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            "import dev.takt.*; import dev.takt.problem.*; import dev.takt.factory.*; import dev.takt.factory.Clock; import dev.takt.files.*;"
                + " import java.nio.file.*; import java.time.*; import java.util.*; class Example { public static void main(String[] args) {"
                + body
                + "}}");
    assertThat(
            Shell.run(folder, Shell.JAVA, "-cp", System.getProperty("java.class.path"), source)
                .lines())
        .containsExactly("0 late", "done at 285");
  }

  @Test
  void aProgramHearsOfAJobThatIsLeftOut() {
    List<String> notes = new ArrayList<>();
    Problem problem =
        ProblemFiles.parse("job,cut,paint\nA,2,3\nB,,\nC,1,4\n", AS_IS.notes(notes::add));
    assertThat(problem.jobs()).isEqualTo(2);
    assertThat(notes).anyMatch(note -> note.contains("'B'") && note.contains("left out"));
  }
}
