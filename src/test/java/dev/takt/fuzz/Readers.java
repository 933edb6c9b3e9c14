package dev.takt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.takt.io.ProblemReader;
import dev.takt.io.ReadOptions;
import dev.takt.io.ScheduleReader;
import dev.takt.io.SheetOptions;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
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
              + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
          "xl/styles.xml",
          "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf numFmtId='14'/></cellXfs></styleSheet>");

  private static final List<ReadOptions> OPTIONS =
      List.of(
          ReadOptions.NONE,
          ReadOptions.onMachines(2, false),
          new ReadOptions(
              Objective.TOTAL_TARDINESS,
              List.of(),
              true,
              ReadOptions.Shop.OPEN,
              ReadOptions.Rows.JOBS,
              1,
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
              SheetOptions.NONE));

  private static final List<Problem> PROBLEMS =
      List.of(Problem.flowShop(new long[][] {{1, 2}, {3, 0}}), mixed());

  private Readers() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    read(System.getProperty("takt.reader"), data);
  }

  /** Returns how many of the ways to read the bytes accepted them. */
  static int read(String reader, byte[] data) throws IOException {
    byte[] bytes = reader.equals("xlsx") ? workbook(data) : data;
    int accepted = 0;
    for (int way = 0; way < (reader.equals("schedule") ? PROBLEMS : OPTIONS).size(); way++) {
      try {
        if (reader.equals("schedule")) {
          ScheduleReader.read(Source.of("-", new ByteArrayInputStream(bytes)), PROBLEMS.get(way));
        } else {
          ProblemReader.read("-", new ByteArrayInputStream(bytes), OPTIONS.get(way));
        }
        accepted++;
      } catch (InputException e) {
        if (!e.getMessage().startsWith("standard input: ")) {
          throw new AssertionError("the message does not name the file", e);
        }
      }
    }
    return accepted;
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
