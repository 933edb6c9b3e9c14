package dev.takt.io;

import dev.takt.problem.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One worksheet of an xlsx file. Numbers are given as a user sees them in a cell's formula bar. */
final class XlsxSheet implements Sheet {
  /** A small file can unpack to any size. */
  private static final long MAX_UNPACKED_BYTES = Limits.HELD_BYTES;

  /** Spreadsheets compute in doubles and show 15 digits, so 0.1 + 0.2 means 0.3. */
  private static final MathContext SHOWN = new MathContext(15);

  private final Source source;
  private final @Nullable Integer instance;
  private String name = "";

  XlsxSheet(Source source, @Nullable Integer instance) throws IOException {
    this.source = source;
    this.instance = instance;
    requireModestSize();
  }

  static boolean holds(Source source) throws IOException {
    try (InputStream in = source.bytes()) {
      byte[] head = in.readNBytes(4);
      if (Arrays.equals(head, new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})) {
        throw new InputException(
            "is an old or encrypted Excel file; save it as .xlsx without a password, or as CSV");
      }
      return Arrays.equals(head, new byte[] {'P', 'K', 3, 4});
    }
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    try (InputStream in = source.bytes();
        ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
      var sheet = choose(book);
      name = sheet.getName();
      try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
        for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
          var stored = each.next();
          List<String> cells = new ArrayList<>();
          stored.forEach(cell -> cells.add(text(cell)));
          Row row = new Row("sheet '" + name + "', row " + stored.getRowNum(), cells);
          if (row.filled() > 0 && !visitor.visit(row)) {
            return;
          }
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
  }

  @Override
  public String description() {
    return "xlsx, sheet '" + name + "'";
  }

  @Override
  public boolean mayGroupWithPoints() {
    return false;
  }

  /** The sheet with the given number, or else the only visible one that holds a table. */
  private org.dhatim.fastexcel.reader.Sheet choose(ReadableWorkbook book) throws IOException {
    var all = book.getSheets().toList();
    if (instance != null && instance >= 1 && instance <= all.size()) {
      return all.get(instance - 1);
    }
    List<org.dhatim.fastexcel.reader.Sheet> tables = new ArrayList<>();
    for (var sheet : all) {
      try (var rows = sheet.openStream()) {
        boolean visible = sheet.getVisibility() == SheetVisibility.VISIBLE;
        if (visible
            && rows.filter(row -> row.stream().filter(cell -> !text(cell).isEmpty()).count() > 1)
                    .limit(2)
                    .count()
                == 2) {
          tables.add(sheet);
        }
      }
    }
    if (tables.isEmpty()) {
      throw new InputException("has no sheet with a table; add a header row and a row per job");
    }
    if (tables.size() > 1 || instance != null) {
      List<String> choices =
          tables.stream()
              .map(sheet -> (all.indexOf(sheet) + 1) + " for '" + sheet.getName() + "'")
              .toList();
      throw new InputException("choose a sheet with --instance: " + String.join(", ", choices));
    }
    return tables.get(0);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    boolean formula = cell.getType() == CellType.FORMULA;
    String raw = cell.getRawValue();
    if (formula && raw == null) {
      return "=" + cell.getFormula() + " (a formula that was never calculated)";
    }
    if (!(cell.getValue() instanceof BigDecimal stored)) {
      return Sheet.clean(
          cell.getType() == CellType.ERROR || formula ? String.valueOf(raw) : cell.getText());
    }
    if (Math.abs((long) stored.scale()) > 400) {
      return stored.toString();
    }
    String format =
        String.valueOf(cell.getDataFormatString())
            .replaceAll("\"[^\"]*\"|\\\\.|\\[[^\\]hms]*]|\\[\\$[^\\]]*]", "")
            .toLowerCase(Locale.ROOT);
    BigDecimal value = stored.round(SHOWN).stripTrailingZeros();
    if (!format.equals("general")
        && !format.contains("red")
        && (format.contains("y") || format.contains("d"))) {
      return "a date (day " + value.toPlainString() + ")";
    }
    if (format.contains(":") && value.signum() >= 0) {
      long seconds = Math.round(value.doubleValue() * 86_400);
      return String.format(
          Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    // A stored number is never ambiguous, and a fourth decimal keeps it from looking so.
    return (value.scale() == 3 ? value.setScale(4) : value).toPlainString();
  }

  private void requireModestSize() throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (var zip = new ZipArchiveInputStream(source.bytes(), "UTF-8", true, true)) {
      for (var entry = zip.getNextEntry();
          total <= MAX_UNPACKED_BYTES && entry != null;
          entry = zip.getNextEntry()) {
        CellAddresses addresses = new CellAddresses();
        for (int count = zip.read(buffer);
            count >= 0 && total <= MAX_UNPACKED_BYTES;
            count = zip.read(buffer)) {
          total += count;
          addresses.see(buffer, entry.getName().contains("worksheets/") ? count : 0);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
    if (total > MAX_UNPACKED_BYTES) {
      throw new InputException("unpacks to more than the limit of 2 GB; save the table as CSV");
    }
  }

  private static InputException damaged() {
    return new InputException("is damaged or not an xlsx workbook; save it again as .xlsx or CSV");
  }
}
