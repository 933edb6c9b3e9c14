package dev.takt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.ReadOptions;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.io.cells.CsvSheet;
import dev.takt.io.cells.Sheet;
import dev.takt.io.problem.ProblemReader;
import dev.takt.io.problem.SheetReader;
import dev.takt.io.schedule.ScheduleReader;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The fuzzer's targets: bytes go in, and anything but an {@link InputException} is a find. */
public final class Readers {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** A mutated archive is almost never valid, so the bytes become the worksheet of a sound one. */
  private static final Map<String, String> WORKBOOK =
      Map.of(
          "[Content_Types].xml",
          "<Types><Override PartName='/xl/workbook.xml' ContentType='"
              + TYPES
              + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
              + TYPES
              + "styles+xml'/></Types>",
          "xl/workbook.xml",
          "<workbook xmlns:r='"
              + RELATIONS
              + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
          "xl/_rels/workbook.xml.rels",
          "<Relationships><Relationship Id='a' Type='"
              + RELATIONS
              + "/worksheet' Target='worksheets/sheet1.xml'/><Relationship Id='b' Type='"
              + RELATIONS
              + "/styles' Target='styles.xml'/></Relationships>",
          "xl/styles.xml",
          "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf numFmtId='14'/></cellXfs></styleSheet>");

  private static final List<ReadOptions> OPTIONS =
      List.of(
          ReadOptions.NONE,
          ReadOptions.onMachines(2, false),
          new ReadOptions(
              Objective.weighted("total-tardiness"),
              List.of(),
              true,
              ReadOptions.Shop.OPEN,
              ReadOptions.Rows.JOBS,
              "1",
              false,
              SheetOptions.NONE),
          new ReadOptions(
              null,
              List.of(1),
              false,
              null,
              ReadOptions.Rows.MACHINES,
              null,
              true,
              SheetOptions.NONE),
          new ReadOptions(
              null,
              List.of(),
              false,
              null,
              null,
              "1",
              false,
              new SheetOptions(
                  null,
                  null,
                  List.of(),
                  List.of(),
                  List.of(),
                  null,
                  "weighted-tardiness",
                  List.of(),
                  null,
                  "0.5")));

  private static final List<Problem> PROBLEMS =
      List.of(Problem.flowShop(new long[][] {{1, 2}, {3, 0}}), mixed());

  private Readers() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    read(System.getProperty("takt.reader"), data);
  }

  /** Returns how many of the ways to read the bytes accepted them. */
  static int read(String reader, byte[] data) throws IOException {
    if (reader.equals("mapping")) {
      return readMapping(data);
    }
    byte[] bytes = reader.equals("xlsx") ? workbook(data) : data;
    int accepted = 0;
    for (int way = 0; way < (reader.equals("schedule") ? PROBLEMS : OPTIONS).size(); way++) {
      try {
        if (reader.equals("schedule")) {
          ScheduleReader.read(Source.of("-", new ByteArrayInputStream(bytes)), PROBLEMS.get(way));
        } else if (reader.equals("book")) {
          readBook(new String(bytes, UTF_8), OPTIONS.get(way));
        } else {
          ProblemReader.read("-", new ByteArrayInputStream(bytes), OPTIONS.get(way));
        }
        accepted++;
      } catch (InputException e) {
        if (!reader.equals("book") && !e.getMessage().startsWith("standard input: ")) {
          throw new AssertionError("the message does not name the file", e);
        }
      }
    }
    return accepted;
  }

  /** Reads the template by the bytes, so that any role and unit meets any of its columns. */
  private static int readMapping(byte[] data) throws IOException {
    Path file = Files.write(Files.createTempFile("mapping", ".json"), data);
    SheetOptions mapped =
        new SheetOptions(
            null, null, List.of(), List.of(), List.of(), null, null, List.of(), "" + file, null);
    try {
      readBook(
          Files.readString(Path.of("src/test/resources/fuzz/book/seed-template.txt")),
          new ReadOptions(null, List.of(), false, null, null, null, false, mapped));
      return 1;
    } catch (InputException e) {
      return 0;
    } finally {
      Files.delete(file);
    }
  }

  /** A line "-- Name" starts each sheet. */
  private static void readBook(String text, ReadOptions options) throws IOException {
    List<Sheet> sheets =
        Pattern.compile("(?m)^-- ")
            .splitAsStream(text)
            .filter(sheet -> sheet.contains("\n"))
            .map(sheet -> sheet.split("\n", 2))
            .<Sheet>map(
                parts -> new Named(parts[0], CsvSheet.withCommas(Source.ofText("-", parts[1]))))
            .toList();
    ProblemBuilder builder = Problem.builder();
    try {
      new SheetReader(sheets, options).read(builder, mapping -> {});
    } catch (CharacterCodingException e) {
      throw new InputException("is no text");
    }
    builder.build();
  }

  private record Named(String name, Sheet cells) implements Sheet {
    @Override
    public void forEach(Visitor visitor) throws IOException {
      cells.forEach(visitor);
    }

    @Override
    public boolean isHidden() {
      return false;
    }

    @Override
    public String description() {
      return name;
    }

    @Override
    public boolean mayGroupWithPoints() {
      return false;
    }
  }

  private static byte[] workbook(byte[] sheet) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (var part : WORKBOOK.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      zip.write(sheet);
    }
    return bytes.toByteArray();
  }

  private static Problem mixed() {
    ProblemBuilder builder =
        Problem.builder()
            .objective(Objective.TOTAL_TARDINESS)
            .stage(null, List.of(1, 3))
            .stage(null, 1);
    builder.job(null).anyOrder(true).operation(0, 1).operation(0, 2.5).due(1).weight(7);
    builder.job(null).operation(1, 2).excludes("1").deadline(9);
    return builder.build();
  }
}
